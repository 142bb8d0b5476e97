import { HLI_STATE } from '../../../hli/constants.js';
import type { SimEvent } from '../../kernel/base/events.js';
import type { Simulation } from '../../sim/simulation.js';
import { hasOpenJob } from '../rules/rules.js';
import { restartsOf, type Trial } from '../trial/trial.js';
import type { Limits } from './limits.js';
import type { Operator } from './operator.js';
import type { Ending } from './outcome.js';

/** A PLC that keeps starting programs is followed for this many in a channel. */
const MAX_PROGRAMS = 4;
/** The least that a run goes on after its end, in PLC periods. */
const LAST_SCANS = 4;

/** What the rules of a run have to say about its end. */
export interface Referee {
  /** A rule still waits for something. */
  owesAnswer(): boolean;
  /** The PLC has taken a reset, and may still pass it on. */
  owesReset(): boolean;
  /** The PLC has never read a request of the operator's in this channel. */
  locksOut(channel: number): boolean;
  /** A stall here and now would prove nothing. */
  excusesStall(): boolean;
}

/** Tells when nothing more can happen in a run. */
export class EndWatch {
  /** Since when no program runs and no job is open. */
  endedAt: number | undefined;
  /** The machine has been at rest for long enough. Only the answer to a dropped job may still come. */
  listened = false;
  /** The longest wait that did end, in ms. */
  longestWait = 0;
  /** By channel: how many more programs may finish. */
  readonly #programsLeft: number[];
  readonly #horizon: number;
  /** The ms after which a wait may end the run. */
  readonly #leastPatience: number;
  #started = false;
  #wasReset = false;
  #jobEventAt = 0;
  #droppedAt = -Infinity;
  #progressAt = 0;

  constructor(
    private readonly sim: Simulation,
    trial: Trial,
    private readonly limits: Limits,
    private readonly operator: Operator,
    private readonly referee: Referee,
  ) {
    this.#programsLeft = sim.machine.channels.map(() => Math.max(MAX_PROGRAMS, restartsOf(trial) + 2));
    this.#horizon = trial.horizon ?? Infinity;
    this.#leastPatience = Math.min(limits.patience, limits.shortPatience);
  }

  notice(event: SimEvent): void {
    const { kind, time } = event;
    if ('job' in event) this.#jobEventAt = time;
    if (kind === 'started') [this.#started, this.#wasReset] = [true, false];
    else if (kind === 'reset') this.#wasReset = true;
    else if (kind === 'dropped') this.#droppedAt = time;
    else if (kind === 'finished') this.#programsLeft[event.channel]--;
  }

  /** After every cycle. Undefined while the run has to go on. */
  ending(): Ending | undefined {
    const { operator } = this;
    const { channels } = this.sim.machine;
    let busy = !this.#started || operator.busy;
    let progressAt = Math.max(this.#jobEventAt, operator.activeAt);
    for (let i = 0; i < channels.length; i++) {
      const { modes, operator: commands, progressTime } = channels[i];
      const active =
        modes.running || modes.state === HLI_STATE.RESETTING || (commands.pending && !this.referee.locksOut(i));
      const failed = !active && modes.state === HLI_STATE.ERROR;
      if (failed && !operator.recovery.handles('error')) return 'error';
      if (this.#programsLeft[i] <= 0) return 'horizon';
      busy ||= active || failed;
      if (progressTime > progressAt) progressAt = progressTime;
    }
    if (progressAt - this.#progressAt > this.longestWait) this.longestWait = progressAt - this.#progressAt;
    this.#progressAt = progressAt;
    if (!busy && !channels.some(hasOpenJob)) return this.#atRest();
    this.endedAt = undefined;
    this.listened = false;
    return this.#underWay(progressAt);
  }

  #underWay(progressAt: number): Ending | undefined {
    const { operator, referee, sim, limits } = this;
    const waited = sim.time - progressAt;
    if (waited >= this.#leastPatience && !operator.recovery.handles('stalled')) {
      const justSuspicious = waited < limits.shortPatience + sim.cycleTime;
      if (waited >= limits.patience || (justSuspicious && referee.excusesStall())) return 'stalled';
    }
    if (progressAt >= this.#horizon && !operator.busy && !referee.owesReset()) return 'horizon';
    return progressAt >= limits.deadline ? 'timeout' : undefined;
  }

  #atRest(): Ending | undefined {
    const { limits } = this;
    const { time, longestPeriod } = this.sim;
    const endedAt = (this.endedAt ??= time);
    this.listened =
      time >= endedAt + (this.#wasReset ? limits.afterReset : limits.afterEnd) &&
      time >= endedAt + LAST_SCANS * longestPeriod &&
      !this.referee.owesAnswer();
    return this.listened && time >= this.#droppedAt + limits.afterDrop ? 'finished' : undefined;
  }
}
