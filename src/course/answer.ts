// What the course takes from a trainee's file. Everything else about a run is the lesson's.
import { COURSE } from '../messages/course.js';
import { diagnose, InputError } from '../messages/message.js';
import { demandKeys } from '../sim/arguments.js';
import type { CheckOptions } from '../sim/check-options.js';
import type { Simulation } from '../sim/simulation.js';
import type { Sim } from '../sim/types.js';
import type { Answer, Exercise } from './lesson.js';

const NOT_PLC: ReadonlySet<PropertyKey> = new Set(['hmi', 'step', 'run', 'objects', 'variables']);

/** The simulation without the parts that would run the machine past the HLI. */
function plcSide(sim: Sim): Sim {
  return new Proxy(sim, {
    get(target, member: keyof Sim) {
      if (NOT_PLC.has(member)) throw new InputError(diagnose(COURSE.notPlc, { member }));
      const value = target[member];
      return typeof value === 'function' ? value.bind(target) : value;
    },
  });
}

function missingExport(name: string, line: string): InputError {
  return new InputError(diagnose(COURSE.missingExport, { name, line }));
}

/** The trainee's `logic`. */
export function logicOf({ logic }: Answer): (sim: Sim) => unknown {
  if (typeof logic !== 'function') throw missingExport('logic', 'export function logic(sim: Sim): void {');
  return (sim) => logic(plcSide(sim));
}

/** The rules in the trainee's `check`. What is varied is up to the lesson. */
export function rulesOf({ check }: Answer): Pick<CheckOptions, 'always' | 'eventually'> {
  if (typeof check !== 'object' || check === null) throw missingExport('check', 'export const check: CheckOptions = {');
  demandKeys(check, ['always', 'eventually'], "this lesson's check");
  return check;
}

/** The lesson's channel list, with the synchronisation types that the trainee has picked. */
export function channelListOf({ lists, choices }: Exercise, { m_synch }: Answer): string {
  const own = lists?.channel ?? '';
  if (!choices) return own;
  if (typeof m_synch !== 'object' || m_synch === null) throw missingExport('m_synch', 'export const m_synch = {');
  const { functions, types } = choices;
  const picked = new Map(Object.entries(m_synch));
  const key = [...picked.keys()].find((other) => !functions.includes(Number(other)));
  if (key !== undefined)
    throw new InputError(diagnose(COURSE.notOnOffer, { key, functions: `M${functions.join(', M')}` }));
  const entries = functions.map((number) => {
    const given = String(picked.get(String(number)));
    if (types.includes(given)) return `m_synch[${number}] ${given}`;
    throw new InputError(diagnose(COURSE.badChoice, { number, given, types: types.join(', ') }));
  });
  return [own, ...entries].join('\n');
}

/** The plant reads the image too, so a force would deceive it. */
export function refuseForces({ machine: { image } }: Simulation): void {
  for (const store of [...image.areas, ...[...image.tags.values()].map((tag) => tag.store)]) {
    const address = store.leaves.findIndex((_, i) => store.isForced(i));
    if (address >= 0) throw new InputError(diagnose(COURSE.forced, { name: store.nameOf(address) }));
  }
}
