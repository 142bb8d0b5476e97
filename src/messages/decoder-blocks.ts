import { ISO_HINT, TRY_ISO } from './decoder-text.js';
import { error, warning } from './message.js';

const CLASH = '{first} and {second} exclude each other in one block';
const CLASH_HINT = 'Remove one, or give each a block of its own.';

/** The text and hint of every "twice in one block" message. */
export const TWICE = ['{word} appears twice in one block', 'Remove one.'] as const;

/** G functions, axis words and geometry. */
export const BLOCK_MESSAGES = {
  unknownG: error(20131, '{name} is not a G function', 'docs/reference/nc-language.md lists the G functions.'),
  foreignG: error(20131, `{name} is not a G function of the ISG dialect${TRY_ISO}`, ISO_HINT),
  noCycleFile: error(
    20131,
    `{name} calls a subprogram, but the channel list names none${TRY_ISO}`,
    'In the ISG dialect, set {key}.',
  ),
  mirrorNotUnits: warning(901200, `{name} switches mirroring in the ISG dialect, not the unit${TRY_ISO}`, ISO_HINT),
  motionClash: error(20108, CLASH, CLASH_HINT),
  feedChangeClash: error(20109, CLASH, CLASH_HINT),
  feedAdaptionClash: error(20110, CLASH, CLASH_HINT),
  planeClash: error(20111, CLASH, CLASH_HINT),
  mirrorClash: error(20112, CLASH, CLASH_HINT),
  transitionClash: error(20113, CLASH, CLASH_HINT),
  compensationClash: error(20114, CLASH, CLASH_HINT),
  zeroOffsetClash: error(20116, CLASH, CLASH_HINT),
  cornerClash: error(20117, CLASH, CLASH_HINT),
  unitClash: error(20118, CLASH, CLASH_HINT),
  diameterClash: error(20115, CLASH, CLASH_HINT),
  speedModeClash: error(20122, CLASH, CLASH_HINT),
  cycleClash: error(20119, CLASH, CLASH_HINT),
  dimensionClash: error(20120, CLASH, CLASH_HINT),
  feedModeClash: error(20121, CLASH, CLASH_HINT),
  measuringClash: error(20123, CLASH, CLASH_HINT),
  approachClash: error(20126, CLASH, CLASH_HINT),
  centreClash: error(20127, CLASH, CLASH_HINT),
  correctionClash: error(20128, CLASH, CLASH_HINT),
  chamferClash: error(20130, CLASH, CLASH_HINT),
  otherClash: error(901201, CLASH, CLASH_HINT),
  numberTwice: error(20105, ...TWICE),
  toolTwice: error(20165, ...TWICE),
  toolDataTwice: error(20170, ...TWICE),
  feedTwice: error(20175, ...TWICE),
  axisTwice: error(20203, ...TWICE),
  centreTwice: error(20205, ...TWICE),
  wordTwice: error(901202, ...TWICE),
  blockNumber: error(20106, 'N{value} is not a block number', 'Use 0 to 4294967295.'),
  unknownAxis: error(
    20797,
    'The channel has no axis {name}',
    'Its axes are {axes}. Add others under gruppe[0].achse[i] in the channel list.',
  ),
  outOfRange: error(901203, '{what} cannot be {value}', 'Use {range}.'),
  needsAxis: warning(20003, '{name} has no effect without an axis', 'Name an axis in the same block.'),
  foreignWithoutAxis: warning(
    20003,
    `{name} has no effect without an axis${TRY_ISO}`,
    'In the ISG dialect, name an axis in the same block.',
  ),
  strayWord: error(901204, 'The {word} word has no meaning in this block', 'Remove it.'),

  noFeed: error(20008, 'A feed move has no feed', 'Program F first (under G95 also S), or move with G00.'),
  badFeed: error(20176, 'The feed F{value} is not above 0', 'Program a positive feed.'),
  badEndFeed: error(20178, 'E{value} is not allowed here', 'E must not be negative, and needs G94.'),
  coordinateRange: error(20011, 'Axis {axis} would move to {value}', 'Positions must lie within ±{limit} mm.'),
  zeroOffsetGroup: error(20149, 'There is no zero offset group {value}', 'Use 0 to {limit}.'),
  planeUnderCompensation: error(20133, 'The plane cannot change during tool radius compensation', 'Program G40 first.'),
  planeAxisMissing: error(
    20010,
    'The channel lacks an axis of the active plane',
    'Select another plane, or add the axis to the channel list.',
  ),
  centreIgnored: warning(20048, 'I, J and K are ignored in a straight move', 'Program G02 or G03, or remove them.'),
  radiusTooSmall: error(
    20033,
    'A radius of {radius} mm is too small for an arc whose ends are {chord} mm apart',
    'Enlarge R, or correct the end point.',
  ),
  fullCircleByRadius: error(20034, 'A full circle cannot be given by its radius', 'Give the centre with I, J and K.'),
  centreShift: error(
    20035,
    'The centre of the arc does not fit its start and end point: it is off by {shift} mm',
    'Check I, J, K and the end point. I, J and K count from the start under G162, and are absolute under G161.',
  ),
  zeroRadius: error(20036, 'The arc has no radius', 'Give a centre with I, J and K, or a radius with R.'),
  radiusDifference: error(
    21758,
    'The start and end radius of the arc differ by {difference} mm',
    'Correct the centre, or switch centre correction on with G165.',
  ),
  pitch: error(20654, 'The helix has more than {limit} turns', 'Enlarge the pitch.'),
  pointsInLine: error(
    901210,
    'The three points of G303 lie on a line',
    'Give I, J and K a point that is not on that line.',
  ),
  chamferSize: error(20012, 'A chamfer or rounding needs a size above 0', 'Give it as G301 I3 or G302 I3.'),
  chamferWithoutMove: warning(
    20351,
    'There is no move before this chamfer or rounding, so it is left out',
    'Put it directly between two moves, without a flush or a wait there.',
  ),
  chamferTwice: warning(20701, 'A second chamfer or rounding replaces the first', 'Program one per corner.'),

  dwellAxis: error(
    20014,
    'G04 needs its time as a number, or in the word of the first axis',
    'Write G04 2 or G04 X2 for two seconds.',
  ),
  negativeDwell: error(20017, 'The dwell time {value} is negative', 'Give a time of 0 seconds or more.'),
  dwellExtraAxes: warning(20685, 'Further axes in a G04 block are ignored', 'Give the move a block of its own.'),
  spindleStands: error(20007, 'A dwell in turns needs a spindle speed', 'Program S first.'),
  radiusIndex: error(20188, 'The index of a radius must be 1, not {index}', 'Write R1=5, or R5.'),
  toolParametersLost: warning(
    901412,
    'The values written to V.G.WZ_AKT.P of D{record} are lost, because a new D is selected',
    'To keep them, write V.G.WZ[n].P[i]. If the machine has an external tool management, set ext_wzv_vorhanden 1.',
  ),
  invalidTool: error(20691, 'Tool {number} is not valid', 'Set wz[{number}].gueltig 1 in the tool list.'),

  measuringType: error(
    20138,
    '{name} is not allowed with measuring type {type}',
    'Select type 1 to 4 with #MEAS MODE[n] or messtyp.',
  ),
  interruptibleType: error(
    20956,
    'G310 is not allowed with measuring type {type}',
    'Select type 5 or 6 with #MEAS MODE[5] or messtyp.',
  ),
  measuringArc: error(20954, 'A measuring move cannot be an arc', 'Program G01.'),
  measuringUnderCompensation: error(
    20049,
    'Measuring is not allowed during tool radius compensation',
    'Program G40 first.',
  ),
  cannotMeasure: error(901220, 'Axis {axis} is not a measuring axis', 'Set kenngr.messachse 1 in its list.'),
  measuringAxes: error(
    901221,
    'Measuring type {type} needs {axes}',
    'Change the axes, or the type with #MEAS MODE[n].',
  ),
  nothingMeasured: error(
    20024,
    'Axis {axis} has no measured value',
    'Measure with G100 first, and test V.A.MERF.{axis}.',
  ),

  independentDimension: error(21164, 'The independent move has no G90 or G91', 'Add one within the brackets.'),
  independentFeed: error(
    21165,
    'The independent move has no feed',
    'Add a positive FEED, TIME or FEED_MAX_WEIGHT within the brackets.',
  ),
  independentMotion: error(21168, 'The independent move has no G00 or G01', 'Add one within the brackets.'),
  independentBarred: error(21083, 'Axis {axis} cannot move independently during {mode}', 'Switch that off first.'),
  independentInSpline: error(120697, 'An axis cannot move independently during a spline', 'Program G150 first.'),
};
