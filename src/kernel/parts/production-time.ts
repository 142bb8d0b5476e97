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

/** Counts the cycles of a channel's programs. */
export class Stopwatch {
  /** mm travelled in feed moves. */
  feedLength = 0;
  #total = 0;
  #feed = 0;
  #rapid = 0;
  #dwell = 0;
  readonly #waiting = new Map<string, number>();

  count({ moved, fed }: { moved: 'feed' | 'rapid' | undefined; fed: number }, waiting?: Reason): void {
    this.feedLength += fed;
    this.#total++;
    if (moved === 'feed') this.#feed++;
    else if (moved === 'rapid') this.#rapid++;
    else if (waiting === REASONS.dwell) this.#dwell++;
    else if (waiting) this.#waiting.set(waiting.cause, (this.#waiting.get(waiting.cause) ?? 0) + 1);
  }

  read(cycleMicroseconds: number): ProductionTime {
    const ms = (cycles: number): number => (cycles * cycleMicroseconds) / 1000;
    const waited = [...this.#waiting.values()].reduce((sum, cycles) => sum + cycles, 0);
    return {
      total: ms(this.#total),
      feed: ms(this.#feed),
      rapid: ms(this.#rapid),
      dwell: ms(this.#dwell),
      waiting: Object.fromEntries([...this.#waiting].map(([cause, cycles]) => [cause, ms(cycles)])),
      other: ms(this.#total - this.#feed - this.#rapid - this.#dwell - waited),
    };
  }
}
