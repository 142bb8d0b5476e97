import fc from 'fast-check';
import { createSim, startScenario, type Scenario, type SimEvent } from 'hlisim';
import { TON } from 'hlisim/blocks';
import {
  arbitraries,
  assertSound,
  checkScenario,
  formatResult,
  scenarioOfTrial,
  type CheckOptions,
} from 'hlisim/testing';
import { describe, expect, it } from 'vitest';
import { decodeToken, encodeToken } from '../../src/testing/trial/token.js';
import { MILL, serve } from './gallery/exhibit.js';
import { exhibit } from './gallery/index.js';

const sound: Scenario = { title: 'sound', ...MILL, logic: (sim) => void serve(sim) };
const withOptions = (scenario: Scenario, check: CheckOptions, runs = 20) =>
  checkScenario({ ...scenario, check }, { runs });

describe('shrinking', () => {
  it('keeps two functions in one block and nothing else, for a PLC that reads one slot', () => {
    const { trial } = checkScenario(exhibit('slot 0 only').faulty).finding!;
    expect(trial).toEqual({
      recombined: true,
      programs: [{ name: 'main.nc', lines: [expect.stringMatching(/^N10 M\d+ M\d+$/), 'N20 M30'] }],
    });
  });

  it('keeps one reset at the output of a job, for a timer that survives it', () => {
    const { trial } = checkScenario(exhibit('timer that survives').faulty).finding!;
    expect(trial.disturbances).toEqual([{ kind: 'reset', on: 'output', nth: 1, after: 0 }]);
    expect(trial.plcCycle).toBeUndefined();
  });

  it('gets a fault out of a long program with a loop and a subprogram', () => {
    const program = [
      'G01 F6000',
      '$FOR P1=1,5,1',
      'X[P1] M20',
      'Y[P1] M21',
      '$ENDFOR',
      'G04 20',
      'L end.nc',
      'M30',
    ].join('\n');
    const { finding } = checkScenario({
      ...exhibit('never fetches').faulty,
      program,
      programs: { 'end.nc': 'M8\nM22\nM9\nM17' },
    });
    expect(finding!.programs[0].lines).toEqual(['N10 M22', 'N20 M30']);
  });

  it('does not take a slow answer for a hang', () => {
    // The first guess at a stall goes by the plain run, in which every answer is quick.
    const logic: Scenario['logic'] = (sim) => {
      let count = 0;
      serve(sim, () => [10, 3000, Infinity][Math.min(count++, 2)]);
    };
    const { finding } = checkScenario({ title: 'third job', program: 'M8\nM30', logic, check: { reset: false } });
    expect(finding!.programs[0].lines).toEqual(['N10 M8', 'N20 M8', 'N30 M8', 'N40 M30']);
  });
});

