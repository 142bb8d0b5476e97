import { defineScenario } from 'hlisim';
import { acknowledgeRest, coil, compare, DeleteDistanceToGo, ladder, move, Probe, rising, rung } from 'hlisim/blocks';

const NEXT_HOLE = 1;
const NEXT_PART = 2;

export default defineScenario({
  title: 'A missing blank skips to the end mark of its part',
  lists: { channel: 'm_synch[50] MOS' },
  program: `
    N10 G00 X0 Y0
    N20 G01 X50 F6000 (passes the sensor)
    N30 Y20
    N40 #DEL DIST2GO [END=${NEXT_HOLE}]
    N50 X0 M50 (counts the part, skipped or not)
    N60 Y40
    N70 #DEL DIST2GO [END=${NEXT_PART}]
    N80 X15
    N90 M30`,
  logic(sim) {
    const channel = sim.hli.gpCh[0];
    const cut = new DeleteDistanceToGo(sim, channel, { feedhold: true });
    const noBlank = new Probe(sim, 'noBlank', { axis: sim.hli.gpAx[0], from: 20 });
    const inN20 = compare(channel.bahn_state.block_nr_r$, '=', 20);
    acknowledgeRest(sim, channel);
    sim.task(ladder(rung('No blank', inN20, rising(noBlank.signal), move(NEXT_PART, cut.marks), coil(cut.execute))));
  },
  expect: {
    jobs: ['M50'],
    position: { X: 15, Y: 40 },
    // 25 mm to the stop, 47 mm to X0 Y40, and 15 mm in N80.
    that: { 'The path is 87 mm long, not 155 mm': (sim) => Math.abs(sim.status().feedLength - 87) < 1 },
  },
});
