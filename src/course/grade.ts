import { InputError } from '../messages/message.js';
import type { Scenario } from '../sim/scenario.js';
import { gradeLogic, logicScenario } from './grade-logic.js';
import { gradeRules, rulesScenario } from './grade-rules.js';
import type { Answer, Lesson } from './lesson.js';
import { failureOf, type DescribeError, type Grade, type Outcome, type Result, type Trial } from './verdict.js';

export type { Grade, Trial } from './verdict.js';

const KINDS = {
  logic: { scenario: logicScenario, judge: gradeLogic },
  rules: { scenario: rulesScenario, judge: gradeRules },
};

/**
 * The lesson's machine, program and plant around the trainee's answer, by default in its plainest run. If the plant
 * comes to harm, the step throws an error that says how. Throws an `InputError` if the answer lacks an export.
 */
export function lessonScenario(lesson: Lesson, answer: Answer, trial: Trial = { situation: 0, timing: 0 }): Scenario {
  return KINDS[lesson.exercise.kind ?? 'logic'].scenario(lesson, answer, trial);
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
