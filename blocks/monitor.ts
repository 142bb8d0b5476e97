// What the ladders and blocks of one simulation tell about themselves. `why()` and `hlisim check` read it; the logic does not.
import type { HliAxis, HliChannel, IecValue } from '../hli/index.js';
import { Signal } from '../hli/signal.js';
import type { Streams } from '../hli/streams.js';
import type { JobName } from './cnc/job.js';
import { CallWatch, scanning } from './iec/call-watch.js';
import type { Part } from './ladder/circuit.js';
import type { RungView } from './ladder/view.js';
import type { Operand } from './operand.js';
import type { Plc } from './plc.js';

/** Something waits for this operand to have this value; without a value, for it to change. */
export interface Need {
  readonly operand: Operand;
  readonly value?: IecValue;
}

/** A ladder, and what it has done so far. */
export interface LadderRecord {
  ladder: {
    readonly rungs: readonly RungView[];
    readonly circuits: readonly (readonly Part[])[];
    readonly running: number;
    readonly isWiring: boolean;
  };
  scanned: boolean;
  /** By rung: power has reached its last element. */
  readonly powered: boolean[];
}

/** A block or a stream that takes jobs. */
export interface HandlerRecord {
  readonly name: string;
  readonly area: HliChannel | HliAxis;
  /** Empty if it takes what no other does. */
  readonly jobs: readonly JobName[];
  /** A stream has none. */
  readonly pins?: { readonly active: Operand<boolean>; readonly done: Operand<boolean> };
  /** `made`: a stream that nothing has subscribed to. `used`: it has had a job. */
  state: 'made' | 'listening' | 'used';
  /** How many subscribers a stream has now. A block is its own subscriber. */
  subscribers: number;
}

const monitors = new WeakMap<Plc | Streams, Monitor>();

export class Monitor {
  readonly ladders: LadderRecord[] = [];
  readonly handlers: HandlerRecord[] = [];
  /** By the name of a signal that a block writes: what the block needs to give it this value. */
  readonly links = new Map<string, (value: Need['value']) => readonly Need[]>();
  /** The names of the devices' fault pins. */
  readonly faults: string[] = [];
  readonly calls: CallWatch;

  constructor(plc: Plc, streams: Streams) {
    this.calls = new CallWatch(plc);
    monitors.set(plc, this).set(streams, this);
  }

  /** A ladder that a task makes in every scan takes the place of the one before. */
  addLadder(record: LadderRecord): LadderRecord {
    const titles = ({ ladder }: LadderRecord): string => ladder.rungs.map(({ title }) => title).join('\n');
    const earlier = scanning.calls === this.calls && this.ladders.find((other) => titles(other) === titles(record));
    if (earlier) return Object.assign(earlier, { ladder: record.ladder });
    this.ladders.push(record);
    return record;
  }

  addHandler(record: HandlerRecord): HandlerRecord {
    const earlier = this.handlers.find(({ name, area }) => name === record.name && area === record.area);
    if (!earlier) this.handlers.push(record);
    return earlier ?? record;
  }
}

/** The monitor of a simulation, or of the one that a signal belongs to. */
export function monitorOf(subject: Plc | Signal): Monitor | undefined {
  return monitors.get(subject instanceof Signal ? subject.store.streams : subject);
}
