// What runs a compiled project: the generated code, its memory, and the services that the code calls as `R.name`.
//
// All simulations of a project share one processor. The engine then treats the memory as a constant, and optimises the
// code once. Each simulation keeps its own contents, which are swapped in when it is its turn.
import { diagnose, type Entry, type Values } from '../../messages/message.js';
import { ST_RUNTIME } from '../../messages/st-runtime.js';
import type { TypedProgram } from '../analysis/analyse.js';
import { alignUp } from '../analysis/layout.js';
import type { Composite } from '../analysis/model.js';
import type { StDiagnostic } from '../compile-error.js';
import { HEAP_SIZE, MAX_CALL_DEPTH, MAX_MEMORY, RECURSION_ROOM } from '../limits.js';
import { textOf } from '../syntax/tree.js';
import { callAt, EXCEPTION_CODES, PlcFault, type Call, type Site } from './faults.js';
import type { Heap } from './heap.js';
import type { Host, MemoryWindow } from './host.js';
import { isNull, Memory, type MemoryUser } from './memory.js';
import { instancePath } from './variables.js';

/** These pointers of Tc2_CncHli are 0 until the PLC has connected to the CNC. */
const HLI_POINTER = /\bgp(?:Ch|Ax|Pform|VECh|VEGlobal)\b/i;

/** Runs the start-up (0) or a task (from 1). Probed code writes `scan` into `ran` for each statement. */
export type Run = (entry: number, ran: Int32Array | undefined, scan: number) => void;

export interface Emitted {
  readonly sites: readonly Site[];
  readonly frameSizes: readonly number[];
  load(processor: Processor): Run;
}

/** One simulation's use of the processor. */
export interface Tenant extends Host {
  readonly windows: readonly MemoryWindow[];
  readonly heap: Heap;
  /** The passes of loops, and calls, after which the watchdog ends a scan. */
  readonly stepLimit: number;
  /** Its static variables and its heap, while another has the processor. */
  saved: readonly [statics: Uint8Array, heap: Uint8Array] | undefined;
  /** Reports a warning, unless one with this key has been. */
  warnOnce(key: unknown, make: () => StDiagnostic): void;
}

/** Room after the last static variable, so that an index a little too large finds memory of the PLC's own. */
const SLACK = 4096;
const PAGE = 4096;

export class Processor implements MemoryUser {
  /** By depth: the call that entered it, as a site. */
  readonly calls = new Float64Array(MAX_CALL_DEPTH);
  readonly map: { readonly stackStart: number; readonly stackEnd: number };
  readonly memory: Memory;
  host!: Tenant;
  windows: readonly MemoryWindow[] = [];
  /** Virtual ms. */
  time = 0;
  /** The latest call of a native function, or write to a window. */
  site = 0;
  #sites: readonly Site[] = [];
  #lastOutOfBounds = 0;

  constructor(
    readonly program: TypedProgram,
    frameSizes: readonly number[],
  ) {
    const frames = frameSizes.reduce((sum, size) => sum + size, 0);
    const stackStart = alignUp(program.staticEnd + SLACK, PAGE);
    const stackSize = Math.min(frames + Math.min(frames * MAX_CALL_DEPTH, RECURSION_ROOM), MAX_MEMORY / 2);
    this.map = { stackStart, stackEnd: alignUp(stackStart + stackSize, PAGE) };
    this.memory = new Memory(this.map.stackEnd + (program.usesHeap ? HEAP_SIZE : 0), this);
  }

  /** Gives the memory to a simulation. That begins at 0, as an index out of bounds can write below the first variable. */
  serve(tenant: Tenant): void {
    const last: Tenant | undefined = this.host;
    if (tenant === last) return;
    const { bytes } = this.memory;
    const { stackStart } = this.map;
    if (last) last.saved = [bytes.slice(0, stackStart), bytes.slice(last.heap.start, last.heap.top)];
    if (tenant.saved) {
      bytes.set(tenant.saved[0]);
      bytes.set(tenant.saved[1], tenant.heap.start);
    } else if (last) bytes.fill(0, 0, stackStart);
    tenant.saved = undefined;
    this.host = tenant;
    this.windows = tenant.windows;
  }

  /** Runs generated code, and turns what the engine throws into a fault of the PLC. */
  execute(sites: readonly Site[], run: Run, entry: number, ran: Int32Array | undefined, scan: number): void {
    this.#sites = sites;
    this.time = this.host.environment.time;
    try {
      run(entry, ran, scan);
    } catch (thrown) {
      throw this.#asFault(thrown);
    }
  }

