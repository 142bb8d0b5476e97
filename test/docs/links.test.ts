import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { describe, expect, it } from 'vitest';
import { PAGES, ROOT } from './pages.js';

const prose = (text: string) => text.replace(/^ *```[^]*?^ *```/gm, '');

/** As GitHub makes them. */
const anchorsOf = (text: string) =>
  [...prose(text).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );

describe.each([...PAGES])('%s', (page, text) => {
  it('links only to files and headings that exist', () => {
    const links = [
      ...prose(text)
        .replace(/`[^`\n]*`/g, '')
        .matchAll(/\]\((?!\w+:)([^)\s]+)\)/g),
    ].map(([, link]) => link);
    const broken = links.filter((link) => {
      const [file, anchor] = link.split('#');
      const path = file ? posix.join(posix.dirname(page), file) : page;
      return anchor ? !anchorsOf(PAGES.get(path) ?? '').includes(anchor) : !existsSync(join(ROOT, path));
    });
    expect(broken).toEqual([]);
  });
});
