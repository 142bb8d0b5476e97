import { defineScenario } from 'hlisim';
import { acknowledge, jobs, MFunction, ToolChanger } from 'hlisim/blocks';

export default defineScenario({
  title: 'The tool is changed during the rapids, and only the cut waits for it',
  lists: { channel: 'm_synch[6] MVS_SLM' },
  program: `
    N10 T1
    N20 M6
    N30 G00 X100
    N40 Y40
    N50 G01 Z-10 F3000
    N60 M30`,
  logic(sim) {
    const channel = sim.hli.gpCh[0];
    const changer = new ToolChanger(sim, 'changer', { time: 'T#1s200ms' });
    const m6 = new MFunction(sim, channel, 6);
    jobs(sim, channel, 'T')
      .pipe(acknowledge((job) => changer.select.set(job.number)))
      .subscribe();
    m6.active.subscribe(changer.change.set);
    changer.changed.subscribe(m6.done.set);
  },
  // With MVS_SVS the rapids would add their 1.03 s.
  expect: { jobs: ['T1', 'M6'], position: { X: 100, Y: 40, Z: -10 }, within: 1600 },
});
