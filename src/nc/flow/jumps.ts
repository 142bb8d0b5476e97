import { DECODER } from '../../messages/decoder.js';
import type { Context } from '../context.js';
import { readNumber } from '../expression/evaluate.js';
import { fail, failRun } from '../fault.js';
import { LIMITS } from '../limits.js';
import { Char } from '../text/characters.js';
import { readNamedLabel } from '../text/prefix.js';
import type { Level, Structure } from './level.js';
import { type Enclosure, isLoop } from './program-file.js';

/** A stream remembers this many labels, to keep its memory flat. */
const REMEMBERED_LABELS = 10_000;

/** Reads what follows `$GOTO`. */
export function readJumpTarget(ctx: Context): string {
  const { scanner } = ctx;
  if (!scanner.acceptText('N'))
    return readNamedLabel(scanner) ?? scanner.failExpecting('a label such as N20 or [name]');
  const label = `N${Math.round(readNumber(ctx))}`;
  scanner.accept(Char.COLON);
  return label;
}

/** Whether a loop may make another pass. A syntax check gives up on endless ones, so that it ends. */
export function mayRepeat(ctx: Context): boolean {
  // One that yields nothing is left to the limit on idle lines, which is an error.
  if (!ctx.syntaxCheck || ctx.idleLines > LIMITS.checkedPasses || ++ctx.loopPasses <= LIMITS.checkedPasses) return true;
  ctx.warnOnce(DECODER.loopCutShort, { limit: LIMITS.checkedPasses });
  return false;
}

/** Goes on at a label of the present program level. */
export function jump(ctx: Context, label: string): void {
  const { level } = ctx;
  if (!level.file) {
    if (level.passedLabels.has(label)) failRun(DECODER.streamBackward, { label });
    level.seeking = label;
    return;
  }
  const target = level.file.label(level.section, label) ?? fail(DECODER.labelNotFound, { label });
  if (target.ambiguous) fail(DECODER.labelTwice, { label });
  if (target.mark.offset <= ctx.origin.offset && !mayRepeat(ctx)) return;
  level.structures.splice(0, Infinity, ...structuresAt(level, target.enclosure, label));
  level.lines.seek(target.mark);
}

/** The structures around the target: those that are open already stay, and a branch that is entered counts as taken. */
function structuresAt(level: Level, innermost: Enclosure | undefined, label: string): Structure[] {
  const structures: Structure[] = [];
  for (let enclosure = innermost; enclosure; enclosure = enclosure.outer) {
    const { kind, opener } = enclosure;
    const open = level.structures.find((structure) => structure.opener.offset === opener.offset);
    if (!open && isLoop(kind)) fail(DECODER.jumpIntoLoop, { label });
    if (structures.length >= LIMITS.structureDepth) fail(DECODER.structureDepth, { limit: LIMITS.structureDepth });
    structures.unshift(open ?? { kind, opener, running: true, settled: true });
  }
  return structures;
}

/** Notes a label in a stream, and ends the search if it is the one being sought. */
export function passStreamLabel(level: Level, label: string): void {
  const { passedLabels } = level;
  if (passedLabels.size >= REMEMBERED_LABELS) passedLabels.delete(passedLabels.values().next().value!);
  passedLabels.add(label);
  if (level.seeking !== label) return;
  level.seeking = undefined;
  const loop = level.structures.find(({ kind }) => isLoop(kind));
  if (loop) failRun(DECODER.streamLoop, { name: loop.kind });
  for (const structure of level.structures) structure.running = structure.settled = true;
}
