import { defineScenario } from 'hlisim';
import { coil, compare, DeleteDistanceToGo, ladder, Probe, rising, rung } from 'hlisim/blocks';

export default defineScenario({
  title: 'A sensor edge deletes the rest of the move',
  program: `
    N10 G00 X0 Y0
    N20 G01 X200 F6000 (the sheet ends somewhere on the way)
    N30 X80 Y40
    N40 M30`,
  logic(sim) {
    const channel = sim.hli.gpCh[0];
    const cut = new DeleteDistanceToGo(sim, channel);
    const sheetEnd = new Probe(sim, 'sheetEnd', { axis: sim.hli.gpAx[0], from: 60 });
    const inN20 = compare(channel.bahn_state.block_nr_r$, '=', 20);
    sim.task(ladder(rung('The sheet ends', inN20, rising(sheetEnd.signal), coil(cut.execute))));
  },
  expect: {
    position: { X: 80, Y: 40 },
    // 60 mm to the sensor, 5 mm to brake, and 43 mm from there to the target of N30.
    that: { 'The path is 108 mm long, not 326 mm': (sim) => Math.abs(sim.status().feedLength - 108) < 1 },
  },
});
