import type { Sim } from 'hlisim';
import type { CheckOptions } from 'hlisim/testing';

function cutting(sim: Sim): boolean {
  const state = sim.hli.gpCh[0].bahn_state;
  return state.active_feed_r > 0 && !state.rapid_mode_r;
}

export const check: CheckOptions = {
  always: {
    'no cut without the clamp': (sim) => !cutting(sim) || sim.bool('clamp').value,
  },
};
