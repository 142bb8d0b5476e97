import { describe, expect, it } from 'vitest';
import { createSim } from '../../../src/index.js';
import { compile } from '../../../src/st/compile.js';
import { Tmc } from '../../../src/st/stubs/tmc.js';
import { type StubOptions, writeStubs } from '../../../src/st/stubs/write-stubs.js';
import { plcproj, pou, reference } from '../../files/twincat.js';

const main = (vars: string, body: string, before = '') => ({
  'main.st': `${before}\nPROGRAM MAIN\nVAR ${vars} END_VAR\n${body}\nEND_PROGRAM`,
});

/** The stubs on one line and without comments, after the project has been compiled with them and has run a scan. */
function stubsFor(files: Record<string, string>, options: Partial<StubOptions> = {}) {
  const { text, errors } = writeStubs(files, { file: 'stubs.st', ...options });
  expect(errors, text).toEqual([]);
  const sim = createSim({ plc: compile({ ...files, 'stubs.st': text }, options) });
  sim.step(1);
  return {
    sim,
    text: text
      .replace(/\/\/.*/g, '')
      .replace(/\s+/g, ' ')
      .trim(),
  };
}

describe('stubs from their use', () => {
  it('give a block the pins and methods that the code names', () => {
    const body =
      'grip(bClose := TRUE, tTravel := T#1s, bClosed => holds); grip.Speed := 1.5; n := grip.ErrorId; grip.Home(nMode := n);';
    expect(stubsFor(main('grip : FB_Gripper; holds : BOOL; n : UDINT;', body)).text).toBe(
      'FUNCTION_BLOCK FB_Gripper VAR_INPUT bClose : BOOL; tTravel : TIME; Speed : LREAL; END_VAR ' +
        'VAR_OUTPUT bClosed : BOOL; ErrorId : UDINT; END_VAR ' +
        'METHOD Home VAR_INPUT nMode : UDINT; END_VAR END_METHOD END_FUNCTION_BLOCK',
    );
  });

  it.each([
    ['a condition', 'b : BOOL;', 'IF x.a AND NOT x.c THEN b := TRUE; END_IF', 'a : BOOL; c : BOOL;'],
    ['the narrowest target', 'n : INT; d : DINT;', 'd := x.a; n := x.a;', 'a : INT;'],
    ['the widest source', 'n : INT; r : REAL;', 'x.a := n; x.a := r;', 'a : REAL;'],
    ['a bit', 'b : BOOL;', 'b := x.a.20;', 'a : DWORD;'],
    ['a sum of times', 't : TIME;', 't := x.a + T#1s * x.c;', 'a : TIME; c : DINT;'],
    ['a conversion', 's : STRING;', 's := UINT_TO_STRING(x.a); s := CONCAT(s, x.c);', 'a : UINT; c : STRING(255);'],
    [
      'indexes',
      'i : INT; r : LREAL;',
      'r := x.a[-1, 3] + x.c[i];',
      'a : ARRAY[-1..0, 0..3] OF LREAL; c : ARRAY[0..32] OF LREAL;',
    ],
    ['a pointer', 'n : SINT;', 'IF x.a <> 0 THEN n := x.a^; END_IF', 'a : POINTER TO SINT;'],
    ['an address', 'n : INT;', 'x(a := ADR(n));', 'a : PVOID;'],
    ['values that have nothing in common', 'n : INT; s : STRING;', 'x(a := n); x(a := s);', 'a : ANY;'],
    ['another pin', 'y : FB_Y;', "x.a := y.c; IF y.c = 'on' THEN RETURN; END_IF", 'a : STRING(255);'],
    ['an initial value', 'y : FB_X := (a := TRUE);', '', 'a : BOOL;'],
    [
      'an instance that every call passes',
      'axis : AXIS_REF;',
      'axis.Read(); x(Axis := axis);',
      'VAR_IN_OUT Axis : AXIS_REF;',
    ],
  ])('take the type of a pin from %s', (_, vars, body, expected) => {
    expect(stubsFor(main(`x : FB_X; ${vars}`, body)).text).toContain(expected);
  });

  it('declare functions, with an initial value for an input that a call leaves out', () => {
    const { text } = stubsFor(main('r : LREAL;', 'r := F_Scale(r, 2); r := F_Scale(value := r); F_Log();'));
    expect(text).toContain('FUNCTION F_Log END_FUNCTION');
    expect(text).toContain('FUNCTION F_Scale : LREAL VAR_INPUT value : LREAL; in2 : DINT := 0; END_VAR');
  });

  it('make enumerations whose members differ from each other and from an output that nothing sets', () => {
    const body = `x.Mode := E_Mode.Fast; x.Mode := Slow;
      CASE x.State OF Idle: n := 1; Jammed: n := 2; ELSE n := 3; END_CASE`;
    const { text, sim } = stubsFor(main('x : FB_X; n : INT;', body));
    expect(text).toContain('TYPE E_Mode : ( E_Mode_NONE := 0, Fast := 1, Slow := 2 );');
    expect(text).toContain('State : E_State;');
    expect([sim.plc.get('MAIN.n'), sim.plc.get('MAIN.x.Mode')]).toEqual([3, 2]);
  });

  it('declare constants for bounds and labels, and variables for the rest', () => {
    const vars = 'slots : ARRAY[1..MAX_SLOTS] OF ST_Slot; name : STRING(Param.Length); n : INT;';
    const body = `CASE n OF 1: ; CODE_A, CODE_B: ; END_CASE
      slots[MAX_SLOTS].full := gReady; GVL_Drive.nCount := n;`;
    const { text, sim } = stubsFor(main(vars, body));
    expect(text).toMatch(/VAR_GLOBAL CONSTANT CODE_A : INT := 2; CODE_B : INT := 3; MAX_SLOTS : DINT := 32;/);
    expect(text).toContain('TYPE ST_Slot : STRUCT full :');
    expect(sim.plc.get('GVL_Drive.nCount')).toBe(0);
  });

  it('give a base block what its heirs and their users need', () => {
    const heir = `FUNCTION_BLOCK FB_Axis EXTENDS TE_Base
      VAR_INPUT enable : BOOL; END_VAR
      METHOD Stop : BOOL VAR_INPUT ramp : REAL; END_VAR Stop := SUPER^.Stop(ramp); END_METHOD
      SUPER^(); IF config.id > 0 THEN CallSlow(); END_IF
      END_FUNCTION_BLOCK`;
    const vars = "axes : ARRAY[0..1] OF FB_Axis; other : TE_Base('left');";
    const { text } = stubsFor(main(vars, 'axes[0].config.id := 7; axes[0](enable := TRUE, bFast := TRUE);', heir));
    expect(text).toMatch(/FUNCTION_BLOCK TE_Base VAR_INPUT .*config : ST_Config;.* METHOD CallSlow/);
    expect(text).toContain('METHOD Stop : BOOL VAR_INPUT ramp : REAL;');
    expect(text).toContain('METHOD FB_init VAR_INPUT bInitRetains : BOOL; bInCopyCode : BOOL; in3 : STRING(255);');
    expect(text).not.toContain('enable');
  });

  it("name the inputs of a base's FB_init as its heir does", () => {
    const heir = `FUNCTION_BLOCK FB_Lift EXTENDS FB_Device
      METHOD FB_init VAR_INPUT bInitRetains, bInCopyCode : BOOL; station, floors : INT; END_VAR END_METHOD
      END_FUNCTION_BLOCK`;
    const { text } = stubsFor(main('door : FB_Device(1); lift : FB_Lift(2, 9);', '', heir));
    expect(text).toMatch(/bInCopyCode : BOOL; station : DINT; END_VAR/);
  });

  it('declare interfaces, and have blocks implement them', () => {
    const own = `FUNCTION_BLOCK FB_Own IMPLEMENTS Device
      METHOD Move VAR_INPUT distance : REAL; END_VAR END_METHOD
      PROPERTY Load : USINT GET Load := 5; END_GET END_PROPERTY END_FUNCTION_BLOCK`;
    const body = 'd := theirs; d.Move(1); d := own; n := d.Load;';
    const { text, sim } = stubsFor(main('d : Device; own : FB_Own; theirs : FB_Theirs; n : DINT;', body, own));
    expect(text).toContain('FUNCTION_BLOCK FB_Theirs IMPLEMENTS Device METHOD Move VAR_INPUT distance : REAL;');
    expect(sim.plc.get('MAIN.n')).toBe(5);
  });

  it('end where a type leads back to itself', () => {
    const body = 'IF FALSE THEN a := a.next^; b := a; b.next^.next^ := F_Copy(b); END_IF';
    expect(stubsFor(main('a : ST_Node; b : ST_Link;', body)).text).toMatch(/next : POINTER TO ST_(Node|Link)/);
  });

  it('leave out what no task reaches, and what is skipped', () => {
    const others = 'PROGRAM Dead VAR x : FB_Dead; END_VAR END_PROGRAM PROGRAM Off F_Off(); END_PROGRAM';
    expect(stubsFor(main('', 'Off(); F_Used();', others), { skip: ['off'] }).text).toBe('FUNCTION F_Used END_FUNCTION');
  });

  it('name the errors that they cannot mend', () => {
    const { errors } = writeStubs(main('n : INT;', "F_Used(); n := 'text';"), { file: 'stubs.st' });
    expect(errors).toMatchObject([{ file: 'main.st', line: 4 }]);
  });
});

