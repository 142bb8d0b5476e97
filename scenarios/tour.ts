import { defineScenario } from 'hlisim';
import { acknowledge, DeleteDistanceToGo, jobs, MFunction, Probe, ToolChanger } from 'hlisim/blocks';
import { gearChange, TWO_STAGES } from './shared/gear-change.js';

export default defineScenario({
  title: 'A tool change, a gear change and a short cut',
  lists: { channel: TWO_STAGES },
  program: `
    N10 G00 X0 Y0 T2
    N20 M6
    N30 M3 S3000
    N40 G01 X100 F6000 (the part ends at X40)
    N50 Y30
    N60 M5
    N70 M30`,
  logic(sim) {
    const channel = sim.hli.gpCh[0];

    // The tool change: a stream for T, and a task for M6.
    const changer = new ToolChanger(sim, 'changer');
    const m6 = new MFunction(sim, channel, 6);
    jobs(sim, channel, 'T')
      .pipe(acknowledge((job) => changer.select.set(job.number)))
      .subscribe();
    sim.task(() => {
      changer.change.set(m6.active.value);
      m6.done.set(m6.active.value && changer.changed.value);
    });

    // The gear change: a ladder.
    gearChange(sim);

    // The short cut: a sensor sees the end of the part, and the rest of N40 is deleted.
    const cut = new DeleteDistanceToGo(sim, channel);
    const partEnd = new Probe(sim, 'partEnd', { axis: sim.hli.gpAx[0], from: 40 });
    partEnd.signal.subscribe(cut.execute.set);
  },
  expect: {
    jobs: ['T2', 'M6', 'M41'],
    position: { X: 100, Y: 30 },
    that: { 'The corner at X100 Y0 was cut off': (sim) => sim.status().feedLength < 110 },
  },
  check: { functions: ['T2', 'M6', 'M3 S500', 'M3 S3000'], functionsPerBlock: 1 },
});
