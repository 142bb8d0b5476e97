import { describe, expect, it } from 'vitest';
import { homeOf, KIND_NAMES, KINDS } from '../../../src/lists/keys/kinds.js';

describe.each(KIND_NAMES)('the keys for lists.%s', (name) => {
  const { keys, spellings } = KINDS[name];

  it('have defaults that they accept', () => {
    const refused = keys.filter((key) =>
      [key.default, key.factory].some((text) => text !== undefined && key.format.parse(text) === undefined),
    );
    expect(refused).toEqual([]);
  });

  it('are in no other kind of list, and have numbers of their own', () => {
    expect([...spellings.keys()].filter((pattern) => homeOf(pattern) !== name)).toEqual([]);
    const numbers = keys.map(({ number }) => number).filter(Boolean);
    expect([...new Set(numbers)]).toEqual(numbers);
  });
});
