// Draws docs/images/studio.png. After `npm run build`: npx jiti test/browser/screenshot.ts
import { PAGE } from '../../src/cli/own-package.js';
import { serveStudio } from '../../src/cli/studio/server.js';
import { launch } from './chromium.js';

const SCENARIO = `import { defineScenario } from 'hlisim';
import {
  coil, contact, DeleteDistanceToGo, ladder, MFunction,
  onDelay, parallel, Probe, rising, rung,
} from 'hlisim/blocks';

export default defineScenario({
  title: 'Trim a sheet, then clamp it',
  lists: { channel: 'm_synch[10] MVS_SVS' },
  logic(sim) {
    const ch = sim.hli.gpCh[0];
    const sensor = { axis: sim.hli.gpAx[0], from: 70 };
    const m10 = new MFunction(sim, ch, 10);
    const m8 = new MFunction(sim, ch, 8);
    const cut = new DeleteDistanceToGo(sim, ch);
    const edge = new Probe(sim, 'edge', sensor);
    const clamp = sim.bool('clamp');
    sim.task(ladder(
      rung('M10 closes the clamp, which holds itself',
        parallel(contact(m10.active), contact(clamp)), coil(clamp)),
      rung('The clamp has had time to grip',
        contact(m10.active), onDelay('T#900ms'), coil(m10.done)),
      rung('The sheet ends: delete the rest of the move',
        rising(edge.signal), coil(cut.execute)),
      rung('M8 is answered at once', contact(m8.active), coil(m8.done)),
    ));
  },
});
`;

const PROGRAM = `N10 G00 Z20
N20 G01 Z0 F6000
N30 X120 M8 (the sheet ends on the way)
N40 Y50
N50 G03 X95 Y75 I-25 J0
N60 G01 X40
N70 X0 M10
N80 Y20
N90 G00 Z20
N100 M30`;

const project = {
  id: 'screenshot',
  title: 'sheet.ts',
  modules: [{ name: 'sheet.ts', text: SCENARIO }],
  programs: [{ name: 'sheet.nc', text: PROGRAM }],
  start: 'sheet.nc',
};

const server = await serveStudio({ page: PAGE, port: 0, project: () => project });
const browser = await launch();
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, deviceScaleFactor: 1.5 });
  await page.goto(server.url);
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await page.getByTestId('status').getByText('Finished').waitFor({ timeout: 120_000 });
  await page.getByRole('slider', { name: 'Time' }).fill('3700');
  await page.getByRole('timer').getByText('3.700 s').waitFor();
  await page.getByRole('status', { name: 'Why' }).click();
  await page.screenshot({ path: 'docs/images/studio.png' });
} finally {
  await browser.close();
  await server.close();
}
