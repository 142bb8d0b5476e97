import { HLI_STATE } from '../../../hli/constants.js';
import type { Channel } from '../../kernel/channel/channel.js';
import type { SimEvent } from '../../kernel/base/events.js';
import { CHECK } from '../../messages/check.js';
import { diagnose } from '../../messages/message.js';
import type { Simulation } from '../../sim/simulation.js';
import type { Flag } from './violation.js';

/** What a PLC may take to pass a hold on: time for a filter on the key, and a few scans. */
const HOLD_MS = 200;
const HOLD_SCANS = 3;

/** The ms that the PLC may take to pass a hold on. */
export function holdAllowance({ longestPeriod }: Simulation, holdWithin: number | undefined): number {
  return holdWithin ?? HOLD_MS + HOLD_SCANS * longestPeriod;
}

/** Any means of stopping will do: either feedhold, an override of 0, or a missing enable. */
export function movesFreely(channel: Channel): boolean {
  const run = channel.run?.interpolator;
  const leg = run?.cursor.leg;
  return leg !== undefined && run?.motion.moved !== undefined && !run.holds.brake() && !run.limits.obstacle(leg);
}

/** The rules for what brakes one channel: the operator's hold, and delete distance to go. */
export class OperatorRules {
  /** Whether the PLC has ever read a request from `mode_and_state`. One that never does has no operator to obey. */
  readsRequests = false;
  readonly #unit: Channel['parts']['image']['channel_mc_control']['mode_and_state'];
  #requestOpen = false;
  /** The state that the operator last asked the PLC for, while the channel has not followed. */
  #asked: { readonly state: number; readonly time: number } | undefined;
  #feedholdSince: number | undefined;
  #cut = { time: 0, byOperator: false };

  constructor(
    private readonly sim: Simulation,
    private readonly channel: Channel,
    private readonly flag: Flag,
    private readonly holdWithin: number | undefined,
  ) {
    this.#unit = channel.parts.image.channel_mc_control.mode_and_state;
  }

  notice(event: SimEvent): void {
    if (event.kind !== 'shortCut') return;
    const { controls, modes, error } = this.channel;
    const requested = controls.requested('delete_distance_to_go') !== 0;
    if (event.phase === 'requested') this.#cut = { time: event.time, byOperator: requested };
    if (event.phase !== 'withdrawn' || !controls.served('delete_distance_to_go')) return;
    const aborting = !modes.running || error !== undefined || this.#asked?.state === HLI_STATE.RESETTING;
    if (aborting || (this.#cut.byOperator && !requested)) return;
    this.flag('cut-held', '', diagnose(CHECK.cutWithdrawn, { asked: this.#cut.time, time: event.time }));
  }

  /** After the CNC has run. */
  judge(): void {
    const { time } = this.sim;
    const { controls, modes } = this.channel;
    const open = this.#unit.request_semaphor_rw;
    const feedhold = controls.requested('feedhold') !== 0;
    this.#feedholdSince = feedhold ? (this.#feedholdSince ?? time) : undefined;
    // An open request is always in #asked.
    if (!open && !feedhold && !this.#asked) return;
    if (open && (!this.#requestOpen || this.#unit.request_r.to_state !== this.#asked?.state))
      this.#asked = { state: this.#unit.request_r.to_state, time };
    this.readsRequests ||= this.#requestOpen && !open;
    this.#requestOpen = open;
    if (this.#asked && !open && (!modes.running || modes.state === this.#asked.state)) this.#asked = undefined;

    const unpassed = this.readsRequests && this.#asked?.state === HLI_STATE.HOLD ? this.#asked.time : undefined;
    const asked = this.#feedholdSince ?? unpassed;
    if (asked === undefined || time - asked <= holdAllowance(this.sim, this.holdWithin)) return;
    // A PLC that reads the operator's requests may release its feedhold as soon as it sees the one to resume.
    if (this.#asked?.state === HLI_STATE.ACTIVE || !movesFreely(this.channel)) return;
    const entry = this.#feedholdSince === undefined ? CHECK.holdNotPassed : CHECK.holdIgnored;
    this.flag('hold-stops', '', diagnose(entry, { asked, time }));
  }
}
