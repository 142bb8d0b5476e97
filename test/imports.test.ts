import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

/** The source files that a file imports, for their types too. */
function importsOf(file) {
  return ts
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .flatMap(({ fileName }) => ['.ts', '.tsx'].map((end) => join(dirname(file), fileName.replace(/\.js$/, end))))
    .filter((path) => /\.tsx?$/.test(path) && existsSync(path));
}

function cyclesAmong(files, importsOf) {
  const cycles = [];
  const done = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(' -> '));
    else if (!done.has(file)) {
      for (const next of new Set(importsOf(file))) visit(next, [...path, file]);
      done.add(file);
    }
  };
  for (const file of files) visit(file, []);
  return cycles;
}

it('finds a cycle, and takes a shared import for none', () => {
  const graph = { a: ['b', 'd'], b: ['c', 'd'], c: ['a'], d: [] };
  expect(cyclesAmong(Object.keys(graph), (file) => graph[file])).toEqual(['a -> b -> c -> a']);
});

it('has no source file that imports itself by way of others', () => {
  const files = ['src', 'hli', 'blocks']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => /\.tsx?$/.test(path));
  expect(importsOf('src/kernel/machine.ts')).toContain(join('src/kernel/channel/channel.ts'));
  expect(cyclesAmong(files, importsOf)).toEqual([]);
});

it('loads the compiler only for what needs it', () => {
  const known = new Map();
  const loadedBy = (file) => known.get(file) ?? known.set(file, valueImportsOf(file)).get(file);
  const valueImportsOf = (file) => {
    const statements = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest).statements;
    return statements
      .filter(
        (node) => node.moduleSpecifier?.text.startsWith('.') && !node.isTypeOnly && !node.importClause?.isTypeOnly,
      )
      .map((node) => join(dirname(file), node.moduleSpecifier.text.replace(/\.js$/, '.ts')));
  };
  const loadsCompiler = (entry) => {
    const files = new Set([join('src', entry)]);
    for (const file of files) for (const next of loadedBy(file)) files.add(next);
    return files.has(join('src/st/analysis/analyse.ts'));
  };
  const commands = ['run', 'check', 'plot', 'serve', 'stream', 'compile'].map((name) => `cli/commands/${name}.ts`);
  expect(['index.ts', 'testing/index.ts', 'cli/start.ts', ...commands].filter(loadsCompiler)).toEqual([
    'cli/commands/compile.ts',
  ]);
});
