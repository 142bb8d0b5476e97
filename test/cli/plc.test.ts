import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { axis, cnc, data, plcproj, plcs, pou, task, tsproj } from '../files/twincat.js';
import { scenarioFile } from './run-in-folder.js';
import { hlisim, workIn } from './terminal.js';

const program = (vars: string, body: string) => `PROGRAM MAIN\nVAR ${vars} END_VAR\n${body}\nEND_PROGRAM\n`;
const DWELL = 'G04 0.05\nM30';

describe('hlisim compile', () => {
  it('lists every fault with its place in the file and in TwinCAT', async () => {
    workIn({
      'Plc/a.plcproj': plcproj('A', ['MAIN.TcPOU']),
      'Plc/MAIN.TcPOU': pou('MAIN', 'PROGRAM MAIN\nVAR count : INT; END_VAR', 'count := 1;\ncuont := other;'),
    });
    const { exit, out } = await hlisim('compile', 'Plc');
    expect(exit).toBe(1);
    expect(out).toMatch(
      /^Plc\/MAIN\.TcPOU:6:1: error \d+: .*cuont.*\n {2}in MAIN \(Impl\), line 2\n {4}cuont := other;\n {4}\^\n/,
    );
    expect(out).toMatch(/MAIN\.TcPOU:6:10: [^]*\nNot compiled: 2 errors, 0 warnings\.\n$/);
  });

  it('judges what no task reaches only with --all, and takes --library and --skip', async () => {
    workIn({
      'main.st': `${program('', 'Valves.F_Open();')}PROGRAM Dead\nx := 1;\nEND_PROGRAM`,
      'Valves.st': 'FUNCTION F_Open\nEND_FUNCTION',
    });
    const compile = (...args: string[]) => hlisim('compile', 'main.st', '--library', 'Valves.st', ...args);
    expect(await compile()).toMatchObject({ exit: 0, out: 'Compiled: 0 errors, 0 warnings.\n' });
    expect(JSON.parse((await compile('--all', '--json')).out)).toMatchObject({
      passed: false,
      diagnostics: [{ line: 6, column: 1 }],
    });
    expect(await compile('--all', '--skip', 'Dead')).toMatchObject({
      exit: 0,
      out: expect.stringContaining('1 warning'),
    });
  });

  it('fails for a damaged project file, and refuses a file that is none', async () => {
    workIn({ 'a.plcproj': '<Project>', 'a.sln': '' });
    expect(await hlisim('compile', 'a.plcproj')).toMatchObject({ exit: 1, out: expect.stringContaining('905500') });
    expect(await hlisim('compile', 'a.sln')).toMatchObject({ exit: 2, err: expect.stringContaining('Name a.plcproj') });
  });

  it('says so if a TwinCAT project has only a disabled PLC', async () => {
    workIn({ 'a.tsproj': tsproj('<Plc><Project PrjFilePath="a.plcproj" Disabled="true"/></Plc>') });
    expect((await hlisim('compile', 'a.tsproj')).out).toMatch(/^a\.tsproj: error 905516: .*enabled/);
  });
});

describe('hlisim stubs', () => {
  const FILES = { 'main.st': program('grip : FB_Gripper;', 'grip(bClose := TRUE);') };

  it('writes a file with which the project compiles', async () => {
    workIn(FILES);
    expect(await hlisim('stubs', '.', '-o', 'stubs.st')).toMatchObject({
      exit: 0,
      out: expect.stringMatching(/1 stub .*FB_Gripper/),
    });
    expect((await hlisim('compile', '.')).exit).toBe(0);
    expect((await hlisim('stubs', 'main.st')).out).toBe(readFileSync('stubs.st', 'utf8'));
  });

  it('can run again, and replaces an edited file only when told to', async () => {
    workIn(FILES);
    const stubs = (...args: string[]) => hlisim('stubs', '.', '-o', 'stubs.st', ...args);
    expect([(await stubs()).exit, (await stubs()).exit]).toEqual([0, 0]);
    writeFileSync('stubs.st', '// mine');
    expect([(await stubs()).exit, readFileSync('stubs.st', 'utf8')]).toEqual([2, '// mine']);
    expect([(await stubs('--overwrite')).exit, readFileSync('stubs.st', 'utf8')]).toEqual([
      0,
      expect.stringContaining('bClose'),
    ]);
  });

  it('reads the .tmc file beside the project', async () => {
    workIn({
      'a.plcproj': plcproj('A', ['M.TcPOU']),
      'M.TcPOU': pou('MAIN', 'PROGRAM MAIN VAR id : T_Id; END_VAR'),
      'A.tmc':
        '<TcModuleClass><DataTypes><DataType><Name>T_Id</Name><BaseType>USINT</BaseType></DataType></DataTypes></TcModuleClass>',
    });
    expect((await hlisim('stubs', 'a.plcproj')).out).toContain('TYPE T_Id : USINT; END_TYPE');
  });
});

