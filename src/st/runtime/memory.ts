// The PLC's address space.
//
//   0 ..........| static variables | stack | heap |  ...  FAR_NULL  ...  | window | window | ...
//     null      FIRST_ADDRESS                     end                    FIRST_WINDOW
//
// The part up to `end` is one buffer. A window, such as an area of the HLI, keeps its bytes itself.
import { FIRST_ADDRESS } from '../limits.js';
import type { MemoryWindow } from './host.js';

/** Eight bytes below the first address, through which a scalar passes to and from a window. */
export const SCRATCH = 64;
/** Stands in for a null pointer to something so large that a member of it would lie in real memory. */
export const FAR_NULL = 0x4800_0000;
const FIRST_WINDOW = 0x7000_0000;
const WINDOW_SPACING = 0x40_0000;
/** Shorter texts are quicker to build a character at a time. */
const LONG_TEXT = 24;
const MOST_ARGUMENTS = 8192;

export function windowAddress(index: number): number {
  return FIRST_WINDOW + index * WINDOW_SPACING;
}

export function isNull(address: number): boolean {
  return (address >= 0 && address < FIRST_ADDRESS) || (address >= FAR_NULL && address < FIRST_WINDOW);
}

/** What the memory needs of the PLC that is using it. `site` is where the access was made, for faults. */
export interface MemoryUser {
  readonly windows: readonly MemoryWindow[];
  /** Set before a window is written, so that those who watch it can ask for the place. */
  site: number;
  refuse(address: number, site: number): never;
}

export class Memory {
  readonly bytes: Uint8Array;
  readonly view: DataView;

  constructor(
    readonly end: number,
    private readonly user: MemoryUser,
  ) {
    this.bytes = new Uint8Array(end);
    this.view = new DataView(this.bytes.buffer);
  }

  holds(address: number, length: number): boolean {
    return address >= FIRST_ADDRESS && address <= this.end - length;
  }

  refuse(address: number, site: number): never {
    return this.user.refuse(address, site);
  }

  /** The window that holds a whole stretch. */
  windowAt(address: number, length: number): MemoryWindow | undefined {
    const window = this.user.windows[Math.floor((address - FIRST_WINDOW) / WINDOW_SPACING)];
    return window && (address % WINDOW_SPACING) + length <= window.view.byteLength ? window : undefined;
  }

  /** Copies a scalar from a window to SCRATCH, and returns that address. */
  fetch(address: number, length: number, site: number): number {
    const window = this.windowAt(address, length) ?? this.refuse(address, site);
    const offset = address % WINDOW_SPACING;
    window.refresh(offset, length);
    for (let i = 0; i < length; i++) this.bytes[SCRATCH + i] = window.view.getUint8(offset + i);
    return SCRATCH;
  }

  /** Copies a scalar from SCRATCH to a window. */
  store(address: number, length: number, site: number): void {
    this.#writeWindow(address, this.bytes, SCRATCH, length, site);
  }

  /** The bytes themselves, not a copy. */
  read(address: number, length: number, site: number): Uint8Array {
    if (this.holds(address, length)) return this.bytes.subarray(address, address + length);
    const window = this.windowAt(address, length) ?? this.refuse(address, site);
    const offset = address % WINDOW_SPACING;
    window.refresh(offset, length);
    return new Uint8Array(window.view.buffer, window.view.byteOffset + offset, length);
  }

  write(address: number, bytes: Uint8Array, site: number): void {
    if (this.holds(address, bytes.length)) return this.bytes.set(bytes, address);
    this.#writeWindow(address, bytes, 0, bytes.length, site);
  }

  copy(to: number, from: number, length: number, site: number): void {
    if (this.holds(to, length) && this.holds(from, length)) this.bytes.copyWithin(to, from, from + length);
    else this.write(to, this.read(from, length, site).slice(), site);
  }

  /** An instance keeps its own methods, whatever is assigned to it. */
  copyInstance(to: number, from: number, length: number, site: number): void {
    const head = this.holds(to, length) ? this.view.getUint32(to, true) : 0;
    this.copy(to, from, length, site);
    if (head !== 0) this.view.setUint32(to, head, true);
  }

  fill(address: number, byte: number, length: number, site: number): void {
    if (this.holds(address, length)) this.bytes.fill(byte, address, address + length);
    else this.write(address, this.read(address, length, site).slice().fill(byte), site);
  }

  setBit(address: number, bit: number, value: boolean, site: number): void {
    const at = this.holds(address, 1) ? address : this.fetch(address, 1, site);
    this.bytes[at] = value ? this.bytes[at] | (1 << bit) : this.bytes[at] & ~(1 << bit);
    if (at === SCRATCH) this.store(address, 1, site);
  }

  /** Up to the terminator, however long the variable is declared. */
  text(address: number, wide: boolean, site: number): string {
    if (wide || !this.holds(address, 1)) return this.#textByUnits(address, wide ? 2 : 1, site);
    const { bytes } = this;
    let text = '';
    let at = address;
    for (; at < address + LONG_TEXT; at++) {
      if (!bytes[at]) return text;
      text += String.fromCharCode(bytes[at]);
    }
    const end = bytes.indexOf(0, at);
    if (end < 0) this.refuse(this.end, site);
    for (; at < end; at += MOST_ARGUMENTS)
      text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, Math.min(end, at + MOST_ARGUMENTS)));
    return text;
  }

  setText(address: number, text: string, wide: boolean, site: number): void {
    const length = (text.length + 1) * (wide ? 2 : 1);
    const isHere = this.holds(address, length);
    const bytes = isHere ? this.bytes : new Uint8Array(length);
    // charCodeAt gives NaN after the last character, which is stored as the terminator.
    for (let i = 0, at = isHere ? address : 0; i <= text.length; i++) {
      const code = text.charCodeAt(i);
      bytes[at++] = code;
      if (wide) bytes[at++] = code >> 8;
    }
    if (!isHere) this.write(address, bytes, site);
  }

  #textByUnits(address: number, size: 1 | 2, site: number): string {
    let text = '';
    for (let next = address; ; next += size) {
      const at = this.holds(next, size) ? next : this.fetch(next, size, site);
      const code = size === 2 ? this.view.getUint16(at, true) : this.bytes[at];
      if (code === 0) return text;
      text += String.fromCharCode(code);
    }
  }

  #writeWindow(address: number, bytes: Uint8Array, from: number, length: number, site: number): void {
    const window = this.windowAt(address, length) ?? this.refuse(address, site);
    const offset = address % WINDOW_SPACING;
    for (let i = 0; i < length; i++) window.view.setUint8(offset + i, bytes[from + i]);
    this.user.site = site;
    window.commit(offset, length);
  }
}
