// The syntax tree. It knows no types: a name is only a name. Every node is the stretch of text that it was read from.
import type { Entry, Values } from '../../messages/message.js';
import type { Source } from '../project/sources.js';

/** From one offset of a source up to another. */
export interface Span {
  readonly source: Source;
  readonly at: number;
  readonly end: number;
}

/** Takes a fault of the source, and lets the compiler go on. */
export type Complain = <E extends Entry>(entry: E, values: Values<E>, span: Span) => void;

export interface Name extends Span {
  readonly text: string;
  /** The text in capitals, by which it is looked up. */
  readonly key: string;
}

/** `{attribute 'name' := 'value'}` by the name in lower case. An attribute without a value has empty text. */
export type Attributes = ReadonlyMap<string, string>;

export type Literal =
  | { readonly sort: 'integer'; readonly value: bigint; readonly type?: string }
  | { readonly sort: 'real'; readonly value: number; readonly type?: string }
  | { readonly sort: 'bool'; readonly value: boolean }
  /** A narrow one has a character for each byte. */
  | { readonly sort: 'string'; readonly value: string; readonly wide: boolean }
  | { readonly sort: 'time'; readonly nanoseconds: bigint; readonly type: string };

/** `%IX2.5`, or `%I*`, which has no offset. */
export interface DirectAddress extends Span {
  readonly area: string;
  /** `X`, `B`, `W`, `D` or `L`. */
  readonly width: string;
  readonly numbers: readonly number[];
}

export type AssignmentOperator = ':=' | 'S=' | 'R=' | 'REF=';

export interface Argument extends Span {
  readonly name?: Name;
  /** Written with `=>`. */
  readonly output: boolean;
  /** Undefined where it is left empty, as in `x := ,`. */
  readonly value?: Expression;
}

export type Expression = Span &
  (
    | { readonly kind: 'literal'; readonly literal: Literal }
    /** `global` if it has a leading dot. */
    | { readonly kind: 'name'; readonly name: Name; readonly global: boolean }
    | { readonly kind: 'address'; readonly address: DirectAddress }
    /** `direct` is `Library#name`, where nothing can hide the library. */
    | { readonly kind: 'member'; readonly base: Expression; readonly name: Name; readonly direct?: boolean }
    /** `x.3`, which has the width `X`, or `x.%B1`. */
    | { readonly kind: 'part'; readonly base: Expression; readonly width: string; readonly index: number }
    | { readonly kind: 'index'; readonly base: Expression; readonly indexes: readonly Expression[] }
    | { readonly kind: 'dereference'; readonly base: Expression }
    | { readonly kind: 'call'; readonly callee: Expression; readonly inputs: readonly Argument[] }
    | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
    | { readonly kind: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression }
    | {
        readonly kind: 'assignment';
        readonly operator: AssignmentOperator;
        readonly target: Expression;
        readonly value: Expression;
      }
    /** A type that cannot be taken for an expression, as the argument of SIZEOF or __NEW. */
    | { readonly kind: 'type'; readonly type: TypeSyntax }
    /** Text that could not be read, and has been complained of. */
    | { readonly kind: 'faulty' }
    /** Only as an initial value: `(a := 1, b := 2)`. */
    | { readonly kind: 'structure'; readonly members: readonly { readonly name: Name; readonly value: Expression }[] }
    /** Only as an initial value: `[1, 3(0)]`. */
    | { readonly kind: 'array'; readonly items: readonly ArrayItem[] }
  );

export type ExpressionOf<K extends Expression['kind']> = Extract<Expression, { kind: K }>;

export interface ArrayItem {
  readonly count?: Expression;
  readonly value?: Expression;
}

/** `low..high`. */
export interface Range {
  readonly low: Expression;
  readonly high: Expression;
}

export interface Enumerator {
  readonly name: Name;
  readonly value?: Expression;
}

