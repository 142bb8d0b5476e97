// The `$` statements. A branch that is not taken is read line by line with `running` off, so the same code serves files
// and streams. A structure is opened before its condition is read: if that is faulty, a syntax check still finds its end.
import { DECODER } from '../../messages/decoder.js';
import type { Context } from '../context.js';
import { readCondition, readNumber, readReference, readValue } from '../expression/evaluate.js';
import { asNumber } from '../expression/values.js';
import { fail, failRun } from '../fault.js';
import { LIMITS } from '../limits.js';
import { Char } from '../text/characters.js';
import { jumpFollows } from '../text/prefix.js';
import { atVariable } from '../variables/designator.js';
import type { Value } from '../variables/types.js';
import { jump, mayRepeat, readJumpTarget } from './jumps.js';
import type { Structure } from './level.js';
import { isLoop, readStatementName, type StructureKind } from './program-file.js';

/** A `$CASE` matches within this. */
const CASE_TOLERANCE = 0.001;
/** Steps such as 0.1 do not add up exactly, and must still reach the end value. */
const COUNT_TOLERANCE = 1e-9;

type Statement = (ctx: Context, name: string) => void;
type Stray = typeof DECODER.strayElse;

/** Opens a structure. `read` takes the rest of the line, unless the line is only passed over. */
function opener(kind: StructureKind, read: (ctx: Context, structure: Structure) => void): Statement {
  return (ctx, name) => {
    const { level, origin } = ctx;
    const { structures, running } = level;
    if (running && !level.file && isLoop(kind)) failRun(DECODER.streamLoop, { name });
    if (structures.length >= LIMITS.structureDepth) failRun(DECODER.structureDepth, { limit: LIMITS.structureDepth });
    const structure: Structure = { kind, opener: { offset: origin.offset, line: origin.line }, running, settled: true };
    structures.push(structure);
    ctx.onUndo(() => structures.pop());
    if (running) read(ctx, structure);
    else ctx.scanner.skipRest();
  };
}

/** A statement within, or at the end of, the innermost structure. */
function part(kind: StructureKind, stray: Stray, run: (ctx: Context, structure: Structure) => void): Statement {
  return (ctx, name) => {
    const structure = ctx.level.structures.at(-1);
    if (structure?.kind !== kind) fail(stray, { name: `$${name}`, opener: `$${kind}` });
    run(ctx, structure);
  };
}

/** A branch of an `$IF`, of which `$ELSE` must be the last. */
function beforeElse(stray: Stray, run: (ctx: Context, structure: Structure) => void): Statement {
  const statement = part('IF', stray, run);
  return (ctx, name) =>
    ctx.level.structures.at(-1)?.hasElse ? fail(DECODER.afterElse, { name }) : statement(ctx, name);
}

function close(ctx: Context, structure: Structure): void {
  const { structures } = ctx.level;
  structures.pop();
  ctx.onUndo(() => structures.push(structure));
}

/** Takes this branch if none has been taken yet and `test` holds. */
function branch(ctx: Context, structure: Structure, test: (ctx: Context) => boolean): void {
  if (structure.settled) ctx.scanner.skipRest();
  structure.running = !structure.settled && test(ctx);
  structure.settled ||= structure.running;
}

/** Closes a loop, and goes back to its first line if `again` holds. */
function loopEnd(kind: StructureKind, stray: Stray, again: (ctx: Context) => boolean): Statement {
  return part(kind, stray, (ctx, structure) => {
    close(ctx, structure);
    if (structure.settled) ctx.scanner.skipRest();
    else if (again(ctx) && mayRepeat(ctx)) ctx.level.lines.seek(structure.opener);
  });
}

/** Passes over the rest of the innermost structure that `catches`. */
function leave(stray: Stray, catches: (kind: StructureKind) => boolean, forGood: boolean): Statement {
  return ({ level }, name) => {
    if (!level.running) return;
    const index = level.structures.findLastIndex(({ kind }) => catches(kind));
    if (index < 0) fail(stray, { name: `$${name}`, opener: 'loop' });
    level.structures.slice(index).forEach((structure, i) => {
      structure.running = false;
      structure.settled ||= forGood || i > 0;
    });
  };
}

