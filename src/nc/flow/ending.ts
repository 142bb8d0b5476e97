// How programs start and end: `%` lines, M17, M30 and the end of the text.
import { DECODER } from '../../messages/decoder.js';
import { diagnose } from '../../messages/message.js';
import type { Context } from '../context.js';
import { closeEdgeBanding } from '../execute/measuring.js';
import { failRun } from '../fault.js';
import { readLocalHeader } from '../text/prefix.js';
import { callGlobal } from './calls.js';
import { NO_HEADER } from './program-file.js';

/** M17, M29. */
export function returnFromCall(ctx: Context): void {
  const { level } = ctx;
  // A stream that runs as the main program may end with either kind of end.
  if (ctx.levels.length === 1) return level.file ? ctx.warn(DECODER.returnFromMain) : endProgram(ctx);
  if (level.optional) failRun(DECODER.optionalOpen);
  ctx.levels.pop();
  level.onReturn?.();
}

/** M02, M30. */
export function endProgram(ctx: Context): void {
  const { levels } = ctx;
  const { final } = ctx.config.programs;
  if (levels.some(({ optional }) => optional)) failRun(DECODER.optionalOpen);
  if (levels.length > 1) ctx.warn(DECODER.endInSubprogram);
  if (!final || ctx.ending) return complete(ctx);
  ctx.ending = true;
  levels.length = 1;
  ctx.level.sequels.splice(0, Infinity, { origin: ctx.origin, run: () => callGlobal(ctx, final) });
  ctx.level.sequels.push({ origin: ctx.origin, run: () => complete(ctx) });
}

function complete(ctx: Context): void {
  const { side, blending, spline } = ctx.state.path;
  closeEdgeBanding(ctx);
  if (side !== 0) ctx.warn(DECODER.endUnderCompensation);
  if (blending) ctx.warn(DECODER.endWhileRounding);
  else if (ctx.unmatchedBlend) ctx.report(diagnose(DECODER.endAfterBlend, {}, ctx.unmatchedBlend));
  if (spline) ctx.warn(DECODER.endInSpline);
  ctx.finish();
}

function checkClosed({ level }: Context): void {
  const open = level.structures.at(-1);
  if (level.commentDepth > 0) failRun(DECODER.openComment);
  if (level.declaring) failRun(DECODER.openDeclarations);
  if (level.inControlArea) failRun(DECODER.openControlArea);
  if (open) failRun(DECODER.openStructure, { name: open.kind, line: open.opener.line });
}

/** The text has run out. */
export function endOfText(ctx: Context): void {
  const { kind } = ctx.level;
  checkClosed(ctx);
  if (kind === 'local') returnFromCall(ctx);
  else if (kind === 'mdi') complete(ctx);
  else if (kind === 'main' && ctx.iso && ctx.level.section === NO_HEADER && ctx.level.started) {
    // Files for simple controllers just stop. One that opens with % and does not close has been cut short.
    ctx.warn(DECODER.impliedEnd);
    endProgram(ctx);
  } else failRun(kind === 'main' ? DECODER.missingEnd : DECODER.missingReturn);
}

/** After the `%` of a line. Any text after a name is ignored. */
export function readHeader(ctx: Context): void {
  const { level, scanner } = ctx;
  const { file } = level;
  const isLocal = readLocalHeader(scanner) !== undefined;
  if (!file) return isLocal ? failRun(DECODER.streamLocal) : undefined;

  const closes = (): boolean => level.section !== NO_HEADER || file.text.slice(level.lines.end).trim() === '';
  if (ctx.iso && level.started && scanner.atEnd() && closes()) {
    checkClosed(ctx);
    return ctx.levels.length > 1 ? returnFromCall(ctx) : endProgram(ctx);
  }
  if (level.kind === 'local' || (isLocal && level.started)) return endOfText(ctx);
  if (isLocal && level.section === NO_HEADER) return level.lines.seek(file.main ?? failRun(DECODER.noMainProgram));
  if (isLocal || (level.section !== NO_HEADER && level.started)) failRun(DECODER.strayPercent);
  level.section = ctx.origin.offset;
}
