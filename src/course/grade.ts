import { InputError } from '../messages/message.js';
import type { Scenario } from '../sim/scenario.js';
import { gradeLogic, logicScenario, plantScenario } from './grade-logic.js';
import { gradeRules, rulesScenario } from './grade-rules.js';
import type { Answer, Lesson } from './lesson.js';
import { failureOf, PLAINEST, type DescribeError, type Grade, type Outcome, type Result } from './verdict.js';

export type { Grade, Trial } from './verdict.js';

const KINDS = {
  logic: { scenario: logicScenario, judge: gradeLogic },
  rules: { scenario: rulesScenario, judge: gradeRules },
};

/**
 * The lesson's machine, program and plant around the trainee's answer, by default in its plainest run. If the plant
 * comes to harm, the step throws an error that says how. Throws an `InputError` if the answer lacks an export.
 */
export function lessonScenario(lesson: Lesson, answer: Answer, trial = PLAINEST): Scenario {
  return KINDS[lesson.exercise.kind ?? 'logic'].scenario(lesson, answer, trial);
}

/** The lesson for a trainee who plays the PLC by hand. In a lesson on rules the plant holds the PLC, and so is left out. */
export function manualScenario(lesson: Lesson, answer: Answer): Scenario {
  if (lesson.exercise.kind === 'rules') return { ...lessonScenario(lesson, answer), logic: undefined };
  return plantScenario(lesson, answer, PLAINEST, Infinity);
}

function judge(lesson: Lesson, answer: Answer, situation: number, describeError: DescribeError): Result {
  try {
    return KINDS[lesson.exercise.kind ?? 'logic'].judge(lesson, answer, situation, describeError);
  } catch (error) {
    if (error instanceof InputError) return { runs: 0, failure: failureOf(error.diagnostic) };
    return { runs: 0, failure: { text: describeError(error), details: [], timeline: '' } };
  }
}

/** Runs the exports of a trainee's file in every situation of the lesson, under varied timing. It does not throw. */
export function grade(lesson: Lesson, answer: Answer, describeError: DescribeError = String): Grade {
  let runs = 0;
  let failure: Grade['failure'];
  const situations = lesson.exercise.situations.map(({ name }, situation): Outcome => {
    if (failure) return { name, result: 'not run' };
    const result = judge(lesson, answer, situation, describeError);
    runs += result.runs;
    failure = result.failure;
    return { name, result: failure ? 'failed' : 'passed', time: result.time };
  });
  return { passed: !failure, runs, situations, failure };
}
