import { HLI_STATE } from '../../../hli/constants.js';
import type { SimEvent } from '../../kernel/base/events.js';
import type { Channel } from '../../kernel/channel/channel.js';
import { CHECK } from '../../messages/check.js';
import { diagnose } from '../../messages/message.js';
import type { Simulation } from '../../sim/simulation.js';
import { movesFreely } from '../rules/operator-rules.js';
import type { Flag } from '../rules/violation.js';
import type { Demand } from './panel.js';

/** A reset that the operator has asked for, and that has not begun. */
interface OpenReset {
  readonly askedAt: number;
  /** When the program came to its end by itself, if it has. */
  finishedAt?: number;
}

/** The rules that need to know which keys the operator has pressed. */
export class KeyRules {
  readonly #resets = new Map<Channel, OpenReset>();
  /** Since when a key of the machine's own has asked for a stop. The built-in rules see only the keys of the CNC's HMI. */
  readonly #stops = new Map<Channel, number>();

  /** `allowance` gives the ms that the PLC may take over a key. */
  constructor(
    private readonly sim: Simulation,
    private readonly flag: Flag,
    private readonly allowance: () => number,
  ) {}

  /** The PLC has taken a reset, and may still pass it on. */
  get waiting(): boolean {
    return this.#resets.size > 0 && [...this.#resets.keys()].some((channel) => this.#hasTaken(channel));
  }

  hear(demand: Demand, channel: Channel): void {
    const { time, hasOwnKeys } = this.sim;
    if (demand === 'stop' && hasOwnKeys) this.#stops.set(channel, time);
    else this.#stops.delete(channel);
    if (demand === 'reset' && !this.#resets.has(channel)) this.#resets.set(channel, { askedAt: time });
  }

  notice({ kind, time, channel: index }: SimEvent): void {
    const channel = this.sim.channel(index);
    const open = this.#resets.get(channel);
    if (kind === 'reset') this.#resets.delete(channel);
    else if (kind === 'finished' && open) open.finishedAt ??= time;
    // The logic itself may go on, or start the next program.
    if (kind === 'resume' || kind === 'started') this.#stops.delete(channel);
  }

  /** After every cycle. */
  judge(): void {
    if (this.#stops.size === 0) return;
    const { time } = this.sim;
    for (const [channel, asked] of this.#stops)
      if (time - asked > this.allowance() && movesFreely(channel))
        this.flag('hold-stops', '', diagnose(CHECK.holdKeyIgnored, { asked, time }));
  }

  /** A PLC may put a reset off until a sequence is over, so only the end of the run shows that it has dropped one. */
  finish(): void {
    const { time } = this.sim;
    for (const [channel, { askedAt, finishedAt }] of this.#resets) {
      const needed = channel.modes.running || channel.modes.state === HLI_STATE.ERROR;
      const neededUntil = finishedAt ?? (needed ? time : askedAt);
      if (this.#hasTaken(channel) && neededUntil - askedAt > this.allowance())
        this.flag('reset-obeyed', '', diagnose(CHECK.resetDropped, { asked: askedAt, time }));
    }
  }

  /** A request that still lies in `mode_and_state` has not been taken. A key of the machine's own always has. */
  #hasTaken({ operator }: Channel): boolean {
    return this.sim.hasOwnKeys || !operator.pending;
  }
}
