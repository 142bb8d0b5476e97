// Which operands an operator takes, and the type of its result.
import { ST } from '../../messages/st.js';
import { textOf, type Span } from '../syntax/tree.js';
import { checkedDivisor } from './check-functions.js';
import { filling, widened } from './conversions.js';
import { BOOL, DWORD, ELEMENTARY, LINT, LREAL, LTIME, LWORD, stringOf, TIME, ULINT } from './elementary.js';
import { binary, convert, unary } from './fold.js';
import type { TimeType, Type } from './model.js';
import { refuse, type Scope } from './scope.js';
import { commonType, fits, integerOf, isAddress, isNumeric, sameType, smallestFor } from './type-rules.js';
import { addressOf, constant, FAULT, isFaulty, isUntyped, type BinaryOperator, type Expression } from './typed.js';

type Rule = (
  operator: BinaryOperator,
  left: Expression,
  right: Expression,
  span: Span,
  scope: Scope,
) => Expression | undefined;

const RULES: ReadonlyMap<string, Rule> = new Map(
  (
    [
      ['= <> < > <= >=', comparison],
      ['+ - * / MOD', arithmetic],
      ['AND OR XOR AND_THEN OR_ELSE', logic],
      ['MIN MAX', extreme],
      ['SHL SHR ROL ROR', shift],
      ['**', power],
    ] as const
  ).flatMap(([operators, rule]) => operators.split(' ').map((operator) => [operator, rule] as const)),
);

export function binaryOperation(
  operator: string,
  left: Expression,
  right: Expression,
  span: Span,
  scope: Scope,
): Expression {
  if (isFaulty(left, right)) return FAULT;
  const result = RULES.get(operator)!(
    operator as BinaryOperator,
    filled(left, right),
    filled(right, left),
    span,
    scope,
  );
  if (!result) return refuse(scope, ST.badOperands, { operator, left: left.type.name, right: right.type.name }, span);
  if (!isUntyped(left) || !isUntyped(right)) return result;
  // A division by zero is left to the running PLC, and must not ask for a 64-bit target.
  return result.kind === 'binary' && result.type === LINT ? convert(result, left.type) : asLiteral(result);
}

export function unaryOperation(
  operator: '-' | '+' | 'NOT' | 'ABS',
  operand: Expression,
  span: Span,
  scope: Scope,
): Expression {
  if (isFaulty(operand)) return FAULT;
  const type = integerOf(operand.type) ?? operand.type;
  const suits =
    operator === 'NOT' ? type.kind === 'bool' || type.kind === 'integer' : isNumeric(type) || type.kind === 'time';
  if (!suits) return refuse(scope, ST.badOperand, { operator, type: type.name }, span);
  if (operator === '+') return operand;
  if (!isUntyped(operand)) return unary(operator, operand, type, span);
  const result = asLiteral(unary(operator, operand, type.kind === 'real' ? LREAL : LINT, span));
  return operator === 'NOT' && result.kind === 'constant' ? { ...result, inverted: true } : result;
}

function filled(e: Expression, partner: Expression): Expression {
  return (!isUntyped(partner) && filling(e, partner.type)) || e;
}

/** What is worked out from literals alone is a literal again. */
function asLiteral(e: Expression): Expression {
  if (e.kind !== 'constant' || !isNumeric(e.type)) return e;
  return { ...e, untyped: true, type: typeof e.value === 'bigint' ? (smallestFor([e.value]) ?? e.type) : e.type };
}

/** The type that a number brings to an operation: a literal takes that of its partner, if it can. */
function typeBeside(e: Expression, partner: Expression): Type {
  if (!isUntyped(e)) return e.type;
  if (typeof e.value !== 'bigint') return partner.type.kind === 'real' ? partner.type : e.type;
  if (isUntyped(partner)) return e.type.size === 8 ? e.type : LINT;
  const other = integerOf(partner.type);
  return other && fits(e.value, other) ? other : e.type;
}

/** A type that holds either value. */
export function sharedType(left: Expression, right: Expression): Type | undefined {
  const [a, b] = [left.type, right.type];
  if (a.kind === 'enum' && b.kind === 'enum' && a.members === b.members) return a;
  if (isNumeric(a) && isNumeric(b)) return commonType(typeBeside(left, right), typeBeside(right, left));
  if (a.kind === 'string' && b.kind === 'string')
    return a.wide === b.wide ? stringOf(Math.max(a.length, b.length), a.wide) : undefined;
  if (a.kind === 'void') return undefined;
  if (isAddress(b) && !isAddress(a) && widened(left, b)) return b;
  return widened(right, a) ? a : widened(left, b) && b;
}

/** An operand for an operation in `type`. Below 64 bits an integer stays as it is, so that it is not cut. */
export function operandFor(e: Expression, type: Type): Expression {
  if (type.kind === 'string') return e;
  if (integerOf(type) && integerOf(e.type) && (type.size < 8 || sameType(e.type, type))) return e;
  return widened(e, type) ?? convert(e, type);
}

function operate(operator: BinaryOperator, left: Expression, right: Expression, type: Type, span: Span): Expression {
  return binary(operator, operandFor(left, type), operandFor(right, type), type, span);
}

/** Beside an interface, an instance stands for its address. */
function asComparable(e: Expression, partner: Expression): Expression {
  return e.type.kind === 'block' && partner.type.kind === 'interface' ? addressOf(e) : e;
}

function comparison(operator: BinaryOperator, left: Expression, right: Expression, span: Span): Expression | undefined {
  const [a, b] = [asComparable(left, right), asComparable(right, left)];
  // Integers and addresses are compared by their mathematical values.
  if ([a, b].every(({ type }) => isAddress(type) || integerOf(type))) return binary(operator, a, b, BOOL, span);
  const type = sharedType(a, b);
  if (!type || !isOrdered(type)) return undefined;
  return binary(operator, operandFor(a, type), operandFor(b, type), BOOL, span);
}

