import { createSim } from 'hlisim';
import { compile } from 'hlisim/st';
import { describe, expect, it } from 'vitest';
import { faultsOf, main, simOf } from './rig.js';

const OTHERS = `
  {attribute 'qualified_only'} {attribute 'strict'} TYPE E_Gear : (Low, High); END_TYPE
  INTERFACE I_Door METHOD Open : BOOL END_METHOD END_INTERFACE
  FUNCTION_BLOCK FB_Lazy IMPLEMENTS I_Door END_FUNCTION_BLOCK
  FUNCTION_BLOCK ABSTRACT FB_Idea END_FUNCTION_BLOCK
  FUNCTION_BLOCK FB_Valve VAR_OUTPUT open : BOOL; END_VAR VAR_IN_OUT air : INT; END_VAR METHOD PROTECTED Vent END_METHOD END_FUNCTION_BLOCK
  FUNCTION_BLOCK ABSTRACT FB_Half METHOD ABSTRACT Rest END_METHOD METHOD FINAL Done END_METHOD METHOD Size : INT END_METHOD END_FUNCTION_BLOCK
  FUNCTION_BLOCK FB_NoRest EXTENDS FB_Half END_FUNCTION_BLOCK
  FUNCTION_BLOCK FB_Redone EXTENDS FB_Half METHOD Rest END_METHOD METHOD Done END_METHOD END_FUNCTION_BLOCK
  FUNCTION_BLOCK FB_Resized EXTENDS FB_Half METHOD Rest END_METHOD METHOD Size : LREAL END_METHOD END_FUNCTION_BLOCK
  FUNCTION_BLOCK FB_Again EXTENDS FB_Valve VAR open : INT; END_VAR END_FUNCTION_BLOCK
  FUNCTION_BLOCK FB_Axis METHOD FB_init : BOOL VAR_INPUT bInitRetains, bInCopyCode : BOOL; id : INT; END_VAR END_METHOD END_FUNCTION_BLOCK
  TYPE E_Door : (Shut, Open); END_TYPE TYPE E_Valve : (Open, Closed); END_TYPE TYPE ST_Point : STRUCT x : INT; END_STRUCT END_TYPE
  VAR_GLOBAL CONSTANT LIMITS : ARRAY[1..2] OF INT := [1, 2]; END_VAR
  FUNCTION Label VAR_IN_OUT text : STRING; END_VAR END_FUNCTION
  FUNCTION Corner : ST_Point END_FUNCTION
  FUNCTION Twice : INT VAR_INPUT n : INT; END_VAR END_FUNCTION`;
const VARIABLES =
  'short : STRING(3); count : INT; flag : BOOL; r : REAL; cells : ARRAY[1..3] OF INT; p : POINTER TO TON; delay : TON; valve : FB_Valve; gear : E_Gear;';

