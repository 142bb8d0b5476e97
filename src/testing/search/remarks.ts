// What the timeline of a finding shows beside the events of the CNC: keys, and the last changes of the tags involved.
import type { IecValue } from '../../../hli/iec.js';
import { USE } from '../../../hli/signal.js';
import { showValue, type Cause } from '../../sim/causes/cause.js';
import { plainValue } from '../../sim/causes/variable-uses.js';
import { signalType } from '../../sim/plc-signal.js';
import type { Simulation } from '../../sim/simulation.js';
import type { Remark } from '../../trace/text/timeline.js';
import type { Reading } from '../rules/readings.js';
import type { Violation } from '../rules/violation.js';
import type { Finding } from './result.js';

/** How many changes of each tag a finding shows. */
const CHANGES = 3;
const MAX_KEYS = 40;
const MAX_GUESSES = 4;

/** The names that a finding speaks of. A function does not show what it depends on, so some tags that it reads are added. */
export function involvedIn(sim: Simulation, { causes = [] }: Violation, readings: readonly Reading[]): string[] {
  const named = namesIn(causes, readings);
  const isOpaque = causes.length > 0 && !causes.some(({ rung, place }) => rung ?? place);
  const tags = [...sim.machine.image.tags.values()];
  const read = tags.filter(({ use }) => isOpaque && (use & (USE.read | USE.pin)) === USE.read).slice(0, MAX_GUESSES);
  return [...new Set([...named, ...read.map(({ name }) => name)])];
}

function namesIn(causes: readonly Cause[], readings: readonly Reading[]): string[] {
  return [...readings.map(({ name }) => name), ...causes.flatMap(({ signals }) => signals)];
}

/** Watches the tags and ST variables among these names from before the logic runs. The function that it returns gives their last changes. */
export function watchChanges(sim: Simulation, names: readonly string[]): () => Remark[] {
  const watched = names.map((name) => ({ name, last: undefined as IecValue | undefined, changes: [] as Remark[] }));
  const observe = (): void => {
    for (const tag of watched) {
      const value = valueOf(sim, tag.name);
      const changed = tag.last === undefined ? sim.time > sim.cycleTime && Boolean(value) : value !== tag.last;
      tag.last = value;
      if (!changed) continue;
      if (tag.changes.push({ time: sim.time, text: `${tag.name} := ${showValue(value!)}` }) > CHANGES)
        tag.changes.shift();
    }
  };
  sim.observers.push(observe);
  return () => (observe(), watched.flatMap(({ changes }) => changes));
}

/** The elementary ST variables that a finding names. */
export function variablesOf(sim: Simulation, { readings, violation }: Finding): string[] {
  return namesIn(violation.causes ?? [], readings).filter(
    (name) =>
      valueOf(sim, name) !== undefined && !sim.machine.image.tags.has(name) && signalType(sim.st!.find(name).type),
  );
}

/** Undefined for a member of the HLI, and for a tag that is not made yet. */
function valueOf({ machine, st }: Simulation, name: string): IecValue | undefined {
  const tag = machine.image.tags.get(name);
  if (tag || !st || /^(gp(Ch|Ax)\[|status\()/.test(name)) return tag?.value;
  try {
    return plainValue(st.get(name));
  } catch {
    return undefined;
  }
}

/** Notes every key that goes through `sim.hmi()`, but for the first start, which has a line of its own. */
export function watchKeys(sim: Simulation): Remark[] {
  const keys: Remark[] = [];
  const hmiOf = sim.hmi.bind(sim);
  sim.hmi = (channel = 0) =>
    new Proxy(hmiOf(channel), {
      get(hmi, key: string) {
        const press = Reflect.get(hmi, key);
        if (typeof press !== 'function' || key === 'writeStream') return press;
        return (...given: unknown[]) => {
          const text = key === 'request' ? `${given[0]} ${showValue(given[1] as IecValue)}` : key;
          if (sim.time > 0 || key !== 'start') keys.push({ time: sim.time, channel, text: `key: ${text}` });
          return press.apply(hmi, given);
        };
      },
    });
  return keys;
}

/** The keys of the check, those that the scenario itself has pressed, and the changes of tags; each once. */
export function remarksOf(keys: readonly Remark[], allKeys: readonly Remark[], changes: readonly Remark[]): Remark[] {
  const own = allKeys.filter(({ time, channel }) => !keys.some((key) => key.time === time && key.channel === channel));
  return [
    ...[...keys, ...own].sort((a, b) => a.time - b.time).slice(-MAX_KEYS),
    ...changes.filter(({ text }) => !keys.some((key) => key.text === `input: ${text}`)),
  ];
}
