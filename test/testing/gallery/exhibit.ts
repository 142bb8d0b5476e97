import type { Scenario, Sim } from 'hlisim';
import { isSynchronised } from 'hlisim/hli';
import type { RuleName } from 'hlisim/testing';

/** A classic mistake. `build(true)` makes it; `build(false)` is the same PLC put right. */
export interface Exhibit {
  readonly name: string;
  /** The rules that it may be caught by. */
  readonly breaks: readonly RuleName[];
  build(faulty: boolean): Omit<Scenario, 'title'>;
}

export type Channel = Sim['hli']['gpCh'][number];
export type Unit = Channel['techno_unit_std_sync'][number];

export const slotsOf = (area: Pick<Channel, 'techno_unit_std_sync' | 'techno_unit_late_sync'>): Unit[] => [
  ...area.techno_unit_std_sync,
  ...area.techno_unit_late_sync,
];

export const needsAnswer = (unit: Unit): boolean => isSynchronised(unit.attribut_r.mh.synch_ctrl);

/** The sound core that most exhibits share: it fetches from some slots, and answers each job after its time. */
export class Server {
  readonly due = new Map<Unit, number>();

  constructor(
    private readonly sim: Sim,
    private readonly timeOf: (unit: Unit) => number = () => 40,
  ) {}

  fetch(units: readonly Unit[]): void {
    for (const unit of units) {
      if (!unit.please_rw) continue;
      unit.please_rw = false;
      if (needsAnswer(unit)) this.due.set(unit, this.sim.time + this.timeOf(unit));
    }
  }

  answer(units: Iterable<Unit> = this.due.keys()): void {
    for (const unit of units) {
      if (this.sim.time < (this.due.get(unit) ?? Infinity)) continue;
      unit.done_w = true;
      this.due.delete(unit);
    }
  }

  /** Runs the scan as a task, and forgets its jobs at a reset. */
  task(scan: () => void): void {
    taskWithReset(this.sim, () => this.due.clear(), scan);
  }

  poll(units: readonly Unit[]): void {
    this.task(() => {
      this.fetch(units);
      this.answer();
    });
  }
}

/** A task that tidies up in place of its scan while the CNC asks for a reset. */
export function taskWithReset(sim: Sim, tidy: () => void, scan: () => void, channel = 0): void {
  const reset = sim.hli.gpCh[channel].bahn_lc_control.plc_reset;
  reset.enable_w = true;
  sim.task(() => {
    if (!reset.command_r) return scan();
    tidy();
    reset.state_w = true;
  });
}

/** Serves every slot of the first channel soundly. */
export function serve(sim: Sim, timeOf?: (unit: Unit) => number): Server {
  const server = new Server(sim, timeOf);
  server.poll(slotsOf(sim.hli.gpCh[0]));
  return server;
}

export const MILL = {
  lists: { channel: 'm_synch[20] MVS_SVS\nm_synch[21] MVS_SNS\nm_synch[22] MOS' },
  program: 'N10 G01 X2 F6000 M22\nN20 X4 M20\nN30 X6 M21\nN40 X8\nN50 M8\nN60 X10\nM30',
};
