// The value of a variable as TypeScript sees it.
import { fromCodePage, toCodePage } from '../../../hli/code-page.js';
import type { Type } from '../analysis/model.js';
import { isAggregate, isWhole, limitsOf } from '../analysis/type-rules.js';
import type { Memory } from './memory.js';
import { scalarOf, type Scalar } from './scalars.js';
import { elementOf, membersOf, type Located } from './variables.js';

/**
 * BOOL is a boolean, a string is text, and a type of 64 bits other than LREAL is a bigint. All else that is elementary is
 * a number: ms for TIME and TOD, seconds since 1970 for DATE and DT. An array is an array, and a structure an object.
 */
export type PlcValue =
  boolean | number | bigint | string | readonly PlcValue[] | { readonly [member: string]: PlcValue };

/** An access from outside has no place in the code. */
const NO_SITE = 0;

/** From outside, an address has all its eight bytes. */
function formOf(type: Type): Exclude<Scalar, 'Address'> {
  const scalar = scalarOf(type);
  return scalar === 'Address' ? 'BigUint64' : scalar;
}

export function readValue(memory: Memory, located: Located): PlcValue {
  const { type, address, bit } = located;
  if (type.kind === 'array')
    return Array.from({ length: type.count }, (_, i) => readValue(memory, elementOf(located, type, i)));
  if (isAggregate(type))
    return Object.fromEntries(membersOf(located).map((member) => [member.variable.name, readValue(memory, member)]));
  if (type.kind === 'string') {
    const text = memory.text(address, type.wide, NO_SITE).slice(0, type.length);
    return type.wide ? text : fromCodePage(text);
  }
  const at = memory.holds(address, type.size) ? address : memory.fetch(address, type.size, NO_SITE);
  const value = memory.view[`get${formOf(type)}`](at, true);
  return type.kind === 'bool' ? (Number(value) & (bit === undefined ? 0xff : 1 << bit)) !== 0 : value;
}

/** Writes all of a value or none of it. A structure takes some of its members, and an array its first elements. */
export function writeValue(memory: Memory, located: Located, value: unknown): void {
  for (const write of writesFor(memory, located, value)) write();
}

function writesFor(memory: Memory, located: Located, value: unknown): (() => void)[] {
  const { type, address, bit, path, variable } = located;
  const refuse = (expected: string): never => {
    const shown =
      typeof value === 'string'
        ? JSON.stringify(value.slice(0, 40))
        : typeof value === 'object' && value !== null
          ? `this ${Array.isArray(value) ? 'array' : 'object'}`
          : String(value);
    throw new RangeError(`${path} is ${type.name} and cannot hold ${shown}: write ${expected}`);
  };
  if (variable.constant && variable.section !== 'inOut') throw new TypeError(`${path} is a constant`);
  if (type.kind === 'array') {
    if (!Array.isArray(value) || value.length > type.count) return refuse(`an array of up to ${type.count} values`);
    return value.flatMap((each, i) => writesFor(memory, elementOf(located, type, i), each));
  }
  if (isAggregate(type)) {
    const members = membersOf(located);
    const expected = `an object with some of ${members.map((member) => member.variable.name).join(', ')}`;
    if (typeof value !== 'object' || value === null) return refuse(expected);
    return Object.entries(value).flatMap(([name, each]) =>
      writesFor(
        memory,
        members.find((member) => member.variable.name.toUpperCase() === name.toUpperCase()) ?? refuse(expected),
        each,
      ),
    );
  }
  if (type.kind === 'string') {
    if (typeof value !== 'string' || value.length > type.length)
      return refuse(`text of up to ${type.length} characters`);
    return [() => memory.setText(address, type.wide ? value : toCodePage(value), type.wide, NO_SITE)];
  }
  if (type.kind === 'bool' && typeof value !== 'boolean') return refuse('true or false');
  if (bit !== undefined) return [() => memory.setBit(address, bit, value as boolean, NO_SITE)];
  const scalar = formOf(type);
  const number = type.kind === 'bool' ? Number(value) : numberFor(type, value, refuse);
  const view = new DataView(new ArrayBuffer(type.size));
  if (scalar === 'BigInt64' || scalar === 'BigUint64') view[`set${scalar}`](0, BigInt(number), true);
  else view[`set${scalar}`](0, Number(number), true);
  return [() => memory.write(address, new Uint8Array(view.buffer), NO_SITE)];
}

/** An enumeration also takes the name of a member. */
function numberFor(type: Type, value: unknown, refuse: (expected: string) => never): number | bigint {
  if (type.kind === 'real') return typeof value === 'number' ? value : refuse('a number');
  if (type.kind === 'enum' && typeof value === 'string')
    return (
      type.members.get(value.toUpperCase())?.value ??
      refuse(`a number, or one of ${[...type.members.values()].map(({ name }) => name).join(', ')}`)
    );
  const [low, high] =
    (type.kind === 'integer' && type.subrange) || limitsOf(isWhole(type) ? type : { bits: 64, signed: false });
  const whole = typeof value === 'bigint' ? value : Number.isInteger(value) ? BigInt(value as number) : undefined;
  return whole !== undefined && whole >= low && whole <= high ? whole : refuse(`a whole number from ${low} to ${high}`);
}
