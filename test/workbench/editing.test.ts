import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { catalogue } from '../../src/workbench/catalogue.js';
import { COOLANT, MOVE, projectOf, scenarioText } from './projects.js';
import { MemoryShelf, open } from './rig.js';
import stored from './stored-edits.json';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const fileOf = ({ studio }: ReturnType<typeof open>, name: string) => studio.files.find((file) => file.name === name);

describe('editing', () => {
  it("offers the scenario's programs and lists as files", () => {
    const rest = "programs: { 'sub.nc': 'M29' }, lists: { axes: { X: '' }, tools: { file: 'werkz.lis', text: '' } },";
    expect(open(scenarioText(MOVE, '', rest)).studio.files.map(({ name, kind }) => `${kind} ${name}`)).toEqual([
      'logic test.ts',
      'program main.nc',
      'program sub.nc',
      'list channel.lis',
      'list werkz.lis',
      'list axis-X.lis',
    ]);
  });

  it('names the lists in a .tsproj by their kind, so that a download is not taken for that file', () => {
    const list = "{ file: 'Mill.tsproj', text: '' }";
    const { files } = open(scenarioText(MOVE, '', `lists: { channel: ${list}, axes: { X: ${list} } },`)).studio;
    expect(files.slice(2).map(({ name, label }) => [name, label])).toEqual([
      ['Mill.tsproj', 'channel.lis'],
      ['Mill.tsproj (2)', 'axis-X.lis'],
    ]);
  });

  it('runs the edited list, and a subprogram and an axis list that the user has added', () => {
    const { edit, toEnd } = open(scenarioText(COOLANT));
    edit('channel.lis', 'm_synch[8] NO_SYNCH');
    edit('main.nc', 'M8\nL lift.nc\nM30');
    edit('lift.nc', 'G00 Z10\nM29');
    edit('axis-Z.lis', 'getriebe[0].dynamik.vb_max 10000');
    const { status, time, channels } = toEnd();
    expect([status, channels[0].position.Z]).toEqual(['finished', 10]);
    expect(time / 1000).toBeCloseTo(1, 1);
  });

  it('runs what has just been typed, without waiting for a pause', () => {
    const { studio, toEnd } = open(scenarioText(MOVE));
    studio.edit('main.nc', 'G00 X3\nM30');
    expect(toEnd().channels[0].position.X).toBe(3);
  });

  it('lets a module import the one beside it, rxjs and fast-check', () => {
    const main = `import { X } from './shared/x.js';\n${scenarioText(MOVE, "sim.int('x', X);")}`;
    const shared =
      "import { EMPTY } from 'rxjs'; import fc from 'fast-check';\nexport const X: number = EMPTY && fc.integer ? 4 : 0;";
    const modules = [
      { name: 'test.ts', text: main },
      { name: 'shared/x.ts', text: shared },
    ];
    expect(open(projectOf('', { modules })).wait().tags).toMatchObject([{ name: 'x', value: 4 }]);
  });

  it.each([
    ['a syntax error', 'test.ts', scenarioText(MOVE, 'const a = ;'), 8, /Unexpected token/],
    ['an unknown name', 'test.ts', scenarioText(MOVE, '\nsim.task(pump);'), 9, /pump is not defined/],
    ['a wrong argument', 'test.ts', scenarioText(MOVE, '\n\ncontact(3);'), 10, /operand of contact/],
    ['an import of Node', 'test.ts', "\nimport { x } from 'node:fs';\nx();", 2, /'node:fs' cannot be imported/],
    ['a name that is not exported', 'test.ts', "import { nope } from 'hlisim';\nnope();", 2, /nope/],
    ['a module without a scenario', 'test.ts', 'export const a = 1;', undefined, /not a scenario/],
    ['an undefined M function', 'main.nc', 'G00 X1\nM8\nM77\nM30', 3, /M77/],
    ['a misspelt list key', 'channel.lis', '\nm_sync[8] MOS', 2, /m_sync/],
  ])('shows %s at its line before anything is run', (_, file, text, line, words) => {
    const { studio, edit } = open(scenarioText(MOVE));
    edit(file, text);
    expect(studio.problems).toHaveLength(1);
    expect([studio.problems[0].file, studio.problems[0].line]).toEqual([file, line]);
    expect(studio.problems[0].text).toMatch(words);
  });

  it('starts a bare program with the built-in PLC', () => {
    const source = "export default { title: 'Bare' };";
    const { toEnd } = open(projectOf(source, { programs: [{ name: 'part.nc', text: COOLANT }], start: 'part.nc' }));
    expect(toEnd().status).toBe('finished');
  });
});

