import type { Project } from '../../src/sim/project.js';

export function projectOf(source: string, more: Partial<Project> = {}): Project {
  return { id: 'test', title: 'Test', modules: [{ name: 'test.ts', text: source }], ...more };
}

/** A scenario whose `logic` has its first line on line 8. */
export function scenarioText(program: string, logic = '', rest = ''): string {
  return `import { defineScenario } from 'hlisim';
import { coil, contact, ladder, MFunction, onDelay, rung } from 'hlisim/blocks';
export default defineScenario({
  title: 'Test',
  program: ${JSON.stringify(program)},
  ${rest}
  logic(sim) {
${logic}
  },
});`;
}

/** 100 mm at 100 mm/s with ramps of 0.1 s: 1.1 s. */
export const MOVE = 'N10 G01 X100 F6000\nN20 M30';

/** M8 comes after 10 mm, at 0.2 s. */
export const COOLANT = 'N10 G01 X10 F6000\nN20 M8\nN30 X20\nN40 M30';

export const ANSWERS_AFTER_300_MS = `const m8 = new MFunction(sim, sim.hli.gpCh[0], 8);
sim.task(ladder(rung('Pressure is up', contact(m8.active), onDelay('T#300ms'), coil(m8.done))));`;

export const FETCHES_ONLY = `const [slot] = sim.hli.gpCh[0].techno_unit_std_sync;
sim.task(() => { slot.please_rw = false; });`;

/** Sound for its own program, but not for two functions in one block. */
export const READS_SLOT_0_ONLY = scenarioText(
  'N10 G01 X10 F6000\nN20 M7\nN30 X20\nN40 M8\nN50 M30',
  `const [slot] = sim.hli.gpCh[0].techno_unit_std_sync;
sim.task(() => { if (slot.please_rw) { slot.please_rw = false; slot.done_w = true; } });`,
);

export const SLOT = 'gpCh[0].techno_unit_std_sync[0]';
