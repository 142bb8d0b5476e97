// What the operator does takes many cycles. It is written as generators, which run side by side.
import type { Clock } from '../../../blocks/plc.js';

/** A wait until the time `end`, in ms, or until the condition is true. */
interface Wait {
  readonly end: number;
  readonly condition: (() => boolean) | undefined;
}

const NEXT_CYCLE: Wait = { end: 0, condition: undefined };

/** A plain `yield` waits for the next cycle. The procedure is told whether the condition has ended its wait. */
export type Procedure<Result = void> = Generator<Wait | void, Result, boolean>;

/** The procedures that are under way. */
export class Procedures {
  readonly #running: { readonly procedure: Procedure; wait: Wait }[] = [];

  constructor(private readonly clock: Clock) {}

  start(procedure: Procedure): void {
    this.#running.push({ procedure, wait: NEXT_CYCLE });
  }

  /** Once per cycle. They take their turns in the order in which they were started. */
  advance(): void {
    const running = this.#running;
    for (let i = 0; i < running.length; i++) {
      const one = running[i];
      const met = one.wait.condition?.() ?? false;
      if (!met && this.clock.time < one.wait.end) continue;
      const { done, value } = one.procedure.next(met);
      if (done) running.splice(i--, 1);
      else one.wait = value ?? NEXT_CYCLE;
    }
  }

  *wait(ms: number): Procedure {
    if (ms > 0) yield { end: this.clock.time + ms, condition: undefined };
  }

  /** Says whether the condition has come true within `limit` ms. It is first tested in the next cycle. */
  *until(condition: () => boolean, limit: number): Procedure<boolean> {
    return limit > 0 && (yield { end: this.clock.time + limit, condition });
  }
}
