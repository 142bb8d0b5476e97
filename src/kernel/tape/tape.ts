import type { Origin, Source } from '../../nc/block.js';
import type { Dynamics, Leg } from '../../path/limits/dynamics.js';
import type { PreparedBlock } from '../../path/stages/prepared.js';
import { legOf, NOTHING, Sequencer, Step, type Action } from './steps.js';

/** How far the look-ahead reaches, in NC blocks with motion and in all. The pieces of a block count as one. */
const MOVES_AHEAD = 200;
const BLOCKS_AHEAD = 800;
/** What one block takes of `fb_storage_size`; the manual's rule of thumb is 1 to 5 kB. */
const BYTES_PER_BLOCK = 2048;
/** A smaller `fb_storage_size`, other than 0, is raised to this. */
export const MIN_STORAGE_BYTES = 4 * BYTES_PER_BLOCK;
const ALWAYS_STOP = new Set<Action['kind']>(['end', 'abort', 'sync', 'independent', 'edgeBandingEnd']);

/**
 * The steps around the interpolator, as a doubly linked list: the look-ahead before it, and the backward storage
 * behind it. Both are bounded, so an endless program runs in constant memory.
 */
export class Tape {
  /** The last block has been taken. */
  complete = false;
  #oldest: Step;
  #newest: Step;
  #lastLeg: Leg | undefined;
  /** The newest move is not the last piece of its block. */
  #withinMove = false;
  readonly #sequencer: Sequencer;
  readonly #storedBlocks: number;

  constructor(
    private readonly source: Source<PreparedBlock>,
    private readonly dynamics: Dynamics,
    origin: Origin,
    storageBytes: number,
    private readonly onAppend: (step: Step) => void,
  ) {
    this.#oldest = this.#newest = new Step(origin, { kind: 'start' });
    this.#sequencer = new Sequencer(dynamics, (step) => this.#append(step));
    this.#storedBlocks = storageBytes && Math.ceil(Math.max(storageBytes, MIN_STORAGE_BYTES) / BYTES_PER_BLOCK);
  }

  /** Whoever keeps a step keeps all later ones alive, so nothing may hold one for long. */
  get oldest(): Step {
    return this.#oldest;
  }

  isFull(at: Step): boolean {
    const { moves, block } = this.#newest;
    return this.complete || moves - at.moves >= MOVES_AHEAD || block - at.block >= BLOCKS_AHEAD;
  }

  /** Tops up the look-ahead and trims the storage. Says whether a step was added. */
  fill(at: Step): boolean {
    const before = this.#newest;
    while (!this.isFull(at)) {
      const block = this.source.next();
      if (!block) break;
      this.#sequencer.add(block);
      this.complete = block.command?.kind === 'end' || block.command?.kind === 'abort';
    }
    while (at.block - this.#oldest.block > this.#storedBlocks) this.forgetBefore(this.#oldest.next!);
    return this.#newest !== before;
  }

  forgetBefore(step: Step): void {
    step.previous = undefined;
    this.#oldest = step;
  }

  /** Ends a block at path length `s` of this step. Nothing beyond the block moves yet: the decoder waits for it. */
  truncate(step: Step, s: number): void {
    const { leg, segment } = step;
    step.leg = undefined;
    if (leg && segment && s > 1e-6) {
      const { startSpeed, startZone } = leg;
      step.leg = Object.assign(legOf(segment, this.dynamics, leg.curve.slice(0, s)), {
        startSpeed,
        startZone: Math.min(startZone, s),
      });
      step.leg.seal();
    }
    for (let later = step.next; later; later = later.next) {
      later.leg = undefined;
      later.distance = step.distance + (step.leg?.length ?? 0);
    }
    this.#lastLeg = undefined;
  }

  #append(step: Step): void {
    const last = this.#newest;
    step.previous = last;
    last.next = this.#newest = step;
    step.distance = last.distance + (last.leg?.length ?? 0);
    step.moves = last.moves + (last.segment?.blockEnd ? 1 : 0);
    step.block = last.block + (step.origin === last.origin || this.#withinMove ? 0 : 1);
    step.index = last.index + 1;
    if (step.leg) {
      this.#lastLeg?.join(step.leg, this.dynamics.cycleTime);
      this.#lastLeg = step.leg;
      this.#withinMove = !step.segment!.blockEnd;
    }
    if (ALWAYS_STOP.has(step.action.kind)) this.#lastLeg?.seal();
    if (step.action !== NOTHING) this.onAppend(step);
  }
}