describe('replay', () => {
  const { faulty, twin } = exhibit('timer that survives');
  const finding = checkScenario(faulty).finding!;

  it('gives the same finding, and none once the logic is put right', () => {
    expect(checkScenario(faulty, { replay: finding.token }).finding).toEqual(finding);
    expect(checkScenario(twin, { replay: finding.token }).passed).toBe(true);
  });

  it('reads a stored token of version 1', () => {
    const token =
      'v1.W1tbIm1haW4ubmMiLFsiTjEwIE0yMCIsIk4yMCBNMzAiXV1dLHRydWUsW1sicmVzZXQiLCJvdXRwdXQiLDEsNV1dLDIsMSxbWyJwdW1wIiwxLjVdXV0';
    expect(decodeToken(token)).toEqual({
      programs: [{ name: 'main.nc', lines: ['N10 M20', 'N20 M30'] }],
      recombined: true,
      disturbances: [{ kind: 'reset', on: 'output', nth: 1, after: 5 }],
      plcCycle: 2,
      plcPhase: 1,
      delays: [['pump', 1.5]],
    });
    expect(checkScenario(faulty, { replay: token }).finding?.violation.text).toContain(
      'at 41 ms for M20, which the reset at 8 ms',
    );
  });

  it('carries any trial through its token', () => {
    const trial = fc.record({
      disturbances: arbitraries.disturbances(),
      delays: arbitraries.delays(['Kühlmittel', '__proto__']),
      programs: fc.array(fc.record({ name: fc.string(), lines: fc.array(fc.string({ unit: 'grapheme' })) })),
    });
    fc.assert(
      fc.property(trial, (given) => void expect(decodeToken(encodeToken(given))).toEqual(given)),
      { seed: 1 },
    );
  });

  it.each([
    ['hello', "should start with 'v1.'"],
    ['v2.W10', 'format v2'],
    [finding.token.slice(0, -9), 'cut short'],
    [`v1.${btoa('[null,null,[["jump"]]] ')}`.replaceAll('=', ''), 'kind is not valid'],
  ])('refuses the token %s', (replay, because) => {
    expect(() => checkScenario(faulty, { replay })).toThrow(because);
  });

  it('restarts after a slow reset that has come during a hold', () => {
    const logic: Scenario['logic'] = (sim) => {
      const reset = sim.hli.gpCh[0].bahn_lc_control.plc_reset;
      const tidyUp = new TON(sim);
      reset.enable_w = true;
      sim.task(() => void (reset.state_w = tidyUp.call({ IN: reset.command_r, PT: 'T#2s' }).Q));
    };
    const disturbances = [
      { kind: 'hold', on: 'started', nth: 1, after: 10, duration: 10 },
      { kind: 'reset', on: 'started', nth: 1, after: 20, duration: 0 },
    ] as const;
    const sim = startScenario(
      scenarioOfTrial({ title: 'slow', program: 'G01 X9 F6000\nM30', logic }, { disturbances }),
    );
    sim.step(3000);
    expect(sim.status().position.X).toBeCloseTo(9);
  });

  it('turns a token into a scenario with the operator built in', () => {
    const sim = startScenario(scenarioOfTrial(faulty, finding.token));
    const kinds: SimEvent['kind'][] = [];
    sim.events$.subscribe(({ kind }) => kinds.push(kind));
    sim.step(1000);
    expect(kinds.filter((kind) => kind === 'reset' || kind === 'dropped')).toEqual(['reset', 'dropped']);
  });
});

describe('a search', () => {
  it('gives the same result for the same seed, and another for another', () => {
    const [first, again, other] = [5, 5, 6].map((seed) => checkScenario(sound, { seed, runs: 20 }).coverage);
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });

  it('is split into shards without a gap or an overlap', () => {
    const whole = checkScenario(sound, { runs: 20 }).coverage!;
    const shards = [1, 2, 3].map((index) => checkScenario(sound, { runs: 20, shard: [index, 3] }).coverage!);
    expect(shards.map(({ runs }) => runs)).toEqual([7, 7, 6]);
    expect(shards.reduce((sum, { cycles }) => sum + cycles, 0)).toBe(whole.cycles);
  });

  it('names its shard, and says so if no run falls to it', () => {
    expect(formatResult(checkScenario(sound, { runs: 2, shard: [3, 3] }))).toMatch(
      /0 runs of shard 3\/3 of seed 1[^]*fewer runs than shards/,
    );
  });

  it('says what a pass has exercised', () => {
    expect(formatResult(checkScenario(sound, { runs: 40 }))).toMatch(
      /PASSED.*40 runs[^]*made of M22 M20 M21 M8[^]*holds[^]*resets/,
    );
  });

  it('throws the report in a test', () => {
    expect(() => assertSound(exhibit('slot 0 only').faulty)).toThrow(
      /job-fetched[^]*N10 waits for[^]*Timeline[^]*--replay v1\./,
    );
    expect(() => assertSound(sound, { runs: 5 })).not.toThrow();
  });

  it('refuses logic whose state outlives a run, and does not blame its handshakes', () => {
    let set = false;
    const logic: Scenario['logic'] = (sim) => void (set || serve(sim), (set = true));
    expect(() => checkScenario({ ...sound, logic })).toThrow('Keep all state inside logic()');
  });

  it('says so if a finding does not come back', () => {
    let runs = 0;
    const logic: Scenario['logic'] = (sim) => void (++runs === 10 || serve(sim));
    const result = checkScenario({ ...sound, logic, check: { functions: false, reset: false } });
    expect(formatResult(result)).toContain('does not fail in the same way twice');
  });

  it('reports a program that does not end', () => {
    const endless = {
      title: 'endless',
      program: '$WHILE 1\nG91 G01 X0.1 F600\n$ENDWHILE\nM30',
      check: { timeout: 1000, functions: false as const },
    };
    expect(checkScenario(endless).finding?.violation.text).toContain('still running after 1 s');
    expect(checkScenario({ ...endless, expect: { status: 'timeout' } }, { runs: 5 }).passed).toBe(true);
  });
});

