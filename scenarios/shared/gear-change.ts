import type { Sim } from 'hlisim';
import { coil, compare, contact, falling, ladder, move, notContact, rung } from 'hlisim/blocks';
import { Gearbox, GearChange, ResetHandler } from 'hlisim/blocks';

/** The channel list of a spindle with two stages, which the CNC picks from the S word. */
export const TWO_STAGES = `
  main_spindle_gear_change 1
  m_synch[40] MVS_SVS
  m_synch[41] MVS_SVS
  spindel[0].autom_range 1
  spindel[0].range_table[0].min_speed 50
  spindel[0].range_table[0].max_speed 800
  spindel[0].range_table[1].min_speed 700
  spindel[0].range_table[1].max_speed 4000`;

/** M40 and M41 shift the gearbox. */
export function gearChange(sim: Sim): Gearbox {
  const gear = new GearChange(sim, sim.hli.gpAx[3]);
  const reset = new ResetHandler(sim, sim.hli.gpAx[3]);
  const box = new Gearbox(sim, 'gearbox', { time: 'T#400ms' });
  // The CNC counts a stage as engaged only once it is acknowledged, so a reset has to undo an unfinished shift.
  const confirmed = sim.int('confirmedStage', 1);
  sim.task(
    ladder(
      rung('The CNC asks for a stage', contact(gear.active), move(gear.stage, box.select)),
      rung('It is engaged', contact(gear.active), compare(box.stage, '=', gear.stage), coil(gear.done)),
      rung('The CNC has been told', falling(gear.active), notContact(reset.active), move(gear.stage, confirmed)),
      rung('A reset shifts back', contact(reset.active), move(confirmed, box.select)),
      rung('That is engaged', contact(reset.active), compare(box.stage, '=', confirmed), coil(reset.done)),
    ),
  );
  return box;
}
