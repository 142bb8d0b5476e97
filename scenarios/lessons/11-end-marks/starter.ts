import type { Sim } from 'hlisim';

export function logic(sim: Sim): void {
  const channel = sim.hli.gpCh[0];
  const cut = channel.bahn_mc_control.delete_distance_to_go;
  const flameOut = sim.bool('flameOut');
  const sheetLifted = sim.bool('sheetLifted');

  cut.enable_w = true;
  sim.task(() => {
    if (flameOut.value || sheetLifted.value) cut.command_w = true;
    if (channel.bahn_state.delete_distance_to_go_active_r) cut.command_w = false;
  });
}
