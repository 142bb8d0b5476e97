import type { Sim } from 'hlisim';
import { coil, compare, contact, GearChange, ladder, move, rung } from 'hlisim/blocks';

export function logic(sim: Sim): void {
  const gear = new GearChange(sim, sim.hli.gpAx[3]);
  const gearSelect = sim.int('gearSelect');
  const gearEngaged = sim.int('gearEngaged');

  sim.task(
    ladder(
      rung('Select the stage', contact(gear.active), move(gear.stage, gearSelect)),
      rung('It is engaged', contact(gear.active), compare(gearEngaged, '=', gear.stage), coil(gear.done)),
    ),
  );
}
