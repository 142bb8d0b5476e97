import type { SimEvent } from '../../kernel/base/events.js';
import type { Channel } from '../../kernel/channel/channel.js';
import type { Job } from '../../kernel/technology/job.js';
import { CHECK } from '../../messages/check.js';
import { KERNEL } from '../../messages/kernel.js';
import { diagnose } from '../../messages/message.js';
import type { Cause } from '../../sim/causes/cause.js';
import { causesOfJob, causesOfReset } from '../../sim/causes/waits.js';
import type { Simulation } from '../../sim/simulation.js';
import type { RunResult } from '../../sim/types.js';
import { circumstanceOf } from './circumstances.js';
import { DoneRule } from './done-rule.js';
import { OperatorRules } from './operator-rules.js';
import type { Flag, RuleName, Violation } from './violation.js';

export type { Violation } from './violation.js';

const RESET_TIMEOUTS = [KERNEL.resetTimeout.id, KERNEL.axisResetTimeout.id, KERNEL.spindleResetTimeout.id];
/** These are broken by something that the machine is still waiting for. */
const OF_WAITS: readonly RuleName[] = ['hold-stops', 'reset-answered', 'program-ends'];
/** Takes the place of the hint about slots, once the cause is known to lie behind them. */
const BLOCKED = 'The job stays open until this condition is met. Find what should meet it, and why it does not.';
/** The circumstances of a job are told only in a run of up to this many events. */
const MAX_EVENTS = 5000;

export function hasOpenJob({ parts }: Channel): boolean {
  const { ranges } = parts.technology;
  for (let i = 0; i < ranges.length; i++) if (ranges[i].open.length > 0) return true;
  return false;
}

/** The jobs that are in a slot, oldest first. */
function openJobs(channels: readonly Channel[]): Job[] {
  const jobs = channels.flatMap(({ parts }) => parts.technology.ranges.flatMap(({ open }) => open));
  return jobs.sort((a, b) => a.since - b.since);
}

/** The built-in rules, watching one simulation. */
export class RuleWatch {
  /** In the order in which they were noticed. Each fault is listed once for each function that it hits. */
  readonly violations: Violation[] = [];
  readonly #done: readonly DoneRule[];
  readonly #operators: readonly OperatorRules[];
  readonly #events: SimEvent[] = [];

  constructor(
    private readonly sim: Simulation,
    holdWithin: number | undefined,
  ) {
    const { channels } = sim.machine;
    this.#done = channels.map((_, index) => new DoneRule(sim, index, this.flag));
    this.#operators = channels.map((channel) => new OperatorRules(sim, channel, this.flag, holdWithin));
    sim.afterCnc.push(() => this.#judge());
    sim.events$.subscribe((event) => {
      if (this.#events.length < MAX_EVENTS) this.#events.push(event);
      this.#done[event.channel].notice(event);
      this.#operators[event.channel].notice(event);
      if (event.kind === 'message' && RESET_TIMEOUTS.includes(event.message.id)) {
        const causes = causesOfReset(sim, channels[event.channel]);
        this.flag('reset-answered', '', diagnose(CHECK.resetUnanswered, { why: event.message.text }), causes);
      }
    });
  }

  readonly flag: Flag = (rule, subject, diagnostic, given) => {
    if (this.violations.some((known) => known.id === diagnostic.id && known.subject === subject)) return;
    const { sim } = this;
    const causes = given ?? (OF_WAITS.includes(rule) ? sim.machine.channels.flatMap((_, i) => sim.causes(i)) : []);
    const hint = causes.findLast(({ hint }) => hint)?.hint ?? diagnostic.hint;
    const place = causes.findLast(({ place }) => place)?.place;
    this.violations.push({
      ...place,
      ...diagnostic,
      hint,
      rule,
      subject,
      time: sim.time,
      ...(causes[0] && { causes }),
    });
  };

  /** Whether the operator's requests lie unread in `mode_and_state` of a PLC that has never read one. */
  locksOut(channel: number): boolean {
    return this.sim.machine.channels[channel].operator.unanswered && !this.#operators[channel].readsRequests;
  }

  /** Judges what can only be judged once the run is over. */
  finish({ status }: Pick<RunResult, 'status'>): void {
    for (const rule of this.#done) rule.finish();
    const { channels } = this.sim.machine;
    const jobs = openJobs(channels);
    if (status === 'stalled') {
      const handshake = channels.find(({ handshake }) => handshake)?.handshake;
      if (handshake) this.flag('reset-answered', '', diagnose(CHECK.resetUnanswered, { why: handshake.why }));
      else if (jobs.length > 0) this.#blame(jobs[0]);
      else this.flag('program-ends', '', diagnose(CHECK.stalled, { why: this.sim.why() }));
    } else if (status === 'finished' && jobs.length > 0) {
      // A PLC that still works on a job may get to the others afterwards, and may fetch S and T only once they are done.
      const overlooked = this.sim.time - jobs[0].since > this.sim.longestPeriod;
      if (overlooked && jobs.every(({ phase, fn }) => phase === 'offered' && 'MH'.includes(fn.kind)))
        this.#blame(jobs[0]);
    }
  }

  #blame(job: Job): void {
    const fetched = job.phase === 'fetched';
    const channel = this.sim.machine.channels.find((each) => openJobs([each]).includes(job))!;
    const { causes, handled } = causesOfJob(this.sim, channel, job);
    // A handler's `done` that stays FALSE is no explanation yet. A rung, a line of ST or a mistake is.
    const explained = causes.some(
      ({ rung, place, hint, signals }) => rung ?? place ?? (hint && !(handled && signals[0])),
    );
    const circumstance = explained ? [] : this.#circumstanceOf(job, channel.config.index, handled);
    const diagnostic = diagnose(fetched ? CHECK.notAnswered : CHECK.notFetched, { job: job.state });
    const hint = causes.length > 0 ? BLOCKED : diagnostic.hint;
    const rule = fetched ? 'job-answered' : 'job-fetched';
    this.flag(rule, job.cause, { ...diagnostic, hint }, [...causes, ...circumstance]);
  }

  #circumstanceOf({ info: job, phase }: Job, channel: number, handled: boolean): Cause[] {
    if (this.#events.length === MAX_EVENTS) return [];
    const takenBackAt = this.#done[channel].takenBackAt(job);
    const facts = { job, fetched: phase === 'fetched', takenBackAt, period: this.sim.longestPeriod };
    const events = this.#events.filter((event) => event.channel === channel);
    return [circumstanceOf(facts, events, !handled) ?? []].flat();
  }

  #judge(): void {
    for (let i = 0; i < this.#done.length; i++) {
      this.#done[i].judge();
      this.#operators[i].judge();
    }
  }
}

/** Starts to watch the built-in rules. Call it before the scenario's logic runs. Each violation is a `Diagnostic`. */
export function watchRules(sim: Simulation, holdWithin?: number): RuleWatch {
  return new RuleWatch(sim, holdWithin);
}
