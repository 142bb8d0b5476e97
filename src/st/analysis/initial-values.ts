// What stands behind `:=` in a declaration, as assignments.
import { ST } from '../../messages/st.js';
import type * as Syntax from '../syntax/tree.js';
import { textOf } from '../syntax/tree.js';
import { stored } from './binding.js';
import { setProperty } from './calls.js';
import { arrayOf, DINT } from './elementary.js';
import type { ArrayType, Composite } from './model.js';
import { routineMember } from './names.js';
import { nth } from './places.js';
import { temporary, type Scope } from './scope.js';
import { findVariable, isComposite } from './type-rules.js';
import { assign, dint, field, perform, type Expression, type Statement } from './typed.js';
import { wholeConstant } from './types.js';
import { membersOf, unknownMember } from './unknown-names.js';

/** A loop over some elements of an array, counted from 0 with the last index fastest. */
export function overElements(
  array: Expression,
  type: ArrayType,
  from: number,
  count: number,
  scope: Scope,
  make: (element: Expression) => Statement[],
): Statement[] {
  if (count === 1) return make(nth(array, dint(from), type.element));
  const counter = temporary(scope, DINT);
  const body = make(nth(array, counter, type.element));
  return body.length > 0
    ? [{ kind: 'for', counter, from: dint(from), to: dint(from + count - 1), step: dint(1), body }]
    : [];
}

export function givenValues(place: Expression, node: Syntax.Expression, scope: Scope): Statement[] {
  const { type } = place;
  if (type.kind === 'faulty') return [];
  if (node.kind === 'array' && type.kind === 'array') return elementValues(place, type, node, scope);
  if (node.kind === 'structure' && isComposite(type) && type.kind !== 'interface')
    return node.members.flatMap((each) => memberValue(place, type, each.name, each.value, scope));
  const value = scope.analysis.value(node, scope, type);
  return [perform(assign(place, stored(value, type, node, scope), node))];
}

function memberValue(
  place: Expression,
  type: Composite,
  name: Syntax.Name,
  node: Syntax.Expression,
  scope: Scope,
): Statement[] {
  const variable = findVariable(type, name.key);
  if (variable?.storage === 'member') return givenValues(field(place, variable, name), node, scope);
  const property = routineMember(type, name.key, { instance: place }, false);
  const pin = property?.kind === 'property' ? property.set?.inputs[0] : undefined;
  if (property?.kind !== 'property' || !pin) {
    if (!type.lacksBase) unknownMember(scope.analysis, name, type.name, () => membersOf(type));
    return [];
  }
  return [perform(setProperty(property, scope.analysis.value(node, scope, pin.type), name, node, scope))];
}

function elementValues(
  array: Expression,
  type: ArrayType,
  node: Syntax.ExpressionOf<'array'>,
  scope: Scope,
): Statement[] {
  let next = 0;
  const code = node.items.flatMap((given) => {
    const { count: countNode, value } = asRepetition(given, scope);
    const count = countNode ? Math.max(0, Number(wholeConstant(countNode, scope) ?? 0)) : 1;
    const from = next;
    // `[[1, 2], [3, 4]]` gives the rows of an array with two dimensions.
    if (value?.kind === 'array' && type.element.kind !== 'array' && type.bounds.length > 1) {
      const row = arrayOf(type.element, type.bounds.slice(1));
      next += row.count;
      return next > type.count ? [] : elementValues(nth(array, dint(from), type.element), row, value, scope);
    }
    next += count;
    return value && next <= type.count
      ? overElements(array, type, from, count, scope, (element) => givenValues(element, value, scope))
      : [];
  });
  if (next > type.count)
    scope.analysis.complain(ST.tooManyValues, { given: next, type: textOf(node), count: type.count }, node);
  return code;
}

/** `COUNT(0)` and `COUNT(x := 0)` in the list of an array were read as calls. */
function asRepetition(item: Syntax.ArrayItem, scope: Scope): Syntax.ArrayItem {
  const { value: call } = item;
  if (item.count || call?.kind !== 'call' || !scope.analysis.isConstant(call.callee, scope)) return item;
  const { callee: count, inputs } = call;
  const members = inputs.flatMap(({ name, value }) => (name && value ? [{ name, value }] : []));
  if (members.length > 0 && members.length === inputs.length)
    return { count, value: { ...call, kind: 'structure', members } };
  return inputs.length <= 1 ? { count, value: inputs[0]?.value } : item;
}
