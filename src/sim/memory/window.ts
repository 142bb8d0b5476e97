// Bytes that stand for values which are kept elsewhere. Nothing is copied per cycle: a stretch is brought up to date
// just before it is read, and handed over just after it is written.
import type { IecValue } from '../../../hli/iec.js';
import type { Writer } from '../../../hli/layout.js';
import type { Elementary } from '../../../hli/memory/types.js';
import { chars } from '../../objects/wire.js';
import type { MemoryWindow } from '../../st/runtime/host.js';

/** The bytes of one member. Without `get`, they hold what the PLC has written, or 0 if only the CNC may write them. */
export interface Slot<Owner = never> {
  readonly path: string;
  readonly at: number;
  readonly size: number;
  /** `BYTES` is an array that is not modelled. Its value says whether any byte is set. */
  readonly type: Elementary | 'BYTES';
  readonly writer: Writer;
  readonly get: ((owner: Owner) => IecValue) | undefined;
  readonly set: ((owner: Owner, value: IecValue) => void) | undefined;
  /** For bytes that mean different things at different times: the members that lie in them now. */
  readonly contents?: (owner: Owner) => readonly Slot<Owner>[];
}

/** Slots are many times quicker to use if they all have one shape. */
export function uniform<Owner>({ path, at, size, type, writer, get, set, contents }: Slot<Owner>): Slot<Owner> {
  return { path, at, size, type, writer, get, set, contents };
}

/** The slots of one kind of area, by their first byte. They may overlap. */
export class SlotTable<Owner> {
  /** By byte: the index of the first slot that ends after it. */
  readonly first: Uint32Array;
  readonly slots: readonly Slot<Owner>[];

  constructor(
    readonly size: number,
    slots: readonly Slot<Owner>[],
  ) {
    this.slots = slots.map(uniform);
    this.first = new Uint32Array(size);
    let end = 0;
    slots.forEach((slot, index) => {
      this.first.fill(index, end, slot.at + slot.size);
      end = Math.max(end, slot.at + slot.size);
    });
    this.first.fill(slots.length, end);
  }
}

/** A window that can also say what its bytes are. */
export interface DescribedWindow extends MemoryWindow {
  readonly bytes: Uint8Array;
  slotsIn(offset: number, length: number): Slot[];
}

export class SlotWindow<Owner> implements DescribedWindow {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly #slots: readonly Slot<Owner>[];
  readonly #first: Uint32Array;
  /** The text that each STRING's bytes hold. While that is right, the bytes behind its terminator are left alone. */
  readonly #texts = new Map<Slot<Owner>, IecValue>();

  /**
   * @param overwritten Hears of a write that changes only members of the CNC, and so has no effect.
   * @param store Holds the signals among the members.
   */
  constructor(
    table: SlotTable<Owner>,
    private readonly owner: Owner,
    private readonly overwritten?: (path: string) => void,
    private readonly store?: { readonly revision: number },
  ) {
    this.bytes = new Uint8Array(table.size);
    this.view = new DataView(this.bytes.buffer);
    this.#slots = table.slots;
    this.#first = table.first;
  }

  get revision(): number | undefined {
    return this.store?.revision;
  }

  refresh(offset: number, length: number): void {
    const slots = this.#slots;
    const end = offset + length;
    for (let i = this.#first[offset]; i < slots.length && slots[i].at < end; i++) this.#show(slots[i]);
  }

  commit(offset: number, length: number): void {
    const slots = this.#slots;
    const end = offset + length;
    if (length === 0) return;
    let ofPlc = false;
    let changed: Slot<Owner> | undefined;
    for (let i = this.#first[offset]; i < slots.length && slots[i].at < end; i++) {
      const slot = slots[i];
      if (slot.at + slot.size <= offset) continue;
      if (slot.writer !== 'CNC') {
        ofPlc = true;
        if (slot.set) this.#take(slot, offset, end);
      } else if (this.#restore(slot, offset, end)) {
        changed ??= slot;
      }
    }
    if (changed && !ofPlc) this.overwritten?.(changed.path);
  }

  slotsIn(offset: number, length: number): Slot[] {
    const slots = this.#slots;
    const found: Slot[] = [];
    for (let i = this.#first[offset]; i < slots.length && slots[i].at < offset + length; i++)
      if (slots[i].at + slots[i].size > offset) found.push(slots[i]);
    return found;
  }

  #show(slot: Slot<Owner>): void {
    if (slot.get) {
      const value = slot.get(this.owner);
      if (typeof value !== 'string') return putNumber(this.view, slot, +value);
      if (value === this.#texts.get(slot)) return;
      this.#texts.set(slot, value);
      this.bytes.fill(0, slot.at, slot.at + slot.size);
      chars(slot.size).put(this.view, slot.at, value);
    } else if (slot.contents) {
      this.bytes.fill(0, slot.at, slot.at + slot.size);
      const contents = slot.contents(this.owner);
      for (let i = 0; i < contents.length; i++) this.#show(contents[i]);
    }
  }

  /** Hands a member to its owner, after the bytes from `offset` to `end` have been written. */
  #take(slot: Slot<Owner>, offset: number, end: number): void {
    if (offset > slot.at || end < slot.at + slot.size) {
      // The rest of the member may be out of date.
      const written = this.bytes.slice(offset, end);
      this.#show(slot);
      this.bytes.set(written, offset);
    }
    const value = valueOf(this.view, slot);
    if (typeof value === 'string') this.#texts.set(slot, value);
    slot.set!(this.owner, value);
  }

  /** Takes back what was written to a member of the CNC, and says whether that was something new. */
  #restore(slot: Slot<Owner>, offset: number, end: number): boolean {
    const from = Math.max(offset, slot.at);
    const written = this.bytes.slice(from, Math.min(end, slot.at + slot.size));
    this.bytes.fill(0, slot.at, slot.at + slot.size);
    this.#texts.delete(slot);
    this.#show(slot);
    return written.some((byte, i) => byte !== this.bytes[from + i]);
  }
}

function putNumber(view: DataView, { at, size }: Slot, value: number): void {
  if (size === 1) view.setUint8(at, value);
  else if (size === 2) view.setUint16(at, value, true);
  else if (size === 4) view.setUint32(at, value, true);
  else view.setFloat64(at, value, true);
}

/** What the bytes of a slot say. A text without a terminator loses its last character. */
export function valueOf(view: DataView, { type, at, size }: Pick<Slot, 'type' | 'at' | 'size'>): IecValue {
  switch (type) {
    case 'BOOL':
      return view.getUint8(at) !== 0;
    case 'SINT':
      return view.getInt8(at);
    case 'BYTE':
    case 'USINT':
      return view.getUint8(at);
    case 'INT':
      return view.getInt16(at, true);
    case 'UINT':
      return view.getUint16(at, true);
    case 'DINT':
      return view.getInt32(at, true);
    case 'UDINT':
    case 'DWORD':
      return view.getUint32(at, true);
    case 'LREAL':
      return view.getFloat64(at, true);
    case 'STRING':
      return chars(size - 1).get(view, at);
    case 'BYTES':
      return new Uint8Array(view.buffer, view.byteOffset + at, size).some((byte) => byte !== 0);
  }
}
