import { defineScenario } from 'hlisim';
import { latch, Probe, risingEdge } from 'hlisim/blocks';

/** 8 mm, in the unit of dist_prog_start. */
const OVERLAP = 80_000;

export default defineScenario({
  title: 'The cut is lost: back along the path, and over the gap again',
  program: 'N10 G00 X0 Y0\nN20 G01 X30 F3000\nN30 G03 X50 Y20 J20\nN40 M30',
  logic(sim) {
    const { bahn_state: path, bahn_mc_control: control } = sim.hli.gpCh[0];

    // A speck of slag at X34 puts the flame out, once.
    const slag = new Probe(sim, 'cutLost', { axis: sim.hli.gpAx[0], from: 34, to: 36 });
    let turnAt = 0;
    slag.signal.pipe(risingEdge()).subscribe(() => {
      turnAt = Math.max(0, path.dist_prog_start - OVERLAP);
      slag.broken.set(true);
    });

    const farEnough = sim.watch(() => path.dist_prog_start <= turnAt || path.program_end_r);
    control.backward_motion.drive(slag.signal.pipe(latch(farEnough)));
  },
  expect: {
    position: { X: 50, Y: 20 },
    // The contour is 61.4 mm. The 8 mm and the braking at both ends, 1.25 mm each, are travelled twice more.
    that: { 'The gap was passed three times': (sim) => Math.abs(sim.status().feedLength - 82.4) < 1 },
  },
});
