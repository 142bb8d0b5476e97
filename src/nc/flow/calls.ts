// Opening programs: the main program, `L`, `LL` and cycles.
import { DECODER } from '../../messages/decoder.js';
import { InputError } from '../../messages/message.js';
import type { Context } from '../context.js';
import { readReference, readTerm, readValue } from '../expression/evaluate.js';
import { flag, readOptions } from '../expression/options.js';
import { asString } from '../expression/values.js';
import { fail, failRun, Fault, within } from '../fault.js';
import type { ProgramRequest } from '../host.js';
import { LIMITS } from '../limits.js';
import { restoreAfterCycle } from '../state/modal.js';
import { Char } from '../text/characters.js';
import { Lines, StreamLines } from '../text/lines.js';
import { readProgramName } from '../text/prefix.js';
import type { Value } from '../variables/types.js';
import { Level } from './level.js';
import { ProgramFile } from './program-file.js';

/** What messages call the text of a manual block. */
export const MDI_NAME = 'MDI';

/** Makes the run's program the first level. */
export function openRequest(ctx: Context, request: ProgramRequest): void {
  if (request.kind === 'program') ctx.levels.push(open(ctx, request.name, 'main'));
  else ctx.levels.push(new Level('mdi', MDI_NAME, new Lines(request.text), new ProgramFile(request.text)));
}

function open(ctx: Context, name: string, kind: 'main' | 'global'): Level {
  if (name.length > LIMITS.programName) fail(DECODER.nameTooLong, { limit: LIMITS.programName });
  if (name === ctx.config.programs.streaming) {
    if (ctx.levels.some(({ file }) => !file)) failRun(DECODER.streamTwice, { name });
    return new Level(kind, name, new StreamLines(ctx.host.stream), undefined);
  }
  const file = ctx.files.get(name) ?? new ProgramFile(load(ctx, name, kind === 'main' ? 'main' : 'sub'));
  ctx.files.set(name, file);
  return new Level(kind, name, new Lines(file.text), file);
}

function load(ctx: Context, name: string, kind: 'main' | 'sub'): string {
  try {
    return ctx.host.resolve(name, kind) ?? fail(DECODER.programNotFound, { name });
  } catch (error) {
    throw error instanceof InputError ? new Fault(error.diagnostic) : error;
  }
}

/** Calls a subprogram in a file of its own. */
export function callGlobal(ctx: Context, name: string): void {
  if (ctx.levels.length > LIMITS.callDepth) failRun(DECODER.globalDepth, { name, limit: LIMITS.callDepth });
  ctx.levels.push(open(ctx, name, 'global'));
}

function callLocal(ctx: Context, name: string): void {
  const { file, name: fileName } = ctx.level;
  if (!file) failRun(DECODER.streamLocal);
  if (ctx.levels.length > LIMITS.callDepth) failRun(DECODER.localDepth, { name, limit: LIMITS.callDepth });
  const header = file.local(name) ?? fail(DECODER.localNotFound, { name });
  const level = new Level('local', fileName, new Lines(file.text), file);
  level.lines.seek(header);
  level.lines.advance();
  level.section = header.offset;
  ctx.levels.push(level);
}

/** Calls a subprogram with `@P` arguments. */
export function callCycle(ctx: Context, name: string, local: boolean, values: ReadonlyMap<number, Value>): void {
  (local ? callLocal : callGlobal)(ctx, name);
  const caller = { ...ctx.state };
  ctx.level.cycleArguments = new Map(values);
  if (!ctx.cycleChangesModal) ctx.level.onReturn = () => restoreAfterCycle(ctx.state, caller);
}

/** Reads a call from its `L` on, and gives what makes it. */
export function readCall(ctx: Context): () => void {
  const { scanner } = ctx;
  const local = scanner.acceptWord('LL');
  if (!local) scanner.pos++;
  if (acceptKeyword(ctx, 'SEQUENCE')) fail(DECODER.notModelled, { name: 'L SEQUENCE' });
  const isCycle = acceptKeyword(ctx, 'CYCLE');
  const call = isCycle
    ? readCycle(ctx, local)
    : (local ? callLocal : callGlobal).bind(undefined, ctx, readCalledName(ctx));
  if (!scanner.atEnd()) fail(DECODER.afterCall, { text: scanner.upcoming() });
  return call;
}

/** Without brackets after it, the word starts a file name. */
function acceptKeyword({ scanner }: Context, keyword: string): boolean {
  const from = scanner.pos;
  const found = scanner.acceptWord(keyword) && scanner.peek() === Char.OPEN;
  if (!found) scanner.pos = from;
  return found;
}

/** Reads the name of a program: bare, in quotation marks, or in a variable. */
export function readCalledName(ctx: Context): string {
  const { scanner } = ctx;
  const computed = ['V.E.', 'V.P.', 'V.S.', 'V.L.', 'V.CYC.', '@P'].some((family) => scanner.sees(family));
  const name = computed ? asString(readReference(ctx).get()) : readProgramName(scanner);
  return name || scanner.failExpecting('the name of a program');
}

function readCycle(ctx: Context, local: boolean): () => void {
  const { scanner, level } = ctx;
  const values = new Map<number, Value>();
  const options = readOptions(ctx, {
    NAME() {
      scanner.accept(Char.EQUALS);
      return readCalledName(ctx);
    },
    '@P'() {
      const number = within('the number of @P', readTerm(ctx), 1, LIMITS.cycleArguments);
      scanner.accept(Char.EQUALS);
      values.set(number, readValue(ctx));
    },
    MODAL: flag,
    MODAL_MOVE: flag,
    MODAL_BLOCK: flag,
  });
  const name = options.NAME ?? fail(DECODER.missingOption, { name: 'L CYCLE', option: 'NAME' });
  const call = (): void => callCycle(ctx, name, local, values);
  if (!(options.MODAL ?? options.MODAL_MOVE ?? options.MODAL_BLOCK)) return call;
  return () => {
    level.modalCycle = { afterMovesOnly: !options.MODAL_BLOCK, call };
    call();
  };
}
