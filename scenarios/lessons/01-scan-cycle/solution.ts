import type { Sim } from 'hlisim';

export function logic(sim: Sim): void {
  const state = sim.hli.gpCh[0].bahn_state;
  const lamp = sim.bool('lamp');
  const holes = sim.int('holes');
  let wasDwelling = false;

  sim.task(() => {
    lamp.set(!state.program_end_r);
    if (state.dwell_time_active_r && !wasDwelling) holes.set(holes.value + 1);
    wasDwelling = state.dwell_time_active_r;
  });
}
