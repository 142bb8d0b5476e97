import { error, warning } from './message.js';

/** Ends the message for text that looks like ordinary CAM output. */
export const TRY_ISO = '; ordinary CAM output needs --dialect iso';
/** The hint that goes with it. */
export const ISO_HINT = "In createSim or a scenario, write dialect: 'iso'.";

/** Characters, macros, expressions and variables. */
export const TEXT_MESSAGES = {
  unexpected: error(20209, '{text} is not an NC command', 'Correct it, or make it a comment with ( ) or ;.'),
  expected: error(901000, 'Expected {what}, but found {text}', 'Correct the syntax at that place.'),
  decimalComma: error(901001, 'The number {text} has a decimal comma', 'Write it with a decimal point.'),
  lineTooLong: error(901002, 'The block is longer than {limit} characters', 'Split it into several blocks.'),
  lowerCaseAxis: warning(
    901003,
    'The lower-case {letter} is read as axis {axis}',
    'The real controller is stricter: write axis names in the case of the channel list.',
  ),
  programNumber: error(20192, `O words have no meaning in the ISG dialect${TRY_ISO}`, ISO_HINT),
  skipLevel: error(21655, 'There is no skip level {level}', 'Use / or /1 to /10.'),
  openString: error(20790, 'A string has no closing quotation mark', 'Add the " on the same line.'),

  unknownMacro: error(
    20619,
    'The macro "{name}" is not defined',
    'Define it first with "name" = "text", or in makro_def of the channel list.',
  ),
  macroBrackets: error(
    20625,
    'The brackets in the macro "{name}" are not all closed',
    'Close every [ within the macro.',
  ),
  macroDepth: error(
    901010,
    'The macro "{name}" nests deeper than {limit} levels',
    'Check for a macro that uses itself.',
  ),
  macroSize: error(
    901011,
    'The macros in this block expand to more than {limit} characters',
    'Use fewer or shorter macros.',
  ),
  tooManyMacros: error(20618, 'More than {limit} macros are defined', 'Remove old ones with #INIT MACRO TAB.'),

  unknownTerm: error(
    20392,
    'Expected a value, but found {text}',
    'Write a number, a parameter, a variable or a function. Group with [ ]: round brackets are comments.',
  ),
  unknownWord: error(
    20392,
    '{text} is neither an NC command nor a letter with a value',
    'Correct it, or make it a comment with ( ) or ;.',
  ),
  nestedTooDeep: error(
    20386,
    'The expression nests deeper than {limit} levels',
    'Calculate parts of it in P parameters first.',
  ),
  functionOpen: error(
    20387,
    '{name} needs its arguments in square brackets',
    'Write {name}[...]: round brackets are comments.',
  ),
  functionClose: error(
    20397,
    'The arguments of {name} do not end with ]',
    'Add the ], and separate arguments with commas.',
  ),
  argumentCount: error(901020, '{name} takes {count} argument(s)', 'Separate them with commas.'),
  divisionByZero: error(20396, 'Division by zero', 'Test the divisor with $IF first.'),
  assignedDivisionByZero: error(20574, 'Division by zero in /=', 'Test the divisor with $IF first.'),
  negativeRoot: error(20398, 'The negative number {value} has no square root', 'Test the value first, or use ABS.'),
  logarithm: error(20399, '{value} has no logarithm', 'The value must be above 0.'),
  notFinite: error(901021, 'The result of {what} is not a finite number', 'Check the range of the values.'),
  bitOperand: error(20978, '{value} cannot be used in a bit operation', 'Operands must lie between 0 and 4294967295.'),
  numberExpected: error(
    21457,
    'Expected a number, but found the string "{value}"',
    'Convert it with STR_TO_REAL. If it is meant as a macro, define it first.',
  ),
  stringExpected: error(
    21460,
    'Expected a string, but found {value}',
    'Put text in quotation marks, or use REAL_TO_STR.',
  ),
  stringTooLong: error(21455, 'The string is longer than {limit} characters', 'Shorten it.'),
  notNumeric: error(21464, '"{value}" is not a number', 'Pass digits, with an optional sign and decimal point.'),
  stringPosition: error(21545, '{value} is not a valid position or length in a string', 'Positions count from 1.'),
  compareExpected: error(21199, 'The condition has a single =', 'Compare with ==.'),

  parameterNumber: error(
    20400,
    'There is no parameter {name}',
    'Parameter numbers start at 1; those of @P end at 200.',
  ),
  unsetParameter: error(20934, '{name} has no value', 'Assign it first, or test it with EXIST[{name}].'),
  dwellParameter: error(
    20934,
    `G04 P reads a parameter, and this one has no value${TRY_ISO}`,
    'In the ISG dialect, write the seconds as G04 2.',
  ),
  unknownVariable: error(
    20394,
    '{name} does not exist',
    'Check the spelling. Declare your own between #VAR and #ENDVAR, and V.E variables in their list.',
  ),
  unknownSystemVariable: error(
    20394,
    '{name} does not exist',
    'Check the spelling. docs/reference/nc-language.md lists the system variables.',
  ),
  wholeGroup: error(
    901022,
    '{name} stands for all axes, so it can only be assigned to another .ALL',
    'Name one axis, as in V.G.NP[1].V.X.',
  ),
  programVersion: error(22015, '{value} is not a program version', 'Give four numbers up to 255, such as "1.0.12.3".'),
  variableAxis: error(
    20092,
    '{name} names an axis or spindle that the channel does not have',
    'Use a name or index of the channel list.',
  ),
  notReadable: error(20097, '{name} may not be read', 'Check access_rights in the list of external variables.'),
  notWritable: error(
    20100,
    '{name} may not be written',
    'Only read it. For a V.E variable, check access_rights in its list.',
  ),
  badIndex: error(
    20906,
    'An index of {name} is missing, not needed or out of range',
    'Give one index per dimension of the declaration, counting from 0.',
  ),
  undeclaredArray: error(20972, 'The array {name} is not declared', 'Declare it between #VAR and #ENDVAR.'),
  notDeclarable: error(20908, '{name} cannot be declared in a program', 'Declare P, V.P, V.S, V.L or V.CYC variables.'),
  badDimension: error(20917, 'The size of {name} is not between 1 and {limit} elements', 'Declare a smaller array.'),
  tooManyValues: error(20912, '{name} has fewer elements than initial values', 'Remove values or enlarge the array.'),
  tooManyVariables: error(20910, 'The variables hold more than {limit} values', 'Remove some with #DELETE.'),
  valueRange: error(20847, '{name} cannot hold {value}', 'It can hold {range}.'),
  notDeletable: error(20931, '{name} cannot be deleted', 'You can only delete P, V.P, V.S, V.L and V.CYC variables.'),
  deleteUnknown: error(20932, '{name} cannot be deleted, as it does not exist', 'Test it with EXIST first.'),
  outsideCycle: error(21382, '{name} is used outside a cycle', 'Call this program with L CYCLE [NAME=...].'),
};
