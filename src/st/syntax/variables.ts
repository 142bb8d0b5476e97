// Declarations of variables, and their initial values.
import {
  argumentList,
  assignmentOperator,
  directAddress,
  expression,
  member,
  postfix,
  primary,
  type,
} from './expressions.js';
import type { Reader } from './reader.js';
import type { Token } from './scanner.js';
import type { Argument, ArrayItem, Attributes, Expression, Name, Section, VariableSyntax } from './tree.js';

export const SECTIONS: ReadonlyMap<string, Section> = new Map([
  ['VAR', 'plain'],
  ['VAR_INPUT', 'input'],
  ['VAR_OUTPUT', 'output'],
  ['VAR_IN_OUT', 'inOut'],
  ['VAR_TEMP', 'temp'],
  ['VAR_STAT', 'stat'],
  ['VAR_INST', 'inst'],
  ['VAR_GLOBAL', 'global'],
  ['VAR_EXTERNAL', 'external'],
  ['VAR_GENERIC', 'generic'],
  ['VAR_CONFIG', 'config'],
]);

/** Nothing outlives a simulation, so only CONSTANT has an effect. */
const QUALIFIERS = new Set(['CONSTANT', 'RETAIN', 'NON_RETAIN', 'PERSISTENT', 'INTERNAL']);

const CLOSERS = new Set(
  'VAR STRUCT UNION TYPE PROGRAM FUNCTION FUNCTION_BLOCK'.split(' ').map((word) => `END_${word}`),
);

const endsList = ({ key }: Token): boolean => SECTIONS.has(key) || CLOSERS.has(key);
const endsLine = (token: Token): boolean => token.key === ';' || endsList(token);

// section = ( VAR | VAR_INPUT | ... ) { qualifier } variables END_VAR
export function section(r: Reader): VariableSyntax[] {
  const first = r.take();
  let constant = false;
  while (QUALIFIERS.has(r.token.key) && ![':', ',', 'AT'].includes(r.peek().key))
    constant = r.take().key === 'CONSTANT' || constant;
  const list = variables(r, SECTIONS.get(first.key)!, constant);
  r.close('END_VAR', first);
  while (r.accept(';'));
  return list;
}

// variables = { declaration ';' }
export function variables(r: Reader, kind: Section, constant: boolean): VariableSyntax[] {
  const found: VariableSyntax[] = [];
  for (;;) {
    const attributes = attributesOfLine(r);
    if (r.atEnd || endsList(r.token)) return found;
    found.push(...(r.attempt(() => declaration(r, kind, constant, attributes), endsLine) ?? []));
  }
}

/** Skips empty lines. An attribute may have a semicolon behind it. */
function attributesOfLine(r: Reader): Attributes {
  let { attributes } = r;
  while (r.accept(';')) attributes = new Map([...attributes, ...r.attributes]);
  return attributes;
}

// declaration = names [ AT address ] ':' type [ FB_init's arguments ] [ ( ':=' | 'REF=' ) initial ]
function declaration(r: Reader, kind: Section, constant: boolean, attributes: Attributes): VariableSyntax[] {
  const names = kind === 'config' ? [{ ...r.token, ...postfix(r) }] : r.list(() => r.name('the name of a variable'));
  const address = r.accept('AT') ? directAddress(r) : undefined;
  r.expect(':');
  const declared = type(r);
  const initArguments = fbInitArguments(r);
  if (r.is('=')) r.mend(':=');
  const value = assignmentOperator(r) && valueOfLine(r);
  if (!endsList(r.token)) r.require(';');
  return names.map((name) => ({
    name,
    section: kind,
    constant,
    attributes,
    address,
    type: declared,
    initArguments,
    initial: value,
  }));
}

/** A faulty initial value leaves the variable declared, so that its uses give no more messages. */
function valueOfLine(r: Reader): Expression {
  const first = r.token;
  if (endsLine(first)) r.miss('a value');
  const value = endsLine(first) ? undefined : r.attempt(() => initial(r), endsLine);
  return value ?? r.node(first, { kind: 'faulty' });
}

// FB_init's arguments = arguments | '[' arguments { ',' arguments } ']'
function fbInitArguments(r: Reader): Argument[][] {
  if (r.is('(')) return [argumentList(r, initial)];
  if (!r.accept('[')) return [];
  const lists = r.list(() => argumentList(r, initial));
  r.expect(']');
  return lists;
}

// initial = '[' item { ',' item } ']' | [ STRUCT ] '(' name ':=' initial { ',' name ':=' initial } ')' | expression
export function initial(r: Reader): Expression {
  const first = r.token;
  if (r.is('STRUCT') && r.peek().key === '(') r.take();
  const isStructure = r.is('(') && (r.peek().key === ')' || r.peek(2).key === ':=');
  if (!isStructure && !r.is('[')) return expression(r);
  r.take();
  r.deeper();
  const result: Expression = isStructure
    ? r.node(first, { kind: 'structure', members: r.closedList(')', () => memberValue(r)) })
    : r.node(first, { kind: 'array', items: r.closedList(']', () => item(r)) });
  r.shallower();
  return result;
}

function memberValue(r: Reader): { name: Name; value: Expression } {
  const name = r.take();
  r.expect(':=');
  return { name, value: initial(r) };
}

// item = count '(' [ initial ] ')' | count structure | initial;  count = literal | name { member }
function item(r: Reader): ArrayItem {
  if (!atRepetition(r)) return { value: initial(r) };
  let count = primary(r);
  while (r.is('.')) count = member(r, count);
  if (r.peek(2).key === ':=') return { count, value: initial(r) };
  r.take();
  const value = r.is(')') ? undefined : initial(r);
  r.expect(')');
  return { count, value };
}

/** `N(0)` and `N(x := 0)` may be calls too. They are read as such, and the analysis finds out what `N` is. */
function atRepetition(r: Reader): boolean {
  if (r.token.literal) return r.peek().key === '(';
  let bracket = 1;
  while (r.peek(bracket).key === '.') bracket += 2;
  const after = (distance: number): string => r.peek(bracket + distance).key;
  return r.atName && after(0) === '(' && (after(1) === '[' || (after(1) === '(' && after(3) === ':='));
}
