import type { SimEvent } from '../../kernel/base/events.js';
import type { Violation } from '../rules/violation.js';
import { LISTENING } from '../run/limits.js';
import { TrialRun } from '../run/runner.js';
import { isDisturbed, tidy, variant, type ProgramText, type Trial } from '../trial/trial.js';
import { linesOf } from '../trial/words.js';
import type { Baseline } from './baseline.js';
import { recordRun } from './recording.js';
import { reaimed, simpler } from './shrink-steps.js';
import { flatBlocksOf } from './vocabulary.js';

/** Shrinking stops after this many CNC cycles. A count, not a time, so that every machine comes to the same result. */
const MAX_CYCLES = 4_000_000;
/** What setting up a run costs, and what a job does, in cycles. */
const COST = { run: 1000, job: 15 };
/** How many of the last blocks of a failing run are tried as a program of their own. */
const EXCERPTS = [1, 2, 3, 4];
/** Lines, and ms. */
const SHORT_PROGRAM = 5;
const LONG_RUN = 10_000;
/** Their subject is the job that happens to be hit. A new program that has the same fault may show it on another. */
const JOB_RULES = ['job-fetched', 'job-answered', 'done-for-open-job'];

/** A trial, and how it has been seen to fail. */
export interface Counterexample {
  readonly trial: Trial;
  readonly violation: Violation;
}

class Shrinker {
  readonly #verdicts = new Map<string, Violation | undefined>();
  #cycles = 0;

  constructor(
    private readonly baseline: Baseline,
    private readonly found: Counterexample,
    private readonly hasty: boolean,
  ) {}

  /** Takes the first step that keeps the bug, again and again. */
  run(): Trial {
    let { trial } = this.found;
    for (let next = this.#step(trial); next; next = this.#step(trial)) trial = next;
    return trial;
  }

  #step(trial: Trial): Trial | undefined {
    const { scenario, cycleTime, duration } = this.baseline;
    const programs = trial.programs ?? this.#editable();
    const steps = simpler(trial, programs, scenario.plcCycle ?? cycleTime, cycleTime);
    const excerpts = this.#excerpts(trial, programs);
    // The scenario's own lines are easier to recognise, but those of a long program take too long to try.
    for (const source of duration > LONG_RUN ? [excerpts, steps] : [steps, excerpts]) {
      for (const next of source) {
        if (this.#cycles > MAX_CYCLES) return undefined;
        if (this.#keepsBug(next)) return next;
      }
    }
    return undefined;
  }

  /** The scenario's own rules speak of its own program: with lines gone they could fail for another reason. */
  #editable(): ProgramText[] {
    const { check, programs } = this.baseline;
    const { rule, subject } = this.found.violation;
    const aboutProgram =
      rule === 'eventually' || subject === 'timeout' || (rule === 'always' && !isDisturbed(this.found.trial));
    return aboutProgram || check.functions === false ? [] : programs.map(({ own }) => own);
  }

  /** The last functions of the run as a flat program: the way out of loops and subprograms. */
  *#excerpts(trial: Trial, programs: readonly ProgramText[]): Generator<Trial> {
    const { baseline } = this;
    if (trial.recombined || programs.length === 0) return;
    const scenario = variant(baseline.scenario, trial);
    const run = recordRun(baseline.scenario, trial, baseline.limitsOf(trial, { hasty: this.hasty }));
    this.#cycles += run.tally.cycles;
    const isElsewhere = (event: SimEvent): boolean =>
      'job' in event && !programs.some(({ name }) => name === event.job.block.file);
    if (programs.every(({ lines }) => lines.length <= SHORT_PROGRAM) && !run.events.some(isElsewhere)) return;
    for (const count of EXCERPTS) {
      const excerpts = baseline.programs.map(({ channel, own: { name }, track }) => {
        const blocks = flatBlocksOf(scenario, run, channel).slice(-count);
        return { name, lines: linesOf([...blocks, { move: 'long', words: [] }], track) };
      });
      for (const disturbances of reaimed(trial.disturbances))
        yield tidy({ ...trial, programs: excerpts, recombined: true, disturbances });
    }
  }

  #keepsBug(trial: Trial): boolean {
    const { found, baseline } = this;
    const verdict = this.#verdict(trial);
    if (!verdict || !isSameBug(found, verdict, baseline.plain.violation !== undefined)) return false;
    if (!trial.programs || trial.programs === found.trial.programs || baseline.plain.violation) return true;
    // If it took a disturbance to break the program that was found, an edit of that program must not be enough.
    const neededDisturbance =
      !found.trial.programs || (isDisturbed(found.trial) && this.#passesUndisturbed(found.trial));
    return !neededDisturbance || (isDisturbed(trial) && this.#passesUndisturbed(trial));
  }

  /** With the scenario's rules judged well past the end, as a disturbance can make a run go on for that long. */
  #passesUndisturbed({ programs, recombined }: Trial): boolean {
    return this.#verdict(tidy({ programs, recombined }), this.found.trial.programs ? 0 : LISTENING) === undefined;
  }

  #verdict(trial: Trial, afterEnd = 0): Violation | undefined {
    const { baseline, hasty } = this;
    const key = JSON.stringify([trial, afterEnd]);
    this.#cycles += COST.run;
    if (!this.#verdicts.has(key)) {
      const limits = baseline.limitsOf(trial, { hasty, listening: LISTENING });
      const run = new TrialRun(baseline.scenario, trial, { ...limits, afterEnd: Math.max(afterEnd, limits.afterEnd) });
      const { violation, tally } = run.run();
      this.#cycles += tally.cycles + COST.job * tally.jobs;
      this.#verdicts.set(key, violation);
    }
    return this.#verdicts.get(key);
  }
}

/** The same rule, about the same thing. `inPlainRun`: no variation was needed, so the job itself is what goes wrong. */
function isSameBug({ violation }: Counterexample, { rule, subject }: Violation, inPlainRun: boolean): boolean {
  return rule === violation.rule && (subject === violation.subject || (JOB_RULES.includes(rule) && !inPlainRun));
}

/** The simplest trial found that has the same bug. Stalls are judged in haste, unless that turns out to mislead. */
export function shrink(baseline: Baseline, found: Counterexample): Counterexample {
  for (const hasty of [true, false]) {
    const trial = new Shrinker(baseline, found, hasty).run();
    const { violation, order } = baseline.run(trial);
    if (violation && isSameBug(found, violation, false)) return inOrderOfTime(baseline, { trial, violation }, order);
  }
  return found;
}

/** The report lists the disturbances as they stand in the trial. Their order matters only to those in the same cycle. */
function inOrderOfTime(baseline: Baseline, found: Counterexample, order: readonly number[]): Counterexample {
  const { disturbances = [] } = found.trial;
  if (order.length < disturbances.length || order.every((index, i) => index === i)) return found;
  const trial = { ...found.trial, disturbances: order.map((index) => disturbances[index]) };
  return baseline.run(trial).violation?.text === found.violation.text ? { ...found, trial } : found;
}
