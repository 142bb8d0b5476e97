import type { Vector } from '../block.js';

/** Less than this is rounding noise, in mm. */
export const NOISE = 1e-9;

/** A copy that the engine stores as plain doubles. So are all copies of it then, and a move boxes no coordinate. */
export function vectorOf(values: ArrayLike<number>): Vector {
  return Array.from(Float64Array.from(values));
}

/** Whether two positions differ. */
export function differ(a: Vector, b: Vector): boolean {
  for (let i = 0; i < a.length; i++) if (Math.abs(a[i] - b[i]) >= NOISE) return true;
  return false;
}
