import { KERNEL } from '../../messages/kernel.js';
import { diagnose } from '../../messages/message.js';
import type { Origin, Source } from '../../nc/block.js';
import type { Leg } from '../../path/limits/dynamics.js';
import type { PreparedBlock } from '../../path/stages/prepared.js';
import { BlockSearch, type BlockSearchOptions } from '../features/block-search.js';
import { Commands, type Interpolation } from './commands.js';
import type { ContourSampler } from '../features/contour.js';
import { Cursor } from '../tape/cursor.js';
import { isAt, startDetour } from '../tape/detour.js';
import { EdgeBanding } from '../features/edge-banding.js';
import { Holds } from './holds.js';
import { IdleLoop } from './idle-loop.js';
import { Homing } from '../features/homing.js';
import { IndependentAxes } from '../features/independent.js';
import { LookAhead } from './look-ahead.js';
import { Measuring } from '../features/measuring.js';
import { Motion } from './motion.js';
import { Outputs } from '../tape/outputs.js';
import type { Parts } from '../parts/parts.js';
import { PreOutput } from './pre-output.js';
import { REASONS, starving, type Reason } from '../base/reasons.js';
import { ShortCut } from '../features/short-cut.js';
import { SpeedLimits } from './speed-limits.js';
import type { Step } from '../tape/steps.js';
import { Job } from '../technology/job.js';
import { Tape } from '../tape/tape.js';

export interface RunSettings {
  /** Stands for the program before its first block. */
  readonly origin: Origin;
  readonly storageBytes: number;
  readonly search: BlockSearchOptions | undefined;
  readonly sampler: ContourSampler | undefined;
  /** `delete_distance_to_go` in the cycle before the start. */
  readonly cutLevel: boolean;
}

/**
 * Takes one program from step to step along its tape: in each cycle as far as the time, the PLC and the decoder allow.
 * What happens at a step is the business of `Motion` and `Commands`.
 */
export class Interpolator implements Interpolation {
  readonly cursor: Cursor;
  readonly holds: Holds;
  readonly limits: SpeedLimits;
  readonly outputs: Outputs;
  readonly independent: IndependentAxes;
  readonly homing: Homing;
  readonly measuring: Measuring;
  readonly edgeBanding: EdgeBanding;
  readonly shortCut: ShortCut;
  readonly preOutput: PreOutput;
  readonly search: BlockSearch | undefined;
  readonly tape: Tape;
  readonly commands: Commands;
  readonly motion: Motion;
  /** Whether anything got on in this cycle, and why the path stands. */
  progressed = false;
  waiting: Reason | undefined;
  outcome: 'ended' | 'failed' | undefined;
  /** Until a control unit changes or a job ends, there is nothing to do but to keep the speed, or to wait. */
  steady: 'cruising' | 'waiting' | undefined;
  readonly #idleLoop = new IdleLoop();
  #atStorageStart = false;

  constructor(
    private readonly parts: Parts,
    source: Source<PreparedBlock>,
    private readonly settings: RunSettings,
  ) {
    const { origin, storageBytes, search, cutLevel } = settings;
    this.tape = new Tape(source, parts.dynamics, origin, storageBytes, (step) => this.preOutput.notice(step));
    const cursor = (this.cursor = new Cursor(this.tape.oldest));
    this.limits = new SpeedLimits(parts);
    this.outputs = new Outputs(parts, cursor);
    this.independent = new IndependentAxes(parts, settings.sampler);
    this.homing = new Homing(parts, this.independent);
    this.measuring = new Measuring(parts, this.independent);
    this.edgeBanding = new EdgeBanding(parts, cursor, this.outputs);
    this.shortCut = new ShortCut(parts, cursor, cutLevel);
    this.holds = new Holds(parts, this, storageBytes > 0);
    this.search = search && new BlockSearch(search, origin.file, parts, cursor);
    this.commands = new Commands(parts, this);
    const lookAhead = new LookAhead(parts, cursor, this.limits, this.outputs, this.commands);
    this.preOutput = new PreOutput(parts, cursor, this.holds, this.outputs, lookAhead);
    this.motion = new Motion(parts, this, lookAhead, settings.sampler);
    settings.sampler?.mark(origin);
  }

