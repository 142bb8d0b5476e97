// The operators that look at a variable or a type rather than at a value: ADR, SIZEOF, __NEW and so on.
import { ST } from '../../messages/st.js';
import { locate } from '../compile-error.js';
import { textOf, type Expression as Syntax, type Span } from '../syntax/tree.js';
import { stored, writable } from './binding.js';
import { invoke } from './calls.js';
import { implicitly } from './conversions.js';
import { variableInfo } from './descriptors.js';
import { BOOL, DINT, LINT, LWORD, DWORD, pointerTo, PVOID, ULINT, UNSIGNED, VOID } from './elementary.js';
import { binary, convert } from './fold.js';
import type { Type } from './model.js';
import { asPlace, boundOf, byteAddress, dimensionsOf, nth, offsetOf, pinned } from './places.js';
import { refuse, temporary, type Scope } from './scope.js';
import { fixedAddress, integerOf, isAddress, isComposite, smallestFor } from './type-rules.js';
import {
  addressOf,
  assign,
  constant,
  dint,
  FAULT,
  isFaulty,
  isNonZero,
  run,
  sequence,
  stringConstant,
  when,
  zeroOf,
  type Expression,
} from './typed.js';

export interface Call {
  readonly inputs: readonly Syntax[];
  readonly span: Span;
  readonly scope: Scope;
  /** The type that an argument names, or else that of its value. */
  typeOf(node: Syntax): Type;
}

export interface Intrinsic {
  readonly least: number;
  readonly most: number;
  apply(call: Call): Expression;
}

/** One that takes the values of all its inputs, and is not called if one is faulty. */
function onValues(count: number, apply: (values: Expression[], call: Call) => Expression): Intrinsic {
  return {
    least: count,
    most: count,
    apply(call) {
      const values = call.inputs.map((node) => call.scope.analysis.value(node, call.scope));
      return isFaulty(...values) ? FAULT : apply(values, call);
    },
  };
}

function needs(what: string, position: number, { inputs, scope }: Call): Expression {
  return refuse(scope, ST.badArgument, { text: textOf(inputs[position]), what }, inputs[position]);
}

/** A string literal has an address too. */
function address([value]: Expression[], call: Call): Expression {
  const { kind } = call.inputs[0];
  if (kind === 'unary' || kind === 'binary' || (kind === 'literal' && value.type.kind !== 'string'))
    return needs('a variable', 0, call);
  return convert(byteAddress(asPlace(value, call.scope)), pointerTo(value.type));
}

/** The top bits of the result of BITADR name the area. */
const AREA_CODES: Readonly<Record<string, number>> = { M: 0x4000_0000, I: 0x8000_0000, Q: 0xc000_0000 };

function bitAddress([value]: Expression[], call: Call): Expression {
  const at = fixedAddress(value.kind === 'variable' ? value.variable.syntax : undefined);
  if (!at) return needs('a variable with a fixed address, such as AT %IX2.3', 0, call);
  const { offset, bit = 0 } = offsetOf(at);
  return constant(BigInt(AREA_CODES[at.area] + offset * 8 + bit), DWORD);
}

const sizeOf: Intrinsic = {
  least: 1,
  most: 1,
  apply({ inputs, typeOf }) {
    const { kind, size } = typeOf(inputs[0]);
    const type = smallestFor([BigInt(size)], UNSIGNED) ?? ULINT;
    return kind === 'faulty' ? FAULT : { kind: 'constant', type, value: BigInt(size), untyped: true };
  },
};

function bound(end: 0 | 1): Intrinsic {
  return onValues(2, ([array, given], call) => {
    const { type } = array;
    if (type.kind !== 'array' && type.kind !== 'openArray') return needs('an array', 0, call);
    const all = Array.from({ length: dimensionsOf(type) }, (_, i) => boundOf(array, type, i, end));
    if (given.kind !== 'constant') {
      const selector = binary('-', implicitly(given, LINT, call.inputs[1], call.scope), constant(1n, LINT), LINT);
      return { kind: 'choose', type: DINT, selector, options: all };
    }
    return (
      (integerOf(given.type) && all[Number(given.value) - 1]) ?? needs(`a dimension from 1 to ${all.length}`, 1, call)
    );
  });
}

function isValidReference([value]: Expression[], call: Call): Expression {
  if (value.kind === 'target' && value.implicit) return isNonZero(value.pointer);
  return isAddress(value.type) ? isNonZero(value) : needs('a reference', 0, call);
}

/** `__NEW(type)`, `__NEW(type, count)` or `__NEW(FB_Type(arguments of FB_init))`. */
function create({ inputs: [first, second], span, scope, typeOf }: Call): Expression {
  const { analysis } = scope;
  const type = typeOf(first.kind === 'call' ? first.callee : first);
  const wanted = second ? implicitly(analysis.value(second, scope), LINT, second, scope) : constant(1n, LINT);
  if (type.kind === 'faulty' || isFaulty(wanted)) return FAULT;
  const isOwn = (type.kind === 'block' || type.kind === 'struct') && type.library === analysis.application;
  if (isOwn && !type.ancestors.some(({ declaration }) => declaration.attributes.has('enable_dynamic_creation')))
    return refuse(scope, ST.notDynamic, { type: type.name }, first);
  analysis.useHeap();
  const [pointer, count, index] = [pointerTo(type), LINT, DINT].map((each) => temporary(scope, each));
  const bytes = binary('*', count, constant(BigInt(type.size), LINT), LINT);
  const place = nth({ kind: 'target', type, pointer, trusted: true }, index, type);
  const body = analysis.construct(place, { initArguments: first.kind === 'call' ? [first.inputs] : [] }, scope);
  const to = binary('-', convert(count, DINT), dint(1), DINT);
  const start =
    body.length > 0
      ? [when(isNonZero(pointer), run([{ kind: 'for', counter: index, from: dint(0), to, step: dint(1), body }]))]
      : [];
  const allocate: Expression = { kind: 'service', type: pointer.type, service: 'allocate', operands: [bytes], span };
  return sequence([assign(count, wanted), assign(pointer, allocate), ...start, convert(pointer, pointer.type)], span);
}

