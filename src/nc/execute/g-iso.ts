// Where `--dialect iso` reads a G function differently. All others keep their meaning.
import { DECODER } from '../../messages/decoder.js';
import type { Context } from '../context.js';
import { fail } from '../fault.js';
import { machineCoordinates } from '../state/coordinates.js';
import { setOffsets, setPath } from '../state/modal.js';
import type { GFunction, GWord, Words } from '../words/words.js';
import { declaringPosition, selectZeroOffset } from './g-actions.js';
import { ISG_G } from './g-isg.js';
import { rapidTo } from './motion.js';
import { targetOf } from './target.js';
import { loadTool } from './tools.js';

function like(number: number): GFunction {
  return ISG_G.get(number)!;
}

/** G28: by way of the programmed point to machine 0, with the named axes or else with all. */
function returnHome(ctx: Context, words: Words): void {
  rapidTo(ctx, words, targetOf(ctx, words.axes, ctx.frame, ctx.state.position));
  const named = (axis: number): boolean => words.axes.length === 0 || words.axes.some((word) => word.axis === axis);
  rapidTo(
    ctx,
    words,
    ctx.state.position.map((value, axis) => (named(axis) ? 0 : value)),
  );
}

/** G43: the length of the tool that H names, or else of the selected one. */
function applyLength(ctx: Context, words: Words): void {
  const word = words.functions.find(({ kind }) => kind === 'H');
  words.functions = words.functions.filter((other) => other !== word);
  loadTool(ctx, word?.number ?? words.T ?? ctx.state.toolNumber, 'length');
}

/** G41 and G42 without D take the radius of the selected tool. */
function compensate(ctx: Context, words: Words, word: GWord): void {
  like(word.number).apply?.(ctx, words, word);
  words.D ??= words.T ?? (ctx.state.toolNumber || undefined);
}

/** G64. P and Q permit a deviation; the exact path is within any. */
function runThrough({ state }: Context, words: Words): void {
  setPath(state, { exactStop: false });
  words.P = words.Q = undefined;
}

/** G53: this block's positions are machine coordinates. */
function inMachineCoordinates({ memory }: Context, words: Words): void {
  words.suppress = ({ plane }) => machineCoordinates(memory.zeros, plane);
}

/** G50 cancels scaling. With S it is a lathe's speed limit, which must not turn the spindle. */
function cancelScaling(_: Context, words: Words): void {
  if (words.spindles.length > 0) fail(DECODER.notModelled, { name: 'G50 with S' });
}

/** G92: the present position gets the programmed values. */
function declarePosition(ctx: Context, words: Words): void {
  setOffsets(ctx.state, { shift: declaringPosition(ctx, ctx.state.coordinates.offsets.shift, words.axes) });
}

/** These mean something else in CAM output than here, and are not modelled in that meaning. */
const OTHER_MEANING = [10, 11, 12, 13, 22, 23, 25, 26, 52, 70, 71, 74];
const refused: GFunction = {
  apply: (_ctx, _words, { number }) => fail(DECODER.notModelled, { name: `G${number} in the ISO dialect` }),
};

/** By number. */
export const ISO_G: ReadonlyMap<number, GFunction> = new Map<number, GFunction>([
  ...ISG_G,
  ...OTHER_MEANING.map((number): [number, GFunction] => [number, refused]),
  [9, like(60)],
  [20, like(70)],
  [21, like(71)],
  [28, { consume: returnHome }],
  [41, { ...like(41), apply: compensate }],
  [42, { ...like(42), apply: compensate }],
  [43, { apply: applyLength }],
  [49, { apply: (ctx) => loadTool(ctx, 0, 'length') }],
  [50, { apply: cancelScaling }],
  [53, { apply: inMachineCoordinates }],
  [61, like(360)],
  [64, { ...like(359), apply: runThrough }],
  [80, {}],
  [90.1, like(161)],
  [91.1, like(162)],
  [92, { consume: declarePosition }],
  [92.1, { apply: ({ state, memory }) => setOffsets(state, { shift: memory.zeros }) }],
  // The return level of canned cycles, of which there are none.
  [98, {}],
  [99, {}],
]);

/** CAM output starts in G54, and expects round outer corners and a direct approach from G41 and G42. */
export function applyIsoDefaults(ctx: Context): void {
  selectZeroOffset(ctx, ctx.config.zeroOffsets.defaultGroup || 1);
  setPath(ctx.state, { roundCorners: true, approach: 'direct' });
}
