// What a name means outside every POU: global variables and their lists, POUs, types and libraries.
import { getOrCreate } from '../../../hli/get-or-create.js';
import { ST_LIBRARIES } from '../../messages/st-libraries.js';
import { ST } from '../../messages/st.js';
import type { Declaration, Name, TypeSyntaxOf } from '../syntax/tree.js';
import { declareComposite } from './composites.js';
import { declareList, declareRoutine } from './declare.js';
import { arrayOf, FAULTY } from './elementary.js';
import { circular, lazily } from './lazy.js';
import { contentsOf } from './libraries.js';
import type { GlobalList, Library, Routine, Type } from './model.js';
import type { Analysis } from './scope.js';
import { isComposite } from './type-rules.js';

export interface Declared {
  readonly declaration: Declaration;
  readonly library: Library;
}

/** The first result in a library itself, or else in those that it sees. */
export function searchLibraries<T>(from: Library, find: (library: Library) => T | undefined): T | undefined {
  let found = find(from);
  for (let i = 0; found === undefined && i < from.visible.length; i++) found = find(from.visible[i]);
  return found;
}

export function findDeclared(
  from: Library,
  key: string,
  suits: (declaration: Declaration) => boolean = () => true,
): Declared | undefined {
  return searchLibraries(from, (library) => {
    const declaration = contentsOf(library).named.get(key);
    return declaration && suits(declaration) ? { declaration, library } : undefined;
  });
}

export function findNamespace(from: Library, key: string): Library | undefined {
  return searchLibraries(from, ({ namespaces }) => namespaces.get(key));
}

/** The library that a row of prefixes leads to, as in `Outer.Inner.FB_Door`. */
export function findLibrary(from: Library, prefixes: readonly string[]): Library | undefined {
  return prefixes.reduce<Library | undefined>((library, key) => library && findNamespace(library, key), from);
}

/** A project may have a list that is named like one of a library, and the variables of both stay visible. */
export function findLists(analysis: Analysis, from: Library, key: string): GlobalList[] {
  return [from, ...from.visible].flatMap((library) =>
    (contentsOf(library).lists.get(key) ?? []).map((declaration) => declareList(analysis, declaration, library)),
  );
}

export function functionOf(analysis: Analysis, { declaration, library }: Declared): Routine {
  return analysis.once('function', declaration, () => declareRoutine(analysis, declaration, { library }));
}

/** The type that a declaration other than a function makes. */
export function typeOf(analysis: Analysis, { declaration, library }: Declared, generics: readonly bigint[] = []): Type {
  if (declaration.kind === 'alias')
    return analysis.once('alias', declaration, () => alias(analysis, { declaration, library }))();
  const variants = analysis.once('variants', declaration, () => new Map<string, Type>());
  return getOrCreate(variants, generics.join(), () => declareComposite(analysis, declaration, library, generics));
}

function alias(analysis: Analysis, { declaration, library }: Declared): () => Type {
  const { name, attributes, initial, type: node } = declaration;
  const make = (): Type => {
    declaration.reportFaults?.(analysis.complain);
    const named: TypeSyntaxOf<'enumeration'> | undefined =
      node?.kind === 'enumeration' ? { ...node, name, attributes } : undefined;
    const type = analysis.type(named ?? node!, { library });
    if (!initial) return type;
    if (!isComposite(type)) {
      const home = { library, enumeration: type.kind === 'enum' ? type : undefined };
      const copy = type.kind === 'array' ? arrayOf(type.element, type.bounds) : { ...type };
      return Object.assign(copy, { initial: { value: initial, home } });
    }
    analysis.complain(
      ST.notModelled,
      { what: 'An initial value in a TYPE that is another name for a structure or a block' },
      initial,
    );
    return type;
  };
  return lazily(make, () => circular(analysis, name, FAULTY));
}

/** A type of `__SYSTEM`. */
export function systemType(analysis: Analysis, key: string): Type {
  return typeOf(analysis, findDeclared(findNamespace(analysis.application, '__SYSTEM')!, key)!);
}

/** Warns where a user's code names something of our libraries that is only there by name. */
export function warnIfNotModelled(analysis: Analysis, { declaration }: Declared, from: Library, name: Name): void {
  const lacks = declaration.attributes.get('hlisim_not_modelled');
  if (lacks === undefined || from.ours) return;
  analysis.once('warning', declaration, () =>
    analysis.complain(ST_LIBRARIES.notModelled, { name: declaration.name.text, lacks }, name),
  );
}
