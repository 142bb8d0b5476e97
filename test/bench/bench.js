// `npm run bench`. Each figure is a ratio of two things that are measured in turn, in this one run.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import process from 'node:process';
import { performance } from 'node:perf_hooks';
import { fileURLToPath, URL } from 'node:url';
import { createSim } from 'hlisim';
import { compile } from 'hlisim/st';
import { checkScenario } from 'hlisim/testing';
import { BELTS_IN_ST, beltsByHand, largeProject } from './st-workloads.js';
import { busyMachine, coolant, immerLoop, longContour } from './workloads.js';

const ROUNDS = 5;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const print = (line) => process.stdout.write(`${line}\n`);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median ms of each piece of work, taking turns. */
function race(...works) {
  const rounds = Array.from({ length: ROUNDS }, () =>
    works.map((work) => {
      const start = performance.now();
      work();
      return performance.now() - start;
    }),
  );
  return works.map((_, i) => median(rounds.map((round) => round[i])));
}

function node(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed: ${stdout}${stderr}`);
  return stdout;
}

const repeat = (count, work) => () => {
  for (let i = 0; i < count; i++) work();
};

function scans() {
  const one = busyMachine(1);
  /** The ms of one scan and of one piece of other work. */
  const beside = (count, work) => {
    const [scanning, working] = race(
      repeat(1e6, () => one.step()),
      repeat(count, work),
    );
    return [scanning / 1e6, working / count];
  };
  const [scan, immer] = beside(1e5, immerLoop());
  print(
    `scan              ${(scan * 1e6).toFixed(0)} ns, ${(immer / scan).toFixed(1)} times the rate of immer per scan`,
  );
  const [again, creating] = beside(5000, () => createSim({ lists: { channel: 'm_synch[25] MVS_SNS' } }));
  print(`createSim         ${(creating * 1000).toFixed(0)} µs, or ${(creating / again).toFixed(0)} scans`);
  const twelve = busyMachine(12);
  const [single, channels] = beside(1e5, () => twelve.step());
  print(`twelve channels   ${(channels / single).toFixed(1)} times one`);
  let cycles = 0;
  const [steady, checking] = beside(1, () => (cycles = checkScenario(coolant, { runs: 300 }).coverage.cycles));
  print(`cycle in check    ${(checking / cycles / steady).toFixed(1)} scans`);
}

function syntaxCheck() {
  const folder = mkdtempSync(join(tmpdir(), 'hlisim-bench-'));
  const file = join(folder, 'contour.nc');
  writeFileSync(file, longContour(200_000));
  const peer =
    "new (require('gcode-toolpath'))({}).loadFromStringSync(require('fs').readFileSync(process.argv[1], 'utf8'))";
  const [ours, theirs] = race(
    () => node(here('../../dist/src/cli/bin.js'), 'run', file, '--mode', 'syntax'),
    () => node('-e', peer, file),
  );
  rmSync(folder, { recursive: true });
  print(
    `syntax check      ${ours.toFixed(0)} ms for 200,000 lines, ${(theirs / ours).toFixed(1)} times as fast as gcode-toolpath`,
  );
}

function structuredText() {
  const plc = compile({ 'belts.st': BELTS_IN_ST });
  const [sim, hand] = [createSim({ plc }), beltsByHand()];
  const [compiled, byHand] = race(() => sim.step(1e5), repeat(1e5, hand.scan));
  if (sim.plc.get('MAIN.belts[40].delivered') !== hand.delivered()) throw new Error('The two do not do the same');
  print(`ST                ${(byHand / compiled).toFixed(2)} times the speed of the same logic by hand`);
  const [fresh, steady] = race(
    repeat(100, () => createSim({ plc }).step(1000)),
    () => sim.step(1e5),
  );
  print(`fresh ST sims     ${(fresh / steady).toFixed(2)} times as long as one, for 100 of 1,000 scans each`);
  const sizes = [30_000, 300_000];
  const times = race(...sizes.map(largeProject).map((files) => () => compile(files)));
  const rates = sizes.map((lines, i) => `${(lines / times[i]).toFixed(0)},000 lines a second at ${lines / 1000},000`);
  print(`compile           ${rates.join(', ')}`);
}

function scaling(kind, size, unit) {
  const [small, large] = [size, 10 * size].map((n) =>
    JSON.parse(node('--expose-gc', here('scale.js'), kind, String(n))),
  );
  const heap = `heap ${small.megabytes.toFixed(1)} to ${large.megabytes.toFixed(1)} MB`;
  print(
    `${`10 times the ${unit}`.padEnd(17)} ${(large.ms / small.ms).toFixed(1)} times as long (${(large.ms / 1000).toFixed(1)} s), ${heap}`,
  );
}

print(`${cpus()[0].model}, Node ${process.version}`);
scans();
syntaxCheck();
structuredText();
scaling('lines', 200_000, 'text');
scaling('hours', 1, 'time');
