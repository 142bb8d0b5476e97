import type { Expectations } from 'hlisim';
import { describe, expect, it } from 'vitest';
import { watchExpectations } from '../../src/sim/expectations.js';
import { observed } from '../trace/build.js';

function unmet(expectations: Expectations, program = 'T2 M6\nG01 X20 F3000\nM30'): string[] {
  const [sim, judge] = observed({ program }, (sim) => watchExpectations(sim, expectations));
  return judge(sim.run()).map(({ text }) => text.replace('The scenario expects ', ''));
}

describe("a scenario's expectations", () => {
  it('are met by a run that agrees with all of them', () => {
    const that = { 'time has passed': (sim: { time: number }) => sim.time > 0 };
    expect(unmet({ status: 'finished', jobs: ['T2', 'M6'], position: { X: 20.0009 }, within: 460, that })).toEqual([]);
    expect(unmet({ status: 'error', messages: [20157] }, 'M77\nM30')).toEqual([]);
  });

  it.each<[Expectations, string | RegExp]>([
    [{ status: 'stalled' }, 'the status stalled, but it is finished'],
    [{ messages: [50810] }, 'message 50810, but it was not raised'],
    [{ jobs: ['M6', 'T2'] }, 'the jobs [M6, T2], but the PLC got [T2, M6]'],
    [{ jobs: ['T2'] }, 'the jobs [T2], but the PLC got [T2, M6]'],
    [{ position: { X: 20.002 } }, 'X to end at 20.002, but it is at 20'],
    [{ position: { A: 0 } }, 'A to end at 0, but the axes are X, Y, Z'],
    [{ within: 440 }, /^an end within 440 ms, but the run took 45\d ms$/],
    [{ that: { 'the pump runs': () => false } }, 'that the pump runs, but that is not so'],
  ])('say what was found instead of %j', (expectations, text) => {
    expect(unmet(expectations)).toEqual([
      expect.stringMatching(typeof text === 'string' ? text.replace(/[[\]]/g, '\\$&') : text),
    ]);
  });

  it.each([
    { status: 'done' },
    { messages: 20157 },
    { jobs: 'M8' },
    { position: { X: '1' } },
    { within: '1s' },
    { that: () => false },
  ])('of the wrong form are refused: %j', (wrong) =>
    expect(() => unmet(wrong as Expectations)).toThrow(`expect.${Object.keys(wrong)[0]} must be`),
  );
});
