// The one reader of an area's technology slots. Handlers of every style get their jobs from it, which lets them mix.
//
//   synchronised     fetch ........ all takers done: done_w
//   unsynchronised   fetch + done_w ........ done: nothing, as the slot may hold another job by then
//   not known        ........ all takers done: fetch + done_w
//
// S and T units carry no synch_ctrl. Leaving please_rw set keeps their slot ours, which is right for either type.
// A job that nobody takes is left alone: other code may fetch it, and if none does, the CNC waits and says for what.
import { ReplaySubject } from 'rxjs';
import { isSynchronised, type TechnoUnit } from '../../hli/index.js';
import type { HandlerRecord } from '../monitor.js';
import type { Plc } from '../plc.js';
import { perArea, type Area } from './area.js';
import { lateCountOf, readJob, takersOf, type Job, type JobData } from './job.js';
import { resetWatchOf, type ResetWatch } from './reset-watch.js';

export interface Taker {
  readonly record: HandlerRecord;
  /** What the lists say of its S or T functions, if the user has told us. */
  readonly synchronised?: boolean;
  take(job: Job): void;
}

interface Slot {
  readonly unit: TechnoUnit;
  readonly index: number;
  readonly late: boolean;
  /** The job for which the CNC is owed an answer here. */
  owed: Ticket | undefined;
}

interface Ticket {
  readonly dropped$: ReplaySubject<void>;
  readonly fetched: boolean;
  /** Takers that are not done yet. */
  busy: number;
}

class Dispatcher {
  readonly #area: Area;
  readonly #reset: ResetWatch;
  readonly #standard: readonly Slot[];
  readonly #late: readonly Slot[];
  readonly #takers = new Set<Taker>();
  readonly #tickets = new Set<Ticket>();

  constructor(plc: Plc, area: Area) {
    const slots = (units: readonly TechnoUnit[], late: boolean): Slot[] =>
      units.map((unit, index) => ({ unit, index, late, owed: undefined }));
    this.#area = area;
    this.#standard = slots(area.techno_unit_std_sync, false);
    this.#late = slots(area.techno_unit_late_sync, true);
    this.#reset = resetWatchOf(plc, area);
    this.#reset.resetting$.subscribe(() => this.#dropAll());
    plc.task(() => this.#scan());
  }

  /** Returns the way to take it out again. */
  add(taker: Taker): () => void {
    const { record } = taker;
    this.#takers.add(taker);
    if (record.state === 'made') record.state = 'listening';
    record.subscribers++;
    return () => {
      if (this.#takers.delete(taker)) record.subscribers--;
    };
  }

  #scan(): void {
    const { used_units_std_sync_r: standard, used_units_late_sync_r: late } = this.#area;
    if (standard === 0 && late === 0 && this.#tickets.size === 0) return;
    if (this.#reset.active) return;
    if (this.#standard.some(this.#isLost) || this.#late.some(this.#isLost)) this.#dropAll();
    if (!this.#standard.some(isNew) && !this.#late.some(isNew)) return;
    for (const slot of [...this.#standard, ...this.#late].filter(isNew).sort(byAge)) this.#dispatch(slot);
  }

  /** The traces of a reset whose handshake was answered by other code, between two of our scans. */
  readonly #isLost = ({ unit, index, late, owed }: Slot): boolean => {
    if (!owed) return false;
    const covered = late ? this.#area.used_units_late_sync_r > 0 : this.#area.used_units_std_sync_r > index;
    return !covered || unit.please_rw === owed.fetched;
  };

  #dispatch(slot: Slot): void {
    const data = readJob(slot.unit);
    const takers = takersOf(data, [...this.#takers], ({ record }) => record.jobs);
    if (takers.length === 0) return;
    const synchronised = synchronisationOf(slot, data, takers);
    const ticket = { dropped$: new ReplaySubject<void>(1), fetched: synchronised !== undefined, busy: takers.length };
    this.#tickets.add(ticket);
    if (ticket.fetched) slot.unit.please_rw = false;
    if (synchronised === false) slot.unit.done_w = true;
    else slot.owed = ticket;
    for (const taker of takers) {
      let open = true;
      const done = (): void => {
        if (open && --ticket.busy === 0) this.#close(slot, ticket);
        open = false;
      };
      taker.record.state = 'used';
      taker.take({ ...data, dropped$: ticket.dropped$.asObservable(), done });
    }
  }

  #close(slot: Slot, ticket: Ticket): void {
    if (slot.owed === ticket && (this.#reset.active || this.#isLost(slot))) return this.#dropAll();
    this.#tickets.delete(ticket);
    if (slot.owed !== ticket) return;
    slot.owed = undefined;
    if (!ticket.fetched) slot.unit.please_rw = false;
    slot.unit.done_w = true;
  }

  #dropAll(): void {
    if (this.#tickets.size === 0) return;
    // The newest go first, so that a queue does not start a job that is about to be dropped.
    const tickets = [...this.#tickets].reverse();
    this.#tickets.clear();
    for (const slot of [...this.#standard, ...this.#late]) slot.owed = undefined;
    for (const { dropped$ } of tickets) dropped$.next();
  }
}

function isNew({ unit, owed }: Slot): boolean {
  return unit.please_rw && !owed;
}

/** Late slots are filled out of order, but each job tells how many late ones were open with it. */
function byAge(a: Slot, b: Slot): number {
  return lateCountOf(a.unit) - lateCountOf(b.unit) || Number(b.late) - Number(a.late);
}

function synchronisationOf({ unit, late }: Slot, { kind }: JobData, takers: readonly Taker[]): boolean | undefined {
  if (late) return true;
  if (kind === 'M' || kind === 'H') return isSynchronised(unit.attribut_r.mh.synch_ctrl);
  return takers.find(({ synchronised }) => synchronised !== undefined)?.synchronised;
}

export const dispatcherOf = perArea((plc, area): Pick<Dispatcher, 'add'> => new Dispatcher(plc, area));
