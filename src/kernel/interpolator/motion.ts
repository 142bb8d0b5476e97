import type { Leg } from '../../path/limits/dynamics.js';
import type { ContourSampler } from '../features/contour.js';
import type { Cursor } from '../tape/cursor.js';
import type { EdgeBanding } from '../features/edge-banding.js';
import type { Holds } from './holds.js';
import type { LookAhead } from './look-ahead.js';
import type { Parts } from '../parts/parts.js';
import type { SpeedLimits } from './speed-limits.js';

interface Run {
  readonly cursor: Cursor;
  readonly holds: Holds;
  readonly limits: SpeedLimits;
  readonly edgeBanding: EdgeBanding;
}

/** Moves the position along the cursor's leg. The ramp is planned once, and again only when something has changed. */
export class Motion {
  /** How the path has moved in this cycle, and how many mm in feed. */
  moved: 'feed' | 'rapid' | undefined;
  fed = 0;
  /** There is no more motion in this cycle, so that a stop is sampled. */
  rested = false;
  readonly #point: Float64Array;
  #planned = false;

  constructor(
    private readonly parts: Parts,
    private readonly run: Run,
    private readonly lookAhead: LookAhead,
    private readonly sampler: ContourSampler | undefined,
  ) {
    this.#point = new Float64Array(parts.position.length);
  }

  /** Seconds since the start of the cycle. */
  get elapsed(): number {
    return this.parts.dynamics.cycleTime - this.run.cursor.ramp.time;
  }

  startCycle(): void {
    this.moved = undefined;
    this.fed = 0;
    this.rested = false;
    this.run.cursor.ramp.time = this.parts.dynamics.cycleTime;
  }

  /** The speed that is allowed, or the next place to stop, may have changed. */
  replan(): void {
    this.#planned = false;
  }

  /** Goes on until the cycle's time is used up, the path stands, or the ramp is at its end. */
  advance(leg: Leg): void {
    const { cursor } = this.run;
    const { ramp } = cursor;
    if (!this.#planned || cursor.detour || leg.travel.mode.cutting?.feedSpeed) this.#plan(leg);
    const before = ramp.done;
    ramp.advance(leg, cursor.backward && !cursor.detour);
    if (ramp.done > before) this.#travelled(leg, ramp.done - before);
    if (ramp.done < ramp.end) return;
    this.rested = ramp.speed === 0 && ramp.done > before;
    this.#planned = false;
  }

  /** A whole cycle at the speed of the last, if the plan allows that with a cycle to spare. Says whether it does. */
  cruise(): boolean {
    const { ramp, leg } = this.run.cursor;
    const before = ramp.done;
    const way = ramp.speed * this.parts.dynamics.cycleTime;
    if (!this.#planned || before + 2 * way >= ramp.cruiseEnd) return false;
    ramp.done += way;
    this.fed = 0;
    this.#travelled(leg!, ramp.done - before);
    return true;
  }

  /** Gets over a whole leg in no time. */
  jump(leg: Leg): void {
    this.#place(leg, this.run.cursor.backward ? 0 : leg.length);
    if (!leg.travel.rapid) this.fed += leg.length;
  }

  #plan(leg: Leg): void {
    const { cursor, edgeBanding, holds, limits } = this.run;
    const { ramp } = cursor;
    const rest = leg.length - ramp.done;
    const toStop = cursor.backward || edgeBanding.due ? Infinity : edgeBanding.toStop;
    ramp.limit = holds.brake() ? 0 : limits.of(leg);
    ramp.end = toStop < rest ? ramp.done + toStop : leg.length;
    ramp.exit = toStop <= rest || cursor.detour ? 0 : this.lookAhead.exitSpeed(cursor.step, toStop - rest);
    this.#planned = true;
  }

  #travelled(leg: Leg, distance: number): void {
    const { cursor, edgeBanding } = this.run;
    const { s } = cursor;
    this.#place(leg, s);
    this.moved = leg.travel.rapid ? 'rapid' : 'feed';
    if (!leg.travel.rapid) this.fed += distance;
    edgeBanding.toStop -= cursor.backward ? -distance : distance;
    if (!cursor.backward) this.sampler?.sample(cursor.shown, leg, s, false);
  }

  #place({ curve, axes, travel }: Leg, s: number): void {
    const point = this.#point;
    const { position } = this.parts;
    curve.pointAt(s, point);
    for (let k = 0; k < axes.length; k++) position[axes[k]] = point[axes[k]];
    if (travel.mode.cutting && !travel.rapid) this.parts.technology.cut(travel.mode.cutting, position);
  }
}
