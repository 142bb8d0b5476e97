import { type Draft, flushes, moves } from './draft.js';
import type { PreparedBlock } from './prepared.js';
import { appendBlocks } from './segments.js';
import { MAX_BLOCKS_BETWEEN, type Sink } from './stage.js';

/** The end of the chain. Holds the newest move, and what follows it, until another move or a flush arrives. */
export class HoldBack implements Sink {
  private held: Draft[] = [];

  constructor(private readonly out: PreparedBlock[]) {}

  push(draft: Draft): void {
    if (moves(draft)) this.release();
    this.held.push(draft);
    if (!moves(this.held[0]) || flushes(draft.command) || this.held.length > MAX_BLOCKS_BETWEEN) this.release();
  }

  release(): void {
    for (const draft of this.held) appendBlocks(draft, this.out);
    this.held = [];
  }

  starve(newestHeld: boolean): void {
    if (newestHeld) this.release();
  }
}
