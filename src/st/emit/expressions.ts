// Expressions other than whole-number arithmetic.
import type { RealType, Type } from '../analysis/model.js';
import { isAggregate } from '../analysis/type-rules.js';
import { operandsOf, type Expression, type ExpressionOf } from '../analysis/typed.js';
import { addressOf, codeOf, load, locate, store } from './access.js';
import { chosen, exact, held, isCounted, low32, wrapped } from './arithmetic.js';
import type { Frame } from './frame.js';
import { isBig, widthOf } from './ranges.js';

const COMPARISONS: Readonly<Record<string, string>> = {
  '=': '===',
  '<>': '!==',
  '<': '<',
  '>': '>',
  '<=': '<=',
  '>=': '>=',
};

export function value(e: Expression, frame: Frame): string {
  const { type } = e;
  switch (e.kind) {
    case 'constant':
      if (isCounted(type)) return held(e, widthOf(type), frame);
      return typeof e.value === 'string' ? JSON.stringify(e.value) : Object.is(e.value, -0) ? '(-0)' : `(${e.value})`;
    case 'variable':
    case 'this':
    case 'field':
    case 'part':
    case 'element':
    case 'target':
      return isAggregate(type) ? codeOf(addressOf(e, frame)) : load(locate(e, frame), type, frame, e.span);
    case 'address': {
      const address = addressOf(e.place, frame, e.verified);
      return e.verified && address.site
        ? `ck(${codeOf(address)},${e.place.type.size},${address.site()})`
        : codeOf(address);
    }
    case 'unary':
      return isCounted(type) ? held(e, widthOf(type), frame) : unary(e, frame);
    case 'binary':
      return isCounted(type) ? held(e, widthOf(type), frame) : binary(e, frame);
    case 'convert':
      return conversion(e.operand, type, frame);
    case 'choose':
      if (isCounted(type)) return held(e, widthOf(type), frame);
      return chosen(
        e.selector,
        e.options.map((option) => value(option, frame)),
        frame,
      );
    case 'isInstance':
      return `${frame.unit.classTest(e.of)}(${value(e.instance, frame)},${frame.site(e.span)})`;
    case 'service':
      return service(e, frame);
    case 'assign':
      return assignment(e, frame);
    case 'clear':
      return `M.fill(${value(e.target, frame)},0,${e.target.type.size},${frame.site(e.span)})`;
    case 'mark':
      return `setAddress(${value(e.instance, frame)},${frame.unit.classId(e.as)})`;
    case 'call':
      return call(e, frame);
    case 'sequence':
      return `(${e.steps.map((step) => value(step, frame)).join() || 0})`;
    case 'run':
      return e.statements.length > 0 ? `(()=>{${frame.statements(e.statements)}})()` : '0';
    case 'faulty':
      return '0';
  }
}

/** The value as a variable of `type` holds it. The analysis has made the two types alike, but for their width. */
function valueAs(e: Expression, type: Type, frame: Frame): string {
  return isCounted(type) && isCounted(e.type) ? held(e, widthOf(type), frame) : value(e, frame);
}

function inPrecision(code: string, { bits }: RealType): string {
  return bits === 32 ? `Math.fround(${code})` : `(${code})`;
}

function unary({ operator, operand, type }: ExpressionOf<'unary'>, frame: Frame): string {
  const a = value(operand, frame);
  if (type.kind !== 'real') return `(!${a})`;
  return inPrecision(operator === '-' ? `-${a}` : `Math.${operator.toLowerCase()}(${a})`, type);
}

/** Whether it has no effect and cannot fail. AND and OR evaluate both sides, but may skip such a one. */
function isSilent(e: Expression): boolean {
  const isPlain = ['constant', 'variable', 'this', 'field', 'part', 'unary', 'convert'].includes(e.kind);
  return (isPlain || (e.kind === 'binary' && e.operator !== '/')) && operandsOf(e).every(isSilent);
}

