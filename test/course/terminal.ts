import { onTestFinished } from 'vitest';
import { main } from '../../src/cli/main.js';
import { folderWith } from '../node/folder.js';

/** Makes a folder with these files the current one, for one test. */
export function workIn(files: Record<string, string> = {}): void {
  const before = process.cwd();
  process.chdir(folderWith(files)());
  onTestFinished(() => process.chdir(before));
}

export async function hlisim(...args: string[]) {
  const printed = { out: '', err: '' };
  const print = (stream) => (text) => (printed[stream] += text);
  const exit = await main(args, { out: print('out'), err: print('err'), interactive: false });
  return { exit, ...printed };
}
