// The variables of a PLC in Structured Text. As in TwinCAT, their addresses hold only until the project changes:
//
//   a variable with bytes of its own     group 0x4040, offset = its address in the PLC's memory
//   a bit, or one behind a pointer       a group of its own from 0x10000000, which follows the name at each access
import { getOrCreate } from '../../hli/get-or-create.js';
import { refuse } from '../objects/ads-error.js';
import type { SimulatedPlc } from '../sim/plc.js';
import { POINTER_SIZE } from '../st/analysis/elementary.js';
import type { Type } from '../st/analysis/model.js';
import { membersOf, rootsOf, type Located } from '../st/runtime/variables.js';
import { StTypes } from './st-types.js';
import type { PlcSymbol, SymbolMemory, Symbols } from './symbol.js';

const DATA_GROUP = 0x4040;
const FIRST_NAMED_GROUP = 0x10000000;
const MAX_NAMED = 100_000;
/** An access from outside has no place in the code. */
const NO_SITE = 0;

export class StSymbols implements Symbols {
  readonly #types = new StTypes();
  /** By group, and by path. */
  readonly #named: PlcSymbol[] = [];
  readonly #paths = new Map<string, PlcSymbol>();
  #roots: readonly PlcSymbol[] | undefined;

  constructor(private readonly plc: SimulatedPlc) {}

  /** As in TwinCAT, each variable of a program or a global list. The many constants of libraries are left out. */
  get roots(): readonly PlcSymbol[] {
    const { program } = this.plc.running;
    const isListed = ({ variable }: Located): boolean =>
      !variable.constant || variable.home.library === program.libraries[0];
    return (this.#roots ??= rootsOf(program)
      .flatMap((root) => (root.type.kind === 'program' ? membersOf(root) : root))
      .filter((root) => isListed(root) && root.type.size > 0)
      .map((root) => this.#symbolOf(root)));
  }

  named(name: string): PlcSymbol | undefined {
    const variable = this.plc.tryFind(name);
    return variable && this.#symbolOf(variable);
  }

  /** The address of a static variable gives the outermost variable that holds it. */
  at(group: number, offset: number): PlcSymbol | undefined {
    if (group !== DATA_GROUP) return this.#named[group - FIRST_NAMED_GROUP];
    const root = rootsOf(this.plc.running.program).find(
      ({ address, type, bit }) => bit === undefined && offset >= address && offset < address + type.size,
    );
    return root ? this.#symbolOf(root) : refuse('badOffset', `No variable has the address ${offset}`);
  }

  #symbolOf(variable: Located): PlcSymbol {
    const { path: name, address, bit, indirect } = variable;
    const facts = { name, type: this.#types.of(variable), comment: '' };
    if (bit === undefined && !indirect && this.#liesInRoot(variable))
      return { ...facts, group: DATA_GROUP, offset: address, memory: this.#memoryOf(variable, () => variable) };
    return getOrCreate(this.#paths, name, () => {
      if (this.#named.length >= MAX_NAMED) refuse('noMoreHandles', `Up to ${MAX_NAMED} such variables can be named`);
      const locate = (): Located => this.plc.tryFind(name) ?? refuse('unknownSymbol', `A pointer in ${name} is 0`);
      const group = FIRST_NAMED_GROUP + this.#named.length;
      this.#named.push({ ...facts, group, offset: 0, memory: this.#memoryOf(variable, locate) });
      return this.#named.at(-1)!;
    });
  }

  /** A VAR_STAT lies outside the instances of its block. */
  #liesInRoot({ address, type }: Located): boolean {
    return rootsOf(this.plc.running.program).some(
      (root) => address >= root.address && address + type.size <= root.address + root.type.size,
    );
  }

  #memoryOf({ variable }: Located, locate: () => Located): SymbolMemory {
    const { plc } = this;
    const { running } = plc;
    const located = (): Located => {
      const found = locate();
      const { address, type } = found;
      const exists = running.current.holds(address, type.size) || running.current.windowAt(address, type.size);
      return exists ? found : refuse('unknownSymbol', `A pointer in ${found.path} leads nowhere`);
    };
    const readOnly = variable.constant && variable.section !== 'inOut';
    return {
      readOnly,
      reader: (from, length) => () => {
        const found = located();
        if (found.bit !== undefined) return Uint8Array.of(Number(running.read(found)));
        return running.current.read(found.address + from, length, NO_SITE);
      },
      write(from, bytes) {
        const found = located();
        if (readOnly) refuse('accessRefused', `${found.path} is a constant`);
        if (found.bit !== undefined) running.write(found, bytes[0] !== 0);
        else {
          const start = found.address + from;
          const present = running.current.read(start, bytes.length, NO_SITE);
          const written = Uint8Array.from(bytes);
          for (const [at, size] of keptIn(found, start, start + bytes.length))
            written.set(present.subarray(Math.max(at - start, 0), at - start + size), Math.max(at - start, 0));
          running.current.write(start, written, NO_SITE);
        }
        plc.pull();
      },
    };
  }
}

const hasParts = (type: Type): boolean => (type.kind === 'array' ? hasParts(type.element) : 'variables' in type);

/** The stretches between two addresses that a client cannot change: constants, and the heads of instances. */
function* keptIn(located: Located, start: number, end: number): Generator<[address: number, size: number]> {
  const { type, address, variable } = located;
  if (address >= end || address + type.size <= start) return;
  if (variable.constant && variable.section !== 'inOut') return yield [address, type.size];
  // An instance of a block begins with a pointer to its methods.
  if (type.kind === 'block' && address + POINTER_SIZE > start) yield [address, POINTER_SIZE];
  if (type.kind !== 'array') for (const member of membersOf(located)) yield* keptIn(member, start, end);
  else if (hasParts(type))
    for (let at = address; at < Math.min(end, address + type.size); at += type.element.size)
      yield* keptIn({ ...located, type: type.element, address: at }, start, end);
}
