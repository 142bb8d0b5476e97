// Elements, bits, targets of pointers and direct addresses.
import { ST } from '../../messages/st.js';
import { AREA_SIZE } from '../limits.js';
import { textOf, type DirectAddress, type ExpressionOf, type Span } from '../syntax/tree.js';
import { checkedIndex } from './check-functions.js';
import { BOOL, boundOffset, BYTE, DINT, PARTS, pointerTo, PVOID, ULINT, WORD } from './elementary.js';
import { binary, convert } from './fold.js';
import type { ArrayType, OpenArrayType } from './model.js';
import { refuse, temporary, type Scope } from './scope.js';
import { integerOf, isPointer } from './type-rules.js';
import {
  addressOf,
  assign,
  baseOf,
  constant,
  dint,
  FAULT,
  inMemory,
  isFaulty,
  isPlace,
  part,
  read,
  sequence,
  type Expression,
} from './typed.js';

/** The value as a place that has an address: itself, or else a copy. */
export function asPlace(value: Expression, scope: Scope): Expression {
  if (isPlace(value) || isFaulty(value)) return value;
  if (value.kind === 'constant') {
    const variable = value.variable ?? scope.analysis.staticCopy(value);
    scope.analysis.use(variable);
    return read(variable, value.span);
  }
  const copy = temporary(scope, value.type);
  return sequence([assign(copy, value), copy]);
}

/** The address of a place. A bit has that of its byte, and an `ARRAY[*]` that of its elements. */
export function byteAddress(place: Expression): Expression {
  return place.type.kind === 'openArray' ? part(place, 0, PVOID) : addressOf(place);
}

export function dereference(pointer: Expression, node: ExpressionOf<'dereference'>, scope: Scope): Expression {
  const { type } = pointer;
  if (isFaulty(pointer)) return FAULT;
  if (!isPointer(type)) return refuse(scope, ST.notAPointer, { text: textOf(node.base), type: type.name }, node);
  return { kind: 'target', type: type.target, pointer, span: node };
}

/** The low (0) or high (1) bound of a dimension, counted from 0. */
export function boundOf(array: Expression, type: ArrayType | OpenArrayType, dimension: number, end: 0 | 1): Expression {
  return type.kind === 'array' ? dint(type.bounds[dimension][end]) : part(array, boundOffset(dimension, end), DINT);
}

export function dimensionsOf(type: ArrayType | OpenArrayType): number {
  return type.kind === 'array' ? type.bounds.length : type.dimensions;
}

/** The element at an index that counts from 0 and is not checked. */
export function nth(base: Expression, index: Expression, type: Expression['type'], span?: Span): Expression {
  return { kind: 'element', type, base: inMemory(base), index, stride: dint(type.size), low: dint(0), span };
}

export function element(base: Expression, node: ExpressionOf<'index'>, scope: Scope): Expression {
  const { type } = base;
  const indexes = node.indexes.map((each) => {
    const index = scope.analysis.value(each, scope);
    return isFaulty(index) || integerOf(index.type)
      ? index
      : refuse(scope, ST.badIndex, { text: textOf(each), type: index.type.name }, each);
  });
  if (isFaulty(base, ...indexes)) return FAULT;
  const isArray = type.kind === 'array' || type.kind === 'openArray';
  if (!isArray && type.kind !== 'pointer' && type.kind !== 'string')
    return refuse(scope, ST.notAnArray, { text: textOf(node.base), type: type.name }, node);
  const dimensions = isArray ? dimensionsOf(type) : 1;
  if (indexes.length !== dimensions)
    return refuse(scope, ST.indexCount, { text: textOf(node.base), dimensions, given: indexes.length }, node);
  if (isArray) return arrayElement(base, type, indexes, node, scope);
  if (type.kind === 'string') return nth(asPlace(base, scope), indexes[0], type.wide ? WORD : BYTE, node);
  return nth({ kind: 'target', type: type.target, pointer: base, span: node }, indexes[0], type.target, node);
}

