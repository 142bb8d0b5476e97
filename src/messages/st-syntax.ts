import { error } from './message.js';

/** Structured Text that cannot be read. Our own IDs are 905000 to 905099. */
export const ST_SYNTAX = {
  expected: error(
    905000,
    '{expected} is expected here, not {found}',
    'The mistake is here, or just before this place.',
  ),
  noSemicolon: error(
    905001,
    'A semicolon is missing before {found}',
    'End each statement and each declaration with ";".',
  ),
  unclosed: error(905002, 'This {what} has no {close}', 'Add {close} where it ends.'),
  strayCharacter: error(
    905003,
    '{text} has no meaning in Structured Text',
    'Remove it, or put it into a string or a comment. The operators are <>, AND, OR, NOT and MOD.',
  ),
  badNumber: error(905004, '{text} is not a number', 'Write it as 255, 16#FF, 8#377, 2#1111_1111 or 2.55E2.'),
  badTime: error(
    905005,
    '{text} is not a time or a date',
    'Write it as T#1m30s, D#2024-12-31, TOD#23:59:59.5 or DT#2024-12-31-23:59:59.',
  ),
  tooDeep: error(
    905006,
    'The code is nested more than {limit} levels deep',
    'Split it up with variables or functions.',
  ),
  badCondition: error(
    905007,
    'The condition of {text} is not understood',
    'Use defined, hasvalue, hasattribute and hastype, with NOT, AND and OR.',
  ),
  strayPragma: error(905008, '{text} has no IF pragma before it', 'Add one, or remove this pragma.'),
  errorPragma: error(905009, 'An error pragma is active here: {text}', 'Look at the conditional pragmas around it.'),
  slip: error(905010, '{found} is not Structured Text', 'Write {meant}.'),
  configuration: error(
    905011,
    'CONFIGURATION is not modelled, as TwinCAT has none',
    'Remove it. Name the program MAIN, or give the task as a .TcTTO file.',
  ),
  elseIf: error(905012, 'ELSE IF begins a new IF, so one END_IF is missing', 'Write ELSIF.'),
};
