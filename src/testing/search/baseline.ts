// Before anything is varied, the scenario is run as it is, to learn what it uses and how long things take.
import type { JobInfo, SimEvent } from '../../kernel/base/events.js';
import type { CheckOptions } from '../../sim/check-options.js';
import type { Scenario } from '../../sim/scenario.js';
import type { Attempt } from '../run/attempt.js';
import { generousLimits, LISTENING, listeningFor, slowdownOf, STALL_AFTER, type Limits } from '../run/limits.js';
import type { Outcome } from '../run/outcome.js';
import { TrialRun } from '../run/runner.js';
import { demandCheckOptions } from '../trial/options.js';
import {
  disturbedFor,
  hasKind,
  restartsOf,
  tidy,
  type Disturbance,
  type ProgramText,
  type Trial,
} from '../trial/trial.js';
import { lapsOf } from '../trial/words.js';
import { mainProgramsOf, trackOf, type ReplaceableProgram } from './programs.js';
import { recordRun, type Recording } from './recording.js';

/** The virtual ms that an ordinary run may take. Of a longer program, most runs take only this much. */
export const ORDINARY_RUN = 6000;

// What a varied run is allowed, measured by the plain run. Too little is a false alarm, too much only costs time.
/** The PLC periods that a handshake takes beyond its work. */
const HANDSHAKE_SCANS = 4;
/** A wait is a stall after this many times the longest of the plain run, and never sooner than `STALL_AFTER`. */
const STALL_FACTOR = 3;
/** A wait is suspicious after this many times the longest of the plain run, and this many ms more. */
const SUSPICION = { factor: 2, margin: 500 };
/** A program is endless after this many times its estimate, in which every new line has some jobs, and ms to spare. */
const ENDLESS = { factor: 4, jobsPerLine: 4, margin: 5000 };
/** The answer to a dropped job is awaited for this many times the longest answer, and this many ms more. */
const STRAY_ANSWER = { factor: 1.25, margin: 50 };

/** How long a run of a scenario with rules of its own goes on after its end, at least, in ms. */
const BRIEF_LISTENING = 300;
/** A delay of more ms than this, by the operator, is more than a rule about the program's progress has allowed for. */
const LONG_DELAY = 1000;

/** How a run is to be made. */
interface Manner {
  /** Give up on a stall as soon as it is suspicious: a guess, which a full run has to confirm. */
  readonly hasty?: boolean;
  /** How long to go on after the end, in ms. Default: a few scans. */
  readonly listening?: number;
}

/** The plain run of a scenario, and what follows from it. */
export class Baseline {
  readonly check: CheckOptions;
  readonly plain: Recording;
  /** The CNC cycle, in ms. */
  readonly cycleTime: number;
  /** ms from the start to the end. */
  readonly duration: number;
  /** The longest time from the output of a job to its answer, in ms. */
  readonly longestAnswer: number;
  /** The channels that run a program. */
  readonly channels: readonly number[];
  readonly programs: readonly ReplaceableProgram[];
  /** The `when` and `then` rules that apply in the plain run. They may wait for the path, which the operator can hold up. */
  readonly timedRules: readonly string[];

  constructor(readonly scenario: Scenario) {
    demandCheckOptions((this.check = scenario.check ?? {}));
    const plain = (this.plain = this.repeat());
    this.cycleTime = plain.sim.cycleTime;
    this.duration = plain.sim.time - (plain.ending === 'finished' ? LISTENING : 0);
    this.longestAnswer = longestAnswerIn(plain.events);
    this.channels = plain.programs.flatMap((names, channel) => (names.length > 0 ? [channel] : []));
    this.programs = mainProgramsOf(scenario, plain.sim, plain.programs).map((program) => ({
      ...program,
      track: trackOf(plain, program.channel),
    }));
    this.timedRules = Object.keys(this.check.eventually ?? {}).filter((name) => plain.evidence.triggers.get(name));
  }

  /** The plain run once more. */
  repeat(): Recording {
    return recordRun(this.scenario, {});
  }

  /** A run of a search. With `patient`, it goes on after its end for as long as the plain run. */
  attemptOf(varied: Trial, { patient = false, logged = false } = {}): Attempt {
    const { always, eventually } = this.check;
    const trial = tidy({ ...varied, waived: delaysProgram(varied) ? this.timedRules : undefined });
    const listening = patient ? LISTENING : always || eventually ? BRIEF_LISTENING : 0;
    return { trial, limits: this.limitsOf(trial, { listening }), logged };
  }

  run(trial: Trial): Outcome {
    return new TrialRun(this.scenario, trial, this.limitsOf(trial, { listening: LISTENING })).run();
  }

  limitsOf(trial: Trial, { hasty = false, listening = 0 }: Manner = {}): Limits {
    const { scenario, plain, duration, longestAnswer, cycleTime } = this;
    if (Object.keys(trial).length === 0) return generousLimits(scenario, trial, cycleTime);
    const slowdown = slowdownOf(scenario, trial, cycleTime);
    const handshake = HANDSHAKE_SCANS * Math.max(trial.plcCycle ?? 0, plain.sim.longestPeriod);
    const wait = Math.max(plain.longestWait, longestAnswer) * slowdown.devices;
    const patience = this.check.stallAfter ?? Math.max(STALL_AFTER, STALL_FACTOR * wait * slowdown.scans);
    const shortPatience = Math.min(patience, SUSPICION.factor * wait + handshake + SUSPICION.margin);
    const newLines = (trial.programs ?? []).reduce((sum, { lines }) => sum + lines.length * lapsOf(lines), 0);
    const estimate = duration * slowdown.devices + newLines * ENDLESS.jobsPerLine * (wait + handshake) + ENDLESS.margin;
    return {
      patience: hasty ? shortPatience : patience,
      shortPatience,
      deadline: patience + disturbedFor(trial) + ENDLESS.factor * slowdown.scans * estimate * (1 + restartsOf(trial)),
      ...listeningFor(trial, listening),
      afterDrop: STRAY_ANSWER.factor * longestAnswer * slowdown.devices + handshake + STRAY_ANSWER.margin,
    };
  }

  /** Programs by which one channel runs these lines, and the others nothing. */
  alone(channel: number, lines: readonly string[]): ProgramText[] {
    return this.programs.map((each) => ({ name: each.own.name, lines: each.channel === channel ? lines : ['M30'] }));
  }

  /** A run of these lines in one channel, to see whether they work. It gives up on a stall early. */
  probe(channel: number, lines: readonly string[], recombined = true): Recording {
    const trial = { programs: this.alone(channel, lines), recombined };
    const limits = this.limitsOf(trial);
    return recordRun(this.scenario, trial, { ...limits, patience: SUSPICION.factor * limits.shortPatience });
  }
}

function delaysProgram(trial: Trial): boolean {
  const isLongWait = ({ kind, duration = 0, times = 1 }: Disturbance): boolean =>
    duration * times > LONG_DELAY && ['hold', 'feedhold', 'override', 'backward', 'continue'].includes(kind);
  return hasKind(trial, 'singleBlock', 'blockSearch') || (trial.disturbances ?? []).some(isLongWait);
}

function longestAnswerIn(events: readonly SimEvent[]): number {
  const outputAt = new Map<JobInfo, number>();
  let longest = 0;
  for (const event of events) {
    if (event.kind === 'output') outputAt.set(event.job, event.time);
    if (event.kind === 'done') longest = Math.max(longest, event.time - outputAt.get(event.job)!);
  }
  return longest;
}
