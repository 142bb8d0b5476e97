// Expressions: finds what each node means, and hands it to the rules for its kind.
import { ST } from '../../messages/st.js';
import type * as Syntax from '../syntax/tree.js';
import { textOf } from '../syntax/tree.js';
import { constructed } from './arguments.js';
import { stored } from './binding.js';
import { callBlock } from './block-calls.js';
import { callRoutine, getProperty, receiverFor, setProperty, type Receiver } from './calls.js';
import { implicitly } from './conversions.js';
import { BOOL } from './elementary.js';
import { INTRINSICS } from './intrinsics.js';
import { literal } from './literals.js';
import { boundTo, member } from './members.js';
import { BODY, type Composite, type Type } from './model.js';
import { findName, isExpression, self, type Meaning } from './names.js';
import { binaryOperation, unaryOperation } from './operators.js';
import { bitOf, dereference, directPlace, element, pinned } from './places.js';
import { restart } from './restart.js';
import { refuse, temporary, type Scope } from './scope.js';
import { conversionNamed, STANDARD_FUNCTIONS, type StandardFunction } from './standard-functions.js';
import { findRoutine, isAggregate } from './type-rules.js';
import { addressOf, assign, constant, FAULT, isFaulty, sequence, when, type Expression } from './typed.js';
import { unknownName } from './unknown-names.js';

const OPERATOR_NAMES = [...STANDARD_FUNCTIONS.keys(), ...INTRINSICS.keys()];
const NOT_MODELLED = ['INDEXOF', '__CURRENTTASK', '__POOL'];

export function value(node: Syntax.Expression, scope: Scope, expected?: Type): Expression {
  return valueOf(meaning(node, scope, false, expected), node, scope);
}

/** An expression that stands as a statement, whose value is not needed. */
export function effect(node: Syntax.Expression, scope: Scope): Expression {
  if (node.kind === 'assignment') return assignment(node, scope, false);
  const found = meaning(node, scope);
  if (isIdle(node, found)) scope.analysis.complain(ST.noEffect, { text: textOf(node) }, node);
  return isExpression(found) || found.kind === 'property' ? valueOf(found, node, scope) : sequence([]);
}

/** A slip such as `x = 1;` or `timer;`. The name of a variable alone is none: it is written to see the value online. */
function isIdle({ kind }: Syntax.Expression, found: Meaning): boolean {
  if (!isExpression(found)) return found.kind === 'routine';
  if (kind === 'call' || isFaulty(found)) return false;
  return ['binary', 'unary', 'literal'].includes(kind) || found.type.kind === 'block' || found.type.kind === 'program';
}

function valueOf(found: Meaning, span: Syntax.Span, scope: Scope): Expression {
  if (isExpression(found)) return found;
  if (found.kind === 'property') return getProperty(found, span, scope);
  if (found.kind === 'typeName' && found.named.kind === 'faulty') return FAULT;
  return refuse(scope, found.kind === 'routine' ? ST.needsBrackets : ST.noValue, { text: textOf(span) }, span);
}

export function namesConstant(node: Syntax.Expression, scope: Scope): boolean {
  return (node.kind === 'name' ? findName(node, scope, false) : meaning(node, scope))?.kind === 'constant';
}

/** `called` says that a bracket follows. */
export function meaning(node: Syntax.Expression, scope: Scope, called = false, expected?: Type): Meaning {
  switch (node.kind) {
    case 'literal':
      return literal(node.literal, node, scope);
    case 'name':
      return name(node, scope, called, expected);
    case 'address':
      return directPlace(node.address, scope);
    case 'member': {
      const base = meaning(node.base, scope);
      return member(base.kind === 'property' ? valueOf(base, node.base, scope) : base, node, scope, called);
    }
    case 'part':
      return bitOf(value(node.base, scope), node.width, node.index, node, scope);
    case 'index':
      return element(value(node.base, scope), node, scope);
    case 'dereference': {
      const pointer = value(node.base, scope);
      return pointer.kind === 'address' && pointer.place.kind === 'this'
        ? pointer.place
        : dereference(pointer, node, scope);
    }
    case 'call':
      return call(node, scope, expected);
    case 'unary':
      return unaryOperation(node.operator as '-' | '+' | 'NOT', value(node.operand, scope), node, scope);
    case 'binary': {
      const left = value(node.left, scope, expected);
      return binaryOperation(node.operator, left, value(node.right, scope, left.type), node, scope);
    }
    case 'assignment':
      return assignment(node, scope, true);
    case 'type':
      return { kind: 'typeName', named: scope.analysis.type(node.type, scope) };
    case 'structure':
    case 'array':
      if (expected && isAggregate(expected)) return constructed(expected, { initial: node }, scope);
      return refuse(
        scope,
        ST.wrongType,
        { text: textOf(node), from: 'a list of values', to: expected?.name ?? 'a value' },
        node,
      );
    case 'faulty':
      return FAULT;
  }
}

