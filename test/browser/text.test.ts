import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../node/folder.js';
import { COOLANT } from '../workbench/projects.js';
import { CLI, shows, studio, visit } from './pages.js';

const MARKUP = '</script></title><u>x</u>';

/** Markup in a title, a comment, a tag and a rung. M8 is answered at once, and N30 is cut short. */
const SCENARIO = `import { defineScenario } from 'hlisim';
import { coil, contact, ladder, MFunction, rung } from 'hlisim/blocks';
const MARKUP = '${MARKUP}';
export default defineScenario({
  title: MARKUP,
  program: ${JSON.stringify(COOLANT.replace('X20', `X100 (${MARKUP})\nN35 Y50`))},
  logic(sim) {
    const m8 = new MFunction(sim, sim.hli.gpCh[0], 8);
    sim.task(ladder(rung(MARKUP, contact(m8.active), coil(sim.bool(MARKUP)), coil(m8.done))));
    sim.task(() => sim.hmi().request('delete_distance_to_go', sim.time > 600));
  },
});`;

describe("users' text", () => {
  it('stays text in the studio', async () => {
    const { page, status, why, runFast, editor, type } = await studio({ '<u>.ts': SCENARIO });
    await runFast();
    await shows(status, 'Finished');
    await shows(editor('main.nc'), MARKUP);
    await shows(page.locator('.ladder figcaption'), MARKUP);
    await shows(page.locator('.ladder svg'), MARKUP);
    await shows(page.locator('.timing-lanes'), MARKUP);
    expect(await page.locator('u').count()).toBe(0);
    await type('<u>.ts', `throw new Error('${MARKUP}');`);
    await shows(why, `<u>.ts:1: ${MARKUP}`);
    expect(await page.locator('u').count()).toBe(0);
  });
});

describe('an HTML trace', () => {
  it.each([true, false])('shows the diagram and the path from one file (WebGL: %s)', async (webgl) => {
    const at = folderWith({ 'cut.ts': SCENARIO });
    execFileSync(process.execPath, [CLI, 'run', at('cut.ts'), '--trace', at('out.html')]);
    const page = await visit(pathToFileURL(at('out.html')).href, { webgl });
    await shows(page.getByRole('heading', { level: 1 }), MARKUP);
    await shows(page.locator('.timing-lanes'), MARKUP);
    await shows(page.locator('.legend'), 'short cut');
    await shows(page.locator('.path .mark'), 'M8');
    expect(await page.locator('u').count()).toBe(0);

    // 100 mm/s is reached 0.1 s after M8.
    await page.getByRole('slider', { name: 'Time' }).fill('500');
    await shows(page.locator('.lane', { hasText: 'path velocity' }), '100 mm/s');
    await expect.poll(() => page.locator('.legend').textContent()).not.toMatch('short cut');

    // Zoomed to the first tenth of the run, the middle of the diagram is within N10.
    const plot = page.locator('.time-plot').first();
    const { x, y, width } = (await plot.boundingBox())!;
    await page.mouse.move(x + 1, y + 40);
    await page.mouse.down();
    await page.mouse.move(x + width / 10, y + 40, { steps: 3 });
    await page.mouse.up();
    await expect.poll(() => page.getByRole('button', { name: 'Fit' }).isEnabled()).toBe(true);
    await plot.click();
    await shows(page.getByRole('timer'), /^0\.0\d\d s/);
  });
});
