import type { AxisConfig, ChannelConfig } from '../lists/model/config.js';
import { placeOf, raisedAt, type Diagnostic, type Entry } from '../messages/message.js';
import { BlockQueue } from './block-queue.js';
import type { Command, Move, Origin, PathMode, TechnoFunction } from './block.js';
import { describe, type ValuesOf } from './fault.js';
import type { Level } from './flow/level.js';
import type { ProgramFile } from './flow/program-file.js';
import type { DecodeOptions, DecoderHost, DecoderWait, SyncResult } from './host.js';
import { ProgramFrame } from './state/coordinates.js';
import type { Memory } from './state/memory.js';
import type { Modal } from './state/modal.js';
import { pathModeOf } from './state/path-settings.js';
import { differ } from './state/positions.js';
import { plainAxesOf } from './text/axis-names.js';
import { Scanner } from './text/scanner.js';
import type { Variable } from './variables/store.js';

const NO_FUNCTIONS: readonly TechnoFunction[] = [];
/** Commands at which the channel moves or waits. */
const PROGRESS: ReadonlySet<Command['kind']> = new Set(['stop', 'reversibleStop', 'wait', 'independent']);
/** Emptying the channel takes a cycle, so an endless loop over that must reach the limit on idle lines sooner. */
const IDLE_LINES_PER_SYNC = 100;
/** The record of reported messages starts afresh at this size, to keep memory flat. */
const REMEMBERED_MESSAGES = 1000;

/** One run in progress: all that the parts of the decoder share. */
export class Context {
  readonly scanner = new Scanner();
  readonly queue = new BlockQueue();
  readonly levels: Level[] = [];
  readonly files = new Map<string, ProgramFile>();
  /** V.P. */
  readonly programVariables = new Map<string, Variable>();
  /** `config.axes`, which is frozen and therefore slow to index. */
  readonly axes: readonly AxisConfig[];
  /** By letter from A to Z: the axis that a plain word names, or -1. */
  readonly plainAxes: readonly number[];
  readonly iso: boolean;
  readonly syntaxCheck: boolean;
  /** The commands that are not modelled and have been switched on, such as `#TRAFO`. */
  readonly switchedOn = new Map<string, true>();
  /** A bare `/` goes by the skip levels at program start. */
  readonly skipLevelsAtStart: number;

  /** The line being decoded. */
  origin: { -readonly [Key in keyof Origin]: Origin[Key] };
  linesRead = 0;
  /** Lines since the last motion, output or wait. */
  idleLines = 0;
  /** The last look at something that others change: `linesRead` then, and what a loop over it waits for. */
  lastLook = -Infinity;
  lookedAt: DecoderWait | undefined;
  loopPasses = 0;
  expressionDepth = 0;
  /** The axis that `.ALL` stands for, while a whole group of zero offsets is being assigned. */
  axisOfAll: number | undefined;
  /** The subprograms of M6 and G80 to G839, which `#FILE NAME` can change. */
  implicitCalls: Pick<ChannelConfig['programs'], 'm6' | 'g'>;
  cycleChangesModal: boolean;
  /** An upper bound on the values that variables hold. */
  storedValues = 0;
  errors = 0;
  /** The channel has run empty since the last line. */
  synchronised = false;
  /** Gets the result of the `sync` command that is out. */
  onResume: ((result: SyncResult) => void) | undefined;
  signalRead = false;
  /** The block of the latest move, if it has G61. */
  unmatchedBlend: Origin | undefined;
  /** M30 has been read; `final_prog_file` may still be running. */
  ending = false;
  /** The last block is in the queue. */
  finished = false;

  private undoSteps: (() => void)[] = [];
  private readonly reported = new Set<string>();

  constructor(
    readonly config: ChannelConfig,
    readonly host: DecoderHost,
    readonly memory: Memory,
    readonly options: DecodeOptions,
    public state: Modal,
    name: string,
  ) {
    this.axes = [...config.axes];
    this.plainAxes = plainAxesOf(config);
    this.iso = host.dialect === 'iso';
    this.scanner.readsExponents = !this.iso;
    this.implicitCalls = config.programs;
    this.cycleChangesModal = config.cycleChangesModal;
    this.syntaxCheck = options.syntaxCheck === true;
    this.skipLevelsAtStart = host.skipLevels();
    this.origin = { file: name, line: 0, number: 0, count: 0, offset: 0 };
  }

  /** The innermost program. */
  get level(): Level {
    return this.levels[this.levels.length - 1];
  }

  /** The coordinate system as it is now. */
  get frame(): ProgramFrame {
    return (this.state.frame ??= new ProgramFrame(this.state.coordinates));
  }

