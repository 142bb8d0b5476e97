import type { Simulation } from '../../sim/simulation.js';
import { Panel } from './panel.js';
import { Procedures, type Procedure } from './procedures.js';
import { emptyTally } from './tally.js';

/** The operator's station in one run: the keys, and what is going on there. */
export class Station {
  readonly tally = emptyTally();
  readonly panel: Panel;
  readonly procedures: Procedures;
  /** The controls that are in use, such as `hold 0` or `reset`: one disturbance of a kind at a time. */
  readonly inUse = new Set<string>();
  /** When a control was last in use, in ms. */
  activeAt = 0;
  /** A program has been started again. */
  restarted = false;

  constructor(readonly sim: Simulation) {
    this.panel = new Panel(sim);
    this.procedures = new Procedures(sim);
  }

  get busy(): boolean {
    return this.inUse.size > 0;
  }

  /** Keeps a control for the length of a procedure. */
  *using(control: string, procedure: Procedure<unknown>): Procedure {
    this.inUse.add(control);
    yield* procedure;
    this.inUse.delete(control);
  }
}
