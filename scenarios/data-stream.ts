import { defineScenario } from 'hlisim';
import { acknowledge, jobs } from 'hlisim/blocks';

const ROWS = 3;

/** The NC text of one row. It ends by asking for the next, so the buffer never holds more than two. */
function row(n: number): string[] {
  if (n > ROWS) return ['M17'];
  return [`M50=${n + 1}`, `G01 Y${5 * n} F6000`, `X${n % 2 === 1 ? 40 : 0}`];
}

export default defineScenario({
  title: 'The PLC computes the rows of a meander and streams them to the CNC',
  lists: { channel: 'm_synch[50] MVS_SNS' },
  program: 'N10 M50=1\nN20 L streaming.nc\nN30 M30',
  logic(sim) {
    const send = (lines: string[]): void => void sim.hmi().writeStream(`${lines.join('\r\n')}\r\n`);
    jobs(sim, sim.hli.gpCh[0], 'M50')
      .pipe(acknowledge((job) => send(row(job.value))))
      .subscribe();
  },
  expect: { jobs: ['M50', 'M50', 'M50', 'M50'], position: { X: 40, Y: 15 } },
  // M50 makes sense only in front of the stream.
  check: { functions: false },
});
