// What the declarations of a project mean: types, variables and routines. Sizes and the types of variables are worked
// out when they are first read, so that nothing is judged which no task reaches.
import type { SourceLibrary } from '../project/sources.js';
import type { Attributes, Declaration, Expression, Section, VariableSyntax } from '../syntax/tree.js';

interface TypeBase {
  readonly name: string;
  /** In bytes. */
  readonly size: number;
  readonly alignment: number;
  /** The default value that an alias or an enumeration declares. */
  readonly initial?: { readonly value: Expression; readonly home: Home };
}

interface Width {
  readonly bits: number;
  readonly signed: boolean;
}

/** BOOL, and BIT. */
export interface BoolType extends TypeBase {
  readonly kind: 'bool';
}

/** Integers and bit strings, which mix freely. */
export interface IntegerType extends TypeBase, Width {
  readonly kind: 'integer';
  readonly subrange?: readonly [low: bigint, high: bigint];
}

export interface RealType extends TypeBase {
  readonly kind: 'real';
  readonly bits: number;
}

export interface TimeType extends TypeBase, Width {
  readonly kind: 'time';
  readonly sort: 'duration' | 'date' | 'timeOfDay' | 'dateAndTime';
  /** The nanoseconds in one count. */
  readonly unit: bigint;
}

export interface EnumType extends TypeBase, Width {
  readonly kind: 'enum';
  readonly base: IntegerType;
  /** By name in capitals, in the order of the declaration. */
  readonly members: ReadonlyMap<string, { readonly name: string; readonly value: bigint }>;
  readonly attributes: Attributes;
}

export interface StringType extends TypeBase {
  readonly kind: 'string';
  readonly wide: boolean;
  /** Without the terminator. */
  readonly length: number;
}

/** A VAR_IN_OUT is a reference too. */
export interface PointerType extends TypeBase {
  readonly kind: 'pointer' | 'reference';
  readonly target: Type;
}

export interface ArrayType extends TypeBase {
  readonly kind: 'array';
  readonly element: Type;
  readonly bounds: readonly (readonly [low: number, high: number])[];
  readonly count: number;
}

/** `ARRAY[*]`: the address of the elements, then a low and a high DINT for each dimension. */
export interface OpenArrayType extends TypeBase {
  readonly kind: 'openArray';
  readonly element: Type;
  readonly dimensions: number;
}

/** A type with members. A variable of an interface holds the address of an instance. */
export interface Composite extends TypeBase {
  readonly kind: 'struct' | 'union' | 'block' | 'program' | 'interface';
  readonly declaration: Declaration;
  readonly library: Library;
  readonly base: Composite | undefined;
  /** Itself, then all that it extends, then all that it implements. */
  readonly ancestors: readonly Composite[];
  /** It extends something unknown. That has been complained of, so a missing member gives no further message. */
  readonly lacksBase: boolean;
  /** Its own, without those of `base`. */
  readonly variables: Variables;
  /** Its own variables that take room in an instance, with the VAR_INST of its methods. Read `size` before an offset. */
  readonly fields: readonly Variable[];
  /** Its own, by selector. */
  readonly routines: ReadonlyMap<string, Routine>;
  /** The values of its VAR_GENERIC constants. */
  readonly generics: readonly bigint[];
  /** The one instance of a program. */
  readonly instance?: Variable;
}

/** `faulty` is the type of whatever has been complained of. It suits every use, so that one fault gives one message. */
export interface NoType extends TypeBase {
  readonly kind: 'void' | 'faulty';
}

export type WholeType = IntegerType | TimeType | EnumType;
export type Type =
  BoolType | WholeType | RealType | StringType | PointerType | ArrayType | OpenArrayType | Composite | NoType;

/** Where something is declared, which decides what its names mean. */
export interface Home {
  readonly library: Library;
  readonly list?: GlobalList;
  readonly owner?: Composite;
  readonly routine?: Routine;
  /** Within the list of an enumeration, whose earlier members can be named. */
  readonly enumeration?: EnumType;
}

export interface Variable {
  readonly name: string;
  readonly section: Section;
  readonly type: Type;
  readonly home: Home;
  /** Absent in what the compiler makes for itself. */
  readonly syntax?: VariableSyntax;
  /** `result` is in the room that the caller of a routine has for its outputs. */
  readonly storage: 'static' | 'member' | 'local' | 'result';
  readonly constant: boolean;
  /** The address of a static variable, or the offset of a member or a result. */
  offset: number;
  /** The bit of the byte at `offset`, for a BIT and for a BOOL at an address such as `%IX0.3`. */
  bit?: number;
  /** A local variable whose address is taken has to be in memory. */
  addressed: boolean;
}

/** By name in capitals. */
export type Variables = ReadonlyMap<string, Variable>;

/** The selector of the body of a block. Those of a property are `GET NAME` and `SET NAME`. */
export const BODY = 'body';

/** Code that can be called. */
export interface Routine {
  /** Such as `FB_Door.Open`. */
  readonly name: string;
  /** What an override has in common with it. */
  readonly selector: string;
  readonly library: Library;
  readonly owner?: Composite;
  /** Absent in what the compiler makes for itself. */
  readonly declaration?: Declaration;
  readonly modifiers: readonly string[];
  readonly variables: Variables;
  /** With the VAR_IN_OUTs, in the order of the declaration. */
  readonly inputs: readonly Variable[];
  readonly outputs: readonly Variable[];
  readonly result?: Variable;
  /** The room for the variables with `result` storage. Read it before their offsets. */
  readonly resultsSize: number;
}

export interface GlobalList {
  readonly declaration: Declaration;
  readonly library: Library;
  readonly variables: Variables;
}

/** The application or a library, as one compilation sees it. */
export interface Library {
  readonly source: SourceLibrary;
  /** It comes with hlisim. */
  readonly ours: boolean;
  /** The libraries that it can name, by their prefix in capitals. */
  readonly namespaces: Map<string, Library>;
  /** The libraries whose names it can use without a prefix, nearest first. */
  readonly visible: Library[];
  /** The titles of those that it refers to, and that we lack. */
  readonly missing: string[];
  /** The values that a project puts in place of its constants, by name in capitals. */
  readonly parameters: Map<string, { readonly text: string; readonly from: Library }>;
}
