import { defineScenario } from 'hlisim';
import { Probe } from 'hlisim/blocks';

export default defineScenario({
  title: 'A probe finds the top of the part, and the cut follows it',
  program: `
    N10 G00 X0 Z10
    N20 G100 Z-20 F600 (measure)
    N30 P1 = V.A.MESS.Z
    N40 G00 Z[P1 + 2]
    N50 G01 X30 F3000
    N60 M30`,
  logic(sim) {
    const z = sim.hli.gpAx[2];
    const probe = new Probe(sim, 'probe', { axis: z, to: -3.5 });
    z.lr_mc_control.probing_signal.drive(probe.signal);
  },
  // At 10 mm/s, each ms that the PLC takes adds 0.01 mm.
  expect: { that: { 'Z ends 2 mm above the part': (sim) => Math.abs(sim.status().position.Z + 1.5) < 0.02 } },
});
