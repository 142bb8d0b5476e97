import { getOrCreate } from '../../../hli/get-or-create.js';
import { isLate, SYNC_FLAGS, syncOf, type Sync } from '../../lists/model/synchronisation.js';
import { KERNEL } from '../../messages/kernel.js';
import { diagnose } from '../../messages/message.js';
import type { Origin, TechnoFunction } from '../../nc/block.js';
import type { Cursor } from './cursor.js';
import type { Job } from '../technology/job.js';
import type { Parts } from '../parts/parts.js';
import type { Reason } from '../base/reasons.js';
import type { Call } from './steps.js';
import { LATE_SLOTS, type TechnoRange } from '../technology/techno-range.js';

const UNSYNCHRONISED = syncOf(0x1)!;
const BACKWARD_SYNCHRONISED = syncOf(0x2 | SYNC_FLAGS.BWD_SYNCH)!;

/** How many functions each range would have to take. */
export class Demand {
  readonly #counts = new Map<TechnoRange, { standard: number; late: number }>();

  clear(): void {
    if (this.#counts.size > 0) this.#counts.clear();
  }

  /** Counts one more, and says whether its range has room for all so far. */
  add(range: TechnoRange, late: boolean): boolean {
    const count = getOrCreate(this.#counts, range, () => ({ standard: 0, late: 0 }));
    count[late ? 'late' : 'standard']++;
    return range.hasRoom(count.standard, count.late);
  }

  of(range: TechnoRange): { standard: number; late: number } {
    return this.#counts.get(range)!;
  }
}

/** Outputs the functions on the tape, in the way that the direction and mode of travel ask for. */
export class Outputs {
  /** Jobs of a backward pass that the path waits for. */
  #backwardJobs: Job[] | undefined;
  #warnedAt: Origin | undefined;
  readonly #demand = new Demand();

  constructor(
    private readonly parts: Parts,
    private readonly cursor: Cursor,
  ) {}

  /** The type in force; undefined if the function is left out. Spindle and tool commands are not undone. */
  syncOf(fn: TechnoFunction): Sync | undefined {
    const { backward, simulating } = this.cursor;
    if (!backward && !simulating) return fn.sync;
    if (fn.kind === 'S' || fn.kind === 'T' || fn.gear) return backward ? undefined : fn.sync;
    if (backward) return fn.sync.backward ? BACKWARD_SYNCHRONISED : UNSYNCHRONISED;
    return fn.sync.forward ? fn.sync : UNSYNCHRONISED;
  }

  /** Whether passing the call outputs it: a function that was brought forward is out already. */
  isDue(call: Call): boolean {
    return this.cursor.backward || !call.job;
  }

  /** Outputs the calls that are due, all or none. `offset` is the time since the start of the cycle. */
  send(calls: readonly Call[], origin: Origin, offset: number): Reason | undefined {
    if (!this.#backwardJobs) {
      const full = this.#fullRange(calls, origin);
      if (full) return full;
      const jobs: Job[] = [];
      for (const call of calls) {
        if (!this.isDue(call)) continue;
        const sync = this.syncOf(call.fn);
        const job = sync && this.parts.technology.output(call.fn, origin, sync, offset);
        call.job = this.cursor.backward ? undefined : job;
        if (job?.synchronised && this.cursor.backward) jobs.push(job);
      }
      this.#backwardJobs = jobs;
    }
    const open = this.#backwardJobs.find((job) => !job.done);
    if (!open) this.#backwardJobs = undefined;
    return open;
  }

  /** The first job that a wait step still waits for. */
  awaited(calls: readonly Call[]): Job | undefined {
    if (this.cursor.backward) return undefined;
    for (const { job } of calls) if (job?.synchronised && !job.done) return job;
    return undefined;
  }

  /** Whether a wait step ahead will hold the path, as things stand. */
  willWait(calls: readonly Call[]): boolean {
    if (this.cursor.backward) return false;
    return calls.some(({ fn, job }) => (job ? job.synchronised && !job.done : this.syncOf(fn)?.type.wait !== 'never'));
  }

  #fullRange(calls: readonly Call[], origin: Origin): TechnoRange | undefined {
    const { technology, reporter } = this.parts;
    let full: TechnoRange | undefined;
    this.#demand.clear();
    for (const call of calls) {
      const sync = this.isDue(call) ? this.syncOf(call.fn) : undefined;
      const range = sync && technology.rangeOf(call.fn);
      if (range && !this.#demand.add(range, isLate(sync.type))) full = range;
    }
    if (!full || this.#warnedAt === origin) return full;
    const { late } = this.#demand.of(full);
    const values = { range: full.name, max: LATE_SLOTS };
    if (late > LATE_SLOTS)
      reporter.fail(diagnose(full.axis === undefined ? KERNEL.lateInBlock : KERNEL.lateInAxisBlock, values, origin));
    else if (!full.hasLateRoom(late)) reporter.report(diagnose(KERNEL.lateSlotsFull, values, origin));
    this.#warnedAt = origin;
    return full;
  }
}
