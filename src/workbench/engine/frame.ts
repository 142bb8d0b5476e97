// One moment of a run, as the page shows it.
import { BAHN_MC_CONTROL, DECODER_MC_CONTROL } from '../../../hli/schema.js';
import type { Store } from '../../../hli/store.js';
import type { Channel } from '../../kernel/channel/channel.js';
import type { Diagnostic } from '../../messages/message.js';
import type { Cause } from '../../sim/causes/cause.js';
import type { Simulation } from '../../sim/simulation.js';
import type { ChannelStatus } from '../../sim/types.js';
import { cellAt, type Cell } from './cell.js';
import { compiler } from './compiler.js';
import type { UnitName } from './inputs.js';
import { ladderFrames, type LadderFrame } from './ladders.js';
import type { Online, OnlineChoice } from './online.js';
import type { Run, SlotUse, Status } from './run.js';

export interface Slot {
  /** Such as `gpCh[0].techno_unit_std_sync[0]`. */
  readonly name: string;
  /** Undefined until the slot has had a job. */
  readonly use: SlotUse | undefined;
  readonly please: Cell;
  readonly done: Cell;
}

export interface ChannelFrame extends Pick<ChannelStatus, 'position' | 'block'> {
  /** Values of `HLI_MODE` and `HLI_STATE`. */
  readonly mode: number;
  readonly state: number;
  /** mm/min. */
  readonly feed: number;
  /** rpm by name. */
  readonly spindles: Readonly<Record<string, number>>;
  /** What the operator asks of each control unit; BOOL is 0 or 1. */
  readonly requests: Readonly<Record<UnitName, number>>;
  /** The highest feed override, in 0.1 %. */
  readonly maxOverride: number;
}

export interface Explanation {
  readonly why: string;
  /** What `why()` and the broken rules name in the logic. */
  readonly causes: readonly Cause[];
}

export interface Frame extends Explanation {
  readonly time: number;
  readonly cycleTime: number;
  readonly status: Status;
  /** The methods of `sim.hmi()` and the units of its `request` that this machine's operator has no key for. */
  readonly missingKeys: readonly string[];
  readonly channels: readonly ChannelFrame[];
  /** The channels, then the axes: `gpCh[0]`, ..., `gpAx[0]`, ... */
  readonly areas: readonly { readonly name: string; readonly axis?: string }[];
  /** The index of the area that `cells` are of. */
  readonly area: number;
  /** By path within the area. Without its technology slots and unused coordinates. */
  readonly cells: ReadonlyMap<string, Cell>;
  readonly tags: readonly Cell[];
  readonly slots: readonly Slot[];
  readonly ladders: readonly LadderFrame[];
  /** Undefined at time 0, when no scan has run. */
  readonly online: Online | undefined;
  /** The names of the signals that are forced. */
  readonly forced: readonly string[];
  /** The exception, the latest messages and the broken rules so far. */
  readonly problems: readonly Diagnostic[];
}

const UNITS = Object.keys({ ...BAHN_MC_CONTROL, ...DECODER_MC_CONTROL }) as UnitName[];
const LATEST_MESSAGES = 100;
const HLI_SPEED_PER_RPM = 6000;

function addressesOf(store: Store, test: (address: number) => boolean): number[] {
  return [...store.leaves.keys()].filter(test);
}

function cellsOf(store: Store, axisCount: number): Map<string, Cell> {
  const shown = addressesOf(store, (address) => {
    const [group, member, index] = store.leaves[address].keys;
    return !String(group).startsWith('techno_unit') && (member !== 'coord_r' || Number(index) < axisCount);
  });
  return new Map(shown.map((address) => [store.leaves[address].path, cellAt(store, address)]));
}

/** The slots that have been in use, and always the first of the first channel. `done_w` follows `please_rw`. */
function slotsOf({ sim, slots }: Run): Slot[] {
  return sim.machine.image.areas.flatMap((store, area) =>
    addressesOf(store, (address) => store.leaves[address].keys[2] === 'please_rw')
      .map((address) => {
        const [please, done] = [cellAt(store, address), cellAt(store, address + 1)];
        const name = please.name.slice(0, -'.please_rw'.length);
        return { name, use: slots.get(name), please, done };
      })
      .filter(({ use, please, done }, i) => use || please.value || done.value || (area === 0 && i === 0)),
  );
}

function channelFrame(sim: Simulation, { config, modes, parts, allAxes }: Channel): ChannelFrame {
  const { position, block } = sim.status(config.index);
  const spindles = allAxes
    .slice(parts.axes.length)
    .map(({ config: { name, index } }) => [name, sim.hli.gpAx[index].lr_state.active_rev_r / HLI_SPEED_PER_RPM]);
  return {
    position,
    block,
    mode: modes.mode,
    state: modes.state,
    feed: (parts.image.bahn_state.active_feed_r * 60) / 1000,
    spindles: Object.fromEntries(spindles),
    requests: Object.fromEntries(UNITS.map((unit) => [unit, sim.switchPosition(config.index, unit)])) as Record<
      UnitName,
      number
    >,
    maxOverride: Math.round(config.maxOverride * 1000),
  };
}

export function explanationOf({ sim, violations }: Run): Explanation {
  const waits = sim.machine.channels.flatMap((_, channel) => sim.causes(channel));
  return { why: sim.why(), causes: [...violations.flatMap(({ causes = [] }) => causes), ...waits] };
}

/** The rungs in it are live objects. Posting the frame copies them. */
export function frameOf(run: Run, watched: number, { why, causes }: Explanation, online?: OnlineChoice): Frame {
  const { sim, status, exception, violations } = run;
  const { image, channels, axes } = sim.machine;
  const area = watched < image.areas.length ? watched : 0;
  const tags = [...image.tags.values()].map(({ store }) => store);
  const broken = violations.map((violation) => ({ ...violation, severity: 'warning' as const }));
  return {
    time: sim.time,
    cycleTime: sim.cycleTime,
    status,
    why,
    missingKeys: ['start', 'mdi', 'hold', 'resume', 'reset', ...UNITS].filter((action) => !sim.hasKey(action)),
    channels: channels.map((channel) => channelFrame(sim, channel)),
    areas: image.areas.map(({ prefix }, i) => ({
      name: prefix.slice(0, -1),
      axis: axes[i - channels.length]?.config.name,
    })),
    area,
    cells: cellsOf(image.areas[area], channels[area]?.parts.axes.length ?? 0),
    tags: tags.map((store) => cellAt(store, 0)),
    slots: slotsOf(run),
    ladders: ladderFrames(sim, causes),
    causes,
    online: online && run.scenario.plc && sim.time > 0 ? compiler().onlineOf(sim, online) : undefined,
    forced: [...image.areas, ...tags].flatMap((store) =>
      addressesOf(store, (address) => store.isForced(address)).map((address) => store.nameOf(address)),
    ),
    problems: [...(exception ? [exception] : []), ...broken, ...sim.messages.slice(-LATEST_MESSAGES)],
  };
}