export type TypeSyntax = Span &
  (
    | { readonly kind: 'named'; readonly path: readonly Name[]; readonly generics: readonly Expression[] }
    | { readonly kind: 'string'; readonly wide: boolean; readonly length?: Expression }
    | { readonly kind: 'subrange'; readonly base: TypeSyntax; readonly range: Range }
    | { readonly kind: 'array'; readonly ranges: readonly Range[]; readonly element: TypeSyntax }
    | { readonly kind: 'openArray'; readonly dimensions: number; readonly element: TypeSyntax }
    | { readonly kind: 'pointer' | 'reference'; readonly target: TypeSyntax }
    /** One that is declared with a variable has no name. */
    | {
        readonly kind: 'enumeration';
        readonly members: readonly Enumerator[];
        readonly base?: TypeSyntax;
        readonly name?: Name;
        readonly attributes?: Attributes;
      }
  );

export type TypeSyntaxOf<K extends TypeSyntax['kind']> = Extract<TypeSyntax, { kind: K }>;

export interface Branch {
  readonly condition: Expression;
  readonly body: readonly Statement[];
}

export interface CaseBranch {
  /** A single label has the same expression at both ends. */
  readonly labels: readonly Range[];
  readonly body: readonly Statement[];
}

export type Statement = Span &
  (
    | { readonly kind: 'expression'; readonly expression: Expression }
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
        readonly step?: Expression;
        readonly body: readonly Statement[];
      }
    | { readonly kind: 'while' | 'repeat'; readonly condition: Expression; readonly body: readonly Statement[] }
    | { readonly kind: 'exit' | 'continue' | 'return' }
    | { readonly kind: 'label'; readonly name: Name }
    | { readonly kind: 'jump'; readonly name: Name; readonly condition?: Expression }
    | {
        readonly kind: 'try';
        readonly body: readonly Statement[];
        readonly code?: Expression;
        readonly handler?: readonly Statement[];
        readonly last: readonly Statement[];
      }
  );

export type StatementOf<K extends Statement['kind']> = Statement & { kind: K };

/** `VAR_INPUT` is `input`, and so on. The members of a structure are `plain`. */
export type Section =
  'plain' | 'input' | 'output' | 'inOut' | 'temp' | 'stat' | 'inst' | 'global' | 'external' | 'generic' | 'config';

export interface VariableSyntax {
  readonly name: Name;
  readonly section: Section;
  readonly constant: boolean;
  readonly attributes: Attributes;
  readonly address?: DirectAddress;
  readonly type: TypeSyntax;
  /** The arguments of FB_init: one list for an instance, or one for each element of an array. */
  readonly initArguments: readonly (readonly Argument[])[];
  readonly initial?: Expression;
}

/** What a conditional pragma may ask about the project, such as `defined (pou: Main)`. */
export interface Question {
  readonly operator: string;
  /** `POU`, `TYPE`, `VARIABLE` or `TASK`. */
  readonly sort: string;
  readonly path: readonly string[];
  /** The attribute or the type that is asked for. */
  readonly detail?: string;
}

export type Answer = (question: Question) => boolean;

/** Whatever is declared under a name of its own, but for a variable. */
export interface Declaration {
  readonly kind:
    | 'function'
    | 'block'
    | 'program'
    | 'interface'
    | 'method'
    | 'action'
    | 'property'
    | 'get'
    | 'set'
    | 'struct'
    | 'union'
    | 'alias'
    | 'globals';
  readonly name: Name;
  readonly attributes: Attributes;
  /** `PRIVATE`, `ABSTRACT` and so on. */
  readonly modifiers: readonly string[];
  /** What a function, method or property gives, or what an alias stands for. An enumeration is an alias. */
  readonly type?: TypeSyntax;
  /** The default value of an alias. */
  readonly initial?: Expression;
  readonly bases: readonly TypeSyntax[];
  readonly interfaces: readonly TypeSyntax[];
  readonly variables: readonly VariableSyntax[];
  readonly members: readonly Declaration[];
  readonly body?: Body;
  /** The faults of the declaration's own text wait here until it is used. */
  readonly reportFaults?: (complain: Complain) => void;
}

/** Statements that are read only when they are needed, as what no task reaches may be faulty. */
export interface Body extends Span {
  /** Set if the body is not in ST. */
  readonly language?: string;
  read(complain: Complain, answer: Answer): Statement[];
}

/** The text that a node was read from, on one line and cut to a length that suits a message. */
export function textOf({ source, at, end }: Span): string {
  const text = source.text.slice(at, Math.min(end, at + 400)).replace(/\s+/g, ' ');
  return text.length > 80 ? `${text.slice(0, 77)}...` : text;
}
