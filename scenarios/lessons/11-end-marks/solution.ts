import type { Sim } from 'hlisim';

const NEXT_PART = 0x01;
const PARKING = 0x04;

export function logic(sim: Sim): void {
  const channel = sim.hli.gpCh[0];
  const cut = channel.bahn_mc_control.delete_distance_to_go;
  const marks = channel.bahn_mc_control.delete_distance_to_go_activation;
  const flameOut = sim.bool('flameOut');
  const sheetLifted = sim.bool('sheetLifted');

  cut.enable_w = true;
  marks.enable_w = true;
  sim.task(() => {
    if (flameOut.value || sheetLifted.value) {
      marks.command_w = sheetLifted.value ? PARKING : NEXT_PART;
      cut.command_w = true;
    }
    if (channel.bahn_state.delete_distance_to_go_active_r) cut.command_w = false;
  });
}
