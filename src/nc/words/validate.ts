// Step 2 of 3 for a block: the rules on which words may stand together.
import { DECODER } from '../../messages/decoder.js';
import type { Context } from '../context.js';
import { fail } from '../fault.js';
import { LIMITS } from '../limits.js';
import { type FunctionWord, gName, type GWord, type Words } from './words.js';

const MAX_FUNCTION_NUMBER = 0xffff;
const SGN32_BOUND = 2 ** 31;

/** Rejects a block whose words contradict each other. */
export function validateWords(ctx: Context, words: Words): void {
  const { g, axes, independent, functions, spindles } = words;
  for (let i = 1; i < g.length; i++) for (let j = 0; j < i; j++) checkPair(ctx, g[j], g[i]);
  checkAxes(ctx, independent.length > 0 ? [...axes, ...independent] : axes);
  if (functions.length > 0) checkFunctions(functions);
  for (let i = 0; i < independent.length; i++) checkFunctions(independent[i].functions);
  if (spindles.length > 1 && new Set(spindles.map(({ spindle, kind }) => kind + spindle)).size < spindles.length) {
    fail(DECODER.speedTwice, { word: 'a spindle speed or position' });
  }
  // CAM output may give a rapid move F0.
  if (words.F !== undefined && (ctx.iso ? words.F < 0 : words.F <= 0)) fail(DECODER.badFeed, { value: words.F });
}

function checkPair(ctx: Context, a: GWord, b: GWord): void {
  const { group, consume } = a.definition;
  const sameGroup = group !== undefined && group === b.definition.group;
  if (!sameGroup && !(consume && b.definition.consume)) return;
  if (ctx.iso && a.number === b.number) return;
  if (group?.clash === DECODER.dimensionClash && ctx.config.mixedDimensions) return;
  fail(sameGroup ? group.clash : DECODER.otherClash, { first: gName(a.number), second: gName(b.number) });
}

function checkAxes(ctx: Context, words: readonly { readonly axis: number }[]): void {
  for (let i = 1; i < words.length; i++) {
    const { axis } = words[i];
    for (let j = 0; j < i; j++) if (words[j].axis === axis) fail(DECODER.axisTwice, { word: ctx.axes[axis].name });
  }
}

function checkFunctions(functions: readonly FunctionWord[]): void {
  if (functions.length > LIMITS.functionsPerBlock) fail(DECODER.tooManyFunctions, { limit: LIMITS.functionsPerBlock });
  functions.forEach(({ kind, number, value = 0, axis, spindle }, i) => {
    const isM = kind === 'M';
    if (number < 0 || number > MAX_FUNCTION_NUMBER) fail(isM ? DECODER.mNumber : DECODER.hNumber, { value: number });
    const whole = Math.round(value);
    if (whole < -SGN32_BOUND || whole >= SGN32_BOUND)
      fail(isM ? DECODER.mValue : DECODER.hValue, { name: kind + number });
    const first = functions.findIndex(
      (other) => other.kind === kind && other.number === number && other.axis === axis && other.spindle === spindle,
    );
    if (first < i) fail(isM ? DECODER.mTwice : DECODER.hTwice, { word: kind + number });
  });
}
