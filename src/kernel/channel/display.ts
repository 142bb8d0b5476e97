import { HLI_AXIS, HLI_BS, HLI_SC } from '../../../hli/constants.js';
import { AXIS_TYPE } from '../../../hli/memory/facts.js';
import { CHANNEL } from '../../../hli/schema.js';
import type { Frame } from '../../nc/block.js';
import type { Leg } from '../../path/limits/dynamics.js';
import { isHeld } from '../base/controls.js';
import type { Interpolator } from '../interpolator/interpolator.js';
import type { Parts } from '../parts/parts.js';
import { REASONS, type Reason } from '../base/reasons.js';
import { lengthFromBlockStart, lengthToBlockEnd, type Step } from '../tape/steps.js';
import { hliPosition, hliSpeed, nearest } from '../base/units.js';

const NAME_LENGTH = CHANNEL.members.head.members.channel_name_r.members.zeichen.maxLength;

type PathState = Parts['image']['bahn_state'];

/** Writes `head`, `bahn_state` and the axes' flags. What changes only with the block or the controls is written only then. */
export class Display {
  readonly #state: PathState;
  readonly #coordinates: PathState['coord_r'];
  /** In program coordinates. */
  readonly #here: Float64Array;
  readonly #target: Float64Array;
  #frame: Frame | undefined;
  #step: Step | undefined;
  #leg: Leg | undefined;
  #waiting: Reason | undefined;
  #standing = true;
  /** The block's path before the leg, and in all: preparation may have split it. */
  #beforeLeg = 0;
  #blockLength = 0;

