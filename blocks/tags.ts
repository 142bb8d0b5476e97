import type { WritableSignal } from '../hli/index.js';
import { refuse } from './arguments.js';
import type { Plc } from './plc.js';

const taken = new WeakMap<Plc, Set<string>>();

/** The pins of a CNC block or a device. They are tags named `block.pin`, so they show in traces and can be forced. */
export class Tags {
  constructor(
    private readonly plc: Plc,
    readonly name: string,
  ) {
    if (typeof name !== 'string' || name === '') refuse('The name of a block', 'text', name);
    const names = taken.get(plc) ?? new Set();
    if (names.has(name)) throw new Error(`There is a block named '${name}' already: use it, or give this one a name`);
    taken.set(plc, names.add(name));
  }

  bool(pin: string, initial = false): WritableSignal<boolean> {
    return this.plc.bool(`${this.name}.${pin}`, initial);
  }

  int(pin: string, initial = 0): WritableSignal<number> {
    return this.plc.int(`${this.name}.${pin}`, initial);
  }

  real(pin: string, initial = 0): WritableSignal<number> {
    return this.plc.real(`${this.name}.${pin}`, initial);
  }
}
