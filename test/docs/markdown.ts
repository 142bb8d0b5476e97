import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { ROOT } from './pages.js';

/** Text that has to stay as it is. */
export function literal(text: string): string {
  return text.replace(/[\\`*[\]<>$]|(?<![a-z\d])_|_(?![a-z\d])/gi, '\\$&');
}

export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [head, head.map(() => '-'), ...rows].map(line).join('\n');
}

/** A generated page, formatted like those that are written. */
export async function page(source: string, parts: readonly string[]): Promise<string> {
  const note = `<!-- Generated from ${source} by \`npm run docs\`. -->`;
  const options = await resolveConfig(join(ROOT, 'package.json'));
  return format([note, ...parts].join('\n\n'), { ...options, parser: 'markdown' });
}
