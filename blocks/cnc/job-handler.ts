// Shows jobs to scanned logic as a level, one at a time:
//
//   active  __/‾‾‾‾‾‾‾‾\____/‾‾‾     the gap lasts until every task has seen it, so timers start afresh
//   done    ________/‾‾\________     the logic sets it, the handler clears it
import type { Signal, WritableSignal } from '../../hli/index.js';
import { monitorOf, type HandlerRecord } from '../monitor.js';
import type { Plc } from '../plc.js';
import type { Tags } from '../tags.js';
import { since, toMs, type Time } from '../time.js';
import type { Area, Named } from './area.js';
import { dispatcherOf, type Taker } from './dispatcher.js';
import type { Job } from './job.js';

/** The options of a handler. */
export interface HandlerOptions extends Named {
  /** When `timedOut` rises: after a time, or after the function's `*_prozess_zeit` if that is set. Default: never. */
  readonly timeout?: Time | 'processTime';
}

type Wanted = Pick<HandlerRecord, 'jobs'> & Pick<Taker, 'synchronised'>;

export const HANDLER_OPTIONS = ['name', 'timeout'];

/**
 * Logic that takes some scans to withdraw `done` lengthens the gap. After this many periods `done` is taken to be a
 * standing condition, such as a sensor, that holds for the next job too.
 */
const MAX_GAP_PERIODS = 4;

/** What all handlers of technology functions have. They run by themselves, in every PLC cycle. */
export abstract class JobHandler {
  readonly #plc: Plc;
  readonly #active: WritableSignal<boolean>;
  readonly #done: WritableSignal<boolean>;
  readonly #timedOut: WritableSignal<boolean>;
  readonly #timeout: number | 'processTime';
  #queue: Job[] = [];
  #job: Job | undefined;
  /** When `active` last changed. */
  #changedAt = -Infinity;
  /** When `done` was last found TRUE without a job. */
  #staleAt = -Infinity;

  /** @internal */
  constructor(plc: Plc, area: Area, tags: Tags, { timeout = Infinity }: HandlerOptions, wanted: Wanted) {
    this.#plc = plc;
    this.#active = tags.bool('active');
    this.#done = tags.bool('done');
    this.#timedOut = tags.bool('timedOut');
    this.#timeout = timeout === 'processTime' ? timeout : toMs(timeout, `The timeout of ${tags.name}`);
    tags.outputs(this.#active, this.#timedOut);
    const { jobs, synchronised } = wanted;
    const pins = { active: this.#active, done: this.#done };
    const record: HandlerRecord = { name: tags.name, area, jobs, pins, state: 'made', subscribers: 0 };
    monitorOf(plc)?.addHandler(record);
    dispatcherOf(plc, area).add({ record, synchronised, take: (job) => this.#take(job) });
    plc.task(() => this.#scan());
  }

  /** TRUE from the arrival of a job until it is done, or dropped by a reset. Every job gives a rising edge. */
  get active(): Signal<boolean> {
    return this.#active;
  }

  /** Write TRUE when the active job is carried out, whatever its synchronisation. The handler clears it. */
  get done(): WritableSignal<boolean> {
    return this.#done;
  }

  /** The active job has outlasted the timeout. It stays active: what to do about it is up to the logic. */
  get timedOut(): Signal<boolean> {
    return this.#timedOut;
  }

  /** The active job. */
  get job(): Job | undefined {
    return this.#job;
  }

  /** Puts a job's data on the outputs, before `active` rises. */
  protected abstract show(job: Job): void;

  #take(job: Job): void {
    this.#queue.push(job);
    job.dropped$.subscribe(() => {
      this.#queue = [];
      if (this.#job) this.#present(undefined);
    });
  }

  #scan(): void {
    const job = this.#job;
    if (!job) return this.#idle();
    if (this.#done.value) {
      this.#present(undefined);
      job.done();
    } else if (this.#timeout !== Infinity) {
      this.#timedOut.put(since(this.#changedAt, this.#plc) >= this.#limitFor(job));
    }
  }

  #limitFor(job: Job): number {
    return this.#timeout === 'processTime' ? job.time || Infinity : this.#timeout;
  }

  #idle(): void {
    const plc = this.#plc;
    if (this.#done.value) {
      this.#done.put(false);
      this.#staleAt = plc.time;
    }
    if (this.#queue.length === 0) return;
    const period = plc.longestPeriod ?? 0;
    const gap = since(this.#changedAt, plc);
    const settled = since(this.#staleAt, plc) >= period || gap >= MAX_GAP_PERIODS * period;
    if (gap >= period && settled) this.#present(this.#queue.shift());
  }

  #present(job: Job | undefined): void {
    this.#job = job;
    this.#changedAt = this.#plc.time;
    if (job) this.show(job);
    if (job && this.#limitFor(job) < Infinity) this.#plc.noteDeadline?.(this.#changedAt + this.#limitFor(job));
    this.#done.put(false);
    this.#timedOut.put(false);
    this.#active.put(job !== undefined);
  }
}

// Outside the class, so that the types still refuse the assignment.
Object.defineProperty(JobHandler.prototype, 'done', {
  set(this: JobHandler, value: unknown) {
    throw new TypeError(`${this.done.name} is a signal, and cannot be replaced: write it with .set(${String(value)})`);
  },
});
