import { HLI_MODE } from '../../../hli/constants.js';
import type { IecValue } from '../../../hli/iec.js';
import type { WritableSignal } from '../../../hli/signal.js';
import type { SimEvent } from '../../kernel/base/events.js';
import type { Channel } from '../../kernel/channel/channel.js';
import { RESUME } from '../../kernel/channel/operator.js';
import type { BlockSearchOptions } from '../../kernel/features/block-search.js';
import { showValue } from '../../sim/causes/cause.js';
import type { Simulation } from '../../sim/simulation.js';
import type { Remark } from '../../trace/text/timeline.js';

/** The control units that the operator has a key for. */
export type Unit =
  'feedhold' | 'override_feedrate' | 'delete_distance_to_go' | 'backward_motion' | 'single_block' | 'emergency_stop';

/** What a key asks of the PLC, as far as a rule watches it. */
export type Demand = 'stop' | 'go' | 'reset';

/**
 * The operator's keys: those of the CNC's own HMI, or those of the scenario's option `operator`. Every press of a check
 * goes through here, and is written down.
 */
export class Panel {
  /** The keys that were pressed, such as `key: reset`, and the inputs that were changed. */
  readonly remarks: Remark[] = [];
  onDemand: ((demand: Demand, channel: Channel) => void) | undefined;
  /** By channel: how its last program was started. */
  readonly #starts = new Map<Channel, { readonly key: 'start' | 'mdi'; readonly program: string }>();

  constructor(private readonly sim: Simulation) {}

  notice(event: SimEvent): void {
    if (event.kind !== 'started') return;
    const channel = this.sim.channel(event.channel);
    this.#starts.set(channel, { key: channel.modes.mode === HLI_MODE.MDI ? 'mdi' : 'start', program: event.program });
  }

  setInput(channel: Channel, input: WritableSignal, name: string, value: IecValue): void {
    this.#note(channel, `input: ${name} := ${showValue(value)}`);
    input.set(value);
  }

  /** Starts the channel's last program again, if it has had one and there is a key for that. */
  restart(channel: Channel): void {
    const last = this.#starts.get(channel);
    if (!last || !this.sim.hasKey(last.key)) return;
    this.#pressed(channel, 'start', 'go');
    this.#hmi(channel)[last.key](last.program);
  }

  hold(channel: Channel): void {
    this.#pressed(channel, 'hold', 'stop');
    this.#hmi(channel).hold();
  }

  reset(channel: Channel): void {
    this.#pressed(channel, 'reset', 'reset');
    this.#hmi(channel).reset();
  }

  /** Leaves HOLD. */
  resume(channel: Channel): void {
    this.#go(channel, 'resume', () => channel.operator.wish(RESUME));
  }

  /** Goes on after M00, M01 or a single block. */
  goOn(channel: Channel): void {
    this.#go(channel, 'continue', () => channel.operator.pressContinue());
  }

  blockSearch(channel: Channel, options: BlockSearchOptions | undefined): void {
    this.#pressed(channel, options ? `block search for ${options.by} ${options.value}` : 'block search off');
    this.#hmi(channel).blockSearch(options);
  }

  requested({ config }: Channel, unit: Unit): number {
    return this.sim.switchPosition(config.index, unit);
  }

  /** `value` is in the unit's HLI units. */
  request(channel: Channel, unit: Unit, value: number): void {
    if (unit === 'override_feedrate') {
      this.#pressed(channel, `override ${value / 10} %`);
      return this.#hmi(channel).request(unit, value);
    }
    this.#pressed(channel, `${unit} ${value ? 'on' : 'off'}`, unit !== 'feedhold' ? undefined : value ? 'stop' : 'go');
    this.#hmi(channel).request(unit, value !== 0);
  }

  /** A machine of its own has one key for both ways to go on. The CNC's HMI has two. */
  #go(channel: Channel, text: string, onHmi: () => void): void {
    if (!this.sim.hasKey('resume')) return;
    this.#pressed(channel, text, 'go');
    if (this.sim.hasOwnKeys) this.#hmi(channel).resume();
    else onHmi();
  }

  #pressed(channel: Channel, key: string, demand?: Demand): void {
    this.#note(channel, `key: ${key}`);
    if (demand) this.onDemand?.(demand, channel);
  }

  #note({ config }: Channel, text: string): void {
    this.remarks.push({ time: this.sim.time, channel: config.index, text });
  }

  #hmi({ config }: Channel): ReturnType<Simulation['hmi']> {
    return this.sim.hmi(config.index);
  }
}
