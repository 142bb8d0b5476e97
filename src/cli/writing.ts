import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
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

/** How to tell an earlier report from another file: by the ending of its name, or by its text. */
interface ReportKind {
  readonly name: string;
  readonly ending: string;
  readonly mark: RegExp;
}

/**
 * The way to write a report, and the folders above it. It refuses at once to replace another kind of file: in
 * `hlisim test --junit a.st b.st` the name of the report is forgotten, and a.st must not be lost.
 */
export function reportWriter(path: string, { name, ending, mark }: ReportKind): (text: string) => void {
  const old = existsSync(path) && statSync(path).isFile() ? writing(path, () => readFileSync(path, 'utf8')) : '';
  if (old !== '' && !path.toLowerCase().endsWith(ending) && !mark.test(old))
    throw new InputError(diagnose(CLI.cannotWrite, { path, reason: `it exists, and is not ${name}` }));
  return (text) =>
    writing(path, () => {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    });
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
