import type { Need } from '../../../blocks/monitor.js';
import { labelOf, type Operand } from '../../../blocks/operand.js';
import type { IecValue } from '../../../hli/iec.js';
import type { Place } from '../../messages/message.js';

/** Where a rung stands. */
export interface RungPlace {
  /**
   * The index of its ladder in `Simulation.programs`; -1 if no task is that ladder.
   * @internal
   */
  readonly ladder: number;
  /** Its position in the ladder, from 0. */
  readonly index: number;
  readonly title: string;
  /**
   * The way to the element that is meant: its index in the rung, then for each parallel a branch and an index in it.
   * @internal
   */
  readonly element?: readonly number[];
}

/** A step on the way from what the CNC waits for to its reason in the PLC. */
export interface Cause {
  readonly text: string;
  /** What to do about it, where that is certain. */
  readonly hint?: string;
  /** The names of the tags, members and ST variables that it speaks of. */
  readonly signals: readonly string[];
  readonly rung?: RungPlace;
  /** The line of Structured Text. */
  readonly place?: Place;
}

/** A cause, and what it needs in turn. */
export interface Step extends Cause {
  readonly needs: readonly Need[];
}

/** `TRUE`, `12.5` or `'text'`. */
export function showValue(value: IecValue | bigint): string {
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value === 'string') return `'${value.replace(/\p{Cc}/gu, ' ')}'`;
  return String(typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(7)) : value);
}

/** `chuck.extend is TRUE`. */
export function stateOf(operand: Operand): string {
  return `${labelOf(operand)} is ${showValue(operand.value)}`;
}

/** A sentence, continued by its causes. */
export function withCauses(text: string, causes: readonly Cause[]): string {
  return [text, ...causes.map((cause) => cause.text)].join('; ');
}
