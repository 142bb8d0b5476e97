import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { openProject } from '../../src/cli/studio/open-project.js';
import { catalogue } from '../../src/workbench/catalogue.js';
import { sectionsOf } from '../../src/workbench/editor/sections.js';
import { projectOf } from '../../src/workbench/open/project-of.js';
import { withPlaceNames } from '../../src/workbench/views/places.js';
import { folderWith } from '../node/folder.js';
import { COOLANT, lineOf, MAIN_ST, SERVER_BODY, SERVER_ST, SLOT, TWINCAT_FOLDER } from './projects.js';
import { open } from './rig.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const FILES = { 'main.st': MAIN_ST, 'server.st': SERVER_ST, 'part.nc': COOLANT };
const POU = 'Plc/POUs/Jobs/FB_Server.TcPOU';

/** M8 comes at about 0.2 s, and is answered 0.3 s later. */
function watching(file: string, files: Record<string, string> = FILES) {
  const rig = open(projectOf(files));
  rig.studio.showOnline({ file, instances: {} });
  /** The values in the line that holds a piece of text. */
  const valuesIn = (piece: string, { online } = rig.wait()) =>
    online!.values.filter(({ line }) => line === lineOf(files[file], piece)).sort((a, b) => a.column - b.column);
  const shownIn = (piece: string) => valuesIn(piece).map(({ path, shown }) => `${path} ${shown}`);
  return { ...rig, valuesIn, shownIn, at: (time: number) => rig.send({ kind: 'seek', time }) };
}

