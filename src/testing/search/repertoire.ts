// What may happen to a scenario's machine: by its options, and by the units that its PLC serves.
import { CHECK } from '../../messages/check.js';
import { diagnose, InputError } from '../../messages/message.js';
import { showValue } from '../../sim/causes/cause.js';
import { keyFor } from '../../sim/operator/keys.js';
import type { Simulation } from '../../sim/simulation.js';
import { holdAllowance } from '../rules/operator-rules.js';
import { inputOf, isList, type Inputs } from '../run/inputs.js';
import { DISTURBANCE_KINDS, type Act, type Kind } from '../trial/trial.js';
import type { Baseline } from './baseline.js';
import type { Dice } from './dice.js';
import type { NotTried } from './result.js';
import { TRAITS } from './traits.js';

/** A hold shows that it is ignored if it outlasts the PLC's allowance by this many ms. */
const BEYOND_ALLOWANCE = 100;
/** The ms of a short press, and the most of any that is drawn at random. Longer ones are planned. */
export const PRESS = { short: 20, longest: 5000 };
const OVERRIDES = [0, 10, 50, 90];
/** How many resets are followed by a restart. */
const RESTARTS = 0.8;
/** How often the start key comes early at a stop, and not late. */
const AT_ONCE = 0.6;

/** One thing that may happen in one channel, without its time and length. */
export interface Choice {
  readonly act: Act;
  readonly channel: number;
  readonly weight: number;
}

export class Repertoire {
  readonly choices: readonly Choice[];
  /** How long a hold has to last to show that it is ignored, in ms. */
  readonly longHold: number;

  /** `independent`: a channel can be reset without the others. `wanted` takes the place of the scenario's switches. */
  constructor(
    private readonly baseline: Baseline,
    private readonly independent: boolean,
    private readonly wanted?: readonly Kind[],
  ) {
    const { plain, channels, check } = baseline;
    this.longHold = holdAllowance(plain.sim, check.holdWithin) + BEYOND_ALLOWANCE;
    this.choices = DISTURBANCE_KINDS.flatMap((kind) =>
      channels.filter((channel) => this.#isOn(kind, channel)).flatMap((channel) => this.#choicesOf(kind, channel)),
    );
  }

  /** What is switched off, or what the machine gives no means or no cause to try. */
  get notTried(): NotTried[] {
    const tried = new Set(this.choices.map(({ act }) => TRAITS[act.kind].what));
    const rows = new Map<string, NotTried>();
    for (const kind of DISTURBANCE_KINDS) {
      const { what } = TRAITS[kind];
      if (!tried.has(what) && !rows.has(what)) rows.set(what, this.whyNot(kind));
    }
    return [...rows.values()];
  }

  /** A choice with a length, and whatever else it needs. */
  draw(dice: Dice, { act }: Choice): Act {
    const { longestAnswer } = this.baseline;
    const { longHold } = this;
    if (act.kind === 'continue' && dice.chance(AT_ONCE)) return act;
    if (act.kind === 'reset' && !dice.chance(RESTARTS)) return act;
    const isPause = act.kind === 'reset' || act.kind === 'blockSearch' || act.kind === 'repeat';
    const { min, max } = dice.weighted([
      { weight: isPause ? 6 : 1, min: 0, max: PRESS.short },
      { weight: 1, min: PRESS.short, max: longHold },
      { weight: isPause ? 1 : 3, min: longHold, max: 2 * longHold + longestAnswer },
      { weight: 1, min: longHold, max: dice.anyScale(longHold, PRESS.longest) },
    ]);
    return {
      ...act,
      duration: dice.between(min, max),
      ...(act.kind === 'override' && { percent: dice.pick(OVERRIDES) }),
    };
  }

  #isOn(kind: Kind, channel: number): boolean {
    const { check, plain } = this.baseline;
    const { option, usual, unit, keys } = TRAITS[kind];
    if (this.#obstacle(kind)) return false;
    if (this.wanted) return this.wanted.includes(kind);
    if (kind === 'continue') {
      const stops = plain.keys.some((key) => key.channel === channel) || this.#isOn('singleBlock', channel);
      return stops && check.hold !== false;
    }
    const served = unit?.served(plain.sim.channel(channel)) && !(keys.includes('reset') && check.reset === false);
    return Boolean(check[option] ?? usual ?? served);
  }

  /** Why no option could turn the kind on. */
  #obstacle(kind: Kind): string | undefined {
    const { plain, programs } = this.baseline;
    const { sim } = plain;
    const missing = TRAITS[kind].keys.find((key) => !sim.hasKey(key));
    if (missing) return `the operator has no key ${keyFor(missing) ?? 'for that'}`;
    if (kind === 'repeat' && (plain.ending !== 'finished' || programs.length === 0))
      return 'the scenario does not run one program to its end';
    if (kind === 'fault' && sim.monitor.faults.length === 0) return 'there is no device model';
    // A search in one channel would wait for the others, which are further on.
    return kind === 'blockSearch' && !this.independent ? 'the channels wait for each other' : undefined;
  }

  whyNot(kind: Kind): NotTried {
    const { check } = this.baseline;
    const { what, option, unit, keys } = TRAITS[kind];
    const obstacle = this.#obstacle(kind);
    if (obstacle) return { what: `${what}: ${obstacle}` };
    if (kind === 'input') return { what, option: "inputs: ['door']" };
    const unserved = unit && check[option] === undefined && !(keys.includes('reset') && check.reset === false);
    return { what: unserved ? `${what}: the PLC does not serve ${unit.name}` : what, option: `${option}: true` };
  }

  #choicesOf(kind: Kind, channel: number): Choice[] {
    const { check, plain } = this.baseline;
    const everyChannel = kind === 'reset' && !this.independent;
    let variants: Pick<Act, 'name' | 'value'>[] = [{}];
    if (kind === 'input') variants = inputsOf(plain.sim, check.inputs ?? []);
    if (kind === 'fault') variants = plain.sim.monitor.faults.map((name) => ({ name }));
    const weight = TRAITS[kind].weight / Math.sqrt(variants.length);
    const base = { kind, ...(channel > 0 && { channel }), ...(everyChannel && { everyChannel }) };
    return variants.map((variant) => ({ act: { ...base, ...variant }, channel, weight }));
  }
}

/** Each input with each of its values, which are tried out on a run that is over. Throws an `InputError` for one that cannot be set like that. */
function inputsOf(sim: Simulation, inputs: Inputs): Pick<Act, 'name' | 'value'>[] {
  if (isList(inputs)) {
    const other = inputs.find((name) => typeof inputOf(sim, name).value !== 'boolean');
    if (other !== undefined) throw new InputError(diagnose(CHECK.inputNeedsValues, { name: other }));
    return inputs.map((name) => ({ name }));
  }
  return Object.entries(inputs).flatMap(([name, values]) =>
    values.map((value) => {
      const signal = inputOf(sim, name);
      try {
        signal.put(value);
        return { name, value };
      } catch (error) {
        const because = (error as Error).message;
        throw new InputError(diagnose(CHECK.inputValueMisfit, { name, value: showValue(value), because }));
      }
    }),
  );
}