function arrayElement(
  array: Expression,
  type: ArrayType | OpenArrayType,
  indexes: readonly Expression[],
  node: ExpressionOf<'index'>,
  scope: Scope,
): Expression {
  const bounds = indexes.map((_, i) => [boundOf(array, type, i, 0), boundOf(array, type, i, 1)]);
  let place: Expression =
    type.kind === 'array'
      ? array
      : { kind: 'target', type, pointer: part(array, 0, pointerTo(type.element)), span: node };
  indexes.forEach((given, i) => {
    const [low, high] = bounds[i];
    const lengths = bounds.slice(i + 1).map(([from, to]) => binary('+', binary('-', to, from, DINT), dint(1), DINT));
    const stride = lengths.reduce((product, length) => binary('*', product, length, DINT), dint(type.element.size));
    if (
      given.kind === 'constant' &&
      low.kind === 'constant' &&
      high.kind === 'constant' &&
      (given.value < low.value || given.value > high.value)
    )
      scope.analysis.complain(
        ST.constantIndex,
        { index: String(given.value), text: textOf(node.base), bounds: `${low.value}..${high.value}` },
        node.indexes[i],
      );
    place = {
      kind: 'element',
      type: type.element,
      base: place,
      index: checkedIndex(given, low, high, node, scope),
      stride,
      low,
      high,
      span: node,
    };
  });
  return place;
}

/** `x.3`, or `x.%B1`. */
export function bitOf(base: Expression, width: string, index: number, span: Span, scope: Scope): Expression {
  if (isFaulty(base)) return FAULT;
  const type = PARTS[width];
  const bits = type === BOOL ? 1 : type.size * 8;
  const whole = integerOf(base.type);
  if (!whole || index < 0 || (index + 1) * bits > whole.bits)
    return refuse(scope, ST.noSuchBit, { text: textOf(span), type: base.type.name }, span);
  if (isPlace(base))
    return {
      kind: 'part',
      type,
      base: inMemory(base),
      offset: (index * bits) >> 3,
      bit: bits === 1 ? index % 8 : undefined,
      span,
    };
  const shifted = binary('SHR', convert(base, ULINT), dint(index * bits), ULINT);
  return convert(binary('AND', shifted, constant((1n << BigInt(bits)) - 1n, ULINT), ULINT), type);
}

/** Where an address lies in its area. `%MW3` is the fourth word. */
export function offsetOf({ width, numbers: [first, second] }: DirectAddress): { offset: number; bit?: number } {
  return width === 'X' ? { offset: first, bit: second ?? 0 } : { offset: first * PARTS[width].size };
}

export function checkAddress(address: DirectAddress, size: number, scope: Scope): boolean {
  const { offset, bit = 0 } = offsetOf(address);
  const isValid = offset + size <= AREA_SIZE && bit < 8 && address.numbers.length <= (address.width === 'X' ? 2 : 1);
  if (!isValid) scope.analysis.complain(ST.badAddress, { text: textOf(address), size: AREA_SIZE }, address);
  return isValid;
}

export function directPlace(address: DirectAddress, scope: Scope): Expression {
  const type = PARTS[address.width];
  if (!checkAddress(address, type.size, scope)) return FAULT;
  return { kind: 'part', type, base: read(scope.analysis.area(address.area)), ...offsetOf(address), span: address };
}

/** Whether a place means the same bytes each time, and costs nothing to find. */
function isFixed(place: Expression): boolean {
  if (place.kind === 'sequence' || (place.kind === 'element' && place.index.kind !== 'constant')) return false;
  const base = baseOf(place);
  return base ? isFixed(base) : place.kind === 'variable' || place.kind === 'this';
}

/** A place that can be used many times, and the steps that find it once. */
export function pinned(place: Expression, scope: Scope, verified = true): [steps: Expression[], place: Expression] {
  if (isFixed(place)) return [[], place];
  const pointer = temporary(scope, pointerTo(place.type));
  return [
    [assign(pointer, addressOf(place, verified))],
    { kind: 'target', type: place.type, pointer, trusted: verified, span: place.span },
  ];
}
