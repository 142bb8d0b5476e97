import type { Type } from '../analysis/model.js';
import { isAddress, isWhole, wrap } from '../analysis/type-rules.js';
import type { ConstantValue } from '../analysis/typed.js';

/** Where a value lies. */
export interface Location {
  readonly address: number;
  readonly bit?: number;
  readonly type: Type;
}

/** The PLC's bytes, or undefined for an address that is not valid. */
export type Peek = (address: number, length: number) => Uint8Array | undefined;

/** What a write has put into memory, by the offset from its start. */
export type Contents = (offset: number, length: number) => number[];

/** Locals lie above every real address. */
const FIRST_LOCAL = 2 ** 40;
/** A larger write is left out, as it would take a map entry for each byte. The last real scan has mostly made it too. */
const MAX_COPY = 512;
/** In place of a byte. */
export const UNKNOWN = -1;

export function isLocal({ address }: Location): boolean {
  return address >= FIRST_LOCAL;
}

export function filledWith(byte: number): Contents {
  return (_, length) => new Array<number>(length).fill(byte);
}

export function contentsOf(bytes: readonly number[]): Contents {
  return (offset, length) => bytes.slice(offset, offset + length);
}

/** A layer over the PLC's memory, which takes all writes. A value that cannot be known is undefined. */
export class ShadowMemory {
  readonly #bytes = new Map<number, number>();
  /** Addresses, each followed by what it held before. */
  readonly #undo: (number | undefined)[] = [];
  #free = FIRST_LOCAL;

  constructor(private readonly peek: Peek) {}

  /** Room with zeros in it. It is never used twice, so an address stands for one variable in one call. */
  allocate(size: number): number {
    return (this.#free += size + 8) - size;
  }

  /** Runs `work`, and takes back what it has written. */
  tentatively(work: () => void): void {
    const undo = this.#undo;
    const mark = undo.length;
    work();
    while (undo.length > mark) {
      const [before, address] = [undo.pop(), undo.pop()!];
      if (before === undefined) this.#bytes.delete(address);
      else this.#bytes.set(address, before);
    }
  }

  read(at: Location): ConstantValue | undefined {
    return hasValue(at.type) ? valueOf(this.get(at.address, at.type.size), at) : undefined;
  }

  write({ address, bit, type }: Location, value: ConstantValue | undefined): Contents {
    let bytes: number[] | undefined;
    if (value !== undefined && bit === undefined) bytes = bytesOf(value, type);
    else if (value !== undefined) {
      const [byte] = this.get(address, 1);
      bytes = [byte === UNKNOWN ? byte : value ? byte | (1 << bit!) : byte & ~(1 << bit!)];
    }
    const contents = bytes ? contentsOf(bytes) : filledWith(UNKNOWN);
    this.#put(address, bytes ?? contents(0, Math.min(type.size, MAX_COPY)));
    return contents;
  }

  /** What a copy from here would write. */
  contentsAt(address: number, size: number): Contents {
    return size <= MAX_COPY
      ? contentsOf(this.get(address, size))
      : (offset, length) => this.get(address + offset, length);
  }

  fill(address: number, size: number, contents: Contents): void {
    if (size <= MAX_COPY) this.#put(address, contents(0, size));
  }

  get(address: number, length: number): number[] {
    const real = address >= FIRST_LOCAL ? new Uint8Array(length) : this.peek(address, length);
    const bytes: number[] = [];
    for (let i = 0; i < length; i++) bytes.push(this.#bytes.get(address + i) ?? real?.[i] ?? UNKNOWN);
    return bytes;
  }

  #put(address: number, bytes: readonly number[]): void {
    bytes.forEach((byte, i) => {
      this.#undo.push(address + i, this.#bytes.get(address + i));
      this.#bytes.set(address + i, byte);
    });
  }
}

function hasValue(type: Type): boolean {
  return ['bool', 'real', 'string'].includes(type.kind) || isWhole(type) || isAddress(type);
}

export function valueOf(bytes: readonly number[], { type, bit }: Omit<Location, 'address'>): ConstantValue | undefined {
  if (bytes.includes(UNKNOWN)) return undefined;
  if (type.kind === 'bool') return bit === undefined ? bytes[0] !== 0 : ((bytes[0] >> bit) & 1) === 1;
  if (type.kind === 'real')
    return new (type.size === 4 ? Float32Array : Float64Array)(Uint8Array.from(bytes).buffer)[0];
  if (type.kind === 'string') {
    const codes = type.wide ? new Uint16Array(Uint8Array.from(bytes).buffer) : bytes;
    return Array.from(codes, (code) => String.fromCharCode(code))
      .join('')
      .split('\0', 1)[0];
  }
  const whole = bytes.reduceRight((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  return isWhole(type) ? wrap(whole, type) : whole;
}

function bytesOf(value: ConstantValue, type: Type): number[] {
  if (type.kind === 'real')
    return [...new Uint8Array((type.size === 4 ? Float32Array : Float64Array).of(Number(value)).buffer)];
  if (type.kind !== 'string')
    return Array.from({ length: type.size }, (_, i) => Number((BigInt(value) >> BigInt(8 * i)) & 255n));
  const codes = [...String(value).slice(0, type.length).split(''), '\0'].map((character) => character.charCodeAt(0));
  return type.wide ? [...new Uint8Array(Uint16Array.from(codes).buffer)] : codes;
}
