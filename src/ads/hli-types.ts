// The structures of the interface as ADS clients see them: the real ones, and beside their members the few that the
// TypeScript image names or types differently.
import { getOrCreate } from '../../hli/get-or-create.js';
import type { SchemaNode, Struct } from '../../hli/layout.js';
import { isSpare, scalarType, structType, type DataType, type Field, type StructType } from '../../hli/memory/types.js';
import { AXIS, CHANNEL } from '../../hli/schema.js';
import { JOB_DATA, WHOLE_DISTANCE } from '../sim/memory/area-slots.js';
import { TYPE_IDS, type SymbolType } from './symbol.js';

function offsetIn(struct: StructType, [name, ...rest]: readonly string[]): number {
  const { at, type } = struct.fields.find((field) => field.name === name)!;
  return at + (type.kind === 'struct' && rest.length > 0 ? offsetIn(type, rest) : 0);
}

/** One of these replaces a real member of its name. */
function extraFields(struct: StructType): Field[] {
  const over = (path: string, name: string, type: DataType): Field => ({
    name,
    type,
    at: offsetIn(struct, path.split('.')),
  });
  const retyped = (name: string, type: DataType): Field => over(name, name, type);
  switch (struct.name) {
    case 'MSTH_PROCESS_CH':
    case 'MSTH_PROCESS_AX':
      return JOB_DATA.map(({ name, type }) => over('data', name, structType(type)));
    case 'HLI_M_H_PROZESS':
      return [over('zeit', 'time', scalarType('DINT'))];
    case 'HLI_S_PROZESS':
      return [over('zeit', 'time', scalarType('UDINT'))];
    case 'STATE_BAHN':
      return [
        retyped('block_nr_r', scalarType('UDINT')),
        over(WHOLE_DISTANCE.host.replace('bahn_state.', ''), 'dist_prog_start', scalarType('LREAL')),
      ];
    case 'MC_CONTROL_BAHN':
      return [retyped('delete_distance_to_go_activation', structType('MC_CONTROL_UNS32_UNIT'))];
    default:
      return [];
  }
}

export function commentOf(node: SchemaNode | undefined): string {
  return node?.kind === 'member' && node.unit ? `${node.meaning} [${node.unit}]` : (node?.meaning ?? '');
}

function* structsIn(node: SchemaNode): Generator<Struct> {
  if (node.kind === 'array') yield* structsIn(node.element);
  if (node.kind !== 'struct') return;
  yield node;
  for (const member of Object.values(node.members)) yield* structsIn(member);
}

let described: ReadonlyMap<string, Struct> | undefined;

/** The schema has one technology unit for channels and axes. */
function schemaOf(name: string): Struct | undefined {
  described ??= new Map([...structsIn(CHANNEL), ...structsIn(AXIS)].map((struct) => [struct.typeName, struct]));
  return described.get(name) ?? described.get(name.replace(/_(CH|AX)$/, ''));
}

const known = new Map<string, SymbolType>();

export function clientType(type: DataType): SymbolType {
  return getOrCreate(known, type.name, () => convert(type));
}

function convert(type: DataType): SymbolType {
  const { name, size } = type;
  if (type.kind === 'scalar') return { name, size, id: TYPE_IDS[type.elementary] };
  if (type.kind === 'array') {
    const element = clientType(type.element);
    return { name, size, id: element.id, element, dimensions: [{ low: 0, length: type.length }] };
  }
  const fields = new Map([...type.fields, ...extraFields(type)].map((field) => [field.name, field]));
  // Clients cannot decode a structure without members.
  const allSpare = type.fields.every((field) => isSpare(field.name));
  const members = [...fields.values()].map((field) => ({
    ...field,
    type: clientType(field.type),
    comment: commentOf(schemaOf(name)?.members[field.name]),
    hidden: !allSpare && isSpare(field.name),
  }));
  return { name, size, id: TYPE_IDS.STRUCT, members };
}
