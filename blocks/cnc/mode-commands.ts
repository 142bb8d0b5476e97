import type { HliChannel } from '../../hli/index.js';
import type { Plc } from '../plc.js';

export type ModeUnit = HliChannel['channel_mc_control']['mode_and_state'];

/** A command of `mode_and_state`. */
export interface ModeCommand {
  readonly to_mode: number;
  readonly to_state: number;
  readonly parameter: string;
}

const queues = new WeakMap<ModeUnit, ModeCommand[]>();

/** The commands that wait for the unit's semaphore. The operator's requests join them, so that the panel still works. */
export function modeCommandsOf(plc: Plc, unit: ModeUnit): ModeCommand[] {
  const known = queues.get(unit);
  if (known) return known;
  const queue: ModeCommand[] = [];
  queues.set(unit, queue);
  unit.enable_w = true;
  plc.task(() => {
    if (unit.command_semaphor_rw) return;
    const command = queue.shift() ?? takeRequest(unit);
    if (!command) return;
    Object.assign(unit.command_w, command);
    unit.command_semaphor_rw = true;
  });
  return queue;
}

function takeRequest(unit: ModeUnit): ModeCommand | undefined {
  if (!unit.request_semaphor_rw) return undefined;
  const { to_mode, to_state, parameter } = unit.request_r;
  unit.request_semaphor_rw = false;
  return { to_mode, to_state, parameter };
}
