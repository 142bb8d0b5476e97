import type { HliAxis, Signal, WritableSignal } from '../../hli/index.js';
import { refuse } from '../arguments.js';
import type { Plc } from '../plc.js';
import type { Time } from '../time.js';
import { deviceTags, Motion } from './motion.js';

interface ProbeOptions {
  /** The axis that moves it. */
  readonly axis: HliAxis;
  /** Where the obstacle begins, in mm of machine coordinates. Default: no lower end. */
  readonly from?: number;
  /** Where it ends. Default: no upper end. */
  readonly to?: number;
  /** How long the signal takes to follow. Default 0. */
  readonly time?: Time;
}

/** Axis positions are in 0.1 µm. */
const PER_MM = 10_000;

/** A touch probe, or any sensor that responds while an axis is within a range. It is sampled in every PLC cycle. */
export class Probe {
  /** TRUE while the axis is between `from` and `to`. */
  readonly signal: Signal<boolean>;
  /** Fault: the cable is broken, and the signal stays FALSE. */
  readonly broken: WritableSignal<boolean>;
  /** Fault: the stylus sticks, and the signal stays TRUE. */
  readonly stuck: WritableSignal<boolean>;

  constructor(sim: Plc, name: string, options: ProbeOptions) {
    const tags = deviceTags('Probe', sim, name, options, ['axis', 'from', 'to', 'time']);
    const { axis, from = -Infinity, to = Infinity, time = 0 } = options;
    if (!axis?.lr_state) refuse(`The axis of ${name}`, 'an axis, such as sim.hli.gpAx[2]', axis);
    if (!(from <= to) || !(Number.isFinite(from) || Number.isFinite(to)))
      refuse(`The range of ${name}`, 'from, to or both, in mm and in rising order', `${from} to ${to}`);
    const response = new Motion(sim, `${name}.respond`, time);
    const signal = (this.signal = tags.bool('signal'));
    this.broken = tags.fault('broken');
    this.stuck = tags.fault('stuck');
    tags.outputs(signal);
    let touching = false;
    let reported = false;
    sim.task(() => {
      const position = axis.lr_state.current_position_acs_r / PER_MM;
      const inside = position >= from && position <= to;
      if (inside !== touching) response.start();
      touching = inside;
      if (response.advance(false)) reported = touching;
      signal.put(!this.broken.value && (reported || this.stuck.value));
    });
  }
}
