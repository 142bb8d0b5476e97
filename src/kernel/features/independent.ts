import { HLI_SC } from '../../../hli/constants.js';
import { KERNEL } from '../../messages/kernel.js';
import { diagnose } from '../../messages/message.js';
import type { MhFunction, Origin, Vector } from '../../nc/block.js';
import { plainProfile } from '../../path/limits/dynamics.js';
import { isLate } from '../../lists/model/synchronisation.js';
import { isHeld } from '../base/controls.js';
import type { Job } from '../technology/job.js';
import type { Parts } from '../parts/parts.js';
import { Ramp } from '../base/ramp.js';
import { byUnits, reason, REASONS, type Reason } from '../base/reasons.js';
import type { ContourSampler } from './contour.js';
import type { OwnMove } from './timed-moves.js';

/** Yields once per cycle, with what it is waiting for. */
type Script = Generator<Reason, void, void>;

/** Axes that move on their own, beside the path: `X[INDP ...]` and homing. */
export class IndependentAxes {
  /** Whether one has moved in this cycle. */
  moved = false;
  /** Set to brake them all. */
  aborting = false;
  readonly #running = new Map<number, { readonly script: Script; readonly ramp: Ramp; readonly to?: number }>();

  constructor(
    private readonly parts: Parts,
    private readonly sampler: ContourSampler | undefined,
  ) {}

  get active(): boolean {
    return this.#running.size > 0;
  }

  get standing(): boolean {
    return [...this.#running.values()].every(({ ramp }) => ramp.speed === 0);
  }

  /** The path waits for these channel axes, or for all. Says what the first that is still on its own move is busy with. */
  waitFor(axes: readonly number[] = [...this.parts.axes.keys()]): Reason | undefined {
    this.sampler?.awaitOwnMoves(axes);
    return axes.map((axis) => this.parts.axes[axis].independent).find(Boolean);
  }

  /** Where the channel's axes will be once these moves have ended. */
  destination(): Vector {
    return Array.from(this.parts.position, (position, axis) => this.#running.get(axis)?.to ?? position);
  }

  /** The axis is not busy. With `jump`, the move takes no time. */
  start(move: OwnMove, jump: boolean): void {
    const { axes, reporter } = this.parts;
    const { name, limits, modulo } = axes[move.axis].config;
    if (move.to !== undefined && !modulo && (move.to > limits.max || move.to < limits.min)) {
      const [entry, limit] =
        move.to > limits.max ? [KERNEL.independentAboveLimit, limits.max] : [KERNEL.independentBelowLimit, limits.min];
      reporter.fail(diagnose(entry, { name, to: move.to, limit }, move.origin));
      return;
    }
    // At once, not in the script's first cycle: a block search may be over by then, and the real axis would jump.
    if (jump && move.to !== undefined) this.#jump(move, move.to);
    const ramp = new Ramp();
    const waiting = reason(
      `axis ${name}`,
      `waits for axis ${name} to end its own move`,
      HLI_SC.WAIT_FOR_AXES,
      'itself',
    );
    this.#running.set(move.axis, { script: this.#script(move, ramp, waiting, jump), ramp, to: move.to });
    axes[move.axis].independent = waiting;
  }

  /** One cycle. Says whether an axis has become free. */
  cycle(): boolean {
    this.moved = false;
    if (this.#running.size === 0) return false;
    let freed = false;
    for (const [axis, state] of this.#running) {
      if (this.aborting && state.ramp.speed === 0) continue;
      const { value, done } = state.script.next();
      this.parts.axes[axis].independent = done ? undefined : value;
      if (done) freed = this.#running.delete(axis);
    }
    return freed;
  }

  #jump(move: OwnMove, to: number): void {
    const { position, axes } = this.parts;
    const { rapidSpeed, maxSpeed } = axes[move.axis].gear;
    const distance = to - position[move.axis];
    position[move.axis] = to;
    this.sampler?.jumped(move, distance, Math.min(maxSpeed, move.rapid ? rapidSpeed : move.feed));
  }

  *#script(move: OwnMove, ramp: Ramp, moving: Reason, jump: boolean): Script {
    const { origin } = move;
    const jobs: Job[] = [];
    const isBefore = (fn: MhFunction): boolean => fn.sync.type.output === 'before';
    yield* this.#output(move.functions.filter(isBefore), origin, jobs);
    yield* awaitJobs(jobs, 'before');
    if (move.to !== undefined && !jump) {
      // While it waited for its functions, the path may have gone on.
      if (jobs.length > 0) this.sampler?.corner(move);
      yield* this.#travel(move, move.to, ramp, moving);
      this.parts.position[move.axis] = move.to;
      this.sampler?.corner(move);
    }
    yield* this.#output(
      move.functions.filter((fn) => !isBefore(fn)),
      origin,
      jobs,
    );
    yield* awaitJobs(jobs, 'after');
  }

  *#output(functions: readonly MhFunction[], origin: Origin, jobs: Job[]): Script {
    const { technology } = this.parts;
    for (const fn of functions) {
      const range = technology.rangeOf(fn);
      while (range && !(isLate(fn.sync.type) ? range.hasLateRoom(1) : range.hasRoom(1, 0))) yield range;
      jobs.push(technology.output(fn, origin, fn.sync));
    }
  }

  *#travel(move: OwnMove, to: number, ramp: Ramp, moving: Reason): Script {
    const { axes, position, controls, dynamics } = this.parts;
    const axis = axes[move.axis];
    const { gear } = axis;
    const own = axis.controls.values;
    const from = position[move.axis];
    const profile = plainProfile(Math.abs(to - from), move.rapid ? gear.rapidAcceleration : gear.acceleration);
    const reduced = move.rapid ? gear.reducedRapidSpeed : gear.reducedSpeed;
    const text = `stands because the override of axis ${axis.config.name} is 0`;
    const ownOverrideZero = byUnits({ override: 0 }, { ...REASONS.overrideZero, text }, axis.config.index);
    ramp.end = profile.length;
    while (ramp.done < ramp.end) {
      const override = (own.override_valid ? own.override : controls.override_feedrate) / 1000;
      const top = controls.reduced_speed || own.reduced_speed ? reduced : gear.maxSpeed;
      const hold = controls.e_feedhold ? REASONS.eFeedhold : REASONS.feedhold;
      const held = isHeld(controls) || this.aborting ? hold : undefined;
      const noOverride = own.override_valid ? ownOverrideZero : REASONS.overrideZero;
      const obstacle = held ?? axis.blocked ?? (override === 0 ? noOverride : undefined);
      ramp.limit = obstacle ? 0 : Math.min(top, (move.rapid ? gear.rapidSpeed : move.feed) * override);
      ramp.time = dynamics.cycleTime;
      this.moved ||= ramp.speed > 0 || !obstacle;
      ramp.advance(profile, false);
      position[move.axis] = from + Math.sign(to - from) * ramp.done;
      yield (ramp.speed === 0 && obstacle) || moving;
    }
  }
}

function* awaitJobs(jobs: readonly Job[], point: 'before' | 'after'): Script {
  for (const job of jobs) while (job.sync.type.wait === point && !job.done) yield job;
}
