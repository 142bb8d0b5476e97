// The options of `createSim`: checking them, and making the machine that they describe.
import { Machine } from '../kernel/machine.js';
import { buildMachine } from '../lists/build/machine.js';
import type { Diagnostic } from '../messages/message.js';
import type { ProgramResolver } from '../nc/host.js';
import { demand, demandKeys } from './arguments.js';
import type { SimOptions } from './types.js';

export const SIM_OPTIONS = [
  'lists',
  'programs',
  'plcCycle',
  'plcPhase',
  'factory',
  'dialect',
  'approximate',
  'history',
  'plc',
  'operator',
] as const;

export function resolverOf(programs: SimOptions['programs'] = {}): ProgramResolver {
  if (typeof programs === 'function') return programs;
  return (name) => (Object.hasOwn(programs, name) ? programs[name] : undefined);
}

export function machineOf(options: SimOptions): Machine {
  demandKeys(options, SIM_OPTIONS, 'createSim');
  const { lists, programs, factory, dialect = 'isg', approximate = false, plcPhase = 0, history = 0, plc } = options;
  demand(dialect === 'isg' || dialect === 'iso', 'dialect', "'isg' or 'iso'", dialect);
  demand(typeof approximate === 'boolean', 'approximate', 'true or false', approximate);
  demand(Number.isInteger(history) && history >= 0, 'history', 'a number of snapshots', history);
  demand(Number.isFinite(plcPhase) && plcPhase >= 0, 'plcPhase', '0 ms or more', plcPhase);
  demand(plc === undefined || typeof plc?.start === 'function', 'plc', "what compile() of 'hlisim/st' gives", plc);
  const diagnostics: Diagnostic[] = [];
  const config = buildMachine(lists, { factory, report: (diagnostic) => diagnostics.push(diagnostic) });
  const machine = new Machine(plc ? { ...config, plcPresent: false } : config, {
    dialect,
    approximate,
    resolve: resolverOf(programs),
  });
  for (const diagnostic of diagnostics) machine.journal.log(diagnostic);
  return machine;
}
