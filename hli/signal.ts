import { Observable } from './rx.js';
import type { IecType, IecValue } from './iec.js';
import type { Store } from './store.js';

/**
 * A member of the image, or a tag. As a stream it gives its current value, then each change. It is also the handle
 * by which a ladder binds to the member, and by which the member is forced.
 */
export class Signal<T extends IecValue = IecValue> extends Observable<T> {
  /** @internal */
  readonly store: Store;
  /** @internal */
  readonly address: number;

  /** @internal */
  constructor(store: Store, address: number) {
    super((subscriber) => store.streams.subscribe(subscriber, () => store.read(address), store.cells, address));
    this.store = store;
    this.address = address;
  }

  /** Such as `gpCh[0].bahn_mc_control.feedhold.state_r`, or the tag's name. */
  get name(): string {
    return this.store.nameOf(this.address);
  }

  /** Its IEC type. */
  get type(): IecType {
    return this.store.leaves[this.address].member.type;
  }

  /** The present value. */
  get value(): T {
    return this.store.read(this.address) as T;
  }

  /** Whether a force is in place. */
  get forced(): boolean {
    return this.store.isForced(this.address);
  }

  /** Pins the value until `release`. A forced output of the CNC deceives the PLC only. */
  force(value: T): void {
    this.store.force(this.address, value);
  }

  /** Ends a force: the signal shows what was last written to it. */
  release(): void {
    this.store.release(this.address);
  }
}

/** A signal that the PLC side may write: a `_w` or `_rw` member, or a tag. */
export class WritableSignal<T extends IecValue = IecValue> extends Signal<T> {
  /** Writes the value; throws if the IEC type cannot hold it. Bound, so `source$.subscribe(tag.set)` works. */
  readonly set = (value: T): void => this.store.write(this.address, value);
}
