import { onTestFinished } from 'vitest';
import { main } from '../../src/cli/main.js';
import { folderWith } from '../node/folder.js';

/** Starts the command line in this process. `out` and `err` grow while it runs. */
export function launch(args: string[], interactive = false) {
  const printed = { out: '', err: '' };
  const exit = main(args, { out: (text) => (printed.out += text), err: (text) => (printed.err += text), interactive });
  return { printed, exit };
}

export async function hlisim(...args: string[]) {
  const { printed, exit } = launch(args);
  return { exit: await exit, ...printed };
}

/** Makes a folder with these files the current one, for one test. */
export function workIn(files: Record<string, string> = {}): void {
  const before = process.cwd();
  process.chdir(folderWith(files)());
  onTestFinished(() => process.chdir(before));
}
