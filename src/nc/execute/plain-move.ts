// Most lines of CAM output are one move and nothing else. They skip the steps of `executeWords` that have nothing to do.
import type { Context } from '../context.js';
import { Words } from '../words/words.js';
import { setFeed } from './feed.js';
import { moveOf } from './motion.js';
import { checkDiameter } from './turning.js';

/** Nothing keeps the words of a plain move, so the next line gets them, emptied. That saves the collector a third of its work. */
let spare: Words | undefined;

export function emptyWords(): Words {
  const words = spare ?? new Words();
  spare = undefined;
  return words;
}

/** Plain words only, with no G function but one of G00 to G03, and no cycle to call after it. */
export function isPlainMove({ level }: Context, { plain, g }: Words): boolean {
  return plain && (g.length === 0 || (g.length === 1 && g[0].number <= 3)) && !level.modalCycle;
}

export function executePlainMove(ctx: Context, words: Words): void {
  const motion = words.g.pop();
  motion?.definition.apply!(ctx, words, motion);
  if (words.F !== undefined) setFeed(ctx, words.F);
  checkDiameter(ctx);
  const move = moveOf(ctx, words, ctx.state.position);
  if (move) {
    ctx.emit(move);
    ctx.unmatchedBlend = undefined;
  }
  // `length = 0` would give up the array's storage too.
  while (words.axes.length > 0) words.axes.pop();
  words.centre = words.F = undefined;
  spare = words;
}
