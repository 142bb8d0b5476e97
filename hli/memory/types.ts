// The structures of the interface as they lie in a PLC's memory: those of Tc2_CncHli V300.HLI.16.49 on x64.
// They say where each member is. schema.ts says which members work, and what they mean.
//
// A structure is declared like this:
//
//   'speed limit: DINT; axes: INT[16]; name: STRING(19); fill_up_1..3: BOOL'
//
// Names that stand side by side share the type, `[16]` is ARRAY[0..15], and `1..3` counts up or down within a name.
// Members lie in this order, each at a multiple of its alignment.
import { getOrCreate } from '../get-or-create.js';
import { AXIS_TYPES } from './axis-types.js';
import { CHANNEL_TYPES } from './channel-types.js';
import { PLATFORM_TYPES } from './platform-types.js';
import { SHARED_TYPES } from './shared-types.js';

const SIZES = { BOOL: 1, BYTE: 1, SINT: 1, USINT: 1, INT: 2, UINT: 2, DINT: 4, UDINT: 4, DWORD: 4, LREAL: 8 } as const;

export type Elementary = keyof typeof SIZES | 'STRING';

interface Sized {
  /** As Structured Text spells it, such as `STRING(19)`. */
  readonly name: string;
  /** In bytes. */
  readonly size: number;
  readonly alignment: number;
}

export interface ScalarType extends Sized {
  readonly kind: 'scalar';
  readonly elementary: Elementary;
}

export interface ArrayType extends Sized {
  readonly kind: 'array';
  readonly length: number;
  readonly element: DataType;
}

export interface StructType extends Sized {
  readonly kind: 'struct';
  readonly fields: readonly Field[];
}

export interface Field {
  readonly name: string;
  /** Its first byte within the structure. */
  readonly at: number;
  readonly type: DataType;
}

export type DataType = ScalarType | ArrayType | StructType;

const DECLARATIONS = { ...SHARED_TYPES, ...CHANNEL_TYPES, ...AXIS_TYPES, ...PLATFORM_TYPES };

export type StructName = keyof typeof DECLARATIONS;

export const STRUCT_NAMES = Object.keys(DECLARATIONS) as readonly StructName[];

/** `size` is that of a STRING, with its terminator. */
export function scalarType(elementary: Elementary, size = 0): ScalarType {
  if (elementary === 'STRING') return { kind: 'scalar', elementary, name: `STRING(${size - 1})`, size, alignment: 1 };
  return { kind: 'scalar', elementary, name: elementary, size: SIZES[elementary], alignment: SIZES[elementary] };
}

export function arrayType(element: DataType, length: number): ArrayType {
  const name = `ARRAY [0..${length - 1}] OF ${element.name}`;
  return { kind: 'array', name, size: length * element.size, alignment: element.alignment, length, element };
}

const structs = new Map<StructName, StructType>();

/** A structure is laid out when it is first asked for. */
export function structType(name: StructName): StructType {
  return getOrCreate(structs, name, () => layOut(name));
}

/** Whether a member of this name only fills a gap, or is kept free for later versions. */
export function isSpare(name: string): boolean {
  return /^(fill_?up|res\d|not_used|STR_EndInfo)|_(free|reserved)(_|$)/.test(name);
}

function layOut(name: StructName): StructType {
  const roundUp = (bytes: number, step: number): number => Math.ceil(bytes / step) * step;
  const fields: Field[] = [];
  let [end, alignment] = [0, 1];
  for (const declaration of DECLARATIONS[name].split(';')) {
    const [names, spelling] = declaration.split(':').map((part) => part.trim());
    const type = typeSpelled(spelling);
    alignment = Math.max(alignment, type.alignment);
    for (const member of names.split(/\s+/).flatMap(counted)) {
      const at = roundUp(end, type.alignment);
      fields.push({ name: member, at, type });
      end = at + type.size;
    }
  }
  return { kind: 'struct', name, size: roundUp(end, alignment), alignment, fields };
}

function typeSpelled(spelling: string): DataType {
  const [, name, characters, length] = /^(\w+)(?:\((\d+)\))?(?:\[(\d+)\])?$/.exec(spelling)!;
  const type =
    name in DECLARATIONS ? structType(name as StructName) : scalarType(name as Elementary, Number(characters) + 1);
  return length ? arrayType(type, Number(length)) : type;
}

/** `mode_0..2_r` is `mode_0_r`, `mode_1_r` and `mode_2_r`. */
function counted(name: string): string[] {
  const range = /(\d+)\.\.(\d+)/.exec(name);
  if (!range) return [name];
  const [first, last] = [Number(range[1]), Number(range[2])];
  return Array.from({ length: Math.abs(last - first) + 1 }, (_, i) =>
    name.replace(range[0], String(first + i * Math.sign(last - first))),
  );
}
