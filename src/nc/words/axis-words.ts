// Words that start with the name of an axis or a spindle.
import { DECODER } from '../../messages/decoder.js';
import type { Context } from '../context.js';
import { atValue, readArgument, readNumber, readTerm } from '../expression/evaluate.js';
import {
  flag,
  geometryOptions,
  type OptionReader,
  readOptions,
  refusedOptions,
  skippedOptions,
} from '../expression/options.js';
import { fail } from '../fault.js';
import type { FunctionKind } from '../state/function-table.js';
import { AXIS_LETTERS, failUnknownAxis } from '../text/axis-names.js';
import { Char, isLetter, isNamePart, upper } from '../text/characters.js';
import type { Scanner } from '../text/scanner.js';
import { type Impact, unmodelled, unmodelledBoundary } from '../unmodelled.js';
import type { AxisWord, FunctionWord, Words } from './words.js';

/** Axis commands that are not modelled, by how their keyword starts. A short cut may skip only the harmless ones. */
const UNMODELLED_COMMANDS: readonly (readonly [Impact, RegExp])[] = [
  ['harmless', /^(OVERRIDE|DYNAMIC|COMP|LAG_ERR|POS_LAG|VIB_GUARD)/],
  ['geometry', /^(OSC|LIFT|DIST_CTRL|SET_POSITION|POS_LIMIT|MODULO|POLY)/],
  ['refused', /^(SYNC|FIXED_STOP|MC_)/],
];

/** Reads `number` or `number=value` after an M or H. */
export function readFunctionWord(ctx: Context, kind: FunctionKind): FunctionWord {
  const number = Math.round(readTerm(ctx));
  return { kind, number, value: ctx.scanner.accept(Char.EQUALS) ? readNumber(ctx) : undefined };
}

/** Takes the name of a channel axis and gives its index; -1, with nothing taken, if none comes next. */
export function acceptAxis(ctx: Context): number {
  const { scanner, axes } = ctx;
  const code = scanner.peek();
  const capital = upper(code);
  let exact = -1;
  let folded = -1;
  for (let axis = 0; axis < axes.length; axis++) {
    const { name } = axes[axis];
    const first = name.charCodeAt(0);
    if (first !== code && first !== capital) continue;
    if (name.length > 1) {
      if (acceptLongName(scanner, name)) return axis;
    } else if (first === code) exact = axis;
    else folded = axis;
  }
  if (exact < 0 && folded < 0) return -1;
  if (exact < 0 && !ctx.iso)
    ctx.warnOnce(DECODER.lowerCaseAxis, { letter: scanner.text[scanner.pos], axis: axes[folded].name });
  scanner.pos++;
  return exact < 0 ? folded : exact;
}

/** A longer name needs `=` or `[` after it: `X1` alone moves X to 1. */
function acceptLongName(scanner: Scanner, name: string): boolean {
  const from = scanner.pos;
  if (scanner.acceptWord(name.toUpperCase()) && [Char.EQUALS, Char.OPEN].some((code) => code === scanner.peek()))
    return true;
  scanner.pos = from;
  return false;
}

/** Rejects the line because no word starts at the cursor. */
export function failAtWord(ctx: Context): never {
  const { scanner } = ctx;
  scanner.refuseDecimalComma();
  const letter = scanner.text[scanner.pos].toUpperCase();
  const text = scanner.upcoming();
  const single = !isLetter(scanner.at(1));
  const name = scanner.name();
  if (AXIS_LETTERS.includes(letter)) {
    if (scanner.peek() === Char.EQUALS) failUnknownAxis(ctx, name);
    if (single) failUnknownAxis(ctx, letter);
  }
  fail(DECODER.unexpected, { text });
}

/** Reads the value after an axis name. */
export function readAxisValue(ctx: Context, axis: number, incremental?: boolean): AxisWord {
  const { scanner } = ctx;
  const nameStart = scanner.pos - 1;
  const assigned = scanner.accept(Char.EQUALS);
  let direction = 0;
  if (ctx.axes[axis].modulo) direction = scanner.accept(Char.PLUS) ? 1 : scanner.accept(Char.MINUS) ? -1 : 0;
  const value = (direction || 1) * readNumber(ctx);
  if (!assigned && scanner.peek() === Char.EQUALS)
    failUnknownAxis(ctx, scanner.text.slice(nameStart, scanner.pos).trim());
  return { axis, value, direction, incremental };
}

/** Reads axis words up to the end of the line. */
export function readAxisValues(ctx: Context): AxisWord[] {
  const axes: AxisWord[] = [];
  while (!ctx.scanner.atEnd()) {
    const axis = acceptAxis(ctx);
    axes.push(axis < 0 ? failAtWord(ctx) : readAxisValue(ctx, axis));
  }
  return axes;
}

