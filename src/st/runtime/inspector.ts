// What `why()`, `check` and traces ask about a compiled project. src/st/explain answers. It comes with the program, as
// the simulation must not load the compiler.
import type { Place } from '../../messages/message.js';
import type { RunningPlc } from './running-plc.js';
import type { Located } from './variables.js';

export type Elementary = boolean | number | string;

/** Something waits for a variable to have a value; without one, for it to change. */
export interface StNeed {
  /** A path, or the name of a member of the HLI. Undefined for a local variable and on the heap. */
  readonly name: string | undefined;
  readonly address: number;
  readonly value: Elementary | undefined;
  readonly wanted: Elementary | undefined;
  /** It is certain that no statement writes it, as things stand. */
  readonly unwritten: boolean;
  /** Why it does not get the value. Empty if that is not known. */
  steps(): StStep[];
}

/** One link of an explanation, and what it needs in turn. */
export interface StStep<Need = StNeed> {
  readonly text: string;
  readonly hint?: string;
  /** The paths of the variables that it speaks of. */
  readonly signals: readonly string[];
  readonly place?: Place;
  readonly needs: readonly Need[];
}

/** Makes the need for what lies at an address. Without a type, it has the one that the code writes there. */
export type NeedAt = (
  place: Pick<Located, 'address' | 'bit'> & Partial<Pick<Located, 'type'>>,
  wanted: Elementary | undefined,
) => StNeed;

/** Statements in a row. */
export interface Lines extends Place {
  readonly lastLine: number;
  /** Such as `FB_Door.Open`. */
  readonly routine: string;
}

export interface Inspector {
  /** Whether any statement assigns the variable, or takes its address. */
  isAssigned(variable: Located): boolean;
  /** Looks at the PLC as it is now. `memberAt` names the members of the HLI. */
  explain(plc: RunningPlc, memberAt: (address: number) => string | undefined): NeedAt;
  /** `runs` says, for each of the program's `statements`, in how many runs it ran. */
  neverRan(runs: ArrayLike<number>): Lines[];
  lcov(runs: ArrayLike<number>): string;
  /** The paths of the variables for a trace: the plain ones of programs and global lists, or `all` that are the user's. */
  traced(all: boolean): string[];
}
