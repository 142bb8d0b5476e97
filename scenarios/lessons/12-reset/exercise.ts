import type { Bench } from '#course/bench';
import type { Exercise, Situation } from '#course/lesson';

/** The block in which the operator resets, and the range of ms after its start. */
type Moment = readonly [block: number, min: number, max: number];

function operate(bench: Bench, moments: readonly Moment[]): void {
  const hmi = bench.sim.hmi();
  const delays = moments.map(([block, min, max]) => bench.vary(`the reset in N${block} comes after`, [min, max]));
  let resetting = false;
  let program = '';
  bench.on('started', (event) => (program = event.program));
  bench.on('resetDone', () => {
    resetting = false;
    hmi.start(program);
  });
  bench.script(function* () {
    for (const [i, [block]] of moments.entries()) {
      yield () => !resetting && bench.state.block_nr_r === block;
      yield delays[i];
      resetting = true;
      hmi.reset();
    }
  });
}

function resets(name: string, ...moments: Moment[]): Situation {
  return {
    name,
    program: `N10 G00 X-10
N20 X10
N30 M20  (arm in)
N40 G04 0.2
N50 M21  (arm out)
N60 X0
N70 M30`,
    plant(bench) {
      const channel = bench.sim.hli.gpCh[0];
      const { plc_reset } = channel.bahn_lc_control;
      const [slot] = channel.techno_unit_std_sync;
      const arm = bench.device({
        output: 'arm',
        sensors: ['armInside', 'armParked'],
        takes: [200, 500],
        by: ['M20', 'M21'],
      });
      operate(bench, moments);
      /** The function that the last reset has dropped, from the end of that reset until the next job. */
      let dropped: string | undefined;
      let open: string | undefined;
      bench.on('output', ({ job }) => ([open, dropped] = [job.name, undefined]));
      bench.on('resetDone', () => (dropped = slot.done_w ? undefined : open));

      bench.never(() => bench.moving && !arm.off, 'The table moves while the arm is not parked, and hits it.');
      bench.never(
        () => dropped !== undefined && slot.done_w,
        () => `${dropped} was acknowledged after the reset, but the CNC has dropped that job.`,
      );
      bench.neverForLong(
        () => plc_reset.command_r && arm.off,
        'The arm is parked, but the reset is still not answered.',
      );
    },
  };
}

export default {
  lists: { channel: 'm_synch[20] MVS_SVS\nm_synch[21] MVS_SVS' },
  situations: [
    resets('A reset while the arm swings in', [30, 60, 180]),
    resets('A reset with the arm inside, and one while it swings out', [40, 10, 150], [50, 30, 150]),
    resets('A reset during a move, and one just as M20 is output', [20, 20, 150], [30, 0, 0]),
  ],
} satisfies Exercise;
