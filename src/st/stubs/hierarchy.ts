// Settles how the unknown types are related, once all their uses are known.
import type { Composite, Routine } from '../analysis/model.js';
import { findRoutine } from '../analysis/type-rules.js';
import type { Declarations } from './declarations.js';
import { isInterface } from './shapes.js';
import { type Facts, merge, type Unknown } from './unknown.js';

/**
 * Where a value of one type is stored in another, the first implements the second if that is an interface. Otherwise
 * both become one type. Afterwards `supertypes` holds only interfaces, and a block has the members of all of its own.
 */
export function settleHierarchy(declarations: Declarations): void {
  const types = [...declarations.types.values()].map(({ value }) => value);
  for (const type of types) {
    for (const heir of type.facts.heirs) {
      const ancestors = declarations.ancestorsOf(heir);
      const isDeclared = ancestors.some(({ facts }) => facts === type.facts);
      // What an heir lacks has to come from its missing base.
      if (!isDeclared || [...type.facts.members.keys()].some((key) => !overrideIn(heir, key)))
        (declarations.holderOf(heir) ?? (isDeclared ? undefined : ancestors[0]))?.facts.supertypes.push(type);
    }
  }
  const pairs = types.flatMap((type) => type.facts.supertypes.splice(0).map((parent) => [type, parent]));
  for (const [type, parent] of pairs) if (!isInterface(parent.facts)) parent.join(type);
  for (const [type, parent] of pairs) {
    if (withInterfaces(parent).has(type.facts)) parent.join(type);
    else type.facts.supertypes.push(parent);
  }
  for (const type of types) {
    for (const ancestor of withInterfaces(type)) {
      for (const heir of type.facts.heirs) ancestor.heirs.add(heir);
      if (ancestor === type.facts || isInterface(type.facts)) continue;
      for (const member of ancestor.members.values()) merge(type.facts.members.add(member.name), member);
    }
  }
  for (const { facts } of types) for (const heir of facts.heirs) matchProperties(facts, heir, declarations);
}

/** A member has the type of the property that overrides it. */
function matchProperties({ members }: Facts, heir: Composite, declarations: Declarations): void {
  for (const [key, { value }] of members) {
    const accessor = overrideIn(heir, key);
    const variable = accessor?.selector === key ? undefined : (accessor?.result ?? accessor?.inputs.at(-1));
    const term = variable && declarations.termOf(variable);
    if (term?.kind === 'unknown') term.join(value);
    else if (term?.kind === 'known') value.facts.exactly = term.value.type;
  }
}

/** A type, and all interfaces that it implements or extends. */
export function withInterfaces({ facts }: Pick<Unknown, 'facts'>): Set<Facts> {
  const found = new Set([facts]);
  // A Set's iterator also visits what is added on the way.
  for (const { supertypes } of found) for (const parent of supertypes) found.add(parent.facts);
  return found;
}

/** The method of this name in a declared type, or an accessor of the property. */
export function overrideIn(heir: Composite, key: string): Routine | undefined {
  return [key, `GET ${key}`, `SET ${key}`].map((selector) => findRoutine(heir, selector)).find(Boolean);
}
