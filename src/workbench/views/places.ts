// Messages count lines in the file. The editor shows a TwinCAT object without its XML, so the page counts as TwinCAT does.
import { nameOf, stemOf } from '../../files/paths.js';
import { isTwinCatFile, lineAt, sectionsOf } from '../editor/sections.js';
import type { Problem, SourceFile } from '../engine/protocol.js';

/** A list from a `.tsproj` has the name of that file, but only some of its lines. */
export function isProblemOf({ name, text, label }: SourceFile, { file, line = 0 }: Problem): boolean {
  return file === name && (!label || (line >= lineAt(text, text.search(/\S|$/)) && line <= lineAt(text, text.length)));
}

/** `main.st:12`, or `FB_Door.Open (Impl):2` in a TwinCAT object. A line of its XML has no number in the page. */
export function placeName({ name, text, label }: SourceFile, line: number): string {
  if (!isTwinCatFile(name)) return `${label ?? nameOf(name)}:${line}`;
  const sections = sectionsOf(text);
  const section = sections.find(({ from, to }) => lineAt(text, from) <= line && line <= lineAt(text, to));
  if (!section) return stemOf(name);
  const object = [...new Set([sections[0].owner, section.owner])].join('.');
  return `${object} (${section.isDeclaration ? 'Decl' : 'Impl'}):${line - lineAt(text, section.from) + 1}`;
}

function withPlacesOf(text: string, file: SourceFile): string {
  const [start, ...rests] = text.split(`${file.name}:`);
  const renamed = rests.map((rest) =>
    /^\d/.test(rest)
      ? rest.replace(/^(\d+)(?::\d+)?/, (_, line) => placeName(file, Number(line)))
      : `${file.name}:${rest}`,
  );
  return start + renamed.join('');
}

/** A text in which each `FILE:LINE` of Structured Text is named by `placeName`. */
export function withPlaceNames(text: string, files: readonly SourceFile[]): string {
  // The longest name first, as `plc/main.st` ends like `main.st`.
  return files
    .filter(({ kind }) => kind === 'st')
    .sort((a, b) => b.name.length - a.name.length)
    .reduce(withPlacesOf, text);
}
