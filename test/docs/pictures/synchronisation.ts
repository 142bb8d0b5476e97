import { defineScenario, type Scenario } from 'hlisim';
import { builtInPlc } from '../../../src/sim/built-in-plc.js';
import { timingOf, type Files } from '../draw.js';

const IN_A_MOVE = 'N10 G01 X25 F6000\nN20 X50 M25\nN30 X75\nM30';
const BETWEEN_MOVES = 'N10 G01 X25 F6000\nN20 X50\nN30 M25\nN40 X75\nM30';
/** 30 mm, or 200 ms. */
const [PATH_LEAD, TIME_LEAD] = ['m_pre_outp[25] 300000', 'm_pre_outp[25] 200000'];

/** The PLC takes 400 ms for M25, unless `entries` say otherwise. */
function example(type: string, title: string, program: string, entries = ''): Scenario {
  const channel = `m_synch[25] ${type}\nm_prozess_zeit[25] 400000\n${entries}`;
  return defineScenario({ title: `${type}: ${title}`, lists: { channel }, program, logic: builtInPlc });
}

const edgeBanding = defineScenario({
  ...example(
    'MNE_SNS',
    'output one residual path after the probe',
    'N10 G108\nN20 G01 X75 F6000 M25\nN30 G107\nM30',
    'kasto_multi_block 1\nkasto_residual_path 200000',
  ),
  logic(sim) {
    builtInPlc(sim);
    const [x] = sim.hli.gpAx;
    x.lr_mc_control.probing_signal.drive(sim.watch(() => x.lr_state.active_position_acs_r >= 200_000));
  },
});

const slots = defineScenario({
  title: 'Three functions in one block, and one in the next',
  lists: {
    channel: [
      'm_synch[21] MVS_SVS\nm_prozess_zeit[21] 150000',
      'm_synch[22] MVS_SNS\nm_prozess_zeit[22] 600000',
      'm_synch[23] MOS\nm_synch[24] MVS_SVS\nm_prozess_zeit[24] 150000',
    ].join('\n'),
  },
  program: 'N10 G01 X10 F6000\nN20 X35 M21 M22 M23\nN30 X50 M24\nM30',
  logic: builtInPlc,
});

const SCENARIOS = {
  mos: example('MOS', 'output before the move, no wait', IN_A_MOVE),
  'mvs-svs': example('MVS_SVS', 'output before the move, wait before it', IN_A_MOVE),
  'mvs-sns': example('MVS_SNS', 'output before the move, wait after it', IN_A_MOVE),
  'mns-sns': example('MNS_SNS', 'output after the move, wait after it', IN_A_MOVE),
  'mne-sns': edgeBanding,
  'mvs-slm': example(
    'MVS_SLM',
    'wait before the next feed move',
    'N10 G00 X15 M25\nN20 X30\nN30 G01 X55 F6000\nM30',
    'm_prozess_zeit[25] 550000',
  ),
  'mvs-slp': example(
    'MVS_SLP',
    'wait at #EXPL SYN',
    'N10 G01 X25 F6000 M25\nN20 X50\nN30 #EXPL SYN\nN40 X75\nM30',
    'm_prozess_zeit[25] 800000',
  ),
  'mep-svs': example(
    'MEP_SVS',
    'output 30 mm ahead of N30, wait there',
    BETWEEN_MOVES,
    `${PATH_LEAD}\nm_prozess_zeit[25] 500000`,
  ),
  'met-svs': example('MET_SVS', 'output 200 ms ahead of N30, wait there', BETWEEN_MOVES, TIME_LEAD),
  'mep-mos': example('MEP_MOS', 'output 30 mm ahead of N30, no wait', BETWEEN_MOVES, PATH_LEAD),
  'met-mos': example('MET_MOS', 'output 200 ms ahead of N30, no wait', BETWEEN_MOVES, TIME_LEAD),
  slots,
};

const timestamp = example('MOS_TS', 'as MOS, with the offset in µs', 'N10 G01 X25.04 F6000\nN20 X50 M25\nN30 X75\nM30');

export default {
  ...Object.fromEntries(
    Object.entries(SCENARIOS).map(([name, scenario]) => [`docs/pictures/sync-${name}.svg`, () => timingOf(scenario)]),
  ),
  'docs/pictures/sync-mos-ts.svg': () => timingOf(timestamp, { signals: ['mh.time'] }),
} satisfies Files;
