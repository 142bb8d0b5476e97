import { spell, type Key } from '../../../src/lists/keys/key.js';
import { KINDS } from '../../../src/lists/keys/kinds.js';
import type { Files } from '../draw.js';
import { page, table } from '../markdown.js';

const INTRODUCTION = `# List keys

Only these keys of the [parameter lists](lists.md) take effect. Keys that name other lists or folders work only when
hlisim reads the list from a file. "Factory" is the default [with \`--factory\`](lists.md#the-default-machine).`;

const FUNCTION = /\b[GM]\d+\b/;
/** A larger family is written as a range: G80 to G89. */
const MOST_LISTED = 4;

const code = (text: string) => (text ? `\`${text}\`` : 'empty');

/** Keys that differ only in a G or M number share a row. */
function rowsOf(keys: readonly Key[]): string[][] {
  const families = new Map<string, Key[]>();
  for (const key of keys) {
    const family = [key.name.replace(/\d/g, ''), key.meaning.replace(FUNCTION, ''), key.default].join();
    families.set(family, [...(families.get(family) ?? []), key]);
  }
  return [...families.values()].map(rowOf);
}

function rowOf(family: Key[]): string[] {
  const [{ meaning, format, default: preset, factory }] = family;
  const each = (cell: (key: Key) => string | undefined) =>
    family.length > MOST_LISTED ? `${cell(family[0])} to ${cell(family.at(-1)!)}` : family.map(cell).join(', ');
  const names = each(({ name, also = [] }) => [name, ...also].map((spelling) => code(spell(spelling))).join(', '));
  const functions = each((key) => FUNCTION.exec(key.meaning)?.[0]);
  // A default that depends on other keys stands in the meaning, after "; else".
  const [about, otherwise = ''] = meaning.replace(FUNCTION, functions).split('; else ');
  const fallback =
    (preset === undefined ? otherwise : code(preset)) + (factory === undefined ? '' : `; factory ${code(factory)}`);
  const values = format.expected
    .replace(/^an? (whole )?number,? |^one of |^an? | such as .*/g, '')
    .replace(/^from (?=\S+ to )|^in /, '')
    .replace(/^from /, '≥ ')
    .replace(', in ', ', ');
  return [names, each((key) => key.number), about, values, fallback];
}

function keysPage(): Promise<string> {
  const lists = Object.values(KINDS).flatMap(({ title, keys }) => [
    `## ${title[0].toUpperCase()}${title.slice(1)}`,
    table(['Key', 'Number', 'Meaning', 'Values', 'Default'], rowsOf(keys)),
  ]);
  return page('src/lists/keys', [INTRODUCTION, ...lists]);
}

export default { 'docs/reference/list-keys.md': keysPage } satisfies Files;
