import { misfit, type IecValue } from './iec.js';
import type { Leaf } from './layout.js';
import type { Streams } from './streams.js';

/** Hears of every write of the PLC side, also of one that changes nothing, before it takes effect. */
export type WriteListener = (address: number, value: IecValue) => void;

/** What the PLC side has done to a group of stores, so that the CNC need not ask each of them in every cycle. */
export class Activity {
  /** The sum of their revisions. */
  revision = 0;
  /** How many members are forced. */
  forces = 0;
}

/**
 * The values of one area of the image, or of one tag: a number per member. BOOL is 0 or 1; the cell of a STRING counts
 * its changes. The CNC writes cells directly; the PLC side goes through `write`.
 */
export class Store {
  readonly cells: Float64Array;
  /** Counts the changes made by the PLC side, so that the CNC can skip reading while there are none. */
  revision = 0;
  readonly listeners: WriteListener[] = [];
  readonly #texts = new Map<number, string>();
  /** By address: what is shown, and what the member would hold without the force. */
  #forces: Map<number, { shown: IecValue; hidden: IecValue }> | undefined;

  /** `prefix` and a leaf's path make the name of its signal. */
  constructor(
    readonly prefix: string,
    readonly leaves: readonly Leaf[],
    readonly streams: Streams,
    readonly activity = new Activity(),
  ) {
    this.cells = new Float64Array(leaves.length);
  }

  nameOf(address: number): string {
    return this.prefix + this.leaves[address].path;
  }

  read(address: number): IecValue {
    const { type } = this.leaves[address].member;
    if (type === 'STRING') return this.#texts.get(address) ?? '';
    return type === 'BOOL' ? this.cells[address] !== 0 : this.cells[address];
  }

  /** Stores a value unchecked, and says whether it differs from the last. */
  put(address: number, value: IecValue): boolean {
    if (value === this.read(address)) return false;
    if (typeof value === 'string') this.#texts.set(address, value);
    this.cells[address] = typeof value === 'string' ? this.cells[address] + 1 : Number(value);
    return true;
  }

  write(address: number, value: IecValue): void {
    if (this.leaves[address].member.writer === 'CNC') {
      throw new TypeError(`${this.nameOf(address)} is written by the CNC; the PLC can only read it`);
    }
    // Logic writes in every scan, and mostly what is there already.
    const same = value === this.read(address);
    if (!same) this.#check(address, value);
    const { listeners } = this;
    for (let i = 0; i < listeners.length; i++) listeners[i](address, value);
    const force = this.#forces?.get(address);
    if (force) force.hidden = value;
    else if (!same) this.change(address, value);
  }

  force(address: number, value: IecValue): void {
    this.#check(address, value);
    this.#forces ??= new Map();
    if (!this.#forces.has(address)) this.activity.forces++;
    this.#forces.set(address, { shown: value, hidden: this.#forces.get(address)?.hidden ?? this.read(address) });
    this.change(address, value);
  }

  release(address: number): void {
    const force = this.#forces?.get(address);
    if (!force) return;
    this.#forces?.delete(address);
    this.activity.forces--;
    this.change(address, force.hidden);
  }

  isForced(address: number): boolean {
    return this.#forces?.has(address) ?? false;
  }

  /** Before the CNC's cycle: its own members get their true values back. */
  liftForces(): void {
    if (!this.#forces) return;
    for (const [address, { hidden }] of this.#forces)
      if (this.leaves[address].member.writer === 'CNC') this.put(address, hidden);
  }

  /** After the CNC's cycle: what it wrote to forced members is hidden again. */
  applyForces(): void {
    if (!this.#forces) return;
    for (const [address, force] of this.#forces) {
      const value = this.read(address);
      const byCnc = this.leaves[address].member.writer === 'CNC';
      if (byCnc || value !== force.shown) force.hidden = value;
      if (this.put(address, force.shown) && !byCnc) this.#revise();
    }
  }

  #check(address: number, value: IecValue): void {
    const { type, maxLength } = this.leaves[address].member;
    const expected = misfit(type, value, maxLength);
    if (expected === undefined) return;
    const shown = typeof value === 'string' ? JSON.stringify(value.slice(0, 40)) : String(value);
    throw new RangeError(`${this.nameOf(address)} is ${type} and cannot hold ${shown}: write ${expected}`);
  }

  /** A change by the PLC side, unchecked. */
  protected change(address: number, value: IecValue): void {
    if (!this.put(address, value)) return;
    this.#revise();
    this.streams.noteWrite(this.cells, address);
  }

  #revise(): void {
    this.revision++;
    this.activity.revision++;
  }
}
