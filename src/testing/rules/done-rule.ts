// A stale TRUE in done_w is normal, so the rule judges writes, not levels. A write of TRUE is in order
//   - for an open job, if please_rw is clear by the time the CNC reads the slot;
//   - as part of a level that the PLC holds, such as a coil;
//   - in the first scans after a reset, which the PLC cannot have seen any sooner.
import { getOrCreate } from '../../../hli/get-or-create.js';
import type { Leaf } from '../../../hli/layout.js';
import type { Store } from '../../../hli/store.js';
import type { JobInfo, SimEvent } from '../../kernel/base/events.js';
import type { Job } from '../../kernel/technology/job.js';
import type { TechnoRange } from '../../kernel/technology/techno-range.js';
import { CHECK } from '../../messages/check.js';
import { diagnose, type Diagnostic } from '../../messages/message.js';
import type { Cause } from '../../sim/causes/cause.js';
import { writerOf } from '../../sim/causes/writer.js';
import type { Simulation } from '../../sim/simulation.js';
import type { Flag } from './violation.js';

/** How many of its scans a PLC gets to notice a reset. */
const GRACE_SCANS = 2;

/** What is known of one slot, since its last job was output. */
interface Slot {
  job?: JobInfo;
  droppedAt?: number;
  /** When the PLC last wrote TRUE, unless it has written FALSE since. */
  heldAt?: number;
  /** The PLC writes FALSE as well, so its writes are a level. */
  coil?: boolean;
  /** When it wrote FALSE over the TRUE of the same cycle. */
  takenBackAt?: number;
}

const UNTOUCHED = { droppedAt: undefined, heldAt: undefined, takenBackAt: undefined };

/** A write that is wrong unless the rest of the scan puts it right. */
interface Suspect {
  readonly subject: string;
  readonly diagnostic: Diagnostic;
  readonly causes: readonly Cause[];
  readonly unfetched?: Job;
}

type Place = Pick<JobInfo, 'late' | 'slot'>;

const placesByLayout = new WeakMap<readonly Leaf[], readonly (Place | undefined)[]>();

/** By address: the slot whose `done_w` lies there. */
function placesIn(leaves: readonly Leaf[]): readonly (Place | undefined)[] {
  return getOrCreate(placesByLayout, leaves, () =>
    leaves.map(({ keys: [array, slot, member] }) =>
      member === 'done_w' && typeof slot === 'number' ? { late: array === 'techno_unit_late_sync', slot } : undefined,
    ),
  );
}

/** Watches the writes to `done_w` in the ranges of one channel. */
export class DoneRule {
  readonly #slots = new Map<number, Slot>();
  readonly #suspects = new Map<Slot, Suspect>();
  #resetAt = -Infinity;
  /** A TRUE from the first scan on is a fault only if it never falls: `done_w := NOT busy` does no harm. */
  #idleLevel: Suspect | undefined;
  #everLowered = false;
  #everAnswered = false;

  constructor(
    private readonly sim: Simulation,
    channel: number,
    private readonly flag: Flag,
  ) {
    const { image, channels } = sim.machine;
    for (const range of channels[channel].parts.technology.ranges) {
      const store = range.axis === undefined ? image.channels[channel] : image.axes[range.axis];
      const places = placesIn(store.leaves);
      store.listeners.push((address, value) => {
        const place = places[address];
        if (place && value) this.#raise(range, place, store, address);
        else if (place) this.#lower(this.#slot(range.axis, place));
      });
    }
  }

  notice(event: SimEvent): void {
    if (event.kind === 'resetDone') this.#resetAt = event.time;
    else if (event.kind === 'done') this.#everAnswered = true;
    else if (event.kind === 'dropped') this.#slot(event.job.axis, event.job).droppedAt = event.time;
    else if (event.kind === 'output')
      Object.assign(this.#slot(event.job.axis, event.job), { job: event.job, ...UNTOUCHED });
  }

  /** When the PLC answered an open job, and took the answer back before the CNC could read it. */
  takenBackAt(job: JobInfo): number | undefined {
    return this.#slot(job.axis, job).takenBackAt;
  }

  /** Once the CNC has read what the PLC wrote. */
  judge(): void {
    if (this.#suspects.size === 0) return;
    for (const { subject, diagnostic, causes, unfetched } of this.#suspects.values()) {
      const stands = !unfetched || (unfetched.phase === 'offered' && unfetched.answeredUnfetched);
      if (stands) this.flag('done-for-open-job', subject, diagnostic, causes);
    }
    this.#suspects.clear();
  }

  finish(): void {
    this.judge();
    if (this.#idleLevel && this.#everAnswered && !this.#everLowered)
      this.flag('done-for-open-job', '', this.#idleLevel.diagnostic, this.#idleLevel.causes);
  }

  #lower(slot: Slot): void {
    slot.coil = this.#everLowered = true;
    if (slot.heldAt === this.sim.time) slot.takenBackAt = slot.heldAt;
    slot.heldAt = undefined;
    if (this.#suspects.size > 0) this.#suspects.delete(slot);
  }

  #raise(range: TechnoRange, place: Place, store: Store, address: number): void {
    const { time, longestPeriod, cycleTime } = this.sim;
    const slot = this.#slot(range.axis, place);
    const held = slot.heldAt !== undefined && (slot.coil || time - slot.heldAt < longestPeriod + cycleTime);
    slot.heldAt = time;
    if (held || store.isForced(address)) return;
    const open = range.open.find((job) => job.late === place.late && job.slot === place.slot);
    if (open?.phase === 'fetched') return;
    const values = { signal: store.nameOf(address), time };
    const causes = writerOf(this.sim);
    if (open) {
      const diagnostic = diagnose(CHECK.doneBeforeFetch, { ...values, job: open.cause });
      this.#suspects.set(slot, { subject: open.cause, diagnostic, causes, unfetched: open });
    } else if (!slot.job && time <= longestPeriod) {
      this.#idleLevel ??= { subject: '', diagnostic: diagnose(CHECK.doneWithoutJob, values), causes };
    } else if (time - this.#resetAt > GRACE_SCANS * longestPeriod) {
      this.#suspects.set(slot, { subject: slot.job?.name ?? '', diagnostic: describeStray(slot, values), causes });
    }
  }

  #slot(axis: number | undefined, { late, slot }: Place): Slot {
    const key = ((axis ?? -1) + 1) * 100 + (late ? 50 : 0) + slot;
    return getOrCreate(this.#slots, key, () => ({}));
  }
}

function describeStray({ job, droppedAt }: Slot, values: { signal: string; time: number }): Diagnostic {
  if (!job) return diagnose(CHECK.doneWithoutJob, values);
  if (droppedAt !== undefined) return diagnose(CHECK.doneAfterReset, { ...values, job: job.name, reset: droppedAt });
  if (job.synchronised) return diagnose(CHECK.doneAgain, { ...values, job: job.name });
  return diagnose(CHECK.doneLate, { ...values, job: job.name, sync: job.sync });
}
