// Scenarios are loaded without a type check, so what the types promise is checked again when a block is made.
import type { Clock, Plc } from './plc.js';

/** A wrong value as a message shows it. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return `'${value}'`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if ('name' in value && 'type' in value) return `the ${String(value.type)} ${String(value.name)}`;
  return Array.isArray(value) ? 'an array' : 'an object';
}

/** Throws "`what` must be `expected`, not `given`". */
export function refuse(what: string, expected: string, given: unknown): never {
  throw new TypeError(`${what} must be ${expected}, not ${shown(given)}`);
}

/** Refuses a misspelt key, which would otherwise be ignored. `what` is such as 'An input of TON'. */
export function checkKeys(given: object, known: readonly string[], what: string): void {
  if (typeof given !== 'object' || given === null) refuse(what, `a key of an object: ${known.join(', ')}`, given);
  for (const key in given) if (!known.includes(key)) refuse(what, `one of ${known.join(', ')}`, key);
}

export function checkClock(clock: Clock, user: string): void {
  if (!('time' in Object(clock))) refuse(`The first argument of ${user}`, 'the sim', clock);
}

export function checkPlc(plc: Plc, user: string): void {
  if (typeof plc?.task !== 'function') refuse(`The first argument of ${user}`, 'the sim', plc);
}
