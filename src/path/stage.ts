// The links of the preparation chain. Each takes blocks, may hold some back, and pushes its results to the next.
import type { Diagnostic, Report } from '../messages/message.js';
import type { Origin } from '../nc/block.js';
import { type Draft, draftOf } from './draft.js';

/** The most blocks without motion that a stage looks past for the next move. It keeps memory bounded. */
export const MAX_BLOCKS_BETWEEN = 200;

/** Takes the output of a stage. */
export interface Sink {
  push(draft: Draft): void;
  /** The decoder waits for something that may depend on the held blocks: give up all that can be given up. */
  release(): void;
  /**
   * The stream has run dry: keep only what an active function needs.
   * @param newestHeld An earlier stage holds the newest move.
   */
  starve(newestHeld: boolean): void;
}

/** The block that ends a job after an error. */
export function abortAt(origin: Origin): Draft {
  return draftOf({ origin, functions: [], move: undefined, command: { kind: 'abort' } });
}

/** A stage that works on geometry. After an error it passes on what came before, and then nothing more. */
export abstract class Stage implements Sink {
  private failed = false;

  constructor(
    protected readonly next: Sink,
    protected readonly report: Report,
  ) {}

  push(draft: Draft): void {
    if (!this.failed) this.take(draft);
  }

  release(): void {
    this.letGo();
    this.next.release();
  }

  starve(newestHeld: boolean): void {
    this.next.starve(newestHeld || this.holdsMove);
  }

  protected abstract take(draft: Draft): void;

  protected get holdsMove(): boolean {
    return false;
  }

  /** Passes on the held blocks as if no move followed. */
  protected letGo(): void {}

  protected fail(diagnostic: Diagnostic, origin: Origin): void {
    this.failed = true;
    this.report(diagnostic);
    this.letGo();
    this.next.push(abortAt(origin));
  }
}
