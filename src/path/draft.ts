// A block while its geometry is being worked on.
import type { Arc, Block, Command, Move, Vector } from '../nc/block.js';
import { ArcCurve } from './arc.js';
import type { Curve } from './curve.js';
import { Line, pathLength } from './line.js';
import { NEGLIGIBLE, zeros } from './vector.js';

/** A stretch of a block's path. */
export interface Piece {
  readonly curve: Curve;
  /** mm/s. */
  readonly feed: number;
}

/** Stages replace the pieces; the block stays as it was programmed. */
export interface Draft extends Block {
  /** End to end. Empty if nothing moves. */
  readonly pieces: readonly Piece[];
  /** Become `blockStart` and `blockEnd`. */
  readonly start: Vector;
  readonly end: Vector;
}

/** A draft whose block has a move. */
export interface MoveDraft extends Draft {
  readonly move: Move;
}

const NO_PIECES: readonly Piece[] = [];

/** The block with its programmed path. */
export function draftOf({ origin, functions, move, command }: Block): Draft {
  const pieces = move ? piecesOf(move.from, move.to, move.arc, move.feed) : NO_PIECES;
  return { origin, functions, move, command, pieces, start: move?.from ?? zeros(0), end: move?.to ?? zeros(0) };
}

/** A line or an arc as a single piece, or none if it has no length. */
export function piecesOf(from: Vector, to: Vector, arc: Arc | undefined, feed: number): readonly Piece[] {
  if (arc && Math.min(arc.radius, arc.endRadius) * arc.sweep > NEGLIGIBLE) {
    return [{ curve: new ArcCurve(from, to, arc), feed }];
  }
  return pathLength(from, to) > 0 ? [{ curve: new Line(from, to), feed }] : NO_PIECES;
}

/** Whether any axis moves in this block. */
export function moves(draft: Draft): draft is MoveDraft {
  return draft.pieces.length > 0;
}

const FLUSHING = new Set<Command['kind']>([
  'flush',
  'sync',
  'end',
  'abort',
  'home',
  'independent',
  'edgeBandingStart',
  'edgeBandingEnd',
]);

/** Whether everything before this command must go out without waiting for what follows it. */
export function flushes(command: Command | undefined): boolean {
  return command !== undefined && FLUSHING.has(command.kind);
}