function name(node: Syntax.ExpressionOf<'name'>, scope: Scope, called: boolean, expected?: Type): Meaning {
  const { key } = node.name;
  const { owner } = scope;
  if (key === 'THIS' || key === 'SUPER') {
    const type = key === 'THIS' ? owner : owner?.base;
    if (!type && owner?.lacksBase) return FAULT;
    if (!type || (scope.isStatic && !scope.measuring)) return refuse(scope, ST.noInstance, { name: key }, node);
    return addressOf(key === 'THIS' ? self(scope, type) : { kind: 'this', type, isBase: true });
  }
  const found = findName(node, scope, called, expected) ?? (called ? findName(node, scope, false) : undefined);
  if (!found && NOT_MODELLED.includes(key)) return refuse(scope, ST.notModelled, { what: key }, node);
  if (!found && !owner?.lacksBase) unknownName(scope.analysis, node.name, scope, called ? OPERATOR_NAMES : []);
  return found ?? FAULT;
}

function call(node: Syntax.ExpressionOf<'call'>, scope: Scope, expected?: Type): Expression {
  const builtIn = node.callee.kind === 'name' ? operatorCall(node, node.callee, scope, expected) : undefined;
  if (builtIn) return builtIn;
  const found = meaning(node.callee, scope, true);
  const receiverOf = (argument: Syntax.Argument): Receiver => receiver(argument.value!, argument, scope).write;
  if (found.kind === 'routine') {
    const { routine, instance } = found;
    if (routine.declaration?.kind === 'action') return callBlock(routine, found, node.inputs, node, scope, receiverOf);
    const isOnBase = instance?.kind === 'this' && instance.isBase;
    if (routine.selector === 'FB_INIT' && instance?.type.kind === 'block' && !isOnBase)
      return restart(instance, node, scope);
    return callRoutine(found, node.inputs, node, scope, receiverOf);
  }
  if (found.kind === 'typeName' && found.named.kind === 'block')
    return refuse(scope, ST.callOfType, { name: found.named.name }, node.callee);
  const instance = valueOf(found, node.callee, scope);
  const { type } = instance;
  if (type.kind === 'block' || type.kind === 'program')
    return callBlock(findRoutine(type as Composite, BODY)!, boundTo(instance), node.inputs, node, scope, receiverOf);
  for (const input of node.inputs) if (input.value) meaning(input.value, scope);
  return isFaulty(instance)
    ? FAULT
    : refuse(scope, ST.notCallable, { text: textOf(node.callee), type: type.name }, node.callee);
}

/** Undefined if the name is no operator. A method, a function or an instance may take an operator's name. */
function operatorCall(
  node: Syntax.ExpressionOf<'call'>,
  callee: Syntax.ExpressionOf<'name'>,
  scope: Scope,
  expected?: Type,
): Expression | undefined {
  const { key } = callee.name;
  const intrinsic = INTRINSICS.get(key);
  const standard = STANDARD_FUNCTIONS.get(key) ?? (key.includes('TO_') ? conversionNamed(key) : undefined);
  if (!intrinsic && !standard) return undefined;
  const own = findName(callee, scope, true);
  if (own && (own.kind === 'routine' || isExpression(own))) return undefined;
  const inputs = (standard ? inPinOrder(node.inputs, standard) : node.inputs).flatMap((input) => input?.value ?? []);
  const least = intrinsic?.least ?? standard!.pins.length;
  const most = intrinsic?.most ?? (standard!.pins.at(-1)?.endsWith('...') ? Infinity : least);
  if (inputs.length < least || inputs.length > most || inputs.length < node.inputs.length) {
    const wanted = standard?.pins.join(', ') || (least === most ? least : `${least} or ${most}`);
    return refuse(scope, ST.operatorInputs, { name: key, wanted }, node);
  }
  if (intrinsic)
    return intrinsic.apply({
      inputs,
      span: node,
      scope,
      typeOf: (input) => typeNamedBy(input, scope, key === '__NEW'),
    });
  const values = inputs.map((input) => value(input, scope, expected));
  return isFaulty(...values) ? FAULT : standard!.apply(values, node, scope);
}

