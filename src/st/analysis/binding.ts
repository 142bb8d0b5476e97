// How a value gets into a variable or a pin: as a copy, by address, with its bounds, or with its type.
import { ST } from '../../messages/st.js';
import { textOf, type Span } from '../syntax/tree.js';
import { checkedRange } from './check-functions.js';
import { implicitly } from './conversions.js';
import { described } from './descriptors.js';
import { boundOffset, DINT, PVOID } from './elementary.js';
import { convert } from './fold.js';
import { isInside } from './members.js';
import type { OpenArrayType, PointerType, Type, Variable } from './model.js';
import { asPlace, boundOf, byteAddress } from './places.js';
import { refuse, temporary, type Scope } from './scope.js';
import { derivesFrom, fixedAddress, genericOf, integerOf, isAddress, isBit, sameType } from './type-rules.js';
import {
  addressOf,
  assign,
  baseOf,
  FAULT,
  isFaulty,
  isPlace,
  isUntyped,
  part,
  rootOf,
  sequence,
  zeroOf,
  type Expression,
  type ExpressionOf,
} from './typed.js';

/** The constant that a place lies in, if any. */
function constantIn(place: Expression): Variable | undefined {
  const inner = place.kind === 'target' && place.implicit ? place.pointer : place;
  if ('variable' in inner && inner.variable?.constant) return inner.variable;
  const base = baseOf(place);
  return base && constantIn(base);
}

/** Whether a place outlives its statement, as the result of a call or a property does not. */
function isVariable(place: Expression): boolean {
  const root = rootOf(place);
  return isPlace(place) && !(root.kind === 'variable' && root.variable.storage === 'local' && !root.variable.syntax);
}

/** The place itself, or FAULT after a complaint if code may not write to it. */
export function writable(place: Expression, span: Span, scope: Scope): Expression {
  if (isFaulty(place)) return FAULT;
  if (constantIn(place)) return refuse(scope, ST.constantWritten, { text: textOf(span) }, span);
  if (!isVariable(place)) return refuse(scope, ST.notAVariable, { text: textOf(span) }, span);
  const foreign = foreignMember(place, scope);
  if (!foreign) return place;
  const values = { name: foreign.variable.name, type: foreign.base.type.name };
  if (foreign === place && foreign.base.type.kind === 'block') return refuse(scope, ST.notAnInput, values, span);
  if (!scope.library.ours) scope.analysis.complain(ST.writtenFromOutside, values, span);
  return place;
}

/** The variable of another instance or program that a place lies in, unless that is an input. */
function foreignMember(place: Expression, scope: Scope): ExpressionOf<'field'> | undefined {
  const isOfPou = place.kind === 'field' && (place.base.type.kind === 'block' || place.base.type.kind === 'program');
  if (isOfPou && place.variable.section !== 'input' && !isInside(place.variable, scope)) return place;
  const base = baseOf(place);
  return base && foreignMember(base, scope);
}

/** What a variable of `type` is to hold for this value. A reference is bound to it. */
export function stored(value: Expression, type: Type, span: Span, scope: Scope): Expression {
  if (isFaulty(value)) return FAULT;
  if (type.kind === 'reference') return reference(value, type, span, scope);
  if (type.kind === 'openArray') return withBounds(value, type, span, scope);
  const given = type.kind === 'interface' && value.type.kind === 'block' ? asPlace(value, scope) : value;
  return checkedRange(implicitly(given, type, span, scope), type, span, scope);
}

/** What a pin is to hold for this argument. */
export function passed(value: Expression, pin: Variable, span: Span, scope: Scope): Expression {
  if (isFaulty(value)) return FAULT;
  const generic = genericOf(pin);
  if (generic && !isPlace(value) && !(value.kind === 'constant' && value.variable))
    return refuse(scope, ST.needsVariable, { text: textOf(span), pin: pin.name }, span);
  if (generic) return described(value, generic, span, scope);
  const { type, name } = pin;
  if (pin.section !== 'inOut') return stored(value, type, span, scope);
  if (type.kind === 'reference' && pin.constant)
    return reference(asCopy(value, type.target, span, scope), type, span, scope);
  const text = textOf(span);
  if (!pin.constant && (!isVariable(value) || constantIn(value)))
    return refuse(scope, ST.needsVariable, { text, pin: name }, span);
  const [from, to] = [value.type, type.kind === 'reference' ? type.target : type];
  if (from.kind === 'string' && to.kind === 'string' && from.length < to.length)
    return refuse(scope, ST.stringTooShort, { text, pin: name, from: from.name, to: to.name }, span);
  return stored(value, type, span, scope);
}

/** Whether a variable of one type may be used through a reference to the other. */
function canStandFor(from: Type, to: Type): boolean {
  if (from.kind === 'string' && to.kind === 'string') return from.wide === to.wide;
  if (from.kind === 'array' && to.kind === 'array' && from.count === to.count && canStandFor(from.element, to.element))
    return from.element.size === to.element.size;
  if (
    [from, to].some(({ kind }) => kind === 'pointer') &&
    [from, to].every((type) => integerOf(type) || type.kind === 'pointer')
  )
    return from.size === to.size;
  return sameType(from, to) || (derivesFrom(from, to) && isAddress(from) === isAddress(to));
}

/** A place with this value, for a VAR_IN_OUT CONSTANT. A string keeps its whole length. */
function asCopy(value: Expression, type: Type, span: Span, scope: Scope): Expression {
  return asPlace(isPlace(value) || value.type.kind === 'string' ? value : implicitly(value, type, span, scope), scope);
}

function reference(place: Expression, type: PointerType, span: Span, scope: Scope): Expression {
  if (isFaulty(place)) return FAULT;
  if (isUntyped(place) && place.value === 0n) return zeroOf(type);
  if (!isPlace(place)) return refuse(scope, ST.needsVariable, { text: textOf(span), pin: 'A reference' }, span);
  if (!canStandFor(place.type, type.target))
    return refuse(scope, ST.wrongType, { text: textOf(span), from: place.type.name, to: type.target.name }, span);
  const address = fixedAddress('variable' in place ? place.variable?.syntax : undefined);
  const isLocatedBit = place.type.kind === 'bool' && address?.width === 'X';
  if (place.kind === 'part' ? place.bit !== undefined : isLocatedBit || isBit(place.type))
    return refuse(scope, ST.addressOfBit, { text: textOf(span) }, span);
  return convert(byteAddress(place), type);
}

function withBounds(array: Expression, type: OpenArrayType, span: Span, scope: Scope): Expression {
  const from = array.type;
  if (sameType(from, type)) return array;
  const suits =
    from.kind === 'array' && from.bounds.length === type.dimensions && canStandFor(from.element, type.element);
  if (!suits || from.element.size !== type.element.size)
    return refuse(scope, ST.wrongType, { text: textOf(span), from: from.name, to: type.name }, span);
  const result = temporary(scope, type);
  const bounds = from.bounds.flatMap((_, i) =>
    ([0, 1] as const).map((end) => assign(part(result, boundOffset(i, end), DINT), boundOf(array, from, i, end))),
  );
  return sequence([assign(part(result, 0, PVOID), addressOf(asPlace(array, scope))), ...bounds, result]);
}
