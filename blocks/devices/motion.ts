import { checkKeys, checkPlc } from '../arguments.js';
import type { Plc } from '../plc.js';
import { Tags } from '../tags.js';
import { since, toMs, type Time } from '../time.js';

/** Checks the arguments that every device takes, and gives it its tags. */
export function deviceTags(type: string, plc: Plc, name: string, options: object, known: readonly string[]): Tags {
  checkPlc(plc, type);
  checkKeys(options, known, `An option of ${type}`);
  return new Tags(plc, name);
}

/** One kind of movement of a device, and how far the present one has got. */
export class Motion {
  readonly #nominal: number;
  #duration = 0;
  #left = 0;
  #at = 0;

  constructor(
    private readonly plc: Plc,
    private readonly name: string,
    time: Time,
  ) {
    this.#nominal = toMs(time, `The time of ${name}`);
  }

  /** The part of a full movement that is still to go, from 1 to 0. */
  get rest(): number {
    return this.#left > 0 ? this.#left / this.#duration : 0;
  }

  /** Begins a movement, or the given part of one. */
  start(part = 1): void {
    const { plc } = this;
    this.#duration = plc.deviceDelay?.(this.name, this.#nominal) ?? this.#nominal;
    this.#left = part * this.#duration;
    this.#at = plc.time;
  }

  /** Moves on unless blocked, and says whether the movement is complete. */
  advance(blocked: boolean): boolean {
    if (!blocked) this.#left -= since(this.#at, this.plc);
    this.#at = this.plc.time;
    return this.#left <= 0;
  }
}

/** A part that travels between two ends, and turns round wherever it is. */
export class Stroke {
  #outward = false;

  constructor(
    private readonly out: Motion,
    private readonly back: Motion,
  ) {}

  /** Says whether it has reached the end that it is sent to. */
  drive(outward: boolean, blocked: boolean): boolean {
    const next = outward ? this.out : this.back;
    if (outward !== this.#outward) {
      const other = outward ? this.back : this.out;
      other.advance(blocked);
      next.start(1 - other.rest);
      this.#outward = outward;
    }
    return next.advance(blocked);
  }
}
