import { readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { readText } from '../../node/read-text.js';
import { MANIFEST, PACKAGE_ROOT } from '../own-package.js';

/** The files that are the same in every project lie here, where they are type-checked and tested like our own. */
const STARTER = join(PACKAGE_ROOT, 'scenarios', 'starter');
const TOOLS = ['@types/node', 'typescript', 'vitest'];

const TSCONFIG = {
  compilerOptions: {
    target: 'es2023',
    module: 'nodenext',
    types: ['node'],
    strict: true,
    skipLibCheck: true,
    noEmit: true,
  },
};

/** A name that npm accepts, made from the folder's. */
function nameOf(folder: string): string {
  const words = basename(resolve(folder))
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  const name = words?.join('-') ?? '';
  return name === '' || name === 'hlisim' ? 'my-plc' : name;
}

function manifestOf(folder: string, source: string): object {
  return {
    name: nameOf(folder),
    private: true,
    type: 'module',
    scripts: {
      start: 'hlisim run machine.ts',
      check: 'hlisim check machine.ts',
      studio: 'hlisim studio machine.ts',
      test: 'vitest run',
      typecheck: 'tsc',
    },
    devDependencies: {
      hlisim: source,
      ...Object.fromEntries(TOOLS.map((tool) => [tool, MANIFEST.devDependencies[tool]])),
    },
  };
}

/** The texts of a new project by file name. `source` is where npm gets hlisim from. */
export function projectFiles(folder: string, source: string): Map<string, string> {
  const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
  return new Map([
    ...readdirSync(STARTER).map((name) => [name, readText(join(STARTER, name))] as const),
    ['package.json', json(manifestOf(folder, source))],
    ['tsconfig.json', json(TSCONFIG)],
    ['.gitignore', 'node_modules\n'],
  ]);
}
