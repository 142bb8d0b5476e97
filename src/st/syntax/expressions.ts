// Expressions, and types, which hold expressions and may stand in them.
import { RESERVED, type Reader } from './reader.js';
import type { Token } from './scanner.js';
import type { Argument, AssignmentOperator, DirectAddress, Expression, Name, Range, TypeSyntax } from './tree.js';

const LEVELS = ['OR OR_ELSE', 'XOR', 'AND AND_THEN &', '= <>', '< > <= >=', '+ -', '* / MOD', '**'];
/** The higher number binds tighter. */
const PRECEDENCE = new Map(LEVELS.flatMap((level, i) => level.split(' ').map((operator) => [operator, i + 1])));
const SUM = PRECEDENCE.get('+')!;
/** One more operator in a row takes less stack than a bracket does, and real code has long rows. */
const LEVELS_FOR_OPERATOR = 0.25;
/** Operators of other languages, and what ST has in their place. */
const SLIPS: ReadonlyMap<string, string> = new Map([
  ['==', '='],
  ['&&', 'AND'],
  ['<<', 'SHL(x, n)'],
  ['>>', 'SHR(x, n)'],
  ...['+', '-', '*', '/'].map((sign) => [`${sign}=`, `x := x ${sign} y`] as const),
]);

// expression = binary [ ( ':=' | 'S=' | 'R=' | 'REF=' ) expression ]
export function expression(r: Reader): Expression {
  r.deeper();
  let result = binary(r, 1);
  const operator = assignmentOperator(r);
  if (operator) {
    const value = expression(r);
    result = r.node(result, { kind: 'assignment', operator, target: result, value });
  }
  r.shallower();
  return result;
}

export function assignmentOperator(r: Reader): AssignmentOperator | undefined {
  if (r.accept(':=')) return ':=';
  const { key } = r.token;
  if ((key !== 'S' && key !== 'R' && key !== 'REF') || r.peek().key !== '=') return undefined;
  r.take();
  r.take();
  return `${key}=`;
}

// binary = unary { operator unary }, for operators of at least this precedence
function binary(r: Reader, lowest: number): Expression {
  let left = unary(r);
  let levels = 0;
  for (let level; (level = PRECEDENCE.get(r.token.key) ?? 0) >= lowest; levels += LEVELS_FOR_OPERATOR) {
    r.deeper(LEVELS_FOR_OPERATOR);
    const { key } = r.take();
    const meant = r.token.at === r.end && SLIPS.get(key + r.token.key);
    if (meant) r.slip(key + r.token.key, meant);
    const right = binary(r, level + 1);
    left = r.node(left, { kind: 'binary', operator: key === '&' ? 'AND' : key, left, right });
  }
  r.shallower(levels);
  return left;
}

// unary = ( '-' | '+' | NOT ) unary | postfix
function unary(r: Reader): Expression {
  if (!r.is('-') && !r.is('NOT') && !r.is('+')) return postfix(r);
  const first = r.take();
  r.deeper();
  const operand = unary(r);
  r.shallower();
  return r.node(first, { kind: 'unary', operator: first.key, operand });
}

// postfix = primary { member | '[' expressions ']' | '^' | '(' arguments ')' }
export function postfix(r: Reader): Expression {
  let base = primary(r);
  let levels = 0;
  for (; ; levels++) {
    if (r.is('.') || r.is('#')) base = member(r, base);
    else if (r.accept('^')) base = r.node(base, { kind: 'dereference', base });
    else if (r.is('(')) base = r.node(base, { kind: 'call', callee: base, inputs: argumentList(r) });
    else if (r.accept('[')) {
      const indexes = r.list(() => expression(r));
      r.expect(']');
      base = r.node(base, { kind: 'index', base, indexes });
    } else break;
    r.deeper();
  }
  r.shallower(levels);
  return base;
}

// member = ( '.' | '#' ) ( word | number | '%' width number )
export function member(r: Reader, base: Expression): Expression {
  const direct = r.take().key === '#';
  const { kind, key, literal } = r.token;
  if (kind === 'word') return r.node(base, { kind: 'member', base, name: r.take(), direct });
  const part = literal?.sort === 'integer' ? ['', 'X', literal.value] : /^%([XBWDL])(\d+)$/.exec(key);
  if (!part) r.fail('the name of a member');
  r.take();
  return r.node(base, { kind: 'part', base, width: String(part[1]), index: Number(part[2]) });
}

// primary = literal | [ '.' ] name | address | '(' expression ')'
export function primary(r: Reader): Expression {
  const first = r.token;
  const { source, at, end, key } = first;
  // The second case is AND(a, b) and its kin, as graphical editors write them.
  if (r.atName || (PRECEDENCE.has(key) && RESERVED.has(key) && r.peek().key === '('))
    return { kind: 'name', name: r.take(), global: false, source, at, end };
  if (first.kind === 'address') return { kind: 'address', address: directAddress(r), source, at, end };
  const literal = key === 'TRUE' || key === 'FALSE' ? { sort: 'bool' as const, value: key === 'TRUE' } : first.literal;
  if (literal) return r.node(r.take(), { kind: 'literal', literal });
  if (r.accept('.')) return r.node(first, { kind: 'name', name: r.name(), global: true });
  if (!r.accept('(')) r.fail('a value');
  const inner = expression(r);
  r.expect(')');
  return r.node(first, inner);
}

