// The pins, methods and properties of a stub.
import type { Routine, Variable } from '../analysis/model.js';
import { textOf } from '../syntax/tree.js';
import type { Declarations } from './declarations.js';
import { guessType, zeroLiteral } from './guess-type.js';
import { withInterfaces, overrideIn } from './hierarchy.js';
import { hasMembers, hasParts, isRoutine, kindOf } from './shapes.js';
import type { StubComposite, StubRoutine, StubVariable } from './stub.js';
import { type Facts, merge, type Named } from './unknown.js';

/** The type of a variable with this name, in a stub with that name. */
export type TypeOf = (facts: Facts, name: string, owner: string) => string;

export class Members {
  /** By the facts of a member: a declared routine that overrides it. */
  readonly #overrides = new Map<Facts, Routine>();

  constructor(
    { types }: Pick<Declarations, 'types'>,
    private readonly typeOf: TypeOf,
  ) {
    for (const { value } of types.values()) {
      for (const [key, member] of value.facts.members) {
        const routine = [...value.facts.heirs].map((heir) => overrideIn(heir, key)).find(Boolean);
        if (routine?.selector === key) this.#overrides.set(member.value.facts, routine);
      }
    }
  }

  of(facts: Facts, owner: string, kind: StubComposite['kind']): Pick<StubComposite, 'variables' | 'routines'> {
    const variables: StubVariable[] = [];
    const routines: StubRoutine[] = [];
    const inherited = new Set([...withInterfaces({ facts })].slice(1).flatMap(({ members }) => [...members.keys()]));
    for (const member of pinsOf(facts)) {
      if (kind !== 'struct' && isRoutine(member.value.facts)) routines.push(this.routine('method', member));
      else if (kind === 'interface' || inherited.has(member.name.key)) routines.push(this.#property(member, owner));
      else variables.push(this.#pin(member, facts.calls, owner));
    }
    return { variables: kind === 'struct' ? variables : inputsFirst(variables), routines };
  }

  routine(kind: 'function' | 'method', { name: { text: name }, value: { facts } }: Named): StubRoutine {
    const override = this.#overrides.get(facts);
    // An override has the same pins. Only an FB_init can have further inputs, behind those of its base.
    if (override && override.selector !== 'FB_INIT') {
      const variables = [...override.inputs, ...override.outputs].map((pin) => ({
        name: pin.name,
        section: pin.section as StubVariable['section'],
        type: declaredType(pin),
      }));
      return { kind, name, type: override.result && declaredType(override.result), variables };
    }
    const variables = pinsOf(facts).map((pin, position) => {
      const guessed = this.#pin(pin, facts.calls, name);
      const isUnnamed = facts.positional.has(pin.name.key);
      const variable = isUnnamed ? { ...guessed, name: override?.inputs[position]?.name ?? guessed.name } : guessed;
      // An input that a call leaves out needs an initial value.
      const isOptional = variable.section === 'input' && pin.passed < facts.calls && variable.type !== 'ANY';
      return isOptional && !hasParts(pin.value.facts)
        ? { ...variable, initial: zeroLiteral(pin.value.facts) }
        : variable;
    });
    const type = facts.result && this.typeOf(facts.result.facts, name.replace(/^F_/i, ''), '');
    return { kind, name, type, variables: inputsFirst(variables) };
  }

  #property({ name, value, read, written }: Named, owner: string): StubRoutine {
    const type = this.typeOf(value.facts, name.text, owner);
    return { kind: 'property', name: name.text, type, variables: [], accessors: { get: read, set: written } };
  }

  /** @param calls How often the block or routine that has this pin is called. */
  #pin(pin: Named, calls: number, owner: string): StubVariable {
    const { name, value, passed, written, read, received, takesAnything } = pin;
    const { facts } = value;
    const isInput = !received && (passed > 0 || written || facts.calls > 0);
    const isOnlyPassed = isInput && !written && !read;
    const isMixed = takesAnything || (facts.types.length === 0 && !hasParts(facts) && !guessType(facts).suits);
    if (isOnlyPassed && isMixed) return { name: name.text, section: 'input', type: 'ANY' };
    // An instance such as an AXIS_REF is passed by its address.
    const isInstance = facts.types.length > 0 && hasMembers(facts) && kindOf(facts) === 'block';
    const section = isOnlyPassed && passed >= calls && isInstance ? 'inOut' : isInput ? 'input' : 'output';
    return { name: name.text, section, type: this.typeOf(facts, name.text, owner) };
  }
}

/** Its members. An argument without a name is for the input at that position, if calls have named so many. */
function pinsOf({ members, positional }: Facts): Named[] {
  const inputs = [...members.values()].filter(({ passed }) => passed > 0);
  const unnamed = [...positional].flatMap(([position, pin]) => {
    if (Number(position) >= inputs.length) return pin;
    merge(inputs[Number(position)], pin);
    return [];
  });
  return [...new Set([...inputs, ...unnamed, ...members.values()])];
}

function inputsFirst(variables: readonly StubVariable[]): StubVariable[] {
  return variables.toSorted((a, b) => Number(a.section === 'output') - Number(b.section === 'output'));
}

/** As it is written. */
function declaredType({ syntax }: Variable): string {
  return textOf(syntax!.type).replace(/\s+/g, ' ');
}
