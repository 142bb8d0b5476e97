// A variable of Structured Text as a signal.
import type { IecType, IecValue } from '../../hli/iec.js';
import { plc } from '../../hli/layout.js';
import { Store } from '../../hli/store.js';
import type { Streams } from '../../hli/streams.js';
import type { Type } from '../st/analysis/model.js';
import type { RunningPlc } from '../st/runtime/running-plc.js';
import type { Located } from '../st/runtime/variables.js';

/** The type of signals that holds the values of an ST type. Undefined for an array, a structure or an instance. */
export function signalType(type: Type): IecType | undefined {
  if (type.kind === 'bool' || type.kind === 'string') return type.kind === 'bool' ? 'BOOL' : 'STRING';
  if (!('signed' in type)) return ['real', 'pointer', 'interface'].includes(type.kind) ? 'LREAL' : undefined;
  if (type.bits === 64) return 'LREAL';
  return type.name === 'DWORD' ? 'DWORD' : `${type.signed ? '' : 'U'}${type.bits === 32 ? 'D' : ''}INT`;
}

/**
 * Mirrors one variable. A write goes to the PLC's memory at once, and `pull` fetches what the code has written.
 * As in TwinCAT, a forced value is put back after every scan; within a scan, the code sees its own writes.
 */
export class VariableStore extends Store {
  constructor(
    private readonly running: RunningPlc,
    readonly variable: Located,
    type: IecType,
    streams: Streams,
  ) {
    super(variable.path, [{ member: plc(type, 'A variable of the PLC'), keys: [], path: '' }], streams);
    this.put(0, this.#inMemory());
  }

  override write(address: number, value: IecValue): void {
    // A coil writes in every scan, and mostly what is there already.
    if (value === this.read(address) && !this.isForced(address)) return super.write(address, value);
    this.running.write(this.variable, value);
    super.write(address, this.#inMemory());
    if (this.isForced(address)) this.#push();
  }

  override force(address: number, value: IecValue): void {
    this.running.write(this.variable, value);
    super.force(address, this.#inMemory());
  }

  override release(address: number): void {
    if (!this.isForced(address)) return;
    super.release(address);
    this.#push();
  }

  pull(): void {
    const value = this.#inMemory();
    if (Object.is(value, this.read(0))) return;
    if (!this.isForced(0)) return this.change(0, value);
    // The code's value is kept for the end of the force.
    if (typeof value !== 'number' || Number.isFinite(value)) super.write(0, value);
    this.#push();
  }

  #inMemory(): IecValue {
    const value = this.running.read(this.variable) as IecValue | bigint;
    return typeof value === 'bigint' ? Number(value) : value;
  }

  #push(): void {
    this.running.write(this.variable, this.read(0));
  }
}