describe('a fault in the code', () => {
  it.each([
    ['cuont := 1;', 1, 'cuont is not declared', 'Did you mean count?'],
    ['gear := High;', 9, 'High is not declared', 'Write E_Gear.High'],
    ['flag := delay.QQ OR delay.ETT > T#0s;', 15, 'TON has no member QQ', ''],
    ['delay(IN := flag, PTT := T#1s);', 19, 'TON has no input or output PTT', 'Did you mean PT?'],
    ['delay(Q := flag);', 7, 'Q takes =>', ''],
    ['count := r;', 10, 'r is REAL, and INT is needed', 'TO_INT('],
    ['count := 70000;', 10, '70000 does not fit into INT', ''],
    ['delay(PT := 500);', 13, '500 is INT, and TIME is needed', ''],
    ['IF count THEN END_IF', 4, 'count is INT, and BOOL is needed', ''],
    ['count := count + flag;', 10, '+ does not work on INT and BOOL', ''],
    ['gear := gear + 1;', 9, 'strict', ''],
    ['cells[4] := 0;', 7, 'The index 4 is outside the bounds 1..3 of cells', ''],
    ['flag := count.16;', 9, 'count.16 names a part that INT does not have', ''],
    ['flag := p.Q;', 11, 'p is a pointer', 'Write p^.Q.'],
    ['TON(IN := flag);', 1, 'TON is a function block, and needs an instance', ''],
    ['valve();', 1, 'The call of FB_Valve lacks air', ''],
    ['valve(air := 5);', 14, 'air needs a variable, and 5 is not one', ''],
    ['valve(air := LIMITS[1]);', 14, 'air needs a variable', ''],
    ['Label(short);', 7, 'short is STRING(3), too short', 'VAR_IN_OUT CONSTANT'],
    ['Corner().x := 1;', 1, 'Corner().x is not a variable', ''],
    ['p^.Q := TRUE;', 1, 'Q is not an input of TON', ''],
    ['count := Open;', 10, 'Open is declared in both E_Door and E_Valve', ''],
    ['IF flag THEN ; ELSEIF count = 1 THEN ; END_IF', 16, 'ELSEIF is not Structured Text', 'Write ELSIF.'],
    ['flag := count == 1;', 16, '== is not Structured Text', 'Write =.'],
    ['CASE count OF 5..1: ; END_CASE', 15, 'can never match', ''],
    ['valve.open := TRUE;', 1, 'open is not an input of FB_Valve', ''],
    ['valve.Vent();', 1, 'FB_Valve.Vent is PROTECTED', ''],
    ['count := Twice();', 10, 'The call of Twice lacks n', ''],
    ['count := Twice(1, 2);', 19, 'Twice has only 1', ''],
    ['count := LIMIT(1, 2);', 10, 'LIMIT', 'MN, IN, MX'],
    ['CASE count OF 1..3: ; 3: ; END_CASE', 23, 'The value 3 has two labels', ''],
    ['CASE count OF count: ; END_CASE', 15, 'count is not a constant', ''],
    ['EXIT;', 1, 'EXIT is not inside a loop', ''],
    ['count := 1 count := 2;', 11, 'A semicolon is missing', ''],
    ['IF flag THEN count := 1;', 1, 'This IF has no END_IF', ''],
    ['IF flag count := 1; END_IF', 9, 'THEN is expected here, not count', ''],
    ['count := (1 + ;', 15, 'a value is expected', ''],
    ['count := 16#FG;', 10, '16#FG is not a number', ''],
    ['delay(PT := T#5x);', 13, 'T#5x is not a time', ''],
    ['flag := count != 1;', 15, 'no meaning', ''],
    ['p := ADR(count + 1);', 10, 'count + 1 cannot stand here', 'a variable'],
    ['count := INDEXOF(Twice);', 10, 'INDEXOF is not modelled', ''],
  ])('%s', (body, column, text, hint) => {
    const [first] = faultsOf(main(VARIABLES, body, OTHERS));
    expect(first).toMatchObject({ file: 'main.st', line: 3, column, sourceLine: body });
    expect(first.text.toLowerCase()).toContain(text.toLowerCase());
    expect(first.hint).toContain(hint);
  });

  it.each([
    ['', 'count += 1;', 'Write x := x + y.'],
    ['', 'IF flag && flag THEN ; END_IF', 'Write AND.'],
    ['', 'count := count << 2;', 'Write SHL(x, n).'],
    ['', 'delay(PT := 1m30s);', 'Write T#1m30s.'],
    ['', '/* why */ count := 1;', '(* and *)'],
    ['', 'IF flag THEN ; ELSE IF count = 1 THEN ; END_IF', 'Write ELSIF.'],
    ['x : INT = 5;', 'x := 1;', 'Write :=.'],
    ['x : INT := 0x1F;', 'x := 1;', 'Write 16#1F.'],
  ])('from another language gives one message: %s %s', (variables, body, hint) => {
    expect(faultsOf(main(VARIABLES + variables, body, OTHERS))).toMatchObject([
      { hint: expect.stringContaining(hint) },
    ]);
  });

  it.each([
    ['FUNCTION F VAR_INST n : INT; END_VAR n := 1; END_FUNCTION', 'VAR_INST cannot stand here'],
    ['PROGRAM F VAR_GLOBAL n : INT; END_VAR END_PROGRAM', 'VAR_GLOBAL cannot stand here'],
    [
      'INTERFACE I EXTENDS I_Gone END_INTERFACE PROGRAM F VAR i : I; END_VAR i.Open(); END_PROGRAM',
      'The type I_Gone is not declared',
    ],
  ])('%s', (others, text) => {
    expect(faultsOf(main('', 'F();', others))).toMatchObject([{ text }]);
  });

  it.each([
    ['x : INTT;', 'The type INTT is not declared', 'Did you mean INT?'],
    ['x : FB_Gripper;', 'The type FB_Gripper is not declared', 'hlisim stubs'],
    ['x : Twice;', 'The type Twice is not declared', 'Twice is a function'],
    ['x : SINT(0..200);', 'SINT cannot have the bounds 0..200', ''],
    ['x : TON<3>;', 'The number of values in TON<...> must be 0', ''],
    ['x, X : INT;', 'X is declared already', ''],
    ['n : INT; x : ARRAY[1..n] OF INT;', 'n is not a constant', ''],
    ['x : ARRAY[1..2] OF INT := [1, 2, 3];', 'has 3 values, and the array has room for 2', ''],
    ['x : FB_Lazy;', 'FB_Lazy does not implement I_Door.Open', ''],
    ['x : FB_NoRest;', 'FB_NoRest does not implement FB_Half.Rest', ''],
    ['x : FB_Redone;', 'FB_Half.Done is FINAL', ''],
    ['x : FB_Resized;', 'FB_Resized.Size differs from FB_Half.Size', ''],
    ['x : FB_Again;', 'open is declared already, in FB_Valve', ''],
    ['x : FB_Axis;', 'The call of FB_Axis.FB_init lacks id', ''],
    ['x : ARRAY[1..2] OF REFERENCE TO INT;', 'REFERENCE TO INT cannot stand here', ''],
    ['x : ARRAY[*] OF INT;', 'cannot stand here', 'VAR_IN_OUT'],
    ['x : REAL := 1E39;', 'does not fit into REAL', ''],
    ['x : FB_Idea;', 'FB_Idea is ABSTRACT', ''],
    ['x : TON(PT := T#1s);', 'TON has no FB_init', ':= (name := value)'],
  ])('%s', (variables, text, hint) => {
    expect(faultsOf(main(variables, ';', OTHERS))).toMatchObject([
      { text: expect.stringContaining(text), hint: expect.stringContaining(hint) },
    ]);
  });

  it('is one of all that are found in one pass, each named once', () => {
    const faults = faultsOf(
      main('x : FB_Gone; n : INT;', 'x.a := x.b(1) + 2;\nn := ;\nIF n > THEN n := two; END_IF\nn := TRUE;'),
    );
    expect(faults.map(({ line }) => line)).toEqual([2, 4, 5, 5, 6]);
  });

  it('counts only where a task reaches it, unless all is asked for', () => {
    const text = main('', ';', 'FUNCTION Dead : INT\nDead := nothing +;\nEND_FUNCTION');
    expect(compile({ 'main.st': text }).warnings).toEqual([]);
    expect(faultsOf(text, true).map(({ line }) => line)).toEqual([6]);
  });
});

