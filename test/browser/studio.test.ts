import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  ANSWERS_AFTER_300_MS,
  COOLANT,
  FETCHES_ONLY,
  MOVE,
  READS_SLOT_0_ONLY,
  scenarioText,
  SLOT,
} from '../workbench/projects.js';
import { shows, studio } from './pages.js';

describe('the studio in Chromium', () => {
  it('takes a trainee through a lesson', async () => {
    const { page, click, type } = await studio();
    await page.getByRole('combobox', { name: 'Open' }).selectOption('lesson/01-scan-cycle');
    await page.getByRole('heading', { name: 'Task' }).waitFor();
    await page.getByRole('button', { name: /^Hint/ }).click();
    await expect.poll(() => page.getByRole('list', { name: 'Hints' }).getByRole('listitem').count()).toBe(1);

    const verdict = page.getByRole('article', { name: 'Result' });
    await click('Grade my answer');
    await shows(verdict, /Not passed yet.*lamp/);
    await type('01-scan-cycle.ts', readFileSync('scenarios/lessons/01-scan-cycle/solution.ts', 'utf8'));
    await page.keyboard.press('Control+Shift+Enter');
    await shows(verdict, /Passed in all \d+ runs/);
  });

  it('shows the task of every lesson without scrolling', async () => {
    const { page } = await studio();
    const menu = page.getByRole('combobox', { name: 'Open' });
    for (const key of await menu.locator('[value^=lesson]').evaluateAll((all) => all.map(({ value }) => value))) {
      await menu.selectOption(key);
      await page
        .getByRole('tab', { name: new RegExp(`^${key.split('/')[1]}.${key.includes('-st/') ? 'st' : 'ts'}`) })
        .waitFor();
      expect(await page.locator('.task').evaluate((task) => task.scrollHeight - task.clientHeight), key).toBe(0);
    }
  });

  it('loads the help only when it is needed, then offers an import and explains a name', async () => {
    const { page, click, type, status, editor, url } = await studio({ 'pump.ts': scenarioText(COOLANT) });
    const loaded = () => page.workers().map((worker) => worker.url());
    expect(loaded()).toHaveLength(1);
    const fetched = await page
      .workers()[0]
      .evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
    expect(fetched.filter((name) => /structured-text|typescript/.test(name.slice(url.length)))).toEqual([]);

    await type('pump.ts', scenarioText(COOLANT, "new Pump(sim, 'pump');"));
    await shows(status, 'Halted');
    await click("Import it from 'hlisim/blocks'");
    await shows(status, 'Ready');
    await editor('pump.ts').getByText('Pump', { exact: true }).last().hover();
    await shows(page.locator('.help-card'), /^new Pump\(/);
    await editor('pump.ts').getByText("'pump'").click();
    await page.keyboard.press('End');
    await page.keyboard.type(" sim.bool('pump.");
    await page
      .getByRole('option', { name: /^pump\.\w+BOOL/ })
      .first()
      .waitFor();
  });

  it('marks the contact that holds the machine, and forces it with a click', async () => {
    const logic = ANSWERS_AFTER_300_MS.replace("onDelay('T#300ms')", "contact(sim.bool('pressure'))");
    const { page, click, status, runFast } = await studio({ 'pump.ts': scenarioText(COOLANT, logic) });
    await runFast();
    await shows(page.locator('.rung.blamed .symbol.blamed .name'), 'pressure');
    await shows(status, 'Stalled');
    await click('Force pressure');
    await shows(status, 'Finished');
  });

  it('carries a scenario in a link, and asks before it runs it', async () => {
    const { page, click, type, status, runFast, url } = await studio({ 'part.nc': MOVE });
    await type('part.nc', 'G00 X42\nM30');
    await click('File');
    await click('Copy a link');
    const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
    await page.evaluate(() => localStorage.clear());
    await page.goto(`${url}licenses.md`);
    await page.goto(link);
    await shows(page.getByRole('alertdialog'), /Run the code in this link.*G00 X42/s);
    expect(page.workers()).toEqual([]);
    await click('Run it');
    await shows(status, 'Ready');
    await runFast();
    await shows(page.getByTestId('readout-X'), '42.000');
  });

  it('fits into a narrow window', async () => {
    const { page } = await studio();
    await page.setViewportSize({ width: 700, height: 700 });
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(700);
  });

  it('follows the system into dark mode', async () => {
    const { page } = await studio();
    const paper = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    expect(await paper()).toBe(255);
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await paper()).toBeLessThan(40);
  });

  it('explains a stall, and marks its block', async () => {
    const { status, why, runningLine, runFast } = await studio({ 'stall.ts': scenarioText(COOLANT, FETCHES_ONLY) });
    await runFast();
    await shows(status, 'Stalled');
    await shows(why, /^N20 waits for M8 \(MVS_SVS, channel slot 0\): fetched at \d+ ms, done_w not set/);
    await shows(runningLine, 'N20 M8');
  });

  it('goes back in time, with the ladder and the position of that moment', async () => {
    const { page, status, why, runningLine, runFast } = await studio({
      'pump.ts': scenarioText(COOLANT, ANSWERS_AFTER_300_MS),
    });
    const closedContacts = () => page.locator('.ladder .contact.on').count();
    await runFast();
    await shows(status, 'Finished');
    expect(await closedContacts()).toBe(0);

    await page.getByRole('slider', { name: 'Time' }).fill('350');
    await shows(why, 'N20 waits for M8');
    await shows(runningLine, 'N20 M8');
    await shows(page.getByTestId('readout-X'), '10.000');
    // M8 came at 200 ms.
    await shows(page.locator('.ladder .block'), /ET 1(4[5-9]|50)/);
    expect(await closedContacts()).toBe(1);
    await page.keyboard.press('Shift+F8');
    await shows(page.getByRole('timer'), '0.349 s');
  });

  it('finds a counterexample and opens it', async () => {
    const { page, click, why, editor } = await studio({ 'slot0.ts': READS_SLOT_0_ONLY });
    await click('Check');
    await shows(page.getByRole('article', { name: 'Result' }), /FAILED.*job-fetched.*--replay/s);
    await shows(why, /slot 1\).*not fetched/);
    await shows(editor('main.nc'), /M[78] M[78]/);
    await click('Close the failing run');
    await shows(editor('main.nc'), 'N40 M8');
  });

  it('lets the user be the PLC of a bare program', async () => {
    const { page, click, status, why } = await studio({ 'part.nc': COOLANT });
    await page.getByLabel('Manual PLC').check();
    await click('Start');
    await shows(why, 'please_rw is still set');
    await click(`${SLOT}.please_rw`);
    await shows(why, 'done_w not set');
    await click(`${SLOT}.done_w`);
    await shows(status, 'Finished');
  });

  it('forces a control unit', async () => {
    const { page, click, status, why, runFast } = await studio({ 'part.nc': MOVE });
    const unit = 'gpCh[0].bahn_mc_control.override_feedrate';
    await click(`${unit}.enable_w`);
    await runFast();
    await shows(status, 'Stalled');
    await shows(why, 'override_feedrate is 0');
    await click(`${unit}.command_w 0`);
    await page.getByLabel(`New value of ${unit}.command_w`).fill('500');
    await page.keyboard.press('Enter');
    await shows(status, 'Finished');
    await click('Release 2 forces');
    await page.getByRole('button', { name: `${unit}.command_w 0`, exact: true }).waitFor();
  });

  it('shows an error at its line, keeps the edit over a reload, and downloads it', async () => {
    const { page, type, editor } = await studio({ 'part.nc': MOVE });
    const edited = 'N10 G00 X1\nN20 M77\nN30 M30';
    await type('part.nc', edited);
    await shows(page.locator('.cm-line', { has: page.locator('.cm-lintRange-error') }), 'N20 M77');
    await page.reload();
    await shows(page.getByRole('region', { name: 'Problems' }), /part\.nc:2 error.*M77/);

    const pane = page.getByRole('region', { name: 'Programs and lists' });
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      pane.getByRole('button', { name: 'Download' }).click(),
    ]);
    expect([download.suggestedFilename(), readFileSync(await download.path(), 'utf8')]).toEqual(['part.nc', edited]);
    await pane.getByRole('button', { name: 'Revert' }).click();
    await shows(editor('part.nc'), 'X100');
    await editor('part.nc').press('ControlOrMeta+z');
    await shows(editor('part.nc'), 'M77');
  });

  it('stops an endless loop', async () => {
    const { click, status, why, type, runFast } = await studio({
      'loop.ts': scenarioText(MOVE, 'sim.task(() => { while (sim.time > 5); });'),
    });
    await click('Run');
    await click('Stop it');
    await shows(why, 'stopped before it returned');
    await type('loop.ts', scenarioText(MOVE));
    await shows(status, 'Ready');
    await runFast();
    await shows(status, 'Finished');
  });
});
