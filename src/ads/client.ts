import { connect, type Socket } from 'node:net';
import { AdsError } from '../objects/ads-error.js';
import { encodeText, packWords } from '../objects/wire.js';
import { COMMAND, decodePacket, encodePacket, FLAGS, FrameReader, localAddress, type Packet } from './ams.js';
import { SYMBOL_BY_NAME, VALUE_BY_NAME } from './plc-runtime.js';
import { Request } from './request.js';
import { PLC_PORT } from './symbols.js';

const OWN_PORT = 32905;
const ANY_LENGTH = 0xffff;
/** How long a reply may take, in ms. */
const PATIENCE = 10_000;

interface Waiting {
  resolve(reply: Packet): void;
  reject(error: Error): void;
}

/** As much of an ADS client as it takes to feed `hlisim serve`. A refusal rejects with an `AdsError`. */
export class AdsClient {
  readonly #socket: Socket;
  readonly #waiting = new Map<number, Waiting>();
  #invokeId = 0;
  #failure: Error | undefined;

  /** Connects in the background: if that fails, so does the first call. */
  constructor(host: string, port: number) {
    const reader = new FrameReader();
    const socket = (this.#socket = connect({ host, port, noDelay: true, timeout: PATIENCE }));
    socket.on('timeout', () => socket.destroy(new Error(`it has not answered for ${PATIENCE / 1000} s`)));
    socket
      .on('error', (error) => this.#fail(error))
      .on('close', () => this.#fail(new Error('it closed the connection')));
    socket.on('data', (chunk: Buffer) => {
      try {
        for (const { body } of reader.frames(chunk)) this.#receive(decodePacket(body));
      } catch (error) {
        socket.destroy(error as Error);
      }
    });
  }

  async write(port: number, group: number, offset: number, bytes: Uint8Array): Promise<void> {
    await this.#call(port, COMMAND.write, packWords(group, offset, bytes.length), bytes);
  }

  readSymbol(name: string): Promise<Buffer> {
    return this.#byName(VALUE_BY_NAME, name);
  }

  async writeSymbol(name: string, bytes: Uint8Array): Promise<void> {
    const [, group, offset] = new Request(await this.#byName(SYMBOL_BY_NAME, name)).words(3);
    await this.write(PLC_PORT, group, offset, bytes);
  }

  close(): void {
    this.#socket.destroy();
  }

  async #byName(group: number, name: string): Promise<Buffer> {
    const head = packWords(group, 0, ANY_LENGTH, name.length);
    const reply = await this.#call(PLC_PORT, COMMAND.readWrite, head, encodeText(name));
    return Buffer.from(reply.bytes(reply.words(1)[0]));
  }

  /** Gives what follows the result code. */
  async #call(port: number, command: number, ...parts: Uint8Array[]): Promise<Request> {
    if (this.#failure) throw this.#failure;
    const invokeId = ++this.#invokeId;
    const addresses = { target: localAddress(port), source: localAddress(OWN_PORT) };
    const { error, data } = await new Promise<Packet>((resolve, reject) => {
      this.#waiting.set(invokeId, { resolve, reject });
      this.#socket.write(
        encodePacket({ ...addresses, command, flags: FLAGS.request, error: 0, invokeId, data: Buffer.concat(parts) }),
      );
    });
    const reply = new Request(data);
    const code = error || reply.words(1)[0];
    if (code !== 0) throw new AdsError(code, 'it refused a request');
    return reply;
  }

  #receive(packet: Packet): void {
    this.#waiting.get(packet.invokeId)?.resolve(packet);
    this.#waiting.delete(packet.invokeId);
  }

  #fail(error: Error): void {
    this.#failure ??= error;
    for (const { reject } of this.#waiting.values()) reject(this.#failure);
    this.#waiting.clear();
  }
}
