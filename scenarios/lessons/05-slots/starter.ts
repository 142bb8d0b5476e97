import type { Sim } from 'hlisim';
import type { TechnoUnit } from 'hlisim/hli';

export function logic(sim: Sim): void {
  const channel = sim.hli.gpCh[0];
  const clamp = sim.bool('clamp');
  const pump = sim.bool('pump');

  /** Works the output of an M function, and says whether it is carried out. */
  function carryOut(nr: number): boolean {
    if (nr === 8 || nr === 9) pump.set(nr === 8);
    if (nr === 10 || nr === 11) clamp.set(nr === 10);
    if (nr === 8) return sim.bool('pressure').value;
    if (nr === 10) return sim.bool('clamped').value;
    if (nr === 11) return sim.bool('unclamped').value;
    return true;
  }

  function serve(slot: TechnoUnit): void {
    let job: number | undefined;
    sim.task(() => {
      if (slot.please_rw) {
        job = slot.attribut_r.mh.nr;
        slot.please_rw = false;
      }
      if (job !== undefined && carryOut(job)) {
        slot.done_w = true;
        job = undefined;
      }
    });
  }

  serve(channel.techno_unit_std_sync[0]);
}
