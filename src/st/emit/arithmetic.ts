// Whole numbers. As on an x64 controller, an intermediate result has 64 bits, and is cut only when it is stored or
// converted. Bigints would do that, but slowly. So there are two cheaper ways, and they cover nearly all code:
//
//   low32   where only the low 32 bits are needed, as for a store, 32-bit arithmetic gives them
//   exact   elsewhere a double is exact if the range of the result is within 2^53; if not, a bigint is used
import type { Type } from '../analysis/model.js';
import { isAddress, isWhole } from '../analysis/type-rules.js';
import type { Expression, ExpressionOf } from '../analysis/typed.js';
import { variableOf, type Frame, type Range } from './frame.js';
import { continuesSum, fitsWidth, INT32, isBig, mayWrapBelowZero, openRange, rangeOf } from './ranges.js';
import { registerOf, UINT32, unwrappedRange, widthOf, within, type Width } from './ranges.js';

/** Code for a whole number: a bigint if the range is too large for a double, and otherwise a number. */
export interface Whole {
  readonly code: string;
  readonly range: Range;
}

const SIGNS: Readonly<Record<string, string>> = { '+': '+', '-': '-', '*': '*', AND: '&', OR: '|', XOR: '^' };

/** Whole numbers and addresses, which this file has the code for. */
export function isCounted(type: Type): boolean {
  return isWhole(type) || isAddress(type);
}

function bigint({ code, range }: Whole): string {
  return isBig(range) ? code : /^\(?-?\d+\)?$/.test(code) ? code.replace(/\d+/, '$&n') : `BigInt(${code})`;
}

function fromBigint(code: string, range: Range): Whole {
  return { code: isBig(range) ? code : `Number(${code})`, range };
}

/** The low bits of a 32-bit number. */
function cut32(code: string, { bits, signed }: Width): string {
  if (bits === 32) return signed ? `(${code}|0)` : `(${code}>>>0)`;
  return signed ? `(${code}<<${32 - bits}>>${32 - bits})` : `(${code}&${2 ** bits - 1})`;
}

function cut64(code: string, { signed }: Width): string {
  return `BigInt.as${signed ? 'Int' : 'Uint'}N(64,${code})`;
}

/** The value as a variable of this width holds it. */
export function held(e: Expression, width: Width, frame: Frame): string {
  const fits = fitsWidth(rangeOf(e, frame), width) || isPlain(e, width);
  if (width.bits === 64) return fits ? bigint(exact(e, frame)) : cut64(bigint(exact(e, frame)), width);
  return fits ? exact(e, frame).code : cut32(low32(e, frame), width);
}

/** Whether it is read from something of this very width. */
function isPlain({ kind, type }: Expression, { bits, signed }: Width): boolean {
  return (
    !['binary', 'unary', 'choose', 'constant'].includes(kind) &&
    widthOf(type).bits === bits &&
    widthOf(type).signed === signed
  );
}

/** A number that has the right low 32 bits. */
export function low32(e: Expression, frame: Frame): string {
  if (e.kind === 'constant') return `(${BigInt.asIntN(32, e.value as bigint)})`;
  if (e.kind === 'convert' && isCounted(e.operand.type) && widthOf(e.type).bits >= 32) return low32(e.operand, frame);
  const isWideShift =
    e.kind === 'binary' && e.operator === 'SHL' && e.left.kind === 'constant' && widthOf(e.type).bits === 64;
  if (isWideShift) return `((t=${low32(e.right, frame)})&32?0:${low32(e.left, frame)}<<t)`;
  if (e.kind === 'unary' && e.operator === '-') return `(0-${low32(e.operand, frame)}|0)`;
  if (e.kind === 'binary' && e.operator in SIGNS) {
    const [a, b] = [low32(e.left, frame), low32(e.right, frame)];
    return e.operator === '*' ? `Math.imul(${a},${b})` : `(${a}${SIGNS[e.operator]}${b}|0)`;
  }
  const { code, range } = exact(e, frame);
  return isBig(range) ? `Number(BigInt.asIntN(32,${code}))` : code;
}

export function exact(e: Expression, frame: Frame): Whole {
  const value = open(e, frame);
  if (value.range[0] >= 0 || !mayWrapBelowZero(e)) return value;
  const range = rangeOf(e, frame);
  if (isBig(value.range)) return fromBigint(`((x=${value.code})<0?x&4294967295n:x)`, range);
  return {
    code: within(value.range, [-Infinity, UINT32[1]]) ? `(${value.code}>>>0)` : `((x=${value.code})<0?x>>>0:x)`,
    range,
  };
}

/** The value before a negative result has wrapped. */
function open(e: Expression, frame: Frame): Whole {
  const range = openRange(e, frame);
  if (e.kind === 'constant') return { code: `(${e.value}${isBig(range) ? 'n' : ''})`, range };
  if (e.kind === 'binary' || e.kind === 'unary') return { code: operation(e, range, frame), range };
  if (e.kind === 'choose') {
    const options = e.options.map((option) => exact(option, frame));
    return {
      code: chosen(
        e.selector,
        options.map((option) => (isBig(range) ? bigint(option) : option.code)),
        frame,
      ),
      range,
    };
  }
  if (e.kind === 'convert' && e.operand.type.kind === 'bool') return { code: `(${frame.value(e.operand)}?1:0)`, range };
  if (e.kind === 'convert' && isCounted(e.operand.type)) {
    const width = widthOf(e.type);
    return {
      code: width.bits === 64 && !isBig(range) ? exact(e.operand, frame).code : held(e.operand, width, frame),
      range,
    };
  }
  const variable = variableOf(e);
  return { code: (variable && frame.counters.get(variable)?.name) ?? frame.value(e), range };
}

