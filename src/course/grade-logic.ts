// Grades PLC logic: it is run against the lesson's plant, with the handshake rules watching, once for each timing.
import { COURSE } from '../messages/course.js';
import { diagnose, InputError, type Diagnostic } from '../messages/message.js';
import { buildScenario, launchScenario, type Scenario } from '../sim/scenario.js';
import type { Simulation } from '../sim/simulation.js';
import { watchRules } from '../testing/rules/rules.js';
import { coordinates, duration } from '../trace/text/text.js';
import { channelListOf, logicOf, refuseForces } from './answer.js';
import { Bench, Mishap, reactionTime } from './bench.js';
import type { Answer, Lesson } from './lesson.js';
import { variableOf } from './st-answer.js';
import { Story } from './story.js';
import { TIMINGS, varyBy } from './timing.js';
import { failureOf, PLAINEST, type DescribeError, type Failure, type Result, type Trial } from './verdict.js';

type Complaint = Pick<Failure, 'text' | 'details' | 'causes'>;

/** No plant keeps the path waiting this long, and no program runs this long. In ms. */
const LIMITS = { stallAfter: 5000, timeout: 60_000 };

/** The lesson's machine without TypeScript logic. The PLC has `reaction` ms to react. `drawn` collects the run's timing in words. */
export function plantScenario(
  lesson: Lesson,
  answer: Answer,
  trial: Trial,
  reaction: number,
  drawn: string[] = [],
  plc?: Scenario['plc'],
): Scenario {
  const { exercise } = lesson;
  const { program, plant } = exercise.situations[trial.situation];
  const timing = TIMINGS[trial.timing];
  return {
    title: lesson.title,
    lists: { channel: channelListOf(exercise, answer) },
    program,
    plcCycle: timing.plcCycle,
    plcPhase: timing.plcPhase,
    ...(plc && { plc, operator: exercise.template?.operator }),
    logic: (sim) =>
      plant(
        new Bench(sim, reaction, varyBy(timing, drawn), plc && ((type, name) => variableOf(sim, exercise, type, name))),
      ),
  };
}

/** The same run with the trainee's logic as the PLC. */
export function logicScenario(lesson: Lesson, answer: Answer, trial: Trial, drawn: string[] = []): Scenario {
  const plc = lesson.language === 'st' ? (answer.plc as Scenario['plc']) : undefined;
  const plant = plantScenario(lesson, answer, trial, reactionTime(TIMINGS[trial.timing].plcCycle), drawn, plc);
  if (plc) return plant;
  const logic = logicOf(answer);
  return {
    ...plant,
    logic(sim) {
      plant.logic?.(sim);
      return logic(sim);
    },
  };
}

/** Gives the time at which the program ended, or what is wrong. The plant's own objections are thrown. */
function play(sim: Simulation, scenario: Scenario, plcCycle: number): number | Complaint {
  const rules = watchRules(sim);
  launchScenario(sim, scenario);
  refuseForces(sim);
  const result = sim.run({ ...LIMITS, until: () => rules.violations.length > 0 });
  // The plant also judges what the logic does just after the program.
  if (result.status === 'finished') sim.step(reactionTime(plcCycle) + 1);
  refuseForces(sim);
  rules.finish(result);
  if (rules.violations.length > 0) return { ...failureOf(rules.violations[0]), causes: rules.violations[0].causes };
  if (result.status === 'finished') return result.time;
  const ending = result.status === 'error' ? 'ends in an error' : `has not ended after ${duration(result.time)}`;
  return { text: `The program ${ending}.`, details: [] };
}

/** A fault of Structured Text at run time. */
function complaintOf({ file = '', line = 0, text, hint }: Diagnostic): Complaint {
  return { text: `Line ${line}: ${text}.`, details: [hint], causes: [{ text, signals: [], place: { file, line } }] };
}

function attempt(lesson: Lesson, answer: Answer, trial: Trial, describeError: DescribeError): number | Failure {
  const { plcCycle } = TIMINGS[trial.timing];
  const drawn = [`the PLC cycle is ${plcCycle} ms`];
  const scenario = logicScenario(lesson, answer, trial, drawn);
  const sim = buildScenario(scenario);
  const story = new Story(sim);
  let outcome: number | Complaint;
  try {
    outcome = play(sim, scenario, plcCycle);
  } catch (error) {
    const fault = error instanceof InputError ? error.diagnostic : undefined;
    if (sim.time === 0 || (fault && fault.line === undefined)) throw error;
    outcome = fault
      ? complaintOf(fault)
      : { text: error instanceof Mishap ? error.message : describeError(error), details: [] };
  }
  if (typeof outcome === 'number') return outcome;
  const details = [
    ...outcome.details,
    `At ${sim.time} ms (${coordinates(sim.status().position)}): ${sim.why()}.`,
    `In this run ${drawn.join(', ')}.`,
  ];
  const causes = outcome.causes?.length ? outcome.causes : [...sim.causes(), ...story.lastWriter];
  return { text: outcome.text, details, causes, timeline: story.format(), trial };
}

/** Throws if the answer cannot be run at all. */
export function gradeLogic(lesson: Lesson, answer: Answer, situation: number, describeError: DescribeError): Result {
  const times: number[] = [];
  for (const timing of TIMINGS.keys()) {
    const outcome = attempt(lesson, answer, { situation, timing }, describeError);
    if (typeof outcome === 'number') {
      times.push(outcome);
      continue;
    }
    // The first run has passed. If it fails now, the logic keeps something from run to run.
    const leaks = situation + timing > 0 && typeof attempt(lesson, answer, PLAINEST, String) !== 'number';
    return { runs: timing + 1, failure: leaks ? failureOf(diagnose(COURSE.leakingState, {})) : outcome };
  }
  return { runs: times.length, time: times[0] };
}
