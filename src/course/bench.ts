import { HLI_SC } from '../../hli/constants.js';
import type { IecType, IecValue } from '../../hli/iec.js';
import type { WritableSignal } from '../../hli/signal.js';
import type { HliChannel } from '../../hli/types.js';
import type { SimEvent } from '../kernel/base/events.js';
import type { Simulation } from '../sim/simulation.js';
import type { Sim } from '../sim/types.js';

/** Ends a run in which the machine has come to harm. Its message tells the trainee what happened. */
export class Mishap extends Error {
  override readonly name = 'Mishap';
}

type Condition = () => boolean;
/** A sentence, or a function that makes it at the moment it is needed. */
type Text = string | (() => string);
/** The least and the most that a value may be. */
export type Range = readonly [min: number, max: number];
/** Gives this run's value from a range. `what`, the value and `unit` make a sentence. */
export type Vary = (what: string, range: Range, unit?: string) => number;

/** What is true of a device, whatever the PLC has written to its sensors. While it travels, neither is. */
export interface Device {
  readonly on: boolean;
  readonly off: boolean;
  /** The ms from one end to the other in this run. */
  readonly travel: number;
}

/** A device that follows a BOOL tag with a delay. It starts fully off. */
export interface DeviceOptions {
  /** The tag that the PLC switches. */
  readonly output: string;
  /** The tags that are TRUE once it is fully on, and fully off. */
  readonly sensors: readonly [on?: string, off?: string];
  /** The ms from one end to the other. */
  readonly takes: Range;
  /** The functions that switch it. Each has to be answered when its sensor reports, if it has one. */
  readonly by?: readonly [on: string, off?: string];
}

/** An answer may take this long to react, as one that filters a signal or passes it through a few blocks is right too. */
const REACTION = { scans: 6, ms: 30 };
/** 0.1 µm in a mm. */
const PER_MM = 10_000;

/** What a lesson builds its plant from: its devices, its operator and its rules. The plant runs in every CNC cycle, ahead of the trainee's tasks. */
export class Bench {
  readonly state: HliChannel['bahn_state'];
  readonly #scans: (() => void)[] = [];
  /** The functions that the CNC wants an answer to. */
  readonly #open = new Set<string>();

