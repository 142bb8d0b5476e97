// The entries in which ADS describes symbols and their types, made from the schema.
import type { IecType } from '../../hli/iec.js';
import type { SchemaNode } from '../../hli/layout.js';
import { encodeText, pack, packWords, U16, type Field } from '../objects/wire.js';
import { layoutOf } from './memory.js';
import type { PlcSymbol } from './symbols.js';

const TYPE_IDS: Record<IecType, number> = {
  INT: 2,
  DINT: 3,
  LREAL: 5,
  UINT: 18,
  UDINT: 19,
  DWORD: 19,
  STRING: 30,
  BOOL: 33,
};
const STRUCT_ID = 65;
const IS_TYPE = 1;
const IS_MEMBER = 2;
const READ_ONLY = 0x20;
const ENTRY_VERSION = 1;

export function typeNameOf(node: SchemaNode): string {
  if (node.kind === 'struct') return node.typeName;
  if (node.kind === 'array') return `ARRAY [0..${node.length - 1}] OF ${node.element.typeName}`;
  return node.type === 'STRING' ? `STRING(${node.maxLength})` : node.type;
}

function typeIdOf(node: SchemaNode): number {
  return node.kind === 'member' ? TYPE_IDS[node.type] : STRUCT_ID;
}

function commentOf(node: SchemaNode): string {
  return node.kind === 'member' && node.unit ? `${node.meaning} [${node.unit}]` : node.meaning;
}

/** Its own length, the words, the lengths of the texts, the counts, the texts with their NULs, and the rest. */
function entry(words: number[], texts: string[], counts: number[] = [], rest: Uint8Array[] = []): Buffer {
  const lengths = [...texts.map(({ length }) => length), ...counts].map((count): Field => [U16, count]);
  const parts = [packWords(0, ...words), pack(...lengths), ...texts.map((text) => encodeText(`${text}\0`)), ...rest];
  const bytes = Buffer.concat(parts);
  bytes.writeUInt32LE(bytes.length);
  return bytes;
}

export function symbolEntry({ name, group, offset, node }: PlcSymbol): Buffer {
  const { size, slots } = layoutOf(node);
  const flags = slots.every(({ member }) => member.writer === 'CNC') ? READ_ONLY : 0;
  return entry([group, offset, size, typeIdOf(node), flags], [name, typeNameOf(node), commentOf(node)]);
}

function facts(node: SchemaNode, offset: number, flags: number): number[] {
  return [ENTRY_VERSION, 0, 0, layoutOf(node).size, offset, typeIdOf(node), flags];
}

function typeEntry(node: SchemaNode): Buffer {
  const head = facts(node, 0, IS_TYPE);
  const name = typeNameOf(node);
  if (node.kind === 'member') return entry(head, [name, '', ''], [0, 0]);
  if (node.kind === 'array') return entry(head, [name, node.element.typeName, ''], [1, 0], [packWords(0, node.length)]);
  const { offsets } = layoutOf(node);
  const members = Object.entries(node.members).map(([key, member], i) =>
    entry(facts(member, offsets[i], IS_MEMBER), [key, typeNameOf(member), commentOf(member)], [0, 0]),
  );
  return entry(head, [name, '', ''], [0, members.length], members);
}

/** The entries of all types that the nodes use, by name in lower case. */
export function typeEntries(nodes: readonly SchemaNode[], found = new Map<string, Buffer>()): Map<string, Buffer> {
  for (const node of nodes) {
    const key = typeNameOf(node).toLowerCase();
    if (found.has(key)) continue;
    found.set(key, typeEntry(node));
    if (node.kind !== 'member')
      typeEntries(node.kind === 'array' ? [node.element] : Object.values(node.members), found);
  }
  return found;
}
