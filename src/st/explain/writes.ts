// The writes that a dry scan has found, and which of them reach a variable.
import { isAggregate } from '../analysis/type-rules.js';
import type { ConstantValue, Expression } from '../analysis/typed.js';
import type { Span } from '../syntax/tree.js';
import type { Evaluated } from './evaluate.js';
import { valueOf, type Contents, type Location } from './shadow-memory.js';

/** A condition that would have to be `wanted`; without that, it would have to change. */
export interface Obstacle {
  readonly condition: Evaluated;
  readonly wanted?: ConstantValue;
  readonly span: Span | undefined;
}

/** A call or an assignment, in one of the places and iterations in which the scan comes by it. */
export interface Visit {
  readonly span: Span | undefined;
  /** Outermost first. Empty if it runs. */
  readonly obstacles: readonly Obstacle[];
}

export interface Write extends Visit {
  readonly at: Location;
  readonly value: Evaluated;
  readonly contents: Contents;
  /** The innermost condition that has led to it, as what would keep it from running. */
  readonly choice: Obstacle | undefined;
}

/** Whether a write changes any bit of a location. */
export function touches({ at: written }: Write, at: Location): boolean {
  const overlaps = written.address < at.address + at.type.size && at.address < written.address + written.type.size;
  return overlaps && (written.bit ?? at.bit) === (at.bit ?? written.bit);
}

/** The writes that give a location its whole value: its own, and those of the structure or the word that it is in. */
export function writesTo(writes: readonly Write[], at: Location): Write[] {
  return writes
    .filter((write) => touches(write, at))
    .flatMap((write) => {
      const { address, bit, type } = write.at;
      if (address === at.address && bit === at.bit && !isAggregate(type)) return write;
      const isAround = bit === undefined && address <= at.address && at.address + at.type.size <= address + type.size;
      return isAround ? { ...write, at, value: partOf(write, at) } : [];
    });
}

/** Of `a := b`, a member of `a` gets that member of `b`. Of `a := b + 1`, a bit of `a` depends on all of the sum. */
function partOf({ at: whole, value: source, contents }: Write, at: Location): Evaluated {
  const { type } = at;
  const offset = at.address - whole.address;
  const value = valueOf(contents(offset, type.size), at);
  const { kind, span } = source.expression;
  if (kind === 'constant' && value !== undefined) return { expression: { kind, type, value, span }, value, parts: [] };
  const expression: Expression = { kind: 'convert', type, operand: source.expression, span };
  return source.at?.type.size === whole.type.size
    ? { expression, value, parts: [], at: { ...at, address: source.at.address + offset } }
    : { expression, value, parts: [source] };
}
