import { writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { toHtml } from '../../src/cli/html-trace.js';
import { openProject } from '../../src/cli/studio/open-project.js';
import { serveStudio } from '../../src/cli/studio/server.js';
import { buildScenario } from '../../src/sim/scenario.js';
import { record } from '../../src/trace/record/recorder.js';
import { hlisim } from '../cli/terminal.js';
import { folderWith } from '../node/folder.js';
import { open } from './rig.js';

async function serve() {
  const at = folderWith({
    'page/index.html': 'the page',
    'page/assets/a.js': 'the script',
    'private.json': '{}',
    'part.nc': 'M30',
  });
  const server = await serveStudio({
    page: at('page'),
    port: 0,
    project: () => openProject(at('part.nc'), {}, () => {}),
  });
  onTestFinished(() => server.close());
  const ask = (path: string, options = {}) =>
    new Promise<{ status?: number; body: string }>((answered, failed) => {
      request(server.url, { path, ...options }, async (response) =>
        answered({ status: response.statusCode, body: (await response.toArray()).join('') }),
      )
        .on('error', failed)
        .end();
    });
  return { at, server, ask };
}

describe("the studio's server", () => {
  it('serves the page on 127.0.0.1, and the project as it is on disk at each load', async () => {
    const { at, server, ask } = await serve();
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect([(await ask('/')).body, (await ask('/assets/a.js?x')).body]).toEqual(['the page', 'the script']);
    writeFileSync(at('part.nc'), 'M02');
    expect(JSON.parse((await ask('/project.json')).body).programs).toEqual([{ name: 'part.nc', text: 'M02' }]);
  });

  it('serves nothing outside the page', async () => {
    const { ask } = await serve();
    for (const path of ['/../private.json', '/%2e%2e/private.json', '/assets/../../private.json', '/assets', '/%'])
      expect((await ask(path)).status).toBe(404);
  });

  it('refuses a foreign Host header, and anything but reading', async () => {
    const { ask } = await serve();
    for (const host of ['studio.invalid', 'localhost.invalid:80'])
      expect((await ask('/project.json', { headers: { host } })).status).toBe(403);
    expect((await ask('/project.json', { method: 'POST' })).status).toBe(405);
  });

  it('says what to do if the port is taken or the page is not built', async () => {
    const { at, server } = await serve();
    const options = { page: at('page'), port: Number(new URL(server.url).port), project: () => null };
    await expect(serveStudio(options)).rejects.toThrow(/port is in use\n.*--port/);
    await expect(serveStudio({ ...options, page: at() })).rejects.toThrow(/npm run build/);
  });
});

describe('opening a file', () => {
  it('gathers the modules that a scenario imports and the programs that it calls, and runs none', () => {
    const at = folderWith({
      'plc/main.ts': "import { a } from '../shared/a.js';\nthrow new Error('N10 G0 X1\\nL sub.nc\\nM30');",
      'plc/sub.nc': 'M29',
      'plc/other.ts': '',
      'shared/a.ts': "export * from './b';",
      'shared/b.ts': "import './a.js';",
    });
    const { modules, programs } = openProject(at('plc/main.ts'), {}, () => {});
    expect(modules.map(({ name }) => name)).toEqual(['main.ts', '../shared/a.ts', '../shared/b.ts']);
    expect(programs).toEqual([{ name: 'sub.nc', text: 'M29' }]);
  });

  it('gathers the subprograms of a program and of its lists, but none outside its folder', () => {
    const at = folderWith({
      'nc/part.nc': 'N10 L a.nc\nL CYCLE [NAME=drill.cyc @P1=2]\nL missing.nc\nL ../private.nc\nM30',
      'nc/a.nc': 'L b.nc (nested)\nM29',
      'nc/b.nc': 'M29',
      'nc/drill.cyc': 'M29',
      'nc/change.nc': 'M29',
      'private.nc': 'M29',
    });
    const { programs, start } = openProject(at('nc/part.nc'), { set: ['m6_prog_file change.nc'] }, () => {});
    expect(programs?.map(({ name }) => name)).toEqual(['part.nc', 'a.nc', 'drill.cyc', 'change.nc', 'b.nc']);
    expect(start).toBe('part.nc');
  });

  it('starts a file that has the name of the streaming program as a file', () => {
    const project = openProject(folderWith({ 'streaming.nc': 'G00 X1\nM30' })('streaming.nc'), {}, () => {});
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    expect(open(project).toEnd().status).toBe('finished');
  });

  it.each([
    [['no-such-file.nc'], /no-such-file\.nc/],
    [['--port', '70000'], /0 to 65535/],
    [['--factory'], /need a file/],
    [['part.nc', '--force', 'a=1'], /--force needs --plc/],
    [['no-such-project.tsproj', '--skip', 'MAIN'], /no-such-project\.tsproj/],
  ])('refuses %j with status 2', async (args, words) => {
    expect(await hlisim('studio', ...args)).toMatchObject({ exit: 2, err: expect.stringMatching(words) });
  });
});

describe('an HTML trace', () => {
  const MARKUP = '</title></script><!--<b>&amp;';
  const sim = buildScenario({ title: '' });
  const recorder = record(sim);
  sim.bool(MARKUP, true);
  sim.step();

  it("keeps users' text as text, and its data whole", () => {
    const html = toHtml(
      recorder.trace,
      MARKUP,
      folderWith({ 'viewer.js': 'show("</script>")', 'viewer.css': '', 'licenses.md': '' })(),
    );
    expect(html).not.toMatch(/<b>|<!--/);
    expect(html.match(/<\/script>/g)).toHaveLength(2);
    expect(JSON.parse(/json">(.*?)<\/script>/.exec(html)![1])).toEqual(recorder.trace);
  });

  it('is a picture, and says so, if the viewer is not built', () => {
    expect(toHtml(recorder.trace, 'Plain', folderWith({})())).toMatch(/<svg[^]*npm run build/);
  });
});
