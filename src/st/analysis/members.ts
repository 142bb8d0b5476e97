// `base.name`, and who may use a member.
import { ST } from '../../messages/st.js';
import { textOf, type ExpressionOf, type Span } from '../syntax/tree.js';
import { plainRoutine } from './declare.js';
import { findLists, findNamespace } from './globals.js';
import type { Composite, Routine, Type, Variable } from './model.js';
import {
  enumerator,
  globalName,
  inlineEnumerator,
  isExpression,
  routineMember,
  useVariable,
  type Bound,
  type Meaning,
} from './names.js';
import { bitOf } from './places.js';
import { refuse, type Scope } from './scope.js';
import { derivesFrom, findVariable, integerOf, isComposite } from './type-rules.js';
import { FAULT, isFaulty, type Expression } from './typed.js';
import { wholeConstant } from './types.js';
import { membersOf, namesIn, unknownMember } from './unknown-names.js';

/** How to call a routine of this instance. Through a pointer, a reference or an interface, its type may be a derived one. */
export function boundTo(instance: Expression): Bound {
  const { type } = instance;
  const isOpen =
    type.kind === 'interface' ||
    (type.kind === 'block' && (instance.kind === 'target' || (instance.kind === 'this' && !instance.isBase)));
  return { instance, virtual: isOpen ? (type as Composite) : undefined };
}

export function member(base: Meaning, node: ExpressionOf<'member'>, scope: Scope, called: boolean): Meaning {
  const forced = node.direct && inLibrary(node, scope, called);
  if (forced) return forced;
  if (isExpression(base) && isFaulty(base)) return FAULT;
  const { name } = node;
  // `flags.READY` names a bit by a constant.
  if (isExpression(base) && base.type.kind === 'integer') {
    const bit = wholeConstant({ ...name, kind: 'name', name, global: false }, scope);
    return bit === undefined ? FAULT : bitOf(base, 'X', Number(bit), node, scope);
  }
  const found = find(base, node, scope, called) ?? hidden(node, scope, called);
  if (found) return found;
  const type = typeBehind(base);
  if (type?.kind === 'faulty') return FAULT;
  if (type?.kind === 'pointer')
    return refuse(scope, ST.needsDereference, { text: textOf(node.base), name: name.text }, name);
  // The member may be one of a base that is unknown, which has been complained of.
  if (type && isComposite(type) && type.lacksBase) return FAULT;
  unknownMember(scope.analysis, name, type?.name ?? textOf(node.base), () => memberNames(base));
  return FAULT;
}

/** The type of a value, or the type that is named. */
function typeBehind(base: Meaning): Type | undefined {
  return isExpression(base) ? base.type : base.kind === 'typeName' ? base.named : undefined;
}

function memberNames(base: Meaning): string[] {
  if (base.kind === 'namespace') return namesIn(base.library);
  if (base.kind === 'lists')
    return base.lists.flatMap(({ variables }) => [...variables.values()].map(({ name }) => name));
  const type = typeBehind(base);
  if (type?.kind === 'enum') return [...type.members.values()].map(({ name }) => name);
  return type && isComposite(type) ? membersOf(type) : [];
}

function find(base: Meaning, node: ExpressionOf<'member'>, scope: Scope, called: boolean): Meaning | undefined {
  const { name } = node;
  if (base.kind === 'namespace') return globalName(base.library, name, scope, called);
  if (base.kind === 'lists') {
    for (const { variables, declaration } of base.lists) {
      declaration.reportFaults?.(scope.analysis.complain);
      const variable = variables.get(name.key);
      const found = variable ? useVariable(variable, node, scope) : inlineEnumerator(variables, name, scope);
      if (found) return found;
    }
    return undefined;
  }
  const type = typeBehind(base);
  if (!type || integerOf(type)) return enumerator(type, name.key, node);
  if (!isComposite(type)) return undefined;
  const variable = findVariable(type, name.key);
  if (!isExpression(base)) {
    const isShared = variable?.storage === 'static' || (variable && scope.measuring);
    return isShared
      ? useVariable(variable, node, scope, { kind: 'this', type })
      : inlineEnumerator(type.variables, name, scope);
  }
  const routine = routineMember(type, name.key, boundTo(base), called);
  // Every block has an FB_init, also if it declares none.
  if (!routine && called && name.key === 'FB_INIT' && type.kind === 'block')
    return {
      kind: 'routine',
      routine: plainRoutine(name.text, name.key, { library: type.library, owner: type }),
      instance: base,
    };
  // An action may be named like an instance. From outside, the name means the action.
  if (!variable || (routine && called && variable.section === 'plain' && scope.owner !== type))
    return routine ?? inlineEnumerator(type.variables, name, scope);
  const isHidden = variable.storage === 'local' || (variable.section === 'inOut' && !isInside(variable, scope));
  return isHidden
    ? refuse(scope, ST.hiddenVariable, { name: variable.name, type: type.name }, name)
    : useVariable(variable, node, scope, base);
}

/** A list or a library whose name is also that of something nearer, which has no such member. */
function hidden(node: ExpressionOf<'member'>, scope: Scope, called: boolean): Meaning | undefined {
  if (node.base.kind !== 'name') return undefined;
  const lists = findLists(scope.analysis, scope.library, node.base.name.key);
  return find({ kind: 'lists', lists }, node, scope, called) ?? inLibrary(node, scope, called);
}

/** The member, with the name before it taken as the prefix of a library. */
function inLibrary({ base, name }: ExpressionOf<'member'>, scope: Scope, called: boolean): Meaning | undefined {
  const library = base.kind === 'name' ? findNamespace(scope.library, base.name.key) : undefined;
  return library && globalName(library, name, scope, called);
}

export function isInside({ home }: Variable, { owner }: Scope): boolean {
  return (
    owner !== undefined &&
    home.owner !== undefined &&
    (derivesFrom(owner, home.owner) || owner.declaration === home.owner.declaration)
  );
}

export function checkAccess({ modifiers, owner, name }: Routine, span: Span, scope: Scope): void {
  const access = modifiers.find((word) => word === 'PRIVATE' || word === 'PROTECTED');
  if (!access || !owner || scope.owner?.declaration === owner.declaration) return;
  if (access === 'PROTECTED' && scope.owner && (derivesFrom(scope.owner, owner) || derivesFrom(owner, scope.owner)))
    return;
  scope.analysis.complain(ST.noAccess, { name, access, owner: owner.name }, span);
}
