import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { createSim } from 'hlisim';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

function heap() {
  collect();
  return process.memoryUsage().heapUsed;
}

it.each([
  ['moves', 'G01 X0.001\nX0', undefined],
  ['blocks without motion after a move', '#FLUSH', undefined],
  ['moves after a block search', 'G01 X0.001\nX0', { by: 'blockNumber', value: 20, holdOnContour: false }],
])('keeps nothing of an endless run of %s', (_, body, search) => {
  const sim = createSim({ programs: { 'loop.nc': `G01 X1 F6000\nN20 X0\n$WHILE 1\n${body}\nG04 0\n$ENDWHILE\nM30` } });
  const { bahn_state } = sim.hli.gpCh[0];
  const runTo = (lines) => expect(sim.run({ until: () => bahn_state.block_count_r > lines }).status).toBe('reached');
  sim.hmi().blockSearch(search);
  sim.hmi().start('loop.nc');
  sim.step(10);
  sim.hmi().resume();
  runTo(10_000);
  const before = heap();
  // A block that stayed alive would take several hundred bytes, so 6 MB or more.
  runTo(40_000);
  expect(heap() - before).toBeLessThan(2e6);
});
