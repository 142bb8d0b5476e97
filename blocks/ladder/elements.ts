// What a rung is written with. Elements are plain descriptions without state, so one may stand in several rungs.
import type { IecValue } from '../../hli/index.js';
import { checkKeys, refuse } from '../arguments.js';
import type { FunctionBlock } from '../iec/block.js';
import { pinsOf, type InputsOf } from '../iec/pin.js';
import { checkOperand, checkTarget, isOperand, valueOf, type Kind, type Operand, type Target } from '../operand.js';

export type ContactKind = 'contact' | 'notContact' | 'rising' | 'falling';
export type CoilKind = 'coil' | 'notCoil' | 'set' | 'reset';
export type TimerKind = 'TON' | 'TOF' | 'TP';

export const COMPARISONS = {
  '=': (a: number, b: number): boolean => a === b,
  '<>': (a: number, b: number): boolean => a !== b,
  '<': (a: number, b: number): boolean => a < b,
  '<=': (a: number, b: number): boolean => a <= b,
  '>': (a: number, b: number): boolean => a > b,
  '>=': (a: number, b: number): boolean => a >= b,
};

type Comparison = keyof typeof COMPARISONS;
type Numeric = number | Operand<number>;

/** A part of a rung. Power enters it on the left, and may leave it on the right. */
export type LadderElement =
  | { readonly kind: ContactKind; readonly operand: Operand<boolean> }
  | { readonly kind: CoilKind; readonly target: Target<boolean> }
  | { readonly kind: 'compare'; readonly left: Numeric; readonly comparison: Comparison; readonly right: Numeric }
  | { readonly kind: 'move'; readonly source: IecValue | Operand; readonly target: Target }
  | { readonly kind: 'timer'; readonly timer: TimerKind; readonly time: Numeric }
  | { readonly kind: 'call'; readonly block: FunctionBlock; readonly inputs: Record<string, IecValue | Operand> }
  | { readonly kind: 'series'; readonly elements: readonly LadderElement[] }
  | { readonly kind: 'parallel'; readonly branches: readonly LadderElement[] };

/** A titled line of a ladder. */
export interface Rung {
  readonly title: string;
  readonly elements: readonly LadderElement[];
}

function checkElements(elements: readonly LadderElement[], what: string): readonly LadderElement[] {
  if (elements.length === 0) throw new TypeError(`${what} is empty: give it a contact or a coil`);
  for (const element of elements) {
    if (typeof element?.kind !== 'string') refuse(`${what}: each part`, 'a contact, coil, timer or call', element);
  }
  return elements;
}

function contactOf(kind: ContactKind, operand: Operand<boolean>): LadderElement {
  checkOperand(operand, 'boolean', `The operand of ${kind}()`);
  return { kind, operand };
}

function coilOf(kind: CoilKind, target: Target<boolean>): LadderElement {
  checkTarget(target, 'boolean', `The operand of ${kind}()`);
  return { kind, target };
}

/** A rung: its elements in series, from the left rail. */
export function rung(title: string, ...elements: LadderElement[]): Rung {
  if (typeof title !== 'string') refuse('The first argument of rung', 'its title', title);
  return { title, elements: checkElements(elements, `The rung '${title}'`) };
}

/** `┤ ├` A normally open contact: passes power while the operand is TRUE. */
export function contact(operand: Operand<boolean>): LadderElement {
  return contactOf('contact', operand);
}

/** `┤/├` A normally closed contact: passes power while the operand is FALSE. */
export function notContact(operand: Operand<boolean>): LadderElement {
  return contactOf('notContact', operand);
}

/** `┤P├` Passes power in the scan in which the operand has become TRUE, or is TRUE in the first. */
export function rising(operand: Operand<boolean>): LadderElement {
  return contactOf('rising', operand);
}

/** `┤N├` Passes power in the scan in which the operand has become FALSE. */
export function falling(operand: Operand<boolean>): LadderElement {
  return contactOf('falling', operand);
}

/** Passes power while the comparison of two numbers holds. */
export function compare(left: Numeric, comparison: Comparison, right: Numeric): LadderElement {
  for (const side of [left, right]) if (!Number.isFinite(side)) checkOperand(side, 'number', 'A side of compare()');
  if (!isOperand(left) && !isOperand(right)) checkOperand(left, 'number', 'One side of compare()');
  if (!Object.hasOwn(COMPARISONS, comparison))
    refuse('A comparison', `one of ${Object.keys(COMPARISONS).join(' ')}`, comparison);
  return { kind: 'compare', left, comparison, right };
}

/** `( )` Writes the power that reaches it, in every scan. Like every coil it passes that power on. */
export function coil(target: Target<boolean>): LadderElement {
  return coilOf('coil', target);
}

/** `(/)` Writes the opposite of the power that reaches it. */
export function notCoil(target: Target<boolean>): LadderElement {
  return coilOf('notCoil', target);
}

/** `(S)` Writes TRUE while it has power. */
export function set(target: Target<boolean>): LadderElement {
  return coilOf('set', target);
}

/** `(R)` Writes FALSE while it has power. */
export function reset(target: Target<boolean>): LadderElement {
  return coilOf('reset', target);
}

/** Copies a constant or an operand to the target while it has power, and passes the power on. */
export function move<T extends IecValue>(source: NoInfer<T | Operand<T>>, target: Target<T>): LadderElement {
  const kind = (isOperand(target) ? typeof target.value : 'number') as Kind;
  checkTarget(target, kind, 'The target of move()');
  if (typeof source !== kind) checkOperand(source, kind, `What is moved to ${target.name}`);
  return { kind: 'move', source, target };
}

/** Calls a block in every scan. Power enters at its first input and leaves at its first output; `inputs` feeds the others. */
export function call<B extends FunctionBlock>(block: B, inputs?: InputsOf<B>): LadderElement {
  const pins = pinsOf(block, 'The first argument of call');
  const [power, ...others] = block.type.inputs;
  for (const name of [power, block.type.outputs[0]]) {
    if (pins.get(name)?.type !== 'BOOL') refuse(`In a rung, the first input and output of ${block.name}`, 'BOOL', name);
  }
  const given: Record<string, IecValue | Operand> = { ...inputs };
  checkKeys(given, others, `The rung feeds ${block.name}.${power}, so an input in call()`);
  for (const [name, source] of Object.entries(given)) {
    const isBool = pins.get(name)!.type === 'BOOL';
    if (isBool !== (typeof valueOf(source) === 'boolean'))
      refuse(`${block.name}.${name}`, isBool ? 'BOOL' : 'numeric', source);
  }
  return { kind: 'call', block, inputs: given };
}

/** Elements one after the other: a branch of `parallel`, or a condition that several rungs share. */
export function series(...elements: LadderElement[]): LadderElement {
  return { kind: 'series', elements: checkElements(elements, 'series()') };
}

/** Branches side by side. All get the same power and all run, top to bottom; power leaves if it passes any. */
export function parallel(...branches: LadderElement[]): LadderElement {
  return { kind: 'parallel', branches: checkElements(branches, 'parallel()') };
}
