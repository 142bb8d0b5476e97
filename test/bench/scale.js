// One long run in a process of its own. Prints its time, and the most heap that it held.
import { Buffer } from 'node:buffer';
import { performance } from 'node:perf_hooks';
import process from 'node:process';
import { createSim } from 'hlisim';
import { busyMachine, longContour } from './workloads.js';

const [kind, size] = [process.argv[2], Number(process.argv[3])];
// Through a buffer, which keeps the text outside the heap.
const text = kind === 'lines' ? Buffer.from(longContour(size)).toString('latin1') : '';

function heap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

function longProgram() {
  const sim = createSim({ programs: { 'long.nc': text } });
  sim.hmi().start('long.nc');
  return sim;
}

const sim = kind === 'lines' ? longProgram() : busyMachine(1);
const end = kind === 'lines' ? Infinity : size * 3_600_000;
let [ms, most, status] = [0, 0, 'timeout'];
while (status === 'timeout' && sim.time < end) {
  const start = performance.now();
  ({ status } = sim.run({ timeout: 600_000 }));
  ms += performance.now() - start;
  most = Math.max(most, heap());
}
if (status !== (kind === 'lines' ? 'finished' : 'timeout')) throw new Error(sim.why());
process.stdout.write(JSON.stringify({ ms, megabytes: most / 1e6 }));
