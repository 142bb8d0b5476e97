import type { Sim } from 'hlisim';

export function logic(sim: Sim): void {
  const channel = sim.hli.gpCh[0];
  const cut = channel.bahn_mc_control.delete_distance_to_go;
  const barrier = sim.bool('barrier');

  cut.enable_w = true;
  sim.task(() => {
    cut.command_w = barrier.value;
  });
}
