import { defineScenario } from 'hlisim';
import { coil, contact, Cylinder, ladder, MFunction, notCoil, reset, rung, set } from 'hlisim/blocks';

export default defineScenario({
  title: 'M functions of the Z axis work its brake',
  lists: { channel: 'm_synch[20] MVS_SVS\nm_synch[21] MVS_SVS' },
  program: `
    N10 Z[M21]
    N20 G01 Z-10 F3000
    N30 Z[M20]
    N40 G01 X30
    N50 M30`,
  logic(sim) {
    const z = sim.hli.gpAx[2];
    const m20 = new MFunction(sim, z, 20);
    const m21 = new MFunction(sim, z, 21);
    const brake = new Cylinder(sim, 'brake', { time: 'T#120ms' });
    sim.task(
      ladder(
        rung('M20 closes the brake', contact(m20.active), set(brake.extend), contact(brake.extended), coil(m20.done)),
        rung('M21 opens it', contact(m21.active), reset(brake.extend), contact(brake.retracted), coil(m21.done)),
        rung('Lamp: Z is braked', contact(brake.retracted), notCoil(sim.bool('zBraked'))),
      ),
    );
  },
  expect: {
    jobs: ['M21', 'M20'],
    position: { X: 30, Z: -10 },
    that: { 'Z ends braked': (sim) => sim.bool('zBraked').value },
  },
});
