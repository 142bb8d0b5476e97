import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** What we use of our package.json. */
interface Manifest {
  readonly version: string;
  readonly description: string;
  readonly files: readonly string[];
  readonly devDependencies: Readonly<Record<string, string>>;
}

// From above the bundle's folder, which has a package.json of its own.
const require = createRequire(new URL('..', import.meta.url));

/** The folder of our package.json, whether this runs from the source, a build or an installation. */
export const PACKAGE_ROOT = dirname(require.resolve('hlisim/package.json'));

/** Where `npm run build` puts the studio's page. */
export const PAGE = join(PACKAGE_ROOT, 'dist', 'workbench');

export const MANIFEST = require(join(PACKAGE_ROOT, 'package.json')) as Manifest;
