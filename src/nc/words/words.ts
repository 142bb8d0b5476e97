// A block as it is written, with its expressions evaluated but nothing yet applied.
import type { Entry } from '../../messages/message.js';
import type { Corner } from '../block.js';
import type { Context } from '../context.js';
import type { Coordinates } from '../state/coordinates.js';
import type { FunctionKind } from '../state/function-table.js';
import type { Value } from '../variables/types.js';

/** G functions that exclude each other in a block. */
export interface Group {
  readonly clash: Entry<
    '{first} and {second} exclude each other in one block',
    'Remove one, or give each a block of its own.'
  >;
}

/** What a G function does to the state or to its own block. */
export type GAction = (ctx: Context, words: Words, word: GWord) => void;

/** A row of the table of G functions. */
export interface GFunction {
  readonly group?: Group;
  /** What may follow the number: a value, a value only after `=`, a dwell time, or a bracketed list. */
  readonly argument?: 'value' | 'assigned' | 'dwell' | 'list';
  /** Runs first, in the order of the block. */
  readonly apply?: GAction;
  /** Runs after all `apply`, so it sees the block's plane. False drops the block, as the path will fail before it. */
  readonly confirm?: (ctx: Context, words: Words, word: GWord) => boolean | void;
  /** Runs after those, and takes the axis words for itself: the block has no ordinary move. */
  readonly consume?: GAction;
}

/** A G function in a block. */
export interface GWord {
  readonly number: number;
  readonly definition: GFunction;
  readonly value: number | undefined;
  readonly list: readonly (Value | undefined)[] | undefined;
}

/** An axis and its value, in programmed units. */
export interface AxisWord {
  /** Channel axis. */
  readonly axis: number;
  readonly value: number;
  /** On a modulo axis, the first sign of `value` is a direction; 0 without one. */
  readonly direction: number;
  /** Set if G90 and G91 may be mixed in a block. */
  readonly incremental: boolean | undefined;
}

/** An M or H word. */
export interface FunctionWord {
  readonly kind: FunctionKind;
  readonly number: number;
  readonly value: number | undefined;
  /** The channel axis in `X[M7]`. */
  readonly axis?: number;
  /** The spindle in `S[M7]`. */
  readonly spindle?: number;
}

/** A speed or a position for a spindle. */
export interface SpindleWord {
  readonly spindle: number;
  readonly kind: 'rpm' | 'position';
  readonly value: number;
}

/** `X[INDP_SYN ...]`. */
export interface IndependentWord {
  readonly axis: number;
  readonly waits: boolean;
  readonly gNumbers: readonly number[];
  readonly position: number | undefined;
  readonly withOffsets: boolean;
  readonly feed: number | undefined;
  readonly time: number | undefined;
  readonly feedPercent: number | undefined;
  readonly functions: readonly FunctionWord[];
}

/** A chamfer or a rounding. */
export type Insert = Pick<Extract<Corner, { size: number }>, 'kind' | 'size'>;

/** The words of one block. */
export class Words {
  /** `readPlainWords` has read all of them. */
  plain = false;
  readonly g: GWord[] = [];
  axes: AxisWord[] = [];
  functions: FunctionWord[] = [];
  spindles: SpindleWord[] = [];
  readonly independent: IndependentWord[] = [];
  /** I, J and K. */
  centre: (number | undefined)[] | undefined = undefined;
  R: number | undefined = undefined;
  F: number | undefined = undefined;
  E: number | undefined = undefined;
  T: number | undefined = undefined;
  D: number | undefined = undefined;
  /** P and Q are words in the ISO dialect only. Whatever uses one clears it. */
  P: number | undefined = undefined;
  Q: number | undefined = undefined;
  insert: Insert | undefined = undefined;
  /** `#FRC`. */
  insertFeed: number | undefined = undefined;
  /** Gives the coordinates for this block alone: `#SUPPRESS OFFSETS`, or G53 in the ISO dialect. */
  suppress: ((coordinates: Coordinates) => Coordinates) | undefined = undefined;
  /** `L`, `LL`, or a G function that calls a subprogram. */
  call: (() => void) | undefined = undefined;
  /** The label of a `$GOTO`. */
  jump: string | undefined = undefined;

  // Set by G functions that act on their own block only.
  corner: 'stop' | 'blend' | undefined = undefined;
  fixedOverride = false;
  cycle: (() => void) | undefined = undefined;

  /** Whether the block has this G function. */
  has(number: number): boolean {
    for (let i = 0; i < this.g.length; i++) if (this.g[i].number === number) return true;
    return false;
  }
}

/** `G01`, `G100`, `G90.1`. */
export function gName(number: number): string {
  return `G${number >= 0 && number < 10 ? '0' : ''}${number}`;
}
