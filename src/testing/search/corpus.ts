// Keeps the runs that have reached something new, and varies them. New is a rung, a statement or a rule that no run
// had reached; a value of a signal, such as a step; or a known change in another situation, such as during a hold.
import { getOrCreate } from '../../../hli/get-or-create.js';
import { emptyEvidence, mergeEvidence } from '../rules/evidence.js';
import type { RunReport } from '../run/attempt.js';
import type { Moment } from '../run/run-log.js';
import { tidy, type Trial } from '../trial/trial.js';
import { aimed, candidate, OFFSETS, type Candidate, type Seen } from './aim.js';
import { ORDINARY_RUN } from './baseline.js';
import type { Dice } from './dice.js';
import { meetingsIn } from './meetings.js';
import { PRESS } from './repertoire.js';
import type { Scatter } from './scatter.js';
import type { Variations } from './variations.js';

/** How much a discovery makes a run worth varying. */
const WORTH = { code: 20, value: 8, situation: 1 };
/** A signal with more values than this is a count or a measured value. Its further values are no discovery. */
const MAX_VALUES = 48;
/** A trial with this many disturbances gets no more: it would be hard to meet on a real machine. */
const MAX_DISTURBANCES = 4;
/** The most runs that are kept, and candidates that wait. Beyond it, the least promising go. */
const MAX_KEPT = 2000;
/** The share of meetings among the varied runs, and of other follow-ups among the rest, while there are any. */
const [MEETINGS, FOLLOW_UPS] = [0.5, 0.5];
/** The share of added disturbances that are aimed at a discovery, and of those that come in the calm after their moment. */
const [AT_DISCOVERY, IN_CALM] = [0.8, 0.3];
/** How many runs of each disturbance are made again with it twice. */
const DOUBLED = 2;
/** What is left of a run's weight each time that it has been varied. */
const FATIGUE = 0.9;

/** A moment that was new. */
interface Discovery {
  readonly moment: Moment;
  readonly weight: number;
}

interface Kept extends Seen {
  readonly discoveries: readonly Discovery[];
  weight: number;
}

/** Candidates that wait for their turn, which is drawn by weight. */
class Queue {
  /** Best last. */
  #waiting: { readonly candidate: Candidate; readonly rank: number }[] = [];

  get empty(): boolean {
    return this.#waiting.length === 0;
  }

  add(candidates: readonly Candidate[], price: number, dice: Dice): void {
    if (candidates.length === 0) return;
    const ranked = candidates.map((candidate) => ({ candidate, rank: dice.rank(candidate.weight / price) }));
    this.#waiting = [...this.#waiting, ...ranked].sort((a, b) => b.rank - a.rank).slice(-MAX_KEPT);
  }

  take(): Candidate | undefined {
    return this.#waiting.pop()?.candidate;
  }
}

export class Corpus {
  readonly #evidence = emptyEvidence();
  /** By source: the values that it has had. */
  readonly #values = new Map<string, Set<Moment['value']>>();
  readonly #situations = new Set<string>();
  /** By disturbance: how many of its runs have been made with it twice. */
  readonly #doubled = new Map<string, number>();
  readonly #met = new Set<string>();
  #kept: Kept[] = [];
  readonly #meetings = new Queue();
  readonly #followUps = new Queue();

  constructor(
    private readonly variations: Variations,
    private readonly scatter: Scatter,
    private readonly dice: Dice,
  ) {}

  /** Takes note of a run that the agenda covers already. */
  know({ log }: Seen): void {
    for (const moment of log.moments) this.#worthOf(moment);
  }