  constructor(
    readonly sim: Sim,
    /** The ms that the PLC of this run is given to react. */
    readonly reaction: number,
    readonly vary: Vary,
    /** Finds a sensor or an output in a PLC that is written in Structured Text. Without it they are tags. */
    private readonly variable?: (type: IecType, name: string) => WritableSignal,
  ) {
    this.state = sim.hli.gpCh[0].bahn_state;
    (sim as Simulation).leadingTask(() => this.#scans.forEach((scan) => scan()));
    this.on('output', ({ job }) => job.synchronised && this.#open.add(job.name));
    this.on('reset', () => this.#open.clear());
    const areas = [...sim.hli.gpCh, ...sim.hli.gpAx];
    for (const { head } of areas) head.plc_present_w = true;
    this.never(
      () => areas.some(({ head }) => !head.plc_present_w),
      'plc_present_w is FALSE, so the CNC runs on without the PLC and its devices.',
    );
  }

  get moving(): boolean {
    return this.state.active_feed_r !== 0;
  }

  /** The path moves at a feed. */
  get cutting(): boolean {
    return this.moving && !this.state.rapid_mode_r;
  }

  /** The path brakes or stands for a feedhold. */
  get held(): boolean {
    return (this.state.stop_conditions_r & HLI_SC.FEEDHOLD) !== 0;
  }

  moves(axis: 'X' | 'Y' | 'Z'): boolean {
    return this.sim.hli.gpAx['XYZ'.indexOf(axis)].lr_state.is_moving_r;
  }

  /** mm. */
  position(axis: 'X' | 'Y' | 'Z'): number {
    return this.sim.hli.gpAx['XYZ'.indexOf(axis)].lr_state.current_position_acs_r / PER_MM;
  }

  /** A BOOL sensor or output of the PLC. */
  bool(name: string, initial?: boolean): WritableSignal<boolean> {
    return this.#wired('BOOL', name, initial) ?? this.sim.bool(name, initial);
  }

  /** A DINT sensor or output of the PLC. */
  int(name: string, initial?: number): WritableSignal<number> {
    return this.#wired('DINT', name, initial) ?? this.sim.int(name, initial);
  }

  #wired<T extends IecValue>(type: IecType, name: string, initial: T | undefined): WritableSignal<T> | undefined {
    const signal = this.variable?.(type, name) as WritableSignal<T> | undefined;
    if (initial !== undefined) signal?.set(initial);
    return signal;
  }

  /** Runs a piece of the plant in every cycle. */
  each(scan: () => void): void {
    this.#scans.push(scan);
  }

  on<K extends SimEvent['kind']>(kind: K, react: (event: SimEvent & { readonly kind: K }) => void): void {
    this.sim.events$.subscribe((event) => event.kind === kind && react(event as SimEvent & { kind: K }));
  }

  /** Plays a sequence, such as an operator's. It yields a time in ms, or a condition, to wait for it. */
  script(steps: () => Generator<number | Condition, void>): void {
    const running = steps();
    let due: Condition = () => true;
    this.each(() => {
      while (due()) {
        const next = running.next().value ?? Infinity;
        const { time } = this.sim;
        due = typeof next === 'number' ? () => this.sim.time >= time + next : next;
      }
    });
  }

  /** A BOOL input of the PLC. */
  sensor(name: string, read: Condition): void {
    const tag = this.bool(name, read());
    this.each(() => tag.set(read()));
  }

  device({ output, sensors, takes, by }: DeviceOptions): Device {
    const command = this.bool(output);
    const device = { on: false, off: true, travel: this.vary(`${output} takes`, takes) };
    let position = 0;
    this.each(() => {
      position = Math.min(Math.max(position + (command.value ? 1 : -1) * this.sim.cycleTime, 0), device.travel);
      device.on = position === device.travel;
      device.off = position === 0;
    });
    (['on', 'off'] as const).forEach((end, i) => {
      const [sensor, job] = [sensors[i], by?.[i]];
      const arrived = (): boolean => device[end];
      if (sensor) this.sensor(sensor, arrived);
      if (job) this.answers(job, arrived, sensor && `${sensor} was still FALSE`);
    });
    if (by) this.switches(output, ...by);
    return device;
  }

  /** Demands that an output follows two functions, and is off after a reset. */
  switches(output: string, on: string, off?: string): void {
    const tag = this.bool(output);
    let wanted = false;
    let cause = `no ${on} has asked for it`;
    this.on('output', ({ job }) => {
      if (job.name === on || job.name === off) [wanted, cause] = [job.name === on, `the CNC has output ${job.name}`];
    });
    this.on('reset', () => ([wanted, cause] = [false, 'the channel has been reset']));
    this.neverForLong(
      () => tag.value !== wanted,
      () => `The output ${output} is ${wanted ? 'FALSE' : 'TRUE'}, although ${cause}.`,
    );
  }

  /**
   * Demands that a function is acknowledged soon after it is carried out, within `grace` ms beyond the reaction time.
   * `unfinished` says what is wrong if that happens sooner; without it, sooner is in order.
   */
  answers(name: string, carriedOut: Condition, unfinished?: Text, grace = 0): void {
    this.on('done', ({ job }) => {
      if (job.name !== name || !this.#open.delete(name) || !unfinished || carriedOut()) return;
      this.fail(
        `${name} was acknowledged while ${say(unfinished)}. When done_w is set, the CNC continues the program.`,
      );
    });
    const text = `${name} has been carried out, but it is still not acknowledged.`;
    this.neverForLong(() => this.#open.has(name) && carriedOut(), text, grace);
  }

  fail(text: Text): never {
    throw new Mishap(say(text));
  }

  /** Fails in the first cycle in which the condition holds. */
  never(condition: Condition, text: Text): void {
    this.each(() => condition() && this.fail(text));
  }

  /** Fails once the condition has held for longer than the reaction time, plus `grace` ms. */
  neverForLong(condition: Condition, text: Text, grace = 0): void {
    let clearAt = 0;
    this.each(() => {
      if (!condition()) clearAt = this.sim.time;
      else if (this.sim.time - clearAt > this.reaction + grace) this.fail(text);
    });
  }

  /** Fails if the condition holds when the program ends. */
  neverAtEnd(condition: Condition, text: Text): void {
    this.on('finished', () => condition() && this.fail(text));
  }
}

/** The ms that a PLC with this cycle is given to react. */
export function reactionTime(plcCycle: number): number {
  return REACTION.scans * plcCycle + REACTION.ms;
}

function say(text: Text): string {
  return typeof text === 'string' ? text : text();
}
