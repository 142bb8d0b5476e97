import { describe, expect, it } from 'vitest';
import { compile } from 'hlisim/st';
import { main, runs, simOf } from './rig.js';

const COUNT = 'FUNCTION Count : BOOL VAR_IN_OUT n : INT; END_VAR n := n + 1; END_FUNCTION';

describe('statements', () => {
  runs(
    'AND evaluates both sides, and AND_THEN and OR_ELSE stop early',
    main(
      'a, b, c : INT; x : BOOL;',
      'x := x AND Count(a); x := x AND_THEN Count(b); x := NOT x OR_ELSE Count(c);',
      COUNT,
    ),
    { a: 1, b: 0, c: 0 },
  );
  runs(
    'an assignment has a value',
    main(
      'a : DINT; b : BYTE; n : BYTE := 200; hit : BOOL;',
      'a := b := n + n; IF (n := 5) > 4 THEN hit := TRUE; END_IF',
    ),
    { a: 144, b: 144, n: 5, hit: true },
  );
  runs(
    'FOR leaves the counter one step past the end, and reads the end again',
    main(
      'i, j, k, last : INT := 5; n : INT;',
      'FOR i := 1 TO 10 BY 4 DO END_FOR FOR j := 1 TO last DO last := 3; END_FOR FOR k := 1 TO 9 DO k := k + 2; n := n + 1; END_FOR',
    ),
    { i: 13, j: 4, n: 3 },
  );
  runs(
    'a call that changes the counter is seen by the loop',
    main('i, passes : INT;', 'FOR i := 1 TO 10 DO Count(i); passes := passes + 1; END_FOR', COUNT),
    { passes: 5 },
  );
  runs(
    'a write through a pointer to the counter is seen by the loop',
    main(
      'i, passes : INT; p : POINTER TO INT := ADR(i);',
      'FOR i := 1 TO 10 DO p^ := p^ + 4; passes := passes + 1; END_FOR',
    ),
    { passes: 2 },
  );
  runs(
    'EXIT leaves only the innermost loop, also from a CASE',
    main(
      'i, j, n : INT;',
      'FOR i := 1 TO 3 DO FOR j := 1 TO 9 DO CASE j OF 3: EXIT; END_CASE n := n + 1; END_FOR END_FOR',
    ),
    { n: 6, j: 3 },
  );
  runs(
    'REPEAT runs once, and CONTINUE goes to its test',
    main(
      'n, m : INT;',
      'REPEAT n := n + 1; CONTINUE; m := 9; UNTIL n >= 0 END_REPEAT WHILE m > 0 DO n := 50; END_WHILE',
    ),
    { n: 1, m: 0 },
  );
  runs(
    'JMP leaves a loop, and may have a condition',
    main('i, n : INT;', 'FOR i := 1 TO 5 DO JMP (i = 3) out; n := n + 1; END_FOR n := 99; out: n := n * 10;'),
    { n: 20 },
  );
  runs(
    'CASE takes enumerations, empty branches and 64 bits',
    main(
      's : (Idle, Busy, Done) := Done; l : ULINT := 16#1_0000_0002; a, b : INT;',
      'CASE s OF Idle: Busy: a := 1; Done: a := 2; END_CASE CASE l OF 2: b := 1; 16#1_0000_0000..16#1_0000_0005: b := 2; END_CASE',
    ),
    { a: 2, b: 2 },
  );
  runs(
    '__CATCH gets the code, __FINALLY always runs, and the scan goes on',
    main(
      'p : POINTER TO INT; zero, steps : INT; first, second : __SYSTEM.ExceptionCode;',
      `__TRY p^ := 1; steps := 100; __CATCH(first) steps := steps + 1; __FINALLY steps := steps + 10; __ENDTRY
       __TRY steps := steps / zero; __CATCH(second) __ENDTRY`,
    ),
    { first: 0x51, second: 0x102, steps: 22 },
    2,
  );
  runs(
    'keywords of the editor are good names, and semicolons may be doubled or missing',
    main(
      'set, get, right, method, type, r, s : INT;;',
      'set := 1;; get := set; IF get = 1 THEN method := 2 END_IF type := method; r := 3; s := r;',
    ),
    { type: 2, s: 3 },
  );
  runs(
    'conditional pragmas ask about defines, variables and POUs, in declarations too',
    `{define SIZE '2'}
     PROGRAM MAIN VAR {IF hasvalue(SIZE, '2')} n : INT := 2; {ELSE} n : INT := 1; {END_IF} m : INT; END_VAR
     {IF defined (variable: n) AND NOT defined (pou: Absent)} m := 1; {END_IF}
     {IF hastype (variable: n, DINT)} m := 50; {ELSIF defined (IsLittleEndian)} m := m + 10; {END_IF}
     END_PROGRAM`,
    { n: 2, m: 11 },
  );

  runs(
    'the watchdog counts only the passes that a loop makes',
    main('i, k : DINT;', 'FOR k := 1 TO 100 DO FOR i := 1 TO 1000000 DO EXIT; END_FOR END_FOR'),
    { k: 101 },
  );
  runs(
    'a variable of MAIN is not hidden by a global one in main.st',
    main('x : INT := 1;', 'x := x + .x;', 'VAR_GLOBAL x : INT := 10; END_VAR'),
    { x: 11 },
  );

  it("calls a project's CheckBounds and CheckDivDInt", () => {
    const checks = `
      FUNCTION CheckBounds : DINT VAR_INPUT index, lower, upper : DINT; END_VAR CheckBounds := LIMIT(lower, index, upper); END_FUNCTION
      FUNCTION CheckDivDInt : DINT VAR_INPUT divisor : DINT; END_VAR CheckDivDInt := SEL(divisor = 0, divisor, 1); END_FUNCTION`;
    const sim = simOf(
      main('a : ARRAY[1..3] OF INT := [4, 5, 6]; i : INT := 9; zero, x : INT;', 'x := a[i] / zero;', checks),
    );
    sim.step();
    expect([sim.plc.get('MAIN.x'), sim.messages]).toEqual([6, []]);
  });

  runs(
    'a closing word in a comment, a string or an unused branch does not end the body',
    main(
      'text : STRING; code : UDINT;',
      `(* END_PROGRAM (* ' *) *) // END_PROGRAM '
       code := UCHAR#'$'; {IF defined(x)} END_PROGRAM {END_IF} text := 'END_PROGRAM (*';`,
    ),
    { text: 'END_PROGRAM (*', code: 36 },
  );

  it.each([
    ['x = 1;', 'x = 1 has no effect'],
    ['x : 1;', '1 has no effect'],
    ['t;', 't has no effect'],
    ['Other;', 'Other has no effect'],
    ['Other.n := 1;', 'n is not an input of Other'],
    ['t.StartTime; held.cells[1] := 1;', 'cells is not an input of FB_Held'],
  ])('warns of %s', (body, text) => {
    const others = `PROGRAM Other VAR n : INT; END_VAR END_PROGRAM
      FUNCTION_BLOCK FB_Held VAR_OUTPUT cells : ARRAY[1..2] OF INT; END_VAR END_FUNCTION_BLOCK`;
    const { warnings } = compile({ 'main.st': main('x : INT; t : TON; held : FB_Held;', body, others) });
    expect(warnings).toMatchObject([{ line: 3, text: expect.stringContaining(text) }]);
  });

  it('says which of the calls that TwinCAT makes by itself are left out', () => {
    const others = `FUNCTION CheckPointer END_FUNCTION
      FUNCTION_BLOCK FB_Late {attribute 'call_after_global_init_slot' := '60000'} METHOD Boot END_METHOD END_FUNCTION_BLOCK`;
    const { warnings } = compile({ 'main.st': main('late : FB_Late;', ';', others) });
    expect(warnings.map(({ text }) => text.replace(/ is not called.*/, ''))).toEqual(['CheckPointer', 'FB_Late.Boot']);
  });
});
