import type { Expression, Name } from './tree.js';

/** The names that an expression looks up: `a` and `i` in `a[i].x`. */
export function namesUsedBy(node: Expression | undefined): Name[] {
  return node?.kind === 'name' ? [node.name] : partsOf(node).flatMap(namesUsedBy);
}

function partsOf(node: Expression | undefined): (Expression | undefined)[] {
  switch (node?.kind) {
    case 'member':
    case 'part':
    case 'dereference':
      return [node.base];
    case 'index':
      return [node.base, ...node.indexes];
    case 'call':
      return [node.callee, ...node.inputs.map(({ value }) => value)];
    case 'unary':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'structure':
      return node.members.map(({ value }) => value);
    case 'array':
      return node.items.map(({ value }) => value);
    default:
      return [];
  }
}
