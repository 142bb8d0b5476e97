import { error, warning } from './message.js';

const STRAY = '{name} does not belong to an open {opener}';
const STRAY_HINT = 'Check that the $ statements before it open and close in pairs.';
const STREAM_HINT = 'A stream is read only once, forward. Put these blocks in a file, and call that with L.';

/** Programs, calls, control structures and streams. */
export const FLOW_MESSAGES = {
  programNotFound: error(
    20364,
    'The program {name} was not found',
    'Give the whole file name, with its extension and case, and put it beside the main program or on a path of the lists.',
  ),
  nameTooLong: error(20362, 'The program name is longer than {limit} characters', 'Shorten it.'),
  noMainProgram: error(20368, 'The file has only local subprograms', 'Start the main program with a line %name.'),
  localNotFound: error(
    20373,
    'There is no local subprogram {name}',
    'Start it with the line %L {name} in the same file, or call a file with L.',
  ),
  globalDepth: error(
    20360,
    'Calling {name} nests subprograms deeper than {limit} levels',
    'Check for a program that calls itself.',
  ),
  localDepth: error(
    20361,
    'Calling {name} nests local subprograms deeper than {limit} levels',
    'Check for a subprogram that calls itself.',
  ),
  afterCall: error(
    21542,
    '{text} follows a subprogram call',
    'Put the call last in its block. Program names have no blanks.',
  ),
  missingEnd: error(21129, 'The program ends without M30', 'End it with M30 or M02.'),
  missingReturn: error(21130, 'The subprogram ends without M17', 'End it with M17 or M29.'),
  returnFromMain: warning(20376, 'M17 or M29 in the main program has no effect', 'End a main program with M30.'),
  endInSubprogram: warning(
    20377,
    'M30 or M02 in a subprogram ends the whole program',
    'To return to the caller, write M17 or M29.',
  ),
  strayPercent: error(
    20193,
    'There is a % line inside the program',
    'End the program with M30, or a subprogram with M17, before the next % line.',
  ),
  idle: error(901100, '{limit} lines in a row gave no motion, output or waiting', 'Check for a loop that never ends.'),
  loopCutShort: warning(
    901101,
    'The syntax check stops repeating loops after {limit} passes',
    'The rest is checked with one pass per loop.',
  ),

  impliedEnd: warning(901102, 'The file ends without M02 or M30', 'Check that it is complete.'),

  unknownStatement: error(
    901110,
    '${name} is not a control statement',
    'Write one such as $IF, $FOR or $GOTO, with no blank after the $.',
  ),
  statementNotAlone: error(
    20206,
    'A $ statement shares its block with {text}',
    'Give it a block of its own. Only $GOTO may follow other words.',
  ),
  structureDepth: error(
    20211,
    'Control structures nest deeper than {limit} levels',
    'Move inner ones to a subprogram.',
  ),
  strayElse: error(20214, STRAY, STRAY_HINT),
  strayElseIf: error(20216, STRAY, STRAY_HINT),
  afterElse: error(
    901113,
    '${name} follows the $ELSE of its $IF',
    'Make $ELSE the last branch, or add a missing $ENDIF.',
  ),
  strayEndIf: error(20218, STRAY, STRAY_HINT),
  strayCase: error(20221, STRAY, STRAY_HINT),
  strayDefault: error(20223, STRAY, STRAY_HINT),
  strayEndSwitch: error(20225, STRAY, STRAY_HINT),
  strayEndFor: error(20232, STRAY, STRAY_HINT),
  strayEndWhile: error(20237, STRAY, STRAY_HINT),
  strayEndDo: error(20240, STRAY, STRAY_HINT),
  strayBreak: error(20243, STRAY, STRAY_HINT),
  strayContinue: error(20244, STRAY, STRAY_HINT),
  strayUntil: error(21469, STRAY, STRAY_HINT),
  openStructure: error(20375, 'The ${name} of line {line} is never closed', 'Add its closing statement.'),
  forCounter: error(20227, '$FOR needs a parameter or variable to count in', 'Write $FOR P1=from,to,step.'),
  endlessFor: warning(20852, '$FOR with a step of 0 never ends', 'Give a step other than 0.'),
  labelNotFound: error(
    20840,
    'The label {label} is not in this program',
    'Mark the target as N20: (with the colon) or [name], in the same program or subprogram.',
  ),
  labelTwice: error(20836, 'The label {label} is defined more than once', 'Rename one of them.'),
  jumpIntoLoop: error(901111, 'The label {label} lies inside a loop', 'Jump to the start of the loop instead.'),
  strayCommentEnd: error(20567, '#COMMENT END has no #COMMENT BEGIN', 'Remove it, or add the BEGIN.'),
  commentNotAlone: error(20566, '#COMMENT BEGIN shares its block with {text}', 'Give it a block of its own.'),
  openComment: error(20568, 'The file ends inside #COMMENT BEGIN', 'Add #COMMENT END.'),
  openDeclarations: error(901112, 'The program ends inside #VAR', 'Add #ENDVAR.'),

  streamLineEnd: error(21476, 'A streamed line does not end with CR LF', 'Write whole lines, each ended by \\r\\n.'),
  streamBackward: error(21477, 'The jump to {label} goes backward in a stream', STREAM_HINT),
  streamLoop: error(21478, 'The loop ${name} is not allowed in a stream', STREAM_HINT),
  streamLocal: error(21479, 'Local subprograms are not allowed in a stream', STREAM_HINT),
  streamTwice: error(901120, 'The stream {name} is called while it is being read', 'Return from it with M17 first.'),
};
