import { HLI_STATE } from '../../../hli/constants.js';
import type { MODE_UNIT } from '../../../hli/units.js';
import type { CncView } from '../../../hli/views.js';
import type { ChannelValues, Controls } from '../base/controls.js';

/** A command of `mode_and_state`. */
export interface Transition {
  readonly mode: number;
  readonly state: number;
  readonly parameter: string;
  readonly fromMode?: number;
  readonly fromState?: number;
}

/** A key press. What it asks for depends on where the channel is when its turn comes. */
export type Wish = (present: { readonly mode: number; readonly state: number }) => Transition | undefined;

export const HOLD: Wish = ({ mode, state }) =>
  state === HLI_STATE.ACTIVE ? { mode, state: HLI_STATE.HOLD, parameter: '' } : undefined;
export const RESUME: Wish = ({ mode, state }) =>
  state === HLI_STATE.HOLD ? { mode, state: HLI_STATE.ACTIVE, parameter: '' } : undefined;
export const RESET: Wish = ({ mode }) => ({ mode, state: HLI_STATE.RESETTING, parameter: '' });

/** How many of the PLC's commands may wait behind a reset. A further one keeps its semaphore set. */
const QUEUE_LENGTH = 8;

/** The way of commands to a channel: from the PLC, and from the operator, directly or through the PLC. */
export class Operator {
  /** A key of the machine's own is on its way through the PLC. */
  pressing = false;
  readonly #wishes: Wish[] = [];
  readonly #commands: Transition[] = [];
  #holding = false;
  #pressingContinue = false;
  #revision = -1;

  constructor(
    private readonly unit: CncView<typeof MODE_UNIT>,
    private readonly store: { readonly revision: number },
    private readonly controls: Controls<ChannelValues>,
  ) {}

  /** A command is on its way. */
  get pending(): boolean {
    return this.pressing || this.#wishes.length > 0 || this.#commands.length > 0 || this.#inFlight;
  }

  /** It has nothing to do until the PLC writes. */
  get idle(): boolean {
    return this.#wishes.length === 0 && this.#commands.length === 0 && !this.#pressingContinue;
  }

  /** A request waits for the PLC to pass it on. */
  get unanswered(): boolean {
    return this.#served && this.unit.request_semaphor_rw;
  }

  wish(wish: Wish): void {
    this.#wishes.push(wish);
  }

  /** The state HOLD is no more than a request for feedhold, which a PLC that serves the unit has to pass on. */
  hold(held: boolean): void {
    if (held !== this.#holding) this.controls.request('feedhold', held);
    this.#holding = held;
  }

  /** Requests `continue_motion` until the CNC has seen it, so that the falling edge survives a slow PLC. */
  pressContinue(): void {
    this.#pressingContinue = true;
    this.controls.request('continue_motion', true);
  }

  /** Before the control units are read, so that the CNC has had the level for a whole cycle. */
  endPress(): void {
    if (this.#pressingContinue && this.controls.values.continue_motion) this.releaseContinue();
  }

  releaseContinue(): void {
    if (this.#pressingContinue) this.controls.request('continue_motion', false);
    this.#pressingContinue = false;
  }

  /** Takes the PLC's command, if there is one and the queue has room. */
  read(): void {
    if (this.#revision === this.store.revision || this.#commands.length >= QUEUE_LENGTH) return;
    this.#revision = this.store.revision;
    const { unit } = this;
    if (!unit.command_semaphor_rw || !this.#served) return;
    const { to_mode: mode, to_state: state, parameter, from_mode: fromMode, from_state: fromState } = unit.command_w;
    this.#commands.push({ mode, state, parameter, fromMode, fromState });
    unit.command_semaphor_rw = false;
  }

  /** The next command to carry out. */
  next(): Transition | undefined {
    if (this.#commands.length > 0) return this.#commands.shift();
    while (this.#wishes.length > 0 && !this.#inFlight) {
      const transition = this.#wishes.shift()!(this.unit.state_r);
      if (transition && !this.#served) return transition;
      if (transition) this.#request(transition);
    }
    return undefined;
  }

  /** Makes a command the next one again. */
  putBack(transition: Transition): void {
    this.#commands.unshift(transition);
  }

  get #served(): boolean {
    return this.controls.present && this.unit.enable_w;
  }

  get #inFlight(): boolean {
    return this.#served && (this.unit.request_semaphor_rw || this.unit.command_semaphor_rw);
  }

  #request({ mode, state, parameter }: Transition): void {
    Object.assign(this.unit.request_r, { to_mode: mode, to_state: state, parameter });
    this.unit.request_semaphor_rw = true;
  }
}