describe('hlisim run with --plc', () => {
  const json = async (...args: string[]) => JSON.parse((await hlisim('run', ...args, '--json')).out);

  it('takes the machine, the program paths and the PLC from a .tsproj, under --set', async () => {
    workIn({
      'part.nc': 'L far.nc\nM30',
      'Mill/cycles/far.nc': 'G00 U10\nM29',
      'Mill/Mill.tsproj': tsproj(cnc(data('Startup', 'pfad[0].prg[0] cycles'), axis(1, 'U')) + plcs('a.plcproj')),
      'Mill/a.plcproj': plcproj('A', ['M.TcPOU', 'T.TcTTO']),
      'Mill/M.TcPOU': pou('MAIN'),
      'Mill/T.TcTTO': task('T', 2000),
    });
    const { status, position, time } = await json(
      'part.nc',
      '--plc',
      'Mill/Mill.tsproj',
      '--set',
      'getriebe[0].dynamik.vb_max 10000',
    );
    expect([status, position]).toEqual(['finished', { U: 10 }]);
    expect(time).toBeGreaterThan(1000);
  });

  it('shows warnings and a fault with their source lines, and the calls', async () => {
    const divide = 'FUNCTION F_Share : INT\nVAR_INPUT parts : INT; END_VAR\nF_Share := 100 / parts;\nEND_FUNCTION\n';
    workIn({ 'a.nc': DWELL, 'a.st': divide + program('n : INT := 10;', 'n = 1;\nn := n - 1;\nF_Share(n);') });
    const { exit, out } = await hlisim('run', 'a.nc', '--plc', 'a.st');
    expect(exit).toBe(1);
    expect(out).toMatch(/a\.st:7:1: warning .*\n {4}n = 1;/);
    expect(out).toMatch(/a\.st:3:\d+: error \d+: Division by zero[^]*in MAIN, a\.st:9\n\nThe PLC stopped after 10 ms/);
    const { status, messages } = await json('a.nc', '--plc', 'a.st');
    expect([status, messages.at(-1)]).toMatchObject(['error', { file: 'a.st', line: 3, time: 10 }]);
  });

  it('holds variables at the values of --force', async () => {
    const vars = 'b : BOOL; n : INT; w : WORD; r : REAL; t : TIME; s : STRING; e : (Off, Manual);';
    const seen = `expect: { that: { forced: (sim) => JSON.stringify(Object.values(sim.plc.get('MAIN'))) === '[true,-5,255,2,1500,"a=b",1]' } }`;
    workIn({ 'a.ts': scenarioFile(`program: 'G04 0.05\\nM30', ${seen}`), 'a.st': program(vars, 'n := 0;') });
    const forces = ['b=TRUE', 'n := -5', 'w=16#FF', 'r=2', 't = T#1.5s', "s='a=b'", 'e=Manual'].flatMap((force) => [
      '--force',
      `MAIN.${force}`,
    ]);
    expect(await json('a.ts', '--plc', 'a.st', ...forces)).toMatchObject({ passed: true });
  });

  it.each([
    [['--plc', 'a.st', '--force', 'MAIN.cuont=1'], /905519: MAIN\.cuont=1 cannot be forced.*count/],
    [['--plc', 'a.st', '--force', 'MAIN.count=TRUE'], /905519: .*whole number/],
    [['--plc', 'a.st', '--force', 'MAIN.count'], /must be like GVL_IO/],
    [['--plc', 'a.st', 'more.st'], /too many arguments[^]*Example: .* --plc Mill\.tsproj --plc stubs\.st/],
    [['--skip', 'MAIN'], /with --plc/],
    [['--plc', 'a.tsproj'], /905516: This TwinCAT project has no PLC/],
  ])('refuses %j', async (args, message) => {
    workIn({ 'a.nc': DWELL, 'a.st': program('count : INT;', ''), 'a.tsproj': tsproj('') });
    for (const command of ['run', 'check'])
      expect(await hlisim(command, 'a.nc', ...args)).toMatchObject({ exit: 2, err: expect.stringMatching(message) });
  });

  it.each(['a.st', 'a.tsproj'])('is named where %s is given as the NC program', async (name) => {
    workIn({ 'a.st': program('', ''), 'a.tsproj': tsproj('') });
    expect(await hlisim('run', name)).toMatchObject({ exit: 2, err: expect.stringContaining(`--plc ${name}`) });
  });

  it('gives the reason for a stall once', async () => {
    const body = `hli(); gpCh[0]^.head.plc_present_w := TRUE;
      gpCh[0]^.bahn_mc_control.feedhold.enable_w := TRUE; gpCh[0]^.bahn_mc_control.feedhold.command_w := NOT shut;`;
    workIn({ 'a.nc': 'G00 X1\nM30', 'a.st': program('hli : MCV_HliInterface; shut : BOOL;', body) });
    const { out } = await hlisim('run', 'a.nc', '--plc', 'a.st');
    expect(out.match(/^.*nothing has written MAIN\.shut/gm)).toEqual([expect.stringMatching(/^Stalled/)]);
  });

  it.each([
    [
      'a.ts',
      "import { loadProject } from 'hlisim/node';\nexport default { title: 'A', program: 'M30', ...loadProject('a.st') };",
    ],
    [
      'a.cjs',
      "module.exports.default = { title: 'A', program: 'M30', plc: require('hlisim/st').compile({ 'a.st': 'PROGRAM MAIN END_PROGRAM' }) };",
    ],
  ])('is not needed where the scenario %s brings its PLC', async (name, text) => {
    workIn({ [name]: text, 'a.st': program('', '') });
    expect(await json(name)).toMatchObject({ status: 'finished' });
  });
});
