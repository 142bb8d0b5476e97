import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { CLI } from '../messages/cli.js';
import { diagnose, InputError } from '../messages/message.js';

/** Does work that writes to `path`, and turns a failure of the file system into an `InputError`. */
export function writing<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    const { code, errno = 0, message } = error as NodeJS.ErrnoException;
    const blocked = code === 'EEXIST' || code === 'ENOTDIR';
    const reason = blocked ? 'a file is in the place of its folder' : (getSystemErrorMap().get(errno)?.[1] ?? message);
    throw new InputError(diagnose(CLI.cannotWrite, { path, reason }));
  }
}

/** Writes a file, and the folders above it. If the name is taken, it changes nothing and gives false. */
export function writeNew(path: string, content: string | Buffer): boolean {
  return writing(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(path, content, { flag: 'wx' });
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
      throw error;
    }
  });
}