  get travel(): Interpolation['travel'] {
    if (this.shortCut.phase === 'deleting') return 'deleted';
    return this.parts.technology.mode.rapid || this.search?.searching ? 'simulated' : 'travelled';
  }

  get standing(): boolean {
    return this.cursor.ramp.speed === 0 && this.independent.standing;
  }

  /** Brakes, and does nothing more. */
  abort(): void {
    this.holds.aborting = this.independent.aborting = true;
    this.steady = undefined;
    this.motion.replan();
  }

  pause(reason: Reason): void {
    this.holds.pause = reason;
    this.motion.replan();
  }

  finish(outcome: 'ended' | 'failed'): void {
    this.outcome = outcome;
    this.closeContour();
  }

  closeContour(): void {
    this.settings.sampler?.close(this.cursor.shown.origin);
  }

  /** What keeps a move that takes no time from being made. Nothing does in a block search. */
  holdsJump(leg?: Leg): Reason | undefined {
    if (this.travel !== 'simulated' || this.search?.searching) return undefined;
    return this.holds.brake() ?? (leg && this.limits.obstacle(leg));
  }

  /** `changed`: a control unit has changed, or the PLC has answered a job. */
  cycle(changed: boolean): void {
    const { cursor, holds, parts } = this;
    const { step, leg } = cursor;
    this.waiting = undefined;
    this.progressed = false;
    this.motion.startCycle();
    if (changed) {
      this.shortCut.read(this.settings.storageBytes > 0, this.search?.active === true);
      holds.read();
    }
    const extended = !holds.aborting && !parts.controls.input_disable && this.tape.fill(cursor.step);
    const probed = this.measuring.watch() || this.edgeBanding.watch();
    if (this.independent.cycle() || changed || extended || probed) this.motion.replan();
    while (!this.outcome && this.#advance());
    this.shortCut.settle();
    if (!holds.aborting && this.preOutput.update(this.waiting)) this.motion.replan();
    this.progressed ||= this.independent.moved || this.motion.moved !== undefined;
    this.steady = cursor.step === step && cursor.leg === leg && !changed ? this.#steadiness() : undefined;
  }

  #steadiness(): Interpolator['steady'] {
    const { cursor, shortCut, independent, search, preOutput, tape, waiting } = this;
    if (shortCut.phase !== 'idle' || independent.active || search?.active || preOutput.pending) return undefined;
    if (!tape.isFull(cursor.step) || cursor.detour || cursor.leg?.travel.mode.cutting) return undefined;
    if (!waiting) return cursor.leg && cursor.ramp.cruiseEnd > 0 ? 'cruising' : undefined;
    // Other waits look at the clock, at another channel or at a reader of the contour.
    const forPlc = waiting.endedBy === 'outside' && (waiting.units !== undefined || waiting instanceof Job);
    return forPlc && !this.progressed ? 'waiting' : undefined;
  }

  /** Does one thing, and says whether the cycle can do more. */
  #advance(): boolean {
    const { cursor, shortCut } = this;
    const halted = cursor.ramp.speed === 0 && this.#atStandstill();
    if (halted) return this.#wait(halted);
    if (cursor.leg) return this.#move(cursor.leg);
    if (cursor.passed) return this.#goOn();

