// Walks through the code that the tasks reach, and notes each use of what nothing declares.
import { type Pins, pinsOfRoutine } from '../analysis/arguments.js';
import { pinsOfBlock } from '../analysis/block-calls.js';
import { BOOL, PARTS } from '../analysis/elementary.js';
import { INTRINSICS } from '../analysis/intrinsics.js';
import type { Home, Routine, Variable } from '../analysis/model.js';
import { answer } from '../analysis/routines.js';
import type { Analysis, Scope } from '../analysis/scope.js';
import { conversionNamed, STANDARD_FUNCTIONS } from '../analysis/standard-functions.js';
import { findRoutine } from '../analysis/type-rules.js';
import type { Argument, Expression, ExpressionOf, Name } from '../syntax/tree.js';
import { type CodeWalk, Declarations } from './declarations.js';
import { Lookup, type Use } from './lookup.js';
import { expect, operate } from './operators.js';
import { walkStatements } from './statements.js';
import { compositeIn, demand, innerOf, known, NOTHING, store, type Term, typeIn } from './terms.js';
import { type Facts, type Named, Unknown } from './unknown.js';

/** Finds the pin for an argument: a declared one, or a new one of something unknown. */
type PinFinder = (name: Name | undefined, position: number) => Variable | Named | undefined;

/** The standard inputs of FB_init, which no declaration gives. */
const STANDARD_INIT_INPUTS = ['bInitRetains', 'bInCopyCode'];

export class Uses implements CodeWalk {
  readonly declarations: Declarations;
  readonly #lookup: Lookup;

  constructor(
    private readonly analysis: Analysis,
    isStub: (name: Name) => boolean,
  ) {
    this.declarations = new Declarations(analysis, this, isStub);
    this.#lookup = new Lookup(this.declarations);
  }

  /** With `skipped`, only its declaration counts. */
  walk(routine: Routine, skipped: boolean): void {
    const scope = this.#scopeOf({ library: routine.library, owner: routine.owner, routine });
    for (const variable of routine.variables.values()) this.declarations.termOf(variable);
    const body = skipped ? undefined : routine.declaration?.body;
    walkStatements(body?.read(ignore, (question) => answer(question, scope)) ?? [], {
      value: (node, use) => this.#value(node, scope, use),
      effect: (node) => (node.kind === 'call' ? this.#call(node, scope, false) : this.#value(node, scope)),
      store: (from, to) => this.#store(from, to),
    });
  }

  constant(node: Expression, home: Home): Term {
    return this.#value(node, this.#scopeOf(home), 'constant');
  }

  initialValue(node: Expression, of: Term, home: Home): void {
    const scope = this.#scopeOf(home);
    if (node.kind === 'structure') {
      for (const { name, value } of node.members)
        this.initialValue(value, this.#lookup.member(of, name, scope, 'write'), home);
    } else if (node.kind === 'array') {
      const isRepeated = node.items.some(({ count }) => count);
      if (of instanceof Unknown) of.noteIndex(0, 0, node.items.length - 1, isRepeated);
      for (const { value } of node.items) if (value) this.initialValue(value, innerOf(of, 'array'), home);
    } else this.#store(this.#value(node, scope), of);
  }

  initArguments(given: readonly Argument[], of: Term, home: Home): void {
    const instance = of.kind === 'array' || typeIn(of)?.kind === 'array' ? innerOf(of, 'array') : of;
    const type = compositeIn(instance);
    const own = type && findRoutine(type, 'FB_INIT');
    const holder = instance instanceof Unknown ? instance : type && this.declarations.holderOf(type);
    const missing = holder && !own ? callOfInit(holder.facts) : undefined;
    const pins: PinFinder = (name, position) => {
      const place = position + STANDARD_INIT_INPUTS.length;
      return own ? pinOf(pinsOfRoutine(own), name, place) : missing && newPin(missing, name, place);
    };
    this.#arguments(given, pins, this.#scopeOf(home));
  }

  #scopeOf(home: Home): Scope {
    return { ...home, analysis: this.analysis, locals: new Set() };
  }

  #store(from: Term, to: Term, pin?: Named): void {
    store(from, to, (type) => this.declarations.ancestorsOf(type), pin);
  }

  #value(node: Expression, scope: Scope, use: Use = 'read'): Term {
    const inner: Use = use === 'constant' ? use : 'read';
    // To write a part is to write the whole.
    const whole: Use = use === 'write' ? use : inner;
    switch (node.kind) {
      case 'name':
        return this.#lookup.name(node, scope, use);
      case 'member':
        return this.#lookup.member(this.#value(node.base, scope, whole), node.name, scope, use);
      case 'part': {
        const base = this.#value(node.base, scope, whole);
        const bits = (node.index + 1) * (node.width === 'X' ? 1 : 8 * PARTS[node.width].size);
        if (base instanceof Unknown) base.facts.bits = Math.max(base.facts.bits, bits);
        return known(PARTS[node.width]);
      }
      case 'index':
        return this.#element(node, this.#value(node.base, scope, whole), scope);
      case 'dereference':
        return this.declarations.entered(innerOf(this.#value(node.base, scope), 'pointer'));
      case 'call':
        return this.#call(node, scope, true);
      case 'unary':
        return this.#operation(node, node.operator, [this.#value(node.operand, scope, inner)], scope);
      case 'binary': {
        const operands = [this.#value(node.left, scope, inner), this.#value(node.right, scope, inner)];
        return this.#operation(node, node.operator, operands, scope);
      }
      case 'assignment': {
        const [target, value] = [this.#value(node.target, scope, 'write'), this.#value(node.value, scope)];
        if (node.operator === 'S=' || node.operator === 'R=')
          for (const term of [target, value]) expect(term, known(BOOL));
        else this.#store(value, target);
        return value;
      }
      case 'type':
        return this.declarations.termOfType(node.type, scope);
      default:
        return this.#compiled(node, scope);
    }
  }

  /** What the compiler makes of an expression in which nothing is unknown. */
  #compiled(node: Expression, scope: Scope): Term {
    const value = this.analysis.value(node, scope);
    return value.type.kind === 'faulty' ? NOTHING : { kind: 'known', value };
  }

  #operation(node: Expression, operator: string, operands: readonly Term[], scope: Scope): Term {
    const result = operate(operator, operands);
    const exact = operands.every(({ kind }) => kind === 'known') ? this.#compiled(node, scope) : NOTHING;
    return exact.kind === 'known' ? exact : result;
  }

  #element(node: ExpressionOf<'index'>, base: Term, scope: Scope): Term {
    for (const [i, part] of node.indexes.entries()) {
      const index = this.#value(part, scope);
      demand(index, 'integer');
      const fixed = index.kind === 'known' && index.value.kind === 'constant' ? Number(index.value.value) : undefined;
      if (base instanceof Unknown) base.noteIndex(i, fixed ?? 0, fixed ?? 0, fixed === undefined);
    }
    return this.declarations.entered(innerOf(base, 'array'));
  }

