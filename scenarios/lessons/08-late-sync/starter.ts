import type { Sim } from 'hlisim';
import type { TechnoUnit } from 'hlisim/hli';

/** These go into the channel list. Each may be MOS, MVS_SVS, MVS_SNS, MNS_SNS, MVS_SLM or MVS_SLP. */
export const m_synch = {
  8: 'MVS_SNS', // coolant on
  20: 'MVS_SNS', // turn the magazine
};

export function logic(sim: Sim): void {
  const channel = sim.hli.gpCh[0];
  const jobs = new Map<TechnoUnit, number>();

  function serve(slot: TechnoUnit): void {
    if (slot.please_rw) {
      jobs.set(slot, slot.attribut_r.mh.nr);
      sim.bool(jobs.get(slot) === 8 ? 'pump' : 'magazine').set(true);
      slot.please_rw = false;
    }
    if (jobs.has(slot) && sim.bool(jobs.get(slot) === 8 ? 'pressure' : 'magazineReady').value) {
      slot.done_w = true;
      jobs.delete(slot);
    }
  }

  sim.task(() => {
    for (let i = 0; i < channel.used_units_std_sync_r; i++) serve(channel.techno_unit_std_sync[i]);
  });
}
