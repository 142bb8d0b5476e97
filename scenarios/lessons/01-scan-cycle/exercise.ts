import type { Exercise, Situation } from '../../../src/course/lesson.js';

function drilling(name: string, count: number, seconds: number): Situation {
  return {
    name,
    program: `N10 $FOR P1 = 1, ${count}, 1
N20 G00 X[P1 * 10]
N30 G01 Z-3 F3000
N40 G04 ${seconds}
N50 G00 Z0
N60 $ENDFOR
N70 M30`,
    plant(bench) {
      const { sim } = bench;
      const state = sim.hli.gpCh[0].bahn_state;
      const lamp = sim.bool('lamp');
      const holes = sim.int('holes');
      let drilled = 0;
      let wasDwelling = false;
      bench.each(() => {
        if (state.dwell_time_active_r && !wasDwelling) drilled++;
        wasDwelling = state.dwell_time_active_r;
      });

      const count = (): string => `The counter says ${holes.value}, but the machine has drilled ${drilled}.`;
      bench.never(() => lamp.value && sim.time === sim.cycleTime, 'The lamp was on before the program had started.');
      bench.neverForLong(() => !state.program_end_r && !lamp.value, 'The program is running, but the lamp is dark.');
      bench.neverForLong(() => !state.dwell_time_active_r && holes.value !== drilled, count);
      bench.neverAtEnd(() => holes.value !== drilled, count);
    },
  };
}

export default {
  situations: [drilling('Three holes', 3, 0.1), drilling('Five holes with a short dwell', 5, 0.03)],
} satisfies Exercise;
