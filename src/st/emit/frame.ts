// What the steps that write JavaScript share. No name, string or comment of the user gets into that code other than as
// a JSON string: routines and variables are numbered.
//
// Names in the generated code:
//   m, B  the memory, as a DataView and as bytes    M  its checked functions    R  the processor    F  pure functions
//   S  the top of the stack    W  the watchdog's steps left    C  the calls by depth    H, T  the probes, and this scan
//   c  the site of the call    d  its depth    s  the instance    o  room for outputs    f  the frame on the stack
//   r1 a routine    v1 a local variable    t, x  scratch, read right after it is set
import type { Composite, Routine, Variable } from '../analysis/model.js';
import type { Expression, Statement } from '../analysis/typed.js';
import type { Span } from '../syntax/tree.js';

export type Range = readonly [low: number, high: number];

/** The code of the whole program. */
export interface Unit {
  /** The name of a routine, which is then written too. */
  routine(routine: Routine): string;
  /** The name of the function that makes a virtual call. With `verified`, the instance is known to be one. */
  dispatcher(type: Composite, routine: Routine, verified: boolean): string;
  /** What the head of an instance holds. */
  classId(type: Composite): number;
  /** The name of a function that tells whether an address holds an instance that derives from `type`. */
  classTest(type: Composite): string;
  /** The name under which the code gets an object. */
  object(value: unknown): string;
  /** The number of a statement, if statements are to be recorded. */
  probe(statement: Statement): number | undefined;
}

/** The code of one routine. */
export interface Frame {
  readonly unit: Unit;
  /** The counters of the FOR loops around, as far as nothing else changes them. */
  readonly counters: Map<Variable, { readonly name: string; readonly range: Range }>;
  /** Set once a loop has been written. */
  hasLoops: boolean;
  /** Code for a number that tells the place and the depth of the call, as faults need them. */
  site(span: Span | undefined): string;
  /** The name of a local variable, or its offset in the frame if it is in memory. */
  local(variable: Variable): string | number;
  /** A name that is not yet in use in this routine. */
  fresh(letter: string): string;
  /** A boolean, a string, a number, a bigint for 64 bits, or the address of an aggregate. */
  value(e: Expression): string;
  statements(list: readonly Statement[]): string;
}

/** The variable that a place is, if it is one of this instance or of a program, or a plain one. */
export function variableOf(place: Expression): Variable | undefined {
  if (place.kind === 'variable') return place.variable;
  const isOwn = place.kind === 'field' && (place.base.kind === 'this' || place.base.type.kind === 'program');
  return isOwn ? place.variable : undefined;
}
