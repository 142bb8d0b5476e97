// The words in which the schema is written. Each member takes one cell of its area's store, in order.
import { getOrCreate } from './get-or-create.js';
import type { IecType } from './iec.js';

export type Writer = 'CNC' | 'PLC' | 'both';

export interface Member<T extends IecType = IecType, W extends Writer = Writer> {
  readonly kind: 'member';
  readonly size: 1;
  readonly type: T;
  readonly writer: W;
  readonly meaning: string;
  readonly unit?: string;
  /** Strings only. */
  readonly maxLength?: number;
}

export interface Struct<M extends Members = Members> {
  readonly kind: 'struct';
  readonly size: number;
  /** The type's name in the PLC library. */
  readonly typeName: string;
  readonly meaning: string;
  readonly members: M;
}

export interface ArrayOf<E extends Struct = Struct> {
  readonly kind: 'array';
  readonly size: number;
  readonly meaning: string;
  readonly length: number;
  readonly element: E;
}

export type SchemaNode = Member | Struct | ArrayOf;
export type Members = { readonly [name: string]: SchemaNode };

type MemberFactory<W extends Writer> = <T extends IecType>(type: T, meaning: string, unit?: string) => Member<T, W>;

function writtenBy<W extends Writer>(writer: W): MemberFactory<W> {
  return (type, meaning, unit) => ({ kind: 'member', size: 1, type, writer, meaning, unit });
}

export const cnc = writtenBy('CNC');
export const plc = writtenBy('PLC');
export const both = writtenBy('both');

export function text<W extends Writer>(writer: W, maxLength: number, meaning: string): Member<'STRING', W> {
  return { ...writtenBy(writer)('STRING', meaning), maxLength };
}

export function struct<M extends Members>(typeName: string, meaning: string, members: M): Struct<M> {
  const size = Object.values(members).reduce((sum, node) => sum + node.size, 0);
  return { kind: 'struct', size, typeName, meaning, members };
}

export function array<E extends Struct>(length: number, element: E, meaning: string): ArrayOf<E> {
  return { kind: 'array', size: length * element.size, meaning, length, element };
}

/** A member with its place in an area. */
export interface Leaf {
  readonly member: Member;
  readonly keys: readonly (string | number)[];
  /** Such as `techno_unit_std_sync[0].done_w`. */
  readonly path: string;
}

const knownLeaves = new WeakMap<Struct, readonly Leaf[]>();

/** All members below `root`. A leaf's index is its address. */
export function leavesOf(root: Struct): readonly Leaf[] {
  return getOrCreate(knownLeaves, root, () => collectLeaves(root));
}

function collectLeaves(root: Struct): Leaf[] {
  const leaves: Leaf[] = [];
  const collect = (node: SchemaNode, keys: Leaf['keys'], path: string): void => {
    if (node.kind === 'member') leaves.push({ member: node, keys, path });
    else if (node.kind === 'array')
      for (let i = 0; i < node.length; i++) collect(node.element, keys.concat(i), `${path}[${i}]`);
    else
      for (const name in node.members) collect(node.members[name], keys.concat(name), path ? `${path}.${name}` : name);
  };
  collect(root, [], '');
  return leaves;
}
