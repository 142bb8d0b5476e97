// The operators that are written like functions and take values: ABS, SEL, SHL, INT_TO_REAL and so on.
import { ST } from '../../messages/st.js';
import type { Span } from '../syntax/tree.js';
import { explicitly, implicitly, widened } from './conversions.js';
import { BOOL, DINT, ELEMENTARY, INT, LINT, LREAL, LTIME, TIME } from './elementary.js';
import { convert, unary } from './fold.js';
import type { Type } from './model.js';
import { binaryOperation, operandFor, sharedType, unaryOperation } from './operators.js';
import { asPlace } from './places.js';
import { refuse, type Scope } from './scope.js';
import { integerOf, isAggregate, isNumeric, smallestFor } from './type-rules.js';
import { FAULT, isUntyped, type Expression, type MathFunction } from './typed.js';

export interface StandardFunction {
  /** The names of its inputs. A last one that ends in `...` may be repeated. */
  readonly pins: readonly string[];
  apply(inputs: readonly Expression[], span: Span, scope: Scope): Expression;
}

const define = (pins: string, apply: StandardFunction['apply']): StandardFunction => ({
  pins: pins.split(' ').filter(Boolean),
  apply,
});

/** An operator, applied from left to right. */
function chain(operator: string, pins: string): StandardFunction {
  return define(pins, (inputs, span, scope) =>
    inputs.reduce((left, right) => binaryOperation(operator, left, right, span, scope)),
  );
}

/** A REAL gives a REAL, and any other number an LREAL. */
function math(name: MathFunction, result?: Type): StandardFunction {
  return define('IN', ([input], span, scope) => {
    const type = input.type.kind === 'real' ? input.type : LREAL;
    const value = unary(name, implicitly(input, type, span, scope), type, span);
    return result ? convert(value, result) : value;
  });
}

/** The type that holds each option; undefined after a complaint. Integer literals alone take the smallest that does. */
function typeOfOptions([first, ...others]: readonly Expression[], span: Span, scope: Scope): Type | undefined {
  const literals = [first, ...others].map((e) => (isUntyped(e) ? e.value : undefined));
  if (literals.every((value) => typeof value === 'bigint')) return smallestFor(literals) ?? LINT;
  let sofar = first;
  for (const option of others) {
    const type = sharedType(sofar, option);
    const operands = { operator: 'A selection', left: sofar.type.name, right: option.type.name };
    if (!type) return void refuse(scope, ST.badOperands, operands, span);
    const stayLiteral = [sofar, option].every(isUntyped) && type.kind !== 'real';
    if (!stayLiteral) sofar = { kind: 'convert', type, operand: option };
    else if (option.type.size > sofar.type.size) sofar = option;
  }
  return sofar.type;
}

function choose(selector: Expression, options: readonly Expression[], span: Span, scope: Scope): Expression {
  const type = typeOfOptions(options, span, scope);
  if (!type) return FAULT;
  const chosen = options.map((option) => (isAggregate(type) ? asPlace(option, scope) : operandFor(option, type)));
  if (selector.kind !== 'constant') return { kind: 'choose', type, selector, options: chosen, span };
  return chosen[Number(selector.value)] ?? chosen.at(-1);
}

const MATH = {
  SQRT: 'sqrt',
  LN: 'log',
  LOG: 'log10',
  EXP: 'exp',
  SIN: 'sin',
  COS: 'cos',
  TAN: 'tan',
  ASIN: 'asin',
  ACOS: 'acos',
  ATAN: 'atan',
} as const;
const MANY = { ADD: '+', MUL: '*', AND: 'AND', OR: 'OR', XOR: 'XOR', MIN: 'MIN', MAX: 'MAX' };
const PAIRS = { SUB: '-', DIV: '/', MOD: 'MOD', EXPT: '**', GT: '>', GE: '>=', LT: '<', LE: '<=', EQ: '=', NE: '<>' };

export const STANDARD_FUNCTIONS: ReadonlyMap<string, StandardFunction> = new Map([
  ...Object.entries(MATH).map(([name, operator]) => [name, math(operator)] as const),
  ...Object.entries(MANY).map(([name, operator]) => [name, chain(operator, 'IN1 IN2...')] as const),
  ...Object.entries(PAIRS).map(([name, operator]) => [name, chain(operator, 'IN1 IN2')] as const),
  ...['SHL', 'SHR', 'ROL', 'ROR'].map((name) => [name, chain(name, 'IN N')] as const),
  ['TRUNC', math('trunc', DINT)],
  ['TRUNC_INT', math('trunc', INT)],
  ['ABS', define('IN', ([input], span, scope) => unaryOperation('ABS', input, span, scope))],
  ['MOVE', define('IN', ([input]) => input)],
  [
    'LIMIT',
    define('MN IN MX', ([low, input, high], span, scope) =>
      binaryOperation('MIN', binaryOperation('MAX', low, input, span, scope), high, span, scope),
    ),
  ],
  [
    'SEL',
    define('G IN0 IN1', ([selector, ...options], span, scope) =>
      choose(implicitly(selector, BOOL, span, scope), options, span, scope),
    ),
  ],
  [
    'MUX',
    define('K IN0...', ([selector, ...options], span, scope) =>
      choose(integerOf(selector.type) ? selector : implicitly(selector, LINT, span, scope), options, span, scope),
    ),
  ],
  ['TIME', define('', (_, span) => ({ kind: 'service', type: TIME, service: 'milliseconds', operands: [], span }))],
  ['LTIME', define('', (_, span) => ({ kind: 'service', type: LTIME, service: 'nanoseconds', operands: [], span }))],
]);

/** The input of `INT_TO_REAL` as an INT. A string keeps its whole length, and a constant may be any number. */
function asInputOf(from: Type, input: Expression, span: Span, scope: Scope): Expression {
  if (from.kind === 'string' && input.type.kind === 'string') return input;
  if (input.kind === 'constant' && isNumeric(input.type) && isNumeric(from))
    return widened(input, from) ?? convert(input, from);
  return implicitly(input, from, span, scope);
}

/** `TO_INT`, `REAL_TO_INT` and their kin, for every pair of elementary types. */
export function conversionNamed(key: string): StandardFunction | undefined {
  const [, fromName, toName = ''] = /^(?:(\w+?)_)?TO_(\w+)$/.exec(key) ?? [];
  const [from, to] = [ELEMENTARY.get(fromName ?? ''), ELEMENTARY.get(toName)];
  if (!to || (fromName && !from && !fromName.startsWith('ANY'))) return undefined;
  return define('IN', ([input], span, scope) => {
    const declared = from ? asInputOf(from, input, span, scope) : input;
    return declared.type.kind === 'faulty' ? FAULT : explicitly(declared, to, span, scope);
  });
}
