// The types of Structured Text as ADS describes them.
import { getOrCreate } from '../../hli/get-or-create.js';
import type { Composite, Type } from '../st/analysis/model.js';
import { membersOf, type Located } from '../st/runtime/variables.js';
import { TYPE_IDS, type SymbolMember, type SymbolType } from './symbol.js';

const INTEGERS = { 8: 'SINT', 16: 'INT', 32: 'DINT', 64: 'LINT' } as const;
const BYTE: SymbolType = { name: 'BYTE', size: 1, id: TYPE_IDS.BYTE };

/** For what has no members that a client could use. */
function opaque(name: string, size: number): SymbolType {
  return { name, size, id: BYTE.id, element: BYTE, dimensions: [{ low: 0, length: size }] };
}

function wholeName({ bits, signed }: { bits: number; signed: boolean }): keyof typeof TYPE_IDS {
  return `${signed ? '' : 'U'}${INTEGERS[bits as keyof typeof INTEGERS]}`;
}

/** The types of one project. Clients know a type by its name, so the second type of a name gets a number. */
export class StTypes {
  readonly #known = new Map<Type, SymbolType>();
  readonly #namesakes = new Map<string, number>();

  of(variable: Located): SymbolType {
    return getOrCreate(this.#known, variable.type, () => this.#describe(variable));
  }

  #describe(variable: Located): SymbolType {
    const { type } = variable;
    const { name, size } = type;
    switch (type.kind) {
      case 'bool':
        return { name: 'BOOL', size, id: TYPE_IDS.BOOL };
      case 'integer':
      case 'time':
        return { name: name.replace(/\(.*/, ''), size, id: TYPE_IDS[wholeName(type)] };
      case 'real':
        return { name, size, id: type.bits === 32 ? TYPE_IDS.REAL : TYPE_IDS.LREAL };
      case 'string': {
        const base = type.wide ? 'WSTRING' : 'STRING';
        return { name: `${base}(${type.length})`, size, id: TYPE_IDS[base] };
      }
      case 'enum': {
        const element = this.of({ ...variable, type: type.base });
        return { name: this.#unique(name), size, id: element.id, element, values: [...type.members.values()] };
      }
      case 'array': {
        const element = this.of({ ...variable, type: type.element });
        const dimensions = type.bounds.map(([low, high]) => ({ low, length: high - low + 1 }));
        const bounds = type.bounds.map((pair) => pair.join('..')).join(',');
        return { name: `ARRAY [${bounds}] OF ${element.name}`, size, id: element.id, element, dimensions };
      }
      case 'pointer':
      case 'reference':
        return { name, size, id: TYPE_IDS.ULINT };
      case 'struct':
      case 'union':
      case 'block':
      case 'program':
        return this.#composite(variable, type);
      default:
        return opaque(this.#unique(name), size);
    }
  }

  /** A BIT and a VAR_STAT have no bytes of their own in the structure. They are reached by name only. */
  #composite(variable: Located, { name, size }: Composite): SymbolType {
    const members = membersOf({ ...variable, address: 0 })
      .filter((member) => member.variable.storage === 'member' && member.bit === undefined && member.type.size > 0)
      .map((member): SymbolMember => ({ name: member.variable.name, at: member.address, type: this.of(member) }));
    const unique = this.#unique(name);
    return members.length > 0 ? { name: unique, size, id: TYPE_IDS.STRUCT, members } : opaque(unique, size);
  }

  #unique(name: string): string {
    const count = (this.#namesakes.get(name.toUpperCase()) ?? 0) + 1;
    this.#namesakes.set(name.toUpperCase(), count);
    return count === 1 ? name : `${name}#${count}`;
  }
}
