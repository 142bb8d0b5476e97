import type { Observable } from 'rxjs';
import { Monitor } from '../../blocks/monitor.js';
import { guardEveryCopy } from '../../hli/guard.js';
import type { WritableSignal } from '../../hli/signal.js';
import type { Hli } from '../../hli/types.js';
import type { Channel } from '../kernel/channel/channel.js';
import type { ContourPoint, Message, SimEvent } from '../kernel/base/events.js';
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
import { machineOf } from './options.js';
import { SimulatedPlc } from './plc.js';
import { runUntilDone } from './run.js';
import { Scan } from './scan.js';
import type {
  ChannelStatus,
  Hmi,
  PlcVariables,
  RunOptions,
  RunResult,
  Sim,
  SimOptions,
  Task,
  Variables,
} from './types.js';
import { why } from './why.js';

/** Hear of every new simulation before anything has happened in it. The vitest matchers record through this. */
export const creationHooks = new Set<(sim: Simulation) => void>();

/** A machine with its PLC and its operator. Inside the package it also gives access to their parts. */
export class Simulation extends Scan implements Sim {
  readonly hli: Hli;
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
  #objects: CncObjects | undefined;

  /** With `probed`, Structured Text records which of its statements run. */
  constructor(
    options: SimOptions = {},
    readonly probed = false,
  ) {
    super(machineOf(options), options);
    const { plc } = options;
    this.hli = this.machine.image.hli;
    this.monitor = new Monitor(this, this.machine.image.streams);
    this.commands = this.machine.image.areas.map((store) => new CommandWatch(store));
    this.st = plc && this.#startPlc(plc);
    this.variableUses = this.st && new VariableUses(this.st, this.machine);
    this.keys = MachineKeys.of(this, this.machine.channels, options.operator);
    for (const queue of this.keys?.queues ?? []) this.addTask(() => queue.advance());
    guardEveryCopy();
    for (const hook of creationHooks) hook(this);
  }

  get plc(): PlcVariables {
    if (this.st) return this.st;
    throw new TypeError('This simulation runs no Structured Text: give createSim or the scenario the option plc');
  }

  get objects(): CncObjects {
    return (this.#objects ??= createObjects(this.machine));
  }

  get messages(): readonly Message[] {
    return this.machine.journal.messages;
  }

  get events$(): Observable<SimEvent> {
    return this.machine.journal.events$.asObservable();
  }

  get contour$(): Observable<ContourPoint> {
    return this.machine.journal.contour$.asObservable();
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
      if (!this.messages.some(({ text }) => text === mistake.text)) this.machine.journal.log(mistake);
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
    this.addTask(typeof task === 'function' ? task : task.scan.bind(task, this), options.period ?? this.plcCycle);
    if (typeof task !== 'function') this.programs.push(task);
  }

  watch<T>(expression: () => T): Observable<T> {
    return this.machine.image.streams.watch(expression);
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
      productionTime: stopwatch.read(this.machine.journal.cycleMicroseconds),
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

  /** Its tasks come before those of `task`, by priority. */
  #startPlc(program: PlcProgram): SimulatedPlc {
    const plc = new SimulatedPlc(program, this, this.plcCycle);
    for (const [position, { period }] of plc.running.tasks.entries()) this.addTask(() => plc.scan(position), period);
    return plc;
  }
}

/** Creates a CNC with the given lists and programs, at time 0 with no program running. */
export function createSim(options?: SimOptions): Sim {
  return new Simulation(options);
}
