// Reads backwards from a place in text that need not be complete.
import { meaning } from '../analysis/expressions.js';
import type { Meaning } from '../analysis/names.js';
import { postfix } from '../syntax/expressions.js';
import { startState } from '../syntax/pragmas.js';
import { Reader } from '../syntax/reader.js';
import type { Site } from './site.js';

const NOT_CODE = /\/\/.*|\(\*[^]*?(?:\*\)|$(?![^]))|'(?:\$.|[^'$\n])*'?|"(?:\$.|[^"$\n])*"?|\{[^}]*\}?/g;

/** The text up to an offset, with blanks for comments, strings and pragmas. Undefined if the offset is inside one. */
export function codeBefore({ source }: Site, offset: number): string | undefined {
  // The mark survives unless what is open at the offset swallows it.
  const code = `${source.text.slice(0, offset)}@`.replace(NOT_CODE, (text) => ' '.repeat(text.length));
  return code.endsWith('@') ? code.slice(0, -1) : undefined;
}

/** The offset of the bracket that is still open at the end of the code, within this statement; -1 if there is none. */
export function openBracket(code: string): number {
  let depth = 0;
  for (let at = code.length - 1; at >= 0 && code[at] !== ';'; at--) {
    if (')]'.includes(code[at])) depth++;
    else if ('(['.includes(code[at]) && depth-- === 0) return at;
  }
  return -1;
}

/** Where the chain of names, indices and carets starts with which the code ends, such as `gpCh[0]^.head`. */
function chainStart(code: string): number {
  let rest = code.trimEnd();
  for (;;) {
    rest = rest.replace(/\^+$/, '');
    if (/[)\]]$/.test(rest)) {
      rest = rest.slice(0, Math.max(0, openBracket(rest.slice(0, -1))));
      continue;
    }
    let start = rest.length;
    while (/\w/.test(rest[start - 1] ?? '')) start--;
    const before = rest.slice(0, start).trimEnd();
    if (!before.endsWith('.') || before.endsWith('..')) return start;
    rest = before.slice(0, -1).trimEnd();
  }
}

/** What the chain at the end of the code means. `called` says that a bracket follows it. */
export function meaningAtEnd(code: string, { source, scope }: Site, called = false): Meaning | undefined {
  const r = new Reader({ source, at: chainStart(code), end: code.length }, startState(), () => {});
  const node = r.attempt(
    () => postfix(r),
    () => false,
  );
  return node && meaning(node, scope, called);
}

/** `['gpCh', 'head']` for code that ends in `gpCh[0]^.head`. */
export function namesAtEnd(code: string): string[] {
  let chain = code.slice(chainStart(code));
  for (let last = ''; last !== chain;) [last, chain] = [chain, chain.replace(/\([^()]*\)|\[[^[\]]*\]/g, '')];
  return chain.match(/\w+/g) ?? [];
}
