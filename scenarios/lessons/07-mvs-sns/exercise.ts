import type { Bench } from '#course/bench';
import type { Exercise } from '#course/lesson';

function plant(bench: Bench): void {
  const { sim, state } = bench;
  const clamp = bench.device({
    output: 'clamp',
    sensors: ['clamped', 'unclamped'],
    takes: [100, 400],
    by: ['M10', 'M11'],
  });
  const pump = bench.device({ output: 'pump', sensors: ['pressure'], takes: [300, 900], by: ['M8', 'M9'] });
  let approach = 0;
  let block = 0;
  bench.each(() => {
    if (state.block_nr_r !== 20) return;
    block += sim.cycleTime;
    if (bench.moving) approach += sim.cycleTime;
  });
  const lost = (): number => block - Math.max(approach, pump.travel);

  bench.never(() => bench.moves('X') && !clamp.on, 'The table moves while the clamp is not closed: the part slips.');
  bench.never(() => bench.cutting && !pump.on, 'The tool cuts without coolant pressure.');
  bench.never(
    () => state.block_nr_r === 30 && lost() > bench.reaction,
    () =>
      `N20 took ${block} ms: the pump needs ${pump.travel} ms, the move ${approach} ms, and one waited for the other. ` +
      `Every part takes ${lost()} ms longer than it has to.`,
  );
  bench.neverAtEnd(() => !clamp.off, 'The program has ended before the clamp was open: the part cannot be taken out.');
}

export default {
  choices: { functions: [8, 10, 11], types: ['MOS', 'MVS_SVS', 'MVS_SNS', 'MNS_SNS'] },
  situations: [
    {
      name: 'One part, without lost time',
      program: `N10 G00 X40 M10  (the table takes the part in)
N20 Z-80 M8      (the head comes down)
N30 G01 X60 F3000
N40 G00 Z0 M9
N50 X0 M11       (the table brings the part back)
N60 M30`,
      plant,
    },
  ],
} satisfies Exercise;