    const { step } = cursor;
    if (this.search?.searching && this.search.reaches(step)) return true;
    if (shortCut.phase === 'deleting' && shortCut.meet(step)) return true;
    if (step.leg && !this.commands.skipping) return this.#enter(step, step.leg);
    const waiting = this.holds.aborting ? undefined : this.commands.perform(step);
    if (waiting) return this.#wait(waiting);
    if (step.action.kind === 'output')
      this.settings.sampler?.mark(
        step.origin,
        step.action.calls.map(({ fn }) => fn),
      );
    cursor.pass();
    return true;
  }

  /** What can only begin or end at standstill. Says why the path has to stay there. */
  #atStandstill(): Reason | undefined {
    const { cursor, holds, shortCut, measuring, edgeBanding } = this;
    if (holds.aborting) return REASONS.aborting;
    if (holds.turn()) {
      this.#atStorageStart = false;
      this.motion.replan();
      if (!cursor.backward) this.preOutput.rescan();
    }
    const waiting = holds.pause ?? this.search?.proceed();
    if (waiting) return waiting;
    if (measuring.active && cursor.leg && (measuring.stopping || shortCut.phase === 'braking'))
      this.#endMeasuringEarly();
    if (edgeBanding.due) {
      this.motion.replan();
      const cutting = edgeBanding.serve();
      if (cutting) return cutting;
    }
    if (shortCut.phase === 'braking') shortCut.begin();
    else if (shortCut.phase !== 'idle' && (cursor.passed || cursor.detour) && shortCut.withdraw()) this.motion.replan();
    return undefined;
  }

  #endMeasuringEarly(): void {
    const { cursor, measuring, shortCut } = this;
    const deleted = shortCut.phase === 'braking';
    if (deleted) shortCut.consume();
    measuring.end(cursor.step.origin, deleted);
    this.tape.truncate(cursor.step, cursor.s);
    cursor.pass();
  }

  #goOn(): boolean {
    const { cursor, shortCut } = this;
    const next = cursor.after(cursor.step);
    if (!next) return cursor.backward ? this.#atStart() : this.#wait(starving(this.parts, this.#idleLoop.reason));
    if (this.travel !== 'deleted' && !this.search?.searching && this.holds.stopsBefore(next)) return true;
    shortCut.settle();
    cursor.goTo(next);
    if (this.#idleLoop.isWork(next)) this.progressed = true;
    return true;
  }

  #atStart(): boolean {
    if (this.shortCut.phase === 'deleting') {
      this.shortCut.arrive();
      return true;
    }
    if (!this.#atStorageStart) this.parts.reporter.report(diagnose(KERNEL.storageStart, {}, this.cursor.step.origin));
    this.#atStorageStart = true;
    return this.#wait(REASONS.storageStart);
  }

  #enter(step: Step, leg: Leg): boolean {
    const { cursor, parts } = this;
    const late = this.#openLate(leg);
    if (late) return this.#wait(late);
    const { probe } = step.segment!.move;
    if (probe && !step.repeated && !cursor.backward) this.measuring.begin(probe, step.origin);
    if (this.travel === 'simulated') return this.#jump(step, leg);
    this.motion.replan();
    const { from, to } = leg.curve;
    if (cursor.offContour && !isAt(parts, cursor.backward ? to : from)) {
      // A short cut ends at the programmed corner, which a rounded contour does not pass. This piece leads back to it.
      cursor.pass();
      startDetour(parts, cursor, step, cursor.backward ? from : to, leg.travel);
    } else {
      cursor.offContour = false;
      cursor.enter(leg);
    }
    return true;
  }

  #openLate(leg: Leg): Reason | undefined {
    return leg.travel.rapid || this.cursor.backward ? undefined : this.parts.technology.openLate('feedMove');
  }

  /** A move that takes no time: in rapid visualisation and in a block search. */
  #jump(step: Step, leg: Leg): boolean {
    const held = this.holdsJump(leg);
    if (held) return this.#wait(held);
    if (this.settings.sampler?.sample(step, leg, leg.length, true) === false) {
      this.progressed ||= !this.settings.sampler.fifo.full;
      return this.#wait(REASONS.contourFifo);
    }
    this.motion.jump(leg);
    this.#leave(step);
    return true;
  }

  #move(leg: Leg): boolean {
    const { cursor, shortCut, motion } = this;
    const { ramp } = cursor;
    if (motion.rested) return false;
    const late = shortCut.phase === 'ready' ? this.#openLate(leg) : undefined;
    if (late) return this.#wait(late);
    motion.advance(leg);
    if (shortCut.phase === 'ready' && ramp.done > 0) shortCut.start();
    if (ramp.done < ramp.end) {
      if (ramp.speed === 0) this.waiting = this.holds.brake() ?? this.limits.obstacle(leg);
      return false;
    }
    if (ramp.done < leg.length) return true;
    if (cursor.detour) cursor.leave();
    else this.#leave(cursor.step);
    return true;
  }

  #leave(step: Step): void {
    if (this.measuring.active && step.segment!.blockEnd) this.measuring.end(step.origin, false);
    this.cursor.pass();
  }

  #wait(reason: Reason): false {
    // The look-ahead has brought the path to rest at every step that can wait.
    this.cursor.ramp.speed = 0;
    this.waiting = reason;
    return false;
  }
}
