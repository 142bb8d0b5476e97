import { HLI_STATE } from '../../../hli/constants.js';
import type { Channel } from '../../kernel/channel/channel.js';
import { hasOpenJob } from '../rules/rules.js';
import type { Procedure } from './procedures.js';
import type { Station } from './station.js';

/** How long the operator waits for the PLC to pass a key on, in ms. */
export const KEY_PATIENCE = 1000;
/** The same for a reset without which the machine cannot go on. */
const RECOVERY_PATIENCE = 10_000;
/** Nobody restarts sooner after a reset: a PLC that goes by the channel's state has to see it. */
const RESTART_SCANS = 3;
/** A PLC may need one reset to let go of its emergency stop, and the CNC another to clear the error. */
const RESET_ATTEMPTS = 3;
/** How long the machine may stand after a fault has gone before the operator takes it for a latched alarm, in ms. */
const ALARM_STANDSTILL = 4000;
/** How often the operator looks whether the machine needs a reset, in ms. */
const GLANCE = 50;
/** The longest pause between two steps of a recovery, in ms. */
const MAX_PAUSE = 1000;

/** When an upset makes the operator reset and start again: in any case, after an error, or after a standstill too. */
export type Need = 'always' | 'ifFailed' | 'ifStanding';

const isResetting = ({ modes }: Channel): boolean => modes.state === HLI_STATE.RESETTING;
const hasFailed = ({ modes }: Channel): boolean => modes.state === HLI_STATE.ERROR;

/** Resets and restarts, and what an operator does after an emergency stop, an error or a fault. */
export class Recovery {
  /** Several resets did not clear an error. */
  failed = false;
  readonly #needs = new Set<Need>();
  /** The upsets that are still in force. */
  #upsets = 0;
  #underWay = false;
  /** ms before the reset, and again before the restart. */
  #pause = 0;

  constructor(private readonly station: Station) {}

  /** Whether the operator is going to deal with an error, or with a standstill. */
  handles(ending: 'error' | 'stalled'): boolean {
    return ending === 'error' ? this.#underWay || this.#needs.size > 0 : this.#needs.has('ifStanding');
  }

  /** Resets the channels, `first` among them, and says whether that has begun. */
  *reset(first: Channel, channels: readonly Channel[], patience = KEY_PATIENCE): Procedure<boolean> {
    const { panel, procedures, tally } = this.station;
    const inHandshake = channels.some(hasOpenJob);
    const { run } = first;
    for (const channel of channels) panel.reset(channel);
    const begun = (): boolean => first.run !== run || isResetting(first);
    // Another key may wait behind a reset that takes its time.
    const passedOn = (): boolean => channels.every((each) => !each.operator.pending || isResetting(each));
    const obeyed = (yield* procedures.until(begun, patience)) && (yield* procedures.until(passedOn, patience));
    tally.refused += Number(!obeyed);
    tally.resets += Number(obeyed);
    tally.resetsInHandshake += Number(obeyed && inHandshake);
    return obeyed;
  }

  /** Waits until the channels have been reset, and then for `pause` ms. */
  *settle(channels: readonly Channel[], pause: number): Procedure {
    const { station } = this;
    // Waiting for the PLC is no activity of the operator's: it must not hide a handshake that hangs.
    const since = station.activeAt;
    while (channels.some(isResetting)) {
      station.activeAt = since;
      yield;
    }
    yield* station.procedures.wait(RESTART_SCANS * station.sim.longestPeriod + pause);
  }

  restart(channels: readonly Channel[]): void {
    this.station.restarted = true;
    for (const each of channels) if (each.modes.state === HLI_STATE.SELECTED) this.station.panel.restart(each);
  }

  /**
   * Lets `upset` happen. Once it is over, and all others too, the operator recovers the machine if it needs that.
   * They `pause` before each step, so that the scenario's rules see what the machine does meanwhile.
   */
  *after(need: Need, upset: Procedure, pause = 0): Procedure {
    if (this.#needs.size === 0) this.station.procedures.start(this.#watch());
    this.#needs.add(need);
    this.#upsets++;
    yield* upset;
    this.#upsets--;
    this.#pause = Math.min(pause, MAX_PAUSE);
  }

  *#watch(): Procedure {
    const { procedures, inUse } = this.station;
    while (this.#upsets > 0 || inUse.has('reset') || !this.#isNeeded())
      yield* this.#needs.has('always') ? procedures.until(() => this.#upsets === 0, GLANCE) : procedures.wait(GLANCE);
    this.#needs.clear();
    this.#underWay = true;
    yield* this.station.using('reset', this.#recover());
    this.#underWay = false;
  }

  #isNeeded(): boolean {
    const { sim, activeAt } = this.station;
    const { channels } = sim.machine;
    if (this.#needs.has('always') || channels.some(hasFailed)) return true;
    const stands = ({ modes, progressTime }: Channel): boolean =>
      modes.running && sim.time - Math.max(progressTime, activeAt) >= ALARM_STANDSTILL;
    return this.#needs.has('ifStanding') && channels.some(stands);
  }

  /** The whole machine, as the logic may have stopped other channels too. */
  *#recover(): Procedure {
    const { channels } = this.station.sim.machine;
    if (!this.station.sim.hasKey('reset')) return;
    yield* this.station.procedures.wait(this.#pause);
    for (let attempt = 1; attempt <= RESET_ATTEMPTS; attempt++) {
      if (!(yield* this.reset(channels.find(hasFailed) ?? channels[0], channels, RECOVERY_PATIENCE))) return;
      yield* this.settle(channels, this.#pause);
      // A new upset has a recovery of its own.
      if (this.#needs.has('always') || this.#upsets > 0) return;
      if (channels.some(hasFailed)) continue;
      this.station.tally.restarts++;
      return this.restart(channels);
    }
    this.failed = true;
  }
}
