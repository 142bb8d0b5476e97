import { createSim } from 'hlisim';
import { compile } from 'hlisim/st';
import { describe, expect, it } from 'vitest';
import { main, runs } from './rig.js';

const SHAPES = `
  INTERFACE I_Named EXTENDS __SYSTEM.IQueryInterface PROPERTY Name : STRING GET END_GET END_PROPERTY END_INTERFACE
  INTERFACE I_Shape EXTENDS I_Named METHOD Area : INT END_METHOD END_INTERFACE
  INTERFACE I_Round EXTENDS I_Named END_INTERFACE
  FUNCTION_BLOCK FB_Square IMPLEMENTS I_Shape
    VAR_INPUT side : INT := 2; END_VAR VAR_OUTPUT body : INT; END_VAR
    METHOD Area : INT Area := side * side; END_METHOD
    METHOD Twice : INT Twice := 2 * Area(); END_METHOD
    PROPERTY Name : STRING GET Name := 'square'; END_GET END_PROPERTY
    body := 1;
  END_FUNCTION_BLOCK
  FUNCTION_BLOCK FB_Cube EXTENDS FB_Square
    METHOD Area : INT Area := 6 * SUPER^.Area(); END_METHOD
    PROPERTY Name : STRING GET Name := 'cube'; END_GET END_PROPERTY
    body := 2;
  END_FUNCTION_BLOCK`;

describe('inheritance and interfaces', () => {
  runs(
    'a call through an interface, a pointer, a reference or THIS finds the override',
    main(
      'cube : FB_Cube; shape : I_Shape := cube; p : POINTER TO FB_Square := ADR(cube); r : REFERENCE TO FB_Square := cube; a, b, c : INT; name : STRING;',
      'a := shape.Area(); b := p^.Area(); c := cube.Twice(); name := r.Name; p^(side := 3);',
      SHAPES,
    ),
    { a: 24, b: 24, c: 48, name: 'cube', 'cube.body': 2, 'cube.side': 3 },
  );
  runs(
    '__QUERYINTERFACE says what an instance is, and clears its target if it fails',
    main(
      'square : FB_Square; named : I_Named := square; shape : I_Shape; round : I_Round; p : POINTER TO FB_Square; yes, no, same, cleared : BOOL;',
      'yes := __QUERYINTERFACE(named, shape); no := __QUERYINTERFACE(named, round); __QUERYPOINTER(shape, p); same := p = ADR(square) AND shape = named; cleared := round = 0;',
      SHAPES,
    ),
    { yes: true, no: false, same: true, cleared: true },
  );
  runs(
    'an instance that is assigned keeps its own methods',
    main(
      'cube : FB_Cube := (side := 3); square : FB_Square; shape : I_Shape := square; a : INT;',
      'square := cube; a := shape.Area();',
      SHAPES,
    ),
    { a: 9 },
  );
  runs(
    'a derived instance that is passed by value becomes one of the base',
    main(
      'cube : FB_Cube; a : INT;',
      'a := Measure(cube);',
      `${SHAPES} FUNCTION Measure : INT VAR_INPUT square : FB_Square; END_VAR Measure := square.Twice(); END_FUNCTION`,
    ),
    { a: 8 },
  );
  runs(
    'VAR_GENERIC gives each instance its own size',
    main(
      'few : FB_List<2>; many : FB_List<(2 * 4)>; a, b : DINT;',
      'a := few.Room(); b := many.Room();',
      'FUNCTION_BLOCK FB_List VAR_GENERIC CONSTANT N : DINT := 1; END_VAR VAR items : ARRAY[1..N] OF INT; END_VAR METHOD Room : DINT Room := SIZEOF(items); END_METHOD END_FUNCTION_BLOCK',
    ),
    { a: 4, b: 16 },
  );
});

