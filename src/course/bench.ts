import type { Sim } from '../sim/types.js';
import { fractionOf, type Timing } from './timing.js';

/** Ends a run in which the machine has come to harm. Its message tells the trainee what happened. */
export class Mishap extends Error {
  override readonly name = 'Mishap';
}

type Condition = () => boolean;
/** A sentence, or a function that makes it at the moment it is needed. */
type Text = string | (() => string);
/** The least and the most that a value may be. */
type Range = readonly [min: number, max: number];

/** What is true of a device, whatever the PLC has written to its sensors. While it travels, neither is. */
export interface Device {
  readonly on: boolean;
  readonly off: boolean;
}

/** A device that follows a BOOL tag with a delay. */
export interface DeviceOptions {
  /** The tag that the PLC switches. */
  readonly output: string;
  /** The tag that is TRUE once the device is fully on. */
  readonly on?: string;
  /** The tag that is TRUE once it is fully off, as it is at the start. */
  readonly off?: string;
  /** The time from one end to the other, in ms. */
  readonly takes: Range;
}

/** How many PLC cycles an answer may take to react. One that passes a value through a few rungs or streams is right too. */
const REACTION_SCANS = 4;

/** What a lesson builds its plant from. The plant runs in every CNC cycle, ahead of the trainee's tasks. */
export class Bench {
  /** The values drawn so far, in words. */
  readonly drawn: string[] = [];
  readonly #scans: (() => void)[] = [];

  constructor(
    readonly sim: Sim,
    private readonly timing: Timing,
  ) {
    sim.task(() => this.#scans.forEach((scan) => scan()), { period: sim.cycleTime });
  }

  /** The ms that a PLC of this run is given to react. */
  get reaction(): number {
    return REACTION_SCANS * this.timing.plcCycle;
  }

  /** A whole number of ms that differs from run to run. `what` is the start of a sentence that the time ends. */
  vary(what: string, [min, max]: Range): number {
    const value = Math.round(min + (max - min) * fractionOf(this.timing, this.drawn.length));
    this.drawn.push(`${what} ${value} ms`);
    return value;
  }

  /** Runs a piece of the plant in every cycle. */
  each(scan: () => void): void {
    this.#scans.push(scan);
  }

  /** A BOOL input of the PLC. */
  sensor(name: string, read: Condition): void {
    const tag = this.sim.bool(name, read());
    this.each(() => tag.set(read()));
  }

  device({ output, on, off, takes }: DeviceOptions): Device {
    const command = this.sim.bool(output);
    const travel = this.vary(`${output} takes`, takes);
    const device = { on: false, off: true };
    let position = 0;
    this.each(() => {
      position = Math.min(Math.max(position + (command.value ? 1 : -1) * this.sim.cycleTime, 0), travel);
      device.on = position === travel;
      device.off = position === 0;
    });
    if (on) this.sensor(on, () => device.on);
    if (off) this.sensor(off, () => device.off);
    return device;
  }

  /** Plays a sequence, such as an operator's. It yields a time in ms, or a condition, to wait for it. */
  script(steps: () => Generator<number | Condition, void>): void {
    const running = steps();
    let due: Condition = () => true;
    this.each(() => {
      if (!due()) return;
      const next = running.next().value ?? Infinity;
      const { time } = this.sim;
      due = typeof next === 'number' ? () => this.sim.time >= time + next : next;
    });
  }

  fail(text: Text): never {
    throw new Mishap(typeof text === 'string' ? text : text());
  }

  /** Fails in the first cycle in which the condition holds. */
  never(condition: Condition, text: Text): void {
    this.each(() => condition() && this.fail(text));
  }

  /** Fails once the condition has held for longer than the PLC needs to react, plus `grace` ms. */
  neverForLong(condition: Condition, text: Text, grace = 0): void {
    let clearAt = 0;
    this.each(() => {
      if (!condition()) clearAt = this.sim.time;
      else if (this.sim.time - clearAt > this.reaction + grace) this.fail(text);
    });
  }

  /** Fails if the condition holds when the program ends. */
  neverAtEnd(condition: Condition, text: Text): void {
    this.sim.events$.subscribe(({ kind }) => kind === 'finished' && condition() && this.fail(text));
  }
}
