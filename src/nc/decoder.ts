// NC text to blocks. A line is read (words/), validated, and executed (execute/) on a copy of the modal state (state/);
// `$` statements and calls are in flow/, `#` commands in commands/. This file paces that work for the channel.
import type { ChannelConfig } from '../lists/model/config.js';
import type { Block, Frame } from './block.js';
import { Context } from './context.js';
import { MDI_NAME } from './flow/calls.js';
import type { BlockDecoder, DecodeOptions, DecoderHost, DecoderWait, ProgramRequest, SyncResult } from './host.js';
import { Interpreter } from './interpreter.js';
import { ProgramFrame } from './state/coordinates.js';
import { vectorOf } from './state/positions.js';
import { Memory } from './state/memory.js';
import { initialModal, type Modal } from './state/modal.js';

/** One call of `next` decodes at most so many lines, so that a cycle stays short. */
const LINES_PER_CALL = 2000;
/** A loop that only watches a V.E variable or a signal needs no more than a look per cycle. */
const LINES_WHILE_POLLING = 10;
const BUSY: DecoderWait = { kind: 'busy', text: 'its next turn' };

/** The NC decoder of one channel. */
export class Decoder implements BlockDecoder {
  private readonly memory: Memory;
  private running: { readonly ctx: Context; readonly interpreter: Interpreter } | undefined;
  private wait: DecoderWait | undefined;
  private idleFrame: Frame | undefined;

  constructor(
    private readonly config: ChannelConfig,
    private readonly host: DecoderHost,
  ) {
    this.memory = new Memory(config);
  }

  get waitingFor(): DecoderWait | undefined {
    return this.wait;
  }

  get holdsMove(): boolean {
    return this.running?.ctx.queue.heldMove !== undefined;
  }

  get timerReadAt(): number {
    return this.memory.timerReadAt;
  }

  get frame(): Frame {
    if (this.running) return this.running.ctx.frame;
    return (this.idleFrame ??= new ProgramFrame(initialModal(this.config, this.memory.zeros).coordinates));
  }

  start(request: ProgramRequest, options: DecodeOptions = {}): void {
    const { config, host, memory } = this;
    const kept = options.keepModalState ? this.running?.ctx.state : undefined;
    const modal = kept ?? initialModal(config, memory.zeros);
    const state: Modal = {
      ...modal,
      position: vectorOf(host.position()),
      spindles: modal.spindles.map((spindle, index) => ({ ...spindle, gear: host.gear(index) })),
      independent: [],
      besideContour: false,
    };
    if (!kept && !config.start.keepParameters) memory.parameters.clear();
    const ctx = new Context(config, host, memory, options, state, request.kind === 'program' ? request.name : MDI_NAME);
    this.running = { ctx, interpreter: new Interpreter(ctx, request, !kept) };
    this.wait = undefined;
  }

  next(): Block | undefined {
    if (!this.running || this.wait?.kind === 'sync') return undefined;
    const { ctx, interpreter } = this.running;
    const wait = ctx.queue.ready || ctx.finished ? undefined : this.decode(ctx, interpreter);
    const block = ctx.queue.take();
    this.wait = block ? undefined : wait;
    if (block?.command?.kind !== 'sync') return block;
    if (ctx.syntaxCheck) this.settle(ctx, {});
    else this.wait = { kind: 'sync', text: `the channel to run empty (${block.command.name})` };
    return block;
  }

  resume(result: SyncResult): void {
    if (!this.running || this.wait?.kind !== 'sync') return;
    this.wait = undefined;
    this.settle(this.running.ctx, result);
  }

  reset(): void {
    this.running = this.wait = undefined;
    this.host.signals.resetChannel(this.config.index + 1);
  }

  private settle(ctx: Context, result: SyncResult): void {
    if (result.position) ctx.state.position = vectorOf(result.position);
    ctx.synchronised = true;
    ctx.onResume?.(result);
    ctx.onResume = undefined;
  }

  /** Decodes until a block can be taken. Otherwise says why there are no more. */
  private decode(ctx: Context, interpreter: Interpreter): DecoderWait | undefined {
    let wait: DecoderWait | undefined;
    const polling = this.wait !== undefined && this.wait === ctx.lookedAt;
    for (let lines = polling ? LINES_WHILE_POLLING : LINES_PER_CALL; lines > 0 && !wait; lines--) {
      wait = interpreter.step();
      if (ctx.queue.ready) return undefined;
    }
    const watching = !ctx.syntaxCheck && ctx.linesRead - ctx.lastLook < LINES_PER_CALL;
    wait ??= (watching && ctx.lookedAt) || BUSY;
    if (wait !== BUSY) ctx.idleLines = 0;
    // Another channel or the PLC may be waiting for the held move. Text that is still to come may change its end.
    if (wait !== BUSY && wait.kind !== 'stream') ctx.queue.release();
    return wait;
  }
}