describe('calls', () => {
  runs(
    'a function recurses with variables of its own in each call',
    main(
      'x : DINT;',
      'x := Sum(1000);',
      'FUNCTION Sum : DINT VAR_INPUT n : DINT; END_VAR VAR kept : ARRAY[0..1] OF DINT; END_VAR kept[1] := n; IF n > 0 THEN Sum := Sum(n - 1); END_IF Sum := Sum + kept[1]; END_FUNCTION',
    ),
    { x: 500_500 },
  );
  runs(
    'two structured results in one expression do not overwrite each other',
    main(
      'p : ST_P;',
      'p := Add(Make(1), Make(10)); p := Add(p, p);',
      `TYPE ST_P : STRUCT x, y : INT; END_STRUCT END_TYPE
       FUNCTION Make : ST_P VAR_INPUT n : INT; END_VAR Make.x := n; Make.y := 2 * n; END_FUNCTION
       FUNCTION Add : ST_P VAR_INPUT a, b : ST_P; END_VAR Add.x := a.x + b.x; Add.y := a.y + b.y + Add.y; END_FUNCTION`,
    ),
    { p: { x: 22, y: 44 } },
    2,
  );
  runs(
    'an input with an initial value may be left out, and a call may end with a comma',
    main(
      'a, b : INT;',
      'a := Scale(x := 3); b := Scale(by_ := 2, x := 4,);',
      'FUNCTION Scale : INT VAR_INPUT x : INT; by_ : INT := 10; END_VAR Scale := x * by_; END_FUNCTION',
    ),
    { a: 30, b: 8 },
  );
  runs(
    'arguments are evaluated in the order in which they are written',
    main(
      'n, x : INT;',
      'x := Minus(b := Next(n), a := Next(n));',
      'FUNCTION Next : INT VAR_IN_OUT n : INT; END_VAR n := n + 1; Next := n; END_FUNCTION FUNCTION Minus : INT VAR_INPUT a, b : INT; END_VAR Minus := a - b; END_FUNCTION',
    ),
    { x: 1 },
  );
  runs(
    'a VAR_IN_OUT CONSTANT takes a literal and a longer string',
    main(
      "long : STRING(200) := 'x'; a, b : INT; i : INT;",
      "FOR i := 1 TO 7 DO long := CONCAT(long, long); END_FOR a := Length('abc'); b := Length(long);",
      'FUNCTION Length : INT VAR_IN_OUT CONSTANT text : STRING; END_VAR Length := LEN(text); END_FUNCTION',
    ),
    { a: 3, b: 128 },
  );
  runs(
    'a block keeps its inputs, an action takes some, and an element is found once for a call',
    main(
      'adders : ARRAY[1..2] OF FB_Adder; i : INT := 1; out : INT;',
      'adders[i](step := 5, index := i); adders[1](index := out); adders[1].Undo(step := 1, sum => out);',
      `FUNCTION_BLOCK FB_Adder VAR_INPUT step : INT; END_VAR VAR_IN_OUT index : INT; END_VAR VAR_OUTPUT sum : INT; END_VAR
       sum := sum + step; index := 2;
       ACTION Undo: sum := sum - step; END_ACTION END_FUNCTION_BLOCK`,
    ),
    { out: 9, i: 2, 'adders[2].sum': 0 },
  );
  runs(
    'methods chain through references, and a property of a reference type is written through',
    main(
      'b : FB_Builder;',
      'b.Add(1)\n .Add(2).Total := b.Total * 10;',
      `FUNCTION_BLOCK FB_Builder VAR sum : INT; END_VAR
       METHOD Add : REFERENCE TO FB_Builder VAR_INPUT n : INT; END_VAR sum := sum + n; Add REF= THIS^; END_METHOD
       PROPERTY Total : REFERENCE TO INT GET Total REF= sum; END_GET END_PROPERTY END_FUNCTION_BLOCK`,
    ),
    { 'b.sum': 30 },
  );
  runs(
    'is_connected and initialize_on_call look at each call',
    main(
      'b : FB_Pins; first, second : BOOL; kept : INT;',
      'b(x := 5); first := b.given; b(); second := b.given; kept := b.x;',
      `{attribute 'reflection'} FUNCTION_BLOCK FB_Pins VAR_INPUT {attribute 'initialize_on_call'} x : INT := 1; END_VAR
       VAR_OUTPUT {attribute 'is_connected' := 'x'} given : BOOL; END_VAR END_FUNCTION_BLOCK`,
    ),
    { first: true, second: false, kept: 1 },
  );
  runs(
    'a program has methods and properties, and names hide one another in silence',
    main(
      'len, x : INT;',
      "len := LEN('four'); Counter.Add(.len); x := Counter.Value + len;",
      `VAR_GLOBAL len : INT := 30; END_VAR
       PROGRAM Counter VAR n : INT; END_VAR METHOD Add VAR_INPUT n : INT; END_VAR Counter.n := n; END_METHOD
       PROPERTY Value : INT GET Value := n; END_GET END_PROPERTY END_PROGRAM`,
    ),
    { x: 34 },
  );
  runs(
    '# reaches a library whose name is hidden',
    main(
      'Tc2_Standard : ST_Hider; n : INT;',
      "Tc2_Standard.Len := 1; n := Tc2_Standard#LEN('abc');",
      'TYPE ST_Hider : STRUCT Len : INT; END_STRUCT END_TYPE',
    ),
    { n: 3 },
  );
});

