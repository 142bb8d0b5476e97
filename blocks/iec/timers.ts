import { checkClock } from '../arguments.js';
import type { Clock } from '../plc.js';
import { since } from '../time.js';
import { FunctionBlock, type BlockType, type BoolInput, type TimeInput } from './block.js';

interface TimerInputs {
  readonly IN?: BoolInput;
  readonly PT?: TimeInput;
}

const timerType = (name: string): BlockType => ({ name, inputs: ['IN', 'PT'], outputs: ['Q', 'ET'] });

export abstract class Timer extends FunctionBlock<TimerInputs> {
  /** The input. */
  IN = false;
  /** The preset time, in ms. */
  PT = 0;
  /** The output. */
  Q = false;
  /** The elapsed time, in ms: 0 in the scan that starts the timer, and never above `PT`. */
  ET = 0;
  readonly #clock: Clock;
  #lastIn = false;
  #start = 0;

  constructor(type: BlockType, clock: Clock, name: string | undefined) {
    super(type, name);
    checkClock(clock, type.name);
    this.#clock = clock;
  }

  call(inputs?: TimerInputs): this {
    if (this.beginCall(inputs)) {
      if (inputs.IN !== undefined) this.IN = this.readBool('IN', inputs.IN);
      if (inputs.PT !== undefined) this.PT = this.readTime('PT', inputs.PT);
    }
    // `!==` on two booleans is a call into the engine.
    this.run(this.IN ? !this.#lastIn : this.#lastIn);
    this.#lastIn = this.IN;
    if (this.ET > this.PT) this.ET = this.PT;
    return this;
  }

  protected abstract run(edge: boolean): void;

  protected start(): void {
    this.#start = this.#clock.time;
    this.#clock.noteDeadline?.(this.#start + this.PT);
  }

  /** Updates `ET`, and says whether the time is still running. */
  protected count(): boolean {
    this.ET = since(this.#start, this.#clock);
    return this.ET < this.PT;
  }
}

/** On-delay: `Q` rises once `IN` has been TRUE for `PT`, and falls with it. */
export class TON extends Timer {
  constructor(clock: Clock, name?: string) {
    super(timerType('TON'), clock, name);
  }

  protected run(edge: boolean): void {
    if (edge && this.IN) this.start();
    if (this.IN) {
      this.Q ||= !this.count();
    } else {
      this.Q = false;
      this.ET = 0;
    }
  }
}

/** Off-delay: `Q` rises with `IN`, and falls once `IN` has been FALSE for `PT`. */
export class TOF extends Timer {
  constructor(clock: Clock, name?: string) {
    super(timerType('TOF'), clock, name);
  }

  protected run(edge: boolean): void {
    if (edge && !this.IN) this.start();
    if (this.IN) {
      this.Q = true;
      this.ET = 0;
    } else {
      this.Q &&= this.count();
    }
  }
}

/** Pulse: a rising edge of `IN` makes `Q` TRUE for `PT`. Edges during the pulse are ignored. */
export class TP extends Timer {
  constructor(clock: Clock, name?: string) {
    super(timerType('TP'), clock, name);
  }

  protected run(edge: boolean): void {
    if (edge && this.IN && !this.Q) {
      this.start();
      this.Q = true;
    }
    this.Q &&= this.count();
    if (!this.Q && !this.IN) this.ET = 0;
  }
}
