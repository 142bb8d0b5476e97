import { defineScenario, type Scenario, buildScenario, launchScenario } from '../sim/scenario.js';
import type { Sim } from '../sim/types.js';
import { Bench } from './bench.js';
import type { Answer, Lesson } from './lesson.js';
import { TIMINGS } from './timing.js';

/** Names one run of a lesson. It is plain data, for `lessonScenario` only. */
export interface Trial {
  readonly situation: number;
  readonly timing: number;
}

/** The first thing that went wrong. All text is plain. */
export interface Failure {
  /** What happened, in a sentence or two. */
  readonly text: string;
  /** Further lines: the timing of the run, and where the machine was. */
  readonly details: readonly string[];
  /** The last events before it, as a table for a fixed-width font. May be empty. */
  readonly timeline: string;
  /** The run, to watch it again. Absent if the answer could not be run at all. */
  readonly trial?: Trial;
}

/** The verdict on an answer. It is plain data. */
export interface Grade {
  readonly passed: boolean;
  /** The number of runs that were made. */
  readonly runs: number;
  /** The lesson's situations in order. Grading stops at the first that fails. */
  readonly situations: readonly { readonly name: string; readonly result: 'passed' | 'failed' | 'not run' }[];
  readonly failure?: Failure;
}

/**
 * The lesson's machine, program and plant around the trainee's logic, by default in its plainest run. If the plant
 * comes to harm, the step throws an error that says how.
 */
export function lessonScenario(lesson: Lesson, answer: Answer, trial: Trial = { situation: 0, timing: 0 }): Scenario {
  const { lists, situations } = lesson.exercise;
  const { program, plant } = situations[trial.situation];
  const timing = TIMINGS[trial.timing];
  return defineScenario({
    title: lesson.title,
    lists,
    program,
    plcCycle: timing.plcCycle,
    plcPhase: timing.plcPhase,
    logic(sim) {
      plant(new Bench(sim, timing));
      (answer.logic as (sim: Sim) => void)(sim);
    },
  });
}

function attempt(lesson: Lesson, answer: Answer, trial: Trial): Failure | undefined {
  const scenario = lessonScenario(lesson, answer, trial);
  const sim = buildScenario(scenario);
  try {
    launchScenario(sim, scenario);
    const { status, why } = sim.run({ stallAfter: 5000, timeout: 60_000 });
    return status === 'finished' ? undefined : { text: why, details: [], timeline: '', trial };
  } catch (error) {
    return { text: error instanceof Error ? error.message : String(error), details: [sim.why()], timeline: '', trial };
  }
}

/** Runs the exports of a trainee's file in every situation of the lesson, under varied timing. It does not throw. */
export function grade(lesson: Lesson, answer: Answer): Grade {
  let runs = 0;
  let failure: Failure | undefined;
  const situations = lesson.exercise.situations.map(({ name }, situation) => {
    if (failure) return { name, result: 'not run' as const };
    for (let timing = 0; timing < TIMINGS.length && !failure; timing++, runs++)
      failure = attempt(lesson, answer, { situation, timing });
    return { name, result: failure ? ('failed' as const) : ('passed' as const) };
  });
  return { passed: !failure, runs, situations, failure };
}
