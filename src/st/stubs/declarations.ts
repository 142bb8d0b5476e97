// Walks through the declarations that the tasks reach, and keeps the names that none of them declares.
import { ELEMENTARY } from '../analysis/elementary.js';
import { findDeclared, findLibrary, findNamespace, typeOf } from '../analysis/globals.js';
import type { Composite, Home, Library, Routine, Variable } from '../analysis/model.js';
import type { Analysis } from '../analysis/scope.js';
import { GENERIC_TYPES, isComposite } from '../analysis/type-rules.js';
import type { Argument, Expression, Name, Range, TypeSyntax, TypeSyntaxOf } from '../syntax/tree.js';
import { demand, known, NOTHING, type Term } from './terms.js';
import { type Named, Names, type Need, Unknown } from './unknown.js';

/** The expressions in declarations are left to the walk through code. */
export interface CodeWalk {
  /** A whole number that the compiler has to know, such as the bound of an array. */
  constant(node: Expression, home: Home): Term;
  initialValue(node: Expression, of: Term, home: Home): void;
  initArguments(given: readonly Argument[], of: Term, home: Home): void;
}

/** Where the stubs go that a library needs, if its code gives them no prefix. */
const SHARED_NAMESPACE = 'Stubs';

export class Declarations {
  readonly types = new Names();
  readonly globals = new Names();
  /** The prefixes that the code uses for what is missing, by their key. */
  readonly namespaces = new Map<string, string>();
  /** What the code uses of a type from a .tmc file, and that type's stub lacks so far. */
  readonly additions = new Map<Composite, Unknown>();
  readonly #variables = new Map<Variable, Term>();
  readonly #aliases = new Map<TypeSyntax, Term>();
  readonly #ancestors = new Map<Composite, Unknown[]>();
  readonly #pending = new Set<Variable | Routine>();

  /** @param isStub Whether a name stands in the stubs that were made so far. */
  constructor(
    readonly analysis: Analysis,
    private readonly code: CodeWalk,
    private readonly isStub: (name: Name) => boolean,
  ) {}

