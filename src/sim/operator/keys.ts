// The option `operator`: which key stands for which call of `sim.hmi()`.
import { demand, demandKeys } from '../arguments.js';
import type { Operator } from '../types.js';

const BUTTONS = ['start', 'mdi', 'hold', 'resume', 'reset'] as const;
export type Button = (typeof BUTTONS)[number];

/** By the control unit of `hmi.request` that each stands for. */
const SWITCHES = {
  feedhold: 'feedhold',
  emergency_stop: 'emergencyStop',
  single_block: 'singleBlock',
  m01_stop_enable: 'optionalStop',
  program_block_ignore: 'blockSkip',
  backward_motion: 'backward',
  override_feedrate: 'override',
} as const;
export type Switch = (typeof SWITCHES)[keyof typeof SWITCHES];

export type Key = Button | Switch | 'blockSearch';
const KEYS: readonly Key[] = [...BUTTONS, ...Object.values(SWITCHES), 'blockSearch'];

/** The key for a method of `sim.hmi()`, or for a unit of its `request`. Undefined if no operator can have one. */
export function keyFor(action: string): Key | undefined {
  return Object.hasOwn(SWITCHES, action)
    ? SWITCHES[action as keyof typeof SWITCHES]
    : KEYS.find((key) => key === action);
}

/** Without any key, an operator only says when the machine is ready, and the CNC's own HMI stays in use. */
export function hasKeys(operator: Operator): boolean {
  return KEYS.some((key) => operator[key] !== undefined);
}

/** `read` throws if the PLC has no such variable. */
export function checkOperator(operator: Operator, read: (path: string) => unknown): void {
  demandKeys(operator, ['ready', ...KEYS], 'operator');
  for (const [name, key] of Object.entries(operator)) {
    const mayBePath = name !== 'mdi' && name !== 'blockSearch';
    const fits = key === undefined || typeof key === 'function' || (mayBePath && typeof key === 'string');
    demand(fits, `operator.${name}`, mayBePath ? 'a function, or the path of a variable' : 'a function', key);
    if (typeof key !== 'string') continue;
    const [kind, type] = name === 'override' ? ['number', 'a number'] : ['boolean', 'a BOOL'];
    demand(typeof read(key) === kind, `operator.${name}`, `the path of ${type}`, key);
  }
}
