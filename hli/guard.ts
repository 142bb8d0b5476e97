// RxJS reports an exception in a subscriber later, from a timer, which would let a failed assertion pass. It has one
// way to throw it at once: with a flag of its config set, the outermost error context rethrows. PLC code runs in one.
import { captureError, config, errorContext } from './rx.js';

/** Handed over here rather than in a closure, which every cycle would have to allocate. */
let next: (() => void) | undefined;

function runNext(): void {
  const work = next!;
  next = undefined;
  try {
    work();
  } catch (error) {
    captureError(error);
  }
}

/** Runs `work` so that an exception in it, or in any subscriber that it reaches, comes out of the outermost such call. */
export function guarded(work: () => void): void {
  const before = config.useDeprecatedSynchronousErrorHandling;
  config.useDeprecatedSynchronousErrorHandling = true;
  next = work;
  try {
    errorContext(runNext);
  } finally {
    config.useDeprecatedSynchronousErrorHandling = before;
  }
}
