// The memory behind the pointers of Tc2_CncHli. Structured Text and ADS clients share these bytes.
// A window is made when it is first asked for, and the table of its members once for all machines.
import { getOrCreate } from '../../hli/get-or-create.js';
import { AXIS, CHANNEL } from '../../hli/schema.js';
import type { Channel } from '../kernel/channel/channel.js';
import type { Machine } from '../kernel/machine.js';
import { HLI } from '../messages/hli.js';
import { diagnose, type Diagnostic, type Place } from '../messages/message.js';
import { channelOf, rangeOf } from '../objects/platform-objects.js';
import { areaSlots, type Area } from './memory/area-slots.js';
import { OF_AXIS, OF_CHANNEL, OF_PLATFORM } from './memory/derived.js';
import { variableSlots } from './memory/variable-slots.js';
import { SlotWindow, type DescribedWindow, type SlotTable } from './memory/window.js';

const windows = new WeakMap<Machine, Map<string, DescribedWindow | undefined>>();
const writers = new WeakMap<Machine, () => Place | undefined>();

/** Gives the warnings about a write a place: `where` says which line of the PLC's code is running, if any. */
export function placeWritesBy(machine: Machine, where: () => Place | undefined): void {
  writers.set(machine, where);
}

/** A message about the PLC. It is not the controller's, so it does not go to `mc_error`. */
export function reportOfPlc(machine: Machine, diagnostic: Diagnostic, channel?: Channel): void {
  const message = machine.journal.log(diagnostic, channel?.config.index);
  if (message) (channel ?? machine.channels[0]).reporter.tell({ kind: 'message', message });
}

/** The window `gpCh[0]`, `gpAx[2]`, `gpPform`, `gpVECh[0]` or `gpVEGlobal`; undefined if the machine has none of that name. */
export function windowOf(machine: Machine, name: string): DescribedWindow | undefined {
  const known = getOrCreate(windows, machine, () => new Map());
  return getOrCreate(known, name, () => open(machine, name));
}

function open(machine: Machine, name: string): DescribedWindow | undefined {
  const [, array, digits] = /^(\w+)\[(0|[1-9]\d*)\]$/.exec(name) ?? [];
  const index = Number(digits);
  const axis = array === 'gpAx' ? machine.axes[index] : undefined;
  const channel = axis ? channelOf(machine, axis) : machine.channels[index];
  const warned = new Set<string>();
  const warnOnce = (member: string, warning: (place: Place | undefined) => Diagnostic): void => {
    if (warned.has(member)) return;
    warned.add(member);
    reportOfPlc(machine, warning(writers.get(machine)?.()), channel);
  };
  const area = <A extends Omit<Area, 'commanded'>>(table: SlotTable<A & Area>, parts: A): DescribedWindow => {
    const commanded = (unit: string): void =>
      warnOnce(unit, (place) => diagnose(HLI.notModelled, { unit: `${name}^.${unit}` }, place));
    const overwritten = (path: string): void =>
      warnOnce(path, (place) => diagnose(HLI.writtenByCnc, { member: `${name}^.${path}` }, place));
    return new SlotWindow(table, { ...parts, commanded }, overwritten, parts.store);
  };
  const variables = (own?: Channel): DescribedWindow =>
    new SlotWindow(variableSlots(machine, own), (variable) =>
      warnOnce(variable, (place) => diagnose(HLI.notANumber, { variable }, place)),
    );

  if (name === 'gpPform')
    return area(areaSlots('HIGH_LEVEL_INTERFACE_PF', undefined, OF_PLATFORM), { machine, store: undefined });
  if (name === 'gpVEGlobal') return variables();
  if (axis) {
    const parts = { axis, channel, store: axis.store, range: rangeOf(machine, axis) };
    return area(areaSlots('HIGH_LEVEL_INTERFACE_AX', AXIS, OF_AXIS), parts);
  }
  if (!channel) return undefined;
  if (array === 'gpCh') {
    const parts = { channel, store: machine.image.channels[index], range: channel.parts.technology.ranges[0] };
    return area(areaSlots('HIGH_LEVEL_INTERFACE_CH', CHANNEL, OF_CHANNEL), parts);
  }
  return array === 'gpVECh' ? variables(channel) : undefined;
}
