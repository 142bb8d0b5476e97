import { COURSE } from '../messages/course.js';
import { diagnose, InputError, type Diagnostic } from '../messages/message.js';
import { buildScenario, defineScenario, launchScenario, type Scenario } from '../sim/scenario.js';
import type { Simulation } from '../sim/simulation.js';
import { watchRules } from '../testing/rules.js';
import { coordinates, duration } from '../trace/text.js';
import { channelListOf, logicOf, refuseForces } from './answer.js';
import { Bench, Mishap, reactionTime } from './bench.js';
import type { Answer, Lesson } from './lesson.js';
import { Story } from './story.js';
import { TIMINGS, varyBy } from './timing.js';

/** Names one run of a lesson. It is plain data, for `lessonScenario` only. */
export interface Trial {
  readonly situation: number;
  readonly timing: number;
}

/** The first thing that went wrong. All text is plain. */
export interface Failure {
  /** What happened, in a sentence or two. */
  readonly text: string;
  /** Further lines: advice, where the machine was, and the timing of the run. */
  readonly details: readonly string[];
  /** The last events before it, as a table for a fixed-width font. May be empty. */
  readonly timeline: string;
  /** The run, to watch it again. Absent if the answer could not be run at all. */
  readonly trial?: Trial;
}

/** How an answer did in one situation. */
export interface Outcome {
  readonly name: string;
  readonly result: 'passed' | 'failed' | 'not run';
  /** If it passed: how long the program took with ordinary timing, in ms. */
  readonly time?: number;
}

/** The verdict on an answer. It is plain data. */
export interface Grade {
  readonly passed: boolean;
  /** The number of runs that were made. */
  readonly runs: number;
  /** The lesson's situations in order. Grading stops at the first that fails. */
  readonly situations: readonly Outcome[];
  readonly failure?: Failure;
}

/** Puts an exception of the trainee's code in words. A host that knows the file can add the line. */
type DescribeError = (error: unknown) => string;
type Complaint = Pick<Failure, 'text' | 'details'>;

const PLAINEST: Trial = { situation: 0, timing: 0 };
/** No plant keeps the path waiting this long, and no program runs this long. In ms. */
const LIMITS = { stallAfter: 5000, timeout: 60_000 };

function scenarioOf({ title, exercise }: Lesson, answer: Answer, trial: Trial, drawn: string[]): Scenario {
  const { program, plant } = exercise.situations[trial.situation];
  const timing = TIMINGS[trial.timing];
  const logic = logicOf(answer);
  return defineScenario({
    title,
    lists: { channel: channelListOf(exercise, answer) },
    program,
    plcCycle: timing.plcCycle,
    plcPhase: timing.plcPhase,
    logic(sim) {
      plant(new Bench(sim, timing.plcCycle, varyBy(timing, drawn)));
      return logic(sim);
    },
  });
}

/**
 * The lesson's machine, program and plant around the trainee's logic, by default in its plainest run. If the plant
 * comes to harm, the step throws an error that says how. Throws an `InputError` if the answer lacks an export.
 */
export function lessonScenario(lesson: Lesson, answer: Answer, trial = PLAINEST): Scenario {
  return scenarioOf(lesson, answer, trial, []);
}

function complaintOf({ text, hint }: Diagnostic): Complaint {
  return { text: `${text.replace(/^the /, 'The ')}.`, details: [hint] };
}

/** Gives the time at which the program ended, or what is wrong. The plant's own objections are thrown. */
function play(sim: Simulation, scenario: Scenario): number | Complaint {
  const rules = watchRules(sim);
  launchScenario(sim, scenario);
  refuseForces(sim);
  const result = sim.run({ ...LIMITS, until: () => rules.violations.length > 0 });
  // The plant has a say in what the logic does just after the program, too.
  if (result.status === 'finished') sim.step(reactionTime(scenario.plcCycle!) + 1);
  refuseForces(sim);
  rules.finish(result);
  if (rules.violations.length > 0) return complaintOf(rules.violations[0]);
  if (result.status === 'finished') return result.time;
  const ending = result.status === 'error' ? 'ends in an error' : `has not ended after ${duration(result.time)}`;
  return { text: `The program ${ending}.`, details: [] };
}

function attempt(lesson: Lesson, answer: Answer, trial: Trial, describeError: DescribeError): number | Failure {
  const drawn: string[] = [];
  let story: Story | undefined;
  let sim: Simulation | undefined;
  let outcome: number | Complaint;
  try {
    const scenario = scenarioOf(lesson, answer, trial, drawn);
    sim = buildScenario(scenario);
    story = new Story(sim);
    outcome = play(sim, scenario);
  } catch (error) {
    if (error instanceof InputError) return { ...complaintOf(error.diagnostic), timeline: '' };
    outcome = { text: error instanceof Mishap ? error.message : describeError(error), details: [] };
  }
  if (typeof outcome === 'number') return outcome;
  if (!sim || !story || sim.time === 0) return { ...outcome, timeline: '' };
  const details = [
    ...outcome.details,
    `At ${sim.time} ms (${coordinates(sim.status().position)}): ${sim.why()}.`,
    `In this run ${[`the PLC cycle is ${TIMINGS[trial.timing].plcCycle} ms`, ...drawn].join(', ')}.`,
  ];
  return { text: outcome.text, details, timeline: story.format(), trial };
}

/** Runs the exports of a trainee's file in every situation of the lesson, under varied timing. It does not throw. */
export function grade(lesson: Lesson, answer: Answer, describeError: DescribeError = String): Grade {
  const run = (trial: Trial): number | Failure => attempt(lesson, answer, trial, describeError);
  let runs = 0;
  let failure: Failure | undefined;
  const situations = lesson.exercise.situations.map(({ name }, situation): Outcome => {
    if (failure) return { name, result: 'not run' };
    let time: number | undefined;
    for (const timing of TIMINGS.keys()) {
      const outcome = run({ situation, timing });
      runs++;
      if (typeof outcome === 'number') time ??= outcome;
      else {
        failure = outcome;
        return { name, result: 'failed' };
      }
    }
    return { name, result: 'passed', time };
  });
  if (failure && runs > 1 && typeof run(PLAINEST) !== 'number')
    failure = { ...complaintOf(diagnose(COURSE.leakingState, {})), timeline: '' };
  return { passed: !failure, runs, situations, failure };
}
