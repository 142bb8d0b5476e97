import type { Scenario } from 'hlisim';
import { checkScenario, formatResult } from 'hlisim/testing';
import { describe, expect, it } from 'vitest';
import { channel, rests } from '../world/plant.js';

/** It misses a reset that it first sees at this time. Nothing changes then, so nothing could be aimed at. */
const deafAt = (time: number, plcCycle = 1): Scenario => ({
  title: 'deaf',
  program: 'G04 0.03\nM30',
  plcCycle,
  logic(sim) {
    const unit = channel(sim).bahn_lc_control.plc_reset;
    let deaf = false;
    unit.enable_w = true;
    sim.task(() => void (unit.state_w = unit.command_r && !(deaf ||= sim.time === time && !unit.state_w)));
  },
  check: { stallAfter: 50 },
});

describe('an exhaustive check', () => {
  it('finds a window of one cycle, wherever it is', () => {
    for (const time of [2, 17, 30])
      expect(checkScenario(deafAt(time), { exhaustive: ['reset'] }).finding?.violation.rule).toBe('reset-answered');
  });

  it('finds one that the PLC reaches only in another phase', () => {
    expect(checkScenario(deafAt(17, 5), { exhaustive: ['reset'] }).finding?.trial.plcPhase).toBe(2);
  });

  it('states its bounds, and never speaks of proof', () => {
    const result = checkScenario(deafAt(-1, 2), { exhaustive: ['reset', 'hold'] });
    const [, cycles, runs] = /every cycle +hold, reset, at each of (\d+) cycles in 2 phases: (\d+) runs/.exec(
      formatResult(result),
    )!;
    // The dwell, and a cycle or two to start and end. Two lengths of a hold and two resets, in two phases.
    expect(Math.abs(Number(cycles) - 31)).toBeLessThanOrEqual(1);
    expect([Number(runs), result.runs]).toEqual([8 * Number(cycles) + 1, Number(runs)]);
    expect(formatResult(result)).toMatch(/2 ms and 306 ms[^]*Not tried\n {2}two events in one run/);
    expect(formatResult(result)).not.toMatch(/proof|prove/);
  });

  it("does not blame the logic for a rule's time that the operator uses up in single block", () => {
    const ends = { when: (sim) => !rests(sim), then: rests, within: 100 };
    const scenario = { title: 'steps', program: 'G04 0.003\nG04 0.003\nM30', check: { eventually: { ends } } };
    expect(checkScenario(scenario, { exhaustive: ['singleBlock'] }).passed).toBe(true);
  });

  it('is split into shards without a gap or an overlap', () => {
    const cycles = (shard?: [number, number]) =>
      checkScenario(deafAt(-1), { exhaustive: ['reset'], shard }).coverage!.cycles;
    expect(cycles([1, 2]) + cycles([2, 2])).toBe(cycles());
  });

  it.each([
    [{ exhaustive: ['jump'] }, 'must be one or more of hold'],
    [{ exhaustive: ['fault'] }, 'cannot try faults of devices: there is no device model'],
    [{ exhaustive: true, runs: 5 }, 'runs must be left out'],
  ])('refuses %j', (settings, text) => {
    expect(() => checkScenario(deafAt(-1), settings)).toThrow(text);
  });
});
