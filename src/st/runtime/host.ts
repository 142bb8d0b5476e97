// What library functions that are written in TypeScript can reach, and what the simulation has to supply for that.
import type { Entry, Place, Report, Values } from '../../messages/message.js';

/** Bytes that are kept outside the PLC's memory, such as an area of the HLI. ST reaches them through pointers. */
export interface MemoryWindow {
  readonly view: DataView;
  /** For an area of the HLI: it changes whenever the PLC's side has changed a signal there. */
  readonly revision?: number;
  /** Called before a read: brings these bytes of `view` up to date. */
  refresh(offset: number, length: number): void;
  /** Called after a write: hands these bytes of `view` to their owner. */
  commit(offset: number, length: number): void;
}

/** The simulation around the PLC. */
export interface Environment {
  /** Virtual ms since start-up. */
  readonly time: number;
  /** The CNC cycle in ms. */
  readonly cycleTime: number;
  readonly report: Report;
  /** The window of this name, such as `gpCh[0]`, or undefined if the machine has none. */
  window(name: string): MemoryWindow | undefined;
  /** Hears that a timer ends at this virtual time. */
  noteDeadline?(time: number): void;
  /** The CNC objects, as ADS reaches them. Both functions throw an error with a `code` if the CNC refuses. */
  readonly objects: {
    read(port: number, group: number, offset: number): Uint8Array;
    write(port: number, group: number, offset: number, data: Uint8Array): void;
  };
}

/** The PLC's memory by address. A null or wild address stops the PLC. */
export interface Bytes {
  /** A copy. */
  read(address: number, length: number): Uint8Array;
  write(address: number, bytes: Uint8Array): void;
  /** The two stretches may overlap. */
  copy(to: number, from: number, length: number): void;
  fill(address: number, byte: number, length: number): void;
  /** Up to the terminator, with one character for each byte; or for each two bytes, if `wide`. */
  readText(address: number, wide?: boolean): string;
  /** Writes the text and its terminator. */
  writeText(address: number, text: string, wide?: boolean): void;
  /** The address of a new block of zeros, or 0 if there is no room. Its native needs `{attribute 'native' := 'heap'}`. */
  allocate(length: number): number;
  free(address: number): void;
  /** Where an address lies; undefined if it is not valid. */
  areaOf(address: number): 'static' | 'stack' | 'heap' | 'window' | undefined;
}

/** A task as its code sees it. */
export interface TaskState {
  /** From 1, in the order of priority. */
  readonly index: number;
  readonly name: string;
  /** In ms. */
  readonly period: number;
  readonly priority: number;
  /** The scans begun so far, this one included. */
  readonly scans: number;
}

/** One running PLC, as a native function sees it. */
export interface Host {
  readonly environment: Environment;
  readonly memory: Bytes;
  readonly projectName: string;
  readonly tasks: readonly TaskState[];
  /** Undefined while the variables are being initialised. */
  readonly task: TaskState | undefined;
  /** The address of a window of the environment, or 0 if there is none of this name. */
  addressOf(window: string): number;
  /** What a library keeps for this one simulation. `make` is called once, and is also the key. */
  state<T>(make: () => T): T;
  /** Says that something which the program waits for, such as a timer, ends at this virtual time. */
  noteDeadline(time: number): void;
  /** The place in the user's code that led to this call. */
  place(): Place | undefined;
  /** Throws an exception that `__CATCH` can take. Otherwise it stops the PLC. */
  raise(code: number): never;
  /** Raises a message at the place in the user's code that led to this call, once for each place and text. */
  warn<E extends Entry>(entry: E, values: Values<E>): void;
}

/**
 * The body of a FUNCTION that has `{attribute 'native'}`. It gets the inputs in their declared order: BOOL as a boolean;
 * LINT, ULINT, LWORD and the long times as a bigint; other numbers, times and pointers as a number; STRING as text with
 * one character for each byte; WSTRING as text; anything else (VAR_IN_OUT, structures, ANY) as its address.
 * Its result is cut to the declared type. It may keep state only in `host.state`, as `why()` also calls it, for a trial.
 */
export type Native = (host: Host, ...inputs: never[]) => boolean | number | bigint | string | void;
