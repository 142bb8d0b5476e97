import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { main } from '../../src/cli/main.js';

/** A folder with these files. In the arguments of `run`, a name that starts with `@` is a file in it. */
export function folderWith(files: Record<string, string>) {
  const folder = mkdtempSync(join(tmpdir(), 'hlisim run '));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = (name: string) => join(folder, name);
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  }
  async function run(...args: string[]) {
    const printed = { out: '', err: '' };
    const io = {
      out: (text: string) => (printed.out += text),
      err: (text: string) => (printed.err += text),
      interactive: false,
    };
    const exit = await main(['run', ...args.map((arg) => (arg.startsWith('@') ? path(arg.slice(1)) : arg))], io);
    return { exit, ...printed };
  }
  async function json(...args: string[]) {
    const { exit, out } = await run(...args, '--json');
    return { exit, ...JSON.parse(out) };
  }
  return { path, run, json };
}

/** The text of a scenario file with these members. */
export function scenarioFile(members: string): string {
  return `import { defineScenario } from 'hlisim';\nexport default defineScenario({ title: 'Test', ${members} });\n`;
}
