import { defineScenario } from 'hlisim';
import { coil, compare, contact, ladder, MFunction, move, parallel, ResetHandler, rung } from 'hlisim/blocks';

const FUNCTIONS = 'm_synch[60] MVS_SVS\nm_synch[61] MVS_SVS';
const FREE = 0;
const cut = (feed: number): string => `
  N10 G01 X10 F${feed}
  N20 M60 (ask for the beam)
  N30 X50
  N40 X10
  N50 M61 (give it back)
  N60 M30`;

export default defineScenario({
  title: 'Two cutting heads take turns with one laser source',
  lists: { channel: [FUNCTIONS, FUNCTIONS] },
  program: [cut(6000), cut(3000)],
  logic(sim) {
    const owner = sim.int('beamOwner', FREE);
    sim.hli.gpCh.forEach((channel, index) => {
      const m60 = new MFunction(sim, channel, 60);
      const m61 = new MFunction(sim, channel, 61);
      const reset = new ResetHandler(sim, channel);
      const me = index + 1;
      const mine = compare(owner, '=', me);
      const stops = parallel(contact(m61.active), contact(reset.active), contact(channel.bahn_state.program_end_r$));
      sim.task(
        ladder(
          rung(`Channel ${me} takes the free beam`, contact(m60.active), compare(owner, '=', FREE), move(me, owner)),
          rung('It may cut', contact(m60.active), mine, coil(m60.done)),
          rung('It gives the beam back', stops, mine, move(FREE, owner)),
          rung('M61 needs no more', contact(m61.active), coil(m61.done)),
          rung('Nor does a reset', contact(reset.active), coil(reset.done)),
        ),
      );
    });
  },
  expect: {
    jobs: ['M60', 'M60', 'M61', 'M61'],
    // The first channel is through after 0.2 + 1.0 s; the second then needs 1.7 s.
    that: { 'The second channel waited its turn': (sim) => sim.time > 2900 },
  },
});
