import type { Sim } from 'hlisim';

export function logic(sim: Sim): void {
  const slot = sim.hli.gpCh[0].techno_unit_std_sync[0];
  const clamp = sim.bool('clamp');
  const clamped = sim.bool('clamped');
  const unclamped = sim.bool('unclamped');
  let job: number | undefined;

  sim.task(() => {
    if (slot.please_rw) {
      job = slot.attribut_r.mh.nr;
      clamp.set(job === 10);
      slot.please_rw = false;
    }
    if ((job === 10 && clamped.value) || (job === 11 && unclamped.value)) {
      slot.done_w = true;
      job = undefined;
    }
  });
}
