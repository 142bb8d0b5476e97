// Places in Structured Text, and how a fault at such a place is shown.
import { getOrCreate } from '../../hli/get-or-create.js';
import { LineIndex } from '../messages/lines.js';
import { InputError, withHintsOnce, type Diagnostic } from '../messages/message.js';
import type { Source } from './project/sources.js';

/** A place in Structured Text. `line` and `column` count from 1, in the file itself. */
export interface StPlace {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** In an XML file, what TwinCAT calls this text, such as `FB_Door.Open (Impl)`. */
  readonly object?: string;
  /** In an XML file, the line that TwinCAT's editor shows. */
  readonly objectLine?: number;
  /** The text of the line. Blanks stand for the XML in it, so `column` counts in this text too. */
  readonly sourceLine: string;
}

/** A fault in a PLC project. One that concerns a whole file or project has no line. */
export interface StDiagnostic extends Diagnostic, Partial<StPlace> {}

const WIDEST_EXCERPT = 120;
const MOST_IN_MESSAGE = 50;

const indexes = new WeakMap<Source, LineIndex>();

/** Where an offset in `source.text` lies in its file. */
export function locate(source: Source, offset: number): StPlace {
  const index = getOrCreate(indexes, source, () => new LineIndex(source.text));
  const { line, column } = index.positionOf(offset);
  let sourceLine = index.textOf(line);
  let shift = line === 1 ? source.column - 1 : 0;
  const indent = ' '.repeat(shift);
  const lineStart = offset - column + 1;
  for (const gap of source.gaps?.toReversed() ?? []) {
    const at = gap.offset - lineStart;
    if (at < 0 || at > sourceLine.length) continue;
    sourceLine = sourceLine.slice(0, at) + ' '.repeat(gap.width) + sourceLine.slice(at);
    if (gap.offset <= offset) shift += gap.width;
  }
  return {
    file: source.file,
    line: source.line + line - 1,
    column: column + shift,
    ...(source.object !== undefined && { object: source.object, objectLine: line }),
    sourceLine: indent + sourceLine,
  };
}

/**
 * ```text
 * MAIN.TcPOU:8:6: error 905100: cuont is not declared
 *   in MAIN (Impl), line 2
 *     n := cuont;
 *          ^
 *   Did you mean count?
 * ```
 */
export function formatStDiagnostic(diagnostic: StDiagnostic): string {
  const { file, line, column, severity, id, text, object, objectLine, sourceLine, hint } = diagnostic;
  const place = file === undefined ? '' : `${[file, line, line && column].filter(Boolean).join(':')}: `;
  return [
    `${place}${severity} ${id}: ${text}`,
    ...(object === undefined ? [] : [`  in ${object}${objectLine ? `, line ${objectLine}` : ''}`]),
    ...(sourceLine?.trim() ? excerpt(sourceLine, column ?? 1).map((row) => `    ${row}`) : []),
    ...(hint ? [`  ${hint}`] : []),
  ].join('\n');
}

/** The line without its indent, cut to the part around the column, and a caret below it. */
function excerpt(sourceLine: string, column: number): [string, string] {
  const [at, first, last] = [column - 1, sourceLine.search(/\S/), sourceLine.trimEnd().length];
  const from = Math.max(first, Math.min(at - WIDEST_EXCERPT / 2, last - WIDEST_EXCERPT));
  const to = Math.min(last, from + WIDEST_EXCERPT);
  const opening = from > first ? '...' : '';
  // One blank for a tab keeps the caret in place. Other control characters would steer the terminal.
  const shown = sourceLine.slice(from, to).replace(/\p{Cc}/gu, ' ');
  const caret = Math.max(0, Math.min(at, to + 1) - from);
  return [`${opening}${shown}${to < last ? '...' : ''}`, `${' '.repeat(opening.length + caret)}^`];
}

/** Thrown for a project that does not compile. `diagnostics` has all its faults, and the message shows the first 50. */
export class CompileError extends InputError {
  constructor(readonly diagnostics: readonly StDiagnostic[]) {
    super(diagnostics.find(({ severity }) => severity === 'error') ?? diagnostics[0]);
    const more = diagnostics.length - MOST_IN_MESSAGE;
    this.message = [
      ...withHintsOnce(diagnostics.slice(0, MOST_IN_MESSAGE)).map(formatStDiagnostic),
      ...(more > 0 ? [`${more} more are not shown. hlisim compile lists them all.`] : []),
    ].join('\n');
  }
}
