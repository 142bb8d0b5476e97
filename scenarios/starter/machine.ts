import { defineScenario, type Sim } from 'hlisim';
import { coil, contact, Cylinder, ladder, MFunction, reset, ResetHandler, rung, set } from 'hlisim/blocks';

function cutting(sim: Sim): boolean {
  const state = sim.hli.gpCh[0].bahn_state;
  return state.active_feed_r > 0 && !state.rapid_mode_r;
}

export default defineScenario({
  title: 'The cut waits for the clamp',

  // Lines of the channel parameter list, laid over a default machine with X, Y, Z and a spindle.
  lists: { channel: 'm_synch[10] MVS_SVS\nm_synch[11] MVS_SVS' },

  program: `N10 G00 X10
N20 M10  (close the clamp)
N30 G01 X30 F3000
N40 M11  (open it)
N50 G00 X0
N60 M30`,

  logic(sim) {
    const channel = sim.hli.gpCh[0];
    const m10 = new MFunction(sim, channel, 10);
    const m11 = new MFunction(sim, channel, 11);
    const abort = new ResetHandler(sim, channel);
    const clamp = new Cylinder(sim, 'clamp', { time: 'T#250ms' });

    sim.task(
      ladder(
        rung('M10 closes the clamp', contact(m10.active), set(clamp.extend), contact(clamp.extended), coil(m10.done)),
        rung('M11 opens it', contact(m11.active), reset(clamp.extend), contact(clamp.retracted), coil(m11.done)),
        rung('So does a reset', contact(abort.active), reset(clamp.extend), contact(clamp.retracted), coil(abort.done)),
      ),
    );
  },

  check: {
    // Keep to this program: one made of M10 and M11 in any order would cut without clamping.
    functions: false,
    always: { 'no cut without the clamp': (sim) => !cutting(sim) || sim.bool('clamp.extended').value },
  },
});
