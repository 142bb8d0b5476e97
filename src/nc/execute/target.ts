import type { Range } from '../../lists/model/config.js';
import { DECODER } from '../../messages/decoder.js';
import type { Vector } from '../block.js';
import type { Context } from '../context.js';
import { fail } from '../fault.js';
import { LIMITS } from '../limits.js';
import { type ProgramFrame, radiusShare } from '../state/coordinates.js';
import { NOISE } from '../state/positions.js';
import type { AxisWord } from '../words/words.js';

/** The machine position that axis words lead to from `from`. Along the frame's other axes nothing moves. */
export function targetOf(ctx: Context, words: readonly AxisWord[], frame: ProgramFrame, from: Vector): number[] {
  const to = from.slice();
  const { rotation, base, factors } = frame;
  for (let k = 0; k < words.length; k++) {
    const word = words[k];
    const { axis } = word;
    const { modulo } = ctx.axes[axis];
    const incremental = word.incremental ?? ctx.state.incremental;
    const share = radiusShare(ctx.state.coordinates, axis, incremental ? 'incremental' : 'absolute');
    const value = word.value * ctx.unitOf(axis) * factors[axis] * share;
    let step = value;
    if (!incremental) {
      const present = frame.local(from, axis);
      step = modulo ? moduloStep(modulo, present, value, word.direction, Math.sign(factors[axis])) : value - present;
    }
    if (Math.abs(step) < NOISE) continue;
    if (rotation && axis < 3) for (let i = 0; i < 3 && i < to.length; i++) to[i] += rotation[i * 3 + axis] * step;
    else to[axis] = incremental || modulo ? from[axis] + step : base[axis] + value;
  }
  for (let axis = 0; axis < to.length; axis++)
    if (!(Math.abs(to[axis]) <= LIMITS.coordinate)) checkFar(ctx, axis, from, to);
  return to;
}

/** A modulo axis counts on without bound, so only its step is limited. */
function checkFar(ctx: Context, axis: number, from: Vector, to: Vector): void {
  const { name, modulo } = ctx.axes[axis];
  if (modulo && Math.abs(to[axis] - from[axis]) <= LIMITS.coordinate) return;
  fail(DECODER.coordinateRange, { axis: name, value: to[axis], limit: LIMITS.coordinate });
}

/** The way to an absolute position on a modulo axis: in the direction of the first sign, or else the shorter one. */
export function moduloStep({ min, max }: Range, present: number, value: number, direction: number, mirror = 1): number {
  const period = max - min;
  const forward = ((((direction || 1) * value - present) % period) + period) % period;
  if (forward < NOISE || period - forward < NOISE) return 0;
  return (direction ? direction * mirror > 0 : forward <= period / 2) ? forward : forward - period;
}
