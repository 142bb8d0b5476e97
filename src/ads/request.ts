import { refuse } from '../objects/ads-error.js';
import { U32, viewOf } from '../objects/wire.js';

/** The data of a command, read from front to back. Reading past its end is refused as a wrong size. */
export class Request {
  #at = 0;

  constructor(private readonly data: Uint8Array) {}

  bytes(length: number): Uint8Array {
    if (length > this.data.length - this.#at) refuse('wrongSize', 'The request is shorter than it says');
    return this.data.subarray(this.#at, (this.#at += length));
  }

  /** The next `count` values of 32 bits. */
  words(count: number): number[] {
    const view = viewOf(this.bytes(count * U32.size));
    return Array.from({ length: count }, (_, i) => U32.get(view, i * U32.size));
  }
}
