import type { Sim } from 'hlisim';
import { coil, contact, ladder, MFunction, onDelay, reset, rung, set } from 'hlisim/blocks';

export function logic(sim: Sim): void {
  const m8 = new MFunction(sim, sim.hli.gpCh[0], 8);
  const m9 = new MFunction(sim, sim.hli.gpCh[0], 9);
  const pump = sim.bool('pump');
  const pressure = sim.bool('pressure');

  sim.task(
    ladder(
      rung('M8 starts the pump', contact(m8.active), set(pump)),
      rung('Pressure is steady', contact(m8.active), contact(pressure), onDelay('T#200ms'), coil(m8.done)),
      rung('M9 stops the pump', contact(m9.active), reset(pump), coil(m9.done)),
    ),
  );
}
