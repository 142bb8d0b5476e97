// Which of the variables in an expression keep it from having a value, and which writes come nearest to giving one.
import type { ConstantValue } from '../analysis/typed.js';
import type { Evaluated } from './evaluate.js';
import type { Location } from './shadow-memory.js';
import type { Obstacle, Write } from './writes.js';

/** What lies at a location would have to be `wanted`; without that, it would have to change. */
export interface Wish {
  readonly at: Location;
  readonly value: ConstantValue | undefined;
  readonly wanted?: ConstantValue;
  /** The expression that has read it, if one has. */
  readonly read?: Evaluated;
}

/** The variables that an expression has read, and the results of its calls. */
export function readsIn(evaluated: Evaluated): Evaluated[] {
  return [...(evaluated.at ? [evaluated] : []), ...evaluated.parts.flatMap(readsIn)];
}

export function wishesFor(read: Evaluated, wanted: ConstantValue | undefined): Wish[] {
  const { expression, value, parts, at } = read;
  if (value === wanted) return [];
  if (at) return [{ at, value, wanted, read }];
  const operator = 'operator' in expression ? expression.operator : '';
  if (typeof wanted === 'boolean') {
    if (operator === 'NOT') return wishesFor(parts[0], !wanted);
    if (/^(AND|OR)/.test(operator)) return parts.flatMap((part) => wishesFor(part, wanted));
    const [fixed, other] = parts[0]?.expression.kind === 'constant' ? parts : [...parts].reverse();
    if ((operator === '=' || operator === '<>') && fixed.expression.kind === 'constant') {
      if ((operator === '=') === wanted) return wishesFor(other, fixed.value);
      if (typeof fixed.value === 'boolean') return wishesFor(other, !fixed.value);
    }
  }
  const isKept = expression.kind === 'convert' && typeof parts[0].value === typeof wanted;
  return parts.flatMap((part) => wishesFor(part, isKept ? wanted : undefined));
}

/** What stands between a write and the wanted value: the conditions that bar it, and then the value that it has. */
export function obstaclesOf({ obstacles, value, span }: Write, wanted: ConstantValue | undefined): Obstacle[] {
  return wanted === undefined || value.value === wanted
    ? [...obstacles]
    : [...obstacles, { condition: value, wanted, span }];
}

/** The writes that could grant a wish, those with the fewest obstacles first. */
export function nearest(writes: readonly Write[], { wanted, value: now }: Wish): Write[] {
  const grants = ({ value }: Write): boolean =>
    wanted === undefined ? value.value !== now : value.value === wanted || value.expression.kind !== 'constant';
  return writes.filter(grants).sort((a, b) => obstaclesOf(a, wanted).length - obstaclesOf(b, wanted).length);
}
