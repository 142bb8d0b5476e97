import { startScenario } from 'hlisim';
import { assertSound } from 'hlisim/testing';
import 'hlisim/vitest';
import { expect, it } from 'vitest';
import machine from './machine.js';

it('waits for the clamp before it cuts', () => {
  expect(machine).toFinish({ within: 2000 });
  expect(machine).toHaveStoodStillUntil('M10', { at: { X: 10 }, atLeast: 250 });
});

it('does not cut while the clamp is jammed', () => {
  const sim = startScenario(machine);
  sim.bool('clamp.jammed').set(true);
  const { status, why } = sim.run({ stallAfter: 2000 });
  expect(status).toBe('stalled');
  expect(why).toContain('N20 waits for M10');
});

it('holds up under any timing, with holds and resets', { timeout: 60_000 }, () => {
  assertSound(machine, { runs: 100 });
});