/** The keyword, in capitals, if the brackets that come next hold commands, not an expression. */
function commandKeyword(scanner: Scanner): string | undefined {
  if (scanner.peek() !== Char.OPEN) return undefined;
  const from = scanner.pos++;
  const keyword = isLetter(scanner.peek()) && !atValue(scanner) ? scanner.name().toUpperCase() : undefined;
  scanner.pos = from;
  return keyword;
}

function functionReaders(
  into: FunctionWord[],
  target: Pick<FunctionWord, 'axis' | 'spindle'>,
): Record<FunctionKind, OptionReader> {
  const read: OptionReader = (ctx, kind) => into.push({ ...readFunctionWord(ctx, kind as FunctionKind), ...target });
  return { M: read, H: read };
}

/** Reads `[...]` after an axis name, if it holds commands. */
export function acceptAxisCommands(ctx: Context, words: Words, axis: number): boolean {
  const { scanner } = ctx;
  const keyword = commandKeyword(scanner);
  if (keyword === undefined) return false;
  const name = `${ctx.axes[axis].name}[${keyword}]`;
  const impact = UNMODELLED_COMMANDS.find(([, start]) => start.test(keyword))?.[0];
  if (keyword.startsWith('INDP')) readIndependent(ctx, words, axis);
  else if (impact) {
    skipBrackets(scanner);
    if (impact === 'harmless') unmodelled(ctx, name, impact);
    else unmodelledBoundary(ctx, name, 'refuse', impact);
  } else readOptions(ctx, functionReaders(words.functions, { axis }));
  return true;
}

function skipBrackets(scanner: Scanner): void {
  let depth = 0;
  do {
    const code = scanner.peek();
    if (code === Char.END) scanner.expect(Char.CLOSE);
    depth += Number(code === Char.OPEN) - Number(code === Char.CLOSE);
    scanner.pos++;
  } while (depth > 0);
}

function readIndependent(ctx: Context, words: Words, axis: number): void {
  const gNumbers: number[] = [];
  const functions: FunctionWord[] = [];
  const options = readOptions(ctx, {
    INDP: flag,
    INDP_SYN: flag,
    INDP_ASYN: flag,
    G: () => gNumbers.push(readTerm(ctx)),
    POS: readArgument,
    F: readArgument,
    FEED: readArgument,
    TIME: readArgument,
    FEED_MAX_WEIGHT: readArgument,
    INCL_OFFSETS: flag,
    ...skippedOptions('an independent move', 'SLOPE_TYPE'),
    ...geometryOptions('an independent move', 'DRY_RUN'),
    ...functionReaders(functions, { axis }),
  });
  words.independent.push({
    axis,
    waits: !options.INDP_ASYN,
    gNumbers,
    position: options.POS,
    withOffsets: options.INCL_OFFSETS === true,
    feed: options.FEED ?? options.F,
    time: options.TIME,
    feedPercent: options.FEED_MAX_WEIGHT,
    functions,
  });
}

/** Reads a word that starts with S: `S500`, `S.POS=90`, `S[M3 REV500]`, `S2[...]`. */
export function readSpindleWord(ctx: Context, words: Words): void {
  const { scanner, config } = ctx;
  const spindle = readSpindleName(ctx);
  const { name } = config.spindles[spindle];
  const add = (kind: 'rpm' | 'position'): unknown => words.spindles.push({ spindle, kind, value: readArgument(ctx) });
  if (commandKeyword(scanner) !== undefined) {
    readOptions(ctx, {
      REV: () => add('rpm'),
      POS: () => add('position'),
      ...functionReaders(words.functions, { spindle }),
      ...skippedOptions(`${name}[...]`, 'G74 G130 G135 G136 G137 G167 OVERRIDE SPEED_FACT'),
      ...skippedOptions(`${name}[...]`, 'GET_DYNAMIC_DATA GET_DYNAMIK_DATA DEFAULT_DYNAMIC_DATA DEFAULT_DYNAMIK_DATA'),
      ...refusedOptions(`${name}[...]`, 'CALLAX PUTAX FEED_LINK MC_'),
    });
  } else if (spindle !== config.mainSpindle) fail(DECODER.notMainSpindle, { name });
  else if (scanner.acceptText('.OFFSET')) {
    readArgument(ctx);
    unmodelled(ctx, `${name}.OFFSET`, 'harmless');
  } else add(scanner.acceptText('.POS') ? 'position' : 'rpm');
}

/** A plain `S` means the main spindle, whatever its name. */
function readSpindleName(ctx: Context): number {
  const { scanner, config } = ctx;
  const from = scanner.pos;
  const name = scanner.takeWhile(isNamePart).toUpperCase();
  const isName = name === 'S' || scanner.peek() === Char.OPEN || scanner.peek() === Char.EQUALS || scanner.sees('.POS');
  const named = isName ? config.spindles.findIndex((spindle) => spindle.name.toUpperCase() === name) : -1;
  if (named >= 0) return named;
  if (isName && /^S\d+$/.test(name)) fail(DECODER.noSpindle, { name });
  scanner.pos = from + 1;
  return config.mainSpindle ?? fail(DECODER.noSpindle, { name: 'S' });
}
