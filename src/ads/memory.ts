// Parts of the HLI as the bytes that a PLC would hold. Members lie in the schema's order, each aligned to its size.
import { misfit, type IecType, type IecValue } from '../../hli/iec.js';
import type { Member, SchemaNode, Struct } from '../../hli/layout.js';
import { refuse } from '../objects/ads-error.js';
import { BOOL, chars, F64, I16, I32, U16, U32, viewOf, type Wire } from '../objects/wire.js';

/** Where the values of a symbol are kept, one cell per member. */
export interface Cells {
  read(address: number): IecValue;
  write(address: number, value: IecValue): void;
}

/** A member at any depth: its cell and its first byte, both counted from those of the node. */
interface Slot {
  readonly member: Member;
  readonly wire: Wire<IecValue>;
  readonly address: number;
  readonly at: number;
  /** Other members lie in the same bytes. */
  readonly shared?: boolean;
}

export interface Layout {
  readonly size: number;
  readonly alignment: number;
  /** Of a structure's own members, in order. */
  readonly offsets: readonly number[];
  readonly slots: readonly Slot[];
}

const WIRES: Record<Exclude<IecType, 'STRING'>, Wire<IecValue>> = {
  BOOL,
  INT: I16,
  UINT: U16,
  DINT: I32,
  UDINT: U32,
  DWORD: U32,
  LREAL: F64,
};

interface Known {
  readonly size?: number;
  readonly at?: Readonly<Record<string, number>>;
  /** All members start at byte 0. */
  readonly union?: boolean;
}

/** Structures that clients read as raw bytes keep the offsets and sizes that those clients know. */
const KNOWN = new Map<string, Known>([
  ['HLI_PROC_TRANS_TO_MODE_STATE', { size: 328, at: { parameter: 24 } }],
  ['TECHNO_UNIT', { at: { attribut_r: 8 } }],
  ['HLI_TECHNO_ATTRIBUT', { size: 40, union: true }],
  ['HLI_ERROR_SATZ', { size: 944 }],
  ['HLI_ERROR_SATZ_KOPF', { size: 104, at: { cnc_channel: 56, behebungs_klasse: 96, reaktions_klasse: 98 } }],
]);

const layouts = new WeakMap<SchemaNode, Layout>();

export function layoutOf(node: SchemaNode): Layout {
  const layout = layouts.get(node) ?? layOut(node);
  layouts.set(node, layout);
  return layout;
}

function shifted({ slots }: Layout, cells: number, bytes: number): Slot[] {
  return slots.map((slot) => ({ ...slot, address: slot.address + cells, at: slot.at + bytes }));
}

function layOut(node: SchemaNode): Layout {
  if (node.kind === 'struct') return layOutStruct(node);
  if (node.kind === 'member') {
    const wire: Wire<IecValue> = node.type === 'STRING' ? chars(node.maxLength! + 1) : WIRES[node.type];
    const slots = [{ member: node, wire, address: 0, at: 0 }];
    return { size: wire.size, alignment: wire.variable ? 1 : wire.size, offsets: [], slots };
  }
  const item = layoutOf(node.element);
  const slots = Array.from({ length: node.length }, (_, i) => shifted(item, i * node.element.size, i * item.size));
  return { size: node.length * item.size, alignment: item.alignment, offsets: [], slots: slots.flat() };
}

function layOutStruct({ typeName, members }: Struct): Layout {
  const known = KNOWN.get(typeName);
  const roundUp = (bytes: number, step: number): number => Math.ceil(bytes / step) * step;
  const offsets: number[] = [];
  const slots: Slot[] = [];
  let [end, alignment] = [0, 1];
  for (const [name, member] of Object.entries(members)) {
    const layout = layoutOf(member);
    const at = known?.union ? 0 : (known?.at?.[name] ?? roundUp(end, layout.alignment));
    offsets.push(at);
    slots.push(...shifted(layout, slots.length, at).map((slot) => (known?.union ? { ...slot, shared: true } : slot)));
    end = Math.max(end, at + layout.size);
    alignment = Math.max(alignment, layout.alignment);
  }
  return { size: Math.max(known?.size ?? 0, roundUp(end, alignment)), alignment, offsets, slots };
}

/** A node of the schema in one area. `base` is its first cell. */
export interface Place {
  readonly node: SchemaNode;
  readonly cells: Cells;
  readonly base: number;
}

function slotsWithin(layout: Layout, from: number, to: number): Slot[] {
  if (from >= layout.size)
    refuse('badOffset', `The symbol has ${layout.size} bytes, and byte ${from} is not among them`);
  return layout.slots.filter(({ at, wire }) => at < to && at + wire.size > from);
}

/** At most `length` bytes, from byte `from` to the end of the node. */
export function readMemory({ node, cells, base }: Place, from: number, length: number): Uint8Array {
  const layout = layoutOf(node);
  const bytes = new Uint8Array(layout.size);
  const view = viewOf(bytes);
  for (const { wire, address, at } of slotsWithin(layout, from, from + length)) {
    const value = cells.read(base + address);
    // The kinds of a technology job share their bytes, and all but one of them are 0.
    if (value) wire.put(view, at, value);
  }
  return bytes.subarray(from, from + length);
}

function valueOf({ member, wire, at }: Slot, from: number, bytes: Uint8Array): IecValue {
  const cut = at < from || (at + wire.size > from + bytes.length && !wire.variable);
  if (cut) refuse('wrongSize', 'The bytes cover part of a member');
  const value = wire.get(viewOf(bytes), at - from);
  const expected = misfit(member.type, value, member.maxLength);
  return expected === undefined ? value : refuse('badValue', `The member holds ${expected}`);
}

/**
 * Writes all the members that the bytes cover, or none. The bytes may end early, within a text or between members.
 * Clients change a structure by reading it and writing it back, so members of the CNC may come along unchanged.
 */
export function writeMemory({ node, cells, base }: Place, from: number, bytes: Uint8Array): void {
  const layout = layoutOf(node);
  const to = from + bytes.length;
  const slots = slotsWithin(layout, from, to);
  const ofCnc = slots.filter(({ member }) => member.writer === 'CNC');
  const writable = slots.filter(({ member }) => member.writer !== 'CNC');
  const changed = (slot: Slot): boolean =>
    slot.shared || valueOf(slot, from, bytes) !== cells.read(base + slot.address);
  if (ofCnc.length > 0 && (writable.length === 0 || ofCnc.some(changed)))
    refuse('accessRefused', 'Only the CNC writes this member');
  if (to > layout.size || to === from) refuse('wrongSize', `The symbol has ${layout.size} bytes`);
  const values = writable.map((slot) => valueOf(slot, from, bytes));
  writable.forEach(({ address }, i) => cells.write(base + address, values[i]));
}
