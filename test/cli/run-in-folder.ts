import { folderWith } from '../node/folder.js';
import { hlisim } from './terminal.js';

/** A folder with these files. In the arguments of `run`, a name that starts with `@` is a file in it. */
export function runIn(files: Record<string, string>) {
  const path = folderWith(files);
  const run = (...args: string[]) =>
    hlisim('run', ...args.map((arg) => (arg.startsWith('@') ? path(arg.slice(1)) : arg)));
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
