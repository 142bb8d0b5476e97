// The code that starts and ends the life of a variable. Memory begins as zeros, and an instance then goes through:
//
//   mark         its head, and those of the instances in it
//   initialise   the declared values and the instances in it, base first; FB_init, base first; its own `:= (...)`
//   finish       the methods with `call_after_init`
//   exit         FB_exit, derived first; then the instances in it
//
// Each composite type has one routine for each phase that it needs, and an array is a loop, so the code stays small.
import { ST } from '../../messages/st.js';
import type * as Syntax from '../syntax/tree.js';
import { inputsFor, matchArguments, pinsOfRoutine } from './arguments.js';
import { stored } from './binding.js';
import { invoke } from './calls.js';
import { BOOL, stringOf, VOID } from './elementary.js';
import { convert } from './fold.js';
import { givenValues, overElements } from './initial-values.js';
import type { ArrayType, Composite, Routine, Type, Variable } from './model.js';
import { self } from './names.js';
import { staticScope, type Analysis, type Phase, type Scope, type Start } from './scope.js';
import { findRoutine, isAggregate, isComposite, lineageOf } from './type-rules.js';
import {
  addressOf,
  assign,
  constant,
  field,
  perform,
  stringConstant,
  type Expression,
  type Statement,
} from './typed.js';

type ArgumentLists = NonNullable<Start['initArguments']>;

export function hasNoInit({ attributes }: Start): boolean {
  return ['noinit', 'no_init', 'no-init'].some((name) => attributes?.has(name));
}

/** The value that a variable of this type starts with if nothing else is said, where that is not zero. */
function impliedValue(type: Type): bigint | undefined {
  if (type.kind === 'integer')
    return type.subrange && (type.subrange[0] > 0n || type.subrange[1] < 0n) ? type.subrange[0] : undefined;
  const values = type.kind === 'enum' ? [...type.members.values()].map(({ value }) => value) : [];
  return values.includes(0n) ? undefined : values[0];
}

/** The routines of this name that a type and its bases declare, base first. */
export function ownRoutines(type: Composite, selector: string): Routine[] {
  return lineageOf(type).flatMap(({ routines }) => routines.get(selector) ?? []);
}

function afterInitMethods(type: Composite): Routine[] {
  const marked = lineageOf(type).flatMap(({ routines }) =>
    [...routines.values()].filter(
      ({ declaration }) => declaration?.kind === 'method' && declaration.attributes.has('call_after_init'),
    ),
  );
  return [...new Set(marked.map(({ selector }) => findRoutine(type, selector)!))];
}

/** The members that have a life of their own. Those of a union share their bytes, so only a declared value counts. */
function livingFields(type: Composite): Variable[] {
  return type.fields.filter(({ syntax }) => type.kind !== 'union' || syntax!.initial);
}

/** A string that tells an instance its own path, or the prefix of its library. */
function isReflected({ syntax, type }: Variable): boolean {
  return (
    type.kind === 'string' && (syntax!.attributes.has('instance-path') || syntax!.attributes.has('init_namespace'))
  );
}

function reflection({ syntax, home }: Variable, instance: Expression, { application }: Analysis): Expression {
  if (syntax!.attributes.has('instance-path')) {
    const operands = [addressOf(instance), stringConstant(instance.type.name)];
    return { kind: 'service', type: stringOf(Infinity, false), service: 'instancePath', operands };
  }
  const { title, namespace } = home.library.source;
  const reference = application.source.references?.find((each) => each.title.toLowerCase() === title.toLowerCase());
  return stringConstant(home.library === application ? '' : (reference?.namespace ?? namespace));
}

function needs(type: Type, phase: Phase, analysis: Analysis): boolean {
  if (phase === 'initialise' && (type.initial || impliedValue(type) !== undefined)) return true;
  if (type.kind === 'array') return needs(type.element, phase, analysis);
  if (!isComposite(type) || type.kind === 'interface') return false;
  const known = analysis.once('phases', type, () => new Map<Phase, boolean>());
  if (known.has(phase)) return known.get(phase)!;
  // A type that contains itself has been complained of, and must not lead in a circle here.
  known.set(phase, false);
  const own = {
    mark: () => type.kind === 'block',
    initialise: () =>
      type.routines.has('FB_INIT') ||
      type.fields.some((each) => each.syntax!.initial || each.syntax!.initArguments.length > 0 || isReflected(each)),
    finish: () => afterInitMethods(type).length > 0,
    exit: () => type.routines.has('FB_EXIT'),
  }[phase]();
  const inner = [...(type.base ? [type.base] : []), ...livingFields(type).map((variable) => variable.type)];
  return known.set(phase, own || inner.some((each) => needs(each, phase, analysis))).get(phase)!;
}

function call(routine: Routine, instance: Expression, inputs: readonly Expression[], scope: Scope): Statement {
  return perform(invoke(routine, { instance }, inputs, routine.declaration?.name, scope).call);
}

/** Only here can the arguments of FB_init be written. An input or a result gets its value from elsewhere. */
function isDeclaredInstance(place: Expression): boolean {
  const variable = place.kind === 'variable' || place.kind === 'field' ? place.variable : undefined;
  return (
    variable?.syntax !== undefined &&
    variable !== variable.home.routine?.result &&
    !['input', 'output'].includes(variable.section)
  );
}

