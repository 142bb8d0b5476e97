// What a name or a member means in code. Nearer names hide further ones in silence, as in TwinCAT.
import { ST } from '../../messages/st.js';
import { expression as parseExpression } from '../syntax/expressions.js';
import { startState } from '../syntax/pragmas.js';
import { Reader } from '../syntax/reader.js';
import type * as Syntax from '../syntax/tree.js';
import { widened } from './conversions.js';
import { declareList } from './declare.js';
import { ELEMENTARY } from './elementary.js';
import { findLists, findNamespace, functionOf, searchLibraries, typeOf, warnIfNotModelled } from './globals.js';
import { circular, lazily } from './lazy.js';
import { contentsOf, enumeratorsOf } from './libraries.js';
import type { Composite, GlobalList, Home, Library, Routine, Type, Variable, Variables } from './model.js';
import { refuse, staticScope, type Analysis, type Scope } from './scope.js';
import { findRoutine, findVariable, isAddress, isAggregate } from './type-rules.js';
import { constant, FAULT, field, isFaulty, read, type Expression } from './typed.js';

/** Something that is called on an instance. `virtual` is set if the instance may be of a derived block. */
export interface Bound {
  readonly instance?: Expression;
  readonly virtual?: Composite;
}

export type Meaning =
  | Expression
  | ({ readonly kind: 'routine'; readonly routine: Routine } & Bound)
  | ({ readonly kind: 'property'; readonly get?: Routine; readonly set?: Routine } & Bound)
  | { readonly kind: 'typeName'; readonly named: Type }
  | { readonly kind: 'lists'; readonly lists: readonly GlobalList[] }
  | { readonly kind: 'namespace'; readonly library: Library };

export function isExpression(meaning: Meaning): meaning is Expression {
  return 'type' in meaning;
}

/** A reference stands for what it refers to. */
export function followed(value: Expression, span = value.span): Expression {
  const { type } = value;
  return type.kind === 'reference'
    ? { kind: 'target', type: type.target, pointer: value, implicit: true, span }
    : value;
}

/** The instance whose code this is. */
export function self(scope: Scope, owner: Composite): Expression {
  if (owner.instance) scope.analysis.use(owner.instance);
  return owner.instance ? read(owner.instance) : { kind: 'this', type: owner };
}

/** The initial value of a variable, or the parameter that a project puts in its place. */
export function initialOf(
  analysis: Analysis,
  { syntax, home, constant }: Variable,
): { initial?: Syntax.Expression; home: Home } {
  const parameter = constant && home.list && syntax ? home.library.parameters.get(syntax.name.key) : undefined;
  if (!parameter) return { initial: syntax?.initial, home };
  const { text, from } = parameter;
  const source = { file: `parameter ${syntax!.name.text} of ${home.library.source.title}`, text, line: 1, column: 1 };
  const r = new Reader({ source, at: 0, end: text.length }, startState(), analysis.complain);
  return {
    initial: r.attempt(
      () => parseExpression(r),
      () => false,
    ),
    home: { library: from },
  };
}

/** The value of a constant of an elementary type, if it can be worked out now. */
export function constantValue(analysis: Analysis, variable: Variable): Expression | undefined {
  const { syntax, home } = variable;
  const make = (): Expression | undefined => {
    const { type } = variable;
    const generics = home.owner?.declaration.variables.filter(({ section }) => section === 'generic');
    const given = variable.section === 'generic' ? home.owner?.generics[generics!.indexOf(syntax!)] : undefined;
    if (given !== undefined) return constant(given, type);
    const { initial, home: where } = initialOf(analysis, variable);
    if (!initial || isAggregate(type) || isAddress(type)) return undefined;
    const value = analysis.value(initial, staticScope(analysis, where), type);
    if (isFaulty(value)) return FAULT;
    const result = value.kind === 'constant' ? widened(value, type) : undefined;
    return result?.kind === 'constant' ? { ...result, type } : undefined;
  };
  return analysis.once('constant', variable, () => lazily(make, () => circular(analysis, syntax!.name, FAULT)))();
}

/** A variable as code sees it. `holder` is the instance or structure, if it is a member of another than this one. */
export function useVariable(variable: Variable, span: Syntax.Span, scope: Scope, holder?: Expression): Expression {
  const { storage, home } = variable;
  if (storage === 'static') {
    home.list?.declaration.reportFaults?.(scope.analysis.complain);
    const value = variable.constant ? constantValue(scope.analysis, variable) : undefined;
    if (value)
      return value.kind === 'constant'
        ? { kind: 'constant', type: value.type, value: value.value, variable, span }
        : value;
    scope.analysis.use(variable);
  } else if (!holder && scope.isStatic && !scope.measuring) {
    return refuse(scope, ST.notConstant, { text: variable.name }, span);
  } else if (storage === 'member') {
    // Reading the size lays the members out.
    if (!scope.measuring) void home.owner!.size;
    return followed(field(holder ?? self(scope, scope.owner!), variable, span));
  } else if (variable.section === 'temp' && !home.routine && scope.routine?.declaration?.kind === 'method') {
    return refuse(scope, ST.hiddenVariable, { name: variable.name, type: home.owner!.name }, span);
  } else if (storage === 'local') scope.locals.add(variable);
  return followed(read(variable, span));
}

export function enumerator(type: Type | undefined, key: string, span: Syntax.Span): Expression | undefined {
  const inner = type?.kind === 'array' ? type.element : type;
  const member = inner?.kind === 'enum' ? inner.members.get(key) : undefined;
  return member && { kind: 'constant', type: inner!, value: member.value, span };
}

