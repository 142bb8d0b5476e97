// The two ways in which a line can stop short. Either way, what it has done so far is taken back.
import { DECODER } from '../messages/decoder.js';
import { diagnose, type Diagnostic, type Entry, type Values } from '../messages/message.js';
import type { DecoderWait } from './host.js';

/** An entry's values, which may be left out if it has none. */
export type ValuesOf<E extends Entry> = keyof Values<E> extends never ? [] : [Values<E>];

/** A line is rejected. Not an `Error`: it never leaves the decoder, and a syntax check may raise thousands. */
export class Fault {
  constructor(
    readonly diagnostic: Diagnostic,
    /** Not even a syntax check can go on. */
    readonly fatal = false,
  ) {}
}

/** A line cannot be decoded yet, and is tried again. For the kind `sync`, `text` names the cause. */
export class Suspension {
  constructor(readonly wait: DecoderWait) {}
}

/** Fills in an entry. Its place is added when it is reported. */
export function describe<E extends Entry>(entry: E, ...[values]: ValuesOf<E>): Diagnostic {
  return diagnose(entry, (values ?? {}) as Values<E>);
}

/** Rejects the line. */
export function fail<E extends Entry>(entry: E, ...values: ValuesOf<E>): never {
  throw new Fault(describe(entry, ...values));
}

/** Ends the run, even in a syntax check. */
export function failRun<E extends Entry>(entry: E, ...values: ValuesOf<E>): never {
  throw new Fault(describe(entry, ...values), true);
}

/** Far beyond any feed, speed, time or radius, yet small enough to keep every result finite. */
const HUGE = 1e10;

/** `value`, if it lies from `min` to `max`. */
export function within(what: string, value: number, min = -HUGE, max = HUGE): number {
  if (value >= min && value <= max) return value;
  return fail(DECODER.outOfRange, { what, value, range: `${min} to ${max}` });
}

/** `value`, if it is above 0. */
export function positive(what: string, value: number): number {
  return value > 0
    ? within(what, value, 1 / HUGE)
    : fail(DECODER.outOfRange, { what, value, range: 'a value above 0' });
}
