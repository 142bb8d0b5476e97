import type { Sim } from 'hlisim';

export function logic(sim: Sim): void {
  const { feedhold } = sim.hli.gpCh[0].bahn_mc_control;
  const doorOpen = sim.bool('doorOpen');

  sim.task(() => {
    feedhold.command_w = doorOpen.value;
  });
}
