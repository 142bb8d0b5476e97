#!/usr/bin/env node
// Loads the bundle. Compiling its text would be half of our start-up time, so the build stores the engine's bytecode
// beside the files that `hlisim run` needs. Any other version of Node compiles the text as usual.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const BYTECODE = `.${process.version}-${process.platform}-${process.arch}.bytecode`;

/** By file name. */
const modules = new Map<string, { readonly script: Script; exports: object }>();

/** `require` for the bundle's files, which are CommonJS: Node 20 takes no bytecode for an ES module. */
function load(name: string): unknown {
  if (!name.startsWith('./')) return require(name); // eslint-disable-line @typescript-eslint/no-require-imports
  const filename = join(__dirname, name);
  if (!modules.has(filename)) {
    const text = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
    const cachedData = existsSync(filename + BYTECODE) ? readFileSync(filename + BYTECODE) : undefined;
    const module = { script: new Script(text, { filename, cachedData }), exports: {} };
    modules.set(filename, module);
    module.script.runInThisContext()(module.exports, load, module, filename, __dirname);
  }
  return modules.get(filename)!.exports;
}

/** For the build, at the end of a run: a function has no bytecode before its first call. */
export function storeBytecode(): void {
  for (const [filename, { script }] of modules) writeFileSync(filename + BYTECODE, script.createCachedData());
}

load('./start.js');
