// A cycle in which nobody has written skips the inputs, and one that keeps the speed or waits skips most of the rest.
import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { Inputs } from '../../src/kernel/channel/inputs.js';
import { Interpolator } from '../../src/kernel/interpolator/interpolator.js';
import { anyProgram, DETOURS, HOLDS, scriptOf, wholeMachine } from './programs.js';
import { searching } from './stand.js';

const { cycle } = Interpolator.prototype;
afterEach(() => vi.restoreAllMocks());

const KEYS = {
  hold: ({ hmi }) => hmi.hold(),
  resume: ({ hmi }) => hmi.resume(),
  reset: ({ hmi }) => hmi.reset(),
  start: (machine) => machine.start(),
  override: ({ hmi }) => hmi.request('override_feedrate', 500),
  'axis feedhold': (machine) => machine.setAxis(0, 'feedhold', true).step(80).setAxis(0, 'feedhold', false),
  'emergency stop': (machine) => machine.set('emergency_stop', true),
};
const keys = fc.array(fc.tuple(fc.nat(200), fc.constantFrom(...Object.keys(KEYS))), { maxLength: 4 });

/** Every event and change of the image with its time, and the channel's status at the end. */
function story(program, script, keys, delay) {
  const machine = wholeMachine({ 'part.nc': program.text }, delay);
  const { sim } = machine;
  const changes = [];
  sim.events$.subscribe(({ time, kind, cause }) => changes.push(`${time} ${kind} ${cause}`));
  for (const store of sim.machine.image.areas) {
    const last = store.cells.slice();
    sim.task(() => {
      for (let i = 0; i < last.length; i++)
        if (store.cells[i] !== last[i]) changes.push(`${sim.time} ${store.nameOf(i)} ${(last[i] = store.cells[i])}`);
    });
  }
  machine.start().disturb(script);
  for (const [cycles, key] of keys) KEYS[key](machine.step(cycles));
  machine.step(50).calm().set('emergency_stop', false).step(500);
  return { changes: changes.join('\n'), status: sim.status() };
}

it('shows the PLC the same as cycles that skip nothing', () => {
  const property = fc.property(
    anyProgram,
    scriptOf(fc.oneof(HOLDS, DETOURS)),
    keys,
    fc.constantFrom(0, 7, 90),
    (...run) => {
      vi.restoreAllMocks();
      const quick = story(...run);
      vi.spyOn(Inputs.prototype, 'silent', 'get').mockReturnValue(false);
      vi.spyOn(Interpolator.prototype, 'cycle').mockImplementation(function (changed) {
        cycle.call(this, changed);
        this.steady = undefined;
      });
      expect(quick).toEqual(story(...run));
    },
  );
  fc.assert(property, searching(30));
});
