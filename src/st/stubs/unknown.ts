// What the uses of something undeclared say about it. Two unknowns that meet, as in `a := b`, become one.
import { getOrCreate } from '../../../hli/get-or-create.js';
import type { Composite, Type } from '../analysis/model.js';
import type { Expression } from '../analysis/typed.js';
import type { Name } from '../syntax/tree.js';

/** An undeclared type, global name, member or pin, with the place of its first use. */
export class Named {
  readonly value: Unknown = new Unknown();
  /** It is assigned, or a part of it is. */
  written = false;
  /** It is read, or a part of it is. */
  read = false;
  /** How many calls give it with `:=`, or without a name. */
  passed = 0;
  /** A call takes it with `=>`. */
  received = false;
  /** It gets values of types that have nothing in common. */
  takesAnything = false;
  /** The prefix that the code gives it, or that it needs as a library uses it. */
  namespace: string | undefined;

  constructor(readonly name: Pick<Name, 'text' | 'key'> & Partial<Name>) {
    this.value.facts.names.push(name.text);
  }
}

/** Names by their key, in the order of their first use. */
export class Names extends Map<string, Named> {
  add(name: Named['name']): Named {
    return getOrCreate(this, name.key, () => new Named(name));
  }
}

/** What a use demands, where it names no type. */
export type Need = 'constant' | 'bound' | 'integer' | 'number' | 'block' | 'struct' | 'interface';

export class Facts {
  /** The undeclared types that it has. The first gets the declaration, and the others are aliases. */
  readonly types: Named[] = [];
  /** Of all variables, pins and types that share these facts. */
  readonly names: string[] = [];
  readonly needs = new Set<Need>();
  /** Values that are stored in it. */
  readonly sources: Expression[] = [];
  /** The types that it is stored in. */
  readonly targets: Type[] = [];
  /** Values that it is compared or calculated with. */
  readonly peers: Expression[] = [];
  /** How many bits it has at least. */
  bits = 0;
  /** With the pins that its calls name. */
  readonly members = new Names();
  calls = 0;
  /** The arguments without a name, with their position as the key. */
  readonly positional = new Names();
  result: Unknown | undefined;
  element: Unknown | undefined;
  /** For each dimension, the lowest and the highest index that is a constant, and whether there are others. */
  readonly indexes: { low: number; high: number; varies: boolean }[] = [];
  target: Unknown | undefined;
  /** The declared types that extend or implement it, or are stored in it. */
  readonly heirs = new Set<Composite>();
  /** The other undeclared types that it is stored in. */
  readonly supertypes: Unknown[] = [];
  /** The type that a declaration leaves it no choice about. */
  exactly: Type | undefined;
}

export class Unknown {
  readonly kind = 'unknown';
  #facts: Facts | Unknown = new Facts();

  get facts(): Facts {
    return this.#root.#facts as Facts;
  }

  get #root(): Unknown {
    let root = this.#facts instanceof Unknown ? this.#facts : this;
    while (root.#facts instanceof Unknown) root = root.#facts;
    if (root !== this) this.#facts = root;
    return root;
  }

  /** From now on both have the same type. */
  join(other: Unknown): void {
    const [kept, given] = [this.facts, other.facts];
    if (kept === given) return;
    other.#root.#facts = this.#root;
    for (const key of ['types', 'names', 'sources', 'targets', 'peers', 'supertypes'] as const)
      for (const item of given[key]) (kept[key] as unknown[]).push(item);
    for (const need of given.needs) kept.needs.add(need);
    for (const heir of given.heirs) kept.heirs.add(heir);
    kept.bits = Math.max(kept.bits, given.bits);
    kept.calls += given.calls;
    kept.exactly ??= given.exactly;
    given.indexes.forEach(({ low, high, varies }, i) => this.noteIndex(i, low, high, varies));
    // Joining a part can join this one again, so `this.facts` is read anew each time.
    for (const key of ['result', 'element', 'target'] as const)
      if (given[key]) (this.facts[key] ??= given[key]).join(given[key]);
    for (const key of ['members', 'positional'] as const) {
      for (const [name, named] of given[key]) {
        if (this.facts[key].has(name)) merge(this.facts[key].get(name)!, named);
        else this.facts[key].set(name, named);
      }
    }
  }

  noteIndex(dimension: number, low: number, high: number, varies: boolean): void {
    const known = this.facts.indexes[dimension] ?? { low, high, varies };
    this.facts.indexes[dimension] = {
      low: Math.min(known.low, low),
      high: Math.max(known.high, high),
      varies: known.varies || varies,
    };
  }
}

export function merge(into: Named, from: Named): void {
  if (into === from) return;
  for (const flag of ['written', 'read', 'received', 'takesAnything'] as const) into[flag] ||= from[flag];
  into.passed += from.passed;
  into.value.join(from.value);
}
