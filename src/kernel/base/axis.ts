import { HLI_AXIS, HLI_SC } from '../../../hli/constants.js';
import { AXIS } from '../../../hli/schema.js';
import type { Store } from '../../../hli/store.js';
import { cncView, type CncView } from '../../../hli/views.js';
import type { AxisConfig, GearConfig } from '../../lists/model/config.js';
import { axisControls, type AxisValues, type Controls } from './controls.js';
import { byUnits, reason, type Reason } from './reasons.js';
import { Reference } from './reference.js';
import { hliPosition, hliSpeed, wrap } from './units.js';

const ENABLES = ['drive_on', 'torque_permission', 'release_feedhold'] as const;
/** `HLI_DRIVE_SIMU`. PLC libraries enable a drive of this type without a status word. */
const SIMULATED_DRIVE = 4;
const NAME_LENGTH = AXIS.members.lr_state.members.log_name_r.members.zeichen.maxLength;

/** A drive without lag, and its area of the image. */
export class Axis {
  readonly image: CncView<typeof AXIS>;
  readonly controls: Controls<AxisValues>;
  readonly reference: Reference;
  gear: GearConfig;
  position = 0;
  speed = 0;
  /** Why the PLC does not let it move. */
  blocked: Reason | undefined;
  /** What it is busy with, while it moves on its own. */
  independent: Reason | undefined;
  /** The new level of `probing_signal`, in the cycle in which it changes. */
  probeEdge: boolean | undefined;
  readonly #state: CncView<typeof AXIS>['lr_state'];
  readonly #modulo: AxisConfig['modulo'];
  #probe = false;

  constructor(
    readonly config: AxisConfig,
    readonly store: Store,
    plcPresent: boolean,
  ) {
    this.image = cncView(AXIS, store);
    this.controls = axisControls(store, config.maxOverride);
    this.#modulo = config.modulo ?? (config.type === 'spindle' ? { min: 0, max: 360 } : undefined);
    this.gear = config.gears[config.startGear - 1];
    this.image.head.plc_present_w = plcPresent;
    this.image.head.log_ax_nr_r = config.logicalNr;
    this.image.ipo_state.spindle_axis_r = config.type === 'spindle';
    this.reference = new Reference(this);
    const state = (this.#state = this.image.lr_state);
    state.log_name_r.zeichen = config.logicalName.slice(0, NAME_LENGTH);
    state.drive_type_r = SIMULATED_DRIVE;
    state.in_window_r = state.homing_done_r = state.rev_null_r = true;
    state.control_loop_enabled_r = state.ready_for_power_on_r = state.ready_for_control_loop_on_r = true;
    this.controls.update();
    this.show(false, HLI_AXIS.READY);
  }

  /** Reads the control units, and says whether one has changed. `inProgram`: its channel runs a program. */
  read(inProgram = false): boolean {
    this.probeEdge = undefined;
    if (!this.controls.update()) return false;
    const { values } = this.controls;
    this.blocked = this.#obstacle();
    if (values.probing_signal !== this.#probe) this.probeEdge = this.#probe = values.probing_signal;
    this.#state.ready_for_power_on_r = values.drive_on && values.torque_permission;
    this.#state.control_loop_enabled_r = this.#state.ready_for_power_on_r && !values.follow_up;
    this.reference.read(inProgram);
    return true;
  }

  /** Takes this cycle's setpoint. */
  follow(position: number, speed: number): void {
    if (speed === 0 && this.speed === 0 && position === this.position) return;
    this.position = position;
    this.speed = speed;
    const state = this.#state;
    state.active_position_acs_r = state.current_position_acs_r = hliPosition(this.displayed(position));
    state.active_rev_r = state.current_rev_r = hliSpeed(speed);
    state.is_moving_r = speed !== 0;
    state.rev_null_r = Math.abs(speed) <= this.gear.standstillSpeed;
  }

  /** A position within the modulo range, if the axis has one. */
  displayed(position: number): number {
    const modulo = this.#modulo;
    return modulo === undefined ? position : wrap(position, modulo.min, modulo.max);
  }

  showTarget(target: number): void {
    this.#state.end_position_acs_r = hliPosition(this.displayed(target));
  }

  /** `moved`: it has a move to finish. */
  show(moved: boolean, axisState: number): void {
    this.#state.is_moved_r = moved;
    this.#state.in_position_r = !moved;
    this.#state.axis_state_r = axisState;
    this.image.head.error_r = axisState === HLI_AXIS.ERROR;
  }

  #obstacle(): Reason | undefined {
    const { values } = this.controls;
    const { name, index } = this.config;
    if (values.follow_up) return reason(`${name} follow_up`, `stands because axis ${name} is in tracking mode`);
    const missing = ENABLES.filter((enable) => !values[enable]);
    if (missing.length > 0) {
      const lacks = reason(`${name} enable`, `stands because axis ${name} lacks ${missing.join(' and ')}`, HLI_SC.VFG);
      return byUnits(Object.fromEntries(missing.map((enable) => [enable, false])), lacks, index);
    }
    if (!values.feedhold) return undefined;
    const held = reason('feedhold', `is held by the feedhold of axis ${name}`, HLI_SC.FEEDHOLD);
    return byUnits({ feedhold: true }, held, index);
  }
}
