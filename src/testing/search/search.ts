import { CHECK } from '../../messages/check.js';
import { diagnose, InputError } from '../../messages/message.js';
import { demand } from '../../sim/arguments.js';
import type { Scenario } from '../../sim/scenario.js';
import { emptyEvidence, mergeEvidence } from '../rules/evidence.js';
import type { Attempt, RunReport } from '../run/attempt.js';
import { addTo, emptyTally } from '../run/tally.js';
import type { Disturbance } from '../trial/trial.js';
import { Baseline } from './baseline.js';
import { examine } from './examine.js';
import { ExhaustivePlan } from './exhaustive-plan.js';
import { withGaps } from './gaps.js';
import { MixedPlan } from './mixed-plan.js';
import type { Plan } from './plan.js';
import type { Recording } from './recording.js';
import type { CheckResult } from './result.js';
import { shrink, type Counterexample } from './shrink.js';

export const DEFAULT_SEED = 1;
/** The runs of a round: a share of those made so far, within these limits. Workers wait for each other after a round. */
const ROUND = { share: 1 / 4, least: 50, most: 2000 };

/** Which runs a search makes. */
export interface SearchOptions {
  /** The first is the scenario as it is. Default: 2000, or down to 300 for a long program or a large PLC. */
  readonly runs?: number;
  /** Default 1. */
  readonly seed?: number;
  /** `[2, 4]` makes the second of every four runs. Default: all. */
  readonly shard?: readonly [index: number, count: number];
  /** In place of `runs`: one event of each of these kinds at every cycle. `true` takes all that the scenario allows. */
  readonly exhaustive?: boolean | readonly Disturbance['kind'][];
  /** A pass fails if a rule never applied, or read a tag that nothing writes. */
  readonly strict?: boolean;
}

/**
 * A check, round by round. The runs of a round depend only on the seed and on the rounds before, so they can be made in
 * any order and in any thread.
 */
export class Search {
  /** How many runs fall to this shard. */
  readonly length: number;
  readonly #baseline: Baseline;
  /** There is none if the plain run fails. */
  readonly #plan: Plan | undefined;
  readonly #seed: number;
  readonly #shard: readonly [number, number];
  readonly #tally = emptyTally();
  readonly #evidence = emptyEvidence();
  /** How many runs have been set aside, by their reason. */
  readonly #excuses = new Map<string, number>();
  #failure: Counterexample | undefined;

  constructor(
    scenario: Scenario,
    private readonly options: SearchOptions,
  ) {
    const { runs, seed = DEFAULT_SEED, shard = [1, 1], exhaustive } = options;
    const [index, count] = shard;
    demand(runs === undefined || (Number.isSafeInteger(runs) && runs >= 1), 'runs', 'a whole number, 1 or more', runs);
    demand(
      runs === undefined || !exhaustive,
      'runs',
      'left out in an exhaustive check, which has its own number',
      runs,
    );
    demand(Number.isSafeInteger(seed), 'seed', 'a whole number', seed);
    demand(shard.every(Number.isInteger) && index >= 1 && index <= count, 'shard', 'i of n, from 1', shard.join('/'));
    const baseline = (this.#baseline = new Baseline(scenario));
    const { violation, tally, evidence } = baseline.plain;
    this.#seed = seed;
    this.#shard = shard;
    if (!violation)
      this.#plan = exhaustive ? new ExhaustivePlan(baseline, exhaustive) : new MixedPlan(baseline, seed, runs);
    this.length = this.#plan ? Math.max(0, Math.ceil((this.#plan.runs - index + 1) / count)) : 1;
    mergeEvidence(this.#evidence, evidence);
    if (violation) this.#failure = { trial: {}, violation };
    else if (index === 1) addTo(this.#tally, tally);
  }

  /** How many runs have passed. */
  get done(): number {
    return this.#tally.runs;
  }

  /** The runs to make next. None if the search is over. */
  nextRound(): Attempt[] {
    const { done, length } = this;
    const [index, count] = this.#shard;
    const size = Math.min(length - done, ROUND.most, Math.max(ROUND.least, Math.floor(done * ROUND.share)));
    return this.#failure
      ? []
      : Array.from({ length: size }, (_, i) => this.#plan!.attemptAt((done + i) * count + index - 1));
  }

  /** Takes the runs of a round in their order. Says whether the next is still wanted. */
  take({ trial }: Attempt, report: RunReport): boolean {
    const { violation, setAside, tally, evidence } = report;
    if (violation) this.#failure = { trial, violation };
    if (violation) return false;
    addTo(this.#tally, tally);
    mergeEvidence(this.#evidence, evidence);
    if (setAside) this.#excuses.set(setAside, (this.#excuses.get(setAside) ?? 0) + 1);
    this.#plan!.learn(trial, report);
    return true;
  }

  /** Once no round is left. Shrinks the failure, if there is one. */
  conclude(): CheckResult {
    const baseline = this.#baseline;
    const { scenario, plain, cycleTime } = baseline;
    const [failure, tally] = [this.#failure, this.#tally];
    const shard = this.#shard[1] > 1 && { shard: this.#shard };
    const head = { title: scenario.title, passed: !failure, seed: this.#seed, ...shard };
    const repeated = plain.violation ? plain : baseline.repeat();
    if (repeated.violation && !plain.violation)
      throw new InputError(diagnose(CHECK.leakingState, { cause: repeated.violation.text }));
    if (failure) {
      const smallest = shrink(baseline, failure);
      const finding = examine(scenario, smallest.trial, smallest.violation).finding!;
      const reproducible = finding.reproducible && isSame(repeated, plain);
      return { ...head, runs: tally.runs + 1, finding: { ...finding, reproducible }, notes: [] };
    }
    const { notes, ...covered } = this.#plan!.describe(tally);
    const coverage = { ...tally, time: tally.cycles * cycleTime, ...covered };
    const result = { ...head, runs: tally.runs, coverage, notes: [...notes, ...this.#notes(repeated)] };
    return withGaps(result, scenario, this.#evidence, this.options.strict ?? false);
  }

  #notes(repeated: Recording): string[] {
    const { refused } = this.#tally;
    const { timedRules } = this.#baseline;
    const notes = [
      timedRules.length > 0 &&
        `Not judged in runs in which the operator delays the program by seconds: '${timedRules.join("', '")}'.`,
      ...Array.from(this.#excuses, ([because, count]) => `Runs that prove nothing, as ${because}: ${count}.`),
      refused > 0 && `Holds, resets and emergency stops that the PLC did not pass on: ${refused}.`,
      this.length === 0 && 'No run falls to this shard: there are fewer runs than shards.',
      !isSame(repeated, this.#baseline.plain) &&
        `The same run gave two different timelines. ${CHECK.leakingState.hint}`,
    ];
    return notes.filter((note) => note !== false);
  }
}

function isSame(a: Recording, b: Recording): boolean {
  return JSON.stringify(a.events) === JSON.stringify(b.events);
}
