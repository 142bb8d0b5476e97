import { error, warning } from './message.js';

const HSC_OFF = 'Program #HSC OFF first, or use OPMODE 1.';
const USER = 'User error {number}{values}';
const USER_HINT = 'The program raised it with #ERROR.';

/** `#` commands, and what is not modelled. */
export const COMMAND_MESSAGES = {
  unknownCommand: error(20509, '#{name} is not a command', 'docs/reference/nc-language.md lists the # commands.'),
  commandNotAlone: error(20207, '#{name} shares its block with other words', 'Give it a block of its own.'),
  unknownOption: error(901400, '{text} is not an option here', 'The options are {options}.'),
  missingOption: error(901401, '{name} needs {option}', 'Add it within the square brackets.'),
  skipped: warning(
    901402,
    '{name} is not modelled and is skipped',
    'The path and the handshakes stay the same; times may differ.',
  ),
  notModelled: error(
    901403,
    '{name} is not modelled',
    'It can change the path or a handshake, so it cannot be skipped. Remove it to run the rest of the program.',
  ),
  approximated: warning(
    901404,
    '{name} is not modelled, so positions and times are approximate from here on',
    'The functions still come in their order. Software limits are no longer checked.',
  ),

  flushUnderCompensation: error(
    20651,
    '{name} is not allowed during tool radius compensation',
    'Program G40 and a move first.',
  ),
  flushBeforeExit: error(
    90050,
    '{name} is not allowed between G40 and the move that leaves the contour',
    'Program that move first.',
  ),
  flushInSpline: error(120102, '{name} is not allowed during a spline', 'Program G150 first.'),
  flushInHscSpline: error(120434, '{name} is not allowed during #HSC in mode 2', HSC_OFF),
  barredInHscSpline: error(120433, '{name} is not allowed during #HSC in mode 2', HSC_OFF),
  dwellInHscSpline: error(120435, 'A dwell is not allowed during #HSC in mode 2', HSC_OFF),
  flushWhileRounding: error(901410, '{name} is not allowed during {mode}', 'Switch {mode} off first.'),
  roundingInSpline: error(120255, 'Corner rounding and #HSC are not allowed during a spline', 'Use one at a time.'),
  splineNotOn: error(120095, 'There is no spline to switch off', 'Remove this, or start one with G151.'),
  splineTypeChange: error(120268, 'The spline type cannot change during a spline', 'Program G150 first.'),
  endUnderCompensation: warning(
    90049,
    'The program ends during tool radius compensation',
    'Program G40 and a move before the end.',
  ),
  endWhileRounding: warning(120206, 'The program ends while G261 is on', 'Program G260 before the end.'),
  endAfterBlend: warning(120206, 'G61 has no corner to round, as no move follows', 'Remove it from the last move.'),
  endInSpline: warning(120193, 'The program ends during a spline', 'Program G150 before the end.'),

  systemNotDefined: error(20821, 'The coordinate system {id} is not defined', 'Define it with #CS DEF first.'),
  noSystemActive: warning(20824, 'There is no coordinate system to switch off', 'Remove the command.'),
  mcsAlreadyOn: warning(20803, '#MCS is already on', 'Remove the command.'),
  mcsNotOn: warning(20804, '#MCS is not on', 'Remove the command.'),
  insideMcs: error(20805, '{name} is not allowed inside #MCS', 'Program #MCS OFF first.'),
  optionalOpen: error(
    21719,
    '#OPTIONAL EXECUTION is still on at the end of its program',
    'Switch it off in the same program or subprogram.',
  ),
  optionalNotOn: error(
    21720,
    '#OPTIONAL EXECUTION OFF has no ON in the same program or subprogram',
    'Add the ON, or remove the OFF.',
  ),

  openControlArea: error(901411, '#CONTROL AREA BEGIN has no end', 'Close its contour with #CONTROL AREA END.'),
  timerId: error(21167, 'There is no timer {id}', 'Use ID=0 to ID={last}.'),
  timerTwice: error(21537, '#TIMER names more than one timer', 'Give each a command of its own.'),

  programMessage: warning(901420, '{text}', ''),
  messageValues: error(
    20721,
    'The message has {formats} format(s) and {values} value(s)',
    'Give one value for each %d, %u, %f and %s.',
  ),
  userWarning: warning(901421, USER, USER_HINT),
  userError: error(901422, USER, USER_HINT),
  errorClass: error(21173, '#ERROR has no class {value}', 'Use RC=0 for a warning, RC=2 or RC=7 for an error.'),
  noSignalId: error(21058, 'The signal has no number', 'Add ID=n within the brackets.'),
  signalParameters: error(21344, '#WAIT SYN cannot receive parameters', 'Use #WAIT without SYN.'),
  signalParameterMissing: error(
    21060,
    'Signal {id} came without P[{index}]',
    'Give this parameter a value in the #SIGNAL command.',
  ),
  tooManySignals: error(
    21310,
    'More than {limit} signals are waiting to be taken',
    'Take them with #WAIT, or clear them with #SIGNAL REMOVE.',
  ),
};
