import { createRequire } from 'node:module';
import { dirname } from 'node:path';

/** What we use of our package.json. */
interface Manifest {
  readonly version: string;
  readonly files: readonly string[];
  readonly devDependencies: Readonly<Record<string, string>>;
}

const require = createRequire(import.meta.url);

/** The folder of our package.json, whether this runs from the source, a build or an installation. */
export const PACKAGE_ROOT = dirname(require.resolve('hlisim/package.json'));

export const MANIFEST = require('hlisim/package.json') as Manifest;
