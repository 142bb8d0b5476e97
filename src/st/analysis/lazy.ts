// Declarations may name one another in any order, so what they mean is worked out on first use.
import { ST } from '../../messages/st.js';
import type { Name } from '../syntax/tree.js';
import type { Analysis } from './scope.js';

/** A value that is worked out on first use. If it is needed for itself, `instead` gives one to go on with. */
export function lazily<T>(make: () => T, instead: () => T): () => T {
  let state: 'new' | 'busy' | 'done' = 'new';
  let value: T;
  return () => {
    if (state === 'busy') return instead();
    if (state === 'new') {
      state = 'busy';
      value = make();
      state = 'done';
    }
    return value;
  };
}

/** Complains that a name is declared in terms of itself, and gives `instead`. */
export function circular<T>(analysis: Analysis, name: Name, instead: T): T {
  analysis.complain(ST.containsItself, { name: name.text }, name);
  return instead;
}
