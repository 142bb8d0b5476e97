import type { Sim } from 'hlisim';

export function logic(sim: Sim): void {
  const slot = sim.hli.gpCh[0].techno_unit_std_sync[0];
  const gearSelect = sim.int('gearSelect');
  const gearEngaged = sim.int('gearEngaged');
  let shifting = false;

  sim.task(() => {
    if (slot.please_rw) {
      gearSelect.set(slot.attribut_r.mh.nr - 40);
      slot.please_rw = false;
      shifting = true;
    }
    if (shifting && gearEngaged.value !== 0) {
      slot.done_w = true;
      shifting = false;
    }
  });
}