describe('edits', () => {
  it('survive a reload, for their project only, until they are reverted', () => {
    const { edit, shelf } = open(scenarioText(MOVE));
    edit('main.nc', 'G00 X3\nM30');
    expect(fileOf(open(projectOf(scenarioText(MOVE), { id: 'other' }), shelf), 'main.nc')?.text).toBe(MOVE);
    const reloaded = open(scenarioText(MOVE), shelf);
    expect(reloaded.toEnd().channels[0].position.X).toBe(3);
    reloaded.studio.revert('main.nc');
    expect([fileOf(reloaded, 'main.nc')?.text, shelf.length]).toEqual([MOVE, 0]);
  });

  it('are kept and flagged when the original changes, and stay in reach when it goes', () => {
    const { edit, shelf } = open(scenarioText(MOVE));
    edit('main.nc', 'mine');
    expect(fileOf(open(scenarioText(COOLANT), shelf), 'main.nc')).toMatchObject({ text: 'mine', outdated: true });
    expect(fileOf(open('syntax error', shelf), 'main.nc')).toMatchObject({ text: 'mine' });
  });

  it('stay in memory, with a warning, while storage is full', () => {
    const rig = open(scenarioText(MOVE));
    rig.shelf.full = true;
    rig.edit('main.nc', 'M30');
    rig.studio.rereadEdits();
    expect([fileOf(rig, 'main.nc')?.text, rig.studio.edits.unsaved]).toEqual(['M30', ['main.nc']]);
    rig.shelf.full = false;
    rig.edit('main.nc', 'M02');
    expect(rig.studio.edits.unsaved).toEqual([]);
  });

  it('of two tabs do not overwrite each other', () => {
    const first = open(scenarioText(MOVE));
    const second = open(scenarioText(MOVE), first.shelf);
    first.edit('main.nc', 'M30');
    second.edit('channel.lis', 'm_synch[8] MOS');
    first.studio.rereadEdits();
    expect(first.studio.files.slice(1).map(({ text }) => text)).toEqual(['M30', 'm_synch[8] MOS']);
  });

  it('that release 0.1 has stored open whole', () => {
    const shelf = new MemoryShelf();
    for (const [key, value] of Object.entries(stored)) shelf.setItem(key, value);
    const lesson = open(
      catalogue(null).find(({ key }) => key === 'lesson/02-control-units')!,
      shelf,
    );
    expect(lesson.studio.files[0]).toMatchObject({
      edited: true,
      outdated: false,
      text: expect.stringContaining('request_r'),
    });
    // To that release, a file of any other ending was an NC program. 10 mm at 10 mm/s take a second.
    const { status, time } = open(scenarioText('L lift.st\nM30', '', "lists: { axes: { X: '' } },"), shelf).toEnd();
    expect([status, time / 1000]).toEqual(['finished', expect.closeTo(1, 1)]);
  });

  it('are read in version 1 of the format, shown raw if damaged, and left alone in another version', () => {
    const shelf = new MemoryShelf();
    shelf.setItem('hlisim-studio/1/test/main.nc', '{"text":"M02","base":""}');
    shelf.setItem('hlisim-studio/1/test/channel.lis', '{"text":"m_synch[8] M');
    shelf.setItem('hlisim-studio/2/test/main.nc', 'newer');
    const rig = open(scenarioText(MOVE), shelf);
    expect(rig.studio.files.slice(1).map(({ text }) => text)).toEqual(['M02', '{"text":"m_synch[8] M']);
    rig.edit('main.nc', 'M30');
    expect(shelf.getItem('hlisim-studio/2/test/main.nc')).toBe('newer');
  });
});
