// From drafts to the interpolator's blocks: one for each piece.
import type { TechnoFunction } from '../nc/block.js';
import { type Draft, type MoveDraft, moves } from './draft.js';
import type { PreparedBlock, Segment } from './prepared.js';

const NO_FUNCTIONS: readonly TechnoFunction[] = [];

/** Appends the blocks of a draft to `out`. */
export function appendBlocks(draft: Draft, out: PreparedBlock[]): void {
  const { origin, functions, command, pieces } = draft;
  if (!moves(draft)) out.push({ origin, functions, segment: undefined, command });
  else if (pieces.length === 1) out.push({ origin, functions, segment: segmentOf(draft, 0), command });
  else {
    const segments = pieces.map((_, index) => segmentOf(draft, index));
    out.push(...spread({ origin, functions, segment: undefined, command }, segments));
  }
}

function segmentOf({ move, pieces, start, end }: MoveDraft, index: number): Segment {
  const { curve, feed } = pieces[index];
  const last = index === pieces.length - 1;
  return {
    move,
    curve,
    feed,
    endFeed: !last ? Infinity : move.corner?.kind === 'stop' ? 0 : (move.endFeed ?? Infinity),
    vectorLimit: move.mode.vectorLimit,
    blockStart: index === 0 ? start : undefined,
    blockEnd: last ? end : undefined,
  };
}

/** Lays a block's functions over two or more segments, so that each is output and awaited where it was before. */
export function spread(
  { origin, functions, awaited = NO_FUNCTIONS }: PreparedBlock,
  segments: readonly Segment[],
): PreparedBlock[] {
  const early = functions.filter(({ sync }) => sync.type.output !== 'after');
  const late = functions.filter(({ sync }) => sync.type.output === 'after');
  const open = [...awaited, ...early.filter(({ sync }) => sync.type.wait === 'after')];
  return segments.map((segment, index) => {
    if (index < segments.length - 1) {
      return { origin, functions: index === 0 ? early : NO_FUNCTIONS, segment, command: undefined };
    }
    return { origin, functions: late, ...(open.length > 0 && { awaited: open }), segment, command: undefined };
  });
}
