// Path preparation. Our own IDs are 902000 to 902499.
import { error, warning } from './message.js';

const SMALLER_TOOL = 'Use a smaller tool, or change the contour here.';
const NO_CORNER = 'a tool of radius {tool} does not fit into the corner before this move';
const FEWER_BLOCKS = 'Check for a loop without motion, or switch the function off around these blocks.';
const SHARP = 'The corner stays sharp. Use a smaller chamfer or radius, or longer moves.';

/** Messages that need the geometry of a block or of its neighbours. */
export const PATH = {
  positiveLimit: error(
    120002,
    '{axis} would reach {position}, beyond its positive software limit at {limit}',
    'Check the target and the active offsets, or move the limit with G99 or kenngr.swe_pos.',
  ),
  negativeLimit: error(
    120003,
    '{axis} would reach {position}, beyond its negative software limit at {limit}',
    'Check the target and the active offsets, or move the limit with G98 or kenngr.swe_neg.',
  ),

  arcEntry: error(90008, 'the first move after G41 or G42 is an arc', 'Approach the contour on a line, or use G237.'),
  compensationCrowded: error(
    90011,
    'more than {most} blocks in a row do not move in the plane of the radius compensation',
    FEWER_BLOCKS,
  ),
  arcExit: error(90013, 'the first move after G40 is an arc', 'Leave the contour on a line, or use G237.'),
  directExit: error(
    90014,
    'with G138, G40 cannot directly follow the first move after G41 or G42',
    'Add a move along the contour, or leave with G139.',
  ),
  directSideChange: error(
    90015,
    'with G138, the side cannot change directly after the first move with G41 or G42',
    'Add a move along the contour, or use G139.',
  ),
  arcSideChange: error(
    90016,
    'the side of the radius compensation changes on an arc',
    'Change between G41 and G42 on a line.',
  ),
  arcTooTight: error(90017, 'a tool of radius {tool} does not fit inside an arc of radius {radius}', SMALLER_TOOL),
  arcOutOfPlane: error(
    902002,
    'an arc or a rounding leaves the plane of the radius compensation',
    'Leave the contour with G40 and a line in the plane first.',
  ),
  lineBackward: error(90019, 'a tool of radius {tool} would have to run backward along this line', SMALLER_TOOL),
  arcsNested: error(90036, `${NO_CORNER}: the tool paths along the two arcs lie one inside the other`, SMALLER_TOOL),
  arcBackward: error(90038, 'a tool of radius {tool} would have to run backward along this arc', SMALLER_TOOL),
  arcRadiusChange: error(90047, 'the tool radius changes on an arc', 'Change the radius before a line.'),
  lineMissesArc: error(90062, `${NO_CORNER}: the tool paths along the line and the arc do not meet`, SMALLER_TOOL),
  arcMissesLine: error(90063, `${NO_CORNER}: the tool paths along the arc and the line do not meet`, SMALLER_TOOL),
  entryTooShort: error(
    90137,
    'the approach of {length} mm is shorter than the tool radius of {tool}',
    'Select G41 or G42 further from the contour.',
  ),
  circleTooTight: error(90147, 'a tool of radius {tool} does not fit inside a circle of radius {radius}', SMALLER_TOOL),
  arcsApart: error(90194, `${NO_CORNER}: the tool paths along the two arcs do not meet`, SMALLER_TOOL),

  insertCutOff: warning(
    20352,
    'the chamfer or rounding is left out, because this move had to run before the next was known',
    'Put the next move directly after this one, with no flush or wait between them.',
  ),
  chamferTooLarge: warning(21919, 'a chamfer of {size} mm does not fit this corner', SHARP),
  roundingTooLarge: warning(20354, 'a rounding of radius {size} does not fit this corner', SHARP),
  insertAtEnd: warning(20702, 'the program ends after a chamfer or rounding', 'Add the move that it should lead to.'),
  insertWithoutMove: warning(
    902000,
    'the chamfer or rounding is left out, because nothing is left of the move before it',
    'Check the target of the move, and the size of the chamfer or rounding before it.',
  ),

  roundingCrowded: error(
    120140,
    'more than {most} blocks without motion lie between the two moves of a rounded corner',
    FEWER_BLOCKS,
  ),

  startTangentZero: error(
    120099,
    'the start tangent of the Akima spline has no direction',
    'In #AKIMA STARTVECTOR, give one of the first three axes a value other than 0.',
  ),
  endTangentZero: error(
    120100,
    'the end tangent of the Akima spline has no direction',
    'In #AKIMA ENDVECTOR, give one of the first three axes a value other than 0.',
  ),
  splineCrowded: error(
    120107,
    'more than {most} blocks without motion lie between two points of a spline',
    FEWER_BLOCKS,
  ),
  nothingBeforeSpline: error(
    120112,
    'the spline has START=TANGENTIAL, but no move comes before it',
    'Program a move before G151, or use START=AUTO.',
  ),
  arcInBSpline: error(
    120254,
    'a B-spline cannot contain an arc',
    'End the spline with G150 first, or use an Akima spline.',
  ),
  splineTooShort: error(
    902001,
    '{name} needs {least} points, its start included, but has {points}',
    'Add points before G150. Two are enough for an Akima spline if #AKIMA TRANS fixes both tangents.',
  ),

  jointOutOfTolerance: error(
    120815,
    '{name} can be output only {room} mm early instead of {lead} mm, and the tolerance is {tolerance} mm',
    'Look for a flush, another MicroJoint or an MVS_SNS function in the blocks before it, or raise m_pre_output_lookahead (P-CHAN-00603) or pre_output_tolerance.',
  ),
  jointTooFar: warning(
    120693,
    '{name} is output only {room} mm early instead of {lead} mm',
    'Raise configuration.path_preparation.m_pre_output_max_distance, or set it to 0.',
  ),
};
