// Some faults need two things in the same scan: the end of a timer and the next job, or the jobs of two channels.
//
//   timer   |------------------- A                     A run with a long hold shows A, which the hold does not move,
//   hold       [=======================]               and B, which it does. The same hold, shorter by B - A, makes
//   path    ---'                       '------ B       them meet. The end of the hold is such a B too.
//
// Others need only that the timer ends during the hold, or somewhere between the next jobs. The pause before a restart
// is varied like a hold.
import { rounded } from '../../trace/text/text.js';
import type { Moment } from '../run/run-log.js';
import type { Trial } from '../trial/trial.js';
import { WAITS } from './agenda.js';
import { nameOf, type Candidate, type Seen } from './aim.js';

/** How far a length is swept around the one that should make them meet, in PLC scans. */
const SWEEP = [
  { scans: 0, weight: 1 },
  { scans: -1, weight: 0.9 },
  { scans: 1, weight: 0.9 },
  { scans: -2, weight: 0.4 },
  { scans: 2, weight: 0.4 },
  { scans: -3, weight: 0.1 },
  { scans: 3, weight: 0.1 },
];
/** How many of the jobs after a hold are brought to each moment. */
const NEXT_JOBS = 2;
/** How likely each kind of meeting is to go wrong. */
const WEIGHTS = { timer: 3, otherChannel: 2, signal: 1, job: 3, release: 1, between: 6, outlasting: 30 };
/** How long a hold goes on after the timer that it is to outlast, in ms. */
const BEYOND_TIMER = 1000;

/**
 * The trial with other lengths of its last disturbance, for each pair of moments that has not been brought together yet.
 * `met` holds those pairs, and gets the new ones.
 */
export function meetingsIn({ trial, log }: Seen, met: Set<string>): Candidate[] {
  const { disturbances = [] } = trial;
  const last = disturbances.at(-1);
  const span = log.spans[disturbances.length - 1];
  if (last?.duration === undefined || !span || last.percent || last.times) return [];
  const { kind, name = '', channel = 0, duration } = last;
  const jobs = log.moments.filter((each) => each.kind === 'path' && each.channel === channel && each.time >= span.to);
  const moved = [
    { name: 'release', time: span.to, weight: WEIGHTS.release },
    ...jobs.slice(0, NEXT_JOBS).map((job, i) => ({ name: nameOf(job), time: job.time, weight: WEIGHTS.job / (i + 1) })),
  ];
  const weightOf = (moment: Moment): number => {
    if (moment.time <= span.from + log.scan) return 0;
    if (moment.since !== undefined) return moment.since < span.to ? WEIGHTS.timer : 0;
    if (moment.time >= span.to) return 0;
    return moment.kind === 'signal' ? WEIGHTS.signal : moment.channel === channel ? 0 : WEIGHTS.otherChannel;
  };
  const weights = new Map<number, number>();
  const add = (ms: number, weight: number): void => {
    if (ms >= 0 && ms <= WAITS.minutes) weights.set(ms, Math.max(weights.get(ms) ?? 0, weight));
  };
  const isNew = (fixed: Moment, other: string): boolean =>
    met.size < met.add(`${kind} ${name} ${channel} ${nameOf(fixed)} ${other}`).size;
  for (const fixed of log.moments.filter(weightOf)) {
    if (fixed.time > span.to + BEYOND_TIMER && isNew(fixed, 'outlasting'))
      add(Math.ceil(duration + fixed.time - span.to) + BEYOND_TIMER, WEIGHTS.outlasting);
    for (let i = 1; i < moved.length && fixed.kind === 'timer'; i++) {
      const length = Math.round(duration + fixed.time - (moved[i - 1].time + moved[i].time) / 2);
      if (length >= 0 && isNew(fixed, `before ${moved[i].name}`)) add(length, WEIGHTS.between);
    }
    for (const other of moved) {
      const length = duration + fixed.time - other.time;
      if (length < 0 || !isNew(fixed, other.name)) continue;
      for (const { scans, weight } of SWEEP)
        add(rounded(length + scans * log.scan, 6), weight * weightOf(fixed) * other.weight);
    }
  }
  return Array.from(weights, ([ms, weight]) => ({
    // The cube keeps the many unlikely meetings from crowding out the few likely ones.
    weight: weight ** 3 / Math.max(1, ms / WAITS.seconds),
    cost: log.duration + ms - duration,
    make: (): Trial => ({
      ...trial,
      disturbances: disturbances.with(-1, { ...last, duration: ms }),
      ...(trial.horizon !== undefined && { horizon: trial.horizon + Math.ceil(ms - duration) }),
    }),
  }));
}
