import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { COURSE } from '../../messages/course.js';
import { diagnose, InputError } from '../../messages/message.js';
import { MANIFEST, PACKAGE_ROOT } from '../own-package.js';

/** The name that npm gives our tarball. */
export const TARBALL = `hlisim-${MANIFEST.version}.tgz`;

/**
 * The running hlisim as a tarball. A link to its folder would not do: that may be a cache of npx, and its
 * `hlisim/vitest` would look for vitest there. A copy is packed, without scripts, as npm would build it again otherwise.
 */
export function packSelf(): Buffer {
  const stage = mkdtempSync(join(tmpdir(), 'hlisim-pack-'));
  try {
    for (const name of [...MANIFEST.files, 'LICENSE', 'README.md']) {
      const source = join(PACKAGE_ROOT, name);
      if (existsSync(source)) cpSync(source, join(stage, name), { recursive: true });
    }
    writeFileSync(join(stage, 'package.json'), JSON.stringify({ ...MANIFEST, scripts: undefined }, null, 2));
    execSync('npm pack --loglevel=error --no-dry-run --pack-destination=.', { cwd: stage, stdio: 'pipe' });
    return readFileSync(join(stage, TARBALL));
  } catch (error) {
    throw new InputError(diagnose(COURSE.cannotPack, { cause: (error as Error).message.trim().split('\n').at(-1)! }));
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}