  /** As in TwinCAT, a block and a list are there whole or not at all. */
  reach(part: Variable | Routine): void {
    const { library, owner, list } = 'home' in part ? part.home : { ...part, list: undefined };
    if (library.ours || this.#pending.has(part)) return;
    this.#pending.add(part);
    if (owner) this.ancestorsOf(owner);
    for (const variable of list?.variables.values() ?? []) this.#pending.add(variable);
  }

  /** Works until nothing more is reached. A Set's iterator also visits what is added on the way. */
  run(walk: (routine: Routine) => void): void {
    for (const part of this.#pending) {
      if ('home' in part) this.termOf(part);
      else {
        // The types of the variables come first, as they tell `E_Mode.Fast` from a member of a missing base.
        for (const { variables } of part.owner?.ancestors ?? [])
          for (const each of variables.values()) this.termOf(each);
        walk(part);
      }
    }
  }

  termOf(variable: Variable): Term {
    const { syntax, home } = variable;
    if (!syntax || home.library.ours) return this.entered(known(variable.type));
    if (this.#variables.has(variable)) return this.#variables.get(variable)!;
    this.reach(variable);
    // A declaration may name itself.
    this.#variables.set(variable, NOTHING);
    const term = this.termOfType(syntax.type, home);
    this.#variables.set(variable, term);
    if (syntax.initial) this.code.initialValue(syntax.initial, term, home);
    if (syntax.initial && variable.constant) this.code.constant(syntax.initial, home);
    for (const given of syntax.initArguments) this.code.initArguments(given, term, home);
    return term;
  }

  termOfType(node: TypeSyntax, home: Home): Term {
    const whole = (): Term => known(this.analysis.type(node, home));
    const around = (kind: 'array' | 'pointer', part: TypeSyntax): Term => {
      const inner = this.termOfType(part, home);
      return whole().kind === 'known' ? whole() : { kind, inner };
    };
    const number = (part: Expression | undefined, ...needs: Need[]): void =>
      part && demand(this.code.constant(part, home), 'integer', ...needs);
    const range = ({ low, high }: Range): void => {
      number(low);
      number(high, 'bound');
    };
    switch (node.kind) {
      case 'named':
        return this.#named(node, home);
      case 'reference':
        return this.termOfType(node.target, home);
      case 'pointer':
        return around('pointer', node.target);
      case 'array':
        node.ranges.forEach(range);
        return around('array', node.element);
      case 'openArray':
        return around('array', node.element);
      case 'string':
        number(node.length, 'bound');
        return whole().kind === 'known' ? whole() : known(ELEMENTARY.get(node.wide ? 'WSTRING' : 'STRING')!);
      case 'subrange':
        range(node.range);
        return this.termOfType(node.base, home);
      case 'enumeration':
        for (const { value } of node.members) number(value);
        if (node.base) demand(this.termOfType(node.base, home), 'integer');
        return whole();
    }
  }

  /** The unknown types that a declared one extends or implements, itself or through its ancestors. The base is first. */
  ancestorsOf(type: Composite): Unknown[] {
    if (type.library.ours) return [];
    if (this.#ancestors.has(type)) return this.#ancestors.get(type)!;
    const found: Unknown[] = [];
    this.#ancestors.set(type, found);
    const { declaration, library, kind } = type;
    for (const node of [...declaration.bases, ...declaration.interfaces]) {
      const parent = this.termOfType(node, { library });
      if (parent.kind === 'known' && isComposite(parent.value.type)) found.push(...this.ancestorsOf(parent.value.type));
      if (!(parent instanceof Unknown)) continue;
      const isExtended = declaration.bases.includes(node) && kind !== 'interface';
      demand(parent, isExtended ? (kind === 'struct' ? kind : 'block') : 'interface');
      found.push(parent);
    }
    if (this.isStub(declaration.name)) found.unshift(this.additions.set(type, new Unknown()).get(type)!);
    for (const parent of found) parent.facts.heirs.add(type);
    for (const part of [...type.variables.values(), ...type.routines.values()]) this.#pending.add(part);
    return found;
  }

  /** The unknown type that would have a member which this one lacks. */
  holderOf(type: Composite): Unknown | undefined {
    return this.ancestorsOf(type).find(({ facts }) => type.kind === 'interface' || !facts.needs.has('interface'));
  }

  /** Notes the use of a name that nothing declares. */
  missing(among: Names, name: Name, user: Library, prefix?: string): Named {
    const named = among.add(name);
    const isForLibrary = user !== this.analysis.application && !this.isStub(name);
    named.namespace = prefix ?? named.namespace ?? (isForLibrary ? SHARED_NAMESPACE : undefined);
    if (prefix) this.namespaces.set(prefix.toUpperCase(), prefix);
    return named;
  }

  #named(node: TypeSyntaxOf<'named'>, home: Home): Term {
    const [prefixes, last] = [node.path.slice(0, -1), node.path.at(-1)!];
    if (prefixes.length === 0 && GENERIC_TYPES.has(last.key)) return NOTHING;
    if (prefixes.length === 0 && ELEMENTARY.has(last.key)) return known(ELEMENTARY.get(last.key)!);
    const library = findLibrary(
      home.library,
      prefixes.map(({ key }) => key),
    );
    const found = library && findDeclared(library, last.key, ({ kind }) => kind !== 'function' && kind !== 'program');
    if (!found) return this.#missingType(prefixes, last, home);
    const { type, kind } = found.declaration;
    if (kind !== 'alias' || !type || found.library.ours) return this.entered(known(this.analysis.type(node, home)));
    if (!this.#aliases.has(type))
      this.#aliases.set(type, NOTHING).set(type, this.termOfType(type, { library: found.library }));
    const resolved = known(typeOf(this.analysis, found));
    return resolved.kind === 'known' ? resolved : this.#aliases.get(type)!;
  }

  #missingType(prefixes: readonly Name[], name: Name, { library }: Home): Unknown {
    for (const { key, text } of prefixes) if (!findNamespace(library, key)) this.namespaces.set(key, text);
    const named = this.missing(this.types, name, library, prefixes.at(-1)?.text);
    const { facts } = named.value;
    if (!facts.types.includes(named)) facts.types.push(named);
    return named.value;
  }

  /** Notes that the type of this term is used, and gives the term back. */
  entered(term: Term): Term {
    if (term.kind === 'known' && isComposite(term.value.type)) this.ancestorsOf(term.value.type);
    return term;
  }
}
