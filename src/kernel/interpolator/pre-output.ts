import { KERNEL } from '../../messages/kernel.js';
import { diagnose } from '../../messages/message.js';
import type { Cursor } from '../tape/cursor.js';
import type { Holds } from './holds.js';
import type { LookAhead } from './look-ahead.js';
import type { Outputs } from '../tape/outputs.js';
import type { Parts } from '../parts/parts.js';
import { REASONS, type Reason } from '../base/reasons.js';
import type { Call, Step } from '../tape/steps.js';

/** The longest time to a synchronisation point that is worked out, in seconds. */
const HORIZON = 3600;

function leadOf({ fn }: Call): number {
  return fn.sync.type.lead && (fn.kind === 'M' || fn.kind === 'H') ? fn.lead : 0;
}

function callsOf({ action }: Step): readonly Call[] {
  return action.kind === 'output' ? action.calls : [];
}

/** Outputs MEP and MET functions ahead of their place. Their synchronisation points are served one after the other. */
export class PreOutput {
  #points: Step[] = [];
  /** The last point whose lead was reported as shortened. */
  #cut: Step | undefined;
  readonly #topSpeed: number;

  constructor(
    private readonly parts: Parts,
    private readonly cursor: Cursor,
    private readonly holds: Holds,
    private readonly outputs: Outputs,
    private readonly lookAhead: LookAhead,
  ) {
    this.#topSpeed = parts.dynamics.gears.reduce((sum, gear) => sum + gear.maxSpeed, 0);
  }

  /** Hears of each step that is added to the tape. */
  notice(step: Step): void {
    if (callsOf(step).some((call) => leadOf(call) > 0)) this.#points.push(step);
  }

  /** After the cursor has gone back. */
  rescan(): void {
    this.#points = [];
    for (let step: Step | undefined = this.cursor.step; step; step = step.next) this.notice(step);
  }

  /** Path in mm and time in seconds to the point whose functions are out (`m_h_pre_outp_calc_value_to_go`). */
  toGo(): { readonly path: number; readonly time: number } {
    const point = this.#points[0];
    const shown = point && this.parts.config.preOutput.valueToGo && !this.cursor.backward && this.#isOut(point);
    if (!shown) return { path: 0, time: 0 };
    return {
      path: point.distance - this.cursor.distance,
      time: Math.min(this.lookAhead.timeTo(point, true, HORIZON), HORIZON),
    };
  }

  /** A function ahead has yet to be sent early. */
  get pending(): boolean {
    return this.#points.length > 0;
  }

  /** At the end of each cycle, with the reason why the path stands. Says whether a function went out. */
  update(waiting: Reason | undefined): boolean {
    const { cursor } = this;
    if (!this.pending || cursor.backward) return false;
    const { lookAheadBlocks, valueToGo } = this.parts.config.preOutput;
    // Nobody knows how long it will take, so no time lead can be kept.
    const held = this.holds.brake() !== undefined || (waiting !== undefined && waiting !== REASONS.dwell);
    let sent = false;
    while (this.#points.length > 0) {
      const point = this.#points[0];
      if (point.index > cursor.step.index) {
        if (this.#mayBeSkipped(point)) break;
        if (point.moves - cursor.step.moves > lookAheadBlocks) {
          if (point !== this.#cut) this.#reportCut(point, held);
          break;
        }
        for (const call of callsOf(point)) {
          if (!call.job && this.#isDue(call, point, held)) sent = !this.outputs.send([call], point.origin, 0) || sent;
        }
        if (valueToGo || !this.#isOut(point)) break;
      }
      this.#points.shift();
    }
    return sent;
  }

  /** For a point beyond the look-ahead. A controller gives no message, and only outputs the function later. */
  #reportCut(point: Step, held: boolean): void {
    const fn = callsOf(point).find((call) => !call.job && this.#isDue(call, point, held))?.fn;
    if (fn?.kind !== 'M' && fn?.kind !== 'H') return;
    const { config, reporter } = this.parts;
    const values = { name: fn.kind + fn.number, blocks: config.preOutput.lookAheadBlocks };
    this.#cut = point;
    reporter.report(diagnose(KERNEL.leadCut, values, point.origin));
  }

  /** Simulated motion leaves out `#OPTIONAL EXECUTION` sections, so nothing is brought forward across their limits. */
  #mayBeSkipped(point: Step): boolean {
    const { cursor } = this;
    if (!cursor.simulating) return false;
    for (let step = cursor.step; step !== point; step = step.next!) if (step.action.kind === 'optional') return true;
    return false;
  }

  #isOut(point: Step): boolean {
    return callsOf(point).every((call) => call.job || leadOf(call) === 0);
  }

  #isDue(call: Call, point: Step, held: boolean): boolean {
    const lead = leadOf(call);
    const path = point.distance - this.cursor.distance;
    const { type } = call.fn.sync;
    if (lead === 0) return false;
    if (type.lead === 'path') return path <= lead + 1e-9;
    return (
      !held &&
      path <= lead * this.#topSpeed &&
      this.lookAhead.timeTo(point, type.wait !== 'never', lead + 1e-9) < Infinity
    );
  }
}
