// What may be stored where without a conversion, and what `TO_INT` and its kin do.
import { ST } from '../../messages/st.js';
import { DURATION_UNITS } from '../syntax/literals.js';
import { textOf, type Span } from '../syntax/tree.js';
import { baseName, BOOL, DEFAULT_STRING_LENGTH, stringOf, ULINT } from './elementary.js';
import { binary, convert } from './fold.js';
import type { EnumType, IntegerType, TimeType, Type } from './model.js';
import { refuse, type Scope } from './scope.js';
import {
  derivesFrom,
  fitsEitherSign,
  integerOf,
  isAddress,
  isAggregate,
  isComposite,
  isNumeric,
  isWhole,
  sameType,
} from './type-rules.js';
import { addressOf, constant, FAULT, isFaulty, isUntyped, type Expression } from './typed.js';

/** The value as one of `type`, where TwinCAT does that by itself; otherwise a complaint. */
export function implicitly(value: Expression, type: Type, span: Span, scope: Scope): Expression {
  if (isFaulty(value) || type.kind === 'faulty') return FAULT;
  const result = widened(value, type);
  if (result) return result;
  const [text, from, to] = [textOf(span), value.type.name, type.name];
  if (value.type.kind === 'void') return refuse(scope, ST.noValue, { text }, span);
  if (type.kind === 'enum' && integerOf(value.type)) return refuse(scope, ST.strictValue, { text, type: to }, span);
  if (
    value.kind === 'constant' &&
    isNumeric(value.type) &&
    (type.kind === 'real' || (type.kind === 'integer' && integerOf(value.type)))
  )
    return refuse(scope, ST.outOfRange, { value: String(value.value), type: to }, span);
  const convertible = [value.type, type].every((each) => !isAggregate(each) && !isAddress(each));
  const conversion = `TO_${baseName(integerOf(type) ?? type)}`;
  return convertible
    ? refuse(scope, ST.needsConversion, { text, from, to, conversion }, span)
    : refuse(scope, ST.wrongType, { text, from, to }, span);
}

/** NOT of a literal fills the type that it meets with ones: `NOT 16#80` is 16#7F for a BYTE. Undefined for other values. */
export function filling(value: Expression, type: Type): Expression | undefined {
  if (value.kind !== 'constant' || !value.inverted) return undefined;
  const bits = type.kind === 'bool' ? 1 : type.kind === 'integer' ? type.bits : 0;
  if (bits === 0 || ~(value.value as bigint) >> BigInt(bits) !== 0n) return undefined;
  return type.kind === 'bool' ? constant(value.value === -1n, type) : convert(value, type);
}

/** The value as one of `to`; undefined if TwinCAT does not convert it by itself. */
export function widened(value: Expression, to: Type): Expression | undefined {
  const filled = filling(value, to);
  if (filled) return filled;
  const from = value.type;
  const whole =
    value.kind === 'constant' && typeof value.value === 'bigint' && integerOf(from) ? value.value : undefined;
  const allowed = (condition: boolean): Expression | undefined => (condition ? convert(value, to) : undefined);
  switch (to.kind) {
    case 'bool':
      return from.kind === 'bool' ? value : allowed(whole === 0n || whole === 1n);
    case 'integer':
      return allowed(whole === undefined ? isNoWider(from, to) : holds(to, whole, from));
    case 'enum':
      return allowed(takes(to, from, whole));
    case 'real':
      return allowed(isNumeric(from) && !(to.bits === 32 && isBeyondReal(value)));
    case 'time':
      return from.kind === 'time' && from.sort === to.sort && from.bits <= to.bits
        ? rescaled(value, from, to)
        : undefined;
    case 'string':
      return allowed(from.kind === 'string' && from.wide === to.wide);
    case 'pointer':
      return allowed(isAddress(from) || whole !== undefined || from.kind === 'integer');
    case 'interface':
      if (!derivesFrom(from, to)) return allowed(whole === 0n);
      return convert(from.kind === 'interface' ? value : addressOf(value), to);
    default:
      return sameType(from, to) || (isComposite(to) && derivesFrom(from, to)) ? value : undefined;
  }
}

function isBeyondReal(value: Expression): boolean {
  return isUntyped(value) && Math.abs(Math.fround(Number(value.value))) === Infinity;
}

/** An address suits 32 bits too, as code for a 32-bit controller keeps it in a DWORD. */
function isNoWider(from: Type, to: IntegerType): boolean {
  return isAddress(from) ? to.bits >= 32 : (integerOf(from)?.bits ?? Infinity) <= to.bits;
}

function holds(type: IntegerType, value: bigint, from: Type): boolean {
  if (type.subrange) return value >= type.subrange[0] && value <= type.subrange[1];
  return fitsEitherSign(value, type) || isNoWider(from, type);
}

function takes(to: EnumType, from: Type, whole: bigint | undefined): boolean {
  if (from.kind === 'enum' && from.members === to.members) return true;
  if (!to.attributes.has('strict')) return integerOf(from) !== undefined;
  return [...to.members.values()].some(({ value }) => value === whole);
}

function rescaled(value: Expression, from: TimeType, to: TimeType): Expression {
  const isMoment = from.sort === 'date' || from.sort === 'dateAndTime';
  if (from.unit === to.unit && (from.sort === to.sort || !isMoment)) return convert(value, to);
  const apply = (operand: Expression, operator: '*' | '/' | 'MOD', by: bigint): Expression =>
    binary(operator, operand, constant(by, ULINT), ULINT);
  let nanoseconds = apply(convert(convert(value, from), ULINT), '*', from.unit);
  if (isMoment && to.sort === 'timeOfDay') nanoseconds = apply(nanoseconds, 'MOD', DURATION_UNITS.d);
  if (to.sort === 'date') nanoseconds = apply(apply(nanoseconds, '/', DURATION_UNITS.d), '*', DURATION_UNITS.d);
  return convert(apply(nanoseconds, '/', to.unit), to);
}

/** `TO_INT(value)` and its kin. A string result is as long as it needs to be. */
export function explicitly(value: Expression, to: Type, span: Span, scope: Scope): Expression {
  const from = value.type;
  if (isFaulty(value)) return FAULT;
  if (isAggregate(from) || from.kind === 'void')
    return refuse(scope, ST.wrongType, { text: textOf(span), from: from.name, to: to.name }, span);
  if (from.kind === 'time' && to.kind === 'time') return rescaled(value, from, to);
  if (to.kind === 'string') {
    const text = stringOf(from.kind === 'string' ? from.length : DEFAULT_STRING_LENGTH, to.wide);
    return convert(isWhole(from) && !isUntyped(value) ? convert(value, from) : value, text);
  }
  return convert(value, to.kind === 'bool' ? BOOL : to);
}