describe("a scenario's check options", () => {
  it('narrow the search', () => {
    const narrow = { hold: false, override: false, reset: false, functions: false, plcCycles: [4] } as const;
    expect(withOptions(sound, narrow).coverage).toMatchObject({
      holds: 0,
      overrides: 0,
      resets: 0,
      recombined: 0,
      plcCycles: [1, 4],
    });
    expect(withOptions(exhibit('slot 0 only').faulty, { functionsPerBlock: 1 }).passed).toBe(true);
  });

  it('widen it to short cuts, backward motion and further functions', () => {
    const { coverage } = withOptions(sound, { cut: true, backward: true, functions: ['M8', 'M9', 'M77'] }, 30);
    expect(Math.min(coverage!.cuts, coverage!.reversals)).toBeGreaterThan(0);
    expect(coverage!.functions).toEqual(['M8', 'M9']);
  });

  it('add conditions that have to come true', () => {
    const reaches = (x: number): CheckOptions => ({
      eventually: { arrives: (sim) => sim.status().position.X >= x },
      stallAfter: 1500,
    });
    expect(withOptions(sound, reaches(10)).passed).toBe(true);
    expect(withOptions(sound, reaches(11)).finding?.violation).toMatchObject({
      rule: 'eventually',
      subject: 'arrives',
    });
  });

  it('add responses with a time limit', () => {
    const fetched: CheckOptions['eventually'] = {
      fetched: {
        when: (sim) => sim.hli.gpCh[0].techno_unit_std_sync[0].please_rw,
        then: (sim) => !sim.hli.gpCh[0].techno_unit_std_sync[0].please_rw,
        within: 5,
      },
    };
    expect(withOptions(sound, { eventually: fetched, plcCycles: [2, 4] }).passed).toBe(true);
    expect(withOptions(sound, { eventually: fetched, plcCycles: [10] }).finding?.trial.plcCycle).toBe(10);
  });

  it.each([
    [{ resets: false }, "An option of a scenario's check"],
    [{ delays: [2, 1] }, 'check.delays must be two factors'],
    [{ always: { x: true } }, 'check.always must be'],
    [{ plcCycles: [2.5] }, 'a multiple of the CNC cycle'],
  ])('are refused if they read %j', (check, text) => {
    expect(() => withOptions(sound, check as CheckOptions)).toThrow(text);
  });
});

describe('the arbitraries', () => {
  const functions = ['M20', 'M21', 'H2'];

  it('give lists and programs that the CNC accepts', () => {
    const property = fc.property(
      arbitraries.lists({ functions }),
      arbitraries.programs({ functions }),
      (lists, text) => {
        const sim = createSim({ lists, programs: { 'p.nc': text } });
        serve(sim, () => 2);
        sim.hmi().start('p.nc');
        expect([sim.run().status, sim.messages]).toEqual(['finished', []]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it('give disturbances that find a fault in a property of your own', () => {
    const { faulty } = exhibit('timer that survives');
    const property = fc.property(arbitraries.disturbances({ kinds: ['reset'], answerTime: 40 }), (disturbances) => {
      return checkScenario(faulty, { replay: { disturbances } }).passed;
    });
    expect(fc.check(property, { seed: 1, endOnFailure: true }).failed).toBe(true);
  });

  it('keep delays within their range', () => {
    const factors = fc
      .sample(arbitraries.delays(['pump'], [0.5, 1.5]), { seed: 1, numRuns: 200 })
      .map(([[, factor]]) => factor);
    expect([Math.min(...factors), Math.max(...factors)]).toEqual([0.5, 1.5]);
  });
});
