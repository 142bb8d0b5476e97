// The trials that follow from the plain run alone: an event at each of its moments, and the runs that take long.
import type { Act, Kind, Trial } from '../trial/trial.js';
import { linesOf, type Block } from '../trial/words.js';
import { candidate, OFFSETS, spotsOf, withAct, type Candidate, type Seen, type Spot } from './aim.js';
import { ORDINARY_RUN } from './baseline.js';
import type { Dice } from './dice.js';
import { ends } from './recording.js';
import { PRESS, type Choice } from './repertoire.js';
import type { Variations } from './variations.js';
import { flatBlocksOf } from './vocabulary.js';

/** How long the machine is kept waiting, in ms. Each outlasts the usual timers of its size; 70 s also a 16-bit count of ms. */
export const WAITS = { scout: 3000, seconds: 12_000, minute: 70_000, minutes: 660_000 };
/** What can go on for that long, and how likely it is to show something. An override is tried at 0 and at a crawl. */
const LASTING: Partial<Record<Kind, readonly (Partial<Act> & { weight: number })[]>> = {
  hold: [{ weight: 3 }],
  feedhold: [{ weight: 1 }],
  override: [
    { weight: 1, percent: 0 },
    { weight: 1.5, percent: 1 },
    { weight: 1, percent: 10 },
  ],
  reset: [{ weight: 0.7 }],
  repeat: [{ weight: 0.7 }],
  singleBlock: [{ weight: 1 }],
  continue: [{ weight: 3 }],
  emergencyStop: [{ weight: 0.5 }],
  error: [{ weight: 0.5 }],
  input: [{ weight: 2 }],
  fault: [{ weight: 2 }],
};
/** How often a program is gone through, to pass the counts at which 5, 8, 10 and 16 bits wrap. */
const LAPS = [
  { laps: 40, weight: 1000 },
  { laps: 300, weight: 100 },
  { laps: 1100, weight: 10 },
  { laps: 66_000, weight: 1 },
];
/** How often the same disturbance is repeated, to use up a table of 16 entries that loses one each time. */
const REPEATS = 20;
/** What decoding and handing over a job costs, in ms of a machine that only runs. */
const JOB_COST = 15;
/** The most blocks in one lap of a loop, and in the digest of a long program. */
const MAX_BLOCKS = { lap: 12, digest: 60 };
/** A run with a disturbance at every late spot: the most that it has, and its weight beside a single event. */
const VOLLEY = { most: 40, weight: 50 };
const EVENTS_PER_SCOUT = 3;
/** The weight of an event between two spots, beside those of `OFFSETS`. Random runs get there too, but seldom late. */
const IN_CALM = { early: 0.6, late: 10 };
/** A run that takes longer than this, in ms, is paid for from a fund of its own. */
const COSTLY = 3 * ORDINARY_RUN;

/** Kinds of costly runs, so that none crowds out the others. */
export type Fund = 'seconds' | 'minute' | 'minutes' | 'endurance' | 'repeats' | 'late';

export interface Agenda {
  /** The runs that the others were aimed by. */
  readonly roots: readonly Seen[];
  /** Best first. */
  readonly ordinary: readonly Candidate[];
  readonly costly: Readonly<Record<Fund, readonly Candidate[]>>;
}

export function agendaOf(variations: Variations, dice: Dice): Agenda {
  const plain = { trial: {}, log: variations.baseline.plain.log };
  const roots = [plain, ...digestsOf(variations)];
  const waits = (ms: number): Candidate[] => roots.flatMap((root) => waitsAtSpots(root, variations, ms));
  const events = roots.flatMap((root) => eventsAtSpots(root, variations, dice));
  const isOrdinary = ({ cost }: Candidate): boolean => cost <= COSTLY;
  const timers = timersOutlasted(plain, variations);
  const scouts = [...waits(WAITS.scout), ...timers];
  // A volley does the work of many late scouts. There are few late runs, so they go by weight more strictly.
  const late = [...[...events, ...timers].filter((each) => !isOrdinary(each)), ...volleys(plain, variations)];
  return {
    roots,
    ordinary: [
      ...oneOfEach(plain, variations, dice).filter(isOrdinary),
      ...interleaved(dice.roughlySorted(events.filter(isOrdinary)), dice.shuffled(scouts.filter(isOrdinary))),
    ],
    costly: {
      seconds: dice.roughlySorted(waits(WAITS.seconds)),
      minute: dice.roughlySorted(waits(WAITS.minute)),
      // The fund pays for one or two of these, so chance has no say.
      minutes: waits(WAITS.minutes).sort((a, b) => b.weight - a.weight),
      endurance: dice.roughlySorted([...loops(variations), ...series(variations)]),
      repeats: repeats(plain, variations).sort((a, b) => b.weight - a.weight),
      late: dice.shuffled(late.map((each) => ({ ...each, weight: each.weight ** 2 / each.cost }))),
    },
  };
}

