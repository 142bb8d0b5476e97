// Calls of the body or of an action of a block, whose pins are members of the instance.
import { ST } from '../../messages/st.js';
import type { Argument, Span } from '../syntax/tree.js';
import { argumentFor, defaultOf, matchArguments, type Pins } from './arguments.js';
import { invoke, type ReceiverOf } from './calls.js';
import { BOOL } from './elementary.js';
import type { Composite, Routine, Variable } from './model.js';
import { followed, type Bound } from './names.js';
import { asPlace, pinned } from './places.js';
import type { Scope } from './scope.js';
import { findVariable, lineageOf } from './type-rules.js';
import { assign, constant, FAULT, field, isFaulty, read, sequence, type Expression } from './typed.js';

export function pinsOfBlock(type: Composite, scope: Scope): Pins & { readonly all: readonly Variable[] } {
  return scope.analysis.once('pins', type, () => {
    const all = lineageOf(type).flatMap(({ variables }) => [...variables.values()]);
    const inputs = all.filter(({ section }) => section === 'input' || section === 'inOut');
    const names = (): string[] =>
      [...inputs, ...all.filter(({ section }) => section === 'output')].map((pin) => pin.name);
    return { name: type.name, all, inputs, find: (key: string) => findVariable(type, key), names };
  });
}

function useStatic(variable: Variable, scope: Scope): Expression {
  scope.analysis.use(variable);
  return read(variable);
}

/** A call of the body or of an action: sets the inputs in the instance, calls, and hands on the outputs. */
export function callBlock(
  routine: Routine,
  bound: Bound,
  given: readonly Argument[],
  span: Span,
  scope: Scope,
  receiverOf: ReceiverOf,
): Expression {
  const type = bound.instance!.type as Composite;
  if (type.lacksBase) return FAULT;
  const pins = pinsOfBlock(type, scope);
  const matched = matchArguments(given, pins, scope);
  // An action, and a body that is called through THIS^ or SUPER^, do not need all pins.
  const isFullCall = routine.declaration?.kind !== 'action' && bound.instance!.kind !== 'this';
  if (isFullCall && type.declaration.attributes.has('no_explicit_call'))
    scope.analysis.complain(ST.forbidden, { name: type.name, attribute: 'no_explicit_call' }, span);
  const [before, instance] = pinned(asPlace(bound.instance!, scope), scope);
  const placeOf = (pin: Variable, at?: Span): Expression =>
    pin.storage === 'static' ? useStatic(pin, scope) : field(instance, pin, at);
  const after: Expression[] = [];
  for (const [pin, argument] of matched) {
    if (!argument.value) continue;
    if (argument.output) after.push(receiverOf(argument)(followed(placeOf(pin, argument))));
    else before.push(assign(placeOf(pin, argument), argumentFor(pin, argument, scope)));
  }
  for (const variable of isFullCall ? pins.all : []) {
    const { attributes } = variable.syntax!;
    const watched = attributes.size > 0 ? pins.find(attributes.get('is_connected')?.toUpperCase() ?? '') : undefined;
    if (watched) before.push(assign(placeOf(variable), constant(matched.get(watched)?.value !== undefined, BOOL)));
    if (matched.has(variable)) continue;
    if (attributes.has('initialize_on_call')) before.push(assign(placeOf(variable), defaultOf(variable, scope)));
    if (variable.section === 'inOut' && matched.size === given.length)
      scope.analysis.complain(ST.missingInput, { pin: variable.name, name: type.name }, span);
  }
  const steps = [...before, invoke(routine, { ...bound, instance }, [], span, scope).call, ...after];
  return isFaulty(...steps) ? FAULT : sequence(steps, span);
}
