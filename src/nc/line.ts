// One line: fetching it, and handing it to the part that understands it.
import { DECODER } from '../messages/decoder.js';
import { runCommand } from './commands/run.js';
import type { Context } from './context.js';
import { executeWords } from './execute/execute.js';
import { emptyWords, executePlainMove, isPlainMove } from './execute/plain-move.js';
import { fail, failRun, Fault } from './fault.js';
import { readHeader } from './flow/ending.js';
import { passStreamLabel } from './flow/jumps.js';
import { runStatement } from './flow/structures.js';
import { LIMITS } from './limits.js';
import { Char } from './text/characters.js';
import { StreamLines } from './text/lines.js';
import { atOldStatement, type Prefix, readCommentMark, readPrefix } from './text/prefix.js';
import { declareAll } from './variables/statements.js';
import { peekInlineCommand } from './words/inline-commands.js';
import { readWords, setBlockNumber } from './words/read.js';
import { validateWords } from './words/validate.js';
import type { Words } from './words/words.js';

const SKIP_LEVELS = 10;

/** Puts the scanner on the line that the level has advanced to. False if the block goes on in the next line. */
export function loadLine(ctx: Context): boolean {
  const { level, scanner } = ctx;
  const { lines, unfinished } = level;
  ctx.origin = { file: level.name, line: lines.line, number: 0, count: ++ctx.linesRead, offset: lines.offset };
  level.unfinished = undefined;
  // A very long line counts for several, so that an endless loop over one is refused as quickly as any other.
  ctx.idleLines += 1 + ((lines.end - lines.start) >> 8);
  if (ctx.idleLines > LIMITS.idleLines) failRun(DECODER.idle, { limit: LIMITS.idleLines });
  if (lines instanceof StreamLines) lines.checkLineEnd();
  if (lines.end - lines.start + (unfinished?.text.length ?? 0) > LIMITS.blockLength)
    fail(DECODER.lineTooLong, { limit: LIMITS.blockLength });
  scanner.load(lines.text, lines.start, lines.end);
  if (!(lines.special || unfinished) || level.commentDepth > 0) return true;

  if (unfinished) {
    readPrefix(scanner);
    ctx.origin = unfinished.origin;
  }
  const from = scanner.pos;
  const continues = findContinuation(ctx);
  const text = (unfinished?.text ?? '') + lines.text.slice(from, continues ?? lines.end);
  if (continues !== undefined) {
    level.unfinished = { text: `${text} `, origin: ctx.origin };
    return false;
  }
  const expanded = ctx.memory.macros.expand(text);
  scanner.load(expanded, 0, expanded.length);
  return true;
}

/** Where the `\` stands that ends the line. */
function findContinuation({ scanner }: Context): number | undefined {
  while (scanner.find(Char.BACKSLASH)) {
    const position = scanner.pos++;
    if (scanner.atEnd()) return position;
  }
  return undefined;
}

/** Runs the loaded line from its start. */
export function runLine(ctx: Context): void {
  const { level, scanner, queue } = ctx;
  scanner.pos = scanner.start;
  const prefix = readPrefix(scanner);
  if (level.commentDepth > 0) return void (level.commentDepth += readCommentMark(scanner));
  if (prefix.number !== undefined) setBlockNumber(ctx, prefix.number);
  if (prefix.label !== undefined && !level.file) passStreamLabel(level, prefix.label);
  if (prefix.skip !== undefined && isSkipped(ctx, prefix.skip)) return;

  const { running } = level;
  const queued = queue.length;
  const holdsAnything = prefix.number !== undefined || !scanner.atEnd();
  if (scanner.accept(Char.PERCENT)) return readHeader(ctx);
  runContent(ctx, running);
  if (running && holdsAnything && ctx.options.everyBlock && queue.length === queued) ctx.emit(undefined);
}

function isSkipped(ctx: Context, level: NonNullable<Prefix['skip']>): boolean {
  if (level === 'bare') return (ctx.skipLevelsAtStart & 1) !== 0;
  if (level < 1 || level > SKIP_LEVELS) fail(DECODER.skipLevel, { level });
  return (ctx.host.skipLevels() & (1 << (level - 1))) !== 0;
}

function runContent(ctx: Context, running: boolean): void {
  const { level, scanner } = ctx;
  const code = scanner.peek();
  if (code === Char.END || (code === Char.HASH && openComment(ctx))) return;
  level.started = true;
  if (level.inControlArea) level.inControlArea = !['#CONTROL', 'AREA', 'END'].every((word) => scanner.acceptWord(word));
  else if (code === Char.DOLLAR ? !scanner.sees('$GOTO') : code === Char.HASH && atOldStatement(scanner)) {
    scanner.pos++;
    runStatement(ctx);
  } else if (!running) return;
  else if (code === Char.HASH && !peekInlineCommand(scanner)) {
    scanner.pos++;
    runCommand(ctx);
  } else if (level.declaring) declareAll(ctx);
  else runWords(ctx);
}

function openComment({ level, scanner }: Context): boolean {
  const mark = readCommentMark(scanner);
  if (mark < 0) fail(DECODER.strayCommentEnd);
  level.commentDepth = mark;
  if (mark > 0 && !scanner.atEnd()) fail(DECODER.commentNotAlone, { text: scanner.upcoming() });
  return mark > 0;
}

function runWords(ctx: Context): void {
  const words = emptyWords();
  try {
    readWords(ctx, words);
    validateWords(ctx, words);
  } catch (fault) {
    if (ctx.syntaxCheck && fault instanceof Fault) salvage(ctx, words);
    throw fault;
  }
  if (isPlainMove(ctx, words)) executePlainMove(ctx, words);
  else executeWords(ctx, words);
}

/** A syntax check uses what it has understood of a faulty block, so that the next ones are not blamed for it. */
function salvage(ctx: Context, words: Words): void {
  if (words.F !== undefined && words.F <= 0) words.F = undefined;
  try {
    executeWords(ctx, words);
  } catch (followOn) {
    if (!(followOn instanceof Fault)) throw followOn;
  }
}
