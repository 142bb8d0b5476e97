// The log of a run: the moments at which something changed. The search aims its events at them.
import { getOrCreate } from '../../../hli/get-or-create.js';
import type { Store } from '../../../hli/store.js';
import type { SimEvent } from '../../kernel/base/events.js';
import type { SimulatedPlc } from '../../sim/plc.js';
import type { Simulation } from '../../sim/simulation.js';
import type { Located } from '../../st/runtime/variables.js';
import type { Disturbance } from '../trial/trial.js';
import { isCue, type Director, type Span } from './director.js';
import { watchVariables } from './st-changes.js';

const MAX_MOMENTS = 600;
const MAX_CUES = 2000;
/** How often the same thing is written down in one run, and how many changes of one signal. */
const MAX_REPEATS = 3;
const MAX_CHANGES = 60;
/** A number that changes in more scans in a row is a counter or a measured value, not a step. */
const MAX_STREAK = 8;

export interface Moment {
  /** ms. */
  readonly time: number;
  /** `path`: the output of a job or the end of a program, which a hold puts off. `timer`: one ends, or would have. */
  readonly kind: 'signal' | 'timer' | 'path' | 'event';
  /** What has changed, such as a tag's name. */
  readonly source: string;
  /** What it has changed to. */
  readonly value: number | string;
  /** Source, value, the controls that the operator was using, and whether they had started again. */
  readonly situation: string;
  /** Of an event of the CNC. */
  readonly channel: number | undefined;
  /** When a timer was started. */
  readonly since: number | undefined;
}

/** An event that disturbances can be timed from. */
export interface CueEvent extends Pick<Disturbance, 'on' | 'nth'> {
  readonly time: number;
  readonly channel: number;
}

/** Plain data, so that a worker can hand it over. Times are ms. */
export interface RunLog {
  /** In order of time. */
  readonly moments: readonly Moment[];
  readonly cues: readonly CueEvent[];
  readonly spans: readonly (Span | undefined)[];
  /** The time of the last event of the CNC. */
  readonly duration: number;
  /** The period of the slowest task. */
  readonly scan: number;
}

/** How a signal has changed so far. */
interface Changes {
  readonly source: string;
  count: number;
  streak: number;
  at: number;
}

const noChanges = (source: string): Changes => ({ source, count: 0, streak: 0, at: -Infinity });

/** Writes the log of a run. Make it before the logic runs. */
export class RunLogger {
  readonly #moments: Moment[] = [];
  readonly #cues: CueEvent[] = [];
  /** Of cues by their source, and of moments by their situation. */
  readonly #counts = new Map<string, number>();
  readonly #deadlines = new Set<number>();
  #watchedTags = 0;
  #lastEventAt = 0;

  constructor(
    private readonly sim: Simulation,
    private readonly director: Director,
  ) {
    const { areas, tags } = sim.machine.image;
    for (const store of areas) this.#watch(store);
    if (sim.st) this.#watchPlc(sim.st);
    sim.noteDeadline = (time) => this.#noteDeadline(time);
    sim.events$.subscribe((event) => {
      // Tags are made on first use, nearly always before the program starts.
      if (tags.size > this.#watchedTags)
        for (const { store } of [...tags.values()].slice(this.#watchedTags)) this.#watch(store);
      this.#watchedTags = tags.size;
      this.#notice(event);
    });
  }

  get log(): RunLog {
    return {
      moments: this.#moments.sort((a, b) => a.time - b.time),
      cues: this.#cues,
      spans: this.director.spans,
      duration: this.#lastEventAt,
      scan: this.sim.longestPeriod,
    };
  }

  #watch(store: Store): void {
    const changes = new Map<number, Changes>();
    store.listeners.push((address, value) => {
      // Logic writes in every scan, and mostly what is there already.
      const cell = value === true ? 1 : value === false ? 0 : value;
      if (cell === store.cells[address] || typeof cell === 'string') return;
      this.#noteChange(
        getOrCreate(changes, address, () => noChanges(store.nameOf(address))),
        cell,
      );
    });
  }

  #watchPlc(plc: SimulatedPlc): void {
    const changes = new Map<Located, Changes>();
    const compare = watchVariables(plc, (variable) =>
      this.#noteChange(
        getOrCreate(changes, variable, () => noChanges(variable.path)),
        Number(plc.running.read(variable)),
      ),
    );
    this.sim.afterPlc.push(compare);
  }

  #noteChange(changes: Changes, value: number): void {
    const { time, longestPeriod } = this.sim;
    changes.streak = time - changes.at <= longestPeriod ? changes.streak + 1 : 0;
    changes.at = time;
    if (changes.streak < MAX_STREAK && changes.count++ < MAX_CHANGES) this.#add(time, 'signal', changes.source, value);
  }

  #noteDeadline(time: number): void {
    const since = this.sim.time;
    if (!(time > since && time < Infinity) || this.#deadlines.size >= MAX_MOMENTS || this.#deadlines.has(time)) return;
    this.#deadlines.add(time);
    this.#add(time, 'timer', 'timer', Math.round(time - since), undefined, since);
  }

  #notice(event: SimEvent): void {
    // The operator hears of an event in this cycle, whatever time the event itself bears.
    const { time } = this.sim;
    const { kind, channel } = event;
    const source = `${kind} ${channel}`;
    this.#lastEventAt = time;
    if (isCue(event) && this.#cues.length < MAX_CUES)
      this.#cues.push({ time, channel, on: event.kind, nth: this.#count(source) });
    if (kind === 'fetched' || kind === 'message' || kind === 'scene') return;
    const value =
      'job' in event ? event.job.name : 'cause' in event ? event.cause : 'phase' in event ? event.phase : '';
    this.#add(time, kind === 'output' || kind === 'finished' ? 'path' : 'event', source, value, channel);
  }

  #add(
    time: number,
    kind: Moment['kind'],
    source: string,
    value: Moment['value'],
    channel?: number,
    since?: number,
  ): void {
    if (this.#moments.length >= MAX_MOMENTS) return;
    const { inUse, restarted } = this.director.operator;
    const situation = `${source}=${value} ${inUse.size > 0 ? [...inUse].sort().join() : ''}${restarted ? '+' : ''}`;
    if (this.#count(situation) <= MAX_REPEATS)
      this.#moments.push({ time, kind, source, value, situation, channel, since });
  }

  #count(key: string): number {
    const count = (this.#counts.get(key) ?? 0) + 1;
    this.#counts.set(key, count);
    return count;
  }
}
