import { getOrCreate } from '../../hli/get-or-create.js';
import { hex, refuse } from '../objects/ads-error.js';
import type { Simulation } from '../sim/simulation.js';
import { HliSymbols } from './hli-symbols.js';
import { fixedSymbols, tagSymbols } from './single-symbols.js';
import { StSymbols } from './st-symbols.js';
import type { PlcSymbol, Symbols } from './symbol.js';

export const PLC_PORT = 851;

/** All symbols of port 851. */
export class SymbolTable {
  /** If two have a name, the first one's counts. */
  readonly #sets: readonly Symbols[];

  constructor(sim: Simulation) {
    const ofPlc = sim.st ? [new StSymbols(sim.st)] : [];
    this.#sets = [new HliSymbols(sim.machine), fixedSymbols(sim), ...ofPlc, tagSymbols(sim)];
  }

  /** The symbols that a client can browse from. */
  get roots(): PlcSymbol[] {
    const byName = new Map<string, PlcSymbol>();
    for (const symbol of this.#sets.flatMap(({ roots }) => roots))
      getOrCreate(byName, symbol.name.toLowerCase(), () => symbol);
    return [...byName.values()];
  }

  /** Case does not count. */
  named(name: string): PlcSymbol {
    const wanted = name.trim().toLowerCase();
    return (
      this.#first((set) => set.named(wanted)) ?? refuse('unknownSymbol', `There is no symbol ${name.slice(0, 200)}`)
    );
  }

  /** The symbol that holds this address. */
  at(group: number, offset: number): PlcSymbol {
    const symbol = this.#first((set) => set.at(group, offset));
    return symbol ?? refuse('badGroup', `No symbol has the address ${hex(group)}, ${hex(offset)}`);
  }

  #first(find: (set: Symbols) => PlcSymbol | undefined): PlcSymbol | undefined {
    return this.#sets.reduce<PlcSymbol | undefined>((found, set) => found ?? find(set), undefined);
  }
}
