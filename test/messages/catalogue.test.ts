import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CATALOGUE } from '../../src/messages/catalogue.js';

const FIRST_OWN_ID = 900_000;
const entries = Object.values(CATALOGUE).flat();

describe('the message catalogue', () => {
  it('has every entry of src/messages', async () => {
    const files = readdirSync(new URL('../../src/messages/', import.meta.url));
    const modules = await Promise.all(files.map((file) => import(`../../src/messages/${file.slice(0, -3)}.ts`)));
    const groups = modules.flatMap((module) => Object.values<object>(module));
    const declared = groups.flatMap((group) => Object.values(group)).filter((entry) => entry?.severity);
    expect(declared.filter((entry) => !entries.includes(entry))).toEqual([]);
  });

  it('gives each of our own IDs to one message', () => {
    const own = entries.map(({ id }) => id).filter((id) => id >= FIRST_OWN_ID);
    expect(own.filter((id, i) => own.indexOf(id) !== i)).toEqual([]);
  });

  it('has a hint for every message, except one that only passes on the text of a program', () => {
    expect(entries.filter(({ text, hint }) => text !== '{text}' && hint.trim() === '')).toEqual([]);
  });
});