function remove([given]: Expression[], call: Call): Expression {
  const { scope, span } = call;
  const { type } = given;
  if (!isAddress(type)) return needs('a pointer', 0, call);
  const [steps, pointer] = pinned(asPlace(given, scope), scope, false);
  const target: Expression = type.kind === 'pointer' ? { kind: 'target', type: type.target, pointer, span } : pointer;
  const virtual = target.type.kind === 'block' || target === pointer ? target.type : undefined;
  const exit =
    virtual && isComposite(virtual)
      ? invoke(scope.analysis.phase(virtual, 'exit'), { instance: target, virtual }, [], span, scope).call
      : run(scope.analysis.destroy(target, scope));
  const free: Expression = { kind: 'service', type: VOID, service: 'free', operands: [pointer], span };
  return sequence([...steps, when(isNonZero(pointer), sequence([exit, free, assign(pointer, zeroOf(type))]))], span);
}

/** Stores the instance behind an interface, or 0 if it is not of the wanted type, and says which. */
function query(wanted: 'interface' | 'pointer'): Intrinsic {
  return onValues(2, ([from, to], call) => {
    const { scope, span } = call;
    if (from.type.kind !== 'interface' && from.type.kind !== 'block') return needs('an interface', 0, call);
    const { type } = to;
    if (type.kind !== wanted) return needs(wanted === 'pointer' ? 'a pointer' : 'an interface', 1, call);
    const instance = temporary(scope, PVOID);
    const address = from.type.kind === 'block' ? addressOf(asPlace(from, scope)) : from;
    const suits: Expression =
      type.kind === 'interface' ? { kind: 'isInstance', type: BOOL, instance, of: type, span } : isNonZero(instance);
    const found: Expression = { kind: 'choose', type: PVOID, selector: suits, options: [zeroOf(PVOID), instance] };
    const steps = [
      assign(instance, address),
      assign(instance, found),
      assign(writable(to, call.inputs[1], scope), instance),
    ];
    return sequence([...steps, isNonZero(instance)], span);
  });
}

/** Tasks never interrupt one another here, so the atomic operators are plain steps. */
function exchange(
  type: Type,
  count: number,
  update: (old: Expression, values: Expression[], store: (value: Expression) => Expression) => Expression[],
): Intrinsic {
  return onValues(count, ([first, ...values], { inputs, span, scope }) => {
    const given: Expression =
      first.type.kind === 'pointer'
        ? { kind: 'target', type, pointer: first, span }
        : writable(first, inputs[0], scope);
    const [steps, place] = pinned(given, scope, false);
    const old = temporary(scope, type);
    const typed = values.map((value, i) => stored(value, type, inputs[i + 1], scope));
    return sequence(
      [
        ...steps,
        assign(old, implicitly(place, type, inputs[0], scope)),
        ...update(old, typed, (value) => assign(place, convert(value, place.type))),
      ],
      span,
    );
  });
}

function position(_: Expression[], { span, scope: { routine } }: Call): Expression {
  const { line, objectLine = line, column } = locate({ ...span.source, line: 1, column: 1 }, span.at);
  const body = routine?.declaration?.body;
  const isInBody = body?.source === span.source && span.at >= body.at;
  return stringConstant(isInBody ? `Line ${objectLine}, Column ${column} (Impl)` : `Line ${objectLine} (Decl)`);
}

export const INTRINSICS: ReadonlyMap<string, Intrinsic> = new Map([
  ['ADR', onValues(1, address)],
  ['BITADR', onValues(1, bitAddress)],
  ['SIZEOF', sizeOf],
  ['XSIZEOF', sizeOf],
  ['LOWER_BOUND', bound(0)],
  ['UPPER_BOUND', bound(1)],
  ['__ISVALIDREF', onValues(1, isValidReference)],
  ['__NEW', { least: 1, most: 2, apply: create }],
  ['__DELETE', onValues(1, remove)],
  ['__QUERYINTERFACE', query('interface')],
  ['__QUERYPOINTER', query('pointer')],
  ['__VARINFO', onValues(1, ([value], { inputs, scope }) => variableInfo(value, inputs[0], scope))],
  [
    '__POUNAME',
    onValues(0, (_, { scope: { routine, owner, list } }) =>
      stringConstant(routine?.name ?? owner?.name ?? list?.declaration.name.text ?? ''),
    ),
  ],
  ['__POSITION', onValues(0, position)],
  ['TEST_AND_SET', exchange(DWORD, 1, (old, _, store) => [store(dint(1)), convert(old, DWORD)])],
  ['__XADD', exchange(DINT, 2, (old, [amount], store) => [store(binary('+', old, amount, DINT)), convert(old, DINT)])],
  [
    '__COMPARE_AND_SWAP',
    exchange(LWORD, 3, (old, [expected, next], store) => [
      when(binary('=', old, expected, BOOL), store(next)),
      binary('=', old, expected, BOOL),
    ]),
  ],
]);
