import type { Sim } from 'hlisim';

export function logic(sim: Sim): void {
  const slot = sim.hli.gpCh[0].techno_unit_std_sync[0];
  const air = sim.bool('air');
  let blowUntil = 0;

  sim.task(() => {
    if (slot.please_rw) {
      const { nr, add_nr_r } = slot.attribut_r.mh;
      if (nr === 50) blowUntil = sim.time + add_nr_r;
      slot.please_rw = false;
    }
    air.set(sim.time < blowUntil);
  });
}