  /** The way to a site, the innermost call first. */
  callsTo(site: number): Call[] {
    const found: Call[] = [];
    for (let at = site; at % MAX_CALL_DEPTH > 0; at = this.calls[at % MAX_CALL_DEPTH]) {
      const call = callAt(this.#siteOf(at));
      // A routine that the compiler has made, such as one for initial values, counts only as the place of the fault.
      if (call && (found.length === 0 || this.#siteOf(at).routine.declaration)) found.push(call);
    }
    return found;
  }

  /** The innermost site on the way that is in the user's own code. */
  userSite(site: number): Site | undefined {
    for (let at = site; at % MAX_CALL_DEPTH > 0; at = this.calls[at % MAX_CALL_DEPTH]) {
      const found = this.#siteOf(at);
      if (found.span && !found.routine.library.ours) return found;
    }
    return undefined;
  }

  diagnose<E extends Entry>(entry: E, values: Values<E>, site: number): StDiagnostic {
    const user = this.userSite(site);
    const { file, line, column, object, objectLine, sourceLine } = (user && callAt(user)) ?? {};
    return {
      ...diagnose(entry, values),
      ...(file !== undefined && { file, line, column, sourceLine }),
      ...(object && { object, objectLine }),
    };
  }

  fault<E extends Entry>(entry: E, values: Values<E>, site: number, code?: number): PlcFault {
    return new PlcFault(this.diagnose(entry, values, site), this.callsTo(site), code);
  }

  refuse(address: number, site: number): never {
    const values = { text: this.#textAt(site), address: `16#${(address >>> 0).toString(16).toUpperCase()}` };
    const ofNull = HLI_POINTER.test(values.text) ? ST_RUNTIME.notConnected : ST_RUNTIME.nullPointer;
    const ofOthers = this.memory.holds(address, 1) ? ST_RUNTIME.tooManyBytes : ST_RUNTIME.wildPointer;
    throw this.fault(isNull(address) ? ofNull : ofOthers, values, site, EXCEPTION_CODES.access);
  }

  dividesByZero(site: number, isReal = false): never {
    throw this.fault(
      ST_RUNTIME.divisionByZero,
      { text: this.#textAt(site) },
      site,
      EXCEPTION_CODES[isReal ? 'divideReal' : 'divide'],
    );
  }

  overruns(site: number): never {
    throw this.fault(ST_RUNTIME.watchdog, { limit: this.host.stepLimit / 1e6 }, site);
  }

  /** A call cannot be made: it is too deep, the stack is full, or the watchdog has no step left. */
  overflows(site: number, isFull = site % MAX_CALL_DEPTH === MAX_CALL_DEPTH - 1): never {
    if (!isFull) this.overruns(site);
    throw this.fault(ST_RUNTIME.stackOverflow, {}, site, EXCEPTION_CODES.stack);
  }

  noInstance(type: Composite, site: number): never {
    throw this.fault(
      ST_RUNTIME.noInstance,
      { text: this.#textAt(site), type: type.name },
      site,
      EXCEPTION_CODES.access,
    );
  }

  /** `position` counts from the low bound. It is given back, as the access goes ahead. */
  outOfBounds(position: number, low: number, high: number, site: number): number {
    this.#lastOutOfBounds = site;
    this.host.warnOnce(this.userSite(site)?.span ?? this.#siteOf(site).span, () =>
      this.diagnose(
        ST_RUNTIME.indexOutOfBounds,
        { index: position + low, text: this.#textAt(site), bounds: `${low}..${high}` },
        site,
      ),
    );
    return position;
  }

  /** The code that __CATCH gets. */
  caught(thrown: unknown): number {
    const fault = this.#asFault(thrown);
    if (fault instanceof PlcFault && fault.code !== undefined) return fault.code;
    throw fault;
  }

  allocate(length: bigint | number, site: number): number {
    const address = this.host.heap.allocate(Number(length));
    if (address !== 0) this.memory.fill(address, 0, Number(length), site);
    return address;
  }

  free(address: number, site: number): void {
    if (!this.host.heap.free(address))
      throw this.fault(ST_RUNTIME.badDelete, { text: this.#textAt(site) }, site, EXCEPTION_CODES.access);
  }

  instancePath(address: number, typeName: string): string {
    return instancePath(this.program, address, typeName);
  }

  #siteOf(site: number): Site {
    return this.#sites[Math.floor(site / MAX_CALL_DEPTH)];
  }

  #textAt(site: number): string {
    const span = this.#siteOf(site)?.span;
    return span ? textOf(span) : 'a variable';
  }

  /** The engine has two errors for us: its stack ends before ours, or an index out of bounds has left the memory. */
  #asFault(thrown: unknown): unknown {
    if (!(thrown instanceof Error) || !['RangeError', 'InternalError'].includes(thrown.name)) return thrown;
    if (/stack|recursion/i.test(thrown.message)) {
      const depth = this.calls.findLastIndex((site) => site !== 0);
      return this.fault(ST_RUNTIME.stackOverflow, {}, this.calls[depth], EXCEPTION_CODES.stack);
    }
    if (!/DataView|out.of.bounds|outside the bounds/i.test(thrown.message)) return thrown;
    const site = this.#lastOutOfBounds;
    return this.fault(ST_RUNTIME.farOutOfBounds, { text: this.#textAt(site) }, site, EXCEPTION_CODES.access);
  }
}