  constructor(private readonly parts: Parts) {
    const { config, image, axes } = parts;
    image.head.hochlauf_quit_r = true;
    image.head.channel_nr = config.index + 1;
    image.head.channel_name_r.zeichen = config.name.slice(0, NAME_LENGTH);
    this.#state = image.bahn_state;
    this.#coordinates = image.bahn_state.coord_r.slice(0, axes.length);
    this.#here = new Float64Array(axes.length);
    this.#target = new Float64Array(axes.length);
    this.#coordinates.forEach((coordinate, i) => {
      const { name, logicalNr, type } = axes[i].config;
      coordinate.axis_name_r.zeichen = name;
      coordinate.log_achs_nr_r = logicalNr;
      coordinate.axis_type_r = AXIS_TYPE[type];
    });
  }

  /** One cycle of a program. `changed`: something other than its motion has happened. */
  showRun(run: Interpolator, changed: boolean): void {
    const state = this.#state;
    const { cursor, waiting } = run;
    const { leg, shown, ramp } = cursor;
    const standing = ramp.speed === 0;
    const news =
      changed || shown !== this.#step || leg !== this.#leg || waiting !== this.#waiting || standing !== this.#standing;
    if (news) {
      this.#step = shown;
      this.#leg = leg;
      this.#waiting = waiting;
      this.#standing = standing;
      this.#showBlock(run);
      this.#showFlags(run);
    } else if (!run.progressed) {
      return;
    }
    if (leg?.travel.mode.cutting) this.#showFeed(leg, run.limits);
    state.active_feed_r = hliSpeed(ramp.speed);
    state.delete_distance_to_go_active_r = run.shortCut.active;
    this.showProgress(cursor);
  }

  /** All that changes at a constant speed. */
  showProgress(cursor: Interpolator['cursor']): void {
    const state = this.#state;
    state.dist_prog_start = nearest(cursor.distance * 1e4);
    if (cursor.leg) state.covered_distance_r = nearest((1000 * (this.#beforeLeg + cursor.s)) / this.#blockLength);
    this.#showPosition();
  }

  /** No program is moving. `ended` is false after an error, and between the blocks of an extended MDI run. */
  showIdle(ended: boolean, failed: boolean): void {
    const state = this.#state;
    const { axes, position, image, controls } = this.parts;
    this.#step = this.#leg = this.#waiting = undefined;
    state.program_end_r = image.decoder_state.program_end_r = image.bavo_state.program_end_r = ended;
    state.wait_error_removal_r = failed;
    state.axes_in_position_r = true;
    state.interpolation_active_r = state.wait_techno_acknowledge_r = state.wait_continue_r = false;
    state.dwell_time_active_r = state.rapid_mode_r = state.measure_active_r = false;
    state.delete_distance_to_go_active_r = state.block_search_active_r = false;
    state.block_search_state_r = HLI_BS.INACTIVE;
    state.active_feed_r = state.command_feed_active_r = 0;
    state.stop_conditions_r = (failed ? HLI_SC.CHANNEL_ERROR : 0) | (isHeld(controls) ? HLI_SC.FEEDHOLD : 0);
    if (ended) state.active_fileoffset_r = -1;
    for (const axis of axes) {
      axis.showTarget(axis.position);
      axis.show(false, failed ? HLI_AXIS.ERROR : HLI_AXIS.READY);
    }
    this.#showTarget(position);
    this.#showPosition();
  }

  #showBlock({ cursor, limits }: Interpolator): void {
    const state = this.#state;
    const { leg, shown, backward, detour } = cursor;
    const { origin, segment } = shown;
    state.block_nr_r = origin.number;
    state.block_count_r = origin.count;
    state.active_fileoffset_r = origin.offset;
    state.file_name_r.zeichen = origin.file;
    this.#frame = segment?.move.frame ?? this.#frame;
    const target = !leg
      ? this.parts.position
      : detour
        ? leg.curve.to
        : backward
          ? (segment!.blockStart ?? segment!.move.from)
          : (segment!.blockEnd ?? segment!.move.to);
    this.#showTarget(target);
    if (!this.parts.technology.mode.locked) this.parts.axes.forEach((axis, i) => axis.showTarget(target[i]));
    if (!leg) return;
    this.#beforeLeg = detour ? 0 : lengthFromBlockStart(shown);
    this.#blockLength = detour ? leg.length : this.#beforeLeg + lengthToBlockEnd(shown);
    this.#showFeed(leg, limits);
  }

  #showFeed(leg: Leg, limits: Interpolator['limits']): void {
    this.#state.command_feed_r = hliSpeed(limits.feed(leg));
    this.#state.command_feed_active_r = hliSpeed(limits.commanded(leg));
  }

  #showFlags({
    cursor,
    waiting,
    holds,
    limits,
    measuring,
    edgeBanding,
    independent,
    search,
    tape,
  }: Interpolator): void {
    const state = this.#state;
    const { axes, controls, image } = this.parts;
    const { leg } = cursor;
    const slowing = leg && (holds.brake() ?? limits.obstacle(leg));
    const held = isHeld(controls) ? HLI_SC.FEEDHOLD : 0;
    const conditions =
      held | (waiting?.conditions ?? 0) | (slowing?.conditions ?? 0) | ((leg && limits.obstacle(leg)?.conditions) ?? 0);
    state.stop_conditions_r = conditions;
    state.program_end_r = state.wait_error_removal_r = false;
    image.decoder_state.program_end_r = image.bavo_state.program_end_r = tape.complete;
    state.interpolation_active_r = leg !== undefined || independent.active;
    state.axes_in_position_r = !state.interpolation_active_r;
    state.wait_techno_acknowledge_r = (conditions & HLI_SC.WAIT_TECHNO_ACK) !== 0;
    state.wait_continue_r = waiting !== undefined && waiting === holds.pause;
    state.dwell_time_active_r = waiting === REASONS.dwell;
    state.rapid_mode_r = leg?.travel.rapid === true && !this.#standing;
    state.measure_active_r = measuring.awaitsProbe || edgeBanding.awaitsProbe;
    state.block_search_state_r = search?.state ?? HLI_BS.INACTIVE;
    state.block_search_active_r = search?.state === HLI_BS.ACTIVE || search?.state === HLI_BS.WAIT_FOR_PLC_OFF;
    axes.forEach((axis, i) => {
      const moved = axis.independent !== undefined || (leg !== undefined && leg.curve.slope[i] !== 0);
      axis.show(moved, !moved ? HLI_AXIS.READY : slowing && this.#standing ? HLI_AXIS.HOLD : HLI_AXIS.ACTIVE);
    });
  }

  #toProgram(machine: ArrayLike<number>, out: Float64Array): void {
    if (this.#frame) this.#frame.toProgram(machine, out);
    else out.set(machine);
  }

  #showTarget(machine: ArrayLike<number>): void {
    const target = this.#target;
    this.#toProgram(machine, target);
    this.#coordinates.forEach((coordinate, i) => {
      coordinate.cmd_position_r = hliPosition(this.parts.axes[i].displayed(target[i]));
      coordinate.total_offset_r = hliPosition(target[i] - machine[i]);
    });
  }

  #showPosition(): void {
    const here = this.#here;
    const coordinates = this.#coordinates;
    const { axes, position } = this.parts;
    this.#toProgram(position, here);
    for (let i = 0; i < coordinates.length; i++) {
      const coordinate = coordinates[i];
      coordinate.act_position_r = coordinate.current_position_r = hliPosition(axes[i].displayed(here[i]));
      coordinate.dist_to_go_r = hliPosition(this.#target[i] - here[i]);
    }
  }
}
