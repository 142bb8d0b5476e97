import type { Scenario } from 'hlisim';
import { TON } from 'hlisim/blocks';
import { describe, expect, it } from 'vitest';
import { makeAttempt } from '../../../src/testing/run/attempt.js';
import { Baseline } from '../../../src/testing/search/baseline.js';
import { MixedPlan } from '../../../src/testing/search/mixed-plan.js';
import { afterTime, isHeld, nc } from '../world/plant.js';

const MINUTE = 60_000;

/** The disturbances that a search plans. Long runs take too long for a test, so only one short hold is made. */
function planned(scenario: Omit<Scenario, 'title'>, runs: number, seed = 1) {
  const baseline = new Baseline({ title: 'long', ...scenario });
  const plan = new MixedPlan(baseline, seed, runs);
  const trial = { disturbances: [{ kind: 'feedhold', on: 'started', nth: 1, after: 100, duration: 500 }] } as const;
  plan.learn(trial, makeAttempt(baseline.scenario, baseline.attemptOf(trial, { logged: true })));
  return Array.from({ length: runs - 1 }, (_, i) => plan.attemptAt(i + 1).trial.disturbances ?? []).flat();
}

const standbyAfter = (PT: number): Omit<Scenario, 'title'> => ({
  program: nc('M8', 'G01 X20 F3000', 'M9'),
  logic(sim) {
    const standby = new TON(sim);
    afterTime(sim, [8, 9], 10);
    sim.task(() => sim.bool('standby').set(standby.call({ IN: isHeld(sim), PT }).Q));
  },
});

describe('the long runs of a search', () => {
  it('soon outlast a timer that a hold has started', () => {
    const longest = Math.max(...planned(standbyAfter(5 * MINUTE), 30).map(({ duration = 0 }) => duration));
    expect(longest).toBeGreaterThan(5 * MINUTE + 500);
  });

  it('do not wait for a timer of hours', () => {
    const longest = Math.max(...planned(standbyAfter(480 * MINUTE), 100).map(({ duration = 0 }) => duration));
    expect(longest).toBeLessThanOrEqual(11 * MINUTE);
  });

  it.each([1, 2, 3])('put their only wait of minutes into the longest state, as a hold, with seed %i', (seed) => {
    const waits = planned(standbyAfter(100), 1000, seed).filter(({ duration = 0 }) => duration > 10 * MINUTE);
    expect(waits).toMatchObject([{ kind: 'hold', on: 'done', nth: 1 }]);
  });

  it('leave the machine at rest after a late reset, and then restart', () => {
    const scenario = {
      program: nc('G04 20', 'M8'),
      logic: (sim) => void afterTime(sim, 8, 40),
      check: { functions: false, hold: false, override: false },
    } as const;
    const pauses = planned(scenario, 50).filter(({ kind, on }) => kind === 'reset' && on === 'output');
    expect(pauses.filter(({ duration }) => duration === 3000).length).toBeGreaterThan(1);
  });
});
