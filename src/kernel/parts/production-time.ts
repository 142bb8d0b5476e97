import { getOrCreate } from '../../../hli/get-or-create.js';
import { REASONS, type Reason } from '../base/reasons.js';

/** Where the time of programs has gone, in ms. */
export interface ProductionTime {
  readonly total: number;
  readonly feed: number;
  readonly rapid: number;
  readonly dwell: number;
  /** At standstill, by cause: a function such as `M6`, or `feedhold`, `M00` and so on. */
  readonly waiting: Readonly<Record<string, number>>;
  /** Cycles in which neither applies: program start and end, independent axes alone, simulation. */
  readonly other: number;
}

const newCount = (): { cycles: number } => ({ cycles: 0 });

/** Counts the cycles of a channel's programs. */
export class Stopwatch {
  /** mm travelled in feed moves. */
  feedLength = 0;
  #total = 0;
  #feed = 0;
  #rapid = 0;
  #dwell = 0;
  readonly #waiting = new Map<string, { cycles: number }>();

  count({ moved, fed }: { moved: 'feed' | 'rapid' | undefined; fed: number }, waiting?: Reason): void {
    this.feedLength += fed;
    this.#total++;
    if (moved === 'feed') this.#feed++;
    else if (moved === 'rapid') this.#rapid++;
    else if (waiting === REASONS.dwell) this.#dwell++;
    else if (waiting) getOrCreate(this.#waiting, waiting.cause, newCount).cycles++;
  }

  read(cycleMicroseconds: number): ProductionTime {
    const ms = (cycles: number): number => (cycles * cycleMicroseconds) / 1000;
    const waited = [...this.#waiting.values()].reduce((sum, { cycles }) => sum + cycles, 0);
    return {
      total: ms(this.#total),
      feed: ms(this.#feed),
      rapid: ms(this.#rapid),
      dwell: ms(this.#dwell),
      waiting: Object.fromEntries([...this.#waiting].map(([cause, { cycles }]) => [cause, ms(cycles)])),
      other: ms(this.#total - this.#feed - this.#rapid - this.#dwell - waited),
    };
  }
}