describe('the online view', () => {
  it('shows the values and the lines that ran at any time, also an earlier one', () => {
    const { toEnd, at, shownIn } = watching('server.st');
    const answer = lineOf(SERVER_ST, 'done_w');
    expect(toEnd().status).toBe('finished');
    const { ran, idle } = at(350).online!;
    expect(shownIn('work(IN')).toEqual(['MAIN.servers[0].state Busy']);
    expect(shownIn('IF work.Q')).toEqual(['MAIN.servers[0].work.Q FALSE', 'MAIN.servers[0].ready TRUE']);
    expect([ran.includes(answer - 1), idle.includes(answer)]).toEqual([true, true]);
    at(100);
    expect(shownIn('state : (')).toEqual(['MAIN.servers[0].state Idle']);
  });

  it('puts a value just behind its name, in a TwinCAT file too', () => {
    const { at, valuesIn } = watching(POU, TWINCAT_FOLDER);
    at(10);
    const line = TWINCAT_FOLDER[POU].split('\n').find((text) => text.includes('IF slot'))!;
    expect(valuesIn('IF slot').map(({ column }) => line.slice(0, column - 1))).toEqual([
      expect.stringMatching(/CDATA\[IF slot.please_rw$/),
    ]);
  });

  it('names a member of the HLI by its signal, for the instance that is chosen', () => {
    const { studio, at, shownIn } = watching('server.st');
    expect(at(10).online!.blocks).toMatchObject([{ instances: ['MAIN.servers[0]', 'MAIN.servers[1]'] }]);
    expect(shownIn('done_w')).toEqual([`${SLOT}.done_w FALSE`]);
    studio.showOnline({ file: 'server.st', instances: { FB_Server: 'MAIN.servers[1]' } });
    expect(shownIn('done_w')).toEqual(['gpCh[0].techno_unit_std_sync[1].done_w FALSE']);
  });

  it('reads indices, bits, times and texts, and nothing behind a null pointer or in a function', () => {
    const text = `FUNCTION Twice : INT VAR_INPUT n : INT; END_VAR Twice := 2 * n; END_FUNCTION
PROGRAM MAIN
VAR CONSTANT LAST : INT := 2; END_VAR
VAR grid : ARRAY[1..2, 1..2] OF REAL; i : INT := 1; w : WORD; t : TIME := T#1.5s; s : STRING := 'ok'; p : POINTER TO INT; END_VAR
grid[i + 1, LAST] := 0.1; w.9 := t > T#0s AND s <> '';
IF p <> 0 THEN p^ := Twice(3); END_IF
END_PROGRAM`;
    const { at, shownIn } = watching('main.st', { 'main.st': text });
    at(1);
    expect(shownIn('grid[i')).toEqual([
      'MAIN.i 1',
      'MAIN.grid[2,2] 0.1',
      'MAIN.w.9 TRUE',
      'MAIN.t T#1s500ms',
      "MAIN.s 'ok'",
    ]);
    expect([shownIn('IF p'), shownIn('2 * n')]).toEqual([['MAIN.p 0'], []]);
  });

  it('marks what a slow task ran in its last scan, while a fast one goes on', () => {
    const task = (name, ms) =>
      `<TcPlcObject><Task Name="${name}"><CycleTime>${ms}000</CycleTime><Priority>${ms}</Priority><PouCall><Name>${name}</Name></PouCall></Task></TcPlcObject>`;
    const text = ['FAST', 'SLOW']
      .map((name) => `PROGRAM ${name} VAR n : INT; END_VAR\nn := n + 1;\nEND_PROGRAM\n`)
      .join('');
    const { at } = watching('a.st', { 'a.st': text, 'f.TcTTO': task('FAST', 1), 's.TcTTO': task('SLOW', 10) });
    expect([at(5).online!.ran, at(15).online!.ran.sort()]).toEqual([[2], [2, 5]]);
  });
});

describe('a variable', () => {
  it('is forced until it is released, and why() names the line that it blocks', () => {
    const { studio, at, toEnd, valuesIn } = watching('main.st');
    at(10);
    studio.input({ kind: 'force', signal: 'MAIN.shut', value: false });
    expect(toEnd()).toMatchObject({ status: 'stalled', forced: ['MAIN.shut'] });
    expect(valuesIn('shut :')).toMatchObject([{ shown: 'FALSE', forced: true }]);
    expect(studio.causes.map(({ place }) => place)).toContainEqual(
      expect.objectContaining({ file: 'server.st', line: lineOf(SERVER_ST, 'IF work.Q') }),
    );
    expect(at(5).forced).toEqual([]);
    toEnd();
    studio.input({ kind: 'release', signal: 'MAIN.shut' });
    expect(toEnd().status).toBe('finished');
  });

  it('that is added to the diagram has its whole history there, and the time stays', () => {
    const { studio, toEnd, at, wait } = watching('main.st');
    const { time: end } = toEnd();
    at(100);
    studio.pin('MAIN.servers[0].state', true);
    expect([wait().time, studio.state.end]).toEqual([100, end]);
    expect(studio.state.trace!.signals.find(({ name }) => name === 'MAIN.servers[0].state')?.values).toEqual([0, 1, 0]);
  });

  it('or a line can be run until', () => {
    const { studio, send } = watching('main.st');
    const fetched = send({ kind: 'until', goal: { kind: 'change', signal: 'main.servers[0].state' } }).time;
    const until = (line) => send({ kind: 'until', goal: { kind: 'statement', file: 'server.st', line } }).time;
    expect(until(lineOf(SERVER_ST, 'done_w'))).toBe(fetched + 300);
    expect([until(1), studio.problems[0].text]).toEqual([
      fetched + 300,
      expect.stringContaining('no statement in this line'),
    ]);
  });
});

describe('faults', () => {
  it('of the compiler are all shown at their places as the user types, and go when they are put right', () => {
    const { studio, edit } = watching('main.st');
    edit('main.st', MAIN_ST.replace('scans + 1', 'scnas + 1').replace('hli();', 'hlii();'));
    expect(studio.problems).toMatchObject([
      { file: 'main.st', line: 8, column: 1 },
      { file: 'main.st', line: 10, column: 10, hint: expect.stringContaining('scans') },
    ]);
    edit('main.st', MAIN_ST);
    expect(studio.problems).toEqual([]);
  });

  it('at run time stop the machine at their line, with the values that led to them', () => {
    const { studio, edit, toEnd, valuesIn } = watching('main.st');
    edit('main.st', MAIN_ST.replace('scans + 1;', 'scans + 1 + 0 * (1 / (5 - scans));'));
    expect([toEnd().status, studio.problems[0].line, valuesIn('scans :=')[0].shown]).toEqual(['exception', 10, '5']);
  });
});

describe('a PLC project', () => {
  it('opens from a folder, and an edit of an object runs', () => {
    const { studio, edit, toEnd } = open(projectOf(TWINCAT_FOLDER, 'Mill'));
    expect(
      studio.files
        .filter(({ kind }) => kind === 'st')
        .map(({ name }) => name)
        .sort(),
    ).toEqual([POU, 'Plc/POUs/MAIN.TcPOU']);
    const { time } = toEnd();
    edit(POU, TWINCAT_FOLDER[POU].replace('T#300ms', 'T#1s'));
    expect(toEnd()).toMatchObject({ status: 'finished', time: time + 700 });
  });

  it("has its objects' sections by name", () => {
    const xml = TWINCAT_FOLDER[POU].replaceAll('\r', '');
    const sections = sectionsOf(xml);
    expect(sections.map(({ owner, isDeclaration }) => `${owner} ${isDeclaration}`)).toEqual([
      'FB_Server true',
      'FB_Server false',
      'Abort false',
    ]);
    expect(xml.slice(sections[1].from, sections[1].to)).toBe(SERVER_BODY);
  });

  it('opens with --plc, with or without a program, and takes --force', () => {
    const at = folderWith(TWINCAT_FOLDER);
    const run = (file, more = {}) => open(openProject(file, { plc: [at('Plc')], ...more }, () => {})).toEnd().status;
    expect([run(undefined), run(at('part.nc')), run(at('part.nc'), { force: ['MAIN.shut=FALSE'] })]).toEqual([
      'finished',
      'finished',
      'stalled',
    ]);
  });

  it('takes --skip and --force from a text in the page, which starts with those of the command line', () => {
    const project = openProject(
      undefined,
      { plc: [folderWith(TWINCAT_FOLDER)('Plc')], force: ['MAIN.shut=FALSE'] },
      () => {},
    );
    const { studio, edit, toEnd } = open(project);
    const { text } = studio.files.find(({ name }) => name === 'plc-options.txt')!;
    edit('main.nc', COOLANT);
    expect(toEnd().why).toContain('done_w not set');
    edit('plc-options.txt', text.replace('shut=FALSE', 'shut=TRUE'));
    expect(toEnd().status).toBe('finished');
    edit('plc-options.txt', '--skip FB_Server');
    expect(toEnd().why).toContain('please_rw is still set');
    expect(studio.problems.map(({ text }) => text)).toContainEqual(expect.stringContaining('FB_Server is skipped'));
    edit('plc-options.txt', '# a comment\n--skp FB_Server');
    expect(studio.problems).toMatchObject([{ file: 'plc-options.txt', line: 2 }]);
  });

  it('takes --force for the PLC that a scenario brings', () => {
    const scenario =
      "import { loadProject } from 'hlisim/node';\nexport default { title: '', program: 'M8\\nM30', ...loadProject('Plc') };";
    const path = folderWith({ ...TWINCAT_FOLDER, 'machine.ts': scenario })('machine.ts');
    expect(open(openProject(path, { force: ['MAIN.shut=FALSE'] }, () => {})).toEnd().status).toBe('stalled');
  });

  it("names places by TwinCAT's objects and line numbers", () => {
    const { files } = open(projectOf({ ...TWINCAT_FOLDER, 'io.st': '' }, 'Mill')).studio;
    const places = ['VAR_INPUT', 'done_w', '[state := Idle', '<Action'].map(
      (piece) => `${POU}:${lineOf(TWINCAT_FOLDER[POU], piece)}:3`,
    );
    expect(withPlaceNames([...places, 'io.st:4', `${POU}: no line`].join('; '), files)).toBe(
      `FB_Server (Decl):3; FB_Server (Impl):7; FB_Server.Abort (Impl):1; FB_Server; io.st:4; ${POU}: no line`,
    );
  });

  it.each([
    ["import { loadProject } from 'hlisim/node';", "...loadProject(new URL('./Plc', import.meta.url))", /FB_Server/],
    ["import { loadProject } from 'hlisim/node';", "...loadProject('Plc/Plc.plcproj')", /FB_Server/],
    [
      "import { compile } from 'hlisim/st';",
      `plc: compile(${JSON.stringify({ 'main.st': MAIN_ST, 'server.st': SERVER_ST })})`,
      /server.st/,
    ],
  ])('that a scenario loads or compiles can be edited (%#)', (line, option, name) => {
    const files = {
      ...TWINCAT_FOLDER,
      'machine.ts': `${line}\nexport default { title: '', program: 'M8\\nM30', ${option} };`,
    };
    for (const project of [projectOf(files, 'Mill'), openProject(folderWith(files)('machine.ts'), {}, () => {})]) {
      const { studio, edit, toEnd } = open(project);
      const file = studio.files.find((each) => name.test(each.name))!;
      edit(file.name, file.text.replace('T#300ms', 'T#2s'));
      expect(toEnd().time / 1000).toBeCloseTo(2, 1);
    }
  });

  it('starts once with the Start key', () => {
    const { studio, wait } = watching('main.st');
    studio.input({ kind: 'start', channel: 0, text: 'part.nc' });
    expect([wait(3000).status, studio.problems]).toEqual(['finished', []]);
    expect(studio.state.trace!.events.filter(({ kind }) => kind === 'started')).toHaveLength(1);
  });

  it("is worked with its operator's keys, and says which it lacks", () => {
    const { studio, toEnd, send, edit } = open(catalogue(null).find(({ key }) => key === 'lesson-st/14-template')!);
    expect(edit('14-template.st', studio.entry.lesson!.solution).missingKeys).toEqual(
      expect.arrayContaining(['mdi', 'single_block']),
    );
    send({ kind: 'seek', time: 100 });
    studio.input({ kind: 'hold', channel: 0 });
    expect(toEnd().status).toBe('stalled');
    studio.input({ kind: 'resume', channel: 0 });
    expect(toEnd().status).toBe('finished');
  });

  it('is left out in manual mode', () => {
    const { studio, toEnd } = watching('main.st');
    studio.setManual(true);
    expect(toEnd()).toMatchObject({ online: undefined, why: expect.stringContaining('please_rw is still set') });
  });
});
