import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));

/** README.md and the pages of docs/, by their path from the root. */
export const PAGES = new Map(
  [...readdirSync(ROOT).filter((name) => name === 'README.md'), ...filesIn('docs', '.md')].map((path) => [
    path,
    readFileSync(join(ROOT, path), 'utf8'),
  ]),
);

export function filesIn(folder: string, extension: string): string[] {
  return readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(extension))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .sort();
}
