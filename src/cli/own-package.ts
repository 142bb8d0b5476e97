import { createRequire } from 'node:module';
import { dirname } from 'node:path';

/** The folder of our package.json, whether this runs from the source, a build or an installation. */
export const PACKAGE_ROOT = dirname(createRequire(import.meta.url).resolve('hlisim/package.json'));
