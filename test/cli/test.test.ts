import { readFileSync, writeFileSync } from 'node:fs';
import { parseXml } from '@rgrove/parse-xml';
import { describe, expect, it } from 'vitest';
// Loaded here, so that the first test does not spend its time on it.
import '../../src/cli/commands/test.js';
import '../../src/cli/with-plc.js';
import { hlisim, workIn } from './terminal.js';

/** A suite whose body begins in line 3 of its file. */
const suite = (name: string, variables: string, body: string) => ({
  [`${name}.st`]: `FUNCTION_BLOCK FB_${name} EXTENDS TcUnit.FB_TestSuite\nVAR ${variables} END_VAR\n${body}\nEND_FUNCTION_BLOCK`,
});

function project(suites: Record<string, string>, run = 'TcUnit.RUN();') {
  const instances = Object.keys(suites).map((file) => file.replace(/(\w+)\.st/, '$1 : FB_$1;'));
  workIn({ ...suites, 'main.st': `PROGRAM MAIN\nVAR go : BOOL; ${instances.join(' ')} END_VAR\n${run}\nEND_PROGRAM` });
}

async function results(...args: string[]) {
  const { exit, out, err } = await hlisim('test', '.', '--json', ...args);
  expect(err).toBe('');
  const report = JSON.parse(out);
  const statuses = report.tests.map(({ name, status }) => `${name}: ${status}`);
  return { exit, ...report, statuses };
}

const DOOR = suite(
  'door',
  'delay : TON;',
  `TEST('adds'); AssertEquals_INT(4, 2 + 2, 'sum'); TEST_FINISHED();
TEST('waits'); delay(IN := TRUE, PT := T#2s); IF delay.Q THEN TEST_FINISHED(); END_IF
TEST('is <shut>');
AssertEquals_STRING('shut', 'open', 'the door');
TEST_FINISHED();
TEST('disabled_later'); AssertTrue(FALSE, 'never'); TEST_FINISHED();`,
);

