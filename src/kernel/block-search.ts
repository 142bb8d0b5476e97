import { HLI_BS } from '../../hli/constants.js';
import { KERNEL } from '../messages/kernel.js';
import { diagnose } from '../messages/message.js';
import type { Origin, Vector } from '../nc/block.js';
import { pathLength } from '../path/line.js';
import type { Cursor } from './cursor.js';
import { startDetour } from './detour.js';
import type { Parts } from './parts.js';
import { REASONS, type Reason } from './reasons.js';
import type { Step } from './steps.js';

/** Where a block search ends, and what happens then. */
export interface BlockSearchOptions {
  /** What `value` is: an N number, a value of `block_count_r`, or of `active_fileoffset_r`. */
  readonly by: 'blockNumber' | 'blockCount' | 'fileOffset';
  readonly value: number;
  /** The file that holds the block. Default: any for a block number, the main program for an offset. */
  readonly file?: string;
  /** Which time the block is reached, in a loop. Default 1. */
  readonly pass?: number;
  /** Whether the CNC takes the axes to the contour, in a straight rapid move. Default true. */
  readonly autoReturn?: boolean;
  /** Without `autoReturn`, how far from the contour the axes may be, in mm. Default 0. */
  readonly maxDeviation?: number;
  /** Whether the channel holds once more on the contour. Default true. */
  readonly holdOnContour?: boolean;
}

/** Runs a program without motion up to its continuation point, between two handshakes with the PLC. */
export class BlockSearch {
  state: number = HLI_BS.WAIT_FOR_PLC_ON;
  #passes = 0;
  #checked: Origin | undefined;
  #lastMove: Step | undefined;
  #contour: Vector = [];

  constructor(
    private readonly options: BlockSearchOptions,
    private readonly mainFile: string,
    private readonly parts: Parts,
    private readonly cursor: Cursor,
  ) {}

  get searching(): boolean {
    return this.state >= HLI_BS.WAIT_FOR_PLC_ON && this.state <= HLI_BS.WAIT_FOR_PLC_OFF;
  }

  /** The channel is in HOLD until it is started again. */
  get holding(): boolean {
    return this.state === HLI_BS.WAIT_RETURN_TO_CONTOUR || this.state === HLI_BS.WAIT_FOR_CONTINUE_CONTOUR;
  }

  /** Looks at each step before it acts. Says whether it is the continuation point. */
  reaches(step: Step): boolean {
    const { origin, action, segment } = step;
    if (origin !== this.#checked && this.#matches(origin) && ++this.#passes >= (this.options.pass ?? 1)) {
      this.state = HLI_BS.WAIT_FOR_PLC_OFF;
      return true;
    }
    this.#checked = origin;
    const { voice } = this.parts;
    if (segment) this.#lastMove = step;
    if (segment?.move.probe || action.kind === 'edgeBandingStart')
      voice.fail(diagnose(KERNEL.measuringInSearch, {}, origin));
    if (action.kind === 'home') voice.fail(diagnose(KERNEL.homingInSearch, {}, origin));
    if (action.kind === 'end')
      voice.fail(diagnose(KERNEL.searchTargetMissing, { by: this.options.by, value: this.options.value }));
    return false;
  }

  /** At standstill: does the handshakes, and says what is being waited for. */
  proceed(): Reason | undefined {
    if (this.state === HLI_BS.WAIT_FOR_PLC_ON) {
      if (!this.#handshake(true)) return REASONS.searchOn;
      this.state = HLI_BS.ACTIVE;
    } else if (this.state === HLI_BS.WAIT_FOR_PLC_OFF) {
      if (!this.#handshake(false)) return REASONS.searchOff;
      const { position, axes } = this.parts;
      this.#contour = [...position];
      position.set(axes.map((axis) => axis.position));
      this.state = HLI_BS.WAIT_RETURN_TO_CONTOUR;
    } else if (this.state === HLI_BS.RETURNING_TO_CONTOUR && !this.cursor.detour) {
      this.state = this.options.holdOnContour === false ? HLI_BS.INACTIVE : HLI_BS.WAIT_FOR_CONTINUE_CONTOUR;
    }
    if (!this.holding) return undefined;
    return this.state === HLI_BS.WAIT_RETURN_TO_CONTOUR ? REASONS.searchReturn : REASONS.searchContinue;
  }

  /** The channel is started again. */
  resume(): void {
    if (this.state === HLI_BS.WAIT_FOR_CONTINUE_CONTOUR) this.state = HLI_BS.INACTIVE;
    if (this.state !== HLI_BS.WAIT_RETURN_TO_CONTOUR) return;
    const { autoReturn = true, maxDeviation = 0 } = this.options;
    const deviation = pathLength([...this.parts.position], this.#contour);
    this.state = HLI_BS.RETURNING_TO_CONTOUR;
    if (!autoReturn && deviation > maxDeviation + 1e-5) {
      const values = { deviation: deviation.toFixed(4), max: maxDeviation };
      this.parts.voice.fail(diagnose(KERNEL.tooFarFromContour, values, this.cursor.step.origin));
    } else if (this.#lastMove) {
      startDetour(this.parts, this.cursor, this.#lastMove, this.#contour, { rapid: true, feed: 0 });
    }
  }

  #matches(origin: Origin): boolean {
    const { by, value, file } = this.options;
    if (by === 'blockCount') return origin.count >= value;
    if (by === 'blockNumber') return origin.number === value && (file === undefined || file === origin.file);
    // An offset within a line, or of a comment, stands for the next block.
    const before =
      this.#checked?.file === origin.file && this.#checked.offset < origin.offset ? this.#checked.offset : -1;
    return (
      origin.file === (file ?? this.mainFile) && (origin.offset === value || (origin.offset > value && before < value))
    );
  }

  #handshake(level: boolean): boolean {
    const { head, bahn_lc_control } = this.parts.image;
    const unit = bahn_lc_control.block_search;
    const served = head.plc_present_w && unit.enable_w;
    unit.command_r = served && level;
    return !served || unit.state_w === level;
  }
}
