// The typed tree: code with every name resolved and every conversion written out. It has fewer forms than ST, since
// calls of blocks, properties, references and initial values are all spelt out as assignments and plain calls.
import type { Span } from '../syntax/tree.js';
import { BOOL, DINT, FAULTY, pointerTo, stringOf, VOID } from './elementary.js';
import type { Composite, Routine, Type, Variable } from './model.js';
import { isAddress, isWhole } from './type-rules.js';

/** A whole number, a time and an address are a bigint. */
export type ConstantValue = boolean | bigint | number | string;

export type Comparison = '=' | '<>' | '<' | '>' | '<=' | '>=';
export type BinaryOperator =
  | Comparison
  | ('+' | '-' | '*' | '/' | 'MOD' | '**' | 'MIN' | 'MAX')
  | ('AND' | 'OR' | 'XOR' | 'AND_THEN' | 'OR_ELSE')
  | ('SHL' | 'SHR' | 'ROL' | 'ROR');

export type MathFunction =
  'sqrt' | 'log' | 'log10' | 'exp' | 'sin' | 'cos' | 'tan' | 'asin' | 'acos' | 'atan' | 'trunc';

/** `span` is absent in what the compiler has added. */
export type Expression = { readonly type: Type; readonly span?: Span } & (
  | {
      readonly kind: 'constant';
      readonly value: ConstantValue;
      /** A literal without a type, which takes the type of what it meets. */
      readonly untyped?: boolean;
      /** It is NOT of a literal, whose ones fill the width that it meets. */
      readonly inverted?: boolean;
      readonly variable?: Variable;
    }
  // Places
  | { readonly kind: 'variable'; readonly variable: Variable }
  /** `isBase` is `SUPER^`. */
  | { readonly kind: 'this'; readonly isBase?: boolean }
  | { readonly kind: 'field'; readonly base: Expression; readonly variable: Variable }
  /** Bytes within `base`, or one bit of a byte. */
  | { readonly kind: 'part'; readonly base: Expression; readonly offset: number; readonly bit?: number }
  /** One dimension of an index. Without `high` it is not checked. */
  | {
      readonly kind: 'element';
      readonly base: Expression;
      readonly index: Expression;
      readonly stride: Expression;
      readonly low: Expression;
      readonly high?: Expression;
    }
  /** What a pointer points to. `implicit` is the use of a reference; `trusted` is known to be in the PLC's memory. */
  | { readonly kind: 'target'; readonly pointer: Expression; readonly implicit?: boolean; readonly trusted?: boolean }
  // Values
  /** `verified` stops the PLC unless the whole place is in its memory. */
  | { readonly kind: 'address'; readonly place: Expression; readonly verified?: boolean }
  | { readonly kind: 'unary'; readonly operator: '-' | 'NOT' | 'ABS' | MathFunction; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  /** Among whole types it keeps the low bits, whatever they count. */
  | { readonly kind: 'convert'; readonly operand: Expression }
  /** SEL and MUX: only the chosen option is evaluated. */
  | { readonly kind: 'choose'; readonly selector: Expression; readonly options: readonly Expression[] }
  | { readonly kind: 'isInstance'; readonly instance: Expression; readonly of: Composite }
  /** What only the running PLC can do. */
  | {
      readonly kind: 'service';
      readonly service: 'milliseconds' | 'nanoseconds' | 'allocate' | 'free' | 'instancePath';
      readonly operands: readonly Expression[];
    }
  // Effects
  | { readonly kind: 'assign'; readonly target: Expression; readonly value: Expression }
  | { readonly kind: 'clear'; readonly target: Expression }
  /** Writes the head of an instance, by which calls find its methods. */
  | { readonly kind: 'mark'; readonly instance: Expression; readonly as: Composite }
  | {
      readonly kind: 'call';
      readonly routine: Routine;
      /** The address of the instance. */
      readonly instance?: Expression;
      /** Set if the instance may be of any block that derives from this type. */
      readonly virtual?: Composite;
      readonly inputs: readonly Expression[];
      /** The address of the room for outputs. */
      readonly results?: Expression;
    }
  /** Evaluates all steps, and is the value or the place of the last. */
  | { readonly kind: 'sequence'; readonly steps: readonly Expression[] }
  /** Statements within an expression, such as the start of what `__NEW` makes. */
  | { readonly kind: 'run'; readonly statements: readonly Statement[] }
  | { readonly kind: 'faulty' }
);

export type ExpressionOf<K extends Expression['kind']> = Extract<Expression, { kind: K }>;

export interface Branch {
  readonly condition: Expression;
  readonly body: readonly Statement[];
}

export interface CaseBranch {
  readonly labels: readonly (readonly [low: bigint, high: bigint])[];
  readonly body: readonly Statement[];
}

export type Statement = { readonly span?: Span } & (
  | { readonly kind: 'do'; readonly expression: Expression }
  | { readonly kind: 'if'; readonly branches: readonly Branch[]; readonly otherwise: readonly Statement[] }
  | {
      readonly kind: 'case';
      readonly selector: Expression;
      readonly branches: readonly CaseBranch[];
      readonly otherwise: readonly Statement[];
    }
  | {
      readonly kind: 'for';
      readonly counter: Expression;
      readonly from: Expression;
      readonly to: Expression;
      readonly step: Expression;
      readonly body: readonly Statement[];
    }
  | { readonly kind: 'while' | 'repeat'; readonly condition: Expression; readonly body: readonly Statement[] }
  | { readonly kind: 'exit' | 'continue' | 'return' }
  | { readonly kind: 'label' | 'jump'; readonly label: string }
  | {
      readonly kind: 'try';
      readonly body: readonly Statement[];
      /** Gets the code of the exception. */
      readonly code?: Expression;
      readonly handler?: readonly Statement[];
      readonly last: readonly Statement[];
    }
);

export type StatementOf<K extends Statement['kind']> = Statement & { kind: K };

/** A routine's code: `enter` gives the local variables their initial values, and `leave` runs after a RETURN too. */
export interface Code {
  readonly locals: ReadonlySet<Variable>;
  readonly enter: readonly Statement[];
  readonly body: readonly Statement[];
  readonly leave: readonly Statement[];
}

export const FAULT: Expression = { kind: 'faulty', type: FAULTY };

export function isFaulty(...expressions: readonly Expression[]): boolean {
  return expressions.some(({ type }) => type.kind === 'faulty');
}

export function constant(value: ConstantValue, type: Type): Expression {
  return { kind: 'constant', type, value };
}

export function dint(value: number): Expression {
  return constant(BigInt(value), DINT);
}

export function stringConstant(value: string): Expression {
  return constant(value, stringOf(value.length, false));
}

/** A literal without a type, or what is worked out from such literals alone. */
export function isUntyped(e: Expression): e is ExpressionOf<'constant'> & { untyped: true } {
  return e.kind === 'constant' && e.untyped === true;
}

export function zeroOf(type: Type): Expression {
  return constant(
    isWhole(type) || isAddress(type) ? 0n : type.kind === 'real' ? 0 : type.kind === 'bool' ? false : '',
    type,
  );
}

export function read(variable: Variable, span?: Span): Expression {
  return { kind: 'variable', type: variable.type, variable, span };
}

export function field(base: Expression, variable: Variable, span?: Span): Expression {
  return { kind: 'field', type: variable.type, base, variable, span };
}

export function part(base: Expression, offset: number, type: Type): Expression {
  return { kind: 'part', type, base, offset };
}

export function assign(target: Expression, value: Expression, span = target.span): Expression {
  return { kind: 'assign', type: VOID, target, value, span };
}

/** Sets all bytes of a place to zero. */
export function clear(target: Expression): Expression {
  return { kind: 'clear', type: VOID, target };
}

export function run(statements: readonly Statement[]): Expression {
  return { kind: 'run', type: VOID, statements };
}

export function sequence(steps: readonly Expression[], span?: Span): Expression {
  return steps.length === 1 ? steps[0] : { kind: 'sequence', type: steps.at(-1)?.type ?? VOID, steps, span };
}

/** Evaluates `effect` only if the condition holds. */
export function when(condition: Expression, effect: Expression): Expression {
  return { kind: 'choose', type: VOID, selector: condition, options: [sequence([]), effect] };
}

export function isNonZero(address: Expression): Expression {
  return { kind: 'binary', type: BOOL, operator: '<>', left: address, right: zeroOf(address.type) };
}

export function perform(expression: Expression): Statement {
  return { kind: 'do', expression };
}

/** What a place lies in, if it is a part of something. */
export function baseOf(place: Expression): Expression | undefined {
  return 'base' in place ? place.base : place.kind === 'sequence' ? place.steps.at(-1) : undefined;
}

/** The outermost place that this one lies in. */
export function rootOf(place: Expression): Expression {
  const base = baseOf(place);
  return base ? rootOf(base) : place;
}

export function isPlace(expression: Expression): boolean {
  const root = rootOf(expression);
  if (root.kind === 'choose') return root.options.every(isPlace) && root !== expression;
  return root.kind === 'variable' || root.kind === 'this' || root.kind === 'target';
}

/** Notes that a place has to be in memory. */
export function inMemory(place: Expression): Expression {
  const root = rootOf(place);
  if (root.kind === 'variable') root.variable.addressed = true;
  return place;
}

export function addressOf(place: Expression, verified = false): Expression {
  return { kind: 'address', type: pointerTo(place.type), place: inMemory(place), verified, span: place.span };
}

/** The expressions that are evaluated for this one, in order. */
export function operandsOf(e: Expression): readonly Expression[] {
  switch (e.kind) {
    case 'field':
    case 'part':
      return [e.base];
    case 'element':
      return [e.base, e.index, e.stride, e.low, ...(e.high ? [e.high] : [])];
    case 'target':
      return [e.pointer];
    case 'address':
      return [e.place];
    case 'unary':
    case 'convert':
      return [e.operand];
    case 'binary':
      return [e.left, e.right];
    case 'choose':
      return [e.selector, ...e.options];
    case 'isInstance':
    case 'mark':
      return [e.instance];
    case 'service':
      return e.operands;
    case 'assign':
      return [e.target, e.value];
    case 'clear':
      return [e.target];
    case 'call':
      return [...(e.instance ? [e.instance] : []), ...e.inputs];
    case 'sequence':
      return e.steps;
    default:
      return [];
  }
}

/** A statement's own expressions, and the lists of statements in it. */
export function partsOf(s: Statement): {
  expressions: readonly Expression[];
  bodies: readonly (readonly Statement[])[];
} {
  switch (s.kind) {
    case 'do':
      return { expressions: [s.expression], bodies: [] };
    case 'if':
      return {
        expressions: s.branches.map((b) => b.condition),
        bodies: [...s.branches.map((b) => b.body), s.otherwise],
      };
    case 'case':
      return { expressions: [s.selector], bodies: [...s.branches.map((b) => b.body), s.otherwise] };
    case 'for':
      return { expressions: [s.counter, s.from, s.to, s.step], bodies: [s.body] };
    case 'while':
    case 'repeat':
      return { expressions: [s.condition], bodies: [s.body] };
    case 'try':
      return { expressions: s.code ? [s.code] : [], bodies: [s.body, s.handler ?? [], s.last] };
    default:
      return { expressions: [], bodies: [] };
  }
}