function readFor(ctx: Context, structure: Structure): void {
  const { scanner } = ctx;
  if (!atVariable(scanner)) fail(DECODER.forCounter);
  const counter = readReference(ctx);
  const [first, last, step] = [Char.EQUALS, Char.COMMA, Char.COMMA].map((separator) => {
    scanner.expect(separator);
    return readNumber(ctx);
  });
  if (step === 0) ctx.warn(DECODER.endlessFor);
  const setTo = (value: number): boolean => {
    counter.set(value);
    return (value - last) * Math.sign(step) <= COUNT_TOLERANCE;
  };
  structure.running = setTo(first);
  structure.settled = !structure.running;
  structure.count = () => setTo(asNumber(counter.get()) + step);
  structure.body = ctx.level.lines.next;
}

function endFor(ctx: Context, structure: Structure): void {
  close(ctx, structure);
  if (structure.settled || !structure.count!() || !mayRepeat(ctx)) return;
  structure.running = true;
  ctx.level.structures.push(structure);
  ctx.onUndo(() => ctx.level.structures.pop());
  ctx.level.lines.seek(structure.body!);
}

function matches(selector: Value | undefined, value: Value): boolean {
  return typeof selector === 'number' ? Math.abs(selector - asNumber(value)) < CASE_TOLERANCE : selector === value;
}

/** A case without `$BREAK` runs on into the next. */
function caseStart(stray: Stray, test: (ctx: Context, structure: Structure) => boolean): Statement {
  return part('SWITCH', stray, (ctx, structure) => {
    if (structure.running) ctx.scanner.skipRest();
    else branch(ctx, structure, () => test(ctx, structure));
  });
}

/** `$IF condition $GOTO label` on one line. */
function conditionalJump(ctx: Context): void {
  const { scanner } = ctx;
  if (!ctx.level.running) return scanner.skipRest();
  const holds = readCondition(ctx);
  if (!scanner.acceptText('$GOTO')) scanner.failExpecting('$GOTO');
  const label = readJumpTarget(ctx);
  if (holds) ctx.afterwards(() => jump(ctx, label));
}

const openIf = opener('IF', (ctx, structure) => void (structure.running = structure.settled = readCondition(ctx)));
const testLast = (_: Context, structure: Structure): void => void (structure.settled = false);

const STATEMENTS = new Map<string, Statement>(
  Object.entries({
    IF: (ctx, name) => (jumpFollows(ctx.scanner) ? conditionalJump(ctx) : openIf(ctx, name)),
    ELSEIF: beforeElse(DECODER.strayElseIf, (ctx, structure) => branch(ctx, structure, readCondition)),
    ELSE: beforeElse(DECODER.strayElse, (_, structure) => {
      structure.hasElse = true;
      structure.running = !structure.settled;
      structure.settled = true;
    }),
    ENDIF: part('IF', DECODER.strayEndIf, close),
    SWITCH: opener('SWITCH', (ctx, structure) => {
      structure.selector = readValue(ctx);
      structure.running = structure.settled = false;
    }),
    CASE: caseStart(DECODER.strayCase, (ctx, { selector }) => matches(selector, readValue(ctx))),
    DEFAULT: caseStart(DECODER.strayDefault, () => true),
    ENDSWITCH: part('SWITCH', DECODER.strayEndSwitch, close),
    FOR: opener('FOR', readFor),
    ENDFOR: part('FOR', DECODER.strayEndFor, endFor),
    WHILE: opener('WHILE', (ctx, structure) => {
      structure.running = readCondition(ctx);
      structure.settled = !structure.running;
    }),
    ENDWHILE: loopEnd('WHILE', DECODER.strayEndWhile, () => true),
    DO: opener('DO', testLast),
    ENDDO: loopEnd('DO', DECODER.strayEndDo, readCondition),
    REPEAT: opener('REPEAT', testLast),
    UNTIL: loopEnd('REPEAT', DECODER.strayUntil, (ctx) => !readCondition(ctx)),
    BREAK: leave(DECODER.strayBreak, (kind) => kind !== 'IF', true),
    CONTINUE: leave(DECODER.strayContinue, isLoop, false),
  } satisfies Record<string, Statement>),
);

/** Runs the statement after a `$`. A plain `$GOTO` is a word, and does not come here. */
export function runStatement(ctx: Context): void {
  const { scanner } = ctx;
  const name = readStatementName(scanner);
  const statement = STATEMENTS.get(name) ?? fail(DECODER.unknownStatement, { name });
  statement(ctx, name);
  scanner.refuseDecimalComma();
  if (!scanner.atEnd()) fail(DECODER.statementNotAlone, { text: scanner.upcoming() });
}
