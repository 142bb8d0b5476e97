// C's format strings, as FB_FormatString and the ADSLOG functions read them: %[flags][width][.precision]type.
import { MAX_STRING_LENGTH } from './define.js';

export const PLACEHOLDER = /%([-+ #0]*)(\*|\d*)(?:\.(\*|\d*))?(.?)/gs;

export interface Placeholder {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly type: string;
}

/** `star` gives the number for a width or precision that is written as `*`. */
export function placeholderOf(match: RegExpMatchArray, star = (): number => 0): Placeholder {
  const [, flags = '', width = '', precision, type = ''] = match;
  const size = (field: string): number => Math.min(field === '*' ? star() : Number(field), MAX_STRING_LENGTH);
  return { flags, width: size(width), precision: precision ? size(precision) : undefined, type };
}

const RADIX: Readonly<Record<string, number>> = { b: 2, o: 8, x: 16, X: 16 };
const C_MARKS: Readonly<Record<string, string>> = { o: '0', x: '0x', X: '0X' };

/** Without an exponent, however large the number is. */
export function fixed(value: number, decimals: number): string {
  if (Math.abs(value) >= 1e21) return `${BigInt(value)}${decimals ? '.' : ''}${'0'.repeat(decimals)}`;
  return value.toFixed(Math.min(decimals, 100)) + '0'.repeat(Math.max(decimals - 100, 0));
}

function digitsOf(magnitude: number | bigint, { type, precision }: Placeholder): string {
  if (typeof magnitude === 'bigint') return magnitude.toString(RADIX[type] ?? 10).padStart(precision ?? 1, '0');
  if (!Number.isFinite(magnitude)) return Number.isNaN(magnitude) ? '#QNAN' : '#INF';
  if (type === 'f') return fixed(magnitude, precision ?? 6);
  const [mantissa, exponent = ''] = magnitude.toExponential(Math.min(precision ?? 6, 100)).split('e');
  return `${mantissa}e${exponent[0]}${exponent.slice(1).padStart(3, '0')}`;
}

/** Integers come as a bigint. With `iec`, the flag `#` gives `16#` instead of `0x`. */
export function formatValue(value: string | number | bigint, placeholder: Placeholder, iec = false): string {
  const { flags, width, precision, type } = placeholder;
  const align = (text: string): string => (flags.includes('-') ? text.padEnd(width) : text.padStart(width));
  const zeros = flags.includes('0') && !flags.includes('-');
  if (typeof value === 'string') return align(value.slice(0, precision).padStart(zeros ? width : 0, '0'));
  const plus = type in RADIX || type === 'u' ? '' : (['+', ' '].find((flag) => flags.includes(flag)) ?? '');
  const mark = flags.includes('#') && type in RADIX ? (iec ? `${RADIX[type]}#` : (C_MARKS[type] ?? '')) : '';
  const prefix = (value < 0 ? '-' : plus) + mark;
  let digits = digitsOf(value < 0 ? -value : value, placeholder);
  if (type === 'X' || type === 'E') digits = digits.toUpperCase();
  if (zeros) digits = digits.padStart(width - prefix.length, '0');
  return align(prefix + digits);
}
