// The elementary types on an x64 target, and the types that are made from others.
import { DURATION_UNITS } from '../syntax/literals.js';
import type {
  ArrayType,
  BoolType,
  IntegerType,
  NoType,
  OpenArrayType,
  PointerType,
  RealType,
  StringType,
  TimeType,
  Type,
} from './model.js';

export const POINTER_SIZE = 8;
export const DEFAULT_STRING_LENGTH = 80;

const sized = (name: string, size: number): Pick<Type, 'name' | 'size' | 'alignment'> => ({
  name,
  size,
  alignment: size || 1,
});
const integer = (name: string, bits: number, signed: boolean): IntegerType => ({
  kind: 'integer',
  ...sized(name, bits / 8),
  bits,
  signed,
});
const real = (name: string, bits: number): RealType => ({ kind: 'real', ...sized(name, bits / 8), bits });

function time(name: string, sort: TimeType['sort'], unit: bigint): TimeType {
  const bits = unit === 1n ? 64 : 32;
  return { kind: 'time', ...sized(name, bits / 8), bits, signed: false, sort, unit };
}

export const VOID: NoType = { kind: 'void', ...sized('no value', 0) };
export const FAULTY: NoType = { kind: 'faulty', ...sized('an unknown type', 0) };
export const BOOL: BoolType = { kind: 'bool', ...sized('BOOL', 1) };
export const BIT: BoolType = { kind: 'bool', ...sized('BIT', 1) };
export const [REAL, LREAL] = [real('REAL', 32), real('LREAL', 64)];

const WIDTHS = [8, 16, 32, 64];
const family = (names: string, signed: boolean): IntegerType[] =>
  names.split(' ').map((name, i) => integer(name, WIDTHS[i], signed));
export const SIGNED = family('SINT INT DINT LINT', true);
export const UNSIGNED = family('USINT UINT UDINT ULINT', false);
export const BIT_STRINGS = family('BYTE WORD DWORD LWORD', false);
export const [, INT, DINT, LINT] = SIGNED;
export const [, , UDINT, ULINT] = UNSIGNED;
export const [BYTE, WORD, DWORD, LWORD] = BIT_STRINGS;

export const TIME = time('TIME', 'duration', DURATION_UNITS.ms);
export const LTIME = time('LTIME', 'duration', 1n);
const DATES = [
  time('DATE', 'date', DURATION_UNITS.s),
  time('TOD', 'timeOfDay', DURATION_UNITS.ms),
  time('DT', 'dateAndTime', DURATION_UNITS.s),
  time('LDATE', 'date', 1n),
  time('LTOD', 'timeOfDay', 1n),
  time('LDT', 'dateAndTime', 1n),
];

export const PVOID: PointerType = { ...pointerTo(BYTE), name: 'PVOID' };

const OTHER_NAMES = {
  TIME_OF_DAY: 'TOD',
  DATE_AND_TIME: 'DT',
  LTIME_OF_DAY: 'LTOD',
  LDATE_AND_TIME: 'LDT',
  XINT: 'LINT',
  UXINT: 'ULINT',
  XWORD: 'LWORD',
  __XINT: 'LINT',
  __UXINT: 'ULINT',
  __XWORD: 'LWORD',
};

const named = new Map<string, Type>(
  [BOOL, BIT, ...SIGNED, ...UNSIGNED, ...BIT_STRINGS, REAL, LREAL, TIME, LTIME, ...DATES, PVOID].map((type) => [
    type.name,
    type,
  ]),
);
for (const [other, name] of Object.entries(OTHER_NAMES)) named.set(other, named.get(name)!);
named.set('STRING', stringOf(DEFAULT_STRING_LENGTH, false)).set('WSTRING', stringOf(DEFAULT_STRING_LENGTH, true));

/** By name in capitals. */
export const ELEMENTARY: ReadonlyMap<string, Type> = named;

/** The types of `%IB0`, `x.%W1` and so on, by their letter. */
export const PARTS: Readonly<Record<string, Type>> = { X: BOOL, B: BYTE, W: WORD, D: DWORD, L: LWORD };

/** The name of a type without its length or its range: `STRING` for `STRING(20)`. */
export function baseName({ name }: Type): string {
  return name.replace(/\(.*/, '');
}

export function stringOf(length: number, wide: boolean): StringType {
  const alignment = wide ? 2 : 1;
  const name = `${wide ? 'W' : ''}STRING(${length})`;
  return { kind: 'string', name, size: (length + 1) * alignment, alignment, wide, length };
}

export function pointerTo(target: Type, kind: PointerType['kind'] = 'pointer'): PointerType {
  return { kind, ...sized(`${kind.toUpperCase()} TO ${target.name}`, POINTER_SIZE), target };
}

class FixedArray implements ArrayType {
  readonly kind = 'array';
  readonly name: string;
  readonly count: number;

  constructor(
    readonly element: Type,
    readonly bounds: ArrayType['bounds'],
  ) {
    this.name = `ARRAY[${bounds.map((pair) => pair.join('..')).join(', ')}] OF ${element.name}`;
    this.count = bounds.reduce((product, [low, high]) => product * (high - low + 1), 1);
  }

  // The element may be a structure whose layout is under way, if this is the target of a pointer in it.
  get size(): number {
    return this.count * this.element.size;
  }

  get alignment(): number {
    return this.element.alignment;
  }
}

export function arrayOf(element: Type, bounds: ArrayType['bounds']): ArrayType {
  return new FixedArray(element, bounds);
}

export function openArrayOf(element: Type, dimensions: number): OpenArrayType {
  const name = `ARRAY[${Array(dimensions).fill('*').join(', ')}] OF ${element.name}`;
  return { kind: 'openArray', name, size: boundOffset(dimensions, 0), alignment: POINTER_SIZE, element, dimensions };
}

/** Where an `ARRAY[*]` keeps the low (0) or the high (1) bound of a dimension, counted from 0. */
export function boundOffset(dimension: number, end: 0 | 1): number {
  return POINTER_SIZE + (2 * dimension + end) * DINT.size;
}
