import { refuse } from '../arguments.js';
import type { Target } from '../operand.js';
import type { Clock } from '../plc.js';
import { conduct, wire, type Part } from './circuit.js';
import type { Rung } from './elements.js';
import { ladderText } from './text.js';
import type { RungView } from './view.js';

/** A PLC program of rungs, made by `ladder`. */
export class Ladder {
  /** The rungs with the power flow of the last scan. */
  readonly rungs: readonly RungView[];
  readonly #circuits: readonly (readonly Part[])[];
  #clock: Clock | undefined;
  readonly #coils = new Map<Target, string>();

  /** @internal */
  constructor(rungs: readonly Rung[]) {
    this.#circuits = rungs.map((rung) => this.#wire(rung));
    this.rungs = rungs.map(({ title }, i) => ({ title, elements: this.#circuits[i].map(({ view }) => view) }));
  }

  /** Runs every rung once, top to bottom. `sim.task` does this, and passes the clock that timers in rungs need. */
  scan(clock?: Clock): void {
    this.#clock = clock;
    for (let i = 0; i < this.#circuits.length; i++) conduct(this.#circuits[i], true);
  }

  /** The ladder drawn as text. */
  toString(): string {
    return ladderText(this.rungs);
  }

  #wire(rung: Rung): Part[] {
    if (typeof rung?.title !== 'string') refuse('An argument of ladder', 'a rung(title, ...elements)', rung);
    const claim = (target: Target): void => this.#claim(target, rung.title);
    const now = (): number =>
      this.#clock?.time ?? refuse(`For the timer in '${rung.title}', the argument of scan`, 'the sim', this.#clock);
    const clock = {
      get time(): number {
        return now();
      },
    };
    return wire({ kind: 'series', elements: rung.elements }, { clock, claim });
  }

  #claim(target: Target, title: string): void {
    const first = this.#coils.get(target);
    if (first !== undefined) {
      throw new Error(
        `Double coil: ${target.name} is written by the rungs '${first}' and '${title}', so only the last would count. ` +
          'Join the conditions with parallel(), or use set() and reset()',
      );
    }
    this.#coils.set(target, title);
  }
}

/** A ladder, for `sim.task`. Throws if two plain or negated coils write the same operand. */
export function ladder(...rungs: Rung[]): Ladder {
  return new Ladder(rungs);
}