  learn(trial: Trial, { log, evidence, setAside }: Pick<RunReport, 'log' | 'evidence' | 'setAside'>): void {
    const reachedCode = mergeEvidence(this.#evidence, evidence);
    if (!log || setAside) return;
    const discoveries = log.moments
      .map((moment) => ({ moment, weight: this.#worthOf(moment) }))
      .filter(({ weight }) => weight > 0);
    const disturbances = trial.disturbances?.length ?? 0;
    if (disturbances >= MAX_DISTURBANCES) return;
    const worth = discoveries.reduce((sum, { weight }) => sum + weight, reachedCode ? WORTH.code : 0);
    const price = Math.max(1, log.duration / ORDINARY_RUN) * Math.max(1, disturbances);
    if (worth > 0) this.#kept.push({ trial, log, discoveries, weight: worth / price ** 2 });
    if (this.#kept.length > MAX_KEPT)
      this.#kept = this.#kept.sort((a, b) => b.weight - a.weight).slice(0, MAX_KEPT / 2);
    // A pair is swept only once, so that is saved for a run in which nothing else is varied, or which is a discovery.
    const pure = !trial.programs && trial.plcCycle === undefined && !trial.delays && disturbances === 1;
    if (pure || worth >= WORTH.value) this.#meetings.add(meetingsIn({ trial, log }, this.#met), price, this.dice);
    const followUps = [...this.#resetsAt({ trial, log }, discoveries), ...(pure ? this.#again({ trial, log }) : [])];
    this.#followUps.add(followUps, price, this.dice);
  }

  /** Undefined if nothing has been kept yet. */
  vary(dice: Dice): Candidate | undefined {
    if (this.#kept.length === 0) return this.#meetings.take();
    if (!this.#meetings.empty && dice.chance(MEETINGS)) return this.#meetings.take();
    if (!this.#followUps.empty && dice.chance(FOLLOW_UPS)) return this.#followUps.take();
    const kept = dice.weighted(this.#kept);
    kept.weight *= FATIGUE;
    const { change } = dice.weighted([
      { weight: 8, change: () => this.#withOneMore(kept, dice) },
      { weight: 1, change: () => nudged(kept, dice) },
      {
        weight: 1,
        change: () =>
          tidy({
            ...kept.trial,
            plcCycle: undefined,
            plcPhase: undefined,
            delays: undefined,
            ...this.scatter.timing(dice),
          }),
      },
    ]);
    return { weight: 1, cost: kept.log.duration, make: change };
  }

  /** A step that the plain run does not reach is the one that a reset is most likely to have been forgotten in. */
  #resetsAt(seen: Seen, discoveries: readonly Discovery[]): Candidate[] {
    const { choices, longHold } = this.variations.repertoire;
    const { scan, duration } = seen.log;
    const weights = new Map<number, number>();
    for (const { moment, weight } of discoveries) {
      if (weight < WORTH.value || moment.time > duration) continue;
      // One more value of a counter says less than a new step of a few.
      const interest = 1 / this.#values.get(moment.source)!.size;
      for (const { scans, weight } of OFFSETS) {
        const time = moment.time + scans * scan;
        weights.set(time, Math.max(weights.get(time) ?? 0, interest * weight ** 3));
      }
    }
    return choices
      .filter(({ act }) => act.kind === 'reset')
      .flatMap(({ act }) =>
        Array.from(weights, ([time, weight]) => candidate(seen, { ...act, duration: longHold }, time, weight)),
      );
  }

  /** The same disturbance again as soon as it is over, like a door that bounces or a key that is pressed twice. */
  #again(seen: Seen): Candidate[] {
    const [act] = seen.trial.disturbances!;
    const { spans, scan, duration } = seen.log;
    const key = `${act.kind} ${act.name} ${act.channel}`;
    const count = this.#doubled.get(key) ?? 0;
    if (!spans[0] || spans[0].to >= duration || act.times || count >= DOUBLED) return [];
    this.#doubled.set(key, count + 1);
    const second = { ...act, duration: this.variations.repertoire.longHold };
    return [scan, PRESS.short].map((gap) => candidate(seen, second, spans[0]!.to + gap, 1));
  }

  /** Another disturbance: in the scans around a discovery, or in the calm after it. */
  #withOneMore(kept: Kept, dice: Dice): Trial {
    const { repertoire } = this.variations;
    const { moments, cues, scan, duration } = kept.log;
    const choices = repertoire.choices.filter((choice) => cues.some(({ channel }) => channel === choice.channel));
    if (choices.length === 0 || moments.length === 0) return kept.trial;
    const { time } =
      kept.discoveries.length > 0 && dice.chance(AT_DISCOVERY)
        ? dice.weighted(kept.discoveries).moment
        : dice.pick(moments);
    const next = moments.find((moment) => moment.time > time + scan)?.time ?? duration;
    const at = dice.chance(IN_CALM) ? time + dice.between(0, next - time) : time + dice.weighted(OFFSETS).scans * scan;
    return aimed(kept, repertoire.draw(dice, dice.weighted(choices)), at);
  }

  #worthOf({ source, value, situation }: Moment): number {
    if (this.#situations.has(situation)) return 0;
    const values = getOrCreate(this.#values, source, () => new Set());
    const isNew = !values.has(value);
    if (isNew && values.size >= MAX_VALUES) return 0;
    values.add(value);
    this.#situations.add(situation);
    return isNew ? WORTH.value : WORTH.situation;
  }
}

/** One disturbance a few scans sooner or later, or of another length. */
function nudged({ trial, log }: Seen, dice: Dice): Trial {
  const { disturbances = [] } = trial;
  if (disturbances.length === 0) return trial;
  const index = dice.between(0, disturbances.length - 1);
  const { after, duration } = disturbances[index];
  const change =
    duration !== undefined && dice.chance(0.5)
      ? { duration: dice.anyScale(1, 2 * duration + PRESS.short) }
      : { after: Math.max(0, after + dice.between(-3, 3) * log.scan) };
  return { ...trial, disturbances: disturbances.with(index, { ...disturbances[index], ...change }) };
}
