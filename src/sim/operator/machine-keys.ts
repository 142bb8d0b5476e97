// `sim.hmi()` on a machine that has an operator.
import type { Channel } from '../../kernel/channel/channel.js';
import { diagnose, InputError } from '../../messages/message.js';
import { OPERATOR } from '../../messages/tc3-cnc.js';
import { ownHmi } from '../hmi.js';
import type { Hmi, Operator } from '../types.js';
import { checkOperator, hasKeys, keyFor, type Button, type Key, type Switch } from './keys.js';
import { ButtonQueue, type Operated } from './button-queue.js';
import { recogniseTemplate, type Template } from './template.js';

/** The keys of the whole machine. */
export class MachineKeys {
  /** By channel. */
  readonly queues: readonly ButtonQueue[];
  /** False if the CNC's own HMI stays in use. */
  readonly hasKeys: boolean;
  /** By channel and unit: what each switch was last set to. */
  readonly #positions = new Map<string, number>();

  private constructor(
    private readonly sim: Operated,
    channels: readonly Channel[],
    private readonly operator: Operator,
    template?: Template,
  ) {
    this.hasKeys = hasKeys(operator);
    this.queues = channels.map((channel) => {
      const keys = this.hasKeys ? operator : { ...buttonsOf(ownHmi(channel)), ready: operator.ready };
      return new ButtonQueue(sim, channel, keys, template);
    });
  }

  /** Undefined if there is no operator, and the project is not on Beckhoff's template. */
  static of(sim: Operated, channels: readonly Channel[], operator: Operator | undefined): MachineKeys | undefined {
    if (operator !== undefined) {
      checkOperator(operator, (path) => sim.plc.get(path));
      return new MachineKeys(sim, channels, operator);
    }
    const { st } = sim;
    const template = st && recogniseTemplate((path) => st.has(path));
    return template && new MachineKeys(sim, channels, template.keys, template);
  }

  /** `action` is a method of `sim.hmi()`, or a unit of its `request`. */
  can(action: string): boolean {
    const key = keyFor(action);
    return !this.hasKeys || (key !== undefined && this.operator[key] !== undefined);
  }

  /** In the unit's HLI units. Undefined if no key has set it. */
  position(channel: number, unit: string): number | undefined {
    return this.#positions.get(`${channel} ${unit}`);
  }

  hmi(channel: Channel): Hmi {
    const { index } = channel.config;
    const order = (button: Button) => (text?: string) => {
      this.#demand(button);
      this.queues[index].order(button, text);
    };
    const hmi: Hmi = {
      ...ownHmi(channel),
      start: order('start'),
      mdi: order('mdi'),
      hold: order('hold'),
      resume: order('resume'),
      reset: order('reset'),
    };
    if (!this.hasKeys) return hmi;
    return {
      ...hmi,
      request: (unit, value) => this.#turn(index, unit, Number(value)),
      blockSearch: (options) => {
        this.#demand('blockSearch');
        this.operator.blockSearch!(this.sim, options, index);
      },
    };
  }

  #turn(channel: number, unit: string, value: number): void {
    const { sim } = this;
    const name = this.#demand(unit) as Switch;
    const key = this.operator[name]!;
    const position = name === 'override' ? value / 10 : value !== 0;
    this.#positions.set(`${channel} ${unit}`, value);
    if (typeof key === 'function') key(sim, position as never, channel);
    else sim.plc.set(key, typeof position === 'number' ? Math.round(position) : position);
  }

  #demand(action: string): Key | undefined {
    const key = keyFor(action);
    if (this.can(action)) return key;
    const remedy = key
      ? `Give the scenario an operator with the key ${key}`
      : "Set the PLC's variable for it with sim.plc.set";
    throw new InputError(diagnose(OPERATOR.noKey, { action, remedy }));
  }
}

function buttonsOf(hmi: Hmi): Operator {
  return {
    start: (_, program) => hmi.start(program),
    mdi: (_, text) => hmi.mdi(text),
    hold: hmi.hold,
    resume: hmi.resume,
    reset: hmi.reset,
  };
}
