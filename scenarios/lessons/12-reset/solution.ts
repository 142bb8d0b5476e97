import type { Sim } from 'hlisim';

export function logic(sim: Sim): void {
  const channel = sim.hli.gpCh[0];
  const slot = channel.techno_unit_std_sync[0];
  const { plc_reset } = channel.bahn_lc_control;
  const arm = sim.bool('arm');
  const armInside = sim.bool('armInside');
  const armParked = sim.bool('armParked');
  let job: number | undefined;

  plc_reset.enable_w = true;
  sim.task(() => {
    if (plc_reset.command_r) {
      arm.set(false);
      job = undefined;
      plc_reset.state_w = armParked.value;
      return;
    }
    if (slot.please_rw) {
      job = slot.attribut_r.mh.nr;
      arm.set(job === 20);
      slot.please_rw = false;
    }
    if ((job === 20 && armInside.value) || (job === 21 && armParked.value)) {
      slot.done_w = true;
      job = undefined;
    }
  });
}