describe('hlisim test', () => {
  it('lists the tests, with the line of each failed assertion', async () => {
    project(DOOR);
    expect(await hlisim('test', 'main.st', 'door.st')).toEqual({
      exit: 1,
      err: '',
      out: `MAIN.door
  pass  adds
  pass  waits (2 s)
  FAIL  is <shut>
        door.st:6: the door: expected 'shut', but got 'open'
  skip  later

4 tests in 2.001 s of virtual time: 2 passed, 1 failed, 1 skipped
`,
    });
  });

  it('writes JUnit XML in which names stay text', async () => {
    project(DOOR);
    await hlisim('test', '.', '--junit', 'out/report.xml');
    const root = parseXml(readFileSync('out/report.xml', 'utf8')).root!;
    const inside = (node) => node.children.filter(({ type }) => type === 'element');
    expect(root.attributes).toMatchObject({ tests: '4', failures: '1', errors: '0', skipped: '1' });
    expect(inside(inside(root)[0]).map((test) => [test.attributes.name, inside(test)[0]?.name])).toEqual([
      ['adds', undefined],
      ['waits', undefined],
      ['is <shut>', 'failure'],
      ['later', 'skipped'],
    ]);
  });

  it('does not write the JUnit report over a source file', async () => {
    project(DOOR);
    const { exit, err } = await hlisim('test', '--junit', 'door.st', 'main.st');
    expect([exit, readFileSync('door.st', 'utf8')]).toEqual([2, DOOR['door.st']]);
    expect(err).toContain('door.st cannot be written: it exists, and is not a JUnit report');
  });

  it('reports only the tests of --filter, and fails if there are none', async () => {
    project(DOOR);
    expect(await results('--filter', 'ADD')).toMatchObject({ exit: 0, statuses: ['adds: passed'] });
    expect(await results('--filter', 'door')).toMatchObject({ exit: 1, passed: 2, failed: 1, skipped: 1 });
    expect(await results('--filter', 'window')).toMatchObject({ exit: 1, errors: [{ id: 905758 }] });
  });

  it('fails a test that never ends, at its declaration', async () => {
    project(
      suite(
        'slow',
        '',
        "IF TEST_ORDERED('first') THEN ; END_IF\nIF TEST_ORDERED('second') THEN TEST_FINISHED(); END_IF",
      ),
    );
    const { exit, tests } = await results('--timeout', '0.5');
    expect([exit, ...tests.map(({ message }) => message)]).toEqual([
      1,
      'slow.st:3: The test did not reach TEST_FINISHED() in 0.5 s',
      'slow.st:4: The test did not get its turn in 0.5 s',
    ]);
  });

  it('gives a fault to its test, and still runs the other suites', async () => {
    const body = "TEST('before'); TEST_FINISHED();\nTEST('divides');\nn := 1 / n;\nTEST_FINISHED();";
    project({ ...suite('crash', 'n : INT;', body), ...suite('good', '', "TEST('after'); TEST_FINISHED();") });
    const { exit, statuses, tests, messages } = await results();
    expect([exit, statuses]).toEqual([1, ['before: passed', 'divides: failed', 'after: passed']]);
    expect(messages.map(({ text }) => text).join()).toMatch(/A fault has ended MAIN.crash/);
    expect(tests[1].message).toMatch(/^crash.st:5: The PLC stopped: .*zero/);
  });

  it('lets a test compute more in one scan than a machine may', async () => {
    const body = "TEST('long'); WHILE n < 60_000_000 DO n := n + 1; END_WHILE TEST_FINISHED();";
    project(suite('heavy', 'n : DINT;', body));
    expect(await results()).toMatchObject({ exit: 0, passed: 1 });
    expect((await results('--watchdog', '1')).tests[0].message).toMatch(/^heavy.st:3: .*Watchdog/);
  });

  it.each([
    ['no suite', {}, '', 905755],
    ['no call of RUN', DOOR, '', 905756],
    ['no test', suite('empty', '', ''), 'TcUnit.RUN();', 905757],
    ['a wrong name', suite('typo', '', "TEST('a'); TEST_FINISHED_NAMED('b');"), 'TcUnit.RUN();', 905751],
  ])('fails a run with %s', async (_, suites, run, id) => {
    project(suites, run);
    expect(await results('--timeout', '0.1', '--junit', 'r.xml')).toMatchObject({ exit: 1, errors: [{ id }] });
    expect(readFileSync('r.xml', 'utf8')).toMatch(/errors="1"/);
  });

  it('runs a test against the CNC, with a program from the folder of the project', async () => {
    const variables =
      'hli : MCV_HliInterface; unit : POINTER TO MC_CONTROL_MCM_MODE_STATE_UNIT; wait : TON; sent : BOOL;';
    const body = `TEST('moves');
hli();
IF NOT hli.Initialized THEN RETURN; END_IF
unit := ADR(gpCh[0]^.channel_mc_control.mode_and_state);
gpCh[0]^.head.plc_present_w := TRUE;
unit^.enable_w := TRUE;
unit^.command_w.to_mode := HLI_IMCM_AUTOMATIC_MODE;
unit^.command_w.to_state := HLI_IMCM_PROCESS_ACTIVE;
unit^.command_w.parameter := 'part.nc';
unit^.command_semaphor_rw S= NOT sent;
sent := TRUE;
wait(IN := TRUE, PT := T#1s);
IF wait.Q THEN AssertEquals_DINT(50000, gpAx[0]^.lr_state.current_position_acs_r, 'X'); TEST_FINISHED(); END_IF`;
    project(suite('axis', variables, body));
    writeFileSync('part.nc', 'G01 X5 F6000\nM30\n');
    expect(await results()).toMatchObject({ exit: 0, passed: 1, messages: [] });
  });

  it('takes --force and the options of the machine', async () => {
    const body = "TEST('cycle'); AssertEquals_UDINT(20000, _TaskInfo[1].CycleTime, ''); TEST_FINISHED();";
    project(suite('machine', '', body), 'IF go THEN TcUnit.RUN(); END_IF');
    expect(await results('--force', 'MAIN.go=TRUE', '--set', 'cycle_time 2000')).toMatchObject({ exit: 0, passed: 1 });
  });
});

