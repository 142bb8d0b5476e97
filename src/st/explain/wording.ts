// Places, expressions and values of ST in words.
import { fromCodePage } from '../../../hli/code-page.js';
import type { Place } from '../../messages/message.js';
import type { Type } from '../analysis/model.js';
import { isAddress } from '../analysis/type-rules.js';
import type { ConstantValue } from '../analysis/typed.js';
import { locate } from '../compile-error.js';
import { format, stringLiteral } from '../runtime/text-forms.js';
import { textOf, type Span } from '../syntax/tree.js';

const MAX_QUOTE = 80;
const MAX_PATH = 32;
const MAX_STRING = 32;
const MAX_DIGITS = 7;

export function placeOf({ source, at }: Span): Place {
  const { file, line } = locate(source, at);
  return { file, line };
}

/** `main.st:12`. A long path is left out, as a chain of causes names many places. */
export function where(span: Span | undefined): string {
  const place = span && placeOf(span);
  if (!place) return 'the start of a call';
  return `${place.file.length > MAX_PATH ? place.file.replace(/.*[\\/]/, '') : place.file}:${place.line}`;
}

/** The text of the source, on one line. */
export function quoted(span: Span): string {
  return shortened(textOf(span).replace(/[\s\p{Cc}]+/gu, ' '), MAX_QUOTE);
}

/** A value as a literal, in the short form that a person wants to read. */
export function literalOf(value: ConstantValue, type: Type): string {
  if (typeof value === 'string')
    return stringLiteral(shortened(value, MAX_STRING), type.kind === 'string' && type.wide);
  if (isAddress(type)) return value ? `16#${BigInt(value).toString(16).toUpperCase()}` : '0';
  if (type.kind === 'real') return format(Number(Number(value).toPrecision(MAX_DIGITS)), type);
  const members = type.kind === 'enum' ? [...type.members.values()] : [];
  return members.find((member) => member.value === BigInt(value))?.name ?? format(value, type);
}

export function shown(value: ConstantValue | undefined, type: Type): string {
  if (value === undefined) return 'not known';
  const isNarrow = typeof value === 'string' && type.kind === 'string' && !type.wide;
  return literalOf(isNarrow ? fromCodePage(value) : value, type);
}

function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}
