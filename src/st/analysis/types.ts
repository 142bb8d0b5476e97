// The type that a piece of syntax names or describes.
import type { Entry } from '../../messages/message.js';
import { ST } from '../../messages/st.js';
import { MAX_MEMORY } from '../limits.js';
import { NO_ATTRIBUTES } from '../syntax/pragmas.js';
import { textOf, type Expression, type Range, type TypeSyntax, type TypeSyntaxOf } from '../syntax/tree.js';
import {
  arrayOf,
  DEFAULT_STRING_LENGTH,
  DINT,
  ELEMENTARY,
  FAULTY,
  INT,
  openArrayOf,
  pointerTo,
  stringOf,
} from './elementary.js';
import { findDeclared, findLibrary, systemType, typeOf, warnIfNotModelled } from './globals.js';
import type { EnumType, Home, Type } from './model.js';
import { refuse, staticScope, type Analysis, type Scope } from './scope.js';
import { fits, fitsEitherSign, GENERIC_TYPES, integerOf, isBit, wrap } from './type-rules.js';
import { isFaulty } from './typed.js';
import { unknownType } from './unknown-names.js';

const refuseType = <E extends Entry>(...fault: Parameters<typeof refuse<E>>): Type => refuse(...fault).type;

/** The value of an expression that has to be a constant whole number; undefined after a complaint. */
export function wholeConstant(node: Expression, scope: Scope, expected?: Type): bigint | undefined {
  // A constant of an instance, or a bound of an array, is known without the instance.
  const value = scope.analysis.value(node, scope.isStatic ? { ...scope, measuring: true } : scope, expected);
  if (value.kind === 'constant' && typeof value.value === 'bigint') return value.value;
  if (!isFaulty(value)) scope.analysis.complain(ST.notConstant, { text: textOf(node) }, node);
  return undefined;
}

export function resolveType(analysis: Analysis, node: TypeSyntax, home: Home): Type {
  const scope = staticScope(analysis, home);
  const inner = (part: TypeSyntax, make: (type: Type) => Type): Type => {
    const type = resolveType(analysis, part, home);
    if (type.kind !== 'reference' && !isBit(type)) return type.kind === 'faulty' ? type : make(type);
    const rule = 'An array, a pointer and a reference can hold neither a reference nor a BIT.';
    return refuseType(scope, ST.misplacedType, { type: type.name, rule }, part);
  };
  switch (node.kind) {
    case 'named':
      return named(node, scope);
    case 'pointer':
    case 'reference':
      return inner(node.target, (target) => pointerTo(target, node.kind));
    case 'openArray':
      return inner(node.element, (element) => openArrayOf(element, node.dimensions));
    case 'array':
      return inner(node.element, (element) => array(node, element, scope));
    case 'string':
      return string(node, scope);
    case 'subrange':
      return inner(node.base, (base) => subrange(node, base, scope));
    case 'enumeration':
      // `a, b : (Off, On)` declares one type.
      return analysis.once('enumeration', node.members, () => enumeration(node, scope));
  }
}

function named(node: TypeSyntaxOf<'named'>, scope: Scope): Type {
  const { analysis } = scope;
  const last = node.path.at(-1)!;
  if (node.path.length === 1 && ELEMENTARY.has(last.key)) return ELEMENTARY.get(last.key)!;
  if (node.path.length === 1 && GENERIC_TYPES.has(last.key)) return systemType(analysis, 'ANYTYPE');
  const library = findLibrary(
    scope.library,
    node.path.slice(0, -1).map(({ key }) => key),
  );
  const found = library && findDeclared(library, last.key, ({ kind }) => kind !== 'function' && kind !== 'program');
  if (!found) {
    unknownType(analysis, library ? last : node.path[0], node.path.map(({ text }) => text).join('.'), scope.library);
    return FAULTY;
  }
  const count =
    node.generics.length && found.declaration.variables.filter(({ section }) => section === 'generic').length;
  if (node.generics.length !== count) return refuseType(scope, ST.genericCount, { name: last.text, count }, node);
  warnIfNotModelled(analysis, found, scope.library, last);
  const generics = node.generics.map((value) => wholeConstant(value, scope));
  return generics.every((value) => value !== undefined) ? typeOf(analysis, found, generics) : FAULTY;
}

function limits({ low, high }: Range, scope: Scope): [bigint, bigint] | undefined {
  const [from, to] = [wholeConstant(low, scope), wholeConstant(high, scope)];
  return from === undefined || to === undefined ? undefined : [from, to];
}

function subrange(node: TypeSyntaxOf<'subrange'>, base: Type, scope: Scope): Type {
  const range = limits(node.range, scope);
  if (!range || base.kind !== 'integer') return FAULTY;
  const bounds = range.join('..');
  return range[0] <= range[1] && range.every((bound) => fits(bound, base))
    ? { ...base, name: `${base.name}(${bounds})`, subrange: range }
    : refuseType(scope, ST.badBounds, { what: base.name, bounds, type: base.name }, node.range.low);
}

function array(node: TypeSyntaxOf<'array'>, element: Type, scope: Scope): Type {
  const bounds: [number, number][] = [];
  for (const range of node.ranges) {
    const pair = limits(range, scope);
    if (!pair) return FAULTY;
    // An array without elements, such as 1..0, is what a library has when a parameter switches a feature off.
    if (pair[1] < pair[0] - 1n || !pair.every((bound) => fits(bound, DINT)))
      return refuseType(scope, ST.badBounds, { what: 'An array', bounds: pair.join('..'), type: DINT.name }, range.low);
    bounds.push([Number(pair[0]), Number(pair[1])]);
  }
  return arrayOf(element, bounds);
}

function string({ length: node, wide }: TypeSyntaxOf<'string'>, scope: Scope): Type {
  const length = node ? wholeConstant(node, scope) : DEFAULT_STRING_LENGTH;
  if (length === undefined) return FAULTY;
  if (length >= 0 && length <= MAX_MEMORY) return stringOf(Number(length), wide);
  return refuseType(scope, ST.outOfRange, { value: String(length), type: 'the length of a string' }, node!);
}

function enumeration(node: TypeSyntaxOf<'enumeration'>, scope: Scope): Type {
  const declared = node.base ? resolveType(scope.analysis, node.base, scope) : INT;
  const base = integerOf(declared);
  if (declared.kind === 'faulty') return FAULTY;
  if (!base) return refuseType(scope, ST.badBase, { name: 'An enumeration', base: declared.name }, node);
  const members = new Map<string, { name: string; value: bigint }>();
  const type: EnumType = {
    ...base,
    kind: 'enum',
    name: node.name?.text ?? textOf(node),
    base,
    members,
    attributes: node.attributes ?? NO_ATTRIBUTES,
  };
  let value = -1n;
  for (const { name, value: given } of node.members) {
    value = (given && wholeConstant(given, { ...scope, enumeration: type })) ?? value + 1n;
    if (members.has(name.key)) scope.analysis.complain(ST.declaredTwice, { name: name.text, where: type.name }, name);
    if (!fitsEitherSign(value, base))
      scope.analysis.complain(ST.outOfRange, { value: String(value), type: base.name }, name);
    members.set(name.key, { name: name.text, value: wrap(value, base) });
  }
  return type;
}
