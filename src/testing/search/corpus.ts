// Keeps the runs that have reached something new, and varies them. New is a rung, a statement or a rule that no run
// had reached; a value of a signal, such as a step; or a known change in another situation, such as during a hold.
import { getOrCreate } from '../../../hli/get-or-create.js';
import { emptyEvidence, mergeEvidence } from '../rules/evidence.js';
import type { RunReport } from '../run/attempt.js';
import type { Moment } from '../run/course.js';
import { tidy, type Trial } from '../trial/trial.js';
import { aimed, OFFSETS, type Candidate, type Seen } from './aim.js';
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
/** The most runs that are kept, and meetings that wait. Beyond it, the least promising half goes. */
const MAX_KEPT = 2000;
/** The share of meetings among the varied runs, while there are any. */
const MEETINGS = 0.5;
/** The share of added disturbances that are aimed at a discovery, and of those that come in the calm after their moment. */
const [AT_DISCOVERY, IN_CALM] = [0.8, 0.3];
/** What is left of a run's weight each time that it has been varied. */
const FATIGUE = 0.9;

interface Kept extends Seen {
  /** The moments that were new. */
  readonly discoveries: readonly { readonly time: number; readonly weight: number }[];
  weight: number;
}

export class Corpus {
  readonly #evidence = emptyEvidence();
  /** By source: the values that it has had. */
  readonly #values = new Map<string, Set<Moment['value']>>();
  readonly #situations = new Set<string>();
  readonly #met = new Set<string>();
  #kept: Kept[] = [];
  /** Best last. */
  #meetings: (Candidate & { readonly rank: number })[] = [];

  constructor(
    private readonly variations: Variations,
    private readonly scatter: Scatter,
    private readonly dice: Dice,
  ) {}

  /** Takes note of a run that the agenda covers already. */
  know({ course }: Seen): void {
    for (const moment of course.moments) this.#worthOf(moment);
  }

  learn(trial: Trial, { course, evidence, setAside }: Pick<RunReport, 'course' | 'evidence' | 'setAside'>): void {
    const reachedCode = mergeEvidence(this.#evidence, evidence);
    if (!course || setAside) return;
    const discoveries = course.moments
      .map((moment) => ({ time: moment.time, weight: this.#worthOf(moment) }))
      .filter(({ weight }) => weight > 0);
    const disturbances = trial.disturbances?.length ?? 0;
    if (disturbances >= MAX_DISTURBANCES) return;
    const worth = discoveries.reduce((sum, { weight }) => sum + weight, reachedCode ? WORTH.code : 0);
    const price = Math.max(1, course.duration / ORDINARY_RUN) * Math.max(1, disturbances);
    if (worth > 0) this.#kept.push({ trial, course, discoveries, weight: worth / price ** 2 });
    if (this.#kept.length > MAX_KEPT)
      this.#kept = this.#kept.sort((a, b) => b.weight - a.weight).slice(0, MAX_KEPT / 2);
    // A pair is swept only once, so that is saved for a run in which nothing else is varied, or which is a discovery.
    const pure = !trial.programs && trial.plcCycle === undefined && !trial.delays && disturbances === 1;
    if (pure || worth >= WORTH.value) this.#queue(meetingsIn({ trial, course }, this.#met), price);
  }

  /** Undefined if nothing has been kept yet. */
  vary(dice: Dice): Candidate | undefined {
    if (this.#meetings.length > 0 && (this.#kept.length === 0 || dice.chance(MEETINGS))) return this.#meetings.pop();
    if (this.#kept.length === 0) return undefined;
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
    return { weight: 1, cost: kept.course.duration, make: change };
  }

  #queue(meetings: readonly Candidate[], price: number): void {
    if (meetings.length === 0) return;
    const ranked = meetings.map((meeting) => ({ ...meeting, rank: this.dice.rank(meeting.weight / price) }));
    this.#meetings = [...this.#meetings, ...ranked].sort((a, b) => b.rank - a.rank).slice(-MAX_KEPT);
  }

  /** Another disturbance: in the scans around a discovery, or in the calm after it. */
  #withOneMore(kept: Kept, dice: Dice): Trial {
    const { repertoire } = this.variations;
    const { moments, cues, scan, duration } = kept.course;
    const choices = repertoire.choices.filter((choice) => cues.some(({ channel }) => channel === choice.channel));
    if (choices.length === 0 || moments.length === 0) return kept.trial;
    const { time } =
      kept.discoveries.length > 0 && dice.chance(AT_DISCOVERY) ? dice.weighted(kept.discoveries) : dice.pick(moments);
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
function nudged({ trial, course }: Seen, dice: Dice): Trial {
  const { disturbances = [] } = trial;
  if (disturbances.length === 0) return trial;
  const index = dice.between(0, disturbances.length - 1);
  const { after, duration } = disturbances[index];
  const change =
    duration !== undefined && dice.chance(0.5)
      ? { duration: dice.anyScale(1, 2 * duration + PRESS.short) }
      : { after: Math.max(0, after + dice.between(-3, 3) * course.scan) };
  return { ...trial, disturbances: disturbances.with(index, { ...disturbances[index], ...change }) };
}
