import { compile } from 'hlisim/st';
import { describe, expect, it } from 'vitest';
import { evaluates, main, runs } from './rig.js';

describe('sizes on x64', () => {
  evaluates(
    'names : ARRAY[-1..1] OF STRING(4);',
    [
      ['INT', 'SIZEOF(ST_Mixed)', 16],
      ['INT', 'SIZEOF(ST_More)', 24],
      ['INT', 'SIZEOF(ST_Packed)', 14],
      ['INT', 'SIZEOF(ST_Bits)', 3],
      ['INT', 'SIZEOF(U_Either)', 12],
      ['INT', 'SIZEOF(names)', 15],
      ['INT', 'SIZEOF(WSTRING(3)) + SIZEOF(POINTER TO BYTE)', 16],
      ['INT', 'SIZEOF(FB_Small)', 16],
      ['INT', 'SIZEOF(FB_Larger)', 32],
      ['INT', 'SIZEOF(E_Wide)', 4],
      ['INT', 'SIZEOF(TON)', 32],
    ],
    `TYPE ST_Mixed : STRUCT a : INT; b : DINT; c : LINT; END_STRUCT END_TYPE
     TYPE ST_More EXTENDS ST_Mixed : STRUCT d : BYTE; END_STRUCT END_TYPE
     {attribute 'pack_mode' := '0'} TYPE ST_Packed : STRUCT a : INT; b : DINT; c : LINT; END_STRUCT END_TYPE
     TYPE ST_Bits : STRUCT a, b, c, d, e, f, g, h, i : BIT; j : BYTE; END_STRUCT END_TYPE
     TYPE U_Either : UNION text : STRING(8); n : DINT; END_UNION END_TYPE
     TYPE E_Wide : (One := 1) UDINT; END_TYPE
     INTERFACE I_Any END_INTERFACE
     FUNCTION_BLOCK FB_Small VAR on : BOOL; END_VAR END_FUNCTION_BLOCK
     FUNCTION_BLOCK FB_Larger EXTENDS FB_Small IMPLEMENTS I_Any
       METHOD Tick VAR_INST n : INT; END_VAR END_METHOD
     END_FUNCTION_BLOCK`,
  );
});

