import type { Sim } from 'hlisim';
import { coil, contact, ladder, MFunction, rung } from 'hlisim/blocks';

export function logic(sim: Sim): void {
  const m8 = new MFunction(sim, sim.hli.gpCh[0], 8);
  const pump = sim.bool('pump');
  const pressure = sim.bool('pressure');

  sim.task(
    ladder(
      rung('M8 starts the pump', contact(m8.active), coil(pump)),
      rung('Pressure is up', contact(m8.active), contact(pressure), coil(m8.done)),
    ),
  );
}
