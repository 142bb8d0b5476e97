import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { Files } from './draw.js';
import { filesIn, ROOT } from './pages.js';

const modules: { default: Files }[] = await Promise.all(
  filesIn('test/docs/pictures', '.ts').map((path) => import(join(ROOT, path))),
);
const files = modules.flatMap((module) => Object.entries(module.default ?? {}));

describe('the generated files, which `npm run docs` writes', () => {
  it.each(files)('%s is current', async (path, generate) => {
    await expect(await generate()).toMatchFileSnapshot(join(ROOT, path));
  });

  it('include every SVG picture in docs/, once', () => {
    const paths = files.map(([path]) => path);
    expect(filesIn('docs', '.svg').filter((path) => !paths.includes(path))).toEqual([]);
    expect([...new Set(paths)]).toEqual(paths);
  });
});
