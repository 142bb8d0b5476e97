// What a block owes to its bases and interfaces.
import { ST } from '../../messages/st.js';
import { BODY, type Composite, type Routine, type Type } from './model.js';
import type { Analysis } from './scope.js';
import { findRoutine, findVariable, isAggregate, isComposite, sameType } from './type-rules.js';

/** Whether a routine has code. If not, complains that `type` lacks it. */
export function checkImplemented(
  analysis: Analysis,
  type: Composite,
  wanted: Routine,
  found: Routine | undefined,
): found is Routine {
  const isThere = found !== undefined && found.owner!.kind !== 'interface' && !found.modifiers.includes('ABSTRACT');
  if (!isThere && !type.lacksBase)
    analysis.complain(ST.notImplemented, { type: type.name, name: wanted.name }, type.declaration.name);
  return isThere;
}

/** Whether a routine can be called in place of another. If not, complains. */
export function checkPins(analysis: Analysis, own: Routine, other: Routine): boolean {
  const types = ({ inputs, outputs, result }: Routine): Type[] =>
    [...inputs, ...outputs, ...(result ? [result] : [])].map(({ type }) => type);
  const [ours, theirs] = [types(own), types(other)];
  // Strings of other lengths and addresses of other types are passed in the same way.
  const suits = (a: Type, b: Type): boolean =>
    sameType(a, b) || (a.kind === b.kind && !isAggregate(a) && (a.kind === 'string' || isComposite(a)));
  const areAlike =
    own.inputs.length === other.inputs.length &&
    own.resultsSize === other.resultsSize &&
    ours.length === theirs.length &&
    ours.every((type, i) => suits(type, theirs[i]));
  if (!areAlike) analysis.complain(ST.otherPins, { name: own.name, other: other.name }, own.declaration!.name);
  return areAlike;
}

/** For a block that has an instance. The pins of a library's methods are left alone, as they may need what we lack. */
export function checkInheritance(analysis: Analysis, type: Composite): void {
  for (const ancestor of type.ancestors.slice(1)) {
    for (const wanted of ancestor.routines.values()) {
      const { selector, modifiers } = wanted;
      if (selector === BODY || selector === 'FB_INIT' || modifiers.includes('OPTIONAL')) continue;
      const found = findRoutine(type, selector);
      const isOwed = ancestor.kind === 'interface' || modifiers.includes('ABSTRACT');
      if ((isOwed && !checkImplemented(analysis, type, wanted, found)) || !found || found === wanted) continue;
      if (modifiers.includes('FINAL') && !isOwed)
        analysis.complain(ST.isFinal, { name: wanted.name }, found.declaration!.name);
      else if (found.library === analysis.application && !modifiers.includes('PRIVATE'))
        checkPins(analysis, found, wanted);
    }
  }
}

/** For a type whose base has just been found. */
export function checkBase(analysis: Analysis, { declaration, variables }: Composite, base: Composite): void {
  const [first, second] = declaration.bases;
  if (second) analysis.complain(ST.oneBase, { name: declaration.name.text }, second);
  if (base.declaration.modifiers.includes('FINAL')) analysis.complain(ST.isFinal, { name: base.name }, first);
  for (const [key, { name, storage, syntax }] of variables) {
    const other = storage === 'member' ? findVariable(base, key) : undefined;
    if (other?.storage === 'member')
      analysis.complain(ST.declaredTwice, { name, where: other.home.owner!.name }, syntax!.name);
  }
}
