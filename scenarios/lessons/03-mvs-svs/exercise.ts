import type { Bench } from '#course/bench';
import type { Exercise } from '#course/lesson';

function plant(bench: Bench): void {
  bench.device({ output: 'clamp', sensors: ['clamped', 'unclamped'], takes: [100, 700], by: ['M10', 'M11'] });
}

export default {
  lists: { channel: 'm_synch[10] MVS_SVS\nm_synch[11] MVS_SVS' },
  situations: [
    {
      name: 'Clamp, cut, release',
      program: `N10 G00 X10
N20 G01 X30 F3000 M10  (close the clamp, then cut)
N30 G00 Y10 M11        (open it, then push the part off)
N40 M30`,
      plant,
    },
    {
      name: 'A function that finds the clamp where it should be',
      program: 'N10 M11\nN20 M10\nN30 M10\nN40 G01 X10 F3000\nN50 M11\nN60 M10\nN70 X20\nN80 M30',
      plant,
    },
  ],
} satisfies Exercise;
