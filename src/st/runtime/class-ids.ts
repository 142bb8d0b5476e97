// An instance of a block begins with a number for its type. Calls find its methods by that number.
import type { TypedProgram } from '../analysis/analyse.js';
import type { Composite } from '../analysis/model.js';

/** Large, so that neither zeros nor small numbers pass for an instance. */
const FIRST_CLASS = 0x2f00_0000;

export function classIdsOf({ classes }: TypedProgram): ReadonlyMap<Composite, number> {
  return new Map([...classes.keys()].map((type, i) => [type, FIRST_CLASS + i]));
}
