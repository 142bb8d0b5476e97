// Step 1 of 3 for a block: text to words. Only assignments and macro definitions act here, since later words use them.
import { DECODER } from '../../messages/decoder.js';
import type { Context } from '../context.js';
import { readArgument, readNumber } from '../expression/evaluate.js';
import { fail } from '../fault.js';
import { readCall } from '../flow/calls.js';
import { readJumpTarget } from '../flow/jumps.js';
import { MAX_UNS32 } from '../limits.js';
import { Char, isDigit, isLetter, upper } from '../text/characters.js';
import type { Scanner } from '../text/scanner.js';
import { unmodelled, unmodelledBoundary } from '../unmodelled.js';
import { atVariable } from '../variables/designator.js';
import { assign } from '../variables/statements.js';
import {
  acceptAxis,
  acceptAxisCommands,
  failAtWord,
  readAxisValue,
  readFunctionWord,
  readSpindleWord,
} from './axis-words.js';
import { readGWord } from './g-words.js';
import { readInlineCommand } from './inline-commands.js';
import { readPlainWords } from './plain-words.js';
import type { Words } from './words.js';

const TWICE = {
  F: DECODER.feedTwice,
  T: DECODER.toolTwice,
  D: DECODER.toolDataTwice,
  E: DECODER.wordTwice,
  R: DECODER.wordTwice,
  P: DECODER.wordTwice,
  Q: DECODER.wordTwice,
};

/** Reads the rest of the line into `words`. */
export function readWords(ctx: Context, words: Words): void {
  const { scanner } = ctx;
  readPlainWords(ctx, words);
  words.plain = scanner.atEnd();
  while (!scanner.atEnd()) {
    readWord(ctx, words, upper(scanner.peek()));
    readPlainWords(ctx, words);
  }
}

/** Takes the value of an N word as the block's number. */
export function setBlockNumber(ctx: Context, value: number): void {
  if (!(value >= 0 && value <= MAX_UNS32)) fail(DECODER.blockNumber, { value });
  ctx.origin.number = Math.round(value);
}

function readWord(ctx: Context, words: Words, code: number): void {
  const { scanner } = ctx;
  switch (code) {
    case Char.G:
      scanner.pos++;
      return readGWord(ctx, words);
    case Char.I:
    case Char.J:
    case Char.K:
      return atRobotPose(scanner) ? readRobotPose(ctx) : readCentre(ctx, words, code - Char.I);
    case Char.F:
    case Char.E:
    case Char.T:
    case Char.D:
      return readSingle(ctx, words, String.fromCharCode(code) as 'F' | 'E' | 'T' | 'D');
    case Char.R:
      return readRadius(ctx, words);
    case Char.M:
    case Char.H:
      scanner.pos++;
      return void words.functions.push(readFunctionWord(ctx, code === Char.M ? 'M' : 'H'));
    case Char.S:
      return readSpindleWord(ctx, words);
    case Char.P:
      return ctx.iso && !atAssignment(ctx) ? readSingle(ctx, words, 'P') : readAssignment(ctx);
    case Char.V:
      return atVariable(scanner) ? assign(ctx) : readAxisWord(ctx, words, acceptAxis(ctx));
    case Char.AT:
      return atVariable(scanner) ? assign(ctx) : readCycleWord(ctx, words);
    case Char.N:
      if (ctx.origin.number !== 0) fail(DECODER.numberTwice, { word: 'N' });
      scanner.pos++;
      return setBlockNumber(ctx, readNumber(ctx));
    case Char.O:
      return readProgramNumber(ctx);
    case Char.L:
      return void (words.call = readCall(ctx));
    case Char.DOLLAR:
      if (!scanner.acceptText('$GOTO')) fail(DECODER.statementNotAlone, { text: 'other words' });
      return void (words.jump = readJumpTarget(ctx));
    case Char.HASH:
      return readInlineCommand(ctx, words);
    case Char.COLON:
      return readSecondPath(ctx, words);
    case Char.QUOTE:
      return defineMacro(ctx);
    default:
      return readAxisWord(ctx, words, acceptAxis(ctx));
  }
}

