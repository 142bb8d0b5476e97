// Nearly all of CAM output is words such as `G01 X12.5 I-3 F800`. They are read here in one pass, without the code for
// expressions. Any other word, and any that may be wrong, is left to `read.ts`, which would read these words the same.
import type { Context } from '../context.js';
import { Char, isCapital, isDigit, isLetter } from '../text/characters.js';
import { EXACT_DIGITS, POWERS_OF_TEN } from '../text/scanner.js';
import { plainG } from './g-words.js';
import type { Words } from './words.js';

/** Takes plain words from the cursor on, as long as there are some. */
export function readPlainWords(ctx: Context, words: Words): void {
  const { scanner } = ctx;
  const { text, end } = scanner;
  let code = scanner.peek();
  let { pos } = scanner;
  while (isCapital(code)) {
    const letter = code;
    code = codeAt(text, ++pos, end);
    const negative = code === Char.MINUS;
    if (negative) code = codeAt(text, ++pos, end);
    if (!isDigit(code)) return;

    const from = pos;
    let value = 0;
    let point = -1;
    for (; isDigit(code) || (code === Char.DOT && point < 0); code = codeAt(text, ++pos, end)) {
      if (code === Char.DOT) point = pos;
      else value = value * 10 + (code - Char.ZERO);
    }
    if (pos - from > EXACT_DIGITS) return;
    if (point >= 0) value /= POWERS_OF_TEN[pos - point - 1];

    while (code === Char.SPACE) code = codeAt(text, ++pos, end);
    // Anything but a word of one letter may be an operator.
    if (pos < end && (!isCapital(code) || isLetter(codeAt(text, pos + 1, end)))) return;
    if (!takeWord(ctx, words, letter, negative ? 0 - value : value)) return;
    scanner.pos = pos;
  }
}

function codeAt(text: string, pos: number, end: number): number {
  return pos < end ? text.charCodeAt(pos) : Char.END;
}

function takeWord(ctx: Context, words: Words, letter: number, value: number): boolean {
  const axis = ctx.plainAxes[letter - Char.A];
  if (axis >= 0) {
    words.axes.push({ axis, value, direction: 0, incremental: undefined });
  } else if (letter === Char.G) {
    const definition = plainG(ctx, value);
    if (!definition) return false;
    words.g.push({ number: value, definition, value: undefined, list: undefined });
  } else if (letter >= Char.I && letter <= Char.K) {
    const centre = (words.centre ??= [undefined, undefined, undefined]);
    if (centre[letter - Char.I] !== undefined) return false;
    centre[letter - Char.I] = value;
  } else if (letter === Char.F && words.F === undefined) {
    words.F = value;
  } else return false;
  return true;
}