  /** The path mode as it is now. */
  get mode(): PathMode {
    const { state } = this;
    if (state.mode) return state.mode;
    const radius = this.frame.mirrored ? -state.tool.radius : state.tool.radius;
    const microJoints = this.config.preOutput.microJoints && this.memory.functions.anyMicroJoint;
    return (state.mode = pathModeOf(state.path, radius, microJoints));
  }

  /** mm or degrees per programmed unit of a channel axis. */
  unitOf(axis: number): number {
    const { unit } = this.state;
    return unit === 1 || this.axes[axis].type === 'linear' ? unit : 1;
  }

  /** Turns a programmed feed per minute into mm/s. */
  speedOf(feed: number): number {
    const { unit } = this.state;
    return feed * (unit === 1 ? this.config.start.feedFactor : unit / 60);
  }

  /** Queues a block with a move, functions, or neither. */
  emit(move: Move | undefined, functions: readonly TechnoFunction[] = NO_FUNCTIONS): void {
    if (functions.length > 0 || (move && (move.arc || differ(move.from, move.to)))) this.idleLines = 0;
    this.queue.push({ origin: this.origin, functions, move, command: undefined });
  }

  /** Queues a command. */
  command(command: Command): void {
    if (PROGRESS.has(command.kind) || (command.kind === 'dwell' && command.seconds > 0)) this.idleLines = 0;
    if (command.kind === 'sync') this.idleLines += IDLE_LINES_PER_SYNC;
    this.queue.push({ origin: this.origin, functions: NO_FUNCTIONS, move: undefined, command });
  }

  /** Notes a look at something that others change. A loop over it is waiting, not idle. */
  lookAt(subject: DecoderWait): void {
    this.lastLook = this.linesRead;
    this.lookedAt = subject;
    if (!this.syntaxCheck) this.idleLines = 0;
  }

  /** Queues the last block. */
  finish(): void {
    this.command({ kind: this.errors > 0 ? 'abort' : 'end' });
    this.finished = true;
  }

  /** Leaves something to be done after this line's blocks, and after what was left before. */
  afterwards(run: () => void): void {
    const { sequels } = this.level;
    sequels.push({ origin: this.origin, run });
    this.onUndo(() => sequels.pop());
  }

  /** Runs the effect of a command when this line is decoded or, with SYN, when the interpolator gets here. */
  schedule(run: () => void, inInterpolator: boolean): void {
    if (inInterpolator) this.command({ kind: 'effect', run });
    else this.afterwards(run);
  }

  /** Notes how to take back a change that lies outside `state`. */
  onUndo(step: () => void): void {
    this.undoSteps.push(step);
  }

  /** Sets or, with undefined, deletes an entry in a way that can be taken back. */
  store<K, V>(map: Map<K, V>, key: K, value: V | undefined): void {
    const put = (entry: V | undefined): unknown => (entry === undefined ? map.delete(key) : map.set(key, entry));
    const before = map.get(key);
    this.onUndo(() => put(before));
    put(value);
  }

  /** Sets a field in a way that can be taken back. */
  change<T, K extends keyof T>(target: T, key: K, value: T[K]): void {
    const before = target[key];
    this.onUndo(() => (target[key] = before));
    target[key] = value;
  }

  /** Takes back the noted changes. */
  undo(): void {
    for (const step of this.undoSteps.reverse()) step();
    this.commit();
  }

  /** Makes the noted changes final. */
  commit(): void {
    if (this.undoSteps.length > 0) this.undoSteps = [];
  }

  /** Gives a diagnostic the place of the present line, unless it has its own. */
  placed(diagnostic: Diagnostic): Diagnostic {
    const { file, line } = this.origin;
    return raisedAt(placeOf(diagnostic) ?? this.origin, { file, ...(line > 0 && { line }), ...diagnostic });
  }

  /** Reports a diagnostic, but only once for a line that is run many times. False for a repeat. */
  report(diagnostic: Diagnostic, scope = `${this.origin.file}:${this.origin.line} ${diagnostic.text}`): boolean {
    const key = `${diagnostic.id} ${scope}`;
    if (this.reported.has(key)) return false;
    if (this.reported.size >= REMEMBERED_MESSAGES) this.reported.clear();
    this.reported.add(key);
    this.host.report(this.placed(diagnostic));
    return true;
  }

  /** Warns once for this line. */
  warn<E extends Entry>(entry: E, ...values: ValuesOf<E>): void {
    this.report(describe(entry, ...values));
  }

  /** Warns once for the whole run. */
  warnOnce<E extends Entry>(entry: E, ...values: ValuesOf<E>): void {
    if (!this.reported.has(`${entry.id} run`)) this.report(describe(entry, ...values), 'run');
  }
}
