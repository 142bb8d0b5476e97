import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../node/folder.js';
import { scenarioFile } from './run-in-folder.js';

function spawned(members: string, ...options: string[]) {
  const path = folderWith({ 's.ts': scenarioFile(members) })('s.ts');
  return spawnSync(process.execPath, ['dist/src/cli/bin.js', 'run', path, ...options], {
    encoding: 'utf8',
    timeout: 100_000,
  });
}

describe('the process of the command line', () => {
  it('ends although the scenario has left a real timer running, and warns of it', () => {
    const { status, stdout } = spawned(`program: 'M30', logic() { setInterval(() => {}, 100); }`);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/warning 904005: .*\n.*sim\.scheduler/)]);
  });

  it('fails with the line of the first rejected promise, and no stack trace', () => {
    const { status, stderr } = spawned(
      `program: 'M30', logic() {\nfor (const what of ['air', 'oil']) Promise.reject(new Error('no ' + what)); }`,
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^error 904004: .*s\.ts:3: no air\n.*\n$/)]);
  });

  it('hands a pipe all of a long output before it ends', () => {
    const { stdout } = spawned(`program: 'M77\\n'.repeat(3000) + 'M30'`, '--mode', 'syntax', '--json');
    expect(JSON.parse(stdout).messages).toHaveLength(3000);
  });
});