function readAxisWord(ctx: Context, words: Words, axis: number): void {
  if (axis < 0) return ctx.iso && ctx.scanner.sees('Q') ? readSingle(ctx, words, 'Q') : failAtWord(ctx);
  if (acceptAxisCommands(ctx, words, axis)) return;
  const dimension = ctx.config.mixedDimensions
    ? words.g.findLast(({ number }) => number === 90 || number === 91)
    : undefined;
  words.axes.push(readAxisValue(ctx, axis, dimension && dimension.number === 91));
}

function readSingle(ctx: Context, words: Words, word: keyof typeof TWICE): void {
  if (words[word] !== undefined) fail(TWICE[word], { word });
  ctx.scanner.pos++;
  words[word] = readArgument(ctx);
}

/** `R5`, or with an index: `R1=5`, `RP2=5`. */
function readRadius(ctx: Context, words: Words): void {
  readSingle(ctx, words, 'R');
  if (!ctx.scanner.accept(Char.EQUALS)) return;
  if (words.R !== 1) fail(DECODER.radiusIndex, { index: words.R! });
  words.R = readNumber(ctx);
}

function readCentre(ctx: Context, words: Words, axis: number): void {
  const centre = (words.centre ??= [undefined, undefined, undefined]);
  if (centre[axis] !== undefined) fail(DECODER.centreTwice, { word: 'IJK'[axis] });
  ctx.scanner.pos++;
  centre[axis] = readArgument(ctx);
}

/** `IS` and `IT` choose among the poses of a robot, while `ISIN[30]` is a centre. */
function atRobotPose(scanner: Scanner): boolean {
  return isLetter(scanner.at(1)) && !isLetter(scanner.at(2)) && (scanner.sees('IS') || scanner.sees('IT'));
}

function readRobotPose(ctx: Context): void {
  unmodelled(ctx, `the robot pose ${ctx.scanner.letters()}`, 'geometry');
  readArgument(ctx);
}

function readAssignment(ctx: Context): void {
  if (!atVariable(ctx.scanner)) failAtWord(ctx);
  assign(ctx);
}

/** `P1=`, as against the word `P1`. */
function atAssignment({ scanner }: Context): boolean {
  const from = scanner.pos++;
  const found = scanner.takeWhile(isDigit) !== '' && scanner.peek() === Char.EQUALS;
  scanner.pos = from;
  return found;
}

/** In a cycle, `@X @Y @Z` and `@I @J @K` go by the active plane, and `@S` is the main spindle. */
function readCycleWord(ctx: Context, words: Words): void {
  const { scanner, config } = ctx;
  const code = upper(scanner.at(1));
  const { plane } = ctx.state.coordinates;
  const axis = plane[code - Char.X] < config.axes.length ? plane[code - Char.X] : undefined;
  const centre = code >= Char.I && code <= Char.K;
  if (axis === undefined && !centre && code !== Char.S) failAtWord(ctx);
  if (!ctx.levels.some((level) => level.cycleArguments))
    fail(DECODER.outsideCycle, { name: `@${String.fromCharCode(code)}` });
  scanner.pos++;
  if (axis === undefined) return centre ? readCentre(ctx, words, plane[code - Char.I]) : readSpindleWord(ctx, words);
  scanner.pos++;
  readAxisWord(ctx, words, axis);
}

function readProgramNumber(ctx: Context): void {
  const { scanner } = ctx;
  if (!isDigit(scanner.at(1))) failAtWord(ctx);
  if (!ctx.iso) fail(DECODER.programNumber);
  scanner.pos++;
  scanner.integer();
  // `O100 sub` and `O100 while` are another controller's control flow, not a header.
  if (!scanner.atEnd()) scanner.failExpecting('nothing but a comment after an O header');
}

/** A colon after axis words starts those of the second path. */
function readSecondPath(ctx: Context, words: Words): void {
  if (words.axes.length === 0) failAtWord(ctx);
  unmodelledBoundary(ctx, '2-path programming', 'refuse', 'refused');
  ctx.scanner.skipRest();
}

function defineMacro({ scanner, memory }: Context): void {
  const name = scanner.string();
  if (!scanner.accept(Char.EQUALS)) fail(DECODER.unknownMacro, { name });
  if (scanner.peek() !== Char.QUOTE) scanner.failExpecting('the text of the macro in quotation marks');
  memory.macros.define(name, scanner.string());
}
