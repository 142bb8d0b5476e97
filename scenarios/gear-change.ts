import { defineScenario } from 'hlisim';
import { gearChange, TWO_STAGES } from './shared/gear-change.js';

export default defineScenario({
  title: 'The spindle stops, shifts and runs up again',
  lists: { channel: TWO_STAGES },
  program: `
    N10 M3 S500
    N20 G01 X20 F3000
    N30 S3000
    N40 X40
    N50 S400
    N60 X60
    N70 M5
    N80 M30`,
  logic: gearChange,
  expect: { jobs: ['M41', 'M40'], position: { X: 60 } },
  check: {
    functions: ['M3 S500', 'M3 S3000', 'M5'],
    functionsPerBlock: 1,
    always: {
      'The spindle never turns in neutral': (sim) =>
        sim.int('gearbox.stage').value !== 0 || sim.hli.gpAx[3].lr_state.rev_null_r,
    },
  },
});
