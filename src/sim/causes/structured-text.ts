// Joins the explanations of Structured Text to those of tags and rungs, which know an operand by its name.
import type { Need } from '../../../blocks/monitor.js';
import type { Operand } from '../../../blocks/operand.js';
import { Signal } from '../../../hli/signal.js';
import type { NeedAt, StNeed } from '../../st/runtime/inspector.js';
import { VariableStore } from '../plc-signal.js';
import type { SimulatedPlc } from '../plc.js';
import { windowOf } from '../windows.js';
import type { Step } from './cause.js';
import type { Inspected } from './inspected.js';

const OF_THE_HLI = /^gp(Ch|Ax)\[/;

/** One look at the ST program. The scan that this takes is made only if it is needed. */
export class StCauses {
  readonly #origins = new Map<Need, StNeed>();
  #needAt: NeedAt | undefined;

  constructor(
    private readonly sim: Inspected,
    private readonly plc: SimulatedPlc,
  ) {}

  /** Undefined for an operand that ST cannot write. */
  stepsFor(need: Need): Step[] | undefined {
    const origin = this.#origins.get(need) ?? this.#enter(need);
    if (!origin) return undefined;
    const steps = origin.steps().map((step) => ({ ...step, needs: step.needs.flatMap((each) => this.#leave(each)) }));
    const { name } = origin;
    if (steps.length > 0 || !name || !origin.unwritten) return steps;
    if (OF_THE_HLI.test(name)) return [{ text: `no statement of ST writes ${name}`, signals: [name], needs: [] }];
    // A number that only has its initial value is a setting.
    const { value } = need.operand;
    if (this.sim.variableUses!.wasSet(name) || (typeof value === 'number' && value !== 0)) return [];
    const hint = `If it is an input, wire a device to sim.plc.signal('${name}'), or give it a value with --force.`;
    return [{ text: `nothing has written ${name}`, hint, signals: [name], needs: [] }];
  }

  #enter({ operand, value }: Need): StNeed | undefined {
    const place = operand instanceof Signal ? this.#placeOf(operand) : undefined;
    if (!place) return undefined;
    this.#needAt ??= this.plc.program.inspector.explain(this.plc.running, (address) => this.#memberAt(address));
    return this.#needAt(place, value);
  }

  /** What the CNC writes is not followed. */
  #leave(origin: StNeed): Need[] {
    const { name = `at ${origin.address}`, value, wanted } = origin;
    if (value === undefined || (OF_THE_HLI.test(name) && !name.endsWith('_w'))) return [];
    const operand: Operand = this.sim.machine.image.tags.get(name) ?? { name, type: 'LREAL', value };
    const need = { operand, value: wanted };
    this.#origins.set(need, origin);
    return [need];
  }

  #placeOf({ store, name }: Signal): Parameters<NeedAt>[0] | undefined {
    if (store instanceof VariableStore) return store.variable;
    const area = store.prefix.slice(0, -1);
    const window = this.sim.machine.image.areas.includes(store) ? windowOf(this.sim.machine, area) : undefined;
    const slot = window?.slotsIn(0, window.bytes.length).find(({ path }) => store.prefix + path === name);
    return slot && { address: this.plc.running.addressOf(area) + slot.at };
  }

  #memberAt(address: number): string | undefined {
    for (const { prefix } of this.sim.machine.image.areas) {
      const area = prefix.slice(0, -1);
      const offset = address - this.plc.running.addressOf(area);
      const window = windowOf(this.sim.machine, area)!;
      const slot = offset >= 0 && offset < window.bytes.length ? window.slotsIn(offset, 1)[0] : undefined;
      if (slot) return prefix + slot.path;
    }
    return undefined;
  }
}
