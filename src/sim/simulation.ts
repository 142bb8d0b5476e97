import type { Observable } from 'rxjs';
import { scanning } from '../../blocks/iec/call-watch.js';
import { Monitor } from '../../blocks/monitor.js';
import { guarded, guardEveryCopy } from '../../hli/guard.js';
import type { WritableSignal } from '../../hli/signal.js';
import type { Streams } from '../../hli/streams.js';
import type { Hli, Snapshot } from '../../hli/types.js';
import type { Channel } from '../kernel/channel/channel.js';
import type { ContourPoint, Message, SimEvent } from '../kernel/base/events.js';
import type { Journal } from '../kernel/base/journal.js';
import { Machine } from '../kernel/machine.js';
import { buildMachine } from '../lists/build/machine.js';
import type { Diagnostic } from '../messages/message.js';
import type { ProgramResolver } from '../nc/host.js';
import { createObjects, type CncObjects } from '../objects/objects.js';
import type { PlcProgram } from '../st/runtime/program.js';
import { demand, demandKeys } from './arguments.js';
import type { Cause } from './causes/cause.js';
import { VariableUses } from './causes/variable-uses.js';
import { causesOfWait } from './causes/waits.js';
import { checkedHmi, ownHmi } from './hmi.js';
import { CommandWatch } from './mistakes/commands.js';
import { findMistakes } from './mistakes/mistakes.js';
import { MachineKeys } from './operator/machine-keys.js';
import { SimulatedPlc } from './plc.js';
import { runUntilDone } from './run.js';
import { VirtualScheduler } from './scheduler.js';
import { Snapshots } from './snapshots.js';
import type {
  ChannelStatus,
  Hmi,
  Moment,
  PlcVariables,
  RunOptions,
  RunResult,
  Sim,
  SimOptions,
  Task,
  Variables,
} from './types.js';
import { why } from './why.js';

export const SIM_OPTIONS = [
  'lists',
  'programs',
  'plcCycle',
  'plcPhase',
  'factory',
  'dialect',
  'approximate',
  'history',
  'plc',
  'operator',
] as const;

/** Hear of every new simulation before anything has happened in it. The vitest matchers record through this. */
export const creationHooks = new Set<(sim: Simulation) => void>();

/** A period in CNC cycles, counted down. */
interface Beat {
  readonly period: number;
  left: number;
}

export function resolverOf(programs: SimOptions['programs'] = {}): ProgramResolver {
  if (typeof programs === 'function') return programs;
  return (name) => (Object.hasOwn(programs, name) ? programs[name] : undefined);
}

/** The clock: scans the CNC and the PLC in turn. Inside the package it also gives access to the machine. */
export class Simulation implements Sim {
  readonly machine: Machine;
  readonly hli: Hli;
  readonly cycleTime: number;
  readonly scheduler: VirtualScheduler;
  readonly history: Moment[] = [];
  /** For recorders: called after the CNC has run, after the PLC has, and before a cycle if the PLC side has written. */
  readonly observers: (() => void)[] = [];
  /** For `check`: its rules judge as soon as the CNC has run, and its operator acts once the PLC has. */
  readonly afterCnc: (() => void)[] = [];
  readonly afterPlc: (() => void)[] = [];
  /** The tasks that are objects, such as ladders, for the studio to draw. */
  readonly programs: Exclude<Task, () => void>[] = [];
  /** The Structured Text, if the option `plc` gave some. */
  readonly st: SimulatedPlc | undefined;
  /** The machine's own keys, if it has an operator. */
  readonly keys: MachineKeys | undefined;
  readonly monitor: Monitor;
  readonly variableUses: VariableUses | undefined;
  /** By area. */
  readonly commands: readonly CommandWatch[];
  /** Set by `check`, to vary the delays of device models. */
  deviceDelay?: (name: string, nominal: number) => number;
  /** Set by `check`, to hear when timers end. */
  noteDeadline?: (time: number) => void;
  /** The longest period of a task or of the streams, in ms. */
  longestPeriod = 0;
  readonly #journal: Journal;
  readonly #streams: Streams;
  readonly #streamBeat: Beat;
  readonly #tasks: (Beat & { readonly scan: () => void })[] = [];
  readonly #phase: number;
  readonly #historyLength: number;
  #objects: CncObjects | undefined;
  #snapshots: Snapshots | undefined;
  #streamsRan = true;
  #stepping = false;

