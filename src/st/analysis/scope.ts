// What every step of the analysis is given: where the text stands, and the services of the whole compilation.
// Declarations hold expressions and expressions name declarations, so the steps reach one another through `Analysis`.
import type { Entry, Values } from '../../messages/message.js';
import type * as Syntax from '../syntax/tree.js';
import type { Composite, Home, Library, Routine, Type, Variable } from './model.js';
import { FAULT, read, type Expression, type Statement } from './typed.js';

/** The steps in the life of an instance, in order. All heads are marked first, as an FB_init may call another instance. */
export type Phase = 'mark' | 'initialise' | 'finish' | 'exit';

export interface Analysis {
  readonly application: Library;
  readonly complain: Syntax.Complain;
  /** Their names, in capitals. */
  readonly tasks: readonly string[];
  /** The value of an expression. `expected` only helps to find a member of an enumeration. */
  value(node: Syntax.Expression, scope: Scope, expected?: Type): Expression;
  /** Whether a name stands for a constant. It raises no complaint if the name is that of a function. */
  isConstant(node: Syntax.Expression, scope: Scope): boolean;
  type(node: Syntax.TypeSyntax, home: Home): Type;
  /** Code that takes a place, which holds zeros, through the phases before its first use. */
  construct(place: Expression, start: Start, scope: Scope): Statement[];
  /** Code that ends the life of the instances in a place. */
  destroy(place: Expression, scope: Scope): Statement[];

  /** Makes `what` for `key` once in a compilation. */
  once<T>(what: string, key: object, make: () => T): T;
  /** Has a routine compiled; or with `virtual`, all that override it in blocks that are instantiated. */
  reach(routine: Routine, virtual?: Composite): void;
  instantiate(type: Composite, span: Syntax.Span | undefined): void;
  /** Has a static variable given room and its initial value. */
  use(variable: Variable): void;
  /** A static variable that holds a constant, for the sake of its address. */
  staticCopy(value: Expression): Variable;
  /** The variable that is the input, output or marker area. */
  area(letter: string): Variable;
  /** The routine that takes an instance through a phase. */
  phase(type: Composite, phase: Phase): Routine;
  useHeap(): void;
}

/** What a declaration says about the start of a variable. */
export type Start = Partial<Pick<Syntax.VariableSyntax, 'attributes' | 'initArguments' | 'initial'>>;

export interface Scope extends Home {
  readonly analysis: Analysis;
  /** The local variables of the code that is being made. */
  readonly locals: Set<Variable>;
  /** There is no instance, as in the bounds of an array or in the initial value of a VAR_STAT. */
  readonly isStatic?: boolean;
  /** Only a type or a constant is wanted, as in SIZEOF, so no instance is needed. */
  readonly measuring?: boolean;
}

export function staticScope(analysis: Analysis, home: Home, locals = new Set<Variable>()): Scope {
  const { library, list, owner, routine, enumeration } = home;
  return { library, list, owner, routine, enumeration, analysis, locals, isStatic: true };
}

/** Complains, and gives the expression that suits every use. */
export function refuse<E extends Entry>(scope: Scope, entry: E, values: Values<E>, span: Syntax.Span): Expression {
  scope.analysis.complain(entry, values, span);
  return FAULT;
}

export function madeVariable(name: string, type: Type, home: Home, storage: Variable['storage']): Variable {
  return { name, section: 'plain', type, home, storage, constant: false, offset: 0, addressed: false };
}

/** A new local variable without an initial value. */
export function temporary(scope: Scope, type: Type): Expression {
  const variable = madeVariable('', type, scope, 'local');
  scope.locals.add(variable);
  return read(variable);
}
