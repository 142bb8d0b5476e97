// Grades rules as a test suite is graded: the search of `hlisim check` has to pass correct PLCs and catch faulty ones.
import type { Scenario } from '../sim/scenario.js';
import type { Simulation } from '../sim/simulation.js';
import { checkScenario, scenarioOfTrial } from '../testing/check.js';
import { rulesOf } from './answer.js';
import { Bench, reactionTime, type Vary } from './bench.js';
import type { Answer, Lesson } from './lesson.js';
import type { Result, Trial } from './verdict.js';

const RUNS = 40;
/** The lesson's rules are about its own program, run to its end. */
const VARIED = { functions: false, reset: false } as const;

/** One run: the situation as it is, or as the check has varied it. */
export function rulesScenario({ title, exercise }: Lesson, answer: Answer, { situation, token }: Trial): Scenario {
  const { program, plant } = exercise.situations[situation];
  const scenario: Scenario = {
    title,
    lists: exercise.lists,
    program,
    logic(sim) {
      const vary: Vary = (what, [min, max]) => {
        const nominal = (min + max) / 2;
        return Math.ceil((sim as Simulation).deviceDelay?.(what, nominal) ?? nominal);
      };
      plant(new Bench(sim, reactionTime(sim.cycleTime), vary));
    },
    check: { ...rulesOf(answer), ...VARIED },
  };
  return token === undefined ? scenario : scenarioOfTrial(scenario, token);
}

/** Throws if the rules cannot be used, and what a rule throws. */
export function gradeRules(lesson: Lesson, answer: Answer, situation: number): Result {
  const { fault } = lesson.exercise.situations[situation];
  const trial = { situation, timing: 0 };
  const { runs, finding } = checkScenario(rulesScenario(lesson, answer, trial), { runs: RUNS });
  if (finding?.thrown !== undefined) throw finding.thrown;
  if (fault !== undefined && !finding) {
    const text = `Your rules let a faulty PLC pass all ${runs} runs.`;
    return { runs, failure: { text, details: [fault], timeline: '', trial } };
  }
  if (fault !== undefined || !finding) return { runs };
  const { violation, why, timeline, token } = finding;
  const text = `Your rules reject a PLC that is right: ${violation.text}.`;
  return { runs, failure: { text, details: [`At that moment: ${why}.`], timeline, trial: { ...trial, token } } };
}
