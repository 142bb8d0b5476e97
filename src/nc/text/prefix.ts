import { Char, isCapital, isDigit, upper } from './characters.js';
import type { Scanner } from './scanner.js';

/** What may stand before the words of a block. */
export interface Prefix {
  /** The level after a `/`; `bare` if there is no number. */
  readonly skip: number | 'bare' | undefined;
  readonly number: number | undefined;
  /** `N20` or `[NAME]`. */
  readonly label: string | undefined;
}

const NO_PREFIX: Prefix = { skip: undefined, number: undefined, label: undefined };

/** Reads `/2 N20:` or `N20 [name]`. Evaluates nothing and never fails, so it suits lines that are only passed over. */
export function readPrefix(scanner: Scanner): Prefix {
  const first = scanner.peek();
  if (isCapital(first) && first !== Char.N) return NO_PREFIX;
  let skip: Prefix['skip'];
  let number: number | undefined;
  if (scanner.accept(Char.SLASH)) skip = isDigit(scanner.at()) ? scanner.integer() : 'bare';
  let label = readNamedLabel(scanner);
  if (upper(scanner.peek()) === Char.N) {
    const from = scanner.pos++;
    if (isDigit(scanner.peek())) number = Math.round(scanner.number());
    else scanner.pos = from;
  }
  if (number !== undefined) label ??= scanner.accept(Char.COLON) ? `N${number}` : readNamedLabel(scanner);
  return { skip, number, label };
}

/** `[name]`, in capitals, if that comes next. */
export function readNamedLabel(scanner: Scanner): string | undefined {
  if (scanner.peek() !== Char.OPEN) return undefined;
  const from = scanner.pos++;
  const name = scanner.takeWhile((code) => code !== Char.CLOSE).trim();
  if (name && scanner.accept(Char.CLOSE)) return `[${name.toUpperCase()}]`;
  scanner.pos = from;
  return undefined;
}

/** Takes `#COMMENT BEGIN` (1) or `#COMMENT END` (-1) if one comes next; otherwise 0. */
export function readCommentMark(scanner: Scanner): number {
  const from = scanner.pos;
  if (scanner.acceptWord('#COMMENT')) {
    if (scanner.acceptWord('BEGIN')) return 1;
    if (scanner.acceptWord('END')) return -1;
  }
  scanner.pos = from;
  return 0;
}

/** Whether `#IF`, `#ELSE` or `#ENDIF` comes next: the old spelling of those `$` statements. */
export function atOldStatement(scanner: Scanner): boolean {
  return scanner.sees('#IF') || scanner.sees('#ELSE') || scanner.sees('#ENDIF');
}

/** Whether a `$GOTO` comes later in the line, which makes an `$IF` complete without `$ENDIF`. */
export function jumpFollows(scanner: Scanner): boolean {
  const from = scanner.pos;
  const found = scanner.find(Char.DOLLAR) && scanner.sees('$GOTO');
  scanner.pos = from;
  return found;
}

const NAME_ENDS = new Set([...' \t(;"],#$'].map((character) => character.charCodeAt(0)));

/** The name of a program, bare or in quotation marks. */
export function readProgramName(scanner: Scanner): string {
  return scanner.peek() === Char.QUOTE ? scanner.string() : scanner.takeWhile((code) => !NAME_ENDS.has(code));
}

/** After a `%`: the name if it starts a local subprogram, `%L name`. */
export function readLocalHeader(scanner: Scanner): string | undefined {
  const isLocal = upper(scanner.at()) === Char.L && (scanner.at(1) === Char.SPACE || scanner.at(1) === Char.TAB);
  if (!isLocal) return undefined;
  scanner.pos++;
  scanner.peek();
  return scanner.takeWhile((code) => !NAME_ENDS.has(code));
}
