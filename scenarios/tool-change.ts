import { defineScenario } from 'hlisim';
import { coil, contact, ladder, MFunction, move, rung, ToolChanger, ToolFunction } from 'hlisim/blocks';

export default defineScenario({
  title: 'The magazine finds the next tool while the last one cuts',
  program: `
    N10 T2
    N20 M6
    N30 T9
    N40 G01 X40 F3000
    N50 G00 Z20
    N60 M6
    N70 G01 X0
    N80 M30`,
  logic(sim) {
    const t = new ToolFunction(sim, sim.hli.gpCh[0]);
    const m6 = new MFunction(sim, sim.hli.gpCh[0], 6);
    const changer = new ToolChanger(sim, 'changer');
    sim.task(
      ladder(
        rung('T selects the next tool', contact(t.active), move(t.tool, changer.select), coil(t.done)),
        rung('M6 swaps it in', contact(m6.active), coil(changer.change)),
        rung('The swap is over', contact(m6.active), contact(changer.changed), coil(m6.done)),
      ),
    );
  },
  expect: {
    jobs: ['T2', 'M6', 'T9', 'M6'],
    that: { 'T9 is in the spindle': (sim) => sim.int('changer.tool').value === 9 },
  },
});
