import { HLI_AXIS } from '../../../hli/constants.js';
import { diagnose } from '../../messages/message.js';
import { KERNEL } from '../../messages/kernel.js';
import type { SpindleFunction } from '../../nc/block.js';
import { plainProfile, type Profile } from '../../path/limits/dynamics.js';
import type { Axis } from '../base/axis.js';
import type { Job } from './job.js';
import type { Reporter } from '../base/journal.js';
import { Ramp } from '../base/ramp.js';
import { byUnits, reason, type Reason } from '../base/reasons.js';
import { hliPosition, hliSpeed, rpmOf, wrap } from '../base/units.js';

/** `ipo_state.spindle.mode_r`. */
const MODE = { M5: 1, M3: 2, M4: 4, M19: 8 } as const;

const RAMPING = reason('spindle', 'the spindle is changing its speed', 0, 'itself');
const POSITIONING = reason('spindle', 'the spindle is on its way to its position', 0, 'itself');
const SHIFTING = reason('spindle', 'the spindle is stopping for the gear change', 0, 'itself');
const OVERRIDE_ZERO = reason('spindle', "the spindle's override is 0");

interface Positioning {
  readonly profile: Profile;
  readonly ramp: Ramp;
  readonly direction: number;
  readonly from: number;
  readonly speed: number;
}

/** A gear change: stop, go to the shift position, let the PLC shift, engage. */
interface Shift {
  readonly job: Job;
  readonly stage: number;
  readonly handOver: () => void;
  phase: 'stopping' | 'positioning' | 'shifting';
}

/** A spindle that the CNC turns. For a PLC spindle it only shows what was commanded. */
export class Spindle {
  /** The engaged gear stage, from 1. */
  stage: number;
  /** +1 for M3, -1 for M4. */
  #direction = 0;
  #commanded = 0;
  #positioning: Positioning | undefined;
  #shift: Shift | undefined;
  /** The commands that somebody waits for. */
  #jobs: Job[] = [];
  #settled = true;
  #failed = false;
  #resetLevel = false;

  constructor(
    readonly axis: Axis,
    private readonly cycleTime: number,
    private readonly reporter: Reporter,
  ) {
    this.stage = axis.config.startGear;
    axis.image.ipo_state.spindle.mode_r = MODE.M5;
  }

  get turning(): boolean {
    return this.axis.speed !== 0;
  }

  /** Starts a command. Its job is pending until the spindle has reached what this command, or a later one, asks for. */
  command(fn: Pick<SpindleFunction, 'move' | 'speed' | 'position'>, job?: Job): void {
    const { axis } = this;
    const shown = axis.image.ipo_state.spindle;
    this.#commanded = fn.speed;
    axis.image.lr_state.cmd_rev_r = hliSpeed(fn.speed);
    if (fn.move !== 0) shown.mode_r = MODE[`M${fn.move}`];
    if (fn.position !== undefined) {
      shown.mode_r = MODE.M19;
      shown.cmd_position_r = hliPosition(fn.position);
    }
    if (axis.config.plcDriven) return;

    if (fn.speed > axis.gear.maxSpeed) {
      const values = { name: axis.config.name, rpm: rpmOf(fn.speed), max: rpmOf(axis.gear.maxSpeed) };
      this.reporter.report(diagnose(KERNEL.spindleTooFast, values, job?.origin));
    }
    if (fn.move !== 0) {
      this.#direction = fn.move === 5 ? 0 : fn.move === 3 ? 1 : -1;
      this.#positioning = undefined;
    }
    if (fn.position !== undefined) {
      this.#position(fn.position, fn.speed || axis.gear.rapidSpeed, fn.move === 5 ? 0 : fn.move && this.#direction);
      this.#direction = 0;
    }
    this.#settled = false;
    if (!job?.synchronised) return;
    this.#jobs.push(job);
    job.pending = RAMPING;
  }

  /** Constant cutting speed: a new speed, without a job. */
  follow(speed: number): void {
    this.#commanded = speed;
    this.axis.image.lr_state.cmd_rev_r = hliSpeed(speed);
    this.#settled = false;
  }

  /** `handOver` gives the job to the PLC, once the spindle stands. */
  shift(stage: number, job: Job, handOver: () => void): void {
    this.#shift = { job, stage, handOver, phase: 'stopping' };
    this.#positioning = undefined;
    job.pending = SHIFTING;
    this.#settled = false;
  }

  /** Stops it, and forgets its jobs. */
  stop(): void {
    this.abandon();
    this.#halt();
  }

