import { getOrCreate } from '../../../hli/get-or-create.js';
import type { Leaf } from '../../../hli/layout.js';
import type { Store } from '../../../hli/store.js';
import { LOGIC } from '../../messages/logic.js';
import { diagnose, type Diagnostic } from '../../messages/message.js';

type Role = 'enable' | 'command' | 'override' | undefined;

/** Worked out once, as logic writes in every scan. */
const rolesByLayout = new WeakMap<readonly Leaf[], readonly Role[]>();

function roleOf({ keys }: Leaf): Role {
  const member = keys.at(-1);
  if (member === 'enable_w') return 'enable';
  if (member !== 'command_w' && member !== 'command_semaphor_rw') return undefined;
  return String(keys.at(-2)).startsWith('override') ? 'override' : 'command';
}

/** Finds the control units of an area that the PLC commands in vain. */
export class CommandWatch {
  /** Addresses of `command_w` and `command_semaphor_rw`. */
  readonly #commanded = new Set<number>();
  /** Addresses of `enable_w`. Logic that writes it at all knows of it, and may enable the unit only at times. */
  readonly #enables = new Set<number>();

  constructor(private readonly store: Store) {
    const roles = getOrCreate(rolesByLayout, store.leaves, () => store.leaves.map(roleOf));
    store.listeners.push((address, value) => {
      const role = roles[address];
      if (role === 'enable') this.#enables.add(address);
      // Clearing a command is harmless, but an override of 0 is meant to act.
      else if (role === 'override' || (role === 'command' && value)) this.#commanded.add(address);
    });
  }

  get mistakes(): Diagnostic[] {
    if (this.#commanded.size === 0) return [];
    const { store } = this;
    const unitAt = (address: number): string => store.nameOf(address).replace(/\.\w+$/, '');
    const enabled = [...this.#enables].map(unitAt);
    const isSet = (path: string): boolean => store.read(store.leaves.findIndex((leaf) => leaf.path === path)) === true;
    const present = isSet('head.plc_present_w');
    return [...new Set([...this.#commanded].map(unitAt))].flatMap((unit) => {
      if (!enabled.includes(unit) && !isSet(`${unit.slice(store.prefix.length)}.enable_w`))
        return [diagnose(LOGIC.notEnabled, { unit })];
      return present ? [] : [diagnose(LOGIC.notPresent, { unit, area: store.prefix.slice(0, -1) })];
    });
  }
}
