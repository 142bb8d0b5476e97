import type { IecType, IecValue } from '../hli/index.js';
import { refuse } from './arguments.js';

/** What a contact or an input can read: a tag, a member of the HLI such as `feedhold.request_r$`, or a `pin`. */
export interface Operand<T extends IecValue = IecValue> {
  readonly name: string;
  readonly type: IecType;
  readonly value: T;
}

/** What a coil can write: a tag, a `_w` or `_rw` member such as `feedhold.command_w$`, or an input `pin`. */
export interface Target<T extends IecValue = IecValue> extends Operand<T> {
  set(value: T): void;
}

export type Kind = 'boolean' | 'number' | 'string';

const KIND_NAMES = { boolean: 'a BOOL', number: 'a numeric', string: 'a STRING' };

export function isOperand(value: unknown): value is Operand {
  return typeof value === 'object' && value !== null && 'type' in value && 'value' in value;
}

/** The present value of an operand or a constant. */
export function valueOf<T extends IecValue>(source: T | Operand<T>): T {
  return typeof source === 'object' ? source.value : source;
}

export function checkOperand(operand: unknown, kind: Kind, what: string): void {
  if (isOperand(operand) && typeof operand.value === kind) return;
  refuse(what, `${KIND_NAMES[kind]} tag, a member with its $ (feedhold.state_r$) or a pin(block, 'Q')`, operand);
}

export function checkTarget(target: unknown, kind: Kind, what: string): void {
  checkOperand(target, kind, what);
  if (!('set' in (target as Operand))) refuse(what, 'a tag, a _w or _rw member or an input pin', target);
}

/** A name short enough for a rung: `feedhold.state_r`, with its area in front unless that is the first channel. */
export function labelOf(source: IecValue | Operand): string {
  if (typeof source === 'boolean') return source ? 'TRUE' : 'FALSE';
  if (typeof source !== 'object') return String(source);
  const [area, ...path] = source.name.split('.');
  if (!/^gp(Ch|Ax)\[\d+\]$/.test(area)) return source.name;
  return [...(area === 'gpCh[0]' ? [] : [area]), ...path.slice(-2)].join('.');
}
