import { config, Subject } from './rx.js';

/**
 * RxJS reports an exception in a subscriber later, from a timer, which would let a failed assertion pass. It has one
 * way to throw it at once: with this flag set, the outermost `Subject.next` rethrows. So PLC code runs inside one.
 */
const trampoline = new Subject<() => void>();
trampoline.subscribe((work) => work());

/** Runs `work` so that an exception in it, or in any subscriber that it reaches, comes out of this call. */
export function guarded(work: () => void): void {
  const before = config.useDeprecatedSynchronousErrorHandling;
  config.useDeprecatedSynchronousErrorHandling = true;
  try {
    trampoline.next(work);
  } finally {
    config.useDeprecatedSynchronousErrorHandling = before;
  }
}
