import { AXIS } from './axis.js';
import { CHANNEL, G80_PROGRAMS } from './channel.js';
import { TOOLS, VARIABLES, ZERO_OFFSETS } from './data.js';
import type { Key } from './key.js';
import { STARTUP } from './startup.js';
import { TECHNOLOGY } from './technology.js';

/** One spelling of a key. */
export interface Spelling {
  readonly key: Key;
  readonly name: string;
  /** The highest value of each index. */
  readonly limits: readonly number[];
}

/** A kind of list, with the keys of it that are modelled. */
export interface ListKind {
  /** What messages call a list that has no file name. */
  readonly title: string;
  readonly keys: readonly Key[];
  /** By the `pattern` of an entry. */
  readonly spellings: ReadonlyMap<string, Spelling>;
}

function kind(title: string, ...tables: (Record<string, Key> | Key[])[]): ListKind {
  const keys = tables.flatMap((table) => Object.values(table));
  const spellings = new Map<string, Spelling>();
  for (const key of keys) {
    for (const name of [key.name, ...(key.also ?? [])]) {
      const limits = Array.from(name.matchAll(/\[(\d+)\]/g), ([, max]) => Number(max));
      spellings.set(name.replace(/\[\d+\]/g, '[]'), { key, name, limits });
    }
  }
  return { title, keys, spellings };
}

/** Every kind of list, by its name in `Lists`. */
export const KINDS = {
  startup: kind('start-up list', STARTUP),
  channel: kind('channel list', TECHNOLOGY, CHANNEL, G80_PROGRAMS),
  axes: kind('axis list', AXIS),
  zeroOffsets: kind('zero offset list', ZERO_OFFSETS),
  tools: kind('tool list', TOOLS),
  variables: kind('variable list', VARIABLES),
};

export type KindName = keyof typeof KINDS;

export const KIND_NAMES = Object.keys(KINDS) as readonly KindName[];

/** The kind of list that has this key. No key is in two. */
export function homeOf(pattern: string): KindName | undefined {
  return KIND_NAMES.find((name) => KINDS[name].spellings.has(pattern));
}