describe("TcUnit's own source", () => {
  // A stand-in with the variables and the log lines that we read.
  const LIBRARY = {
    'TcUnit/TcUnit.plcproj':
      '<Project><ItemGroup><Compile Include="GVL_TcUnit.st"/><PlaceholderReference Include="Tc2_System"/></ItemGroup></Project>',
    'TcUnit/GVL_TcUnit.st': `VAR_GLOBAL
  TcUnitRunner : ST_Runner; AdsMessageQueue : ST_Queue; NumberOfInitializedTestSuites : UINT := 1;
  TestSuiteAddresses : ARRAY[1..1] OF POINTER TO FB_TestSuite;
END_VAR
TYPE ST_Results : STRUCT StoredGeneralTestResults : BOOL; END_STRUCT END_TYPE
TYPE ST_Runner : STRUCT AbortRunningTestSuites, AllTestSuitesFinished : BOOL; TestResults : ST_Results; END_STRUCT END_TYPE
TYPE ST_Ring : STRUCT nCount : UDINT; END_STRUCT END_TYPE
TYPE ST_Queue : STRUCT MemRingBuffer : ST_Ring; END_STRUCT END_TYPE
TYPE ST_Test : STRUCT TestName, AssertionMessage : STRING; TestIsSkipped, TestIsFinished, TestIsFailed : BOOL; END_STRUCT END_TYPE
FUNCTION_BLOCK FB_TestSuite
VAR
  InstancePath : STRING := 'MAIN.door'; NumberOfTests : UINT := 2;
  Tests : ARRAY[1..2] OF ST_Test := [(TestName := 'a', TestIsFinished := TRUE), (TestName := 'b', TestIsFinished := TRUE)];
END_VAR
TestSuiteAddresses[NumberOfInitializedTestSuites] := THIS;
Tests[2].TestIsFailed := TRUE;
ADSLOGSTR(ADSLOG_MSGTYPE_ERROR, 'FAILED TEST $'MAIN.door@b$', EXP: 1, ACT: 2, MSG: %s', 'count');
ADSLOGSTR(ADSLOG_MSGTYPE_ERROR, '| Failed tests: %s', '1');
AdsMessageQueue.MemRingBuffer.nCount := 0;
TcUnitRunner.TestResults.StoredGeneralTestResults := TRUE;
END_FUNCTION_BLOCK`,
  };

  it('gives its results through its variables and its log', async () => {
    workIn({ ...LIBRARY, 'main.st': 'PROGRAM MAIN VAR door : TcUnit.FB_TestSuite; END_VAR door(); END_PROGRAM' });
    const { exit, out } = await hlisim('test', 'main.st', '--library', 'TcUnit', '--json');
    expect({ exit, ...JSON.parse(out) }).toMatchObject({
      exit: 1,
      messages: [],
      tests: [
        { suite: 'MAIN.door', name: 'a', status: 'passed' },
        { name: 'b', status: 'failed', message: 'count: expected 1, but got 2' },
      ],
    });
  });
});

