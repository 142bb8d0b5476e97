import type { Bench } from '#course/bench';
import type { Exercise } from '#course/lesson';

function plant(bench: Bench): void {
  const { state } = bench;
  const pump = bench.device({ output: 'pump', sensors: ['pressure'], takes: [500, 1200], by: ['M8'] });
  const magazine = bench.device({ output: 'magazine', sensors: ['magazineReady'], takes: [1400, 2600], by: ['M20'] });
  const mayWait = (): boolean => (state.block_nr_r === 40 && !pump.on) || state.block_nr_r >= 60;

  bench.never(() => bench.cutting && !pump.on, 'The tool cuts without coolant pressure.');
  bench.never(() => bench.moves('Y') && !magazine.on, 'The head runs into the magazine while that is still turning.');
  bench.neverForLong(
    () => !bench.moving && !state.program_end_r && !mayWait(),
    'The path stands and waits for a device that its next move does not need.',
  );
}

export default {
  choices: { functions: [8, 20], types: ['MOS', 'MVS_SVS', 'MVS_SNS', 'MNS_SNS', 'MVS_SLM', 'MVS_SLP'] },
  situations: [
    {
      name: 'Coolant and magazine, without lost time',
      program: `N10 G00 Z-10 M8
N20 X30 M20
N30 Z-20
N40 G01 X50 F3000  (the cut)
N50 G00 Z0
N60 #EXPL SYN
N70 Y30            (into the magazine)
N80 M30`,
      plant,
    },
  ],
} satisfies Exercise;
