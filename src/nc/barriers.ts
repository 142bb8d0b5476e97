// Points in a program that the channel must treat specially: where it runs empty, and what a short cut cannot pass.
import { DECODER } from '../messages/decoder.js';
import type { Context } from './context.js';
import { describe, fail, Fault, Suspension } from './fault.js';

/** Rejects `name`, which empties the channel, during a function that needs the next move to finish this one. */
export function checkMayFlush(ctx: Context, name: string, underCompensation = false): void {
  const { path, besideContour } = ctx.state;
  if (!underCompensation && path.side !== 0) fail(DECODER.flushUnderCompensation, { name });
  const needsExitMove = path.approach === 'around' || path.approach === 'direct';
  if (!underCompensation && besideContour && needsExitMove) fail(DECODER.flushBeforeExit, { name });
  if (path.spline) fail(DECODER.flushInSpline, { name });
  if (path.hsc) fail(DECODER.flushWhileRounding, { name, mode: '#HSC' });
}

/** Stops decoding after this line until the channel has run empty. */
export function synchronise(ctx: Context, name: string): void {
  checkMayFlush(ctx, name);
  ctx.command({ kind: 'sync', name });
}

/** Puts this line off until the channel has run empty, because it reads `name`. */
export function requireEmptyChannel(ctx: Context, name: string): void {
  // What is read may have changed meanwhile, so a loop over this is waiting.
  if (ctx.synchronised) return void (ctx.idleLines = 0);
  checkMayFlush(ctx, `reading ${name}`);
  if (!ctx.syntaxCheck) throw new Suspension({ kind: 'sync', text: name });
}

/** Marks a command that a short cut may not skip (`refuse`), or at which its search ends (`end`). */
export function boundary(ctx: Context, name: string, search: 'refuse' | 'end'): void {
  ctx.command({ kind: 'boundary', name, search });
}

/**
 * The same for a command that is not modelled. It is reported only when the interpolator gets there, because a short
 * cut must meet it first.
 */
export function unmodelledBoundary(ctx: Context, name: string, search: 'refuse' | 'end', harmless = false): void {
  const diagnostic = describe(harmless ? DECODER.skipped : DECODER.notModelled, { name });
  if (!ctx.syntaxCheck) ctx.command({ kind: 'boundary', name, search, unmodelled: ctx.placed(diagnostic) });
  else if (harmless) ctx.report(diagnostic);
  else throw new Fault(diagnostic);
}
