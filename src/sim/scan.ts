import { scanning } from '../../blocks/iec/call-watch.js';
import type { Monitor } from '../../blocks/monitor.js';
import { guarded, guardEveryCopy } from '../../hli/guard.js';
import type { Streams } from '../../hli/streams.js';
import type { Snapshot } from '../../hli/types.js';
import type { Journal } from '../kernel/base/journal.js';
import type { Machine } from '../kernel/machine.js';
import { demand } from './arguments.js';
import { VirtualScheduler } from './scheduler.js';
import { Snapshots } from './snapshots.js';
import type { Moment, SimOptions } from './types.js';

/** A period in CNC cycles, counted down. */
interface Beat {
  readonly period: number;
  left: number;
}

/** The clock: scans the CNC and the PLC in turn. */
export abstract class Scan {
  abstract readonly monitor: Monitor;
  readonly cycleTime: number;
  readonly scheduler: VirtualScheduler;
  readonly history: Moment[] = [];
  /** For recorders: called after the CNC has run, after the PLC has, and before a cycle if the PLC side has written. */
  readonly observers: (() => void)[] = [];
  /** For `check`: its rules judge as soon as the CNC has run, and its operator acts once the PLC has. */
  readonly afterCnc: (() => void)[] = [];
  readonly afterPlc: (() => void)[] = [];
  /** The longest period of a task or of the streams, in ms. */
  longestPeriod = 0;
  readonly #journal: Journal;
  readonly #streams: Streams;
  readonly #streamBeat: Beat;
  readonly #tasks: (Beat & { readonly scan: () => void })[] = [];
  readonly #phase: number;
  readonly #historyLength: number;
  #snapshots: Snapshots | undefined;
  #streamsRan = true;
  #stepping = false;

  constructor(
    readonly machine: Machine,
    { plcCycle, plcPhase = 0, history = 0 }: SimOptions,
  ) {
    this.#journal = machine.journal;
    this.#streams = machine.image.streams;
    this.cycleTime = machine.journal.cycleMicroseconds / 1000;
    this.scheduler = new VirtualScheduler(this);
    this.#historyLength = history;
    this.#phase = Math.round(plcPhase / this.cycleTime);
    this.#streamBeat = this.#beat(plcCycle ?? this.cycleTime, 'plcCycle');
  }

  get time(): number {
    return this.#journal.time;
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

  snapshot(): Snapshot {
    return (this.#snapshots ??= new Snapshots(this.machine.image)).take();
  }

  /** Adds a task that runs in every cycle ahead of all others, those of Structured Text too: the plant of a lesson. */
  leadingTask(scan: () => void): void {
    this.#tasks.unshift({ period: 1, left: 1, scan });
  }

  /** The period of the streams, in ms. */
  protected get plcCycle(): number {
    return this.#streamBeat.period * this.cycleTime;
  }

  /** Adds a task after all others. */
  protected addTask(scan: () => void, ms = this.cycleTime): void {
    const { period, left } = this.#beat(ms, "A task's period");
    this.#tasks.push({ period, left, scan });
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
