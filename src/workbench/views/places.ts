// Messages count lines in the file. The editor shows a TwinCAT object without its XML, so the page counts as TwinCAT does.
import { nameOf } from '../../files/paths.js';
import { isTwinCatFile, lineAt, sectionsOf } from '../editor/sections.js';
import type { SourceFile } from '../engine/protocol.js';

/** `main.st:12`, or `FB_Door.Open (Impl):2` in a TwinCAT object. */
export function placeName({ name, text, label }: SourceFile, line: number): string {
  const sections = isTwinCatFile(name) ? sectionsOf(text) : [];
  const section = sections.findLast(({ from }) => lineAt(text, from) <= line);
  if (!section) return `${label ?? nameOf(name)}:${line}`;
  const object = [...new Set([sections[0].owner, section.owner])].join('.');
  return `${object} (${section.isDeclaration ? 'Decl' : 'Impl'}):${line - lineAt(text, section.from) + 1}`;
}

/** A text in which each `FILE:LINE` of Structured Text is named by `placeName`. */
export function withPlaceNames(text: string, files: readonly SourceFile[]): string {
  // The longest name first, as `plc/main.st` ends like `main.st`.
  const named = files
    .filter(({ kind, name }) => kind === 'st' && text.includes(`${name}:`))
    .sort((a, b) => b.name.length - a.name.length);
  return named.reduce(
    (sum, file) =>
      sum.split(`${file.name}:`).reduce((done, rest) => {
        const [place, line] = /^(\d+)(?::\d+)?/.exec(rest) ?? [''];
        return done + (line ? placeName(file, Number(line)) : `${file.name}:`) + rest.slice(place.length);
      }),
    text,
  );
}
