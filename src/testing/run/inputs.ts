import type { WritableSignal } from '../../../hli/signal.js';
import { CHECK } from '../../messages/check.js';
import { diagnose, InputError } from '../../messages/message.js';
import type { CheckOptions } from '../../sim/check-options.js';
import type { Simulation } from '../../sim/simulation.js';

export type Inputs = NonNullable<CheckOptions['inputs']>;

/**
 * The tag or ST variable of this name. Throws an `InputError` if there is none, unless it is a BOOL among `expected`:
 * a tag is made on first use, which may be later in the run.
 */
export function inputOf(sim: Simulation, name: string, expected: Inputs = []): WritableSignal {
  const tag = sim.machine.image.tags.get(name);
  if (tag) return tag;
  let because = 'no tag has this name';
  try {
    if (sim.st) return sim.st.signal(name);
  } catch (error) {
    because = (error as Error).message;
  }
  const isBool = isList(expected) ? expected.includes(name) : typeof expected[name]?.[0] === 'boolean';
  if (isBool) return sim.bool(name) as unknown as WritableSignal;
  throw new InputError(diagnose(CHECK.unknownInput, { name, because }));
}

export function isList(inputs: Inputs): inputs is readonly string[] {
  return Array.isArray(inputs);
}