describe('stubs with a prefix', () => {
  const VARS = 'stamp : Clock.T_Stamp64; text : STRING; timer : Tc2_Standard.TON; odd : Tc2_Standard.FB_Rare;';
  const BODY = 'stamp := Clock.F_Now(); text := STAMP_TO_STRING(in := stamp); odd(); timer(IN := TRUE);';

  it.each([
    [
      'a project',
      {
        'a.plcproj': plcproj('A', ['M.TcPOU', reference('Clock'), reference('Tc2_Standard')]),
        'M.TcPOU': pou('MAIN', `PROGRAM MAIN VAR ${VARS} END_VAR`, BODY),
      },
    ],
    ['plain text', main(VARS, BODY)],
  ])('go into namespaces for %s, and add to a library of ours', (_, files) => {
    const { text } = stubsFor(files);
    expect(text).toMatch(/NAMESPACE Clock FUNCTION F_Now : T_Stamp64 END_FUNCTION TYPE T_Stamp64 : ULINT;/);
    expect(text).toContain('NAMESPACE Tc2_Standard FUNCTION_BLOCK FB_Rare END_FUNCTION_BLOCK END_NAMESPACE');
  });

  it('can hold a list that is named like one of ours', () => {
    const { text } = stubsFor(main('x : Drives.FB_X; n : INT;', 'n := Drives.Global_Variables.nPort;'));
    expect(text).toMatch(/NAMESPACE Drives .*nPort : INT;.* Global_Variables : ST_Global_Variables;/);
  });

  it('are seen by a library that needs them', () => {
    const libraries = [
      { 'Doors.st': 'FUNCTION_BLOCK FB_Door VAR drive : FB_Drive; END_VAR drive(); END_FUNCTION_BLOCK' },
    ];
    expect(stubsFor(main('door : FB_Door;', 'door();'), { libraries }).text).toContain(
      'NAMESPACE Stubs FUNCTION_BLOCK FB_Drive',
    );
  });
});

