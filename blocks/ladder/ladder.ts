import type { IecValue } from '../../hli/index.js';
import { Signal, USE } from '../../hli/signal.js';
import { refuse } from '../arguments.js';
import { scanning } from '../iec/call-watch.js';
import { monitorOf, type LadderRecord, type Monitor } from '../monitor.js';
import type { Operand, Target } from '../operand.js';
import type { Clock } from '../plc.js';
import { allParts, conduct, targetOf, wire, type Part } from './circuit.js';
import type { Rung } from './elements.js';
import { ladderText } from './text.js';
import type { ElementView, RungView } from './view.js';

/** A PLC program of rungs, made by `ladder`. */
export class Ladder {
  /** The rungs with the power flow of the last scan. */
  readonly rungs: readonly RungView[];
  /**
   * The parts of each rung.
   * @internal
   */
  readonly circuits: readonly (readonly Part[])[];
  /**
   * The index of the rung that is being run; -1 between scans.
   * @internal
   */
  running = -1;
  /**
   * Made by `wiring`, so its user does not think of it as rungs.
   * @internal
   */
  isWiring = false;
  readonly #record: LadderRecord;
  #wasCalled = false;
  #clock: Clock | undefined;
  readonly #coils = new Map<Target, string>();

  /** @internal */
  constructor(rungs: readonly Rung[]) {
    this.circuits = rungs.map((rung) => this.#wire(rung));
    this.rungs = rungs.map(({ title }, i) => ({ title, elements: this.circuits[i].map(({ view }) => view) }));
    const record = { ladder: this, scanned: false, powered: rungs.map(() => false) };
    this.#record = this.#markSignals()?.addLadder(record) ?? record;
  }

  /** Runs every rung once, top to bottom. `sim.task` does this, and passes the clock that timers in rungs need. */
  scan(clock?: Clock): void {
    this.#clock = clock;
    const { circuits } = this;
    const { powered } = this.#record;
    // One call while the logic is set up is not a task.
    this.#record.scanned ||= this.#wasCalled || scanning.calls !== undefined;
    this.#wasCalled = true;
    for (let i = 0; i < circuits.length; i++) {
      this.running = i;
      const passed = conduct(circuits[i], true);
      powered[i] ||= passed || feedsLastBlock(circuits[i]);
    }
    this.running = -1;
  }

  /** The ladder drawn as text. */
  toString(): string {
    return ladderText(this.rungs);
  }

  /**
   * The operands and constants behind an element of `rungs`, as `Part` has them.
   * @internal
   */
  operandsOf(view: ElementView): readonly (Operand | IecValue)[] {
    return allParts(this.circuits.flat()).find((part) => part.view === view)?.operands ?? [];
  }

  /** Notes which signals the rungs read and write. A ladder is made without the sim, and finds its monitor through them. */
  #markSignals(): Monitor | undefined {
    let any: Signal | undefined;
    for (const part of allParts(this.circuits.flat())) {
      for (const operand of part.operands) {
        if (!(operand instanceof Signal)) continue;
        operand.use |= operand === targetOf(part) ? USE.coil : USE.contact;
        any = operand;
      }
    }
    return any && monitorOf(any);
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
      noteDeadline: (time: number): void => this.#clock?.noteDeadline?.(time),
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

/** A rung that ends in a timer or a call has done its work once power gets there. */
function feedsLastBlock(parts: readonly Part[]): boolean {
  const { view, branches } = parts[parts.length - 1];
  return view.powerIn && (view.kind === 'block' || (branches?.some(feedsLastBlock) ?? false));
}

/** A ladder, for `sim.task`. Throws if two plain or negated coils write the same operand. */
export function ladder(...rungs: Rung[]): Ladder {
  return new Ladder(rungs);
}
