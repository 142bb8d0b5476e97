// Every ```ts block of the README and the docs is a module of its own. A scenario that it exports is run too.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Scenario } from 'hlisim';
import 'hlisim/vitest';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { PAGES, ROOT } from './pages.js';

// Inside the project, so that 'hlisim' and its dependencies are found.
const folder = mkdtempSync(join(ROOT, '.examples-'));
writeFileSync(join(folder, '.gitignore'), '*');

const examples = [...PAGES].flatMap(([page, text]) =>
  [...text.matchAll(/^( *)```ts\r?\n([^]*?)^\1```/gm)].map(({ 2: code, index }) => {
    const line = text.slice(0, index).split('\n').length;
    const file = join(folder, `${page.replace(/\W/g, '-')}-${line}.ts`);
    writeFileSync(file, code);
    return { name: `${page}:${line}`, file, hasTests: /import \{[^}]*\b(?:it|test)\b[^}]*\} from 'vitest'/.test(code) };
  }),
);

beforeAll(() => {
  const before = process.cwd();
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  process.chdir(folder); // for the files that an example writes
  return () => {
    process.chdir(before);
    log.mockRestore();
  };
});
afterAll(() => rmSync(folder, { recursive: true }));

describe('the examples in the docs', () => {
  it('have no type errors', () => {
    const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
    const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
    const program = ts.createProgram(
      examples.map(({ file }) => file),
      options,
    );
    const errors = examples.flatMap(({ name, file }) => {
      const source = program.getSourceFile(file);
      return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
        ({ messageText }) => `${name}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
      );
    });
    expect(examples.length).toBeGreaterThan(0);
    expect(errors).toEqual([]);
  });

  it.each(examples.filter(({ hasTests }) => !hasTests))('$name runs', async ({ file }) => {
    const { default: scenario }: { default?: Scenario } = await import(file);
    if (scenario?.program !== undefined) expect(scenario).toMeetExpectations();
  });

  describe.each(examples.filter(({ hasTests }) => hasTests))('$name', async ({ file }) => {
    await import(file);
  });
});
