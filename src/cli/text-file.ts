import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';

const BUFFER_SIZE = 1 << 16;

/** A new file that is written piece by piece, in constant memory. */
export class TextFile {
  readonly #descriptor: number;
  #pending = '';

  constructor(readonly path: string) {
    this.#descriptor = openSync(path, 'w');
  }

  write(text: string): void {
    this.#pending += text;
    if (this.#pending.length >= BUFFER_SIZE) this.#flush();
  }

  /** Appends the content of another file. */
  append(path: string): void {
    this.#flush();
    const source = openSync(path, 'r');
    const buffer = Buffer.alloc(BUFFER_SIZE);
    for (let size; (size = readSync(source, buffer)) > 0;) writeFileSync(this.#descriptor, buffer.subarray(0, size));
    closeSync(source);
  }

  close(): void {
    this.#flush();
    closeSync(this.#descriptor);
  }

  #flush(): void {
    const text = this.#pending;
    this.#pending = '';
    writeFileSync(this.#descriptor, text);
  }
}
