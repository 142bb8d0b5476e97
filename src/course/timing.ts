import type { Vary } from './bench.js';

/** How the PLC and the plant are timed in one run. */
export interface Timing {
  /** ms. */
  readonly plcCycle: number;
  /** ms. */
  readonly plcPhase: number;
  /** Where the first value that the plant varies lies in its range, from 0 to 1. */
  readonly start: number;
  /** How far each further value moves on, round the range. */
  readonly stride: number;
}

/** The stride that spreads any number of values most evenly. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * A table, not a random search: an answer gets the same verdict every time, and the corners are always among the runs.
 * The plain case comes first, so that a plain mistake is shown without distraction.
 */
export const TIMINGS: readonly Timing[] = [
  { plcCycle: 1, plcPhase: 0, start: 0.5, stride: 0 },
  { plcCycle: 1, plcPhase: 0, start: 1, stride: 0 },
  { plcCycle: 1, plcPhase: 0, start: 0, stride: 0 },
  { plcCycle: 2, plcPhase: 1, start: 0.05, stride: GOLDEN },
  { plcCycle: 4, plcPhase: 3, start: 0.95, stride: GOLDEN },
  { plcCycle: 7, plcPhase: 2, start: 0.3, stride: 1 - GOLDEN },
  { plcCycle: 10, plcPhase: 0, start: 0.75, stride: 1 - GOLDEN },
  { plcCycle: 20, plcPhase: 13, start: 0, stride: 0 },
  { plcCycle: 20, plcPhase: 6, start: 1, stride: 0 },
];

/** Draws the plant's values, as whole numbers, and adds each to `drawn` in words. */
export function varyBy({ start, stride }: Timing, drawn: string[]): Vary {
  let count = 0;
  return (what, [min, max], unit = 'ms') => {
    const fraction = stride === 0 ? start : (start + count++ * stride) % 1;
    const value = Math.round(min + (max - min) * fraction);
    drawn.push(`${what} ${value} ${unit}`);
    return value;
  };
}
