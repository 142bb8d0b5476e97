// A cycle in which nobody has written skips the inputs, and one at a constant speed skips all but the motion.
import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { Inputs } from '../../src/kernel/channel/inputs.js';
import { Motion } from '../../src/kernel/interpolator/motion.js';
import { anyProgram, DETOURS, HOLDS, scriptOf, wholeMachine } from './programs.js';
import { searching } from './stand.js';

afterEach(() => vi.restoreAllMocks());

/** Every change of the image with its time, and the channel's status at the end. */
function story(program, script, delay) {
  const machine = wholeMachine({ 'part.nc': program.text }, delay);
  const { sim } = machine;
  const changes = [];
  for (const store of sim.machine.image.areas) {
    const last = store.cells.slice();
    sim.task(() => {
      for (let i = 0; i < last.length; i++)
        if (store.cells[i] !== last[i]) changes.push(`${sim.time} ${store.nameOf(i)} ${(last[i] = store.cells[i])}`);
    });
  }
  machine.start().disturb(script).runOut();
  return { changes: changes.join('\n'), status: sim.status() };
}

it('shows the PLC the same as cycles that skip nothing', () => {
  const property = fc.property(anyProgram, scriptOf(fc.oneof(HOLDS, DETOURS)), fc.constantFrom(0, 7, 90), (...run) => {
    vi.restoreAllMocks();
    const quick = story(...run);
    vi.spyOn(Inputs.prototype, 'silent', 'get').mockReturnValue(false);
    vi.spyOn(Motion.prototype, 'cruise').mockReturnValue(false);
    expect(quick).toEqual(story(...run));
  });
  fc.assert(property, searching(20));
});
