import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../node/folder.js';
import { COOLANT, MAIN_ST, SERVER_ST, TWINCAT_FOLDER } from '../workbench/projects.js';
import { shows, studio } from './pages.js';

const PLAIN = { 'part.nc': COOLANT, 'plc/main.st': MAIN_ST, 'plc/server.st': SERVER_ST };

describe('Structured Text in Chromium', () => {
  it('solves a lesson with completion, and marks it as passed', async () => {
    const { page, click, editor } = await studio();
    const menu = page.getByRole('combobox', { name: 'Open' });
    const verdict = page.getByRole('article', { name: 'Result' });
    await menu.selectOption('lesson-st/02-control-units');
    await click('Grade my answer');
    await shows(verdict, /Not passed yet.*door is open/);

    await editor('02-control-units.st').getByText('feedhold.command_w').click();
    await page.keyboard.press('End');
    await page.keyboard.press('Backspace');
    await page.keyboard.type(' OR feedhold.req');
    await shows(page.locator('.cm-completionInfo'), /request_r : BOOL.*What the operator asks for/);
    await page.getByRole('option', { name: /^request_r/ }).click();
    await page.keyboard.type(';\nfeedhold.enable_r := TRUE;');
    await shows(page.getByRole('region', { name: 'Problems' }), /control-units\.st:\d+ error.*enable_w/);
    await page.keyboard.press('Home');
    await page.keyboard.press('Shift+End');
    await page.keyboard.insertText('feedhold.enable_w := TRUE;');
    await page.keyboard.press('Control+Shift+Enter');
    await shows(verdict, /Passed in all \d+ runs/);
    await page.reload();
    await shows(menu.locator('option:checked'), '2. Control units ✓');
  });

  it('reads an online value back in time, forces one, and adds one to the diagram', async () => {
    const { page, click, status, runFast } = await studio(PLAIN, 'plc');
    const value = (name: string) => page.getByRole('button', { name, exact: true }).first();
    const seek = (time: number) => page.getByRole('slider', { name: 'Time' }).fill(String(time));
    await runFast();
    await shows(status, 'Finished');
    await seek(123);
    await value('MAIN.scans 123').waitFor();
    await page.getByRole('tab', { name: 'server.st' }).click();
    await value('MAIN.servers[0].state Idle').waitFor();
    await seek(350);
    await value('MAIN.servers[0].state Busy').click();
    await click('Add to the diagram');
    await shows(page.locator('.timing-lanes .lane').first(), 'MAIN.servers[0].state1');
    expect(await page.locator('.did-not-run').allTextContents()).toContain('  slot.done_w := TRUE;');

    await page.getByRole('tab', { name: 'main.st' }).click();
    await value('MAIN.shut TRUE').click();
    await click('Force FALSE');
    await value('MAIN.shut FALSE, forced').waitFor();
    await click('Run');
    await shows(status, 'Stalled');
    await page.getByRole('button', { name: /^Show .*\.st:/ }).waitFor();
  });

  it('opens a project folder, edits an object without its XML, and runs until a line', async () => {
    const { page, click, status, editor } = await studio();
    const extra = Object.fromEntries(
      ['a', 'b', 'c'].map((name) => [`${name}.st`, `VAR_GLOBAL ${name} : INT; END_VAR`]),
    );
    await click('File');
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click('Open a project folder…')]);
    await chooser.setFiles(folderWith({ ...TWINCAT_FOLDER, ...extra })());
    const tree = page.getByRole('navigation', { name: 'Project' });
    await tree.getByRole('button', { name: 'FB_Server' }).click();
    const code = editor('Plc/POUs/Jobs/FB_Server.TcPOU');
    await shows(code, /^FB_Server – declaration.*FB_Server – body.*Abort – bodystate := Idle;$/);

    await tree.getByRole('button', { name: 'Abort' }).click();
    await page.keyboard.press('Backspace');
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.insertText('ready := MAIN.servers[a[0]]>1;');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('region', { name: 'Logic' }).getByRole('button', { name: 'Download' }).click(),
    ]);
    const original = TWINCAT_FOLDER['Plc/POUs/Jobs/FB_Server.TcPOU'].slice(1).replaceAll('\r', '');
    expect(readFileSync(await download.path(), 'utf8')).toBe(
      original.replace('[state := Idle;', '[ready := MAIN.servers[a[0]] >1;'),
    );

    await shows(status, 'Ready');
    await code.getByText('slot.done_w').click();
    await page.keyboard.press('Control+F10');
    await shows(page.getByRole('timer'), /^0\.50\d s/);
  });

  it('follows a finding to its line, in a diagram of the last events', async () => {
    // This PLC does not hear of a reset, so it answers a job that has been dropped.
    const { page, click } = await studio(PLAIN, 'plc');
    await click('Check');
    await shows(page.getByRole('article', { name: 'Result' }), /FAILED.*server\.st:\d+/s);
    await page
      .getByRole('region', { name: 'PLC' })
      .getByRole('button', { name: /^Show server\.st:/ })
      .first()
      .click();
    await shows(page.locator('.cm-activeLine.cause-line'), 'slot.done_w := TRUE;');
    expect(await page.getByRole('button', { name: 'Fit' }).isEnabled()).toBe(true);
  });
});