function isOrdered(type: Type): boolean {
  return isNumeric(type) || ['bool', 'time', 'string', 'pointer'].includes(type.kind);
}

function extreme(operator: BinaryOperator, left: Expression, right: Expression, span: Span): Expression | undefined {
  const type = sharedType(left, right);
  return type && isOrdered(type) ? operate(operator, left, right, type, span) : undefined;
}

function logic(operator: BinaryOperator, left: Expression, right: Expression, span: Span): Expression | undefined {
  const type = sharedType(left, right);
  if (type?.kind === 'bool') return operate(operator, left, right, BOOL, span);
  const bitwise = operator === 'AND_THEN' ? 'AND' : operator === 'OR_ELSE' ? 'OR' : operator;
  if (type?.kind === 'pointer') return operate(bitwise, left, right, ULINT, span);
  return type && integerOf(type) && operate(bitwise, left, right, type, span);
}

function shift(operator: BinaryOperator, left: Expression, right: Expression, span: Span): Expression | undefined {
  const own = integerOf(left.type);
  if (!own || !integerOf(right.type)) return undefined;
  if (!isUntyped(left)) return binary(operator, left, right, own, span);
  // A literal has the smallest type that holds it. Shifted left, it is a product, and keeps the bits that its target may need.
  const unsigned = { ...own, signed: Number(left.value) < 0 };
  if (operator !== 'SHL' || own.bits === 64) return binary(operator, left, right, unsigned, span);
  const product = binary('*', left, binary('SHL', constant(1n, LWORD), right, LWORD, span), own, span);
  return product.kind === 'constant' ? asLiteral(product) : product;
}

function power(operator: BinaryOperator, left: Expression, right: Expression, span: Span): Expression | undefined {
  return isNumeric(left.type) && isNumeric(right.type) ? operate(operator, left, right, LREAL, span) : undefined;
}

function arithmetic(
  operator: BinaryOperator,
  left: Expression,
  right: Expression,
  span: Span,
  scope: Scope,
): Expression | undefined {
  const [a, b] = [left.type, right.type];
  if (a.kind === 'time' || b.kind === 'time') return timeArithmetic(operator, left, right, span);
  if (a.kind === 'pointer' || b.kind === 'pointer') return pointerArithmetic(operator, left, right, span);
  if (!isNumeric(a) || !isNumeric(b)) return undefined;
  const strict = [a, b].find((type) => type.kind === 'enum' && type.attributes.has('strict'));
  if (strict && !(left.kind === 'constant' && right.kind === 'constant'))
    return refuse(scope, ST.strictArithmetic, { text: textOf(span), type: strict.name }, span);
  const type = commonType(typeBeside(left, right), typeBeside(right, left));
  if (operator === 'MOD' && type.kind === 'real') return undefined;
  const divides = operator === '/' || operator === 'MOD';
  return operate(
    operator,
    left,
    divides ? checkedDivisor(operandFor(right, type), type, span, scope) : right,
    type,
    span,
  );
}

/** A pointer counts bytes. */
function pointerArithmetic(
  operator: BinaryOperator,
  left: Expression,
  right: Expression,
  span: Span,
): Expression | undefined {
  if (![left, right].every(({ type }) => type.kind === 'pointer' || integerOf(type))) return undefined;
  if (operator !== '+' && operator !== '-') return operate(operator, left, right, ULINT, span);
  const isDistance = operator === '-' && right.type.kind === 'pointer';
  const bytes = binary(operator, convert(left, DWORD), convert(right, DWORD), DWORD, span);
  return isDistance ? bytes : convert(bytes, left.type.kind === 'pointer' ? left.type : right.type);
}

function timeArithmetic(
  operator: BinaryOperator,
  left: Expression,
  right: Expression,
  span: Span,
): Expression | undefined {
  const [a, b] = [left.type, right.type];
  const isDuration = (type: Type): type is TimeType => type.kind === 'time' && type.sort === 'duration';
  if (a.kind !== 'time') return operator === '*' && isNumeric(a) ? timeArithmetic('*', right, left, span) : undefined;
  if (b.kind !== 'time') {
    if (!isDuration(a) || !isNumeric(b) || operator === '+' || operator === '-') return undefined;
    if (b.kind !== 'real') return binary(operator, left, a.bits === 64 ? convert(right, ULINT) : right, a, span);
    return operator === 'MOD'
      ? undefined
      : convert(binary(operator, convert(left, LREAL), convert(right, LREAL), LREAL, span), a);
  }
  if (isDuration(a) && isDuration(b) && operator !== '*')
    return operate(operator, left, right, a.bits < b.bits ? b : a, span);
  if (isDuration(a) && operator === '+') return timeArithmetic('+', right, left, span);
  if (isDuration(b) && (operator === '+' || operator === '-')) {
    // With an LTIME, a DT gives an LDT.
    const type = a.bits < b.bits ? (ELEMENTARY.get(`L${a.name}`) as TimeType) : a;
    return binary(operator, operandFor(left, type), scaled(right, b.unit, type.unit, type), type, span);
  }
  if (operator !== '-' || a.name !== b.name) return undefined;
  const duration = a.bits === 64 ? LTIME : TIME;
  return scaled(binary('-', left, right, a, span), a.unit, duration.unit, duration);
}

/** A count of one unit of time as a count of another. */
function scaled(count: Expression, from: bigint, to: bigint, type: TimeType): Expression {
  const factor = constant(from > to ? from / to : to / from, ULINT);
  return convert(from === to ? count : binary(from > to ? '*' : '/', convert(count, ULINT), factor, ULINT), type);
}
