import fc from 'fast-check';
import { createSim } from 'hlisim';
import { fallingEdge, latch, offDelay, onDelay, pulse, risingEdge, TOF, TON, TP } from 'hlisim/blocks';
import { NEVER, of, pipe, Subject, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { log } from './bench.js';

/** What an operator makes of a level that starts FALSE and toggles at these times. */
function through(operator, toggles) {
  const sim = createSim();
  const level = sim.bool('level');
  const seen = log(sim, level.pipe(operator(sim)));
  sim.task(() => toggles.includes(sim.time) && level.set(!level.value));
  sim.step(200);
  return seen.map(([time, value]) => `${time}:${Number(value)}`).join(' ');
}

function all(source) {
  let values;
  source.pipe(toArray()).subscribe((array) => (values = array));
  return values;
}

describe('stream operators', () => {
  it('edges fire once per change, with the first value treated as by R_TRIG and F_TRIG', () => {
    expect(all(of(true, true, false, true).pipe(risingEdge()))).toHaveLength(2);
    expect(all(of(false, false, true, false, false).pipe(fallingEdge()))).toHaveLength(1);
  });

  it('onDelay ignores a level that is too short', () =>
    expect(through((sim) => onDelay('T#20ms', sim), [10, 25, 40, 100])).toBe('0:0 60:1 100:0'));

  it('offDelay bridges a short gap', () =>
    expect(through((sim) => offDelay(20, sim), [10, 25, 40, 100])).toBe('0:0 10:1 120:0'));

  it('pulse is not retriggered', () =>
    expect(through((sim) => pulse(20, sim), [10, 15, 20, 100, 110])).toBe('0:0 10:1 30:0 110:1 130:0'));

  it('takes each edge as a level that rises and falls at once', () => {
    expect(through((sim) => pipe(fallingEdge(), pulse(5, sim)), [10, 20, 40, 50])).toBe('0:0 20:1 25:0 50:1 55:0');
    const toggle = (sim) => pipe(risingEdge(), latch(sim.bool('level').pipe(fallingEdge())));
    expect(through(toggle, [10, 20, 40, 50])).toBe('0:0 10:1 20:0 40:1 50:0');
  });

  it('takes its time from a tag', () =>
    expect(through((sim) => onDelay(sim.int('wait', 7), sim), [10])).toBe('0:0 17:1'));

  it('emits the present level first, and no FALSE before a TRUE one', () => {
    const sim = createSim();
    const on = sim.bool('on', true);
    const first = (source, operator) => log(sim, source.pipe(operator)).map(([, value]) => value);
    expect(first(on, onDelay(5, sim))).toEqual([false]);
    expect(first(on, onDelay(0, sim))).toEqual([true]);
    expect(first(on, offDelay(5, sim))).toEqual([true]);
    expect(first(on, pulse(5, sim))).toEqual([true]);
    expect(first(NEVER, offDelay(5, sim))).toEqual([false]);
  });

  it('latch holds until its reset, which wins while it lasts', () => {
    const [set, reset] = [new Subject(), new Subject()];
    const seen = [];
    set.pipe(latch(reset)).subscribe((level) => seen.push(level));
    const after = (subject, level) => (subject.next(level), seen.at(-1));
    const levels = [after(set, true), after(set, false), after(reset, true), after(set, true), after(reset, false)];
    expect([seen[0], ...levels]).toEqual([false, true, true, false, false, true]);
  });

  it('says so when a timer in a pipe lacks the sim', () =>
    expect(() => of(true).pipe(onDelay(5))).toThrow('In a pipe, the second argument of onDelay must be the sim'));

  it.each([
    ['onDelay', onDelay, TON],
    ['offDelay', offDelay, TOF],
    ['pulse', pulse, TP],
  ])('%s agrees with its IEC timer', (_, operator, Timer) => {
    // Edges at even times and an odd preset, as an edge in the very scan of expiry is a tie.
    const property = fc.property(fc.array(fc.boolean(), { maxLength: 30 }), (levels) => {
      const sim = createSim();
      const [input, output] = [sim.bool('in'), sim.bool('out')];
      const timer = new Timer(sim);
      input.pipe(operator(5, sim)).subscribe(output.set);
      for (const level of levels.flatMap((each) => [each, each])) {
        input.set(level);
        const inStep = timer.call({ IN: level, PT: 5 }).Q;
        sim.step();
        const later = timer.call().Q;
        if (inStep === later) expect(output.value).toBe(later);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 40 });
  });
});