describe('pointers and references', () => {
  runs(
    'a pointer counts bytes, its index counts elements, and access may be unaligned',
    main(
      'bytes : ARRAY[0..7] OF BYTE := [1, 2, 3, 4, 5, 6, 7, 8]; p : POINTER TO WORD; a, b : WORD; distance : DWORD;',
      'p := ADR(bytes) + 1; a := p^; b := p[2]; p[1] := 16#AABB; distance := p - ADR(bytes);',
    ),
    { a: 0x0302, b: 0x0706, 'bytes[3]': 0xbb, distance: 1 },
  );
  runs(
    'an address survives a stay in an integer',
    main('n : INT; kept : LWORD; p : POINTER TO INT;', 'kept := ADR(n); p := kept; p^ := 7;'),
    { n: 7 },
  );
  runs(
    'the address of a member behind a null pointer is its offset',
    main(
      'p : POINTER TO ST_Two; offset : UDINT;',
      'offset := TO_UDINT(ADR(p^.b));',
      'TYPE ST_Two : STRUCT a : BYTE; b : LREAL; END_STRUCT END_TYPE',
    ),
    { offset: 8 },
  );
  runs(
    'a string is cut to its target, and can be indexed',
    main(
      "short : STRING(3); next : BYTE := 7; text : STRING := 'abcdef';",
      'short := text; text[1] := 88; text[4] := 0;',
    ),
    { short: 'abc', next: 7, text: 'aXcd' },
  );
  runs(
    'bits of a structure and of a word are written alone',
    main(
      's : ST_Bits := (a := TRUE); w : WORD := 16#FF00; raw : BYTE;',
      's.c := TRUE; w.15 := FALSE; w.LOW := TRUE; MEMCPY(ADR(raw), ADR(s), 1);',
      'TYPE ST_Bits : STRUCT a, b, c : BIT; END_STRUCT END_TYPE VAR_GLOBAL CONSTANT LOW : INT := 1; END_VAR',
    ),
    { raw: 5, w: 0x7f02 },
  );
  runs(
    'variables at one address share their bytes',
    main(
      'word AT %MW1 : WORD; high AT %MB3 : BYTE; flag AT %MX2.1 : BOOL; seen : BYTE;',
      'word := 16#1200; flag := TRUE; seen := %MB2;',
    ),
    { word: 0x1202, high: 0x12, seen: 2 },
  );
  runs(
    'BITADR gives the area and the number of the bit in it',
    main('sensor AT %IX4.1 : BOOL; marker AT %MW3 : WORD; a, b : DWORD;', 'a := BITADR(sensor); b := BITADR(marker);'),
    { a: 0x8000_0000 + 33, b: 0x4000_0000 + 48 },
  );
  runs(
    'a reference is bound in its declaration, returned by a function, and unbound by 0',
    main(
      'cells : ARRAY[1..3] OF INT; first : REFERENCE TO INT := cells[1]; other : REFERENCE TO INT; bound : BOOL;',
      'first := 5; other REF= Last(cells); other := 6; other REF= 0; bound := __ISVALIDREF(other);',
      'FUNCTION Last : REFERENCE TO INT VAR_IN_OUT list : ARRAY[*] OF INT; END_VAR Last REF= list[UPPER_BOUND(list, 1)]; END_FUNCTION',
    ),
    { cells: [5, 0, 6], bound: false },
  );
  runs(
    'ARRAY[*] keeps the bounds of each dimension, also when it is passed on',
    main(
      'grid : ARRAY[-1..0, 3..5] OF DINT := [1, 2, 3, 4, 5, 6]; x : DINT;',
      'x := Outer(grid);',
      `FUNCTION Outer : DINT VAR_IN_OUT g : ARRAY[*, *] OF DINT; END_VAR Outer := Inner(g); END_FUNCTION
       FUNCTION Inner : DINT VAR_IN_OUT g : ARRAY[*, *] OF DINT; END_VAR Inner := g[0, 4] * 100 + LOWER_BOUND(g, 2) * 10 + UPPER_BOUND(g, 1); END_FUNCTION`,
    ),
    { x: 530 },
  );
  runs(
    'ANY gives the address, the size and the class of its argument',
    main(
      'r : REAL; text : STRING(9); a, b : DINT;',
      'a := Probe(r); b := Probe(text);',
      'FUNCTION Probe : DINT VAR_INPUT x : ANY; END_VAR Probe := TO_DINT(x.TypeClass) * 100 + x.diSize; x.pValue^ := 65; END_FUNCTION',
    ),
    { a: 1404, b: 1610, text: 'A' },
  );
  runs(
    '__NEW gives zeros, also in memory that was used before, and 0 if there is no room',
    main(
      'p, q : POINTER TO DINT; dirty : DINT; failed : BOOL;',
      'p := __NEW(DINT, 100); dirty := dirty + p[99]; p[99] := 5; __DELETE(p); __DELETE(p); q := __NEW(DINT, 1000000000); failed := q = 0;',
    ),
    { dirty: 0, failed: true, p: 0n },
    3,
  );
});

