import type { Sim } from 'hlisim';

export function logic(sim: Sim): void {
  const { feedhold } = sim.hli.gpCh[0].bahn_mc_control;
  const doorOpen = sim.bool('doorOpen');

  feedhold.enable_w = true;
  sim.task(() => {
    feedhold.command_w = doorOpen.value || feedhold.request_r;
  });
}
