import type { Exercise, Situation } from '#course/lesson';

const PULSE_MS = 25;
const PROGRAM = `N10 G01 X40 F6000  (part 1)
N20 Y5
N30 X0
N40 Y20
N50 #DEL DIST2GO [END='16#01']
N60 X40            (part 2)
N70 Y25
N80 X0
N90 Y40
N100 #DEL DIST2GO [END='16#01']
N110 X40           (part 3)
N120 Y45
N130 X0
N140 Y60           (parking position)
N150 #DEL DIST2GO [END='16#05']
N160 M30`;

/** A pulse in a block, and the Y at which the short cut has to end. X is 0 there. */
type Fault = readonly [signal: 'flameOut' | 'sheetLifted', block: number, y: number];

function faults(name: string, ...list: Fault[]): Situation {
  return {
    name,
    program: PROGRAM,
    plant(bench) {
      const delay = bench.vary('the pulse comes after', [40, 200]);
      let pulse: string | undefined;
      let open: Fault | undefined;
      let cutting = false;
      for (const signal of ['flameOut', 'sheetLifted']) bench.sensor(signal, () => pulse === signal);
      bench.script(function* () {
        for (const fault of list) {
          yield () => bench.state.block_nr_r === fault[1];
          yield delay;
          [open, pulse] = [fault, fault[0]];
          yield PULSE_MS;
          pulse = undefined;
        }
      });

      bench.on('shortCut', ({ phase, position }) => {
        if (!open) return bench.fail('The contour was cut short although nothing had gone wrong.');
        cutting = phase === 'requested' || phase === 'started';
        if (phase !== 'ended') return;
        const [signal, block, y] = open;
        const [atX, atY] = [position.X, position.Y].map(Math.round);
        if (atX !== 0 || atY !== y)
          bench.fail(`After ${signal} in N${block} the short cut ended at X${atX} Y${atY}, and not at X0 Y${y}.`);
        open = undefined;
      });
      bench.neverForLong(
        () => open !== undefined && !cutting && !bench.held,
        () => `There was a pulse on ${open?.[0]}, but the torch continues on the contour.`,
      );
    },
  };
}

export default {
  situations: [
    faults('The flame goes out in part 1', ['flameOut', 10, 20]),
    faults('The sheet lifts in part 1', ['sheetLifted', 10, 60]),
    faults('The flame goes out, then the sheet lifts', ['flameOut', 10, 20], ['sheetLifted', 60, 60]),
    faults('The flame goes out in parts 2 and 3', ['flameOut', 60, 40], ['flameOut', 110, 60]),
    {
      ...faults('A heavy torch, which brakes for a second', ['flameOut', 10, 20]),
      program: `N5 #VECTOR LIMIT ON [DEC=180000]\n${PROGRAM}`,
    },
  ],
} satisfies Exercise;