describe('initial values', () => {
  runs(
    'an enumeration starts at its default, else at 0, else at its first member; an alias has its own',
    main(
      'a : E_Given; b : E_Zero; c : ARRAY[1..2] OF E_None; d : T_Ten; e : INT(5..9);',
      ';',
      `TYPE E_Given : (X := 1, Y := X + 4) := Y; END_TYPE TYPE E_Zero : (Below := -1, Nought); END_TYPE
       TYPE E_None : (Three := 3, Four); END_TYPE TYPE T_Ten : INT := 10; END_TYPE`,
    ),
    { a: 5, b: 0, c: [3, 3], d: 10, e: 5 },
  );
  runs(
    'a repeat count may be a constant, and may repeat structures',
    main(
      'a : ARRAY[1..N + 1] OF INT := [N(7), 1]; b : ARRAY[0..2] OF ST_P := [2((x := 4))];',
      ';',
      'VAR_GLOBAL CONSTANT N : INT := M - 1; M : INT := 3; END_VAR TYPE ST_P : STRUCT x : INT := 1; y : INT := 2; END_STRUCT END_TYPE',
    ),
    {
      a: [7, 7, 1],
      b: [
        { x: 4, y: 2 },
        { x: 4, y: 2 },
        { x: 1, y: 2 },
      ],
    },
  );
  runs(
    'the count of a repeated structure may name its list, and one pair of brackets is enough',
    main(
      'a : ARRAY[1..2] OF ST_P := [Sizes.N((x := 4))]; b : ARRAY[1..2] OF ST_P := [Sizes.N(x := 5)];',
      ';',
      'PROGRAM Sizes VAR CONSTANT N : INT := 2; END_VAR END_PROGRAM TYPE ST_P : STRUCT x : INT; END_STRUCT END_TYPE',
    ),
    { a: [{ x: 4 }, { x: 4 }], b: [{ x: 5 }, { x: 5 }] },
  );
  runs(
    'a bound may come from another array, or from a constant of an instance',
    main(
      'a : ARRAY[2..4] OF INT; f : FB_Two; b : ARRAY[f.N..UPPER_BOUND(a, 1)] OF BYTE;',
      ';',
      'FUNCTION_BLOCK FB_Two VAR CONSTANT N : INT := 2; END_VAR END_FUNCTION_BLOCK',
    ),
    { b: [0, 0, 0] },
  );
  runs(
    'an alias of an array gives its values row by row',
    main('grid : T_Grid;', ';', 'TYPE T_Grid : ARRAY[1..2, 1..2] OF INT := [[1], [3, 4]]; END_TYPE'),
    { 'grid[1, 2]': 0, 'grid[2, 1]': 3 },
  );
  runs('an attribute may end with a semicolon', main("{attribute 'noinit'}; n : INT := 4; m : INT := 5;", ';'), {
    n: 0,
    m: 5,
  });
  it('warns of a value that is read too early, but not of an address', () => {
    const globals =
      'VAR_GLOBAL p : POINTER TO INT := ADR(late); early : INT := late; late : INT := 3; next : INT := late; END_VAR';
    const { warnings } = compile({ 'main.st': main('', 'early := 1;', globals) });
    expect(warnings).toMatchObject([{ text: expect.stringContaining('late is read here before'), column: 60 }]);
  });
  runs(
    'a constant array or structure may be made from the inputs of a call, or from its instance',
    main(
      'one, two : FB_Owner; a, b : INT;',
      'a := Twice(3) + Twice(4); two.n := 5; b := one.LINK.cell^ * 10 + two.LINK.cell^;',
      `FUNCTION Twice : INT VAR_INPUT n : INT; END_VAR VAR CONSTANT TABLE : ARRAY[1..2] OF INT := [n, 2 * n]; END_VAR Twice := TABLE[2]; END_FUNCTION
       TYPE ST_Link : STRUCT cell : POINTER TO INT; END_STRUCT END_TYPE
       FUNCTION_BLOCK FB_Owner VAR_INPUT n : INT := 1; END_VAR VAR CONSTANT LINK : ST_Link := (cell := ADR(THIS^.n)); END_VAR END_FUNCTION_BLOCK`,
    ),
    { a: 14, b: 15 },
  );
  runs(
    'constants come first, then globals from top to bottom, then programs',
    main(
      'seen : INT := second;',
      ';',
      'VAR_GLOBAL first : INT := TABLE[2]; second : INT := first + 1; END_VAR VAR_GLOBAL CONSTANT TABLE : ARRAY[1..2] OF INT := [10, 20]; END_VAR',
    ),
    { seen: 21 },
  );
  runs(
    'call_after_global_init_slot runs a function at the start',
    main(
      'n : INT := early;',
      ';',
      "VAR_GLOBAL early : INT := 1; END_VAR {attribute 'call_after_global_init_slot' := '49995'} FUNCTION Boot early := 8; END_FUNCTION",
    ),
    { n: 8 },
  );
});