  /** With `probed`, Structured Text records which of its statements run. */
  constructor(
    options: SimOptions = {},
    readonly probed = false,
  ) {
    demandKeys(options, SIM_OPTIONS, 'createSim');
    const { lists, programs, factory, dialect = 'isg', approximate = false, plcPhase = 0, history = 0 } = options;
    demand(dialect === 'isg' || dialect === 'iso', 'dialect', "'isg' or 'iso'", dialect);
    demand(typeof approximate === 'boolean', 'approximate', 'true or false', approximate);
    demand(Number.isInteger(history) && history >= 0, 'history', 'a number of snapshots', history);
    demand(Number.isFinite(plcPhase) && plcPhase >= 0, 'plcPhase', '0 ms or more', plcPhase);
    const { plc } = options;
    demand(plc === undefined || typeof plc?.start === 'function', 'plc', "what compile() of 'hlisim/st' gives", plc);
    const diagnostics: Diagnostic[] = [];
    const config = buildMachine(lists, { factory, report: (diagnostic) => diagnostics.push(diagnostic) });
    this.machine = new Machine(plc ? { ...config, plcPresent: false } : config, {
      dialect,
      approximate,
      resolve: resolverOf(programs),
    });
    this.#journal = this.machine.journal;
    this.#streams = this.machine.image.streams;
    for (const diagnostic of diagnostics) this.#journal.log(diagnostic);
    this.hli = this.machine.image.hli;
    this.cycleTime = this.#journal.cycleMicroseconds / 1000;
    this.scheduler = new VirtualScheduler(this);
    this.#historyLength = history;
    this.#phase = Math.round(plcPhase / this.cycleTime);
    this.#streamBeat = this.#beat(options.plcCycle ?? this.cycleTime, 'plcCycle');
    this.monitor = new Monitor(this, this.#streams);
    this.commands = this.machine.image.areas.map((store) => new CommandWatch(store));
    this.st = plc && this.#startPlc(plc);
    this.variableUses = this.st && new VariableUses(this.st, this.machine);
    this.keys = MachineKeys.of(this, this.machine.channels, options.operator);
    for (const queue of this.keys?.queues ?? []) this.#tasks.push({ period: 1, left: 1, scan: () => queue.advance() });
    guardEveryCopy();
    for (const hook of creationHooks) hook(this);
  }

  get time(): number {
    return this.#journal.time;
  }

  get plc(): PlcVariables {
    if (this.st) return this.st;
    throw new TypeError('This simulation runs no Structured Text: give createSim or the scenario the option plc');
  }

  get objects(): CncObjects {
    return (this.#objects ??= createObjects(this.machine));
  }

  get messages(): readonly Message[] {
    return this.#journal.messages;
  }

  get events$(): Observable<SimEvent> {
    return this.#journal.events$.asObservable();
  }

  get contour$(): Observable<ContourPoint> {
    return this.#journal.contour$.asObservable();
  }

  step(cycles = 1): void {
    if (cycles !== 1)
      demand(Number.isInteger(cycles) && cycles >= 0, 'The argument of sim.step', 'a whole number of cycles', cycles);
    if (this.#stepping)
      throw new Error('sim.step() and sim.run() cannot be called from a task or a subscriber: it is part of a step');
    this.#streams.throwFailure();
    if (this.#journal.cycles === 0) guardEveryCopy();
    const outer = scanning.calls;
    scanning.calls = this.monitor.calls;
    this.#stepping = true;
    try {
      for (let i = 0; i < cycles; i++) {
        scanning.count++;
        guarded(this.#scan);
        this.#streams.throwFailure();
      }
    } finally {
      this.#stepping = false;
      scanning.calls = outer;
    }
  }

  run(options: RunOptions = {}): RunResult {
    const status = runUntilDone(this, options);
    if (status !== 'reached') this.warnOfMistakes(status === 'stalled');
    return { status, time: this.time, why: this.why() };
  }

  why(): string {
    return why(this);
  }

  /** What `why()` says of the PLC, as data. */
  causes(channel = 0): Cause[] {
    return causesOfWait(this, this.channel(channel));
  }

  /** Adds the mistakes that the logic has shown to the messages, each once. `stuck`: the machine waits in vain. */
  warnOfMistakes(stuck: boolean): void {
    const { done, missing } = findMistakes(this, stuck);
    for (const mistake of [...missing, ...done])
      if (!this.messages.some(({ text }) => text === mistake.text)) this.#journal.log(mistake);
  }

  task(task: Task, options: { readonly period?: number } = {}): void {
    demand(typeof task === 'function' || typeof task?.scan === 'function', 'A task', 'a function or a ladder', task);
    demand(
      task.constructor?.name !== 'AsyncFunction',
      'A task',
      'a plain function, as virtual time cannot await',
      'async',
    );
    demandKeys(options, ['period'], 'sim.task');
    const { period, left } = this.#beat(options.period ?? this.#streamBeat.period * this.cycleTime, "A task's period");
    if (typeof task !== 'function') this.programs.push(task);
    this.#tasks.push({ period, left, scan: typeof task === 'function' ? task : task.scan.bind(task, this) });
  }

  /** Adds a task that runs in every cycle ahead of all others, those of Structured Text too: the plant of a lesson. */
  leadingTask(scan: () => void): void {
    this.#tasks.unshift({ period: 1, left: 1, scan });
  }

  watch<T>(expression: () => T): Observable<T> {
    return this.#streams.watch(expression);
  }

  snapshot(): Snapshot {
    return (this.#snapshots ??= new Snapshots(this.machine.image)).take();
  }

  bool(name: string, initial?: boolean): WritableSignal<boolean> {
    return this.machine.image.tag('BOOL', name, initial);
  }

  int(name: string, initial?: number): WritableSignal<number> {
    return this.machine.image.tag('DINT', name, initial);
  }

  real(name: string, initial?: number): WritableSignal<number> {
    return this.machine.image.tag('LREAL', name, initial);
  }

  hmi(channel = 0): Hmi {
    const { keys, st } = this;
    // Structured Text has to register with the CNC first, or it would miss the first functions.
    return checkedHmi(keys?.hmi(this.channel(channel)) ?? ownHmi(this.channel(channel), st?.whenRun.bind(st)));
  }

  /** The keys of an operator have taken the place of the CNC's own HMI. */
  get hasOwnKeys(): boolean {
    return this.keys?.hasKeys ?? false;
  }

  /** `action` is a method of `hmi()`, or a unit of its `request`. */
  hasKey(action: string): boolean {
    return this.keys?.can(action) ?? true;
  }

  /** What the operator has last requested for a unit, in its HLI units. */
  switchPosition(channel: number, unit: Parameters<Hmi['request']>[0]): number {
    return this.keys?.position(channel, unit) ?? this.channel(channel).controls.requested(unit);
  }

  variables(channel = 0): Variables {
    return this.channel(channel).variables;
  }

  status(channel = 0): ChannelStatus {
    const { position, stopwatch, run } = this.channel(channel);
    const origin = run?.interpolator?.cursor.shown.origin;
    return {
      position,
      feedLength: stopwatch.feedLength,
      productionTime: stopwatch.read(this.#journal.cycleMicroseconds),
      block: origin && { file: origin.file, line: origin.line, number: origin.number },
    };
  }

  channel(index: number): Channel {
    const { channels } = this.machine;
    demand(
      channels[index] !== undefined,
      'A channel index',
      channels.length === 1 ? '0' : `0 to ${channels.length - 1}`,
      index,
    );
    return channels[index];
  }

  readonly #scan = (): void => {
    const streams = this.#streams;
    const tasks = this.#tasks;
    const { afterCnc, afterPlc } = this;
    if (streams.written) {
      streams.emitWritten(this.#streamsRan);
      this.#observe();
    }
    this.machine.cycle();
    for (let i = 0; i < afterCnc.length; i++) afterCnc[i]();
    this.#observe();
    this.#journal.flush();
    this.#streamsRan = isDue(this.#streamBeat);
    if (this.#streamsRan) {
      streams.emit();
      this.scheduler.flush();
    }
    for (let i = 0; i < tasks.length; i++) if (isDue(tasks[i])) tasks[i].scan();
    for (let i = 0; i < afterPlc.length; i++) afterPlc[i]();
    this.#observe();
    if (this.#historyLength > 0) this.#remember();
  };

  /** Its tasks come before those of `task`, by priority. */
  #startPlc(program: PlcProgram): SimulatedPlc {
    const plc = new SimulatedPlc(program, this, this.#streamBeat.period * this.cycleTime);
    for (const [position, { period }] of plc.running.tasks.entries())
      this.#tasks.push({ ...this.#beat(period, "A task's period"), scan: () => plc.scan(position) });
    return plc;
  }

  #observe(): void {
    const { observers } = this;
    for (let i = 0; i < observers.length; i++) observers[i]();
  }

  #remember(): void {
    const snapshot = this.snapshot();
    if (snapshot === this.history.at(-1)?.snapshot) return;
    if (this.history.push({ time: this.time, snapshot }) > this.#historyLength) this.history.shift();
  }

  /** Periods fall on multiples of themselves, shifted by the phase. */
  #beat(ms: number, what: string): Beat {
    const period = Math.round(ms / this.cycleTime);
    demand(
      period >= 1 && Math.abs(period * this.cycleTime - ms) < 1e-9,
      what,
      `a multiple of the CNC cycle, ${this.cycleTime} ms`,
      ms,
    );
    this.longestPeriod = Math.max(this.longestPeriod, ms);
    return { period, left: period - ((this.#journal.cycles + period - (this.#phase % period)) % period) };
  }
}

function isDue(beat: Beat): boolean {
  if (--beat.left > 0) return false;
  beat.left = beat.period;
  return true;
}

/** Creates a CNC with the given lists and programs, at time 0 with no program running. */
export function createSim(options?: SimOptions): Sim {
  return new Simulation(options);
}
