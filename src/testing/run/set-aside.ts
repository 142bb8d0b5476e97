// A run can go wrong for a reason that the variation has brought in, and the logic has not. It proves nothing, so it
// is set aside. These are all such reasons.
import { HLI_SC } from '../../../hli/constants.js';
import { REASONS } from '../../kernel/base/reasons.js';
import type { Channel } from '../../kernel/channel/channel.js';
import { KERNEL } from '../../messages/kernel.js';
import { hasOpenJob } from '../rules/rules.js';
import { hasKind, isDisturbed, restartsOf, type Trial } from '../trial/trial.js';
import type { Ending } from './outcome.js';

const EMERGENCY_STOPS = [KERNEL.emergencyStop.id, KERNEL.axisEmergencyStop.id];

/** What is known of a run that has ended. */
export interface EndedRun {
  readonly trial: Trial;
  readonly ending: Ending;
  /** The scenario expects this ending. */
  readonly expected: boolean;
  readonly channels: readonly Channel[];
  /** The path has left the programmed contour: by a short cut, a reversal or a probe. */
  readonly steered: boolean;
  /** An error came when the machine had been at rest for a while, or the operator's resets did not clear one. */
  readonly trippedAtRest: boolean;
}

interface Excuse {
  /** Completes "The run proves nothing, as ...". */
  readonly because: string;
  /** Undefined: whatever the ending. */
  readonly ending?: Ending;
  applies(run: EndedRun): boolean;
}

const EXCUSES: readonly Excuse[] = [
  {
    because: 'the logic has used a short cut, a reversal or a probe in a new program, which was not written for that',
    applies: ({ trial, steered }) => trial.recombined === true && steered && !hasKind(trial, 'cut', 'backward'),
  },
  {
    because: 'the operator has changed the direction on a short cut, where the CNC waits for it to be changed back',
    ending: 'stalled',
    applies: ({ trial, channels }) =>
      hasKind(trial, 'backward') && channels.some(({ run }) => run?.waiting === REASONS.reversingOnShortCut),
  },
  {
    because:
      'the changed program waits for a stream, a variable or another channel, and the scenario may not supply that again',
    ending: 'stalled',
    applies: ({ trial, channels }) =>
      changesCourse(trial) && channels.some((channel) => waitsForSupply(channel, trial)) && !channels.some(hasOpenJob),
  },
  {
    because: 'the changed program does not end',
    ending: 'timeout',
    applies: ({ trial }) => changesCourse(trial),
  },
  {
    because: 'the variation has caused an NC error',
    ending: 'error',
    applies: ({ channels }) => !channels.some(({ error }) => error && EMERGENCY_STOPS.includes(error.id)),
  },
  {
    because: 'a new program, another delay of a device, a fault or an input can be a good reason for an emergency stop',
    ending: 'error',
    applies: ({ trial }) =>
      trial.recombined === true || Boolean(trial.delays?.length) || hasKind(trial, 'input', 'fault'),
  },
  {
    because: 'a watchdog is allowed to trip when the program is aborted, or starts from another position',
    ending: 'error',
    applies: ({ trial, trippedAtRest }) => changesCourse({ ...trial, programs: undefined }) && !trippedAtRest,
  },
];

/** Why the run proves nothing; undefined if it counts. */
export function excuseFor(run: EndedRun): string | undefined {
  const { trial, ending, expected } = run;
  const varied = trial.programs !== undefined || isDisturbed(trial);
  const fits = (excuse: Excuse): boolean => !excuse.ending || (excuse.ending === ending && varied && !expected);
  return EXCUSES.find((excuse) => fits(excuse) && excuse.applies(run))?.because;
}

/** Whether other blocks run than in the scenario, or in another order. A hold or an override changes only their time. */
function changesCourse(trial: Trial): boolean {
  return trial.programs !== undefined || restartsOf(trial) > 0 || hasKind(trial, 'reset', 'cut', 'backward');
}

/** A wait that is ended from outside the handshakes. */
function waitsForSupply({ run }: Channel, trial: Trial): boolean {
  const waiting = run?.waiting;
  if (!waiting || waiting === REASONS.decoding) return false;
  const starved = (waiting.conditions & HLI_SC.IPO_INPUT_EMPTY) !== 0;
  const inOwnSearch = run.interpolator?.search?.active === true && !hasKind(trial, 'blockSearch');
  return starved || inOwnSearch || waiting === REASONS.contourFifo;
}