/** Code that evaluates only the option which the selector names; the last, if it names none. */
export function chosen(selector: Expression, options: readonly string[], frame: Frame): string {
  if (selector.type.kind === 'bool') return `(${frame.value(selector)}?${options[1]}:${options[0]})`;
  const { code, range } = exact(selector, frame);
  const tests = options.slice(0, -1).map((option, i) => `x===${i}${isBig(range) ? 'n' : ''}?${option}:`);
  return `(x=${code},${tests.join('')}${options.at(-1)})`;
}

function operation(e: ExpressionOf<'binary' | 'unary'>, range: Range, frame: Frame): string {
  const { operator } = e;
  const width = widthOf(e.type);
  if (e.kind === 'unary' && operator === 'NOT')
    return width.bits === 64
      ? cut64(`~${bigint(exact(e.operand, frame))}`, width)
      : cut32(`~${low32(e.operand, frame)}`, width);
  if (e.kind === 'binary' && /^(?:SH|RO)[LR]$/.test(operator)) return shift(e, width, frame);
  const isBitwise = operator === 'AND' || operator === 'OR' || operator === 'XOR';
  if (isBitwise && within(range, INT32)) return low32(e, frame);
  if (isBitwise && within(range, UINT32)) return `(${low32(e, frame)}>>>0)`;

  const operands = (e.kind === 'unary' ? [e.operand] : [e.left, e.right]).map((operand) =>
    (continuesSum(e, operand) ? open : exact)(operand, frame),
  );
  const unwrapped = unwrappedRange(e, frame);
  if (
    !isBitwise &&
    !isBig(unwrapped) &&
    !operands.some((operand) => isBig(operand.range)) &&
    fitsWidth(unwrapped, registerOf(e.type))
  )
    return withNumbers(e, operands, range, frame);
  const code = withBigints(e, operands, frame);
  return fromBigint(fitsWidth(unwrapped, registerOf(e.type)) ? code : cut64(code, registerOf(e.type)), range).code;
}

function divisor({ range }: Whole, code: string, e: Expression, frame: Frame): string {
  return range[0] > 0 || range[1] < 0 ? code : `(${code}||R.dividesByZero(${frame.site(e.span)}))`;
}

function withNumbers(
  e: ExpressionOf<'binary' | 'unary'>,
  [a, b]: readonly Whole[],
  range: Range,
  frame: Frame,
): string {
  if (e.kind === 'unary') return e.operator === '-' ? `(0-${a.code})` : `Math.abs(${a.code})`;
  switch (e.operator) {
    case '/': {
      const quotient = `${a.code}/${divisor(b, b.code, e, frame)}`;
      return within(range, INT32) ? `(${quotient}|0)` : `Math.trunc(${quotient})`;
    }
    case 'MOD':
      // MOD 0 is 0, where JavaScript has NaN.
      return within(range, INT32) ? `(${a.code}%${b.code}|0)` : `(${a.code}%${b.code}||0)`;
    case 'MIN':
    case 'MAX':
      return `Math.${e.operator.toLowerCase()}(${a.code},${b.code})`;
    default:
      return `(${a.code}${SIGNS[e.operator]}${b.code})`;
  }
}

function withBigints(e: ExpressionOf<'binary' | 'unary'>, operands: readonly Whole[], frame: Frame): string {
  const [a, b] = operands.map(bigint);
  if (e.kind === 'unary') return e.operator === '-' ? `(-${a})` : `((x=${a})<0?-x:x)`;
  if (e.operator === '/') return `(${a}/${divisor(operands[1], b, e, frame)})`;
  return e.operator in SIGNS ? `(${a}${SIGNS[e.operator]}${b})` : `F.${e.operator.toLowerCase()}(${a},${b})`;
}

/** Shifts and rotations work in the width of their operand. */
function shift({ operator, left, right }: ExpressionOf<'binary'>, width: Width, frame: Frame): string {
  const isRotation = operator.startsWith('RO');
  const value = held(left, isRotation ? { ...width, signed: false } : width, frame);
  const count = low32(right, frame);
  if (isRotation) {
    const toLeft = operator === 'ROL' ? count : `-${count}`;
    return width.bits === 64
      ? cut64(`F.rotate64(${value},${toLeft})`, width)
      : cut32(`F.rotate(${value},${toLeft},${width.bits})`, width);
  }
  if (width.bits === 64) return cut64(`${value}${operator === 'SHL' ? '<<' : '>>'}BigInt(${count}&63)`, width);
  return operator === 'SHL' ? cut32(`${value}<<${count}`, width) : `(${value}${width.signed ? '>>' : '>>>'}${count})`;
}

/** A bigint or a number of any size, as a variable of this width holds it. */
export function wrapped(code: string, width: Width, isBigint: boolean): string {
  if (width.bits === 64) return cut64(isBigint ? code : `BigInt(${code})`, width);
  return cut32(isBigint ? `Number(BigInt.asIntN(32,${code}))` : code, width);
}
