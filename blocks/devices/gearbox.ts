import type { Signal, WritableSignal } from '../../hli/index.js';
import type { Plc } from '../plc.js';
import type { Time } from '../time.js';
import { deviceTags, Motion } from './motion.js';

interface GearboxOptions {
  /** One shift. Default 400 ms. */
  readonly time?: Time;
  /** The stage at start-up. Default 1. */
  readonly stage?: number;
}

/** A gearbox that shifts, through neutral, to whatever stage is selected. */
export class Gearbox {
  /** The stage to engage. A change during a shift begins it again. */
  readonly select: WritableSignal<number>;
  /** The stage that is engaged; 0 during a shift. */
  readonly stage: Signal<number>;
  /** Fault: tooth stands on tooth, and a shift stays in neutral. */
  readonly jammed: WritableSignal<boolean>;

  constructor(sim: Plc, name: string, options: GearboxOptions = {}) {
    const tags = deviceTags('Gearbox', sim, name, options, ['time', 'stage']);
    const shift = new Motion(sim, `${name}.shift`, options.time ?? 400);
    let target = options.stage ?? 1;
    const select = (this.select = tags.int('select', target));
    const stage = (this.stage = tags.int('stage', target));
    this.jammed = tags.fault('jammed');
    tags.outputs(stage);
    tags.follows(stage, select);
    sim.task(() => {
      if (select.value !== target) shift.start();
      target = select.value;
      stage.put(shift.advance(this.jammed.value) ? target : 0);
    });
  }
}