/** A call with the two standard inputs of FB_init, or the one of FB_exit, as a download gives them. */
function lifeCall(
  routine: Routine,
  instance: Expression,
  standard: readonly boolean[],
  given: readonly Syntax.Argument[],
  scope: Scope,
): Statement {
  const pins = { ...pinsOfRoutine(routine), inputs: routine.inputs.slice(standard.length) };
  const rest = inputsFor(
    pins,
    matchArguments(given, pins, scope),
    instance.span ?? routine.declaration!.name,
    scope,
    !isDeclaredInstance(instance),
  );
  const first = routine.inputs
    .slice(0, standard.length)
    .map((pin, i) => stored(constant(standard[i], BOOL), pin.type, pin.syntax!.name, scope));
  return call(routine, instance, [...first, ...rest], scope);
}

/** Code that takes a place through one phase. */
export function pass(phase: Phase, place: Expression, start: Start, scope: Scope): Statement[] {
  if (phase === 'initialise') return hasNoInit(start) ? [] : initialise(place, start, scope);
  const { type } = place;
  const { analysis } = scope;
  if (!needs(type, phase, analysis) || (phase === 'exit' && start.attributes?.has('no-exit'))) return [];
  if (type.kind === 'array')
    return overElements(place, type, 0, type.count, scope, (element) => pass(phase, element, {}, scope));
  if (phase === 'mark' && type.kind === 'block') analysis.instantiate(type, place.span);
  return [call(analysis.phase(type as Composite, phase), place, [], scope)];
}

export function construct(place: Expression, start: Start, scope: Scope): Statement[] {
  return (['mark', 'initialise', 'finish'] as const).flatMap((phase) => pass(phase, place, start, scope));
}

function initialise(place: Expression, { initArguments = [], initial }: Start, scope: Scope): Statement[] {
  const { type } = place;
  const defaults = initial && !isAggregate(type) ? [] : defaultValues(place, initArguments, scope);
  return initial ? [...defaults, ...givenValues(place, initial, scope)] : defaults;
}

function instancesIn(type: Type): number {
  return type.kind === 'array' ? Math.max(1, type.count * instancesIn(type.element)) : 1;
}

/** One list of arguments serves every element. Several are handed out in order. */
function elementDefaults(array: Expression, type: ArrayType, lists: ArgumentLists, scope: Scope): Statement[] {
  const start = (from: number, count: number, given: ArgumentLists): Statement[] =>
    count > 0 ? overElements(array, type, from, count, scope, (element) => defaultValues(element, given, scope)) : [];
  if (lists.length <= 1) return start(0, type.count, lists);
  const each = instancesIn(type.element);
  const listed = Math.min(type.count, Math.ceil(lists.length / each));
  const first = Array.from({ length: listed }, (_, i) => start(i, 1, lists.slice(i * each, (i + 1) * each)));
  return [...first.flat(), ...start(listed, type.count - listed, [])];
}

function defaultValues(place: Expression, initArguments: ArgumentLists, scope: Scope): Statement[] {
  const { type } = place;
  const { analysis } = scope;
  const implied = impliedValue(type);
  let own: Statement[] = implied === undefined ? [] : [perform(assign(place, constant(implied, type)))];
  if (type.kind === 'array') own = elementDefaults(place, type, initArguments, scope);
  else if (isComposite(type) && needs(type, 'initialise', analysis)) {
    own = [
      call(analysis.phase(type, 'initialise'), place, [], scope),
      ...fbInitCalls(place, type, initArguments[0] ?? [], scope),
    ];
  }
  const [first] = initArguments.flat();
  const hasInit =
    type.kind === 'array' ||
    type.kind === 'faulty' ||
    (isComposite(type) && (type.lacksBase || findRoutine(type, 'FB_INIT')));
  if (first && !hasInit) analysis.complain(ST.noFbInit, { type: type.name }, first);
  return type.initial
    ? [...own, ...givenValues(place, type.initial.value, staticScope(analysis, type.initial.home, scope.locals))]
    : own;
}

/** The FB_init of a base gets those arguments for which it has an input. */
function fbInitCalls(place: Expression, type: Composite, given: readonly Syntax.Argument[], scope: Scope): Statement[] {
  const routines = ownRoutines(type, 'FB_INIT');
  const STANDARD = [true, false];
  const extra = routines.at(-1)?.inputs.slice(STANDARD.length) ?? [];
  const named = given.map((argument, i) => ({ ...argument, name: argument.name ?? extra[i]?.syntax!.name }));
  return routines.map((routine) => {
    const own =
      routine === routines.at(-1) ? given : named.filter(({ name }) => name && routine.variables.has(name.key));
    return lifeCall(routine, place, STANDARD, own, scope);
  });
}

/** The body of the routine that takes an instance of `type` through a phase. */
export function phaseCode(type: Composite, phase: Phase, scope: Scope): Statement[] {
  if (type.kind === 'interface') return [];
  const instance = self(scope, type);
  const overFields = (owner: Composite): Statement[] =>
    livingFields(owner).flatMap((variable) => {
      const { syntax, home } = variable;
      const place = field(instance, variable, syntax!.name);
      return phase === 'initialise' && isReflected(variable)
        ? [perform(assign(place, convert(reflection(variable, instance, scope.analysis), variable.type)))]
        : pass(phase, place, syntax!, { ...scope, ...home });
    });
  const fields = lineageOf(type).flatMap(overFields);
  switch (phase) {
    case 'mark':
      return type.kind === 'block'
        ? [perform({ kind: 'mark', type: VOID, instance: addressOf(instance), as: type }), ...fields]
        : fields;
    case 'initialise':
      return fields;
    case 'finish':
      return [...fields, ...afterInitMethods(type).map((routine) => lifeCall(routine, instance, [], [], scope))];
    case 'exit':
      return [
        ...ownRoutines(type, 'FB_EXIT')
          .toReversed()
          .map((routine) => lifeCall(routine, instance, [false], [], scope)),
        ...fields,
      ];
  }
}
