import { createSim } from 'hlisim';
import { compile } from 'hlisim/st';
import { expect, it } from 'vitest';

it('keeps what an index out of bounds has written from the next simulation', () => {
  const plc = compile({
    'main.st': `PROGRAM MAIN VAR a : ARRAY[0..1] OF INT; i : INT := -1000; seen : INT; END_VAR
      seen := a[i]; a[i] := 7; END_PROGRAM`,
  });
  for (const sim of [createSim({ plc }), createSim({ plc })]) {
    sim.step();
    expect(sim.plc.get('MAIN.seen')).toBe(0);
  }
});
