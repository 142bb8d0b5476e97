// Two typed faces of a store, both made from the schema. Each structure becomes a class with accessors on its
// prototype, and objects are made when first asked for, so an image costs next to nothing to create.
import type { Observable, Subscription } from 'rxjs';
import type { IecValue, ValueOf } from './iec.js';
import type { ArrayOf, Member, Members, SchemaNode, Struct } from './layout.js';
import { Signal, WritableSignal } from './signal.js';
import type { Store } from './store.js';

type Value<N> = N extends Member<infer T> ? ValueOf<T> : never;
type Writable = { readonly writer: 'PLC' | 'both' };

type PlcMembers<M extends Members> = {
  readonly [K in keyof M as M[K] extends Writable ? never : K]: PlcView<M[K]>;
} & {
  -readonly [K in keyof M as M[K] extends Writable ? K : never]: Value<M[K]>;
} & {
  readonly [K in keyof M & string as M[K] extends Member ? `${K}$` : never]: M[K] extends Writable
    ? WritableSignal<Value<M[K]>>
    : Signal<Value<M[K]>>;
} & (M extends { command_w: Member } ? Drivable<Value<M['command_w']>> : unknown);

interface Drivable<T> {
  /** Sets `enable_w` and writes each value of the stream to `command_w`. */
  drive(source: Observable<T>): Subscription;
}

/** The PLC's face: checked writes, readonly outputs of the CNC, and a stream `x$` for each member `x`. */
export type PlcView<N> =
  N extends Struct<infer M> ? PlcMembers<M> : N extends ArrayOf<infer E> ? readonly PlcView<E>[] : Value<N>;

/** The CNC's face: every member is writable, unchecked. */
export type CncView<N> =
  N extends Struct<infer M>
    ? { -readonly [K in keyof M]: CncView<M[K]> }
    : N extends ArrayOf<infer E>
      ? readonly CncView<E>[]
      : Value<N>;

/** Plain frozen data of the same shape. */
export type Plain<N> =
  N extends Struct<infer M>
    ? { readonly [K in keyof M]: Plain<M[K]> }
    : N extends ArrayOf<infer E>
      ? readonly Plain<E>[]
      : Value<N>;

/** A copy of the values below `node`, which starts at `base`. */
export function plainCopy<N extends SchemaNode>(node: N, store: Store, base = 0): Plain<N> {
  let next = base;
  const copy = (part: SchemaNode): unknown => {
    if (part.kind === 'member') return store.read(next++);
    if (part.kind === 'array') return Array.from({ length: part.length }, () => copy(part.element));
    return Object.fromEntries(Object.entries(part.members).map(([name, child]) => [name, copy(child)]));
  };
  return copy(node) as Plain<N>;
}

// The fields are only declared. With so many subclasses, defining them is several times slower than assigning them.
class View {
  declare readonly _store: Store;
  declare readonly _base: number;
  declare readonly _cells: Float64Array;
  /** Child objects and signals, by the position of their member. */
  declare readonly _made: unknown[];

  constructor(store: Store, base: number) {
    this._store = store;
    this._base = base;
    this._cells = store.cells;
    this._made = [];
    // A misspelt member is then an error, not a new property.
    Object.preventExtensions(this);
  }
}

type Side = 'plc' | 'cnc';
type Accessors = PropertyDescriptor & ThisType<View>;

const classes = { plc: new WeakMap<Members, typeof View>(), cnc: new WeakMap<Members, typeof View>() };

function view(side: Side, node: Struct | ArrayOf, store: Store, base: number): unknown {
  if (node.kind === 'array') {
    const items: unknown[] = [];
    for (let i = 0; i < node.length; i++) items.push(view(side, node.element, store, base + i * node.element.size));
    return items;
  }
  let Class = classes[side].get(node.members);
  if (!Class) classes[side].set(node.members, (Class = defineClass(side, node)));
  return new Class(store, base);
}

function defineClass(side: Side, node: Struct): typeof View {
  const Class = class extends View {};
  const define = (name: PropertyKey, accessors: Accessors): unknown =>
    Object.defineProperty(Class.prototype, name, accessors);
  let next = 0;
  Object.entries(node.members).forEach(([name, child], slot) => {
    const offset = next;
    next += child.size;
    if (child.kind !== 'member') {
      define(
        name,
        lazy(slot, (store, base) => view(side, child, store, base + offset)),
      );
    } else if (side === 'cnc') {
      define(name, { enumerable: true, get: getter(child, offset), set: rawSetter(child, offset) });
    } else {
      define(name, { enumerable: true, get: getter(child, offset), set: checkedSetter(offset) });
      define(`${name}$`, { ...lazy(slot, (store, base) => signalAt(store, base + offset)), enumerable: false });
    }
  });
  function toJSON(this: View): unknown {
    return plainCopy(node, this._store, this._base);
  }
  define('toJSON', { value: toJSON });
  define(Symbol.for('nodejs.util.inspect.custom'), { value: toJSON });
  if (side === 'plc' && node.members.command_w?.kind === 'member') define('drive', { value: drive });
  return Class;
}

function lazy(slot: number, make: (store: Store, base: number) => unknown): Accessors {
  const first = (view: View): unknown => (view._made[slot] = make(view._store, view._base));
  return {
    enumerable: true,
    // Small enough for the engine to inline it wherever a PLC reads.
    get(): unknown {
      return this._made[slot] ?? first(this);
    },
  };
}

function getter({ type }: Member, offset: number): (this: View) => IecValue {
  if (type === 'STRING') {
    return function () {
      return this._store.read(this._base + offset);
    };
  }
  if (type === 'BOOL') {
    return function () {
      return this._cells[this._base + offset] !== 0;
    };
  }
  return function () {
    return this._cells[this._base + offset];
  };
}

function rawSetter({ type }: Member, offset: number): (this: View, value: IecValue) => void {
  if (type === 'STRING') {
    return function (value) {
      this._store.put(this._base + offset, value);
    };
  }
  if (type === 'BOOL') {
    return function (value) {
      this._cells[this._base + offset] = value ? 1 : 0;
    };
  }
  return function (value) {
    this._cells[this._base + offset] = value as number;
  };
}

function checkedSetter(offset: number): (this: View, value: IecValue) => void {
  return function (value) {
    this._store.write(this._base + offset, value);
  };
}

function drive(this: { enable_w: boolean; command_w$: WritableSignal }, source: Observable<IecValue>): Subscription {
  this.enable_w = true;
  return source.subscribe(this.command_w$.set);
}

/** A new handle on a member. */
export function signalAt(store: Store, address: number): Signal {
  return new (store.leaves[address].member.writer === 'CNC' ? Signal : WritableSignal)(store, address);
}

export function plcView<S extends Struct>(schema: S, store: Store): PlcView<S> {
  return view('plc', schema, store, 0) as PlcView<S>;
}

export function cncView<S extends Struct>(schema: S, store: Store): CncView<S> {
  return view('cnc', schema, store, 0) as CncView<S>;
}
