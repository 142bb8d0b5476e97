import type { Signal, WritableSignal } from '../../hli/index.js';
import type { Plc } from '../plc.js';
import type { Time } from '../time.js';
import { deviceTags, Motion, Stroke } from './motion.js';

interface PumpOptions {
  /** From no pressure until the switch closes. Default 300 ms. */
  readonly time?: Time;
  /** From full pressure until the switch opens. Default 100 ms. */
  readonly decayTime?: Time;
}

/** A pump with a pressure switch. */
export class Pump {
  /** The contactor of its motor. */
  readonly motor: WritableSignal<boolean>;
  /** The switch: closes once the pressure is up, and opens once it is gone. */
  readonly pressure: Signal<boolean>;
  /** Fault: the tank is empty, so a running pump delivers nothing. */
  readonly dry: WritableSignal<boolean>;

  constructor(sim: Plc, name: string, options: PumpOptions = {}) {
    const tags = deviceTags('Pump', sim, name, options, ['time', 'decayTime']);
    const { time = 300, decayTime = 100 } = options;
    const stroke = new Stroke(new Motion(sim, `${name}.buildUp`, time), new Motion(sim, `${name}.decay`, decayTime));
    this.motor = tags.bool('motor');
    const pressure = (this.pressure = tags.bool('pressure'));
    this.dry = tags.fault('dry');
    tags.outputs(pressure);
    tags.follows(pressure, this.motor);
    sim.task(() => {
      const delivers = this.motor.value && !this.dry.value;
      if (stroke.drive(delivers, false)) pressure.put(delivers);
    });
  }
}
