import { DECODER } from '../../messages/decoder.js';
import type { Context } from '../context.js';
import { FOREIGN_G, ISG_G } from '../execute/g-isg.js';
import { ISO_G, UNMODELLED_ISO_G } from '../execute/g-iso.js';
import { atValue, readArgument, readTerm } from '../expression/evaluate.js';
import { readList } from '../expression/options.js';
import { fail } from '../fault.js';
import { Char, isDigit, upper } from '../text/characters.js';
import type { Scanner } from '../text/scanner.js';
import { type GFunction, gName, type Words } from './words.js';

/** Reads what follows a G. */
export function readGWord(ctx: Context, words: Words): void {
  const number = readTerm(ctx);
  const definition = definitionOf(ctx, number);
  if (!definition) {
    if (ctx.iso && UNMODELLED_ISO_G.includes(number))
      fail(DECODER.notModelled, { name: `${gName(number)} in the ISO dialect` });
    const foreign = !ctx.iso && (FOREIGN_G.includes(number) || !Number.isInteger(number));
    fail(foreign ? DECODER.foreignG : DECODER.unknownG, { name: gName(number) });
  }
  if (mayBeCycle(ctx, number) && hasCycleWords(ctx.scanner))
    fail(DECODER.notModelled, { name: `the cycle ${gName(number)} in the ISO dialect` });
  const { argument } = definition;
  const value = argument && hasValue(ctx, argument) ? readArgument(ctx) : undefined;
  const list = argument === 'list' && ctx.scanner.peek() === Char.OPEN ? readList(ctx) : undefined;
  words.g.push({ number, definition, value, list });
}

/** The G function of this number, if there is one and nothing more has to be read for it. */
export function plainG(ctx: Context, number: number): GFunction | undefined {
  const definition = definitionOf(ctx, number);
  return definition?.argument === undefined && !mayBeCycle(ctx, number) ? definition : undefined;
}

function definitionOf({ iso }: Context, number: number): GFunction | undefined {
  return (iso ? ISO_G : ISG_G).get(number);
}

/** G70 and G71 are units in some CAM output, and with one of `CYCLE_LETTERS` a turning or drilling cycle in other. */
function mayBeCycle({ iso }: Context, number: number): boolean {
  return iso && (number === 70 || number === 71);
}

const CYCLE_LETTERS = 'PQUWRDIKL';

function hasCycleWords(scanner: Scanner): boolean {
  const from = scanner.pos;
  let found = false;
  for (scanner.pos = scanner.start; !found && !scanner.atEnd(); scanner.pos++)
    found = CYCLE_LETTERS.includes(String.fromCharCode(upper(scanner.at())));
  scanner.pos = from;
  return found;
}

function hasValue(ctx: Context, argument: GFunction['argument']): boolean {
  const { scanner } = ctx;
  if (argument === 'assigned') return scanner.peek() === Char.EQUALS;
  if (argument !== 'dwell') return argument === 'value';
  if (upper(scanner.peek()) !== Char.P || !(isDigit(scanner.at(1)) || scanner.at(1) === Char.DOT))
    return atValue(scanner);
  if (ctx.iso) return false;
  // CAM output means seconds by `G04 P2`; this dialect means the parameter.
  const from = scanner.pos++;
  if (!ctx.memory.parameters.has(`P${scanner.number()}`)) fail(DECODER.dwellParameter);
  scanner.pos = from;
  return true;
}