/** Every kind comes once at the start of the program, so that even a short check leaves none out. */
function oneOfEach(seen: Seen, { repertoire }: Variations, dice: Dice): Candidate[] {
  const byKind = new Map(repertoire.choices.map((choice) => [choice.act.kind, choice]));
  const start = seen.log.cues[0]?.time ?? 0;
  return Array.from(byKind.values(), (choice) => candidate(seen, repertoire.draw(dice, choice), start, 1));
}

/** Scouts are few, but the search learns the most from them. So they do not queue with the events. */
function interleaved(events: readonly Candidate[], scouts: readonly Candidate[]): Candidate[] {
  const length = Math.max(scouts.length, Math.ceil(events.length / EVENTS_PER_SCOUT));
  return Array.from({ length }).flatMap((_, i) => [
    ...events.slice(i * EVENTS_PER_SCOUT, (i + 1) * EVENTS_PER_SCOUT),
    ...scouts.slice(i, i + 1),
  ]);
}

/** What has been seen before is less likely to go wrong now. */
function interestOf({ first }: Spot): number {
  return first ? 1 : 0.3;
}

/** Every disturbance in the scans around every spot, and once in the calm after it. */
function eventsAtSpots(seen: Seen, { repertoire }: Variations, dice: Dice): Candidate[] {
  const { scan } = seen.log;
  const interests = new Map<number, number>();
  for (const spot of spotsOf(seen.log)) {
    const places = OFFSETS.map(({ scans, weight }): [number, number] => [spot.time + scans * scan, weight]);
    if (spot.calm > OFFSETS.length * scan)
      places.push([
        spot.time + dice.between(2 * scan, spot.calm - 3 * scan),
        spot.time > ORDINARY_RUN ? IN_CALM.late : IN_CALM.early,
      ]);
    for (const [time, weight] of places)
      interests.set(time, Math.max(interests.get(time) ?? 0, weight * interestOf(spot)));
  }
  const start = seen.log.cues[0]?.time ?? 0;
  return [...interests].flatMap(([time, interest]) =>
    repertoire.choices
      .filter(({ act }) => time >= start && (act.kind !== 'repeat' || time === start))
      .map((choice) => candidate(seen, thorough(repertoire.draw(dice, choice), time), time, interest * choice.weight)),
  );
}

/** A late reset may be the only one in its state. So it has to show both the machine at rest and the restart. */
function thorough(act: Act, time: number): Act {
  return act.kind === 'reset' && time > COSTLY ? { ...act, duration: WAITS.scout } : act;
}

function lasting({ act }: Choice, duration: number): { act: Act; weight: number }[] {
  return (LASTING[act.kind] ?? []).map(({ weight, ...variant }) => ({ act: { ...act, ...variant, duration }, weight }));
}

/** The spots after which nothing changes for some scans. */
function lastingSpots({ log }: Seen): Spot[] {
  return spotsOf(log).filter(({ calm }) => calm > 2 * log.scan);
}

/** The machine is kept waiting at each of them. The longer the calm, the likelier it is that the logic times it. */
function waitsAtSpots(seen: Seen, { baseline, repertoire }: Variations, duration: number): Candidate[] {
  const { keys } = baseline.plain;
  // The only key of a plain run is start, at a stop.
  const fits = ({ act: { kind } }: Choice, { time, calm }: Spot, isFirst: boolean): boolean =>
    kind === 'repeat' ? isFirst : kind !== 'continue' || keys.some((key) => key.time > time && key.time <= time + calm);
  return lastingSpots(seen).flatMap((spot, i) =>
    repertoire.choices
      .filter((choice) => fits(choice, spot, i === 0))
      .flatMap((choice) => lasting(choice, duration))
      .map(({ act, weight }) => {
        const interest = weight * interestOf(spot) * Math.sqrt(spot.calm);
        // Single block keeps the machine waiting only if nobody presses start.
        const made =
          act.kind === 'singleBlock' && baseline.check.hold !== false
            ? candidate(
                { ...seen, trial: withAct(seen, act, spot.time) },
                { ...act, kind: 'continue' },
                spot.time,
                interest,
              )
            : candidate(seen, act, spot.time, interest);
        return { ...made, weight: made.weight / Math.max(1, made.cost / (duration + ORDINARY_RUN)) };
      }),
  );
}

/** A hold from the start of each long timer until after its end, which the plain run may never reach. */
function timersOutlasted(seen: Seen, { repertoire }: Variations): Candidate[] {
  const holds = repertoire.choices.filter(({ act }) => act.kind === 'hold' || act.kind === 'override');
  return seen.log.moments.flatMap(({ time, since = time }) => {
    if (time - since <= WAITS.scout) return [];
    const duration = Math.ceil(time - since) + repertoire.longHold;
    return holds.map(({ act }) => candidate(seen, { ...act, duration }, since, 50));
  });
}

