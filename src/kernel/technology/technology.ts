import type { ChannelConfig } from '../../lists/model/config.js';
import type { Sync, WaitPoint } from '../../lists/model/synchronisation.js';
import { KERNEL } from '../../messages/kernel.js';
import { diagnose } from '../../messages/message.js';
import type { Cutting, Origin, TechnoFunction } from '../../nc/block.js';
import type { Axis } from '../base/axis.js';
import type { ChannelValues } from '../base/controls.js';
import { NORMAL_MODE, type ExecutionMode } from '../base/execution-mode.js';
import { Job } from './job.js';
import type { Reporter } from '../base/journal.js';
import type { Spindle } from './spindle.js';
import { TechnoRange } from './techno-range.js';

/** Sends a channel's technology functions to its spindles and to the ranges of the HLI. */
export class Technology {
  /** The channel's range, then those of its axes and spindles. */
  readonly ranges: readonly TechnoRange[];
  mode: ExecutionMode = NORMAL_MODE;
  /** The last T word. */
  tool = 0;
  /** Count the process time of spindle commands that never reach the PLC: for a PLC that counts that of all others. */
  timesSpindles = false;
  #late: Job[] = [];
  #timed: { readonly job: Job; readonly due: number }[] = [];

  /** `spindles` has the order of the channel list, with a gap for each that has no axis. */
  constructor(
    private readonly config: ChannelConfig,
    channelRange: TechnoRange,
    private readonly axes: readonly Axis[],
    private readonly spindles: readonly (Spindle | undefined)[],
    private readonly controls: ChannelValues,
    private readonly reporter: Reporter,
  ) {
    const rangeOf = ({ config: axis, image, store }: Axis): TechnoRange =>
      new TechnoRange(axis.name, axis.index, image, store, config.spindles, reporter);
    this.ranges = [channelRange, ...axes.map(rangeOf)];
  }

  /** A process time is running. */
  get timing(): boolean {
    return this.#timed.length > 0;
  }

  /** Says whether a job has ended or a slot has become free. `written`: the PLC side has changed the image. */
  update(written: boolean): boolean {
    let changed = false;
    if (written) for (let i = 0; i < this.ranges.length; i++) changed = this.ranges[i].update() || changed;
    return (this.timing && this.#endProcessTimes()) || changed;
  }

  /** The range that gets the function, if it is one that the PLC is to hear of. */
  rangeOf(fn: TechnoFunction): TechnoRange | undefined {
    if (fn.sync.type.output === 'never') return undefined;
    if (fn.kind === 'T') return this.ranges[0];
    if (fn.kind !== 'S') return this.#rangeAt(fn.axis);
    const { axis } = this.config.spindles[fn.spindle];
    return !axis || axis.plcDriven || fn.sync.plcInfo ? this.#rangeAt(axis?.index) : undefined;
  }

  /** The caller has made sure that the function's range has room. `offset` is the seconds since the start of the cycle. */
  output(fn: TechnoFunction, origin: Origin, sync: Sync, offset = 0): Job {
    const job = new Job(fn, origin, sync, this.reporter.journal.previousTime + offset * 1000);
    if (job.late) this.#late = [...this.#late.filter((other) => !other.done), job];
    if (fn.kind === 'T') this.tool = fn.number;
    const spindle = this.#spindleFor(fn, origin);
    if (spindle && fn.kind === 'S') spindle.command(fn, job);
    if (spindle && fn.kind === 'M') spindle.shift(fn.gear!, job, () => this.#handOver(job));
    else this.#handOver(job);
    return job;
  }

  /** G96: gives the spindle its speed for this position. Under machine lock it is left alone. */
  cut(cutting: Cutting, position: ArrayLike<number>): void {
    if (!this.mode.locked) this.spindles[cutting.spindle]?.follow(cutting.speedAt(position));
  }

  /** An open late function: one that waits at this point or, without one, any. */
  openLate(wait?: WaitPoint): Job | undefined {
    for (const job of this.#late) if (!job.done && (wait === undefined || job.sync.type.wait === wait)) return job;
    return undefined;
  }

  /** A reset has begun. */
  abandon(): void {
    for (const range of this.ranges) range.dropQueue();
    for (const spindle of this.spindles) {
      if (spindle?.axis.config.keepsTurningAtReset) spindle.abandon();
      else spindle?.stop();
    }
    this.#late = [];
    this.#timed = [];
  }

  /** Says whether one has ended. */
  #endProcessTimes(): boolean {
    const { time } = this.reporter.journal;
    if (this.#timed.every(({ due }) => due > time)) return false;
    for (const { job, due } of this.#timed) job.processing = due > time;
    this.#timed = this.#timed.filter(({ job }) => job.processing);
    return true;
  }

  #rangeAt(axis: number | undefined): TechnoRange | undefined {
    return this.ranges.find((range) => range.axis === axis);
  }

  /** The spindle that has to act on the function. Under machine lock none does. */
  #spindleFor(fn: TechnoFunction, origin: Origin): Spindle | undefined {
    let spindle: Spindle | undefined;
    if (fn.kind === 'S') spindle = this.spindles[fn.spindle];
    else if (fn.kind === 'M' && fn.gear) spindle = this.spindles.find((other) => other?.axis.config.index === fn.axis);
    if (!this.mode.locked) return spindle;
    if (spindle?.turning)
      this.reporter.fail(diagnose(KERNEL.spindleNotLocked, { name: spindle.axis.config.name }, origin));
    return undefined;
  }

  #handOver(job: Job): void {
    const range = this.rangeOf(job.fn);
    const timed = this.mode.timed || (this.timesSpindles && !range && !this.mode.silent);
    if (timed && job.synchronised && job.fn.processTime > 0) {
      job.processing = true;
      this.#timed.push({ job, due: this.reporter.journal.time + job.fn.processTime * 1000 });
    }
    if (!range?.present || this.mode.silent || this.controls.machining_simulation) return;
    const axis = this.axes.find(({ config }) => config.index === range.axis);
    if (!axis?.controls.values.machining_simulation) range.add(job);
  }
}
