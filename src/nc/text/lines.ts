import { DECODER } from '../../messages/decoder.js';
import { failRun } from '../fault.js';
import type { StreamBuffer } from '../stream-buffer.js';
import { Char } from './characters.js';

/** The start of a line. */
export interface Mark {
  readonly offset: number;
  readonly line: number;
}

/** Steps through a text line by line without copying it. Lines end with LF, CR or CR LF. */
export class Lines {
  start = 0;
  end = 0;
  line = 0;
  /** The line has a quotation mark or a backslash, so it may use a macro or go on in the next. */
  special = false;
  protected following = 0;

  constructor(public text: string) {}

  /** Of the present line, from the start of the file or stream. */
  get offset(): number {
    return this.start;
  }

  /** The line after the present one. */
  get next(): Mark {
    return { offset: this.following, line: this.line + 1 };
  }

  /** Moves to the next line; false if there is none. */
  advance(): boolean {
    const { text } = this;
    let pos = this.following;
    if (pos >= text.length) return false;
    this.start = pos;
    this.special = false;
    for (; pos < text.length; pos++) {
      const code = text.charCodeAt(pos);
      if (code === Char.LF || code === Char.CR) break;
      if (code === Char.QUOTE || code === Char.BACKSLASH) this.special = true;
    }
    this.end = pos;
    this.following =
      pos + (pos + 1 < text.length && text.charCodeAt(pos) === Char.CR && text.charCodeAt(pos + 1) === Char.LF ? 2 : 1);
    this.line++;
    return true;
  }

  /** Makes `mark` the next line. */
  seek({ offset, line }: Mark): void {
    this.following = offset;
    this.line = line - 1;
  }
}

/** The lines of a stream. It keeps only the data of its last read, which is lost when the program ends. */
export class StreamLines extends Lines {
  private consumed = 0;

  constructor(private readonly buffer: StreamBuffer) {
    super('');
  }

  override get offset(): number {
    return this.consumed + this.start;
  }

  /** False while there is no data. */
  override advance(): boolean {
    if (this.following >= this.text.length && this.buffer.size > 0) {
      this.consumed += this.text.length;
      this.text = this.buffer.read();
      this.following = 0;
    }
    return super.advance();
  }

  /** Ends the run unless the present line ends with CR LF. */
  checkLineEnd(): void {
    if (this.following - this.end !== 2) failRun(DECODER.streamLineEnd);
  }
}