  #call(node: ExpressionOf<'call'>, scope: Scope, hasResult: boolean): Term {
    const { callee, inputs } = node;
    if (callee.kind === 'name' && isOperator(callee.name.key) && !this.#isDeclaredCallee(callee, scope))
      return this.#operatorCall(node, callee.name.key, scope);
    const called = this.#value(callee, scope, 'call');
    const routine = called.kind === 'routine' ? called.routine : undefined;
    if (routine) this.declarations.reach(routine);
    if (routine && routine.declaration?.kind !== 'action') {
      this.#arguments(inputs, (name, position) => pinOf(pinsOfRoutine(routine), name, position), scope);
      return routine.result ? this.declarations.termOf(routine.result) : NOTHING;
    }
    const block = routine?.owner ?? compositeIn(called);
    const holder = called instanceof Unknown ? called : block && this.declarations.holderOf(block);
    if (holder) holder.facts.calls++;
    const pins: PinFinder = (name, position) =>
      (block && pinOf(pinsOfBlock(block, scope), name, position)) ?? (holder && newPin(holder.facts, name, position));
    this.#arguments(inputs, pins, scope);
    return hasResult && called instanceof Unknown ? (called.facts.result ??= new Unknown()) : NOTHING;
  }

  #isDeclaredCallee(callee: ExpressionOf<'name'>, scope: Scope): boolean {
    const found = this.#lookup.declared(callee, scope, 'call');
    return (
      found !== undefined && (found.kind === 'routine' || found instanceof Unknown || compositeIn(found) !== undefined)
    );
  }

  #operatorCall(node: ExpressionOf<'call'>, key: string, scope: Scope): Term {
    const given = node.inputs.flatMap(({ value }) => value ?? []);
    if (key === '__NEW' && given.length > 0) return { kind: 'pointer', inner: this.#created(given[0], scope) };
    const operands = given.map((value) => this.#value(value, scope, key.endsWith('SIZEOF') ? 'measure' : 'read'));
    return this.#operation(node, key, operands, scope);
  }

  #created(node: Expression, scope: Scope): Term {
    const path = pathOf(node.kind === 'call' ? node.callee : node);
    if (!path) return this.#value(node, scope);
    const type = this.declarations.termOfType({ ...node, kind: 'named', path, generics: [] }, scope);
    if (node.kind === 'call') this.initArguments(node.inputs, type, scope);
    return type;
  }

  #arguments(given: readonly Argument[], find: PinFinder, scope: Scope): void {
    for (const [position, { name, output, value }] of given.entries()) {
      const pin = find(name, position);
      const named = pin && 'value' in pin ? pin : undefined;
      if (named && output) named.received = true;
      else if (named) named.passed++;
      if (!value) continue;
      const term = named?.value ?? (pin ? this.declarations.termOf(pin as Variable) : NOTHING);
      const isChanged = output || (pin !== undefined && 'section' in pin && pin.section === 'inOut' && !pin.constant);
      const argument = this.#value(value, scope, isChanged ? 'write' : 'read');
      if (isChanged) this.#store(term, argument);
      if (!output) this.#store(argument, term, named);
    }
  }
}

/** Notes a call of the FB_init of an unknown block, and returns the facts of that method. */
function callOfInit(block: Facts): Facts {
  const { facts } = block.members.add(nameOf('FB_init')).value;
  facts.calls++;
  for (const input of STANDARD_INIT_INPUTS) {
    const pin = facts.members.add(nameOf(input));
    pin.passed++;
    pin.value.facts.exactly = BOOL;
  }
  return facts;
}

/** The compiler reports the faults of the text. */
function ignore(): void {}

function isOperator(key: string): boolean {
  return INTRINSICS.has(key) || STANDARD_FUNCTIONS.has(key) || conversionNamed(key) !== undefined;
}

function pinOf({ find, inputs }: Pins, name: Name | undefined, position: number): Variable | undefined {
  return name ? find(name.key) : inputs[position];
}

function newPin({ members, positional }: Facts, name: Name | undefined, position: number): Named {
  return name ? members.add(name) : positional.add({ text: `in${position + 1}`, key: String(position) });
}

function nameOf(text: string): Named['name'] {
  return { text, key: text.toUpperCase() };
}

function pathOf(node: Expression): Name[] | undefined {
  const base = node.kind === 'member' ? pathOf(node.base) : [];
  return base && (node.kind === 'name' || node.kind === 'member') ? [...base, node.name] : undefined;
}
