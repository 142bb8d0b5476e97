import type { Sim } from 'hlisim';
import { contact, ladder, reset, rung, set } from 'hlisim/blocks';

export function logic(sim: Sim): void {
  const channel = sim.hli.gpCh[0];
  const cut = channel.bahn_mc_control.delete_distance_to_go;
  const barrier = sim.bool('barrier');

  cut.enable_w = true;
  sim.task(
    ladder(
      rung('The edge is found', contact(barrier), set(cut.command_w$)),
      rung('The short cut runs', contact(channel.bahn_state.delete_distance_to_go_active_r$), reset(cut.command_w$)),
    ),
  );
}
