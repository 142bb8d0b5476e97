import type { Scenario } from 'hlisim';
import { describe, expect, it } from 'vitest';
import { Baseline } from '../../../src/testing/search/baseline.js';
import { shrink } from '../../../src/testing/search/shrink.js';
import type { Trial } from '../../../src/testing/trial/trial.js';
import { afterTime, atMost, channel, isHeld, nc, on, onReset, rests } from '../world/plant.js';

function shrunk(scenario: Omit<Scenario, 'title'>, trial: Trial) {
  const baseline = new Baseline({ title: 'shrinking', ...scenario });
  return shrink(baseline, { trial, violation: baseline.run(trial).violation! });
}

const hold = { kind: 'hold', on: 'done', nth: 1, after: 20, duration: 400 } as const;
const reset = { kind: 'reset', on: 'done', nth: 1, after: 200 } as const;

describe('a step that keeps the failure, but not the bug', () => {
  // A reset leaves the valve open if it comes in a hold. Any other reset is not answered.
  const twoBugs = (check: Scenario['check'], second: (held: boolean) => boolean): Omit<Scenario, 'title'> => ({
    program: nc('M8', 'G01 X40 F3000', 'M9'),
    logic(sim) {
      const job = afterTime(sim, [8, 9], 10);
      let held = false;
      sim.task(() => void ((held ||= isHeld(sim)), job.active.value && sim.bool('valve').set(job.number.value === 8)));
      onReset(sim, () => (sim.bool('lamp').set(!held), sim.bool('valve').set(held), second(held)));
    },
    check: {
      always: { 'No coolant at rest': atMost(100, (sim) => rests(sim) && on(sim, 'valve')), ...check?.always },
      functions: check?.functions,
    },
  });
  const kinds = ({ trial }: { trial: Trial }) => trial.disturbances!.map(({ kind }) => kind);

  it('is not taken if it breaks another rule', () => {
    const result = shrunk(
      twoBugs({ functions: false }, (held) => held),
      { disturbances: [hold, reset] },
    );
    expect([result.violation.rule, kinds(result)]).toEqual(['always', ['hold', 'reset']]);
  });

  it("is not taken if it breaks another of the scenario's rules", () => {
    const scenario = twoBugs({ functions: false, always: { 'No lamp': (sim) => !on(sim, 'lamp') } }, () => true);
    const result = shrunk(scenario, { disturbances: [hold, reset] });
    expect([result.violation.subject, kinds(result)]).toEqual(['No coolant at rest', ['hold', 'reset']]);
  });

  it('does not touch the program under functions: false', () => {
    expect(
      shrunk(
        twoBugs({ functions: false }, () => true),
        { disturbances: [hold, reset] },
      ).trial.programs,
    ).toBeUndefined();
  });

  it('does not take out the M9 without which any logic would break the rule', () => {
    const { trial } = shrunk(
      twoBugs({}, () => true),
      { disturbances: [hold, reset] },
    );
    expect(trial.programs?.[0].lines.join() ?? 'M9').toContain('M9');
  });
});

it('lists the disturbances in the order of time', () => {
  const always = { Calm: (sim) => !(isHeld(sim) && on(sim, 'door')) };
  const door = { kind: 'input', name: 'door', on: 'started', nth: 1, after: 0, duration: 500 } as const;
  const logic = (sim) => void afterTime(sim, 8, 10);
  const scenario = { program: nc('M8', 'G01 X9 F600'), logic, check: { inputs: ['door'], always } };
  const { trial } = shrunk(scenario, { disturbances: [hold, door] });
  expect(trial.disturbances!.map(({ kind }) => kind)).toEqual(['input', 'hold']);
});

describe('a count', () => {
  /** Job number 21 is never answered. */
  const tiring: Omit<Scenario, 'title'> = {
    program: nc('M8'),
    logic(sim) {
      const unit = channel(sim).techno_unit_std_sync[0];
      let jobs = 0;
      sim.task(() => void (unit.please_rw && Object.assign(unit, { please_rw: false, done_w: ++jobs < 21 })));
    },
    check: { stallAfter: 100 },
  };

  it('of laps shrinks to the first that fails', () => {
    const programs = [{ name: 'main.nc', lines: nc('$FOR P1=1,300,1', 'M8', '$ENDFOR').split('\n') }];
    expect(shrunk(tiring, { programs, recombined: true }).trial.programs![0].lines[0]).toBe('N10 $FOR P1=1,21,1');
  });

  it('of parts does so too', () => {
    const { trial } = shrunk(tiring, {
      disturbances: [{ kind: 'repeat', on: 'started', nth: 1, after: 0, times: 40 }],
    });
    expect(trial.disturbances![0].times).toBe(20);
  });
});
