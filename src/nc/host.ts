// The decoder's two sides: what it needs from its channel, and what the channel may ask of it.
import type { Place, Report } from '../messages/message.js';
import type { Block, Frame, Source, Vector } from './block.js';
import type { ExternalVariables } from './external-variables.js';
import type { SignalExchange } from './signals.js';
import type { StreamBuffer } from './stream-buffer.js';
import type { Timers } from './timers.js';

export type Dialect = 'isg' | 'iso';

/** Gives the text of a program, or undefined if there is none of that name. May throw an `InputError`. */
export type ProgramResolver = (name: string, kind: 'main' | 'sub') => string | undefined;

export interface DecoderHost {
  readonly dialect: Dialect;
  /** Go on past what is not modelled, if it only changes the geometry. */
  readonly approximate: boolean;
  readonly resolve: ProgramResolver;
  readonly report: Report;
  readonly stream: StreamBuffer;
  readonly variables: ExternalVariables;
  /** Shared by all channels. */
  readonly signals: SignalExchange;
  readonly timers: Timers;
  /** Gets the text of each `#MSG PLC`. */
  tellPlc(text: string): void;
  /** The present value of `program_block_ignore`. */
  skipLevels(): number;
  /** Where the axes are now. */
  position(): Vector;
  /** Whether a channel axis is homed. */
  isHomed(axis: number): boolean;
  /** The engaged stage, from 1, of one of the channel's spindles. */
  gear(spindle: number): number;
  /** Gets what stands after each `#SCENE`, when the interpolator reaches it. */
  scene(command: SceneCommand): void;
}

/** `#SCENE ADD [LINKPOINT=tcp X=5]` has the verb ADD and two options. */
export interface SceneCommand {
  readonly place: Place;
  readonly verb: string;
  readonly options: Readonly<Record<string, number | string | boolean>>;
}

export type ProgramRequest =
  { readonly kind: 'program'; readonly name: string } | { readonly kind: 'mdi'; readonly text: string };

export interface DecodeOptions {
  /** Go on after an error, never wait for the interpolator, and report commands that are not modelled at once. */
  readonly syntaxCheck?: boolean;
  /** Give a block for each line that holds anything, even without effect: for block search and single block. */
  readonly everyBlock?: boolean;
  /** Keep the modal state that the previous run left (extended MDI). */
  readonly keepModalState?: boolean;
  /** Leave out `start_init_prog_file`. */
  readonly skipStartProgram?: boolean;
  /** The bits of the `execution_mode` unit at the start. */
  readonly executionMode?: number;
  /** The run starts with a block search. */
  readonly searching?: boolean;
}

/** What the channel has found when it reaches a `sync` command. */
export interface SyncResult {
  /** Where the program goes on from, if a measurement or homing has changed that. */
  readonly position?: Vector;
  /** Set after a measurement; `latched` is undefined if no signal came. */
  readonly measurement?: { readonly latched: Vector | undefined };
}

/** Why `next` has no block. */
export interface DecoderWait {
  /** `busy`: it has used up one call's share of lines and goes on with the next call. */
  readonly kind: 'busy' | 'sync' | 'stream' | 'channel' | 'variable';
  /** Completes "the decoder waits for ...". */
  readonly text: string;
}

/** Decodes the runs of one channel, and keeps what outlives them: macros, V.S, changed offsets and tools. */
export interface BlockDecoder extends Source<Block> {
  start(request: ProgramRequest, options?: DecodeOptions): void;
  /** Undefined while blocks are coming, and after the last one. */
  readonly waitingFor: DecoderWait | undefined;
  /** The newest move is being kept back, since the next line may change how it ends. */
  readonly holdsMove: boolean;
  /** The coordinate system at the decoder, which may be far ahead of the interpolator. */
  readonly frame: Frame;
  /** When a running timer was last read, in ms. A loop over one gets on by itself, so it is no stall. */
  readonly timerReadAt: number;
  resume(result: SyncResult): void;
  /** Drops the run. */
  reset(): void;
}