function inPinOrder(
  given: readonly Syntax.Argument[],
  { pins }: StandardFunction,
): readonly (Syntax.Argument | undefined)[] {
  if (!given.some((input) => input.name)) return given;
  // `IN1...` stands for IN1, IN2 and so on.
  const [, first] = /(\d+)\.\.\.$/.exec(pins.at(-1) ?? '') ?? [];
  const names = first
    ? given.map((_, i) => (i < pins.length - 1 ? pins[i] : `IN${Number(first) + i - pins.length + 1}`))
    : pins;
  return names.map((pin) => given.find((input) => input.name?.key === pin));
}

/** With `typeFirst`, a variable that is named like a type does not hide it. */
function typeNamedBy(node: Syntax.Expression, scope: Scope, typeFirst: boolean): Type {
  const path = (part: Syntax.Expression): Syntax.Name[] | undefined => {
    const base = part.kind === 'member' ? path(part.base) : undefined;
    return part.kind === 'name' ? [part.name] : part.kind === 'member' && base ? [...base, part.name] : undefined;
  };
  const names = typeFirst ? path(node) : undefined;
  if (names) return scope.analysis.type({ ...node, kind: 'named', path: names, generics: [] }, scope);
  const measuring: Scope = { ...scope, measuring: true };
  const found = meaning(node, measuring);
  return found.kind === 'typeName' ? found.named : valueOf(found, node, measuring).type;
}

function receiver(
  node: Syntax.Expression,
  valueSpan: Syntax.Span,
  scope: Scope,
): { type: Type | undefined; write: Receiver } {
  const target = meaning(node, scope);
  const declared = target.kind === 'property' ? (target.get?.result ?? target.set?.inputs[0])?.type : undefined;
  return {
    type: isExpression(target) ? target.type : declared,
    write: receiverFor(target, () => valueOf(target, node, scope), node, valueSpan, scope),
  };
}

/** With `needed`, the result is also the value that was assigned. */
function assignment(node: Syntax.ExpressionOf<'assignment'>, scope: Scope, needed: boolean): Expression {
  if (node.operator === 'REF=') return bindReference(node, scope);
  const { type, write } = receiver(node.target, node.value, scope);
  const given = value(node.value, scope, type);
  if (isFaulty(given)) return FAULT;
  // In a chain of S= and R=, each looks at the last operand.
  const act = (operand: Expression): Expression =>
    node.operator === ':='
      ? write(operand)
      : when(implicitly(operand, BOOL, node.value, scope), write(constant(node.operator === 'S=', BOOL)));
  if (!needed) return act(given);
  if (isAggregate(given.type)) {
    const [steps, place] = pinned(given, scope, false);
    return sequence([...steps, act(place), place], node);
  }
  const typed =
    node.operator === ':=' && type && type.kind !== 'reference' ? stored(given, type, node.value, scope) : given;
  const kept = temporary(scope, typed.type);
  return isFaulty(typed)
    ? FAULT
    : sequence([assign(kept, typed), act(kept), { kind: 'convert', type: kept.type, operand: kept }], node);
}

function bindReference(node: Syntax.ExpressionOf<'assignment'>, scope: Scope): Expression {
  const target = meaning(node.target, scope);
  const given = value(node.value, scope);
  if (target.kind === 'property') return setProperty(target, given, node.target, node.value, scope);
  const place = valueOf(target, node.target, scope);
  if (isFaulty(place, given)) return FAULT;
  if (place.kind !== 'target' || !place.implicit || !['variable', 'field'].includes(place.pointer.kind))
    return refuse(
      scope,
      ST.badArgument,
      { text: textOf(node.target), what: 'a reference, as REF= binds one' },
      node.target,
    );
  const { pointer } = place;
  return assign(pointer, stored(given, pointer.type, node.value, scope), node);
}
