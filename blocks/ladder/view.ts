// A running ladder as plain data, for drawing. Each scan updates it in place; `structuredClone` takes a still.
import type { CoilKind, ContactKind } from './elements.js';

/** A pin of a block in a rung. */
export interface PinView {
  readonly name: string;
  /** What feeds an input, such as `T#300ms` or a tag's name; otherwise empty. */
  readonly source: string;
  /** Times are ms. */
  value: boolean | number;
}

interface Flow {
  /** Power reached its left side in the last scan. */
  powerIn: boolean;
  /** Power left its right side. */
  powerOut: boolean;
}

/** A contact, a coil, a comparison or a move. */
export interface SymbolView extends Flow {
  readonly kind: ContactKind | CoilKind | 'compare' | 'move';
  /** The operand's short name, or a text such as `tool = 3` or `speed := 500`. */
  readonly label: string;
  /** A contact or comparison is closed; a coil's operand is TRUE; a move has copied. */
  on: boolean;
}

/** A timer or another block. Power enters at its first input and leaves at its first output. */
export interface BlockView extends Flow {
  readonly kind: 'block';
  /** Such as `TON`. */
  readonly type: string;
  /** The instance's name; empty if it has none. */
  readonly label: string;
  readonly inputs: readonly PinView[];
  readonly outputs: readonly PinView[];
}

/** Branches side by side, each a series of elements. */
export interface ParallelView extends Flow {
  readonly kind: 'parallel';
  readonly branches: readonly (readonly ElementView[])[];
}

/** A part of a running rung. */
export type ElementView = SymbolView | BlockView | ParallelView;

/** A running rung: its elements in series. */
export interface RungView {
  readonly title: string;
  readonly elements: readonly ElementView[];
}
