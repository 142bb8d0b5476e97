import { afterEach, describe, expect, it, vi } from 'vitest';
import { catalogue } from '../../src/workbench/catalogue.js';
import { readFiles } from '../../src/workbench/open/read-files.js';
import { Workspace } from '../../src/workbench/state/workspace.js';
import { readLink, textsIn, writeLink } from '../../src/workbench/state/share-link.js';
import { COOLANT, MOVE, scenarioText } from './projects.js';
import { hostOf, MemoryShelf, open } from './rig.js';

afterEach(() => void vi.useRealTimers());

/** As a browser hands them over. With a slash in their names, they are those of a folder. */
const chosen = (files: Record<string, BlobPart>) =>
  Object.entries(files).map(([path, content]) =>
    Object.assign(new File([content], path.split('/').at(-1)!), { webkitRelativePath: path.includes('/') ? path : '' }),
  );

function runToEnd(project, shelf?) {
  vi.useFakeTimers();
  return open(project, shelf).toEnd();
}

describe('files from the disk', () => {
  it('run an NC program with its subprogram and its list, in any usual encoding', async () => {
    const project = await readFiles(
      chosen({
        'lift.nc': Buffer.from('\ufeffG00 Z4 M77\nM29', 'utf16le'),
        'main.nc': Buffer.from('L lift.nc (Gr\xf6\xdfe)\nM30', 'latin1'),
        'kanal.lis': 'm_synch[77] MOS',
      }),
    );
    expect([project.start, project.programs[0].text]).toEqual(['main.nc', 'L lift.nc (Größe)\nM30']);
    expect(runToEnd(project)).toMatchObject({ status: 'finished', channels: [{ position: { Z: 4 } }] });
  });

  it("find a folder's scenario with its modules, and pass over what is not the user's", async () => {
    const project = await readFiles(
      chosen({
        'plc/vitest.config.ts': 'export default { test: {} };',
        'plc/machine.ts': `import './shared/x.js';\n${scenarioText(MOVE)}`,
        'plc/shared/x.ts': '',
        'plc/photo.png': new Uint8Array(100),
        'plc/node_modules/a/index.ts': scenarioText(MOVE),
      }),
    );
    expect([project.title, ...project.modules.map(({ name }) => name)]).toEqual(['plc', 'machine.ts', 'shared/x.ts']);
  });

  it.each([
    [{ 'docs/notes.md': '' }, /nothing to open in docs/],
    [{ 'photo.png': new Uint8Array([1, 0, 0, 2, 3, 4, 5]) }, /photo\.png: error/],
  ])('are refused with a reason: %j', (files, words) => expect(readFiles(chosen(files))).rejects.toThrow(words));
});

describe('a link', () => {
  /** Written by version 1 of the format. */
  const STORED =
    'link/1/eJxVzL0JwzAQhuFVjmvUCCNwpwzgKn0gSSGsS1DQj5HPYBCaxVtkAS8WOU1I-fHxPgWnnF40MuqC7NgTahzy_t43Qokh2cXTjPpaMJpwnKbjuT1Ma2uQ1illBksPs3iGAl9DgzBCQqOf2YS2zr0SUE9Y71UiWcd_ZDAudnH8qYNScOlvsWVH8gFZ9jYc';

  it('of version 1 opens whole, and nothing of it runs before the user agrees', async () => {
    const host = hostOf(new MemoryShelf());
    const workspace = new Workspace(catalogue(null), host);
    await workspace.visit(STORED);
    expect([workspace.offered?.shared.project.title, workspace.current, host.workers]).toEqual([
      'Größe',
      undefined,
      [],
    ]);
    vi.useFakeTimers();
    workspace.accept();
    workspace.current!.send({ kind: 'toEnd' });
    vi.advanceTimersByTime(100);
    expect(workspace.current!.state.frame).toMatchObject({ status: 'finished', channels: [{ position: { X: 3 } }] });
  });

  it("carries the user's edits of modules, programs and lists", async () => {
    vi.useFakeTimers();
    const { studio, edit } = open(scenarioText(MOVE));
    edit('test.ts', scenarioText(COOLANT));
    edit('channel.lis', 'm_synch[8] NO_SYNCH');
    vi.useRealTimers();
    const { project, edits } = await readLink(await writeLink(studio.shared));
    expect(project.modules).toEqual([{ name: 'test.ts', text: scenarioText(COOLANT) }]);
    expect(edits).toEqual([{ name: 'channel.lis', text: 'm_synch[8] NO_SYNCH' }]);
  });

  it('shows all of its texts, also two that have one name', () => {
    const [code, program] = ['code', 'program'].map((text) => [{ name: 'a.ts', text }]);
    const texts = textsIn({ project: { title: '', modules: code, programs: program }, edits: [] });
    expect(texts.map(({ text }) => text)).toEqual(['code', 'program']);
  });

  it('is refused if it is cut off, malformed, too large or of a later version, and the page opens without it', async () => {
    const sharing = (text) => ({ project: { title: '', modules: [{ name: 'a.ts', text }] }, edits: [] });
    await expect(readLink(STORED.slice(0, -9))).rejects.toThrow('cannot be read');
    await expect(readLink(await writeLink(sharing(5)))).rejects.toThrow('cannot be read');
    await expect(writeLink(sharing(Array.from({ length: 9000 }, (_, i) => Math.sin(i)).join()))).rejects.toThrow(
      'too large',
    );
    const workspace = new Workspace(catalogue(null), hostOf(new MemoryShelf()));
    await workspace.visit(STORED.replace('/1/', '/2/'));
    workspace.current!.dispose();
    expect([workspace.refusal?.text, workspace.current!.entry.key]).toEqual([
      'the link has version 2 of the format',
      'example/tour',
    ]);
  });
});
