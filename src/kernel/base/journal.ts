import { Subject } from '../../../hli/rx.js';
import type { Diagnostic } from '../../messages/message.js';
import type { ContourPoint, EventDetail, Message, SimEvent } from './events.js';

/** How often one warning is logged between two program starts. */
const MAX_REPEATS = 10;
/** Beyond this the oldest half of the log is dropped. */
const MAX_MESSAGES = 20_000;

/** The machine's clock, message log and events. */
export class Journal {
  cycles = 0;
  /** ms. */
  time = 0;
  readonly messages: Message[] = [];
  readonly events$ = new Subject<SimEvent>();
  readonly contour$ = new Subject<ContourPoint>();
  readonly #points: ContourPoint[] = [];
  readonly #repeats = new Map<string, number>();
  readonly #pending: SimEvent[] = [];

  constructor(readonly cycleMicroseconds: number) {}

  tick(): void {
    const { cycleMicroseconds } = this;
    this.cycles++;
    // Whole ms stay small integers, which the engine need not box.
    if (cycleMicroseconds === 1000) this.time = this.cycles;
    else this.time = (this.cycles * cycleMicroseconds) / 1000;
  }

  /** The time of the previous cycle, after which the PLC wrote what the CNC reads now. */
  get previousTime(): number {
    return ((this.cycles - 1) * this.cycleMicroseconds) / 1000;
  }

  /** Undefined if it is one repeat too many. */
  log(diagnostic: Diagnostic, channel?: number): Message | undefined {
    if (diagnostic.severity === 'warning') {
      const key = [diagnostic.id, channel, diagnostic.file, diagnostic.line, diagnostic.text].join();
      const count = this.#repeats.get(key) ?? 0;
      if (count >= MAX_REPEATS) return undefined;
      this.#repeats.set(key, count + 1);
    }
    if (this.messages.length >= MAX_MESSAGES) {
      this.messages.splice(0, MAX_MESSAGES / 2);
      this.forgetRepeats();
    }
    const message = { ...diagnostic, time: this.time, ...(channel !== undefined && { channel }) };
    this.messages.push(message);
    return message;
  }

  forgetRepeats(): void {
    this.#repeats.clear();
  }

  enqueue(event: SimEvent): void {
    this.#pending.push(event);
  }

  plot(point: ContourPoint): void {
    if (this.contour$.observed) this.#points.push(point);
  }

  /** Hands out the cycle's events and contour points, once the image is complete. */
  flush(): void {
    if (this.#points.length > 0) for (const point of this.#points.splice(0)) this.contour$.next(point);
    while (this.#pending.length > 0) this.events$.next(this.#pending.shift()!);
  }
}

/** Where the parts of a channel send their messages and events. */
export interface Reporter {
  readonly journal: Journal;
  /** Logs a message and hands it to the PLC. */
  report(diagnostic: Diagnostic): void;
  /** Reports an error and stops the channel. */
  fail(diagnostic: Diagnostic): void;
  tell(detail: EventDetail, time?: number): void;
}
