import { defineScenario } from 'hlisim';
import { acknowledge, fallingEdge, jobs, risingEdge } from 'hlisim/blocks';

const [BEAM_OFF, BEAM_ON] = [100, 101];

export default defineScenario({
  title: 'The laser goes off early and leaves MicroJoints that hold the part',
  lists: { channel: 'm_synch[100] MOS\nm_synch[101] MOS' },
  program: `
    N10 V.G.M_FCT[100].PRE_OUTP_PATH = 0.5
    N20 M101
    N30 G01 X20 F1200
    N40 M100 M101 (off 0.5 mm before this point, on at it)
    N50 X40
    N60 M100
    N70 M30`,
  logic(sim) {
    const [channel, x] = [sim.hli.gpCh[0], sim.hli.gpAx[0]];
    const [beam, offAt] = [sim.bool('beam'), sim.real('offAt')];
    // One stream for both functions keeps them in program order.
    jobs(sim, channel, `M${BEAM_OFF}`, `M${BEAM_ON}`)
      .pipe(acknowledge((job) => beam.set(job.number === BEAM_ON)))
      .subscribe();
    beam.pipe(fallingEdge()).subscribe(() => offAt.set(x.lr_state.current_position_acs_r / 10_000));
    channel.bahn_state.program_end_r$.pipe(risingEdge()).subscribe(() => beam.set(false));
  },
  expect: {
    jobs: ['M101', 'M100', 'M101', 'M100'],
    that: { 'The last cut ends 0.5 mm early': (sim) => Math.abs(sim.real('offAt').value - 39.5) < 0.03 },
  },
});