/** A member of an enumeration that is declared with one of these variables, as in `state : (Idle, Busy)`. */
export function inlineEnumerator(variables: Variables, name: Syntax.Name, scope: Scope): Expression | undefined {
  const holders = scope.analysis.once(
    'enumerators',
    variables,
    () =>
      new Map(
        [...variables.values()].flatMap((variable) =>
          enumeratorsOf(variable.syntax ?? {}).map(({ name: { key } }) => [key, variable]),
        ),
      ),
  );
  return enumerator(holders.get(name.key)?.type, name.key, name);
}

/** The method, action or property of this name. A block may have a method that is named like a property of its base. */
export function routineMember(type: Composite, key: string, bound: Bound, called: boolean): Meaning | undefined {
  const routine = findRoutine(type, key);
  const [get, set] = routine && called ? [] : [findRoutine(type, `GET ${key}`), findRoutine(type, `SET ${key}`)];
  return (get ?? set) ? { kind: 'property', get, set, ...bound } : routine && { kind: 'routine', routine, ...bound };
}

/** What is called is an instance or a routine, so `len := LEN(text)` and a function that calls itself both work. */
function suits(variable: Variable | undefined, called: boolean): variable is Variable {
  if (!variable || !called) return variable !== undefined;
  const { type, home } = variable;
  return (
    variable !== home.routine?.result &&
    ['block', 'faulty'].includes((type.kind === 'reference' ? type.target : type).kind)
  );
}

function local(name: Syntax.Name, scope: Scope, called: boolean): Meaning | undefined {
  const { routine, owner, list } = scope;
  const own = routine?.variables.get(name.key) ?? list?.variables.get(name.key);
  const member = suits(own, called) ? own : findVariable(owner, name.key);
  if (suits(member, called)) return useVariable(member, name, scope);
  const virtual = owner?.kind === 'block' ? owner : undefined;
  const found =
    owner && !scope.isStatic
      ? routineMember(owner, name.key, { instance: self(scope, owner), virtual }, called)
      : undefined;
  if (found) return found;
  for (const { variables } of [...(routine ? [routine] : []), ...(owner?.ancestors ?? [])]) {
    const value = inlineEnumerator(variables, name, scope);
    if (value) return value;
  }
  return undefined;
}

/** The list or enumeration whose member a bare name is. Two are a fault. */
function onlyHolder(
  holders: readonly Syntax.Declaration[] | undefined,
  name: Syntax.Name,
  library: Library,
  scope: Scope,
): Syntax.Declaration | undefined {
  const [first, second] = holders?.filter(({ attributes }) => !attributes.has('qualified_only')) ?? [];
  if (second && second !== first && !library.ours)
    scope.analysis.complain(ST.ambiguous, { name: name.text, first: first.name.text, second: second.name.text }, name);
  return first;
}

/** A name that a library itself declares, but for the members of its enumerations. */
function declaredIn(library: Library, name: Syntax.Name, scope: Scope, called: boolean): Meaning | undefined {
  const { analysis } = scope;
  const { globals, named, lists } = contentsOf(library);
  const holder = onlyHolder(globals.get(name.key), name, library, scope);
  if (holder) {
    const { variables } = declareList(analysis, holder, library);
    const variable = variables.get(name.key);
    if (!variable) return inlineEnumerator(variables, name, scope);
    if (suits(variable, called)) return useVariable(variable, name, scope);
  }
  const declaration = named.get(name.key);
  if (!declaration)
    return lists.has(name.key) && !called
      ? { kind: 'lists', lists: findLists(analysis, library, name.key) }
      : undefined;
  warnIfNotModelled(analysis, { declaration, library }, scope.library, name);
  if (declaration.kind === 'function')
    return { kind: 'routine', routine: functionOf(analysis, { declaration, library }) };
  const type = typeOf(analysis, { declaration, library });
  return type.kind === 'program' ? { ...self(scope, type), span: name } : { kind: 'typeName', named: type };
}

function enumeratorIn(library: Library, name: Syntax.Name, scope: Scope): Meaning | undefined {
  const declaration = onlyHolder(contentsOf(library).enumerators.get(name.key), name, library, scope);
  return declaration && enumerator(typeOf(scope.analysis, { declaration, library }), name.key, name);
}

export function globalName(
  from: Library,
  name: Syntax.Name,
  scope: Scope,
  called: boolean,
  expected?: Type,
): Meaning | undefined {
  const unqualified = expected?.kind === 'enum' && !expected.attributes.has('qualified_only') ? expected : undefined;
  const found = searchLibraries(from, (library) => {
    const declared = declaredIn(library, name, scope, called);
    if (called || (declared && isExpression(declared))) return declared;
    return enumerator(unqualified, name.key, name) ?? declared ?? enumeratorIn(library, name, scope);
  });
  const library = found ? undefined : findNamespace(from, name.key);
  return found ?? (library && { kind: 'namespace', library });
}

/** Undefined if the name means nothing here. `called` says that a bracket follows it. */
export function findName(
  node: Syntax.ExpressionOf<'name'>,
  scope: Scope,
  called: boolean,
  expected?: Type,
): Meaning | undefined {
  const { name } = node;
  const near = node.global ? undefined : (enumerator(scope.enumeration, name.key, name) ?? local(name, scope, called));
  if (near) return near;
  const elementary = called ? undefined : ELEMENTARY.get(name.key);
  return elementary
    ? { kind: 'typeName', named: elementary }
    : globalName(scope.library, name, scope, called, expected);
}
