import type { IecValue, WritableSignal } from '../hli/index.js';
import { USE } from '../hli/signal.js';
import { refuse } from './arguments.js';
import { scanning } from './iec/call-watch.js';
import { monitorOf } from './monitor.js';
import type { Operand } from './operand.js';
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
    if (names.has(name)) {
      const way = scanning.calls
        ? 'a task makes it anew in every scan. Make it once, before sim.task()'
        : 'use it, or give this one a name';
      throw new Error(`There is a block named '${name}' already: ${way}`);
    }
    taken.set(plc, names.add(name));
  }

  bool(pin: string, initial = false): WritableSignal<boolean> {
    return asPin(this.plc.bool(`${this.name}.${pin}`, initial));
  }

  int(pin: string, initial = 0): WritableSignal<number> {
    return asPin(this.plc.int(`${this.name}.${pin}`, initial));
  }

  real(pin: string, initial = 0): WritableSignal<number> {
    return asPin(this.plc.real(`${this.name}.${pin}`, initial));
  }

  /** Declares the pins that only the block writes. It does so with `put`; a `set` or a coil on one is a mistake. */
  outputs(...pins: readonly { use: number }[]): void {
    for (const pin of pins) pin.use |= USE.output;
  }

  /** A BOOL that makes a device fail while it is TRUE. `hlisim check` can set it. */
  fault(pin: string): WritableSignal<boolean> {
    const tag = this.bool(pin);
    monitorOf(this.plc)?.faults.push(tag.name);
    return tag;
  }

  /** Tells `why()` that a sensor gets the value of an input, after some time. */
  follows<T extends IecValue>(sensor: Operand<T>, input: Operand<T>, { inverted = false } = {}): void {
    monitorOf(this.plc)?.links.set(sensor.name, (wanted) => {
      // If any change will do, an input that differs from the sensor has asked for one already.
      const value = wanted ?? (input.value === sensor.value ? undefined : input.value);
      return [{ operand: input, value: inverted ? !value : value }];
    });
  }
}

function asPin<T extends IecValue>(tag: WritableSignal<T>): WritableSignal<T> {
  tag.use |= USE.pin;
  return tag;
}