function binary(e: ExpressionOf<'binary'>, frame: Frame): string {
  const { operator, left, right, type } = e;
  if (isCounted(left.type)) {
    const [a, b] = [exact(left, frame), exact(right, frame)];
    // Loose equality compares a bigint with a number by value.
    const sign = COMPARISONS[operator].slice(0, isBig(a.range) === isBig(b.range) ? 3 : 2);
    return `(${a.code}${sign}${b.code})`;
  }
  const [a, b] = [value(left, frame), value(right, frame)];
  if (operator in COMPARISONS) return `(${a}${COMPARISONS[operator]}${b})`;
  if (operator === 'MIN' || operator === 'MAX') return `F.${operator.toLowerCase()}(${a},${b})`;
  if (type.kind === 'real') {
    const mayBeZero = operator === '/' && (right.kind !== 'constant' || right.value === 0);
    return inPrecision(
      `${a}${operator}${mayBeZero ? `((x=${b})===0?R.dividesByZero(${frame.site(e.span)},true):x)` : b}`,
      type,
    );
  }
  if (operator === 'XOR') return `(${a}!==${b})`;
  const sign = operator.startsWith('AND') ? '&' : '|';
  return operator.includes('_') || isSilent(right) ? `(${a}${sign}${sign}${b})` : `((${a}${sign}${b})!==0)`;
}

function conversion(operand: Expression, to: Type, frame: Frame): string {
  const from = operand.type;
  if (isCounted(from) && isCounted(to)) return held(operand, widthOf(to), frame);
  if (isCounted(from) && to.kind !== 'string') {
    const { code, range } = exact(operand, frame);
    // Adding 0 turns the -0 that a product may give into 0.
    return to.kind === 'real' ? inPrecision(isBig(range) ? `Number(${code})` : `${code}+0`, to) : `(${code}!=0)`;
  }
  const a = value(operand, frame);
  if (from.kind === 'string' && to.kind === 'string') {
    const recoded = from.wide === to.wide ? a : `F.${to.wide ? 'fromCodePage' : 'toCodePage'}(${a})`;
    return `F.cut(${recoded},${to.length})`;
  }
  if (to.kind === 'string') return `F.format(${a},${frame.unit.object(from)})`;
  if (from.kind === 'string') {
    const parsed = `F.parse(${a},${frame.unit.object(to)})`;
    return isCounted(to) ? wrapped(parsed, widthOf(to), true) : to.kind === 'real' ? inPrecision(parsed, to) : parsed;
  }
  if (to.kind === 'bool') return from.kind === 'bool' ? a : `(${a}!==0)`;
  if (to.kind === 'real') return inPrecision(`+${a}`, to);
  return isCounted(to) ? wrapped(from.kind === 'real' ? `F.round(${a})` : `+${a}`, widthOf(to), false) : a;
}

function service({ service: name, operands, span }: ExpressionOf<'service'>, frame: Frame): string {
  if (name === 'milliseconds') return '(R.time>>>0)';
  if (name === 'nanoseconds') return 'BigInt(Math.round(R.time*1e6))';
  return `R.${name}(${[...operands.map((operand) => value(operand, frame)), frame.site(span)].join()})`;
}

function assignment({ target, value: given, span }: ExpressionOf<'assign'>, frame: Frame): string {
  const { type } = target;
  if (given.kind === 'faulty') return '0';
  if (target.kind === 'sequence') {
    const last: Expression = { kind: 'assign', type, target: target.steps.at(-1)!, value: given, span };
    return value({ ...target, steps: [...target.steps.slice(0, -1), last] }, frame);
  }
  if (isAggregate(type)) {
    const copy = type.kind === 'block' ? 'copyInstance' : 'copy';
    return `M.${copy}(${value(target, frame)},${value(given, frame)},${type.size},${frame.site(span)})`;
  }
  const location = locate(target, frame);
  const isCutByStore = typeof location !== 'string' && isCounted(type) && widthOf(type).bits < 64;
  return store(location, type, isCutByStore ? low32(given, frame) : valueAs(given, type, frame), frame, span);
}

function call({ routine, instance, virtual, inputs, results, span }: ExpressionOf<'call'>, frame: Frame): string {
  const { unit } = frame;
  const name = virtual ? unit.dispatcher(virtual, routine, instance!.kind === 'address') : unit.routine(routine);
  const addresses = [instance, results].flatMap((address) => (address ? [value(address, frame)] : []));
  return `${name}(${[frame.site(span), ...addresses, ...inputs.map((input, i) => valueAs(input, routine.inputs[i].type, frame))].join()})`;
}
