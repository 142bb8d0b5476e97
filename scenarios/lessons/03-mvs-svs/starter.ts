import type { Sim } from 'hlisim';

export function logic(sim: Sim): void {
  const slot = sim.hli.gpCh[0].techno_unit_std_sync[0];
  const clamp = sim.bool('clamp'); // The sensors are sim.bool('clamped') and sim.bool('unclamped').

  sim.task(() => {
    if (slot.please_rw) {
      clamp.set(slot.attribut_r.mh.nr === 10);
      slot.please_rw = false;
      slot.done_w = true;
    }
  });
}
