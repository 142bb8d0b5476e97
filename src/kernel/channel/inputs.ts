import type { Activity } from '../../../hli/store.js';
import type { Axis } from '../base/axis.js';
import type { ChannelValues, Controls } from '../base/controls.js';
import type { Parts } from '../parts/parts.js';
import type { Modes } from './modes.js';
import type { Operator } from './operator.js';
import type { ProgramRun } from './program-run.js';
import { takeSpindleJob } from './spindle-jobs.js';

/** What the inputs need of their channel. */
interface Owner {
  readonly parts: Parts;
  readonly controls: Controls<ChannelValues>;
  readonly operator: Operator;
  readonly modes: Modes;
  readonly allAxes: readonly Axis[];
  readonly run: ProgramRun | undefined;
}

/** Reads what the PLC and the operator have for a channel. Slots and axes are looked at only after the PLC has written. */
export class Inputs {
  #revision = -1;
  #written = false;
  /** The axes are then read once more, which ends a `probeEdge`. */
  #axisChanged = false;

  constructor(
    private readonly channel: Owner,
    private readonly activity: Activity,
  ) {}

  /** Nobody has written or asked for anything since the last reading, and no process time is running. */
  get silent(): boolean {
    const { parts, controls, operator } = this.channel;
    const stale = this.#revision !== this.activity.revision || this.#axisChanged || controls.stale;
    return !stale && operator.idle && !parts.technology.timing;
  }

  /** First in a cycle. Says whether a job has ended or a slot has become free. */
  readAnswers(): boolean {
    this.#written = this.#revision !== this.activity.revision;
    this.#revision = this.activity.revision;
    return this.channel.parts.technology.update(this.#written);
  }

  /** Carries out changes of mode and spindle jobs. Says whether a unit of the channel or of an axis has a new value. */
  readCommands(): boolean {
    const { parts, controls, operator, modes, allAxes } = this.channel;
    operator.endPress();
    let any = controls.update();
    modes.update();
    // Once more, as a hold acts through the feedhold unit.
    if (controls.update()) any = true;
    if (this.#written || this.#axisChanged) this.#readAxes();
    if (!any && !this.#axisChanged) return false;
    for (const axis of allAxes) takeSpindleJob(parts, axis);
    return true;
  }

  #readAxes(): void {
    const { allAxes, run } = this.channel;
    this.#axisChanged = false;
    for (const axis of allAxes) if (axis.read(run !== undefined)) this.#axisChanged = true;
  }
}