const LOGGED = `
  VAR_GLOBAL log : STRING; END_VAR
  FUNCTION_BLOCK FB_Part VAR tag : STRING(1); END_VAR
    METHOD FB_init : BOOL VAR_INPUT bInitRetains, bInCopyCode : BOOL; name : STRING(1); END_VAR tag := name; log := CONCAT(log, name); END_METHOD
    METHOD FB_exit : BOOL VAR_INPUT bInCopyCode : BOOL; END_VAR log := CONCAT(log, CONCAT('-', tag)); END_METHOD
  END_FUNCTION_BLOCK
  {attribute 'enable_dynamic_creation'}
  FUNCTION_BLOCK FB_Whole EXTENDS FB_Part VAR inner : FB_Part('i'); END_VAR
    METHOD FB_init : BOOL VAR_INPUT bInitRetains, bInCopyCode : BOOL; name : STRING(1); END_VAR log := CONCAT(log, '!'); END_METHOD
    METHOD FB_exit : BOOL VAR_INPUT bInCopyCode : BOOL; END_VAR log := CONCAT(log, '?'); END_METHOD
  END_FUNCTION_BLOCK
  FUNCTION Scoped VAR part : FB_Part('s'); END_VAR RETURN; END_FUNCTION`;

describe('the life of an instance', () => {
  runs(
    'FB_init takes a structure, and 0 for a reference',
    main(
      'b : FB_Set(limits := (high := 9), other := 0);',
      ';',
      `TYPE ST_Limits : STRUCT low : INT := 2; high : INT; END_STRUCT END_TYPE
       FUNCTION_BLOCK FB_Set VAR span : INT; bound : BOOL := TRUE; END_VAR END_FUNCTION_BLOCK
       METHOD FB_init : BOOL VAR_INPUT bInitRetains, bInCopyCode : BOOL; limits : ST_Limits; other : REFERENCE TO INT; END_VAR
       span := limits.high - limits.low; bound := __ISVALIDREF(other); END_METHOD`,
    ),
    { 'b.span': 7, 'b.bound': false },
  );
  runs(
    'each element of an array gets its own arguments',
    main("parts : ARRAY[1..2] OF FB_Part[('a'), (name := 'b')]; seen : STRING;", 'seen := log;', LOGGED),
    { seen: 'ab' },
  );
  runs(
    'inner instances start first and end last, and __DELETE finds the derived block',
    main('p : POINTER TO FB_Part; seen : STRING;', "p := __NEW(FB_Whole('w')); __DELETE(p); seen := log;", LOGGED),
    { seen: 'iw!?-w-i' },
  );
  runs(
    'a call of FB_init starts the inner instances again, then the base, and may read what it clears',
    main(
      "whole : FB_Whole('w'); seen : STRING;",
      "log := ''; whole.FB_init(TRUE, FALSE, whole.inner.tag); seen := log;",
      LOGGED,
    ),
    { seen: 'ii!', 'whole.tag': 'i' },
    2,
  );
  runs(
    'a call of FB_init restores the declared values, also where the block declares no FB_init',
    main(
      'b : FB_Plain := (given := 9); p : POINTER TO FB_Plain := ADR(b);',
      'b(); p^.FB_init(TRUE, FALSE); b.Count();',
      `FUNCTION_BLOCK FB_Plain VAR_INPUT given : INT := 2; END_VAR
       VAR n : INT; text : STRING; edge : R_TRIG; {attribute 'noinit'} kept : INT; END_VAR
       METHOD Count n := n + 1; END_METHOD
       n := 50; text := 'x'; kept := kept + 1; edge(CLK := TRUE); END_FUNCTION_BLOCK`,
    ),
    { 'b.given': 2, 'b.n': 1, 'b.text': '', 'b.edge.Q': false, 'b.kept': 2 },
    2,
  );
  it('init_namespace gives a block the prefix of its library', () => {
    const block = "FUNCTION_BLOCK FB_Who VAR {attribute 'init_namespace'} prefix : STRING; END_VAR END_FUNCTION_BLOCK";
    const sim = createSim({
      plc: compile({ 'main.st': main('who : FB_Who;', ';') }, { libraries: [{ 'Tools.st': block }] }),
    });
    expect(sim.plc.get('MAIN.who.prefix')).toBe('Tools');
  });
  runs(
    "a function's instance starts and ends in each call",
    main('seen : STRING;', 'Scoped(); seen := log;', LOGGED),
    { seen: 's-ss-s' },
    2,
  );
  runs(
    'an initialiser sets properties, and instance-path names the instance',
    main(
      'row : ARRAY[1..2] OF FB_Named := [(Level := 3)];',
      ';',
      `{attribute 'reflection'} FUNCTION_BLOCK FB_Named VAR {attribute 'instance-path'} {attribute 'noinit'} path : STRING; n : INT; END_VAR
       PROPERTY Level : INT SET n := Level * 2; END_SET END_PROPERTY END_FUNCTION_BLOCK`,
    ),
    { 'row[1].n': 6, 'row[2].path': 'Plc.Plc.MAIN.row[2]' },
  );
});
