import { defineScenario } from 'hlisim';
import { coil, contact, ladder, MFunction, Pump, reset, rung, set } from 'hlisim/blocks';

export default defineScenario({
  title: 'Coolant waits for pressure',
  lists: { channel: 'm_synch[8] MVS_SVS' },
  program: 'N10 G01 X20 F3000\nN20 M8\nN30 X40\nN40 M9\nN50 M30',
  logic(sim) {
    const m8 = new MFunction(sim, sim.hli.gpCh[0], 8);
    const m9 = new MFunction(sim, sim.hli.gpCh[0], 9);
    const pump = new Pump(sim, 'pump', { time: 'T#300ms' });
    sim.task(
      ladder(
        rung('M8 starts the pump', contact(m8.active), set(pump.motor)),
        rung('Pressure is up', contact(m8.active), contact(pump.pressure), coil(m8.done)),
        rung('M9 stops it', contact(m9.active), reset(pump.motor), coil(m9.done)),
      ),
    );
  },
  expect: { jobs: ['M8', 'M9'], position: { X: 40 } },
});
