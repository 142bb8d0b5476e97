// The command line is shipped as a bundle: loading its modules one by one takes as long as checking 100,000 lines.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig, type Plugin } from 'vite';

const SAMPLE = 'N10 G90 G17 G00 X1.5 Y2\nG01 X10 F3000\nG02 X12 I1 J0\nM30\n';

/** Checks a small program with the new bundle, and keeps the bytecode that this has made; see bin.ts. */
const storeBytecode: Plugin = {
  name: 'store-bytecode',
  writeBundle({ dir = '' }) {
    writeFileSync(join(dir, 'package.json'), '{ "type": "commonjs" }\n');
    writeFileSync(join(dir, 'sample.nc'), SAMPLE);
    const script = "process.on('exit', require('./bin.js').storeBytecode)";
    execFileSync(process.execPath, ['-e', script, 'hlisim', 'run', 'sample.nc', '--mode', 'syntax'], { cwd: dir });
    rmSync(join(dir, 'sample.nc'));
  },
};

export default defineConfig({
  logLevel: 'warn',
  plugins: [storeBytecode],
  // RxJS stays outside the bundle, as the user's code shares it.
  ssr: { noExternal: ['@rgrove/parse-xml', 'commander', 'immer'] },
  build: {
    ssr: true,
    outDir: '../../dist/src/cli',
    emptyOutDir: true,
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      input: ['bin.ts', 'start.ts', 'check-worker.ts'],
      // `hlisim/hli` is loaded for a user's file, though the machine has brought all of it already.
      checks: { ineffectiveDynamicImport: false },
      output: {
        format: 'cjs',
        strict: true,
        // A script that bin.ts has loaded cannot use `import()`.
        dynamicImportInCjs: false,
        entryFileNames: '[name].js',
        chunkFileNames: 'part-[name].js',
        // The engine folds a `const` into the code that uses it, but not the `var` that Vite would make of it.
        topLevelVar: false,
        // Each file costs a millisecond or two. A group also takes all that its module imports.
        codeSplitting: {
          groups: [
            { name: 'main', test: /(cli[\\/]main|messages[\\/]cli)\.ts$/ },
            { name: 'machine', test: /cli[\\/]commands[\\/]run\.ts$/ },
          ],
        },
        // Names are kept, as a user who logs one of our objects sees them.
        minify: { compress: false, mangle: false, codegen: { asciiOnly: true } },
      },
    },
  },
});
