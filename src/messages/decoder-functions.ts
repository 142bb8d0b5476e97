import { TWICE } from './decoder-blocks.js';
import { error, warning } from './message.js';

const UNDEFINED = '{kind}{number} is not defined in the channel parameters';
const VALUE = ['The additional value of {name} does not fit 32 bits', 'Use -2147483648 to 2147483647.'] as const;

/** M, H, S and T words. */
export const FUNCTION_MESSAGES = {
  undefinedM: error(
    20157,
    UNDEFINED,
    'Give it a synchronisation type in the channel list, such as: m_synch[{number}] MVS_SVS',
  ),
  undefinedH: error(
    20162,
    UNDEFINED,
    'Give it a synchronisation type in the channel list, such as: h_synch[{number}] MVS_SVS',
  ),
  mNumber: error(20154, 'M{value} is out of range', 'Use 0 to 65535.'),
  hNumber: error(20161, 'H{value} is out of range', 'Use 0 to 65535.'),
  mValue: error(21494, ...VALUE),
  hValue: error(21495, ...VALUE),
  mTwice: error(20765, ...TWICE),
  hTwice: error(20766, ...TWICE),
  endTwice: error(20158, 'The block has more than one of M02, M17, M29 and M30', 'Remove one.'),
  tooManyFunctions: error(
    20762,
    'The block has more than {limit} M and H functions',
    'Spread them over several blocks.',
  ),
  valueNotAllowed: error(
    901300,
    '{name} cannot have an additional value',
    'Remove the value: spindle functions, gear stages and an M6 that calls a program take none.',
  ),
  functionAxis: error(
    21131,
    '{name} goes to {axis}, which the channel does not have',
    'Correct its *_default_outp_ax_name in the channel list.',
  ),
  internalOnAxis: error(
    21192,
    '{name} has a fixed meaning and cannot go to an axis or spindle',
    'Program it without an axis, and remove any m_default_outp_ax_name for it.',
  ),
  badSyncType: error(
    901301,
    '{value} is not a synchronisation type',
    'Give exactly one, such as 1 (MOS), 2 (MVS_SVS), 4 (MVS_SNS) or 8 (MNS_SNS), plus any flags.',
  ),
  mOnlyType: error(901302, '{type} is only allowed for M functions', 'Give H{number} another type.'),
  probeFunctionWithoutMove: error(
    20041,
    'The MNE_SNS function {name} has no move in its block',
    'Program it together with the measuring move.',
  ),
  probeFunctionTwice: error(20156, 'The block has two MNE_SNS functions', 'Give each a move of its own.'),
  probeFunctionWithoutBanding: error(901303, 'The MNE_SNS function {name} needs edge banding', 'Program G108 first.'),
  microJointsOff: error(
    901304,
    '{name} has a pre-output path, but MicroJoints are not enabled',
    'Set configuration.path_preparation.function FCT_DEFAULT | FCT_M_PRE_OUTPUT in the channel list, or set the path to 0.',
  ),
  microJointOnAxis: warning(
    901305,
    '{name} goes to an axis, so its pre-output path has no effect',
    'Output it to the channel, or give it the type MEP_MOS or MEP_SVS.',
  ),
  mixedPreOutput: error(
    120615,
    'The move has MNS_SNS functions with and without a pre-output path',
    'Give one of them a block of its own.',
  ),
  preOutputWithFlush: error(
    120625,
    'An MNS_SNS function with a pre-output path shares its block with #FLUSH CONTINUE',
    'Remove one of them.',
  ),

  noSpindleForM: error(
    21548,
    'M{number} needs a spindle',
    'Add one to the channel list, or set spindle_m_fct_free 1 to make M3, M4, M5 and M19 ordinary M functions.',
  ),
  noSpindle: error(
    901310,
    'The channel has no spindle {name}',
    'Add it under spindel[i] in the channel list, or remove the word.',
  ),
  notMainSpindle: error(21044, '{name} is not the main spindle', 'Program it as {name}[M3 REV1000].'),
  spindleMTwice: error(20155, 'The block has two of M3, M4 and M5, or M19 twice, for one spindle', 'Remove one.'),
  speedTwice: error(21036, ...TWICE),
  negativeSpeed: error(20991, 'The spindle speed {value} is negative', 'Reverse the spindle with M4.'),
  plcSpindleFunction: error(
    21035,
    '{name} cannot go to a spindle with plc_control',
    'It takes only REV, M3, M4, M5 and M19. Write other functions outside the brackets.',
  ),
  gearTwice: error(20984, 'The block names two gear stages', 'Remove one.'),
  speedOutOfRanges: error(
    20940,
    'No gear stage covers {rpm} rpm',
    'Change S, or spindel[i].range_table in the channel list.',
  ),
  undefinedGear: error(
    20941,
    'The gear stage M{number} has no speed range',
    'Set spindel[i].range_table[{index}].min_speed and .max_speed in the channel list.',
  ),
  wrongGear: error(
    20941,
    'The gear stage M{number} does not cover {rpm} rpm',
    'It covers {min} to {max} rpm. Change S or the stage.',
  ),
  missingGear: error(
    20943,
    'The present gear stage M{number} does not cover {rpm} rpm',
    'Name a stage with M40 to M45, or set spindel[i].autom_range 1.',
  ),
  presetOnIndependent: error(
    21179,
    '{name} has the default axis {axis}, which moves independently in the same block',
    'Give {name} a block of its own, or write it inside the brackets of {axis}.',
  ),
  measuringInBanding: error(
    50058,
    '{name} cannot measure while edge banding is on',
    'End edge banding with G107 first.',
  ),
  noBandingAxis: error(
    50398,
    'No axis can measure for edge banding',
    'Set kenngr.messachse 1 for an axis, and do not leave it out with #MEAS [G107].',
  ),
  spindleTypeUnused: warning(
    901390,
    'm_synch[{number}] has no effect, as M{number} is a spindle command',
    'To send it to the PLC, set spindel[{spindle}].m{number}_synch with PLC_INFO. To make it an ordinary M function, set spindle_m_fct_free 1.',
  ),
  probeFunctionOnIndependent: error(
    901391,
    '{name} is of type MNE_SNS, which independent axis {axis} cannot output',
    'Write it in a block with a path move, after G108.',
  ),
  gearSync: error(
    901311,
    'The gear stage M{number} is not of type MVS_SVS',
    'Set m_synch[{number}] MVS_SVS in the channel list.',
  ),
  gearWithoutAxis: error(
    901312,
    'A spindle that the PLC drives cannot change gear',
    'Set main_spindle_gear_change 0; M40 to M45 are then ordinary M functions.',
  ),
};
