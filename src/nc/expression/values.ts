import { DECODER } from '../../messages/decoder.js';
import { fail } from '../fault.js';
import { LIMITS, MAX_UNS32 } from '../limits.js';
import type { Value } from '../variables/types.js';

/** Rejects a string. */
export function asNumber(value: Value): number {
  return typeof value === 'number' ? value : fail(DECODER.numberExpected, { value });
}

/** Rejects a number. */
export function asString(value: Value): string {
  return typeof value === 'string' ? value : fail(DECODER.stringExpected, { value });
}

/** The operand of a bit operation, an unsigned 32-bit integer. */
export function asBits(value: Value): number {
  const number = asNumber(value);
  return number >= 0 && number <= MAX_UNS32 ? Math.trunc(number) : fail(DECODER.bitOperand, { value });
}

/** Rejects a result that cannot be stored. `what` has produced it. */
export function checked(what: string, result: Value): Value {
  if (typeof result === 'number') return Number.isFinite(result) ? result : fail(DECODER.notFinite, { what });
  return result.length <= LIMITS.stringLength ? result : fail(DECODER.stringTooLong, { limit: LIMITS.stringLength });
}
