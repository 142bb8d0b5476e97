import { DECODER } from '../../messages/decoder.js';
import type { Spline, Vector } from '../block.js';
import type { Context } from '../context.js';
import { fail } from '../fault.js';
import { setPath } from '../state/modal.js';
import type { SplineSettings } from '../state/path-settings.js';

function tangent(kind: SplineSettings['start'], vector: Vector | undefined, option: string): Spline['start'] {
  return kind === 'user' ? (vector ?? fail(DECODER.missingOption, { name: '#AKIMA TRANS with USER', option })) : kind;
}

/** G151, `#SPLINE ON`. */
export function startSpline({ state }: Context): void {
  if (state.path.spline) return;
  const { type, start, end, startVector, endVector } = state.path.nextSpline;
  setPath(state, {
    spline: {
      type,
      start: tangent(start, startVector, '#AKIMA STARTVECTOR'),
      end: tangent(end, endVector, '#AKIMA ENDVECTOR'),
    },
  });
}

/** G150, `#SPLINE OFF`. */
export function endSpline({ state }: Context): void {
  if (!state.path.spline) fail(DECODER.splineNotOn);
  setPath(state, { spline: undefined });
}