  /** Forgets its jobs. One that was stopped for a gear change stays stopped. */
  abandon(): void {
    if (this.#shift && !this.#engage(this.#shift)) this.#direction = 0;
    this.#shift = undefined;
    this.#settle();
    this.#settled = false;
  }

  showFailure(failed: boolean): void {
    this.#failed = failed;
    this.#settled = false;
  }

  /** One cycle. Says whether a job has come to its end. */
  cycle(controlsChanged: boolean): boolean {
    if (this.#settled && !controlsChanged && !this.turning) return false;
    const { axis } = this;
    if (controlsChanged) this.#watchReset();
    const wanted = this.#shift ? 0 : this.#direction * this.#allowed(this.#commanded);
    if (this.#positioning) this.#approach(this.#positioning);
    else this.#turn(axis.blocked ? 0 : wanted);
    axis.image.ipo_state.spindle.act_position_r = hliPosition(axis.displayed(axis.position));
    if (this.#settled && !controlsChanged) return false;

    const stands = Math.abs(axis.speed) <= axis.gear.standstillSpeed;
    const tolerance = Math.abs(wanted) * axis.config.speedTolerance + 1e-9;
    const reached = !this.#positioning && (wanted === 0 ? stands : Math.abs(axis.speed - wanted) <= tolerance);
    const busy = this.#positioning !== undefined || wanted !== 0 || this.turning;
    axis.image.lr_state.rev_erreicht_r = reached && wanted !== 0;
    axis.show(
      busy,
      this.#failed ? HLI_AXIS.ERROR : !busy ? HLI_AXIS.READY : axis.blocked ? HLI_AXIS.HOLD : HLI_AXIS.ACTIVE,
    );
    this.#settled = axis.speed === wanted && !this.#positioning && !this.#shift;

    if (this.#shift) return this.#continueShift(this.#shift);
    if (this.#jobs.length === 0) return false;
    const pending = this.#obstacle() ?? (this.#positioning ? POSITIONING : RAMPING);
    for (const job of this.#jobs) job.pending = pending;
    if (reached) this.#settle();
    return reached;
  }

  #watchReset(): void {
    const level = this.axis.controls.values.spdl_reset;
    if (level && !this.#resetLevel) this.#halt();
    this.#resetLevel = level;
  }

  /** A gear change that has begun still gets to its shift position. */
  #halt(): void {
    this.#direction = 0;
    if (!this.#shift) this.#positioning = undefined;
    this.axis.image.ipo_state.spindle.mode_r = MODE.M5;
  }

  #obstacle(): Reason | undefined {
    const { blocked, controls, config } = this.axis;
    if (blocked && !this.turning) return { ...blocked, text: `the spindle ${blocked.text}` };
    if (!this.#positioning || controls.values.override !== 0) return undefined;
    return byUnits({ override: 0 }, OVERRIDE_ZERO, config.index);
  }

  #settle(): void {
    for (const job of this.#jobs) job.pending = undefined;
    this.#jobs = [];
  }

  #allowed(speed: number): number {
    const { gear, controls } = this.axis;
    const { override, reduced_speed } = controls.values;
    return Math.min((speed * override) / 1000, reduced_speed ? gear.reducedSpeed : gear.maxSpeed);
  }

  #turn(target: number): void {
    const { speed, position, gear } = this.axis;
    const step = gear.acceleration * this.cycleTime;
    const next = Math.abs(target - speed) <= step ? target : speed + Math.sign(target - speed) * step;
    this.axis.follow(wrap(position + ((speed + next) / 2) * this.cycleTime, 0, 360), next);
  }

  /** A turning spindle keeps its direction. A standing one takes `direction`, or for 0 the shorter way. */
  #position(target: number, speed: number, direction: number): void {
    const { position: from, speed: present, gear } = this.axis;
    const way = Math.sign(present) || direction || (wrap(target - from, 0, 360) <= 180 ? 1 : -1);
    const braking = present ** 2 / (2 * gear.acceleration);
    const length = Math.max(0, wrap(way * (target - from), braking, braking + 360));
    const ramp = Object.assign(new Ramp(), { speed: Math.abs(present), end: length });
    this.#positioning = { profile: plainProfile(length, gear.acceleration), ramp, direction: way, from, speed };
  }

  #approach({ profile, ramp, direction, from, speed }: Positioning): void {
    ramp.limit = this.axis.blocked ? 0 : this.#allowed(speed);
    ramp.time = this.cycleTime;
    ramp.advance(profile, false);
    const arrived = ramp.done >= ramp.end;
    this.axis.follow(from + direction * ramp.done, arrived ? 0 : direction * ramp.speed);
    this.axis.image.ipo_state.spindle.dist_to_go_r = hliPosition(direction * (ramp.end - ramp.done));
    if (arrived) this.#positioning = undefined;
  }

  #continueShift(shift: Shift): boolean {
    const { axis } = this;
    if (this.turning || this.#positioning) {
      shift.job.pending = this.#obstacle() ?? SHIFTING;
    } else if (shift.phase === 'stopping' && axis.gear.shiftPosition !== undefined && !axis.config.plcDriven) {
      shift.phase = 'positioning';
      this.#position(axis.gear.shiftPosition, axis.gear.rapidSpeed, 0);
    } else if (shift.phase !== 'shifting') {
      shift.phase = 'shifting';
      shift.job.pending = undefined;
      shift.handOver();
    }
    return this.#engage(shift);
  }

  /** Takes the new stage if the PLC has shifted, and says so. */
  #engage(shift: Shift): boolean {
    if (shift.phase !== 'shifting' || !shift.job.done) return false;
    this.stage = shift.stage;
    this.axis.gear = this.axis.config.gears[shift.stage - 1];
    this.#shift = undefined;
    return true;
  }
}
