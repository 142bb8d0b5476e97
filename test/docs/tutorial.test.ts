// Follows docs/tutorial.md as a reader would. Its install commands are run by test/package.
import { readFileSync, writeFileSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { hlisim, workIn } from '../cli/terminal.js';
import { BLOCKS, outputPattern, type Block } from './tutorial.js';

function edit({ file, lines }: Block): void {
  const without = (mark: string) => lines.flatMap((line) => (line[0] === mark ? [] : line.slice(1))).join('\n');
  const text = readFileSync(file, 'utf8');
  expect(text).toContain(without('+'));
  writeFileSync(file, text.replace(without('+'), without('-')));
}

async function type({ lines: [command, ...shown] }: Block): Promise<number> {
  const { exit, out } = await hlisim(...command.replace('$ npx hlisim ', '').split(' '));
  expect(out, command).toMatch(outputPattern(shown));
  return exit;
}

describe('the tutorial', () => {
  afterEach(() => void vi.unstubAllEnvs());

  it.each([
    ['With a ladder', [0, 1, 1, 0]],
    ['With Structured Text', [0, 1, 0]],
  ])('%s, finds the bug and fixes it', { timeout: 120_000 }, async (part, expected) => {
    workIn();
    vi.stubEnv('npm_execpath', 'npm'); // as npx does
    const exits = [];
    for (const block of BLOCKS.filter((block) => block.part === part)) {
      if (block.language === 'console') exits.push(await type(block));
      else if (block.language === 'diff') edit(block);
      else writeFileSync(block.file, `${block.lines.join('\n')}\n`);
    }
    expect(exits).toEqual(expected);
  });
});