describe('a project beyond the limits', () => {
  it.each([
    ['brackets', main('x : INT;', `x := ${'('.repeat(5000)}1${')'.repeat(5000)};`), 'nested'],
    ['a row of operators', main('x : INT;', `x := x${' + x'.repeat(5000)};`), 'nested'],
    ['a row of signs', main('x : INT;', `x := ${'-'.repeat(5000)}x;`), 'nested'],
    ['a row of members', main('x : INT;', `x := x${'.a'.repeat(5000)};`), 'nested'],
    ['IF in IF', main('', 'IF TRUE THEN '.repeat(5000)), 'nested'],
    ['pointers to pointers', main(`x : ${'POINTER TO '.repeat(5000)}INT;`, ';'), 'nested'],
    [
      'a long chain of aliases',
      main('x : T0;', ';', Array.from({ length: 20_000 }, (_, i) => `TYPE T${i} : T${i + 1}; END_TYPE`).join('\n')),
      'too deeply',
    ],
    ['an array', main('x : ARRAY[1..100000, 1..100000] OF INT;', ';'), '512 MB'],
    [
      'an array in a function',
      main('', 'F();', 'FUNCTION F VAR x : ARRAY[1..2000000000] OF INT; END_VAR END_FUNCTION'),
      '512 MB',
    ],
    ['many arrays', main('a, b, c : ARRAY[1..200000000] OF BYTE;', ';'), '512 MB'],
    [
      'a block in itself',
      main('x : FB_A;', ';', 'FUNCTION_BLOCK FB_A VAR again : ARRAY[1..2] OF FB_A; END_VAR END_FUNCTION_BLOCK'),
      'itself',
    ],
    [
      'a block that extends itself',
      main(
        'x : FB_A;',
        'x();',
        'FUNCTION_BLOCK FB_A EXTENDS FB_B END_FUNCTION_BLOCK FUNCTION_BLOCK FB_B EXTENDS FB_A END_FUNCTION_BLOCK',
      ),
      'itself',
    ],
    [
      'a constant of itself',
      main('x : INT := A;', ';', 'VAR_GLOBAL CONSTANT A : INT := B; B : INT := A + 1; END_VAR'),
      'itself',
    ],
  ])('is refused: %s', (_, text, reason) => {
    expect(faultsOf(text)[0].text).toContain(reason);
  });

  it('does not begin at the long rows of real code', () => {
    const branches = Array.from({ length: 3000 }, (_, i) => `ELSIF x = ${i} THEN y := ${i};`).join('\n');
    const sim = simOf(main('x, y : DINT;', `x := 1${' + y + 2'.repeat(350)}; IF FALSE THEN ${branches} END_IF`));
    sim.step();
    expect(sim.plc.get('MAIN.y')).toBe(701);
  });
});

