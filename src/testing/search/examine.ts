import type { CheckOptions } from '../../sim/check-options.js';
import { findMistakes } from '../../sim/mistakes/mistakes.js';
import type { Scenario } from '../../sim/scenario.js';
import type { Simulation } from '../../sim/simulation.js';
import { Timeline } from '../../trace/text/timeline.js';
import { readingsOf, type Reading } from '../rules/readings.js';
import { involvedIn, remarksOf, watchChanges, watchKeys } from './remarks.js';
import type { CheckResult, Finding } from './result.js';
import { mainProgramsOf } from './programs.js';
import { watchStarts } from './recording.js';
import { encodeToken } from '../trial/token.js';
import { TrialRun } from '../run/runner.js';
import type { Trial } from '../trial/trial.js';
import { RULES, type Violation } from '../rules/violation.js';

const TIMELINE_LINES = 20;

/** Runs a trial for the record. `seen` is how it has failed before, if it has. */
export function examine(scenario: Scenario, trial: Trial, seen?: Violation): Pick<CheckResult, 'finding' | 'setAside'> {
  const run = new TrialRun(scenario, trial);
  const started = watchStarts(run.sim);
  const timeline = new Timeline(run.sim);
  const allKeys = watchKeys(run.sim);
  const { violation: now, thrown, keys, setAside } = run.run();
  const violation = now ?? seen;
  if (!violation) return setAside ? { setAside } : {};
  const readings = now ? readingsFor(run.sim, scenario.check ?? {}, now) : [];
  const { done, missing } = findMistakes(run.sim, false);

  // Only now is it known which tags are involved, so a second run watches them.
  const second = new TrialRun(scenario, trial);
  const changes = watchChanges(second.sim, involvedIn(run.sim, violation, readings));
  const again = second.run().violation;
  const finding: Finding = {
    violation,
    explanation: RULES[violation.rule],
    trial,
    programs: trial.programs ?? mainProgramsOf(scenario, run.sim, started).map(({ own }) => own),
    readings,
    mistakes: [...missing, ...done],
    timeline: timeline.format({ last: TIMELINE_LINES, remarks: remarksOf(keys, allKeys, changes()) }),
    why: run.sim.why(),
    token: encodeToken(trial),
    reproducible: now !== undefined && again?.text === now.text && (seen ?? now).rule === now.rule,
    ...(thrown !== undefined && { thrown }),
  };
  return { finding };
}

function readingsFor(sim: Simulation, { always, eventually }: CheckOptions, { rule, subject }: Violation): Reading[] {
  const broken = rule === 'always' ? always?.[subject] : rule === 'eventually' ? eventually?.[subject] : undefined;
  const conditions = typeof broken === 'object' ? [broken.then, broken.when] : broken ? [broken] : [];
  const readings = conditions.flatMap((condition) => readingsOf(sim, condition));
  return readings.filter(({ name }, i) => readings.findIndex((other) => other.name === name) === i);
}
