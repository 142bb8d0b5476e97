import { on } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { quietly, work, type Round, type Source } from './check-pool.js';
import { loadInput } from './load-input.js';

const { path, options } = workerData as Source;
void quietly(async () => {
  // The main thread has shown the warnings already.
  const scenario = await loadInput(path, options, () => undefined);
  for await (const [round] of on(parentPort!, 'message')) parentPort!.postMessage(work(scenario, round as Round));
});