describe('a fault at run time', () => {
  const others = `
FUNCTION Deep : INT VAR_INPUT n : INT; END_VAR Deep := Deep(n); END_FUNCTION
INTERFACE I_Door METHOD Open END_METHOD END_INTERFACE
FUNCTION_BLOCK FB_Door IMPLEMENTS I_Door METHOD Open END_METHOD END_FUNCTION_BLOCK
TYPE ST_Large : STRUCT filler : ARRAY[1..70000] OF BYTE; last : BYTE; END_STRUCT END_TYPE`;
  const variables =
    'zero : INT; far : DINT := 100000000; x : LREAL; b : BYTE; p, q : POINTER TO INT; large : POINTER TO ST_Large; r : REFERENCE TO INT; door : FB_Door; i : I_Door; a : ARRAY[0..1] OF INT;';

  it.each([
    ['zero := p^;', 3, 'Null pointer: p^'],
    ['r := 1;', 3, 'Null pointer: r'],
    ['i.Open();', 3, 'Null pointer: i.Open()'],
    ['b := large^.last;', 3, 'Null pointer'],
    ['zero := p[40000];', 3, 'Null pointer'],
    ['p := 16#3FFF_0000; p^ := 1;', 3, 'Wild pointer: p^ is at 16#3FFF0000'],
    ['p := 16#3FFF_0000; MEMSET(p, 0, 2);', 3, 'Wild pointer'],
    ['i := door; MEMSET(ADR(door), 0, SIZEOF(door)); i.Open();', 3, 'no instance of I_Door'],
    ['zero := 1 / zero;', 3, 'Division by zero in 1 / zero'],
    ['zero := 1 / 0;', 3, 'Division by zero in 1 / 0'],
    ['x := 1.0 / x;', 3, 'Division by zero'],
    ['a[far] := 1;', 3, 'leaves the memory'],
    ['p := q := __NEW(INT); __DELETE(p); __DELETE(q);', 3, 'free already'],
    ['FOR b := 0 TO 255 DO END_FOR', 3, 'Watchdog'],
    ['again: JMP again;', 3, 'Watchdog'],
    ['__TRY REPEAT UNTIL FALSE END_REPEAT __CATCH __ENDTRY', 3, 'Watchdog'],
    ['Deep(1);', 6, 'Stack overflow'],
  ])('%s', (body, line, text) => {
    const sim = simOf(main(variables, body, others));
    const fault = expect.objectContaining({
      diagnostic: expect.objectContaining({ file: 'main.st', line, text: expect.stringContaining(text) }),
    });
    expect(() => sim.step()).toThrow(fault);
    expect(() => sim.step(), 'the PLC stays stopped').toThrow(fault);
  });

  it('says how to connect, if a pointer of the interface is still 0', () => {
    expect(() => simOf(main('', 'gpCh[0]^.head.plc_present_w := TRUE;')).step()).toThrow('MCV_HliInterface');
    expect(() => simOf(main(variables, 'zero := p^;', others)).step()).toThrow('Test the pointer');
  });

  it('lists the calls that led to it', () => {
    const inner =
      'FUNCTION_BLOCK FB_Gear\nMETHOD Ratio : INT VAR_INPUT n : INT; END_VAR\nRatio := 100 / n;\nEND_METHOD\nRatio(0);\nEND_FUNCTION_BLOCK';
    const sim = createSim({ plc: compile({ 'main.st': main('gear : FB_Gear;', 'gear();'), 'gear.st': inner }) });
    expect(() => sim.step()).toThrow(
      /^gear.st:3:10: error.*Ratio := 100 \/ n.*in FB_Gear.Ratio, gear.st:3\s+in FB_Gear, gear.st:5\s+in MAIN, main.st:3$/s,
    );
  });

  it('is only a warning, once for each place, if an index is out of bounds', () => {
    const sim = simOf(main('a : ARRAY[1..2] OF INT; behind : INT; i : INT := 3;', 'a[i] := a[1] + 7;\na[1] := a[i];'));
    sim.step(3);
    expect(sim.plc.get('MAIN.behind')).toBe(21);
    expect(sim.messages).toMatchObject([
      { severity: 'warning', line: 3, text: 'The index 3 in a[i] is outside the bounds 1..2' },
      { severity: 'warning', line: 4 },
    ]);
  });
});
