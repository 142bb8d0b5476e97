// A plain .st file, in which every POU has a closing word.
import { ST_SYNTAX } from '../../messages/st-syntax.js';
import type { Source } from '../project/sources.js';
import { bare, dataTypes, givenName, head, KINDS, laterBody, sections } from './declarations.js';
import type { PragmaState } from './pragmas.js';
import { DECLARATION_WORDS, Reader } from './reader.js';
import { wordFinder, type Token } from './scanner.js';
import type { Body, Complain, Declaration, Name, VariableSyntax } from './tree.js';
import { section } from './variables.js';

const MEMBER_WORDS = new Set(['METHOD', 'PROPERTY', 'ACTION']);
const CLOSING_WORDS = new Set([...KINDS.keys(), 'GET', 'SET'].map((word) => `END_${word}`));
const END_OF_BODY = wordFinder([...CLOSING_WORDS, ...DECLARATION_WORDS]);

/** The declarations of a file. Its global variables make one list, which is named like the file. */
export function parseText(source: Source, state: PragmaState, complain: Complain): Declaration[] {
  const r = new Reader({ source, at: 0, end: source.text.length }, state, complain);
  const found: Declaration[][] = [];
  const globals: VariableSyntax[][] = [];
  let list = bare('globals', givenName(source.file.replace(/^.*[\\/]|\.\w+$/g, ''), r.whole));

  // file = { types | VAR_GLOBAL section | pou { member } }
  const next = (): void => {
    if (r.is('TYPE')) found.push(dataTypes(r));
    else if (r.is('VAR_GLOBAL') || r.is('VAR_CONFIG')) {
      list = { ...list, attributes: new Map([...list.attributes, ...r.attributes]) };
      globals.push(section(r));
    } else if (KINDS.has(r.token.key) && !MEMBER_WORDS.has(r.token.key)) found.push([pou(r)]);
    else if (MEMBER_WORDS.has(r.token.key) && found.at(-1)?.[0]?.body) {
      const [owner] = found.pop()!;
      found.push([{ ...owner, members: [...owner.members, pou(r)] }]);
    } else if (r.is('CONFIGURATION')) {
      complain(ST_SYNTAX.configuration, {}, r.token);
      while (!r.atEnd && r.take().key !== 'END_CONFIGURATION');
    } else if (!r.accept(';')) r.fail('PROGRAM, FUNCTION_BLOCK, FUNCTION, INTERFACE, TYPE or VAR_GLOBAL');
  };
  while (!r.atEnd) r.attempt(next, ({ key }) => DECLARATION_WORDS.has(key) && !MEMBER_WORDS.has(key));
  r.checkPragmasClosed(state);
  return [...found.flat(), ...(globals.length > 0 ? [{ ...list, variables: globals.flat() }] : [])];
}

/** `METHOD` and its kin are also good names for variables, but no variable has a name after it. */
function startsDeclaration(r: Reader): boolean {
  return DECLARATION_WORDS.has(r.token.key) && r.peek().kind === 'word' && !isOperator(r.peek());
}

function isOperator({ key }: Token): boolean {
  return /^(?:AND|AND_THEN|OR|OR_ELSE|XOR|MOD|THEN|OF|DO|TO|BY|S|R|REF|END_\w+)$/.test(key);
}

// pou = head { member } body { member } closing word
function pou(r: Reader): Declaration {
  const first = r.token;
  const declared = head(r);
  const members = declared.kind === 'property' ? accessors(r, declared.name) : [];
  const readMembers = (): void => {
    while (MEMBER_WORDS.has(r.token.key) && startsDeclaration(r) && !MEMBER_WORDS.has(first.key)) members.push(pou(r));
  };
  readMembers();
  const statements = skipBody(r);
  readMembers();
  r.close(declared.kind === 'block' ? 'END_FUNCTION_BLOCK' : `END_${first.key}`, first);
  return { ...declared, members, body: statements };
}

/** An interface may name no accessor. Then a block is free to give the property either, or both. */
function accessors(r: Reader, property: Name): Declaration[] {
  const found: Declaration[] = [];
  while (r.is('GET') || r.is('SET')) found.push(accessor(r));
  if (found.length > 0) return found;
  return (['get', 'set'] as const).map((kind) => ({ ...bare(kind, property), modifiers: ['OPTIONAL'] }));
}

// accessor = ( GET | SET ) sections body ( END_GET | END_SET )
function accessor(r: Reader): Declaration {
  const first = r.take();
  const declared = { ...bare(first.key === 'GET' ? 'get' : 'set', first), variables: sections(r), body: skipBody(r) };
  r.close(`END_${first.key}`, first);
  return declared;
}

function skipBody(r: Reader): Body {
  const { end: at, state } = r;
  while (!r.atEnd && !CLOSING_WORDS.has(r.token.key) && !startsDeclaration(r)) r.skipTo(END_OF_BODY);
  return laterBody({ source: r.whole.source, at, end: r.token.at }, state);
}
