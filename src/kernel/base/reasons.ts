import { HLI_SC } from '../../../hli/constants.js';
import type { BlockDecoder, DecoderWait } from '../../nc/host.js';

/** Why the path stands still. */
export interface Reason {
  /** A word or two, under which production time counts the wait. */
  readonly cause: string;
  /** Completes a sentence that starts with the block: "N40 ...". */
  readonly text: string;
  /** Bits of `stop_conditions_r`. */
  readonly conditions: number;
  /** Who can end the wait: it ends by itself, another channel does, or the PLC, the operator or a stream does. */
  readonly endedBy: 'itself' | 'channel' | 'outside';
  /** The control units that can be the cause. `why()` follows them into the PLC. */
  readonly units?: StoppingUnits;
}

export interface StoppingUnits {
  /** By the name of each unit: the value at which it stops the path. */
  readonly values: Readonly<Record<string, boolean | number>>;
  /** The index in `gpAx`. Undefined for units of the channel. */
  readonly axis: number | undefined;
}

export function reason(cause: string, text: string, conditions = 0, endedBy: Reason['endedBy'] = 'outside'): Reason {
  return { cause, text, conditions, endedBy, units: undefined };
}

/** The same reason, with the control units that cause it. */
export function byUnits(values: StoppingUnits['values'], plain: Reason, axis?: number): Reason {
  return { ...plain, units: { values, axis } };
}

export const TECHNO_CONDITIONS = HLI_SC.WAIT_TECHNO_ACK | HLI_SC.PLC_ACKNOWLEDGE;

const CONTINUE = 'it goes on at the falling edge of continue_motion, or when the operator resumes';

/** The path stands until the falling edge of `continue_motion`, which cannot come while that stays TRUE. */
function pause(cause: string, text: string, conditions: number, units = {}): Reason {
  return byUnits({ ...units, continue_motion: true }, reason(cause, text, conditions));
}

export const REASONS = {
  feedhold: byUnits({ feedhold: true }, reason('feedhold', 'is held by feedhold', HLI_SC.FEEDHOLD)),
  eFeedhold: byUnits({ e_feedhold: true }, reason('feedhold', 'is held by e_feedhold', HLI_SC.FEEDHOLD)),
  overrideZero: byUnits(
    { override_feedrate: 0 },
    reason('override 0', 'stands because override_feedrate is 0', HLI_SC.OVERRIDE_ZERO),
  ),
  rapidOverrideZero: byUnits(
    { override_rapid_move: 0 },
    reason('override 0', 'stands because override_rapid_move is 0', HLI_SC.OVERRIDE_RAPID_ZERO),
  ),
  externalSpeedZero: byUnits(
    { ext_command_speed_valid: true },
    reason('ext_command_speed 0', 'stands because ext_command_speed is valid and 0', HLI_SC.OVERRIDE_ZERO),
  ),
  m00: pause('M00', `has stopped at M00: ${CONTINUE}`, HLI_SC.M00_OR_M01 | HLI_SC.M0_STOP),
  m01: pause('M01', `has stopped at M01: ${CONTINUE}`, HLI_SC.M00_OR_M01 | HLI_SC.M1_STOP),
  singleBlock: pause('single block', `has stopped in single block mode: ${CONTINUE}`, HLI_SC.SINGLE_BLOCK, {
    single_block: true,
  }),
  reversibleStop: pause(
    '#STOP REVERSIBLE',
    `has stopped at #STOP REVERSIBLE: ${CONTINUE}, or reverses`,
    HLI_SC.STOP_REVERSIBLE,
  ),
  dwell: reason('dwell', 'dwells', HLI_SC.DELAY_TIME, 'itself'),
  decoding: reason('decoder', 'waits for the decoder', HLI_SC.IPO_INPUT_EMPTY, 'itself'),
  inputDisabled: byUnits(
    { input_disable: true },
    reason('input_disable', 'is the last block that input_disable lets through', HLI_SC.IPO_INPUT_DISABLED),
  ),
  storageStart: byUnits(
    { backward_motion: true },
    reason('backward_motion', 'is as far back as backward storage reaches: clear backward_motion to go on'),
  ),
  reversingOnShortCut: reason(
    'backward_motion',
    'is on a short cut, which cannot be reversed: put backward_motion back',
    HLI_SC.FEEDHOLD,
  ),
  turning: reason('reversal', 'stops to change its direction or mode', 0, 'itself'),
  cutting: reason('short cut', 'stops for delete_distance_to_go', 0, 'itself'),
  probing: reason('probe', 'stops at the probe', 0, 'itself'),
  aborting: reason('abort', 'is being aborted', 0, 'itself'),
  contourFifo: reason('contour FIFO', 'waits for the full contour FIFO to be read'),
  searchOn: reason(
    'block search',
    'waits for block_search.state_w to be set, to start the block search',
    HLI_SC.PLC_ACKNOWLEDGE,
  ),
  searchOff: reason(
    'block search',
    'waits for block_search.state_w to be cleared, to end the block search',
    HLI_SC.PLC_ACKNOWLEDGE,
  ),
  searchReturn: reason('block search', 'is the continuation point: resume to return to the contour'),
  searchContinue: reason('block search', 'is back on the contour: resume to go on'),
} as const;

const starvations = new WeakMap<DecoderWait, Reason>();

/** Why there is no next block. `looping` is the reason if the decoder itself waits for nothing. */
export function starving(
  { controls, decoder }: { controls: { input_disable: boolean }; decoder: BlockDecoder },
  looping?: Reason,
): Reason {
  const wait = decoder.waitingFor;
  if (controls.input_disable) return REASONS.inputDisabled;
  if (!wait || wait.kind === 'busy' || wait.kind === 'sync') return looping ?? REASONS.decoding;
  const [conditions, endedBy] =
    wait.kind === 'channel' ? [HLI_SC.CHANNEL_SYNC, 'channel' as const] : [0, 'outside' as const];
  const known =
    starvations.get(wait) ??
    reason(
      wait.kind,
      `has no successor yet: the decoder waits for ${wait.text}`,
      HLI_SC.IPO_INPUT_EMPTY | conditions,
      endedBy,
    );
  starvations.set(wait, known);
  return known;
}

/** `N40`, or `line 7` for a block without a number. */
export function blockName(origin: { readonly number: number; readonly line: number }): string {
  return origin.number > 0 ? `N${origin.number}` : `line ${origin.line}`;
}
