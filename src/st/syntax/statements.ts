// Statements. After a fault, reading goes on at the next semicolon or keyword.
import { ST_SYNTAX } from '../../messages/st-syntax.js';
import { expression, postfix } from './expressions.js';
import type { Reader } from './reader.js';
import type { Token } from './scanner.js';
import type { Branch, CaseBranch, Expression, Range, Statement, StatementOf } from './tree.js';

/** The words that end a list of statements. */
const CLOSERS = new Set(
  'ELSIF ELSE END_IF END_CASE END_FOR END_WHILE UNTIL END_REPEAT __CATCH __FINALLY __ENDTRY'.split(' '),
);

const MISSPELT = new Map([
  ['ELSEIF', 'ELSIF'],
  ['ELIF', 'ELSIF'],
  ['ELSE_IF', 'ELSIF'],
  ...['IF', 'CASE', 'FOR', 'WHILE'].map((word) => [`END${word}`, `END_${word}`] as const),
]);

const COMPOUND: ReadonlyMap<string, (r: Reader, first: Token) => Statement> = new Map([
  ['IF', ifStatement],
  ['CASE', caseStatement],
  ['FOR', forStatement],
  ['WHILE', whileStatement],
  ['REPEAT', repeatStatement],
  ['__TRY', tryStatement],
]);

const resumes = ({ key }: Token): boolean => key === ';' || CLOSERS.has(key) || COMPOUND.has(key);

/** All statements up to the end of the text. */
export function body(r: Reader): Statement[] {
  let all = statements(r);
  while (!r.atEnd) {
    r.miss('a statement');
    r.take();
    all = all.concat(statements(r));
  }
  return all;
}

// statements = { statement | ';' }; in a CASE they end at the next label
function statements(r: Reader, inCase = false): Statement[] {
  const list: Statement[] = [];
  while (!r.atEnd && !CLOSERS.has(r.token.key)) {
    if (r.accept(';')) continue;
    const meant = MISSPELT.get(r.token.key);
    if (meant && ![':=', '.', '[', '^', ':'].includes(r.peek().key)) {
      r.mend(meant);
      break;
    }
    if (inCase && atCaseLabel(r)) break;
    const next = r.attempt(() => statement(r), resumes);
    if (next) list.push(next);
  }
  return list;
}

/** Whether a colon, a comma or `..` comes before anything that only a statement can hold. */
function atCaseLabel(r: Reader): boolean {
  const LONGEST_LABEL = 60;
  for (let i = 0, depth = 0; i < LONGEST_LABEL; i++) {
    const token = i === 0 ? r.token : r.peek(i);
    const { key } = token;
    if (key === ':=' || resumes(token)) return false;
    if (key === '(' || key === '[') depth++;
    else if (key === ')' || key === ']') depth--;
    else if (depth === 0 && (key === ':' || key === ',' || key === '..')) return true;
  }
  return false;
}

// statement = compound | name ':' | simple ';'
function statement(r: Reader): Statement {
  const first = r.token;
  const compound = COMPOUND.get(first.key);
  if (compound) {
    r.deeper();
    const result = compound(r, r.take());
    r.shallower();
    return result;
  }
  if (r.atName && r.peek().key === ':') {
    r.take();
    r.take();
    return r.node(first, { kind: 'label', name: first });
  }
  const result = simple(r);
  // The last statement in front of a closing word needs no semicolon.
  if (!r.atEnd && !CLOSERS.has(r.token.key)) r.require(';');
  return result;
}

// simple = EXIT | CONTINUE | RETURN [ '(' expression ')' ] | JMP [ '(' expression ')' ] name | expression
function simple(r: Reader): Statement {
  const first = r.token;
  if (r.accept('EXIT')) return r.node(first, { kind: 'exit' });
  if (r.accept('CONTINUE')) return r.node(first, { kind: 'continue' });
  if (r.accept('RETURN')) {
    const condition = r.is('(') ? expression(r) : undefined;
    const leave: Statement = r.node(first, { kind: 'return' });
    return condition ? r.node(first, { kind: 'if', branches: [{ condition, body: [leave] }], otherwise: [] }) : leave;
  }
  if (r.accept('JMP')) {
    const condition = r.is('(') ? expression(r) : undefined;
    return r.node(first, { kind: 'jump', condition, name: r.name('a label') });
  }
  return r.node(first, { kind: 'expression', expression: expression(r) });
}

