// Structured Text within a simulation. It gets a compiled program and imports only its types, so the compiler stays unloaded.
import type { IecValue } from '../../hli/iec.js';
import { WritableSignal } from '../../hli/signal.js';
import type { Machine } from '../kernel/machine.js';
import { diagnose, type Report } from '../messages/message.js';
import { ST_RUNTIME } from '../messages/st-runtime.js';
import type { CncObjects } from '../objects/objects.js';
import type { Environment } from '../st/runtime/host.js';
import type { PlcProgram } from '../st/runtime/program.js';
import type { RunningPlc } from '../st/runtime/running-plc.js';
import type { PlcValue } from '../st/runtime/values.js';
import type { Located } from '../st/runtime/variables.js';
import { demand } from './arguments.js';
import { signalType, VariableStore } from './plc-signal.js';
import type { PlcVariables } from './types.js';
import { placeWritesBy, reportOfPlc, windowOf } from './windows.js';

/** What the PLC needs of its simulation. */
interface SimulationParts {
  readonly machine: Machine;
  readonly cycleTime: number;
  readonly objects: CncObjects;
  readonly probed: boolean;
  noteDeadline?(time: number): void;
}

export class SimulatedPlc implements PlcVariables {
  readonly running: RunningPlc;
  /** While a rule of `check` is evaluated: hears of each variable that `get` reads. */
  onRead: ((variable: Located) => void) | undefined;
  /** Hears of each variable that `set` writes. */
  onWrite: ((variable: Located) => void) | undefined;
  readonly #stores: VariableStore[] = [];
  /** Paths that pass through no pointer always mean the same. */
  readonly #known = new Map<string, Located>();
  #waiting: (() => void)[] = [];

  /** `plcCycle` is the period of MAIN in a project without tasks. */
  constructor(
    readonly program: PlcProgram,
    private readonly sim: SimulationParts,
    plcCycle: number,
  ) {
    const { machine, cycleTime } = sim;
    const report: Report = (diagnostic) => reportOfPlc(machine, diagnostic);
    const periods = program.typed.tasks.map(({ name, period = plcCycle }) => {
      const used = Math.max(1, Math.round(period / cycleTime)) * cycleTime;
      if (Math.abs(used - period) > 1e-9) report(diagnose(ST_RUNTIME.taskPeriod, { task: name, period, used }));
      return used;
    });
    const environment: Environment = {
      get time() {
        return machine.journal.time;
      },
      get objects() {
        return sim.objects;
      },
      cycleTime,
      report,
      window: (name) => windowOf(machine, name),
      noteDeadline: (time) => sim.noteDeadline?.(time),
    };
    this.running = program.start(environment, periods, sim.probed);
    placeWritesBy(machine, () => this.running.task && this.running.place());
  }

  get(path: string): PlcValue {
    const variable = this.find(path);
    this.onRead?.(variable);
    return this.running.read(variable);
  }

  set(path: string, value: PlcValue): void {
    const variable = this.find(path);
    this.running.write(variable, value);
    this.onWrite?.(variable);
    this.pull();
  }

  signal<T extends IecValue>(path: string): WritableSignal<T> {
    const variable = this.find(path);
    const { tags } = this.sim.machine.image;
    if (!tags.has(variable.path)) {
      const signal = this.glance(path);
      this.#stores.push(signal.store as VariableStore);
      tags.set(variable.path, signal);
    }
    const signal = tags.get(variable.path)!;
    if (!(signal.store instanceof VariableStore))
      throw new TypeError(`There is a tag named ${variable.path} already; give it another name`);
    return signal as unknown as WritableSignal<T>;
  }

  /** A signal with the value that the variable has now. It is no tag, and later scans do not change it. */
  glance(path: string): WritableSignal<IecValue> {
    const variable = this.find(path);
    const type = signalType(variable.type);
    if (!type)
      throw new TypeError(
        `${variable.path} is ${variable.type.name}. A signal is one value: name a member or an element`,
      );
    return new WritableSignal(new VariableStore(this.running, variable, type, this.sim.machine.image.streams), 0);
  }

  has(path: string): boolean {
    return this.tryFind(path) !== undefined;
  }

  /** Undefined where `find` would complain. It keeps nothing, so any number of paths may be tried. */
  tryFind(path: string): Located | undefined {
    try {
      return this.#known.get(path) ?? this.running.find(path);
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  find(path: string): Located {
    let variable = this.#known.get(path);
    if (variable) return variable;
    demand(typeof path === 'string', "A variable's path", "text, such as 'MAIN.count'", path);
    variable = this.running.find(path);
    if (!variable.indirect) this.#known.set(path, variable);
    return variable;
  }

  /** Runs one scan of a task, by its position in `running.tasks`. */
  scan(position: number): void {
    this.running.scan(position);
    this.pull();
    if (this.#waiting.length > 0 && this.hasRun) for (const action of this.#waiting.splice(0)) action();
  }

  /** Brings the signals up to date after the memory has been written. */
  pull(): void {
    for (let i = 0; i < this.#stores.length; i++) this.#stores[i].pull();
  }

  /** Every task has run at least once. */
  get hasRun(): boolean {
    return this.running.tasks.every(({ scans }) => scans > 0);
  }

  whenRun(action: () => void): void {
    if (this.hasRun) action();
    else this.#waiting.push(action);
  }
}
