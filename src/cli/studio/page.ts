import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** Where `npm run build` puts the studio's page, whether this runs from the source or from the build. */
export const PAGE = join(dirname(createRequire(import.meta.url).resolve('hlisim/package.json')), 'dist', 'workbench');
