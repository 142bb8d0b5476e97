import type { Sim } from 'hlisim';
import { coil, contact, ladder, MFunction, reset, rung, set } from 'hlisim/blocks';

/** These go into the channel list. Each may be MOS, MVS_SVS, MVS_SNS or MNS_SNS. */
export const m_synch = {
  8: 'MVS_SNS', // coolant on
  10: 'MVS_SVS', // close the clamp
  11: 'MNS_SNS', // open it
};

export function logic(sim: Sim): void {
  const [m8, m9, m10, m11] = [8, 9, 10, 11].map((nr) => new MFunction(sim, sim.hli.gpCh[0], nr));
  const pump = sim.bool('pump');
  const clamp = sim.bool('clamp');

  sim.task(
    ladder(
      rung('Coolant on', contact(m8.active), set(pump), contact(sim.bool('pressure')), coil(m8.done)),
      rung('Coolant off', contact(m9.active), reset(pump), coil(m9.done)),
      rung('Close the clamp', contact(m10.active), set(clamp), contact(sim.bool('clamped')), coil(m10.done)),
      rung('Open the clamp', contact(m11.active), reset(clamp), contact(sim.bool('unclamped')), coil(m11.done)),
    ),
  );
}
