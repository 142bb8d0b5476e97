import type { SimEvent } from '../../kernel/base/events.js';
import type { Channel } from '../../kernel/channel/channel.js';
import type { Scenario } from '../../sim/scenario.js';
import type { Simulation } from '../../sim/simulation.js';
import type { Disturbance, Trial } from '../trial/trial.js';
import { BEHAVIOURS, isInHold, REACTION, startKeyOf } from './acts.js';
import { Operator } from './operator.js';
import type { Procedure } from './procedures.js';

/** How long a hold that the logic has caused may stand before the operator ends it, in ms. */
const LOGIC_HOLD = 3000;

/** When a disturbance was in force, in ms. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** Whether the event is one that disturbances count. */
export function isCue(event: SimEvent): event is SimEvent & { readonly kind: Disturbance['on'] } {
  const { kind } = event;
  return kind === 'shortCut' ? event.phase === 'requested' : kind === 'started' || kind === 'output' || kind === 'done';
}

/** Has the operator carry out each disturbance on its cue, and go on where the machine rightly waits for them. */
export class Director {
  /** By disturbance. There is none for one that was left out, or is not over. */
  readonly spans: (Span | undefined)[] = [];
  /** The indices of the disturbances that have begun, in that order. */
  readonly begun = new Set<number>();
  readonly #counts: number[];

  constructor(
    readonly operator: Operator,
    private readonly disturbances: readonly Disturbance[],
  ) {
    const { sim } = operator;
    for (const { channel = 0 } of disturbances) sim.channel(channel);
    this.#counts = disturbances.map(() => 0);
    sim.events$.subscribe((event) => this.#notice(event));
    sim.afterPlc.push(() => {
      if (operator.busy) operator.activeAt = sim.time;
      operator.procedures.advance();
    });
  }

  #notice(event: SimEvent): void {
    const { sim, panel, procedures } = this.operator;
    const channel = sim.channel(event.channel);
    panel.notice(event);
    if (event.kind === 'hold') procedures.start(this.#endHold(channel));
    if (event.kind === 'waiting' && channel.run?.interpolator?.holds.pause) procedures.start(this.#goOn(channel));
    if (!isCue(event)) return;
    this.disturbances.forEach(({ on, nth, times = 1, channel: index = 0 }, i) => {
      if (on !== event.kind || index !== event.channel) return;
      const count = ++this.#counts[i];
      if (count % nth === 0 && count <= nth * times) procedures.start(this.#perform(channel, i));
    });
  }

  *#perform(channel: Channel, index: number): Procedure {
    const { operator } = this;
    const { sim } = operator;
    const disturbance = this.disturbances[index];
    const behaviour = BEHAVIOURS[disturbance.kind];
    const control = behaviour.control(disturbance);
    yield* operator.procedures.wait(disturbance.after);
    if (!(behaviour.anyTime || channel.modes.running) || (control && operator.inUse.has(control))) return;
    const from = sim.time;
    this.begun.add(index);
    const procedure = behaviour.perform(operator, channel, disturbance);
    yield* control ? operator.using(control, procedure) : procedure;
    this.spans[index] = { from, to: sim.time };
  }

  *#goOn(channel: Channel): Procedure {
    const { panel, procedures, inUse } = this.operator;
    const holds = channel.run!.interpolator!.holds;
    const over = (): boolean => !holds.pause || channel.run?.interpolator?.holds !== holds;
    while (!(yield* procedures.until(over, REACTION))) if (!inUse.has(startKeyOf(channel))) panel.goOn(channel);
  }

  *#endHold(channel: Channel): Procedure {
    const { operator } = this;
    const released = (): boolean => !isInHold(channel);
    while (!(yield* operator.procedures.until(released, LOGIC_HOLD)))
      if (!operator.busy && !channel.operator.pending) operator.panel.resume(channel);
  }
}

/** Sets a simulation up for the trial's device delays and disturbances, before its logic runs. */
export function disturb(sim: Simulation, { check }: Scenario, { delays, disturbances = [] }: Trial): Director {
  const factors = new Map(delays);
  sim.deviceDelay = (name, nominal) => nominal * (factors.get(name) ?? 1);
  return new Director(new Operator(sim, check?.inputs ?? []), disturbances);
}
