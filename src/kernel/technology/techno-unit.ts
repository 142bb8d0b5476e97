import { HLI_INTF } from '../../../hli/constants.js';
import type { TECHNO_UNIT } from '../../../hli/units.js';
import type { CncView } from '../../../hli/views.js';
import type { SpindleConfig } from '../../lists/model/config.js';
import type { Job } from './job.js';
import { hliPosition, hliSpeed, hliTime } from '../base/units.js';

export type Unit = CncView<typeof TECHNO_UNIT>;

const KINDS = { M: HLI_INTF.M_FKT, H: HLI_INTF.H_FKT, S: HLI_INTF.SPINDEL, T: HLI_INTF.TOOL } as const;

/**
 * Puts a job into a slot in the order the interface promises: the data, then `done_w` cleared, then `please_rw`.
 * @param lastSample The time of the cycle before this one, in ms. The time stamp of a job that had to queue lies before it.
 */
export function offer(
  unit: Unit,
  job: Job,
  openLate: number,
  spindles: readonly SpindleConfig[],
  lastSample: number,
): void {
  const { fn, origin, sync } = job;
  const { mh, s, t } = unit.attribut_r;
  const isMh = fn.kind === 'M' || fn.kind === 'H';
  const time = hliTime(fn.processTime);

  mh.nr = isMh ? fn.number : 0;
  const stamp = isMh && fn.axis === undefined ? hliTime((job.instant - lastSample) / 1000) : 0;
  mh.time = isMh && !sync.type.timestamp ? time : stamp;
  mh.satz_nr = isMh ? origin.number : 0;
  mh.prg_zeilen_nr = isMh ? origin.line : 0;
  mh.add_nr_r = isMh ? fn.value : 0;
  mh.nr_late_sync = isMh ? openLate : 0;
  mh.synch_ctrl = isMh ? sync.value : 0;

  const spindle = fn.kind === 'S' ? fn : undefined;
  s.pos = hliPosition(spindle?.position ?? 0);
  s.rev = hliSpeed(spindle?.speed ?? 0);
  s.time = spindle ? time : 0;
  s.move_cmd = spindle?.move ?? 0;
  s.pos_cmd = spindle?.position === undefined ? 0 : 19;
  s.log_achs_nr = spindle ? spindles[spindle.spindle].logicalNr : 0;
  s.nr_late_sync = spindle ? openLate : 0;

  t.id.basic = fn.kind === 'T' ? fn.number : 0;
  t.nr_late_sync = fn.kind === 'T' ? openLate : 0;

  unit.fkt_ctrl_r = KINDS[fn.kind];
  unit.done_w = false;
  unit.please_rw = true;
}
