// Step 3 of 3 for a block: words to blocks. The order is modes, tool, motion with its functions, stops, calls, the end.
import { DECODER } from '../../messages/decoder.js';
import { synchronise } from '../barriers.js';
import type { Block, Move, Probe, TechnoFunction, Vector } from '../block.js';
import type { Context } from '../context.js';
import { fail, within } from '../fault.js';
import { callGlobal } from '../flow/calls.js';
import { endProgram, returnFromCall } from '../flow/ending.js';
import { jump } from '../flow/jumps.js';
import type { GWord, Words } from '../words/words.js';
import { insertAfterLastMove } from './corners.js';
import { setFeed } from './feed.js';
import { checkAgainstMove, type Control, functionName, type Technology, technologyOf } from './functions.js';
import { awaitIndependent, startIndependent } from './independent.js';
import { closeEdgeBanding, finishProbing, openEdgeBanding, probeOf, wasInterrupted } from './measuring.js';
import { moveOf } from './motion.js';
import { loadTool, selectTool } from './tools.js';
import { checkDiameter } from './turning.js';

const NO_FUNCTIONS: readonly TechnoFunction[] = [];

/** Applies a block that has been read and validated. */
export function executeWords(ctx: Context, words: Words): void {
  const { state } = ctx;
  const { plane } = state.coordinates;
  const wasCompensating = state.path.side !== 0;
  const queued = ctx.queue.length;
  let consumer: GWord | undefined;
  for (const word of words.g) {
    const { apply, consume } = word.definition;
    apply?.(ctx, words, word);
    if (consume) consumer = word;
  }
  for (const word of words.g) if (word.definition.confirm?.(ctx, words, word) === false) return;
  if (plane !== state.coordinates.plane && wasCompensating && state.path.side !== 0)
    fail(DECODER.planeUnderCompensation);
  if (words.F !== undefined) setFeed(ctx, words.F);
  for (const word of words.independent) startIndependent(ctx, words, word);
  const start = words.T === undefined && words.D === undefined ? state.position : changeTool(ctx, words);
  consumer?.definition.consume?.(ctx, words, consumer);
  checkDiameter(ctx);
  if (words.R !== undefined) state.radius = within('R', words.R * state.unit);

  // On a lathe the move needs the block's own S. Otherwise it goes first, so that a syntax check keeps its target.
  const needsSpeed = state.feedMode === 'turn' || state.motion === 'thread' || state.turning.axis !== undefined;
  const early = needsSpeed ? technologyOf(ctx, words) : undefined;
  const probe = consumer ? undefined : probeOf(ctx, words);
  const move = consumer ? undefined : moveOf(ctx, words, start, probe);
  const technology = early ?? technologyOf(ctx, words);
  if ((words.P ?? words.Q) !== undefined) fail(DECODER.strayWord, { word: words.P === undefined ? 'Q' : 'P' });

  emitBlock(ctx, words, move, technology, ctx.queue.firstMotionAfter(queued));
  const { controls } = technology;
  if (controls.length > 0 || (words.call ?? words.cycle ?? words.jump ?? ctx.level.modalCycle))
    scheduleSequels(ctx, words, controls, move);
}

/** Gives the position to go on from, which includes the change of offsets if the list asks to move them at once. */
function changeTool(ctx: Context, { T, D }: Words): Vector {
  const before = ctx.frame.base;
  if (T !== undefined) selectTool(ctx, T);
  if (D !== undefined) loadTool(ctx, D, ctx.iso ? 'radius' : undefined);
  const { position } = ctx.state;
  const { base } = ctx.frame;
  return ctx.config.moveToolOffsetsDirectly ? position.map((value, i) => value + base[i] - before[i]) : position;
}

/** `otherMotion` is where the queue has the line's first motion other than `move`, or -1. */
function emitBlock(
  ctx: Context,
  words: Words,
  move: Move | undefined,
  { functions, flushingFunction }: Technology,
  otherMotion: number,
): void {
  const banding = functions.length > 0 ? checkAgainstMove(functions, move !== undefined) : undefined;
  const around = otherMotion < 0 ? NO_FUNCTIONS : functions.filter((each) => each !== banding);
  const own = otherMotion < 0 ? functions : functions.filter((each) => each === banding);
  if (around.length > 0) ctx.queue.insertBeforeMotion(otherMotion, motionLimit(ctx, 'motionStart', around));
  if (banding) openEdgeBanding(ctx, functionName(banding));
  if (!move && words.insert) insertAfterLastMove(ctx, words, words.insert);
  if (move || own.length > 0 || words.insert) ctx.emit(move, own);
  if (move) ctx.unmatchedBlend = words.corner === 'blend' ? ctx.origin : undefined;

  if (words.independent.length > 0)
    awaitIndependent(
      ctx,
      words.independent.flatMap(({ axis, waits }) => (waits ? [axis] : [])),
    );
  if (around.length > 0) ctx.queue.push(motionLimit(ctx, 'motionEnd', around));
  if (move?.probe) finishProbing(ctx, words, move, move.probe);
  if (words.has(107) || (banding && !ctx.config.measuring.multiBlock)) closeEdgeBanding(ctx);
  if (flushingFunction) {
    const name = `${flushingFunction} (FAW_SYNCH)`;
    if (ctx.state.path.blending || words.corner === 'blend')
      fail(DECODER.flushWhileRounding, { name, mode: 'corner rounding' });
    synchronise(ctx, name);
  }
}

/** A block with those of the functions that are output at this end of the line's motion. */
function motionLimit({ origin }: Context, kind: 'motionStart' | 'motionEnd', all: readonly TechnoFunction[]): Block {
  const functions = all.filter(({ sync }) => (sync.type.output === 'after') === (kind === 'motionEnd'));
  return { origin, functions, move: undefined, command: { kind } };
}

function scheduleSequels(ctx: Context, words: Words, controls: readonly Control[], move: Move | undefined): void {
  const { modalCycle } = ctx.level;
  const { call, cycle, jump: label } = words;
  for (const control of controls) {
    if (control === 'stop' || control === 'optionalStop') ctx.command({ kind: 'stop', optional: control !== 'stop' });
  }
  const has = (control: Control): boolean => controls.includes(control);
  const sequels = [
    has('toolChange') && ((): void => callGlobal(ctx, ctx.implicitCalls.m6!)),
    cycle,
    call,
    label !== undefined && ((): void => jumpUnlessCompleted(ctx, label, words.has(310) ? move?.probe : undefined)),
    has('return') && ((): void => returnFromCall(ctx)),
    has('end') && ((): void => endProgram(ctx)),
  ].filter((sequel) => typeof sequel === 'function');
  if (modalCycle && sequels.length === 0 && (move || !modalCycle.afterMovesOnly)) sequels.push(modalCycle.call);
  for (const sequel of sequels) ctx.afterwards(sequel);
}

/** The jump in a G310 block is made only if the probe has cut the move short. */
function jumpUnlessCompleted(ctx: Context, label: string, probe: Probe | undefined): void {
  if (!probe || wasInterrupted(ctx, probe)) jump(ctx, label);
}
