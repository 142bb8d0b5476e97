import { createSim } from 'hlisim';
import { compile } from 'hlisim/st';
import { expect, it } from 'vitest';

const plc = compile({
  'main.st':
    'PROGRAM MAIN VAR levels : ARRAY[1..2] OF INT; p : POINTER TO INT; END_VAR GVL_IO.bClamp := TRUE; END_PROGRAM',
  'GVL_IO.st': 'VAR_GLOBAL bClamp : BOOL; END_VAR',
});

it.each([
  ['GVL_IO.bClamb', 'did you mean GVL_IO.bClamp?'],
  ['gvl_io.nCoolantLevel', 'GVL_IO has no nCoolantLevel; name one of its variables, such as GVL_IO.bClamp'],
  ['GVL_IO', 'GVL_IO is a list; name one of its variables, such as GVL_IO.bClamp'],
  ['Spindle.speed', 'begin with a program or a global variable'],
  ['MAIN.levels[3]', 'MAIN.levels is ARRAY[1..2] OF INT'],
  ['MAIN.levels^', 'MAIN.levels is ARRAY[1..2] OF INT, not a pointer'],
  ['MAIN.p^', 'MAIN.p is 0'],
])('says what is wrong with the path %s', (path, reason) => {
  expect(() => createSim({ plc }).plc.get(path)).toThrow(`The PLC has no variable ${path}: ${reason}`);
});