// arguments = '(' [ argument { ',' argument } [ ',' ] ] ')'
export function argumentList(r: Reader, read = expression): Argument[] {
  r.expect('(');
  return r.closedList(')', () => argument(r, read));
}

// argument = word ( ':=' | '=>' ) [ expression ] | expression | type
function argument(r: Reader, read: typeof expression): Argument {
  const first = r.token;
  const next = first.kind === 'word' ? r.peek().key : '';
  if (next === ':=' || next === '=>') {
    r.take();
    r.take();
    const value = r.is(',') || r.is(')') ? undefined : read(r);
    return r.node(first, { name: first, output: next === '=>', value });
  }
  const isType = startsType(first, next) || isGeneric(r);
  const value: Expression = isType ? r.node(first, { kind: 'type', type: type(r) }) : read(r);
  return r.node(first, { output: false, value });
}

function startsType({ key }: Token, next: string): boolean {
  if (key === 'STRING' || key === 'WSTRING') return next !== '.';
  return key === 'ARRAY' ? next === '[' : (key === 'POINTER' || key === 'REFERENCE') && next === 'TO';
}

/** `FB_List<10>` followed by a bracket, which no comparison can be. */
function isGeneric(r: Reader): boolean {
  return r.atName && r.peek().key === '<' && r.peek(3).key === '>' && r.peek(4).key === ')';
}

export function directAddress(r: Reader): DirectAddress {
  const parts = /^%([IQM])([XBWDL]?)(.*)/.exec(r.token.key) ?? r.fail('an address such as %I* or %MW4');
  const { source, at, end } = r.take();
  const numbers = parts[3] === '*' ? [] : parts[3].split('.').map(Number);
  return { area: parts[1], width: parts[2] || 'X', numbers, source, at, end };
}

// type = array | ( POINTER | REFERENCE ) TO type | string | enumeration | named [ '(' range ')' ]
export function type(r: Reader): TypeSyntax {
  r.deeper();
  const result = r.is('(') ? enumeration(r) : compoundType(r);
  r.shallower();
  return result;
}

function compoundType(r: Reader): TypeSyntax {
  const first = r.token;
  if (!startsType(first, r.peek().key)) {
    const base = namedType(r);
    if (!r.is('(') || !/^(?:U?[SDL]?INT|[DL]?WORD|BYTE)$/.test(first.key)) return base;
    r.take();
    const limits = range(r);
    r.expect(')');
    return r.node(first, { kind: 'subrange', base, range: limits });
  }
  r.take();
  if (first.key === 'ARRAY') return arrayType(r, first);
  if (r.accept('TO'))
    return r.node(first, { kind: first.key === 'POINTER' ? 'pointer' : 'reference', target: type(r) });
  const close = r.accept('(') ? ')' : r.accept('[') ? ']' : undefined;
  const length = close && expression(r);
  if (close) r.expect(close);
  return r.node(first, { kind: 'string', wide: first.key === 'WSTRING', length });
}

// named = name { '.' name } [ '<' values '>' ]
export function namedType(r: Reader): TypeSyntax {
  const path: Name[] = [r.name('a type')];
  while (r.accept('.') || r.accept('#')) path.push(r.name());
  const generics = r.accept('<') ? r.list(() => binary(r, SUM)) : [];
  if (generics.length > 0) r.expect('>');
  return r.node(path[0], { kind: 'named', path, generics });
}

// array = ARRAY '[' ( ranges | '*' { ',' '*' } ) ']' OF type
function arrayType(r: Reader, first: Token): TypeSyntax {
  r.expect('[');
  const dimensions = r.is('*') ? r.list(() => r.expect('*')).length : 0;
  const ranges = dimensions > 0 ? [] : r.list(() => range(r));
  r.expect(']');
  r.expect('OF');
  const element = type(r);
  return r.node(
    first,
    dimensions > 0 ? { kind: 'openArray', dimensions, element } : { kind: 'array', ranges, element },
  );
}

function range(r: Reader): Range {
  const low = expression(r);
  r.expect('..');
  return { low, high: expression(r) };
}

// enumeration = '(' name [ ':=' expression ] { ',' name [ ':=' expression ] } ')' [ named ]
export function enumeration(r: Reader, base?: TypeSyntax): TypeSyntax {
  const first = r.take();
  if (r.is(')')) r.fail('a name');
  const members = r.closedList(')', () => ({ name: r.name(), value: r.accept(':=') ? expression(r) : undefined }));
  return r.node(first, { kind: 'enumeration', members, base: r.atName ? namedType(r) : base });
}
