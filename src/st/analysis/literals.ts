// The type of a literal.
import { ST } from '../../messages/st.js';
import { textOf, type Literal, type Span } from '../syntax/tree.js';
import { BOOL, ELEMENTARY, LREAL, stringOf } from './elementary.js';
import { convert } from './fold.js';
import type { TimeType } from './model.js';
import { refuse, type Scope } from './scope.js';
import { fits, fitsEitherSign, smallestFor, wrap } from './type-rules.js';
import type { Expression } from './typed.js';

export function literal(given: Literal, span: Span, scope: Scope): Expression {
  const outOfRange = (type: string): Expression => refuse(scope, ST.outOfRange, { value: textOf(span), type }, span);
  if (given.sort === 'bool') return { kind: 'constant', type: BOOL, value: given.value, span };
  if (given.sort === 'string')
    return { kind: 'constant', type: stringOf(given.value.length, given.wide), value: given.value, span };
  if (given.sort === 'time') {
    const type = ELEMENTARY.get(given.type) as TimeType;
    const count = given.nanoseconds / type.unit;
    return fits(count < 0n ? -count : count, type)
      ? { kind: 'constant', type, value: wrap(count, type), span }
      : outOfRange(type.name);
  }
  const { value } = given;
  const own = typeof value === 'bigint' ? smallestFor([value]) : Number.isFinite(value) ? LREAL : undefined;
  const type = given.type === undefined ? own : ELEMENTARY.get(given.type);
  if (!type) return outOfRange(given.type ?? (given.sort === 'real' ? 'LREAL' : '64 bits'));
  if (given.type === undefined) return { kind: 'constant', type, value, untyped: true, span };
  // `INT#16#FFFF` gives the bits, and so may be above the range.
  const holds = /#.*#/.test(textOf(span)) ? fitsEitherSign : fits;
  const suits =
    type.kind === 'integer'
      ? typeof value === 'bigint' && holds(value, type)
      : type.kind === 'real' || type.kind === 'bool';
  return suits ? convert({ kind: 'constant', type: own ?? LREAL, value, span }, type) : outOfRange(type.name);
}
