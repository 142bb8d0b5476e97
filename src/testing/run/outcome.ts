import type { Remark } from '../../trace/text/timeline.js';
import type { Evidence } from '../rules/evidence.js';
import type { Violation } from '../rules/violation.js';
import type { Tally } from './tally.js';

/** `horizon`: the run was still getting on, and enough of it has been seen. */
export type Ending = 'finished' | 'error' | 'stalled' | 'timeout' | 'horizon' | 'violation';

/** How a run has gone. */
export interface Outcome {
  readonly ending: Ending;
  readonly violation: Violation | undefined;
  /** Why the run proves nothing, if it does not. */
  readonly setAside: string | undefined;
  /** What the logic threw. */
  readonly thrown: unknown;
  /** The longest wait that did end, in ms. */
  readonly longestWait: number;
  /** The keys that the operator has pressed, and the inputs that were changed. */
  readonly keys: readonly Remark[];
  /** The indices of the trial's disturbances, in the order in which they first began. */
  readonly order: readonly number[];
  readonly tally: Tally;
  readonly evidence: Evidence;
}
