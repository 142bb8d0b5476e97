// The heads of POUs and their members, and data types: what plain text and TwinCAT's objects have in common.
import { enumeration, namedType, type } from './expressions.js';
import { NO_ATTRIBUTES, type PragmaState } from './pragmas.js';
import { Reader } from './reader.js';
import { body } from './statements.js';
import type { Body, Declaration, Name, Span, TypeSyntax, VariableSyntax } from './tree.js';
import { initial, section, SECTIONS, variables } from './variables.js';

export const KINDS: ReadonlyMap<string, Declaration['kind']> = new Map([
  ['PROGRAM', 'program'],
  ['FUNCTION', 'function'],
  ['FUNCTION_BLOCK', 'block'],
  ['FUNCTIONBLOCK', 'block'],
  ['INTERFACE', 'interface'],
  ['METHOD', 'method'],
  ['PROPERTY', 'property'],
  ['ACTION', 'action'],
]);

const MODIFIERS = new Set(['PUBLIC', 'PRIVATE', 'PROTECTED', 'INTERNAL', 'ABSTRACT', 'FINAL', 'OVERRIDE']);

/** A declaration with nothing in it. */
export function bare(kind: Declaration['kind'], name: Name): Declaration {
  const none = [] as const;
  return {
    kind,
    name,
    attributes: NO_ATTRIBUTES,
    modifiers: none,
    bases: none,
    interfaces: none,
    variables: none,
    members: none,
  };
}

/** A name that is not written in the ST text, such as that of a file or of an XML element. */
export function givenName(text: string, { source, at }: Span): Name {
  return { text, key: text.toUpperCase(), source, at, end: at };
}

function modifiers(r: Reader): string[] {
  const found: string[] = [];
  while (MODIFIERS.has(r.token.key) && r.peek().kind === 'word') found.push(r.take().key);
  return found;
}

// head = keyword { modifier } name [ generics ] [ ':' type ] [ EXTENDS types ] [ IMPLEMENTS types ] sections
export function head(r: Reader): Declaration {
  const { attributes } = r;
  const kind = KINDS.get(r.token.key) ?? r.fail('PROGRAM, FUNCTION_BLOCK, FUNCTION, METHOD or the like');
  r.take();
  const words = modifiers(r);
  const name = r.name();
  const generics = r.is('VAR_GENERIC') ? section(r) : [];
  const types = (word: string): TypeSyntax[] => {
    const found = r.accept(word) ? [namedType(r)] : [];
    while (found.length > 0 && r.accept(',') && r.atName) found.push(namedType(r));
    return found;
  };
  const {
    given,
    bases = [],
    interfaces = [],
  } = r.attempt(
    () => ({
      given: r.accept(':') && kind !== 'action' ? type(r) : undefined,
      bases: types('EXTENDS'),
      interfaces: types('IMPLEMENTS'),
    }),
    ({ key }) => key === ';' || SECTIONS.has(key),
  ) ?? {};
  const declared = generics.concat(sections(r));
  return { kind, name, attributes, modifiers: words, type: given, bases, interfaces, variables: declared, members: [] };
}

// sections = { section }
export function sections(r: Reader): VariableSyntax[] {
  const lists: VariableSyntax[][] = [];
  while (r.accept(';'));
  while (SECTIONS.has(r.token.key)) lists.push(section(r));
  return lists.flat();
}

// types = TYPE { data type } END_TYPE
export function dataTypes(r: Reader): Declaration[] {
  const { attributes, token: first } = r;
  const found: Declaration[] = [];
  r.expect('TYPE');
  do {
    const declared = r.attempt(
      () => dataType(r),
      ({ key }) => key === 'END_TYPE',
    );
    if (declared) found.push({ ...declared, attributes: new Map([...attributes, ...declared.attributes]) });
    while (r.accept(';'));
  } while (r.atName && (r.peek().key === ':' || r.peek().key === 'EXTENDS'));
  r.close('END_TYPE', first);
  while (r.accept(';'));
  return found;
}

// data type = name [ EXTENDS type ] ':' ( STRUCT variables END_STRUCT | UNION variables END_UNION | type [ ':=' initial ] )
function dataType(r: Reader): Declaration {
  const { attributes } = r;
  const named = { modifiers: modifiers(r), name: r.name('the name of a type'), attributes };
  const bases = r.accept('EXTENDS') ? [namedType(r)] : [];
  r.expect(':');
  const first = r.token;
  if (r.accept('STRUCT') || r.accept('UNION')) {
    const members = variables(r, 'plain', false);
    r.close(`END_${first.key}`, first);
    return { ...bare(first.key === 'UNION' ? 'union' : 'struct', named.name), ...named, bases, variables: members };
  }
  // The standard puts an enumeration's base type in front of its list.
  const baseFirst = r.atName && r.peek().key === '(' && [':=', ','].includes(r.peek(3).key);
  const declared = baseFirst ? enumeration(r, namedType(r)) : type(r);
  return { ...bare('alias', named.name), ...named, type: declared, initial: r.accept(':=') ? initial(r) : undefined };
}

/** The statements in `span`, to be read when they are needed. `state` is that of the pragmas at its start. */
export function laterBody(span: Span, state: PragmaState, language?: string): Body {
  return {
    source: span.source,
    at: span.at,
    end: span.end,
    language,
    read(complain, answer) {
      const r = new Reader(span, state, complain, answer);
      const statements = body(r);
      r.checkPragmasClosed(state);
      return statements;
    },
  };
}
