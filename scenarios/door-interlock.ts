import { defineScenario } from 'hlisim';
import { coil, contact, ladder, notCoil, offDelay, parallel, rung } from 'hlisim/blocks';
import { map, timer } from 'rxjs';

export default defineScenario({
  title: 'An open door holds the feed and the spindle',
  program: 'N10 M3 S1200\nN20 G01 X60 F3000\nN30 M5\nN40 M30',
  logic(sim) {
    const { feedhold } = sim.hli.gpCh[0].bahn_mc_control;
    const spindleHold = sim.hli.gpAx[3].ipo_mc_control.feedhold;
    const [doorOpen, runUp, lamp] = [sim.bool('doorOpen'), sim.bool('runUp'), sim.bool('greenLamp')];
    feedhold.enable_w = spindleHold.enable_w = true;
    sim.task(
      ladder(
        rung('The door stops the spindle', contact(doorOpen), coil(spindleHold.command_w$)),
        rung('It needs time to run up again', contact(doorOpen), offDelay('T#250ms'), coil(runUp)),
        // The operator's hold is only a request now: without this branch it would do nothing.
        rung('Hold the feed', parallel(contact(runUp), contact(feedhold.request_r$)), coil(feedhold.command_w$)),
        rung('Show it', contact(feedhold.state_r$), notCoil(lamp)),
      ),
    );

    // Somebody looks inside, from 600 ms to 1100 ms.
    timer(600, 500, sim.scheduler)
      .pipe(map((beat) => beat === 0))
      .subscribe(doorOpen.set);
  },
  expect: { position: { X: 60 }, that: { 'The door cost 750 ms': (sim) => Math.abs(sim.time - 2400) < 100 } },
});
