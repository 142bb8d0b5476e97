import { leavesOf, type Struct } from '../../../hli/layout.js';
import {
  AXIS,
  BAHN_MC_CONTROL,
  CHANNEL,
  DECODER_MC_CONTROL,
  IPO_MC_CONTROL,
  LR_MC_CONTROL,
} from '../../../hli/schema.js';
import type { Store } from '../../../hli/store.js';
import type { ControlUnitSchema } from '../../../hli/units.js';
import type { Plain } from '../../../hli/views.js';

type Units = Record<string, ControlUnitSchema>;
type Values<U extends Units> = { -readonly [K in keyof U]: Plain<U[K]>['state_r'] };

interface UnitCells {
  readonly name: string;
  readonly bool: boolean;
  readonly request: number;
  readonly enable: number;
  readonly command: number;
  /** Undefined if `state_r` tells something else than the value in force. */
  readonly state: number | undefined;
}

/** Where the control units of an area lie, and what holds until someone commands them. */
interface Layout<V> {
  readonly present: number;
  /** An axis's semaphore for a spindle job. */
  readonly job: number | undefined;
  readonly units: readonly UnitCells[];
  readonly defaults: V;
  readonly wishes: readonly number[];
}

/** Their `state_r` is written by `Reference`. */
const OWN_STATE = ['set_reference_position', 'clear_reference_position'];

function layoutOf<U extends Units>(area: Struct, units: U, presets: Partial<Values<U>>): Layout<Values<U>> {
  const addresses = new Map(leavesOf(area).map(({ keys }, address) => [keys.slice(-2).join('.'), address]));
  const cells = Object.entries(units).map(([name, unit]) => {
    const at = (member: string): number => addresses.get(`${name}.${member}`)!;
    const bool = unit.members.state_r.type === 'BOOL';
    return {
      name,
      bool,
      request: at('request_r'),
      enable: at('enable_w'),
      command: at('command_w'),
      state: OWN_STATE.includes(name) ? undefined : at('state_r'),
    };
  });
  const entries = cells.map(({ name, bool }) => [name, presets[name] ?? (bool ? false : 0)]);
  return {
    present: addresses.get('head.plc_present_w')!,
    job: addresses.get('ext_to_ipo.command_semaphor_rw'),
    units: cells,
    defaults: Object.fromEntries(entries) as Values<U>,
    wishes: entries.map(([, value]) => Number(value)),
  };
}

const CHANNEL_UNITS = layoutOf(
  CHANNEL,
  { ...BAHN_MC_CONTROL, ...DECODER_MC_CONTROL },
  { override_feedrate: 1000, override_rapid_move: 1000 },
);
const AXIS_UNITS = layoutOf(
  AXIS,
  { ...IPO_MC_CONTROL, ...LR_MC_CONTROL },
  { override: 1000, drive_on: true, torque_permission: true, release_feedhold: true },
);

export type ChannelValues = typeof CHANNEL_UNITS.defaults;
export type AxisValues = typeof AXIS_UNITS.defaults;

/** Whether either of a channel's two feedholds is set. */
export function isHeld({ feedhold, e_feedhold }: ChannelValues): boolean {
  return feedhold || e_feedhold;
}

/**
 * The control units of one area. Each takes its value from `command_w` if the PLC serves it, else from the operator.
 * They are read only in cycles before which someone has written.
 */
export class Controls<V extends object> {
  readonly values: V;
  readonly #wishes: number[];
  readonly #states: number[];
  #revision = -1;

  constructor(
    private readonly layout: Layout<V>,
    private readonly store: Store,
    private readonly ceilings: Readonly<Record<string, number>>,
  ) {
    this.values = { ...layout.defaults };
    this.#wishes = [...layout.wishes];
    this.#states = [...layout.wishes];
  }

  /** `plc_present_w`. */
  get present(): boolean {
    return this.store.cells[this.layout.present] !== 0;
  }

  /** Someone has written or requested since the last `update`. */
  get stale(): boolean {
    return this.#revision !== this.store.revision;
  }

  /** Sets what the operator wants. */
  request(name: keyof V, value: boolean | number): void {
    this.#wishes[this.#indexOf(name)] = Number(value);
    this.#revision = -1;
  }

  requested(name: keyof V): number {
    return this.#wishes[this.#indexOf(name)];
  }

  /** Whether the PLC has taken the unit over. */
  served(name: keyof V): boolean {
    return this.present && this.store.cells[this.layout.units[this.#indexOf(name)].enable] !== 0;
  }

  /** Says whether a value has changed, or a spindle job has come. */
  update(): boolean {
    if (!this.stale) return false;
    this.#revision = this.store.revision;
    const { cells } = this.store;
    const { units, job } = this.layout;
    const { present } = this;
    let changed = present && job !== undefined && cells[job] !== 0;
    for (let i = 0; i < units.length; i++) {
      const unit = units[i];
      let value = this.#wishes[i];
      if (present && cells[unit.enable] !== 0) {
        cells[unit.request] = value;
        value = cells[unit.command];
      }
      if (!unit.bool && value > 0) value = Math.min(value, this.ceilings[unit.name] ?? value);
      if (unit.state !== undefined) cells[unit.state] = value;
      if (value === this.#states[i]) continue;
      this.#states[i] = value;
      (this.values as Record<string, unknown>)[unit.name] = unit.bool ? value !== 0 : value;
      changed = true;
    }
    return changed;
  }

  #indexOf(name: keyof V): number {
    return this.layout.units.findIndex((unit) => unit.name === name);
  }
}

export function channelControls(store: Store, maxOverride: number): Controls<ChannelValues> {
  return new Controls(CHANNEL_UNITS, store, {
    override_feedrate: Math.round(maxOverride * 1000),
    override_rapid_move: 1000,
  });
}

export function axisControls(store: Store, maxOverride: number): Controls<AxisValues> {
  return new Controls(AXIS_UNITS, store, { override: Math.round(maxOverride * 1000) });
}
