import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { COURSE } from '../messages/course.js';
import { diagnose, InputError } from '../messages/message.js';

/** Writes a file, and the folders above it. If the name is taken, it changes nothing and gives false. */
export function writeNew(path: string, content: string | Buffer): boolean {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, { flag: 'wx' });
    return true;
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST' && syscall === 'open') return false;
    const cause = code === 'EEXIST' || code === 'ENOTDIR' ? 'a file is in the place of its folder' : message;
    throw new InputError(diagnose(COURSE.cannotWrite, { path, cause }));
  }
}
