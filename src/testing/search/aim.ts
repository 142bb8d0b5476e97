// Placing a disturbance at a moment of a run that has been seen.
import { rounded } from '../../trace/text/text.js';
import type { RunLog, Moment } from '../run/run-log.js';
import { disturbedFor, restartsOf, type Act, type Trial } from '../trial/trial.js';
import { ORDINARY_RUN } from './baseline.js';

/**
 * How many PLC scans from a moment a key is pressed. One that is pressed a scan before a change is seen in the very scan
 * of the change. One that goes through `mode_and_state` and a handshake takes up to two scans more.
 */
export const OFFSETS = [
  { scans: -3, weight: 0.3 },
  { scans: -2, weight: 0.6 },
  { scans: -1, weight: 1 },
  { scans: 0, weight: 1 },
  { scans: 1, weight: 0.4 },
] as const;

/** How long a run that is cut off goes on after its last disturbance, in ms. */
const AFTERMATH = 3000;

/** A trial, with the log of its run. */
export interface Seen {
  readonly trial: Trial;
  readonly log: RunLog;
}

/** A trial that is only made if its turn comes. */
export interface Candidate {
  /** How soon its turn should come. */
  readonly weight: number;
  /** The virtual ms that it will take, roughly. */
  readonly cost: number;
  make(): Trial;
}

/** A time at which something has changed, and how long nothing did afterwards, in ms. */
export interface Spot {
  readonly time: number;
  readonly calm: number;
  /** Something has changed here that had not before. */
  readonly first: boolean;
}

export function nameOf({ source, value }: Moment): string {
  return `${source}=${value}`;
}

/** The times of a log's moments, each once, up to the end of its program. */
export function spotsOf({ moments, duration }: RunLog): Spot[] {
  const known = new Set<string>();
  const firstAt = new Map<number, boolean>();
  for (const moment of moments.filter(({ time }) => time <= duration)) {
    firstAt.set(moment.time, firstAt.get(moment.time) || !known.has(nameOf(moment)));
    known.add(nameOf(moment));
  }
  const times = [...firstAt.keys()];
  return times.map((time, i) => ({ time, calm: (times[i + 1] ?? duration) - time, first: firstAt.get(time)! }));
}

/**
 * The trial with one more disturbance at a time of its run. That is counted from the last job before it, so it stays
 * in its place if the timing or the logic changes. Before the first start, it comes at that start.
 */
export function withAct({ trial, log }: Seen, act: Act, time: number): Trial {
  const cues = log.cues.filter(({ channel }) => channel === (act.channel ?? 0));
  const cue = cues.findLast((each) => each.time <= time) ?? { on: 'started', nth: 1, time };
  const disturbance = { ...act, on: cue.on, nth: cue.nth, after: rounded(time - cue.time, 6) };
  return { ...trial, disturbances: [...(trial.disturbances ?? []), disturbance] };
}

/** Whether a run is made to its end. A long one is cut off soon after the new disturbance, unless that takes as long. */
function isWhole({ trial, log }: Seen, { duration = 0 }: Act): boolean {
  return trial.horizon === undefined && log.duration <= ORDINARY_RUN + disturbedFor(trial) + duration;
}

/** How long a run takes that adds `act` at `time` to one that has been seen. After a restart it gets as far again. */
function costOf(seen: Seen, act: Act, time: number): number {
  const { duration } = seen.log;
  const added: Trial = { disturbances: [{ ...act, on: 'started', nth: 1, after: 0 }] };
  const base = isWhole(seen, act) ? duration : Math.min(duration, time + AFTERMATH + disturbedFor(seen.trial));
  return base + disturbedFor(added) + (restartsOf(added) > 0 ? time : 0);
}

/** `withAct`, with a horizon if the run is too long to be made to its end. */
export function aimed(seen: Seen, act: Act, time: number): Trial {
  const trial = withAct(seen, act, time);
  return isWhole(seen, act) ? trial : { ...trial, horizon: Math.ceil(costOf(seen, act, time) + AFTERMATH) };
}

export function candidate(seen: Seen, act: Act, time: number, weight: number): Candidate {
  return { weight, cost: costOf(seen, act, time), make: () => aimed(seen, act, time) };
}
