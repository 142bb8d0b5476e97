/** MAX_PROGRAM_STREAM_INPUT_SIZE and MAX_PROGRAM_STREAM_SIZE, in bytes. */
const PACKET_SIZE = 992;
const BUFFER_SIZE = 4094;

/** The streaming interface of a channel. One character counts as one byte. */
export class StreamBuffer {
  private waiting = '';

  /** Bytes that the decoder has not read yet. */
  get size(): number {
    return this.waiting.length;
  }

  /** Appends a packet of up to 992 bytes. False, with nothing written, if it is longer or 4094 would be exceeded. */
  write(text: string): boolean {
    if (text.length > PACKET_SIZE || this.size + text.length > BUFFER_SIZE) return false;
    this.waiting += text;
    return true;
  }

  /** Takes all waiting packets as one. */
  read(): string {
    const text = this.waiting;
    this.clear();
    return text;
  }

  /** Drops what is waiting. */
  clear(): void {
    this.waiting = '';
  }
}