/** A long run is made seldom, so it gets the same disturbance at many spots. Not a reset: that would end it. */
function volleys(seen: Seen, { repertoire }: Variations): Candidate[] {
  const { duration } = seen.log;
  const spots = spotsOf(seen.log).filter(({ time, calm, first }) => first && time > ORDINARY_RUN && calm > 0);
  if (spots.length === 0) return [];
  const late = spots.slice(-VOLLEY.most);
  return repertoire.choices
    .filter(({ act }) => ['hold', 'feedhold', 'override', 'singleBlock', 'input'].includes(act.kind))
    .map(({ act, weight }) => ({
      weight: weight * VOLLEY.weight,
      cost: duration + late.length * WAITS.scout,
      make: () =>
        late.reduce<Trial>(
          (trial, { time }) => withAct({ ...seen, trial }, { ...act, duration: WAITS.scout }, time),
          seen.trial,
        ),
    }));
}

/** A long program's jobs in their order, with short moves between them: its late moments at a small price. */
function digestsOf({ baseline, vocabularies }: Variations): Seen[] {
  if (baseline.duration <= ORDINARY_RUN || baseline.check.functions) return [];
  return vocabularies.byChannel.flatMap(({ channel, track }) => {
    const blocks = withoutRepeats(flatBlocksOf(baseline.scenario, baseline.plain, channel)).slice(0, MAX_BLOCKS.digest);
    const lines = linesOf([...blocks, { move: 'feed', words: [] }], track);
    const run = blocks.length > 0 ? baseline.probe(channel, lines) : undefined;
    return run && ends(run)
      ? [{ trial: { programs: baseline.alone(channel, lines), recombined: true }, log: run.log }]
      : [];
  });
}

/** Keeps a block only if it has not come after the same block before, which takes all laps of a loop but the first. */
function withoutRepeats(blocks: readonly Block[]): Block[] {
  const texts = blocks.map(({ words }) => words.map(({ text }) => text).join(' '));
  const pairs = new Set<string>();
  return blocks.filter((_, i) => pairs.size < pairs.add(`${texts[i - 1]} / ${texts[i]}`).size);
}

/** Hundreds of jobs in a row: the scenario's functions in their order, and each alone. */
function loops({ baseline, vocabularies }: Variations): Candidate[] {
  return vocabularies.byChannel.flatMap(({ channel, groups: [words], track }) => {
    const inOrder = withoutRepeats(flatBlocksOf(baseline.scenario, baseline.plain, channel))
      .flatMap((block) => block.words.flatMap(({ text }) => words.filter((word) => word.text === text)))
      .slice(0, MAX_BLOCKS.lap);
    const bodies = [inOrder, ...words.map((word) => [word])].filter((body, i) => body.length > (i === 0 ? 1 : 0));
    return bodies.flatMap((body) => {
      const blocks = body.map((word): Block => ({ move: word.needs && 'hop', words: [word] }));
      const lap = baseline.probe(channel, linesOf(blocks, track)).log.duration + body.length * JOB_COST;
      return LAPS.map(({ laps, weight }) => ({
        weight: weight * body.length ** 2,
        cost: laps * lap,
        make: () => ({ programs: baseline.alone(channel, linesOf(blocks, track, laps)), recombined: true }),
      }));
    });
  });
}

/** One part after another: the scenario's own program, started again and again. */
function series({ baseline, repertoire }: Variations): Candidate[] {
  const repeat = repertoire.choices.find(({ act }) => act.kind === 'repeat');
  if (!repeat) return [];
  return [{ laps: 5, weight: 10_000 }, ...LAPS].map(({ laps, weight }) => ({
    weight,
    cost: laps * (baseline.duration + JOB_COST * (baseline.plain.tally.jobs + baseline.programs[0].own.lines.length)),
    make: () => ({ disturbances: [{ ...repeat.act, on: 'started', nth: 1, after: 0, times: laps }] }),
  }));
}

/** The same disturbance in one part after another, for logic that counts it or leaves a little behind each time. */
function repeats(seen: Seen, { repertoire }: Variations): Candidate[] {
  const repeat = repertoire.choices.find(({ act }) => act.kind === 'repeat');
  if (!repeat) return [];
  const nextParts: Trial = { disturbances: [{ ...repeat.act, on: 'started', nth: 1, after: 0, times: REPEATS }] };
  return lastingSpots(seen)
    .sort((a, b) => b.calm - a.calm)
    .flatMap(({ time }, rank) =>
      repertoire.choices
        .filter(({ act }) => act.kind !== 'repeat' && LASTING[act.kind])
        .map(({ act, weight }) => {
          const restarts = ['reset', 'emergencyStop', 'error'].includes(act.kind);
          const duration = restarts ? PRESS.short : repertoire.longHold;
          return {
            weight: weight / (rank + 1) ** 2,
            cost: REPEATS * (duration + (restarts ? time : seen.log.duration)) + seen.log.duration,
            make: () =>
              withAct({ ...seen, trial: restarts ? {} : nextParts }, { ...act, duration, times: REPEATS }, time),
          };
        }),
    );
}
