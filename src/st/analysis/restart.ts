// A call of FB_init in code. It gives all variables their initial values again, and then runs each FB_init, base first.
import type * as Syntax from '../syntax/tree.js';
import { defaultOf, inputsFor, matchArguments, pinsOfRoutine } from './arguments.js';
import { invoke } from './calls.js';
import { hasNoInit, ownRoutines, pass } from './lifecycle.js';
import type { Composite } from './model.js';
import { asPlace, pinned } from './places.js';
import { temporary, type Scope } from './scope.js';
import { isAggregate, lineageOf, sameType } from './type-rules.js';
import { assign, clear, field, run, sequence, zeroOf, type Expression } from './typed.js';

export function restart(given: Expression, call: Syntax.ExpressionOf<'call'>, scope: Scope): Expression {
  const type = given.type as Composite;
  const [before, instance] = pinned(asPlace(given, scope), scope);
  const routines = ownRoutines(type, 'FB_INIT');
  const last = routines.at(-1);
  // The arguments are kept aside, as they may read the variables that are about to be cleared.
  const values = last
    ? inputsFor(last, matchArguments(call.inputs, pinsOfRoutine(last), scope), call, scope)
    : call.inputs.flatMap(({ value }) => (value ? [scope.analysis.value(value, scope)] : []));
  const kept = values.map((value, i) => temporary(scope, last?.inputs[i].type ?? value.type));
  const cleared = lineageOf(type)
    .flatMap(({ fields }) => fields.filter(({ syntax }) => !hasNoInit(syntax!)))
    .map((variable) => field(instance, variable))
    .flatMap((place) =>
      isAggregate(place.type) ? [clear(place), run(pass('mark', place, {}, scope))] : assign(place, zeroOf(place.type)),
    );
  // The inputs of a base are the first inputs of the block that extends it.
  const calls = [scope.analysis.phase(type, 'initialise'), ...routines].map((routine) => {
    const inputs = routine.inputs.map((pin, i) =>
      kept[i] && sameType(kept[i].type, pin.type) ? kept[i] : defaultOf(pin, scope),
    );
    return invoke(routine, { instance }, inputs, call, scope).call;
  });
  return sequence([...before, ...values.map((value, i) => assign(kept[i], value)), ...cleared, ...calls], call);
}
