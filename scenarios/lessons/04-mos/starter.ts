import type { Sim } from 'hlisim';

export function logic(sim: Sim): void {
  const slot = sim.hli.gpCh[0].techno_unit_std_sync[0];
  const air = sim.bool('air');
  let blowUntil = 0;

  sim.task(() => {
    if (slot.please_rw && slot.attribut_r.mh.nr === 50) {
      blowUntil = sim.time + slot.attribut_r.mh.add_nr_r;
      slot.please_rw = false;
    }
    if (air.value && sim.time >= blowUntil) slot.done_w = true;
    air.set(sim.time < blowUntil);
  });
}