/** An expression and the word after it. A faulty one is skipped, so that the statements below are still read. */
function heading(r: Reader, word: string): Expression {
  const first = r.token;
  const read = (): Expression => {
    const value = expression(r);
    r.expect(word);
    return value;
  };
  const value = r.attempt(read, (token) => token.key === word || resumes(token));
  if (!value) r.accept(word);
  return value ?? r.node(first, { kind: 'faulty' });
}

// if = IF expression THEN statements { ELSIF expression THEN statements } [ ELSE statements ] END_IF
function ifStatement(r: Reader, first: Token): Statement {
  const branches: Branch[] = [];
  do branches.push({ condition: heading(r, 'THEN'), body: statements(r) });
  while (r.accept('ELSIF'));
  const word = r.token;
  const otherwise = r.accept('ELSE') ? statements(r) : [];
  const [inner] = otherwise;
  const isElseIf =
    !r.is('END_IF') && inner?.kind === 'if' && /^[ \t]+$/.test(word.source.text.slice(word.end, inner.at));
  if (isElseIf) r.complain(ST_SYNTAX.elseIf, {}, word);
  else r.close('END_IF', first);
  return r.node(first, { kind: 'if', branches, otherwise });
}

// case = CASE expression OF { labels ':' statements } [ ELSE statements ] END_CASE
function caseStatement(r: Reader, first: Token): Statement {
  const selector = heading(r, 'OF');
  const branches: CaseBranch[] = [];
  const label = (): Range => {
    const low = expression(r);
    return { low, high: r.accept('..') ? expression(r) : low };
  };
  while (r.accept(';'));
  while (!r.atEnd && !CLOSERS.has(r.token.key)) {
    const labels = r.attempt(
      () => r.list(label),
      (token) => token.key === ':' || resumes(token),
    );
    if (!r.accept(':')) r.miss('":"');
    branches.push({ labels: labels ?? [], body: statements(r, true) });
  }
  const otherwise = r.accept('ELSE') ? statements(r) : [];
  r.close('END_CASE', first);
  return r.node(first, { kind: 'case', selector, branches, otherwise });
}

// for = FOR variable ':=' expression TO expression [ BY expression ] DO statements END_FOR
function forStatement(r: Reader, first: Token): Statement {
  const read = (): Pick<StatementOf<'for'>, 'counter' | 'from' | 'to' | 'step'> => {
    const counter = postfix(r);
    r.expect(':=');
    const from = expression(r);
    r.expect('TO');
    return { counter, from, to: expression(r), step: r.accept('BY') ? expression(r) : undefined };
  };
  const faulty: Expression = r.node(first, { kind: 'faulty' });
  const head = r.attempt(read, (token) => token.key === 'DO' || resumes(token));
  if (!r.accept('DO')) r.miss('DO');
  const inner = statements(r);
  r.close('END_FOR', first);
  return r.node(first, { kind: 'for', ...(head ?? { counter: faulty, from: faulty, to: faulty }), body: inner });
}

// while = WHILE expression DO statements END_WHILE
function whileStatement(r: Reader, first: Token): Statement {
  const condition = heading(r, 'DO');
  const inner = statements(r);
  r.close('END_WHILE', first);
  return r.node(first, { kind: 'while', condition, body: inner });
}

// repeat = REPEAT statements UNTIL expression END_REPEAT
function repeatStatement(r: Reader, first: Token): Statement {
  const inner = statements(r);
  r.expect('UNTIL');
  const condition = expression(r);
  r.accept(';');
  r.close('END_REPEAT', first);
  return r.node(first, { kind: 'repeat', condition, body: inner });
}

// try = __TRY statements [ __CATCH [ '(' variable ')' ] statements ] [ __FINALLY statements ] __ENDTRY
function tryStatement(r: Reader, first: Token): Statement {
  const inner = statements(r);
  const catches = r.accept('__CATCH');
  const code = catches && r.accept('(') ? heading(r, ')') : undefined;
  const handler = catches ? statements(r) : undefined;
  const last = r.accept('__FINALLY') ? statements(r) : [];
  r.close('__ENDTRY', first);
  return r.node(first, { kind: 'try', body: inner, code, handler, last });
}
