// One simulation's PLC: its memory, its tasks, and what its libraries keep.
import { getOrCreate } from '../../../hli/get-or-create.js';
import type { Entry, Place, Values } from '../../messages/message.js';
import { ST_RUNTIME } from '../../messages/st-runtime.js';
import type { TypedProgram } from '../analysis/analyse.js';
import type { StDiagnostic } from '../compile-error.js';
import { MAX_STEPS } from '../limits.js';
import { callAt, type Call, type Site } from './faults.js';
import { Heap } from './heap.js';
import type { Bytes, Environment, MemoryWindow, TaskState } from './host.js';
import { windowAddress, type Memory } from './memory.js';
import { findPath } from './paths.js';
import type { Processor, Run, Tenant } from './processor.js';
import { readValue, writeValue, type PlcValue } from './values.js';
import type { Located } from './variables.js';

/** Generated code that is ready to run. */
interface Loaded {
  readonly sites: readonly Site[];
  readonly run: Run;
}

/** What a PLC needs of its compiled project. */
export interface Executable {
  readonly processor: Processor;
  readonly plain: Loaded;
  /** The code that also records statements, and their number. It is made when it is first asked for. */
  probed(): Loaded & { readonly count: number };
}

export class RunningPlc implements Tenant {
  readonly program: TypedProgram;
  /** `lastScan` is the value of `scans` at the task's latest scan. */
  readonly tasks: readonly (TaskState & { scans: number; lastScan: number })[];
  readonly memory: Bytes;
  readonly heap: Heap;
  readonly windows: MemoryWindow[] = [];
  stepLimit = MAX_STEPS;
  saved: Tenant['saved'];
  task: TaskState | undefined;
  /** After `probe`: by statement, the number in `scans` of its last run, -1 for the start-up, or 0. */
  ran: Int32Array | undefined;
  /** The scans of all tasks so far. */
  scans = 0;
  readonly #processor: Processor;
  readonly #windowAddresses = new Map<string, number>();
  readonly #states = new Map<unknown, unknown>();
  readonly #warned = new Set<unknown>();
  #code: Loaded;
  #fault: unknown;

  /** Gives every variable its first value. `periods` are those of the tasks, in ms. `probed` records the start-up too. */
  constructor(
    private readonly executable: Executable,
    readonly environment: Environment,
    periods: readonly number[],
    probed: boolean,
  ) {
    const processor = (this.#processor = executable.processor);
    this.program = processor.program;
    this.tasks = this.program.tasks.map(({ name, priority }, i) => ({
      index: i + 1,
      name,
      priority,
      period: periods[i],
      scans: 0,
      lastScan: 0,
    }));
    this.heap = new Heap(processor.map.stackEnd, processor.memory.end);
    this.memory = bytesOf(processor, this);
    this.#code = executable.plain;
    if (probed) this.probe();
    this.#execute(0);
  }

  get projectName(): string {
    return this.program.name;
  }

  /** Its memory, valid until another simulation of the project runs or is read. */
  get current(): Memory {
    this.#processor.serve(this);
    return this.#processor.memory;
  }

  /** Runs one scan of a task, by its position in `tasks`. After a fault the PLC stays stopped, and throws it again. */
  scan(position: number): void {
    if (this.#fault) throw this.#fault;
    const task = this.tasks[position];
    task.scans++;
    task.lastScan = ++this.scans;
    this.task = task;
    this.#execute(task.index);
  }

  /** From now on, records in `ran` which statements run. */
  probe(): Int32Array {
    const code = this.executable.probed();
    this.#code = code;
    return (this.ran ??= new Int32Array(code.count));
  }

  find(path: string): Located {
    return findPath(this.program, path, ({ address }) =>
      new DataView(this.current.read(address, 4, 0).slice().buffer).getUint32(0, true),
    );
  }

  read(variable: Located): PlcValue {
    return readValue(this.current, variable);
  }

  write(variable: Located, value: unknown): void {
    writeValue(this.current, variable, value);
  }

  /** While its code writes to a window or calls a native function: the way there, the innermost call first. */
  calls(): Call[] {
    return this.task ? this.#processor.callsTo(this.#processor.site) : [];
  }

  place(): Place | undefined {
    const site = this.#processor.userSite(this.#processor.site);
    return site && callAt(site);
  }

  addressOf(name: string): number {
    return getOrCreate(this.#windowAddresses, name, () => {
      const window = this.environment.window(name);
      return window ? windowAddress(this.windows.push(window) - 1) : 0;
    });
  }

  state<T>(make: () => T): T {
    return getOrCreate(this.#states, make, make) as T;
  }

  noteDeadline(time: number): void {
    this.environment.noteDeadline?.(time);
  }

  warn<E extends Entry>(entry: E, values: Values<E>): void {
    const diagnostic = this.#processor.diagnose(entry, values, this.#processor.site);
    this.warnOnce([diagnostic.file, diagnostic.line, diagnostic.text].join('\n'), () => diagnostic);
  }

  warnOnce(key: unknown, make: () => StDiagnostic): void {
    if (!this.#warned.has(key) && this.#warned.add(key)) this.environment.report(make());
  }

  raise(code: number): never {
    throw this.#processor.fault(
      ST_RUNTIME.raised,
      { code: `16#${code.toString(16).toUpperCase()}` },
      this.#processor.site,
      code,
    );
  }

  #execute(entry: number): void {
    const { sites, run } = this.#code;
    this.#processor.serve(this);
    try {
      this.#processor.execute(sites, run, entry, this.ran, this.scans || -1);
    } catch (fault) {
      throw (this.#fault = fault);
    } finally {
      this.task = undefined;
    }
  }
}

/** The memory for native functions, whose faults are those of the call. */
function bytesOf(processor: Processor, plc: RunningPlc): Bytes {
  const { stackStart, stackEnd } = processor.map;
  return {
    read: (address, length) => plc.current.read(address, length, processor.site).slice(),
    write: (address, bytes) => plc.current.write(address, bytes, processor.site),
    copy: (to, from, length) => plc.current.copy(to, from, length, processor.site),
    fill: (address, byte, length) => plc.current.fill(address, byte, length, processor.site),
    readText: (address, wide = false) => plc.current.text(address, wide, processor.site),
    writeText: (address, text, wide = false) => plc.current.setText(address, text, wide, processor.site),
    allocate: (length) => processor.allocate(length, processor.site),
    free: (address) => processor.free(address, processor.site),
    areaOf(address) {
      if (!plc.current.holds(address, 1)) return plc.current.windowAt(address, 1) && 'window';
      return address < stackStart ? 'static' : address < stackEnd ? 'stack' : 'heap';
    },
  };
}
