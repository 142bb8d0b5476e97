// Turns what the uses say into declarations.
import { getOrCreate } from '../../../hli/get-or-create.js';
import { nameOf } from '../../files/paths.js';
import { findDeclared } from '../analysis/globals.js';
import { integerOf, isAggregate, isComposite } from '../analysis/type-rules.js';
import { locate } from '../compile-error.js';
import { enumerationOf, GUESSED_BOUND, takeEnumerators, valuesFor } from './constants.js';
import type { Declarations } from './declarations.js';
import { guessType, hasValues, zeroLiteral } from './guess-type.js';
import { settleHierarchy } from './hierarchy.js';
import { Members } from './members.js';
import { hasMembers, hasParts, isRoutine, kindOf } from './shapes.js';
import type { Stub } from './stub.js';
import type { Facts, Named } from './unknown.js';

const PREFIXES = { block: 'FB', interface: 'I', struct: 'ST' };

export class Inference {
  readonly stubs: Stub[] = [];
  readonly members: Members;
  readonly #enumerations: Map<Facts, Named[]>;
  /** The names of the types that are declared here, or whose declaration is under way. */
  readonly #names = new Map<Facts, string>();
  readonly #taken = new Set<string>();
  readonly #constants = new Map<Facts, Generator<number, never>>();

  constructor(private readonly declarations: Declarations) {
    settleHierarchy(declarations);
    this.#enumerations = takeEnumerators(declarations);
    this.members = new Members(declarations, (facts, name, owner) => this.#typeOf(facts, name, owner));
    for (const type of declarations.types.values()) {
      type.namespace ??= this.#namespaceOf(type.value.facts);
      this.#add(this.#declaredType(type), type);
    }
    for (const global of declarations.globals.values()) this.#add(this.#global(global), global);
    for (const [facts, [first]] of this.#enumerations) this.#typeOf(facts, first.name.text);
  }

  #add(stub: Stub, { name, namespace }: Partial<Named>): void {
    const place = name?.source && locate(name.source, name.at!);
    this.stubs.push({
      ...stub,
      namespace,
      origin: place && `Used in ${nameOf(place.file)}:${place.line}.`,
    });
  }

  /** An enumeration has to be where its members are looked for. */
  #namespaceOf(facts: Facts): string | undefined {
    return this.#enumerations.get(facts)?.find(({ namespace }) => namespace)?.namespace;
  }

  #declaredType(type: Named): Stub {
    const { facts } = type.value;
    const [name, first] = [type.name.text, facts.types[0].name.text];
    if (name !== first) return { kind: 'alias', name, type: first };
    const isEmpty = !hasValues(facts) && !facts.needs.has('integer');
    const isValue = facts.element ?? facts.target ?? (!hasParts(facts) && (!isEmpty || /^[TE]_/i.test(name)));
    if (isValue && !this.#enumerations.has(facts))
      return { kind: 'alias', name, type: this.#shapeOf(facts, name, name) };
    return this.#declaration(facts, name);
  }

  #declaration(facts: Facts, name: string): Stub {
    const members = this.#enumerations.get(facts);
    if (members) return enumerationOf(name, facts, members);
    const kind = kindOf(facts);
    const parents = [...new Set(facts.supertypes.map((parent) => this.#typeOf(parent.facts, '')))].filter(
      (parent) => parent !== name,
    );
    const family = kind === 'interface' ? { base: parents.join(', '), interfaces: [] } : { interfaces: parents };
    return { kind, name, ...family, ...this.members.of(facts, name, kind) };
  }

  #global(global: Named): Stub {
    const { name, value, written } = global;
    const { facts } = value;
    if (isRoutine(facts)) return this.members.routine('function', global);
    const isSpeltAsConstant = name.text === name.key && name.key.length > 2 && global.read;
    const isWhole = !hasParts(facts) && integerOf(guessType(facts).type) !== undefined;
    const type = this.#typeOf(facts, name.text);
    if (written || hasParts(facts) || !(facts.needs.has('constant') || (isSpeltAsConstant && isWhole)))
      return { kind: 'variable', name: name.text, type };
    const values = getOrCreate(this.#constants, facts, () => valuesFor(facts));
    const initial = isWhole ? String(values.next().value) : zeroLiteral(facts);
    return { kind: 'constant', name: name.text, type, initial };
  }

  /** The type of a variable of this name. If that needs a declaration, it is made. */
  #typeOf(facts: Facts, name: string, owner = ''): string {
    return facts.types[0]?.name.text ?? this.#names.get(facts) ?? this.#shapeOf(facts, name, owner);
  }

  #shapeOf(facts: Facts, name: string, owner: string): string {
    const { element, target, indexes } = facts;
    const guess = guessType(facts);
    if (hasValues(facts) && guess.suits && (isAggregate(guess.type) || isComposite(guess.type))) return guess.type.name;
    if (element ?? target) {
      // If it leads back to itself, an address ends the circle.
      this.#names.set(facts, 'PVOID');
      const inner = this.#typeOf((target ?? element)!.facts, name, owner);
      const ranges = indexes.map(
        ({ low, high, varies }) => `${Math.min(low, 0)}..${Math.max(high, varies ? GUESSED_BOUND : 0)}`,
      );
      this.#names.set(
        facts,
        target ? `POINTER TO ${inner}` : `ARRAY[${ranges.join(', ') || `0..${GUESSED_BOUND}`}] OF ${inner}`,
      );
      return this.#names.get(facts)!;
    }
    if (!hasMembers(facts) && !this.#enumerations.has(facts)) return guess.type.name;
    const prefix = this.#enumerations.has(facts) ? 'E' : PREFIXES[kindOf(facts)];
    const made = this.#freeName(prefix, name, owner);
    this.#names.set(facts, made);
    this.#add(this.#declaration(facts, made), { namespace: this.#namespaceOf(facts) });
    return made;
  }

  /** `ST_Options`; and if that is taken, `ST_MC_Home_Options`, then the same with a number. */
  #freeName(prefix: string, name: string, owner: string): string {
    const { analysis, types, globals } = this.declarations;
    const plain = name.replace(/^(_+|[a-z]{1,3}(?=[A-Z]))/, '').replace(/^./, (letter) => letter.toUpperCase());
    const isTaken = (key: string): boolean =>
      this.#taken.has(key) ||
      types.has(key) ||
      globals.has(key) ||
      findDeclared(analysis.application, key) !== undefined;
    const long = [prefix, owner.replace(/^(ST|FB)_/, ''), plain].filter(Boolean).join('_');
    let made = `${prefix}_${plain}`;
    for (let number = 1; isTaken(made.toUpperCase()); number++) made = number === 1 ? long : `${long}${number}`;
    this.#taken.add(made.toUpperCase());
    return made;
  }
}