describe('stubs from a .tmc file', () => {
  const property = (name: string, value: string) =>
    `<Properties><Property><Name>${name}</Name><Value>${value}</Value></Property></Properties>`;
  const item = (name: string, type: string, pin?: string, more = '') =>
    `<SubItem><Name>${name}</Name><Type>${type}</Type>${more}${pin ? property('ItemType', pin) : ''}</SubItem>`;
  const type = (name: string, ...parts: string[]) =>
    `<DataType><Name Namespace="Lifts">${name}</Name>${parts.join('')}</DataType>`;
  const tmc = (...types: string[]) =>
    new Tmc(
      'Plc.tmc',
      `<TcModuleClass><DataTypes>${types.join('')}</DataTypes><Modules><Symbol><Name>Globals.TOP_FLOOR</Name>` +
        `<BaseType>USINT</BaseType><Default><Value>12</Value></Default>${property('TcVarGlobal', '')}</Symbol></Modules></TcModuleClass>`,
    );
  const LIFTS = tmc(
    type(
      'FB_Lift',
      item('Speed', 'REAL', 'Input', '<Default><Value>1.5</Value></Default>'),
      item('Stops', 'ST_Stop', 'Input', '<ArrayInfo><LBound>1</LBound><Elements>4</Elements></ArrayInfo>'),
      item('State', 'E_Lift', 'Output'),
      item('secret', 'INT'),
      '<Action><Name>Call</Name></Action><Method><Name>Unused</Name></Method>',
      '<Method><Name>Floor</Name><ReturnType>SINT</ReturnType></Method>',
      property('PouType', 'FunctionBlock'),
    ),
    type('ST_Stop', item('name', 'STRING(20)')),
    type('E_Lift', '<BaseType>BYTE</BaseType><EnumInfo><Text>LIFT_MOVING</Text><Enum>7</Enum></EnumInfo>'),
    type('FB_Other', property('PouType', 'FunctionBlock')),
  );

  it('have the real pins and values, and the members that the code uses', () => {
    const body = 'lift.Call(Speed := 2); n := lift.Floor() + TOP_FLOOR + LIFT_MOVING; lift.Newer := TRUE;';
    const { text, sim } = stubsFor(main('lift : FB_Lift; n : DINT;', body), { tmc: LIFTS });
    expect(text).toContain('Speed : REAL := 1.5; Stops : ARRAY[1..4] OF ST_Stop; END_VAR VAR_OUTPUT State : E_Lift;');
    expect(text).toMatch(/Newer : BOOL;.* METHOD Floor : SINT END_METHOD ACTION Call END_ACTION/);
    expect(text).toContain('name : STRING(20);');
    expect(text).not.toMatch(/secret|Unused|FB_Other/);
    expect(sim.plc.get('MAIN.n')).toBe(12 + 7);
  });

  it('take no code from it', () => {
    const odd = type(
      'ST_A',
      item('a; END_STRUCT', 'INT'),
      item('b', 'INT := 1; c : INT'),
      item('d', 'INT', undefined, '<Default><Value>1; e : INT</Value></Default>'),
    );
    expect(stubsFor(main('a : ST_A;', ''), { tmc: tmc(odd) }).text).toBe(
      'TYPE ST_A : STRUCT b : PVOID; d : INT; END_STRUCT END_TYPE',
    );
  });
});
