import type { Range } from './time-plot.js';

/** Keeps a range within the whole, at its length. Undefined if it covers the whole. */
export function confine([from, to]: Range, whole: Range, shortest: number): Range | undefined {
  const length = Math.max(to - from, shortest);
  if (length >= whole[1] - whole[0]) return undefined;
  const start = Math.max(whole[0], Math.min((from + to - length) / 2, whole[1] - length));
  return [start, start + length];
}

/** A range `factor` times as long, in which `pivot` stays where it is. */
export function scaled([from, to]: Range, factor: number, pivot: number): Range {
  return [pivot - (pivot - from) * factor, pivot + (to - pivot) * factor];
}

/** The range itself if it holds `time`, or one of the same length that does. */
export function following(range: Range, time: number): Range {
  const [from, to] = range;
  if (time >= from && time <= to) return range;
  return [time - 0.3 * (to - from), time + 0.7 * (to - from)];
}
