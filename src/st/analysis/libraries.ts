// The application and its libraries: what each declares, and which it can see.
import { getOrCreate } from '../../../hli/get-or-create.js';
import { ST } from '../../messages/st.js';
import type { SourceLibrary, SourceProject } from '../project/sources.js';
import { parseObject } from '../syntax/objects.js';
import { parseText } from '../syntax/plain-text.js';
import { startState } from '../syntax/pragmas.js';
import type { Complain, Declaration, Name } from '../syntax/tree.js';
import type { Library } from './model.js';

/** The names that a library declares, in capitals. */
export interface Contents {
  readonly declarations: readonly Declaration[];
  /** POUs and data types. */
  readonly named: ReadonlyMap<string, Declaration>;
  readonly lists: ReadonlyMap<string, readonly Declaration[]>;
  /** The lists that hold a variable of this name, or an inline enumeration with a member of this name. */
  readonly globals: ReadonlyMap<string, readonly Declaration[]>;
  readonly enumerators: ReadonlyMap<string, readonly Declaration[]>;
  /** Faults that do not belong to one declaration. */
  readonly faults: readonly Parameters<Complain>[];
}

/** One of our libraries. An `implicit` one is visible without a reference. */
export interface OwnLibrary {
  readonly source: SourceLibrary;
  readonly implicit: boolean;
}

/** Our own libraries are the same objects in every compilation, so they are read once. */
const known = new WeakMap<SourceLibrary, Contents>();

export function contentsOf({ source }: Pick<Library, 'source'>): Contents {
  return getOrCreate(known, source, () => read(source));
}

export function enumeratorsOf({ type }: Pick<Declaration, 'type'>): readonly { readonly name: Name }[] {
  const inner = type?.kind === 'array' ? type.element : type;
  return inner?.kind === 'enumeration' ? inner.members : [];
}

function read(source: SourceLibrary): Contents {
  const faults: Parameters<Complain>[] = [];
  const complain: Complain = (...fault) => faults.push(fault);
  const state = startState(source.defines);
  const declarations = [
    ...source.texts.flatMap((text) => parseText(text, state, complain)),
    ...source.objects.map((object) => parseObject(object, state)),
  ];
  const named = new Map<string, Declaration>();
  const [lists, globals, enumerators] = [0, 1, 2].map(() => new Map<string, Declaration[]>());
  for (const declaration of declarations) {
    const { name } = declaration;
    const add = (map: typeof lists, { key }: Name): number => getOrCreate(map, key, () => []).push(declaration);
    if (declaration.kind === 'globals') {
      add(lists, name);
      for (const variable of declaration.variables)
        if (variable.section === 'global')
          for (const each of [variable, ...enumeratorsOf(variable)]) add(globals, each.name);
    } else if (named.has(name.key)) {
      complain(ST.declaredTwice, { name: name.text, where: named.get(name.key)!.name.source.file }, name);
    } else {
      named.set(name.key, declaration);
      for (const member of enumeratorsOf(declaration)) add(enumerators, member.name);
    }
  }
  return { declarations, named, lists, globals, enumerators, faults };
}

/** The application, then every library. One that is given as source takes the place of ours with that title. */
export function linkLibraries(project: SourceProject, own: readonly OwnLibrary[]): Library[] {
  const make = (source: SourceLibrary, ours: boolean): Library => ({
    source,
    ours,
    namespaces: new Map(),
    visible: [],
    missing: [],
    parameters: new Map(),
  });
  const application = make(project.application, false);
  const given = project.libraries.map((source) => make(source, false));
  const ours = own.map(({ source }) => make(source, true));
  const implicit = ours.filter((_, i) => own[i].implicit);
  const all = [...given, ...ours];
  const titled = (title: string, among: readonly Library[]): Library | undefined =>
    among.find(({ source }) => source.title.toLowerCase() === title.toLowerCase());
  const chosen = all.filter((library) => titled(library.source.title, all) === library);

  for (const library of [application, ...all]) {
    const { references = chosen.map(({ source }) => source) } = library.source;
    for (const reference of [...references, ...implicit.map(({ source }) => source)]) {
      // Ours keep to one another: a stub or an older version in their place would break them.
      const used = titled(reference.title, library.ours ? ours : all);
      if (!used) library.missing.push(reference.title);
      if (!used || used === library) continue;
      const prefix = reference.namespace.toUpperCase();
      // A stub under the prefix of one of ours adds to it, and sees all of it.
      if (!used.ours || library.namespaces.get(prefix)?.ours !== false) library.namespaces.set(prefix, used);
      if (!library.visible.includes(used)) library.visible.push(used);
      for (const [name, value] of Object.entries(('parameters' in reference && reference.parameters) || {}))
        getOrCreate(used.parameters, name.toUpperCase(), () => ({ text: value, from: library }));
    }
    getOrCreate(library.namespaces, library.source.namespace.toUpperCase(), () => library);
  }
  // A library may publish those that it uses. The loop also visits what it adds.
  for (const library of [application, ...all])
    for (const used of library.visible)
      library.visible.push(
        ...used.visible.filter((further) => further !== library && !library.visible.includes(further)),
      );
  return [application, ...all];
}