describe('our TcUnit', () => {
  it('says how the values of each kind of assertion differ', async () => {
    const assertions = {
      "AssertFalse(TRUE, 'm')": 'm: expected FALSE, but got TRUE',
      "AssertEquals_WORD(16#AB, 1, '')": 'expected 16#00AB, but got 16#0001',
      "AssertEquals_LREAL(1, 1.5, 0.25, '')": 'expected 1.0 ± 0.25, but got 1.5',
      "AssertEquals_LREAL(0.3, 0.30000000000000004, 0, '')": 'expected 0.3 ± 0.0, but got 0.30000000000000004',
      "AssertEquals_REAL(0.1, 0.10000001, 0, '')": 'expected 0.1 ± 0.0, but got 0.10000001',
      "AssertEquals_TIME(T#1s, T#2ms, '')": 'expected T#1s, but got T#2ms',
      "AssertEquals_STRING('a$N', 'ä$$', '')": "expected 'a$N', but got 'ä$$'",
      'AssertEquals_WSTRING("Ω", "", \'\')': 'expected "Ω", but got ""',
      "AssertArrayEquals_INT(a, b, '')": 'expected element [6] to be 2, but got 3',
      "AssertArrayEquals_INT(a, c, '')": 'expected the size of the array to be 2, but got 3',
      "AssertArray2dEquals_REAL(p, q, 0.5, '')": 'expected element [2, 1] to be 0.0 ± 0.5, but got 1.0',
      "AssertEquals(a[1], a[2], '')": 'expected 1, but got 2',
      "AssertEquals(a[1], text, '')": 'expected the type to be INT, but got STRING',
      "AssertEquals(a, b, '')": 'expected byte 2 to be 16#02, but got 16#03',
    };
    const variables = `a : ARRAY[1..2] OF INT := [1, 2]; b : ARRAY[5..6] OF INT := [1, 3]; c : ARRAY[1..3] OF INT;
      p : ARRAY[0..1, 0..1] OF REAL; q : ARRAY[1..2, 1..2] OF REAL := [0.5, 0, 1, 0]; text : STRING; other : STRING(3);`;
    const passing =
      "AssertEquals(text, other, ''); AssertEquals_REAL(1, 1.5, 0.5, ''); AssertArrayEquals_INT(a, a, '');";
    const body = `TEST('all'); ${passing} ${Object.keys(assertions).join('; ')}; TEST_FINISHED();`;
    project(suite('kinds', variables, body));
    const { tests } = await results();
    expect(tests[0].message.replaceAll('kinds.st:4: ', '').split('\n')).toEqual(Object.values(assertions));
  });

  it('counts a repeated failure once, and none after the end of a test or in a second one of its name', async () => {
    const body = `n := n + 1;
TEST('repeats'); AssertTrue(FALSE, 'again'); IF n = 3 THEN TEST_FINISHED(); END_IF
TEST('ended'); AssertEquals_INT(1, n, 'late'); TEST_FINISHED();
TEST(' ended '); AssertTrue(FALSE, 'twin');`;
    project(suite('rules', 'n : INT;', body));
    const { tests, messages } = await results();
    expect(tests.map(({ message }) => message)).toEqual(['rules.st:4: again: expected TRUE, but got FALSE', '']);
    expect(messages).toMatchObject([{ id: 905750, line: 6 }]);
  });

  it('runs ordered tests in turn, and suites in sequence', async () => {
    const ordered = (name: string, turn: number) =>
      `IF TEST_ORDERED('${name}') THEN
        n := n + 1;
        IF n MOD 3 = 0 THEN turns := turns + 1; AssertEquals_INT(${turn}, turns, ''); TEST_FINISHED(); END_IF
      END_IF\n`;
    const first = suite('first', 'n : INT;', ordered('a', 1) + ordered('disabled_b', 0) + ordered('c', 2));
    first['first.st'] += '\nVAR_GLOBAL turns : INT; END_VAR';
    project({ ...first, ...suite('second', 'n : INT;', ordered('d', 3)) }, 'TcUnit.RUN_IN_SEQUENCE();');
    expect((await results()).statuses).toEqual(['a: passed', 'b: skipped', 'c: passed', 'd: passed']);
  });

  it('lets a comparison with NaN pass as TcUnit does, with a warning', async () => {
    const body = "MEMSET(ADR(x), 255, 8); TEST('nan'); AssertEquals_LREAL(1, x, 0, ''); TEST_FINISHED();";
    project(suite('floats', 'x : LREAL;', body));
    expect(await results()).toMatchObject({ exit: 0, messages: [{ id: 905754 }] });
  });
});
