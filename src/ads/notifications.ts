import { refuse } from '../objects/ads-error.js';
import { packWords } from '../objects/wire.js';
import { COMMAND, encodePacket, FLAGS, type Packet } from './ams.js';
import { attempt, DEVICE_STATE, SYMBOL_VERSION, type Device } from './device.js';
import { Handles } from './handles.js';
import { Request } from './request.js';

const CYCLIC = 3;
const ON_CHANGE = 4;
const MAX_NOTIFICATIONS = 2000;
const TICKS_PER_MS = 10_000;
/** From 1601, where Windows counts from, to 1970. */
const EPOCH_MS = 11_644_473_600_000;

interface Subscription {
  readonly client: Buffer;
  readonly server: Buffer;
  readonly onChange: boolean;
  /** In virtual ms. */
  readonly period: number;
  read(): Uint8Array;
  due: number;
  last: Uint8Array;
}

/** What notifications need of their connection. */
export interface Outlet {
  /** The client has not taken what was sent so far. */
  readonly congested: boolean;
  send(frame: Uint8Array): void;
}

/** The notifications of one connection. They are sampled in virtual time, so that a faster clock hides no pulse. */
export class Notifications {
  readonly #subscriptions = new Handles<Subscription>(MAX_NOTIFICATIONS);
  /** The Unix time in ms at which virtual time began, had it always run as fast as the real one. */
  readonly #origin: number;
  #due = Infinity;
  #written = false;

  constructor(
    private readonly clock: { readonly time: number },
    private readonly outlet: Outlet,
  ) {
    this.#origin = Date.now() - clock.time;
  }

  /** Gives the handle, and the first sample, which has to follow the reply. */
  add(device: Device, { source, target, data }: Packet): [handle: number, sample: Buffer] {
    const [group, offset, length, mode, , ticks] = new Request(data).words(6);
    if (mode !== CYCLIC && mode !== ON_CHANGE) refuse('badNotificationMode', `There is no notification mode ${mode}`);
    const read = (): Uint8Array => device.read(group, offset, length);
    const onChange = mode === ON_CHANGE;
    const period = ticks / TICKS_PER_MS;
    const constant = onChange && (group === DEVICE_STATE || group === SYMBOL_VERSION);
    const due = constant ? Infinity : this.#after(period);
    const subscription = { client: source, server: target, onChange, period, read, due, last: read() };
    const handle = this.#subscriptions.add(subscription);
    this.#due = Math.min(this.#due, due);
    return [handle, this.#sample(handle, subscription)];
  }

  delete(handle: number): void {
    if (!this.#subscriptions.delete(handle)) refuse('badNotificationHandle', `There is no notification ${handle}`);
  }

  /**
   * The client has written to the HLI. That is sampled before the CNC can undo it: a client that clears `please_rw`
   * then sees the next job as a change, however soon it comes.
   */
  noteWrite(): void {
    this.#written = true;
  }

  /** Sends what is due. A client that does not read misses samples, and gets the present values once it does. */
  poll(): void {
    const { time } = this.clock;
    const written = this.#written;
    if ((time < this.#due && !written) || this.outlet.congested) return;
    this.#due = Infinity;
    this.#written = false;
    for (const [handle, subscription] of this.#subscriptions) {
      const due = time >= subscription.due || (written && subscription.onChange);
      if (due && !this.outlet.congested) this.#take(handle, subscription);
      this.#due = Math.min(this.#due, subscription.due);
    }
  }

  /** Never the present cycle, whatever the rounding of virtual time. */
  #after(period: number): number {
    return this.clock.time + Math.max(period - 1e-6, 1e-6);
  }

  #take(handle: number, subscription: Subscription): void {
    subscription.due = this.#after(subscription.period);
    // The read fails if its symbol handle has been released.
    const [code, bytes] = attempt(subscription.read);
    if (code !== 0 || (subscription.onChange && Buffer.compare(bytes, subscription.last) === 0)) return;
    subscription.last = bytes;
    this.outlet.send(this.#sample(handle, subscription));
  }

  #sample(handle: number, { client, server, last }: Subscription): Buffer {
    const stamp = Buffer.alloc(8);
    stamp.writeBigUInt64LE(BigInt(Math.round(this.#origin + this.clock.time) + EPOCH_MS) * BigInt(TICKS_PER_MS));
    const stamps = Buffer.concat([packWords(1), stamp, packWords(1, handle, last.length), last]);
    const data = Buffer.concat([packWords(stamps.length), stamps]);
    const head = { command: COMMAND.notification, flags: FLAGS.request, error: 0, invokeId: 0 };
    return encodePacket({ ...head, target: client, source: server, data });
  }
}
