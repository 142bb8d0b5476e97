// TO_STRING, and the way back from a string.
import { ELEMENTARY } from '../analysis/elementary.js';
import { rounded } from '../analysis/fold.js';
import type { RealType, TimeType, Type } from '../analysis/model.js';
import { DURATION_UNITS, numberLiteral, TIME_FORMS } from '../syntax/literals.js';

const UNITS = Object.entries(DURATION_UNITS);

const PREFIXES: Readonly<Record<string, string>> = { TIME: 'T', DATE: 'D', LDATE: 'LD' };
/** The digits that a REAL and an LREAL hold for certain, and so show without binary noise. */
const DIGITS = { 32: 7, 64: 15 } as Readonly<Record<number, number>>;

/** A value in the form of its literal. */
export function format(value: boolean | number | bigint, type: Type): string {
  if (type.kind === 'bool') return value ? 'TRUE' : 'FALSE';
  if (type.kind === 'real') return formatReal(Number(value), type);
  if (type.kind === 'time') return `${PREFIXES[type.name] ?? type.name}#${formatTime(BigInt(value) * type.unit, type)}`;
  const names = type.kind === 'enum' && type.attributes.has('to_string') ? [...type.members.values()] : [];
  return names.find((member) => member.value === BigInt(value))?.name ?? String(value);
}

const ESCAPES: Readonly<Record<string, string>> = { '\n': 'N', '\r': 'R', '\t': 'T' };

/** A string as a literal, in which blanks and control characters can be seen. */
export function stringLiteral(text: string, wide: boolean): string {
  const quote = wide ? '"' : "'";
  const code = (character: string): string =>
    character
      .charCodeAt(0)
      .toString(16)
      .toUpperCase()
      .padStart(wide ? 4 : 2, '0');
  const escaped = text.replaceAll('$', '$$$$').replaceAll(quote, () => `$${quote}`);
  return quote + escaped.replace(/\p{Cc}/gu, (character) => `$${ESCAPES[character] ?? code(character)}`) + quote;
}

function formatReal(value: number, { bits }: RealType): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '#NaN' : value > 0 ? '#Inf' : '-#Inf';
  const shown = Number(value.toPrecision(DIGITS[bits]));
  const size = Math.abs(shown);
  const isPlain = size === 0 || (size >= 1e-4 && size < 10 ** (bits === 32 ? 10 : DIGITS[bits]));
  const [digits, exponent] = (
    isPlain ? String(shown) : value.toExponential(DIGITS[bits] - 1).replace(/\.?0*e/, 'e')
  ).split('e');
  return `${digits}${digits.includes('.') ? '' : '.0'}${exponent ? `E${Number(exponent)}` : ''}`;
}

function formatTime(nanoseconds: bigint, { sort, unit }: TimeType): string {
  if (sort === 'duration') {
    const counts = UNITS.map(([name, size], i) => [(i > 0 ? nanoseconds % UNITS[i - 1][1] : nanoseconds) / size, name]);
    return counts.flatMap((pair) => (pair[0] ? pair : [])).join('') || (unit === 1n ? '0ns' : '0ms');
  }
  const [day, clock] = new Date(Number(nanoseconds / 1_000_000n)).toISOString().slice(0, 19).split('T');
  const fraction = nanoseconds % 1_000_000_000n;
  const time =
    fraction === 0n
      ? clock
      : `${clock}.${String(fraction)
          .padStart(9, '0')
          .slice(0, unit === 1n ? 9 : 3)}`;
  return sort === 'date' ? day : sort === 'timeOfDay' ? time : `${day}-${time}`;
}

/** Unlike in code, a literal in a string may have any text behind it. */
const NUMBER = /2#[01_]+|8#[0-7_]+|16#[\da-f_]+|\d[\d_]*(?:\.\d*)?(?:e[+-]?\d+)?/iy;
const DURATION = /(?:\d[\d_]*(?:\.\d+)?(?:[mun]s|[dhms])_?)+/iy;

/** The literal at the start of a text, or zero if there is none. Whole types get a bigint that is not yet cut. */
export function parse(given: string, type: Type): boolean | number | bigint {
  if (type.kind === 'bool') return given === 'TRUE' || given === 'true';
  const [, prefix = '', rest] = /^\s*(?:([a-z_]+)#)?([^]*)/i.exec(given)!;
  const isType = ELEMENTARY.has(prefix.toUpperCase()) || TIME_FORMS.has(prefix.toUpperCase());
  if (prefix && !isType) return type.kind === 'real' ? 0 : 0n;
  if (type.kind === 'time') {
    const form = TIME_FORMS.get(prefix.toUpperCase() || type.name);
    const text = form && leading(type.sort === 'duration' ? DURATION : form.pattern, rest);
    return ((text && form.read(text)) || 0n) / type.unit;
  }
  const [, sign, digits] = /^([+-]?)([^]*)/.exec(rest)!;
  const text = leading(NUMBER, digits.replace(/^\./, '0.'));
  const literal = text
    ? numberLiteral(type.kind === 'real' || text.includes('#') ? text : /^[\d_]+/.exec(text)![0], sign === '-')
    : undefined;
  const value = literal?.sort === 'integer' || literal?.sort === 'real' ? literal.value : 0;
  return type.kind === 'real' ? Number(value) : typeof value === 'bigint' ? value : BigInt(rounded(value));
}

function leading(pattern: RegExp, text: string): string | undefined {
  pattern.lastIndex = 0;
  return pattern.exec(text)?.[0];
}
