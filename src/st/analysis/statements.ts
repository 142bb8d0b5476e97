// Statements.
import { ST } from '../../messages/st.js';
import type * as Syntax from '../syntax/tree.js';
import { textOf } from '../syntax/tree.js';
import { writable } from './binding.js';
import { implicitly } from './conversions.js';
import { BOOL } from './elementary.js';
import { effect, value } from './expressions.js';
import type { Type } from './model.js';
import { refuse, type Scope } from './scope.js';
import { fits, integerOf, isWhole, wrap } from './type-rules.js';
import { dint, isFaulty, type CaseBranch, type Expression, type Statement } from './typed.js';
import { wholeConstant } from './types.js';

/** What surrounds a statement. */
interface Around {
  readonly scope: Scope;
  readonly inLoop: boolean;
  /** The labels of its own list and of the lists around it. */
  readonly labels: readonly string[];
}

export function body(nodes: readonly Syntax.Statement[], scope: Scope): Statement[] {
  return statements(nodes, { scope, inLoop: false, labels: [] });
}

function statements(nodes: readonly Syntax.Statement[], outer: Around): Statement[] {
  const labels = [...outer.labels];
  for (const node of nodes) {
    if (node.kind !== 'label') continue;
    if (labels.includes(node.name.key))
      outer.scope.analysis.complain(ST.declaredTwice, { name: node.name.text, where: 'this code' }, node);
    labels.push(node.name.key);
  }
  const around = labels.length > outer.labels.length ? { ...outer, labels } : outer;
  return nodes.map((node) => statement(node, around));
}

function statement(node: Syntax.Statement, around: Around): Statement {
  const { scope } = around;
  const inner = (nodes: readonly Syntax.Statement[]): Statement[] => statements(nodes, around);
  const condition = (part: Syntax.Expression): Expression => implicitly(value(part, scope), BOOL, part, scope);
  switch (node.kind) {
    case 'expression':
      return { kind: 'do', expression: effect(node.expression, scope), span: node };
    case 'if': {
      const branches = node.branches.map((branch) => ({
        condition: condition(branch.condition),
        body: inner(branch.body),
      }));
      return { kind: 'if', branches, otherwise: inner(node.otherwise), span: node };
    }
    case 'case':
      return caseStatement(node, around);
    case 'for':
      return forStatement(node, around);
    case 'while':
    case 'repeat':
      return {
        kind: node.kind,
        condition: condition(node.condition),
        body: statements(node.body, { ...around, inLoop: true }),
        span: node,
      };
    case 'exit':
    case 'continue':
      if (!around.inLoop) scope.analysis.complain(ST.outsideLoop, { word: node.kind.toUpperCase() }, node);
      return { kind: node.kind, span: node };
    case 'return':
      return { kind: 'return', span: node };
    case 'label':
      return { kind: 'label', label: node.name.key };
    case 'jump': {
      if (!around.labels.includes(node.name.key))
        scope.analysis.complain(ST.unknownLabel, { name: node.name.text }, node.name);
      const jump: Statement = { kind: 'jump', label: node.name.key, span: node };
      return node.condition
        ? { kind: 'if', branches: [{ condition: condition(node.condition), body: [jump] }], otherwise: [], span: node }
        : jump;
    }
    case 'try': {
      const code = node.code && wholeVariable(node.code, 'a variable of __SYSTEM.ExceptionCode', scope);
      return {
        kind: 'try',
        body: inner(node.body),
        code,
        handler: node.handler && inner(node.handler),
        last: inner(node.last),
        span: node,
      };
    }
  }
}

function whole(given: Expression, span: Syntax.Span, what: string, scope: Scope): Expression {
  return isFaulty(given) || integerOf(given.type)
    ? given
    : refuse(scope, ST.badArgument, { text: textOf(span), what }, span);
}

function wholeVariable(node: Syntax.Expression, what: string, scope: Scope): Expression {
  return whole(writable(value(node, scope), node, scope), node, what, scope);
}

function caseStatement(node: Syntax.StatementOf<'case'>, around: Around): Statement {
  const { scope } = around;
  const selector = whole(value(node.selector, scope), node.selector, 'an integer or an enumeration', scope);
  const taken: [low: bigint, high: bigint, span: Syntax.Span][] = [];
  const label = (part: Syntax.Expression, type: Type): bigint | undefined => {
    const given = wholeConstant(part, scope, type);
    // 16#FFFF is -1 for an INT.
    return given !== undefined && isWhole(type) && given >> BigInt(type.bits) === 0n ? wrap(given, type) : given;
  };
  const branches = node.branches.map((branch): CaseBranch => {
    const labels = branch.labels.flatMap((range) => {
      const low = label(range.low, selector.type);
      const high = range.high === range.low ? low : label(range.high, selector.type);
      if (low === undefined || high === undefined) return [];
      const { type } = selector;
      if (high < low || (isWhole(type) && type.bits < 32 && selector.kind !== 'binary' && !fits(low, type)))
        scope.analysis.complain(
          ST.emptyLabel,
          { text: low === high ? `${low}` : `${low}..${high}`, type: type.name },
          range.low,
        );
      taken.push([low, high, range.low]);
      return [[low, high] as const];
    });
    return { labels, body: statements(branch.body, around) };
  });
  taken.sort(([a], [b]) => Number(a - b));
  taken.forEach(([low, , part], i) => {
    if (i > 0 && low <= taken[i - 1][1]) scope.analysis.complain(ST.labelTwice, { value: String(low) }, part);
  });
  return { kind: 'case', selector, branches, otherwise: statements(node.otherwise, around), span: node };
}

function forStatement(node: Syntax.StatementOf<'for'>, around: Around): Statement {
  const { scope } = around;
  const counter = wholeVariable(node.counter, 'an integer variable', scope);
  const { type } = counter;
  if (type.kind === 'enum' && type.attributes.has('strict'))
    scope.analysis.complain(
      ST.strictArithmetic,
      { text: `FOR ${textOf(node.counter)}`, type: type.name },
      node.counter,
    );
  const number = (part: Syntax.Expression): Expression => whole(value(part, scope, type), part, 'an integer', scope);
  const from = implicitly(number(node.from), integerOf(type) ?? type, node.from, scope);
  const [to, step] = [number(node.to), node.step ? number(node.step) : dint(1)];
  if (
    to.kind === 'constant' &&
    step.kind === 'constant' &&
    isWhole(type) &&
    !fits((to.value as bigint) + (Number(step.value) < 0 ? -1n : 1n), type) &&
    Number(to.value) * Number(step.value) >= 0
  )
    scope.analysis.complain(ST.endlessFor, { type: type.name, end: String(to.value) }, node.to);
  return { kind: 'for', counter, from, to, step, body: statements(node.body, { ...around, inLoop: true }), span: node };
}
