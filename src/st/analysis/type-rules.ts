// Questions about types: their families, their ranges, and which are the same.
import type { DirectAddress, VariableSyntax } from '../syntax/tree.js';
import { BIT, BIT_STRINGS, DINT, LINT, LREAL, REAL, SIGNED, UNSIGNED } from './elementary.js';
import type { Composite, IntegerType, PointerType, RealType, Routine, Type, Variable, WholeType } from './model.js';

export function isComposite(type: Type): type is Composite {
  const { kind } = type;
  return kind === 'block' || kind === 'struct' || kind === 'program' || kind === 'interface' || kind === 'union';
}

/** Counted in whole numbers: integers, enumerations and times. */
export function isWhole(type: Type): type is WholeType {
  return type.kind === 'integer' || type.kind === 'time' || type.kind === 'enum';
}

export function isPointer(type: Type): type is PointerType {
  return type.kind === 'pointer' || type.kind === 'reference';
}

/** Holds an address. */
export function isAddress(type: Type): boolean {
  return isPointer(type) || type.kind === 'interface';
}

/** Too large to be a value in the generated code, which passes its address instead. */
export function isAggregate(type: Type): boolean {
  return type.kind === 'array' || type.kind === 'openArray' || (isComposite(type) && type.kind !== 'interface');
}

/** An integer type itself, or the base type of an enumeration. */
export function integerOf(type: Type): IntegerType | undefined {
  return type.kind === 'integer' ? type : type.kind === 'enum' ? type.base : undefined;
}

export function isNumeric(type: Type): boolean {
  return type.kind === 'real' || integerOf(type) !== undefined;
}

export function isBit(type: Type): boolean {
  return type.name === BIT.name;
}

/** The address of a variable that is declared `AT %MW4`. One that is `AT %I*` has none. */
export function fixedAddress(syntax: VariableSyntax | undefined): DirectAddress | undefined {
  return syntax?.address?.numbers.length ? syntax.address : undefined;
}

export function limitsOf({ bits, signed }: Pick<WholeType, 'bits' | 'signed'>): [low: bigint, high: bigint] {
  const span = 1n << BigInt(bits);
  return signed ? [-span / 2n, span / 2n - 1n] : [0n, span - 1n];
}

const BY_SIZE = SIGNED.flatMap((type, i) => [type, UNSIGNED[i]]);

/** The value with the same low bits that the type can hold. */
export function wrap(value: bigint, { bits, signed }: Pick<WholeType, 'bits' | 'signed'>): bigint {
  return signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}

export function fits(value: bigint, type: WholeType): boolean {
  return wrap(value, type) === value;
}

/** TwinCAT lets a constant change its sign, as in `-1` for a WORD or `16#FFFF` for an INT. */
export function fitsEitherSign(value: bigint, { bits }: WholeType): boolean {
  return BigInt.asIntN(bits, value) === value || BigInt.asUintN(bits, value) === value;
}

/** The type of integer literals: the smallest that holds them. */
export function smallestFor(
  values: readonly bigint[],
  family: readonly IntegerType[] = BY_SIZE,
): IntegerType | undefined {
  return family.find((type) => values.every((value) => fits(value, type)));
}

/** The type that arithmetic on two numbers has. */
export function commonType(a: Type, b: Type): IntegerType | RealType {
  const [x, y] = [integerOf(a), integerOf(b)];
  if (!x || !y) return [a, b].some((type) => type.kind === 'real' && type.bits === 64) ? LREAL : REAL;
  if (x.bits !== y.bits) {
    const [narrow, wide] = x.bits < y.bits ? [x, y] : [y, x];
    return narrow.signed && wide.bits === 32 ? DINT : plain(wide);
  }
  // Below 64 bits the result keeps its mathematical value, so it may be negative.
  return plain(x.signed === y.signed || x.signed === (x.bits !== LINT.bits) ? x : y);
}

function plain(type: IntegerType): IntegerType {
  return type.subrange ? (type.signed ? SIGNED : UNSIGNED).find(({ bits }) => bits === type.bits)! : type;
}

/** Whether a variable of one type can be taken for one of the other, byte for byte. */
export function sameType(a: Type, b: Type): boolean {
  if (a === b || a.kind === 'faulty' || b.kind === 'faulty') return true;
  if (a.kind === 'array' && b.kind === 'array') {
    const lengths = (type: typeof a): string => type.bounds.map(([low, high]) => high - low).join();
    return lengths(a) === lengths(b) && sameType(a.element, b.element);
  }
  if (a.kind === 'openArray' && b.kind === 'openArray')
    return a.dimensions === b.dimensions && sameType(a.element, b.element);
  if (a.kind === 'string' && b.kind === 'string') return a.wide === b.wide && a.length === b.length;
  if (a.kind === 'time' && b.kind === 'time') return a.name === b.name;
  const [x, y] = [integerOf(a), integerOf(b)];
  if (x && y) return x.bits === y.bits && x.signed === y.signed;
  return a.kind === b.kind && ['bool', 'real', 'pointer', 'reference'].includes(a.kind) && a.size === b.size;
}

export function derivesFrom(type: Type, ancestor: Type): boolean {
  return isComposite(type) && isComposite(ancestor) && type.ancestors.includes(ancestor);
}

/** A type and what it extends, the furthest base first. */
export function lineageOf(type: Composite): Composite[] {
  return type.base ? [...lineageOf(type.base), type] : [type];
}

export function findVariable(type: Composite | undefined, key: string): Variable | undefined {
  return type && (type.variables.get(key) ?? findVariable(type.base, key));
}

export function findRoutine(type: Composite, selector: string): Routine | undefined {
  for (const { routines } of type.ancestors) if (routines.has(selector)) return routines.get(selector);
  return undefined;
}

/** What `ANY_NUM` and its kin take. */
export const GENERIC_TYPES: ReadonlyMap<string, (type: Type) => boolean> = new Map<string, (type: Type) => boolean>([
  ['ANY', () => true],
  ['ANY_NUM', isNumeric],
  ['ANY_REAL', (type) => type.kind === 'real'],
  ['ANY_INT', (type) => integerOf(type) !== undefined],
  ['ANY_BIT', (type) => type.kind === 'bool' || BIT_STRINGS.some(({ name }) => name === type.name)],
  ['ANY_STRING', (type) => type.kind === 'string'],
  ['ANY_DATE', (type) => type.kind === 'time' && type.sort !== 'duration'],
]);

/** `ANY_NUM` for a variable that is declared so. Its type is the descriptor `__SYSTEM.AnyType`. */
export function genericOf({ syntax }: Variable): string | undefined {
  const key = syntax?.type.kind === 'named' ? syntax.type.path[0].key : '';
  return GENERIC_TYPES.has(key) ? key : undefined;
}
