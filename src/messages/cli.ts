import { error, warning } from './message.js';

/** Messages of the command line. Our own IDs are 904000 to 904199. */
export const CLI = {
  moduleFails: error(
    904001,
    'The file cannot be loaded: {cause}',
    'Correct the file. It may import hlisim, rxjs and fast-check from anywhere.',
  ),
  noScenario: error(
    904002,
    '{path} is not a scenario',
    'A scenario is a .ts or .js file with `export default defineScenario(...)`.',
  ),
  cannotWrite: error(
    904003,
    '{path} cannot be written: {reason}',
    'Name a place in a folder that exists, and that you may write to.',
  ),
  strayException: error(
    904004,
    'An exception was thrown outside the scan: {cause}',
    'PLC logic runs in virtual time. Use tasks, timers and sim.scheduler in place of async, promises and setTimeout.',
  ),
  realTimer: warning(
    904005,
    'The scenario has started a timer in real time, which never fires during a run',
    'Give RxJS operators sim.scheduler, as in delay(50, sim.scheduler), and use TON in place of setTimeout.',
  ),
  noSuchChannel: error(904006, 'The machine has no channel {channel}', 'Give --channel a number from 1 to {count}.'),
  notAProgram: error(
    904007,
    'This is a file of a PLC project, not an NC program',
    'Name an NC program, and give the project with --plc, as in hlisim run part.nc --plc {path}.',
  ),
};
