import { startScenario } from 'hlisim';
import { coil, contact, ladder, rung } from 'hlisim/blocks';
import { describe, expect, it } from 'vitest';
import { ANSWER, stScenario } from './machine.js';

function stalled(vars, body, options?) {
  const sim = startScenario(stScenario(vars, body, options));
  expect(sim.run({ stallAfter: 100 }).status).toBe('stalled');
  return sim;
}
/** What `why()` says after its first clause. */
const causes = (vars, body, options?) => stalled(vars, body, options).why().split('; ').slice(1);
const SETS = 'would set techno_unit_std_sync[0].done_w, but';

describe('why() in Structured Text', () => {
  it('names the condition that bars the answer, its values, and an input that nothing drives', () => {
    const sim = stalled('pressure AT %I* : BOOL;', `IF busy AND pressure THEN\n${ANSWER}\nEND_IF`);
    expect(sim.causes()).toMatchObject([
      {
        text: `main.st:12 ${SETS} the condition 'busy AND pressure' at main.st:11 is FALSE (MAIN.busy is TRUE, MAIN.pressure is FALSE)`,
        place: { file: 'main.st', line: 11 },
      },
      { text: 'nothing has written MAIN.pressure', hint: expect.stringContaining('--force') },
    ]);
  });

  it('changes nothing, and stops once the condition is met', () => {
    const sim = stalled(
      'pressure : BOOL; scans : INT;',
      `scans := scans + 1; IF busy AND pressure THEN ${ANSWER} END_IF`,
    );
    const before = [sim.plc.get('MAIN'), sim.snapshot()];
    sim.why();
    expect([sim.plc.get('MAIN'), sim.snapshot()]).toEqual(before);
    sim.plc.set('MAIN.pressure', true);
    expect(sim.run()).toMatchObject({ status: 'finished', why: 'the program has finished' });
  });

  it('goes back through the steps of a CASE, by their names', () => {
    const body = `CASE step OF
Idle: IF busy THEN step := Clamp; END_IF
Clamp: IF level >= 2.5 THEN step := Report; END_IF
Report: ${ANSWER} step := Idle;
END_CASE`;
    expect(causes('step : (Idle, Clamp, Report); level : REAL := 1.5;', body)).toEqual([
      `main.st:14 ${SETS} 'step' at main.st:11 is Clamp, not Report (MAIN.step is Clamp)`,
      "main.st:13 would set MAIN.step, but the condition 'level >= 2.5' at main.st:13 is FALSE (MAIN.level is 1.5)",
    ]);
  });

  it('finds the element of a loop, and the instance of a block behind an interface', () => {
    const more = `INTERFACE I_Valve METHOD Ready : BOOL END_METHOD END_INTERFACE
FUNCTION_BLOCK FB_Valve IMPLEMENTS I_Valve
VAR_INPUT open : BOOL; END_VAR
METHOD Ready : BOOL
Ready := open;
END_METHOD
END_FUNCTION_BLOCK`;
    const body = `valves[1].open := TRUE;
FOR i := 1 TO 2 DO
  valve := valves[i];
  IF NOT valve.Ready() THEN RETURN; END_IF
END_FOR
IF busy THEN ${ANSWER} END_IF`;
    const found = causes('valves : ARRAY[1..2] OF FB_Valve; valve : I_Valve; i : INT;', body, { more });
    expect(found[0]).toContain(`main.st:16 ${SETS} the condition 'NOT valve.Ready()' at main.st:14 is TRUE`);
    expect(found[1]).toMatch(/^more.st:5 sets .* to 'open', which is FALSE \(MAIN.valves\[2\].open is FALSE\)/);
    expect(found[2]).toBe('nothing has written MAIN.valves[2].open');
  });

  it.each([
    [
      'an assignment',
      'unit^.done_w := busy AND ok;',
      "main.st:11 sets techno_unit_std_sync[0].done_w to 'busy AND ok', which is FALSE",
    ],
    ['S=', 'unit^.done_w S= ok;', `main.st:11 ${SETS} the condition 'ok' at main.st:11 is FALSE`],
    [
      'an ELSE',
      `IF busy THEN ;\nELSE ${ANSWER} END_IF`.replace(ANSWER, `IF ok THEN ${ANSWER} END_IF`),
      "'busy' at main.st:11 is TRUE",
    ],
    [
      'a later assignment',
      'unit^.done_w := busy;\nunit^.done_w := FALSE;',
      'to TRUE, but main.st:12 overwrites it with FALSE',
    ],
    [
      'what undoes it',
      'IF NOT ok THEN\nunit^.done_w := FALSE; END_IF',
      "to FALSE, as the condition 'NOT ok' at main.st:11 is TRUE",
    ],
    ['the lack of any', 'unit^.done_w := FALSE;', 'and no statement makes it TRUE'],
    [
      'another slot',
      'IF ok THEN gpCh[0]^.techno_unit_std_sync[1].done_w := TRUE; END_IF',
      'no statement of ST writes gpCh[0].techno',
    ],
  ])('names %s', (_, body, text) => {
    expect(causes('ok : BOOL;', body)[0]).toContain(text);
  });

  it.each([
    ['wait(IN := busy, PT := T#1h);', /^the TON MAIN.wait has IN TRUE, PT T#1h, Q FALSE, ET T#\d+ms$/],
    [
      'wait(IN := ok);',
      /^the TON MAIN.wait has IN FALSE.*; main.st:11 sets MAIN.wait.IN to 'ok'.*; nothing has written MAIN.ok$/,
    ],
    ['wait.IN := busy;', /^the TON MAIN.wait is never called$/],
    ['IF ok THEN wait(IN := busy); END_IF', /^main.st:11 would call the TON MAIN.wait, but the condition 'ok'/],
    [
      'wait(IN := ok, PT := T#5ms);\nwait(IN := busy);',
      /is called twice in one scan with different inputs, at main.st:11 and main.st:12$/,
    ],
  ])('tells of a timer: %s', (call, text) => {
    expect(causes('ok : BOOL; wait : TON;', `${call}\nIF wait.Q THEN ${ANSWER} END_IF`).slice(1).join('; ')).toMatch(
      text,
    );
  });

  it('tells of a timer that is made anew in every call', () => {
    const more =
      'FUNCTION Late : BOOL\nVAR wait : TON; END_VAR\nwait(IN := TRUE, PT := T#5ms);\nLate := wait.Q;\nEND_FUNCTION';
    expect(causes('', `IF Late() THEN ${ANSWER} END_IF`, { more }).at(-1)).toMatch(
      /^the TON wait is made anew in every call/,
    );
  });

  const OBJECTS = `TYPE ST_Io : STRUCT level : INT; shut : BOOL; END_STRUCT END_TYPE
TYPE ST_Large : STRUCT data : ARRAY[1..2000] OF BYTE; shut : BOOL; END_STRUCT END_TYPE
INTERFACE I_Valve EXTENDS __SYSTEM.IQueryInterface METHOD Ready : BOOL END_METHOD END_INTERFACE
{attribute 'enable_dynamic_creation'}
FUNCTION_BLOCK FB_Valve IMPLEMENTS I_Valve METHOD Ready : BOOL Ready := MAIN.ok; END_METHOD END_FUNCTION_BLOCK
FUNCTION_BLOCK FB_Pipe IMPLEMENTS I_Valve METHOD Ready : BOOL Ready := TRUE; END_METHOD END_FUNCTION_BLOCK
FUNCTION Answer : BOOL MAIN.unit^.done_w := MAIN.busy; END_FUNCTION
FUNCTION NumberOf : UDINT VAR job : HLI_M_H_PROZESS; END_VAR
MEMCPY(ADR(job), ADR(MAIN.unit^.attribut_r), SIZEOF(job)); NumberOf := job.nr;
END_FUNCTION`;

  it.each([
    [
      'a string function',
      "s : STRING := 'abc';",
      "IF FIND(s, 'c') = 3 AND LEN(CONCAT(s, TO_STRING(LEN(s)))) = 4 THEN IF ok THEN @ END_IF END_IF",
      'ok',
    ],
    ['a job that MEMCPY has read', '', 'IF NumberOf() = 8 THEN IF ok THEN @ END_IF END_IF', 'ok'],
    [
      'MEMSET',
      'open : ARRAY[1..2] OF BOOL := [2(TRUE)];',
      'IF ok THEN MEMSET(ADR(open), 0, 2); END_IF IF NOT open[2] THEN @ END_IF',
      'ok',
    ],
    ['a copy of a structure', 'a, b : ST_Io;', 'b := a; IF b.shut THEN @ END_IF', 'a.shut'],
    ['a copy of a large one', 'a, b : ST_Large;', 'b := a; IF b.shut THEN @ END_IF', 'a.shut'],
    ['MEMCPY', 'a, b : ST_Io;', 'MEMCPY(ADR(b), ADR(a), SIZEOF(a)); IF b.shut THEN @ END_IF', 'a.shut'],
    ['a bit of a word', 'a, b : WORD;', 'b := a; IF b.9 THEN @ END_IF', 'a'],
    ['a call behind ELSIF', '', 'IF NOT ok THEN ; ELSIF Answer() THEN ; END_IF', 'ok'],
    ['a call behind AND_THEN', 'b : BOOL;', 'b := ok AND_THEN Answer();', 'ok'],
    ['the reset of a bistable', 'latch : RS;', 'latch(SET := busy, RESET1 := NOT ok); IF latch.Q1 THEN @ END_IF', 'ok'],
    [
      'an instance on the heap',
      'p : POINTER TO FB_Valve; pipe : FB_Pipe; a : I_Valve;',
      'IF p = 0 THEN p := __NEW(FB_Valve); a := pipe; a := p^; END_IF IF a.Ready() THEN @ END_IF',
      'ok',
    ],
    [
      '__QUERYINTERFACE',
      'valve : FB_Valve; a, b : I_Valve;',
      'a := valve; IF __QUERYINTERFACE(a, b) THEN IF b.Ready() THEN @ END_IF END_IF',
      'ok',
    ],
  ])('finds the input behind %s', (_, vars, body, input) => {
    const found = causes(`ok : BOOL; ${vars}`, body.replace('@', ANSWER), { more: OBJECTS });
    expect(found.at(-1)).toBe(`nothing has written MAIN.${input}`);
  });

  it('takes no MEMSET with a wrong length for a write', () => {
    const body = `IF n > 0 THEN MEMSET(ADR(n), 1, n - 1); END_IF IF ok THEN ${ANSWER} END_IF`;
    expect(causes('n : UDINT; ok : BOOL;', body)[1]).toBe('nothing has written MAIN.ok');
  });

  it('does not let a library function log or make a request', () => {
    const body = `IF ok THEN ADSLOGSTR(1, 'hello', ''); ${ANSWER} END_IF`;
    expect(
      stalled('ok : BOOL;', body)
        .messages.map(({ text }) => text)
        .join(),
    ).not.toContain('hello');
  });

  it('goes on into a rung that drives a variable', () => {
    const logic = (sim) => sim.task(ladder(rung('Switch', contact(sim.bool('oil')), coil(sim.plc.signal('main.ok')))));
    expect(causes('ok : BOOL;', `IF ok THEN ${ANSWER} END_IF`, { logic }).slice(1)).toEqual([
      "the rung 'Switch' is blocked at the contact oil (FALSE)",
      'nothing has written oil',
    ]);
  });

  it('names what commands a feedhold or an override of 0', () => {
    const command = (unit, value) => `IF busy THEN ${ANSWER} END_IF
gpCh[0]^.bahn_mc_control.${unit}.enable_w := TRUE; gpCh[0]^.bahn_mc_control.${unit}.command_w := ${value};`;
    expect(causes('shut : BOOL;', command('feedhold', 'NOT shut'))).toEqual([
      "main.st:12 sets feedhold.command_w to 'NOT shut', which is TRUE (MAIN.shut is FALSE)",
      'nothing has written MAIN.shut',
    ]);
    expect(causes('knob : UINT;', command('override_feedrate', 'knob * 10'))[0]).toContain(
      "'knob * 10', which is 0 (MAIN.knob is 0)",
    );
  });

  it('gets past a barred loop that would never end, and a null pointer', () => {
    const body = `IF ok THEN WHILE TRUE DO nowhere^ := 1 / nowhere^; END_WHILE END_IF\nIF ok THEN ${ANSWER} END_IF`;
    expect(causes('ok : BOOL; nowhere : POINTER TO INT;', body)[0]).toContain("'ok' at main.st:12");
  });
});
