// The arguments of a call: which pin each belongs to, and what a pin gets that has none.
import { ST } from '../../messages/st.js';
import type { Argument, Span } from '../syntax/tree.js';
import { passed, stored } from './binding.js';
import type { Routine, Type, Variable } from './model.js';
import { refuse, staticScope, temporary, type Scope, type Start } from './scope.js';
import { isAggregate } from './type-rules.js';
import { assign, clear, operandsOf, run, sequence, zeroOf, type Expression } from './typed.js';
import { suggestion } from './unknown-names.js';

export interface Pins {
  readonly name: string;
  readonly inputs: readonly Variable[];
  find(key: string): Variable | undefined;
  names(): string[];
}

export function pinsOfRoutine({ name, inputs, outputs, variables }: Routine): Pins {
  return {
    name,
    inputs,
    find: (key) => variables.get(key),
    names: () => [...inputs, ...outputs].map((pin) => pin.name),
  };
}

/** The arguments by their pin, in the order in which they are written. Faulty ones are left out. */
export function matchArguments(given: readonly Argument[], pins: Pins, scope: Scope): Map<Variable, Argument> {
  const { analysis } = scope;
  const matched = new Map<Variable, Argument>();
  let position = 0;
  given.forEach((argument) => {
    const { name, output } = argument;
    const pin = name ? pins.find(name.key) : pins.inputs[position];
    if (!output) position++;
    if (!pin && !name)
      return analysis.complain(ST.tooManyInputs, { name: pins.name, count: pins.inputs.length }, argument);
    if (!pin || !['input', 'inOut', 'output'].includes(pin.section)) {
      const advice =
        suggestion(analysis, name!, pins.names) ?? `It has ${pins.names().slice(0, 20).join(', ') || 'none'}.`;
      return analysis.complain(ST.unknownPin, { pin: name!.text, name: pins.name, advice }, name!);
    }
    if (output !== (pin.section === 'output'))
      return analysis.complain(ST.wrongArrow, { pin: pin.name, sign: output ? ':=' : '=>' }, argument);
    if (matched.get(pin)?.value) analysis.complain(ST.pinTwice, { pin: pin.name }, argument);
    matched.set(pin, argument);
  });
  return matched;
}

export function argumentFor(pin: Variable, { value }: Argument, scope: Scope): Expression {
  const { type } = pin;
  return passed(
    scope.analysis.value(value!, scope, type.kind === 'reference' ? type.target : type),
    pin,
    value!,
    scope,
  );
}

/** What an input holds if the call leaves it out. */
export function defaultOf(pin: Variable, scope: Scope): Expression {
  const { type, syntax, home } = pin;
  const declared = staticScope(scope.analysis, home, scope.locals);
  if (isAggregate(type)) return constructed(type, syntax ?? {}, declared);
  const initial = syntax?.initial;
  return initial ? stored(scope.analysis.value(initial, declared, type), type, initial, declared) : zeroOf(type);
}

/** A temporary structure, array or instance with its initial values. */
export function constructed(type: Type, start: Start, scope: Scope): Expression {
  const value = temporary(scope, type);
  const statements = scope.analysis.construct(value, start, scope);
  return sequence([clear(value), run(statements), value]);
}

/** The values of a routine's inputs. With `lenient`, one without an initial value may be left out too. */
export function inputsFor(
  routine: Pick<Routine, 'name' | 'inputs'>,
  matched: Map<Variable, Argument>,
  span: Span,
  scope: Scope,
  lenient = false,
): Expression[] {
  const values = routine.inputs.map((pin) => {
    const argument = matched.get(pin);
    if (argument?.value) return argumentFor(pin, argument, scope);
    if (pin.section === 'inOut' || !(argument || lenient || pin.syntax?.initial))
      return refuse(scope, ST.missingInput, { pin: pin.name, name: routine.name }, span);
    return defaultOf(pin, scope);
  });
  const written = [...matched.keys()].map((pin) => routine.inputs.indexOf(pin)).filter((position) => position >= 0);
  return inWrittenOrder(values, written, scope);
}

function hasEffect(e: Expression): boolean {
  return e.kind === 'call' || e.kind === 'assign' || operandsOf(e).some(hasEffect);
}

/** Arguments are evaluated as they are written. Where that matters and is not the order of the pins, they are kept aside. */
function inWrittenOrder(values: Expression[], written: readonly number[], scope: Scope): Expression[] {
  if (written.every((position, i) => i === 0 || position > written[i - 1]) || !values.some(hasEffect)) return values;
  const inputs = [...values];
  const steps = written.map((position) =>
    assign((inputs[position] = temporary(scope, values[position].type)), values[position]),
  );
  return inputs.with(0, sequence([...steps, inputs[0]]));
}
