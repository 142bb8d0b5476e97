import { defineScenario } from 'hlisim';
import { builtInPlc } from '../../../src/sim/built-in-plc.js';
import { timingOf, type Files } from '../draw.js';

const pocket = defineScenario({
  title: 'pocket.nc',
  lists: { channel: 'm_prozess_zeit[6] 800000\nm_prozess_zeit[8] 400000' },
  program: 'N10 T2 M6\nN20 G00 X20 Y5 M3 S3000\nN30 G01 X60 F6000 M8\nN40 G03 Y35 J15\nN50 G00 X0 Y0\nN60 M30',
  logic: builtInPlc,
});

export default { 'docs/pictures/trace.svg': () => timingOf(pocket) } satisfies Files;
