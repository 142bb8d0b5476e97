import type { Signal, WritableSignal } from '../../hli/index.js';
import type { Plc } from '../plc.js';
import type { Time } from '../time.js';
import { deviceTags, Motion, Stroke } from './motion.js';

interface CylinderOptions {
  /** A full stroke outward. Default 200 ms. */
  readonly time?: Time;
  /** A full stroke back. Default: `time`. */
  readonly returnTime?: Time;
}

/** A spring-return cylinder with a switch at each end, such as a clamp or a door bolt. It starts retracted. */
export class Cylinder {
  /** The valve: TRUE extends, FALSE retracts. */
  readonly extend: WritableSignal<boolean>;
  /** The outer end switch. */
  readonly extended: Signal<boolean>;
  /** The inner end switch. */
  readonly retracted: Signal<boolean>;
  /** Fault: the piston stays where it is. */
  readonly jammed: WritableSignal<boolean>;
  /** Fault: the outer end switch stays FALSE. */
  readonly switchBroken: WritableSignal<boolean>;

  constructor(sim: Plc, name: string, options: CylinderOptions = {}) {
    const tags = deviceTags('Cylinder', sim, name, options, ['time', 'returnTime']);
    const { time = 200, returnTime = time } = options;
    const stroke = new Stroke(new Motion(sim, `${name}.extend`, time), new Motion(sim, `${name}.retract`, returnTime));
    const extend = (this.extend = tags.bool('extend'));
    const extended = (this.extended = tags.bool('extended'));
    const retracted = (this.retracted = tags.bool('retracted', true));
    this.jammed = tags.fault('jammed');
    this.switchBroken = tags.fault('switchBroken');
    tags.outputs(extended, retracted);
    tags.follows(extended, extend);
    tags.follows(retracted, extend, { inverted: true });
    let outer = false;
    sim.task(() => {
      const outward = extend.value;
      const jammed = this.jammed.value;
      const arrived = stroke.drive(outward, jammed);
      if (!jammed) {
        outer = outward && arrived;
        retracted.put(!outward && arrived);
      }
      extended.put(outer && !this.switchBroken.value);
    });
  }
}
