// The message for a name that means nothing, with the likeliest remedy.
import { closest } from '../../messages/spelling.js';
import { ST } from '../../messages/st.js';
import type { StDiagnostic } from '../compile-error.js';
import type { Name } from '../syntax/tree.js';
import { ELEMENTARY } from './elementary.js';
import { findDeclared, searchLibraries } from './globals.js';
import { contentsOf, enumeratorsOf } from './libraries.js';
import type { Composite, Home, Library } from './model.js';
import type { Analysis } from './scope.js';

/** A search for a near name takes time in a large project, and nobody reads on after this many messages. */
const MOST_SUGGESTIONS = 200;

export function membersOf(type: Composite): string[] {
  return type.ancestors.flatMap(({ declaration }) =>
    [...declaration.variables, ...declaration.members].map(({ name }) => name.text),
  );
}

export function namesIn(library: Library, typesOnly = false): string[] {
  return contentsOf(library).declarations.flatMap((declaration) => {
    const { kind, name, variables } = declaration;
    if (typesOnly) return kind === 'globals' || kind === 'function' ? [] : [name.text];
    return [declaration, ...(kind === 'globals' ? variables : enumeratorsOf(declaration))].map(
      (each) => each.name.text,
    );
  });
}

/** `Did you mean count?`, or undefined if no candidate is near. */
export function suggestion(analysis: Analysis, name: Name, candidates: () => readonly string[]): string | undefined {
  const given = analysis.once('suggestions', analysis, () => ({ count: 0 }));
  if (given.count++ >= MOST_SUGGESTIONS) return undefined;
  const names = candidates().filter((each) => !each.startsWith('HLISIM_'));
  // A member of the HLI is often written without its `_w` or `_r`.
  const near =
    names.find((each) => each.toUpperCase().replace(/_R?W?$/, '') === name.key && each.length > name.key.length) ??
    closest(name.text, names);
  return near && `Did you mean ${near}?`;
}

const LIBRARY_ADVICE = ' If it is in a library, give its source with --library, or let hlisim stubs write a stand-in.';

/** The first error that a missing library may cause also says which are missing, and what else gets a project running. */
export function withMissingLibraries(
  diagnostics: readonly StDiagnostic[],
  libraries: readonly Library[],
): StDiagnostic[] {
  // Projects refer to TwinCAT's visualisation libraries without ever calling them.
  const missing = [...new Set(libraries.flatMap((library) => library.missing))].filter(
    (title) => !/^visu/i.test(title),
  );
  const first = diagnostics.find(({ hint }) => hint.endsWith(LIBRARY_ADVICE));
  const lacking = missing.length > 0 ? ` hlisim does not have ${missing.join(', ')}.` : '';
  const more = `${lacking} --skip OBJECT runs a POU as empty, and --force NAME=VALUE stands in for hardware.`;
  return diagnostics.map((diagnostic) => (diagnostic === first ? { ...first, hint: first.hint + more } : diagnostic));
}

export function unknownType(analysis: Analysis, name: Name, text: string, library: Library): void {
  const types = (): string[] => [
    ...ELEMENTARY.keys(),
    ...[library, ...library.visible].flatMap((each) => namesIn(each, true)),
  ];
  const pou = findDeclared(library, name.key)?.declaration.kind;
  const advice =
    pou === 'program' || pou === 'function'
      ? `${name.text} is a ${pou}, and has no instances. Call it by its name.`
      : (suggestion(analysis, name, types) ?? 'Declare it.') + LIBRARY_ADVICE;
  analysis.complain(ST.unknownType, { name: text, advice }, name);
}

export function unknownName(analysis: Analysis, name: Name, home: Home, operators: readonly string[]): void {
  const { library, owner, routine } = home;
  const holder = searchLibraries(library, (each) => {
    const { globals, enumerators } = contentsOf(each);
    return (globals.get(name.key) ?? enumerators.get(name.key))?.[0];
  });
  const visible = (): string[] => [
    ...[...(routine?.variables.values() ?? [])].map((variable) => variable.name),
    ...(owner ? membersOf(owner) : []),
    ...[library, ...library.visible].flatMap((each) => namesIn(each)),
    ...operators,
  ];
  const advice = holder
    ? `Write ${holder.name.text}.${name.text}: ${holder.name.text} has the attribute qualified_only.`
    : (suggestion(analysis, name, visible) ?? `Declare it.${LIBRARY_ADVICE}`);
  analysis.complain(ST.unknownName, { name: name.text, advice }, name);
}

export function unknownMember(analysis: Analysis, name: Name, holder: string, members: () => readonly string[]): void {
  const advice = suggestion(analysis, name, members) ?? `Look at the declaration of ${holder}.`;
  analysis.complain(ST.unknownMember, { name: name.text, holder, advice }, name);
}
