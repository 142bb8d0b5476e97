import { defineScenario } from 'hlisim';
import { coil, contact, Cylinder, ladder, MFunction, onDelay, reset, rung, set } from 'hlisim/blocks';

export default defineScenario({
  title: 'A chip jams the clamp, and the timeout calls the operator',
  lists: { channel: 'm_synch[10] MVS_SVS\nm_synch[11] MVS_SVS' },
  program: 'N10 M10\nN20 G01 X30 F3000\nN30 M11\nN40 M30',
  logic(sim) {
    const m10 = new MFunction(sim, sim.hli.gpCh[0], 10, { timeout: 'T#1s' });
    const m11 = new MFunction(sim, sim.hli.gpCh[0], 11);
    const clamp = new Cylinder(sim, 'clamp', { time: 'T#250ms' });
    const [alarm, logged] = [sim.bool('alarm'), sim.bool('logged')];
    clamp.jammed.set(true);
    sim.task(
      ladder(
        rung('M10 clamps', contact(m10.active), set(clamp.extend), contact(clamp.extended), coil(m10.done)),
        rung('M11 releases', contact(m11.active), reset(clamp.extend), contact(clamp.retracted), coil(m11.done)),
        rung('Clamping takes too long', contact(m10.timedOut), coil(alarm), set(logged)),
        rung('The operator clears the chip', contact(alarm), onDelay('T#500ms'), reset(clamp.jammed)),
      ),
    );
  },
  expect: {
    jobs: ['M10', 'M11'],
    position: { X: 30 },
    that: { 'The alarm came and went': (sim) => sim.bool('logged').value && !sim.bool('alarm').value },
  },
});
