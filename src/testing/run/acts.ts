// What each kind of disturbance does, cycle by cycle. Stored tokens replay these: a change of their timing breaks them.
import { HLI_STATE } from '../../../hli/constants.js';
import type { Channel } from '../../kernel/channel/channel.js';
import { CHECK } from '../../messages/check.js';
import { diagnose } from '../../messages/message.js';
import { hasOpenJob } from '../rules/rules.js';
import type { Disturbance, Kind } from '../trial/trial.js';
import { inputOf } from './inputs.js';
import type { Operator } from './operator.js';
import type { Unit } from './panel.js';
import type { Procedure } from './procedures.js';
import { KEY_PATIENCE } from './recovery.js';

/** How long the operator looks at a machine that has stopped for them, before they press start, in ms. */
export const REACTION = 300;

/** The PLC periods that a key of the machine's own may take to reach the CNC. */
const OWN_KEY_SCANS = 10;

type Perform = (operator: Operator, channel: Channel, disturbance: Disturbance) => Procedure;

interface Behaviour {
  /** What it keeps others from using meanwhile. */
  control(disturbance: Disturbance): string | undefined;
  /** It also happens while no program runs. */
  readonly anyTime?: boolean;
  readonly perform: Perform;
}

const ofChannel =
  (key: string): Behaviour['control'] =>
  ({ channel = 0 }) =>
    `${key} ${channel}`;

export const BEHAVIOURS: Readonly<Record<Kind, Behaviour>> = {
  hold: { control: ofChannel('hold'), perform: hold },
  feedhold: { control: ofChannel('hold'), perform: feedhold },
  override: { control: ofChannel('override'), perform: override },
  reset: { control: () => 'reset', perform: reset },
  cut: { control: ofChannel('cut'), perform: cut },
  backward: { control: ofChannel('backward'), perform: backward },
  singleBlock: { control: ofChannel('singleBlock'), perform: singleBlock },
  continue: { control: () => undefined, perform: goOn },
  blockSearch: { control: () => 'reset', perform: blockSearch },
  repeat: { control: () => undefined, anyTime: true, perform: repeat },
  emergencyStop: { control: ofChannel('emergencyStop'), anyTime: true, perform: emergencyStop },
  error: { control: ofChannel('error'), perform: error },
  input: { control: ({ name }) => `input ${name}`, anyTime: true, perform: change },
  fault: { control: ({ name }) => `input ${name}`, anyTime: true, perform: change },
};

/** The control that is in use while the operator leaves a channel at a stop. */
export function startKeyOf({ config }: Channel): string {
  return `continue ${config.index}`;
}

export function isInHold({ modes }: Channel): boolean {
  return modes.state === HLI_STATE.HOLD;
}

/** Sets a request for a while. One that the scenario's logic has changed meanwhile is not put back. */
function* press(
  { panel }: Operator,
  channel: Channel,
  unit: Unit,
  value: number,
  meanwhile: Procedure<unknown>,
): Procedure {
  const before = panel.requested(channel, unit);
  if (before === value) return;
  panel.request(channel, unit, value);
  yield;
  yield* meanwhile;
  if (panel.requested(channel, unit) === value) panel.request(channel, unit, before);
}

function whileRunning({ procedures }: Operator, { modes }: Channel, limit: number): Procedure<unknown> {
  return procedures.until(() => !modes.running, limit);
}

function countHold({ tally }: Operator, channel: Channel): void {
  tally.holds++;
  tally.holdsInHandshake += Number(hasOpenJob(channel));
}

function* hold(operator: Operator, channel: Channel, { duration = 0 }: Disturbance): Procedure {
  const { sim, panel, procedures, tally } = operator;
  const { modes } = channel;
  const acted = (): boolean => modes.state !== HLI_STATE.ACTIVE;
  if (acted()) return;
  panel.hold(channel);
  // A machine with keys of its own may stop without going to HOLD.
  if (sim.hasOwnKeys) yield* procedures.until(acted, OWN_KEY_SCANS * sim.longestPeriod);
  else if (!(yield* procedures.until(acted, KEY_PATIENCE))) tally.refused++;
  if (!(sim.hasOwnKeys ? modes.running : isInHold(channel))) return;
  countHold(operator, channel);
  yield* procedures.wait(duration);
  panel.resume(channel);
  yield* procedures.until(() => !isInHold(channel), KEY_PATIENCE);
}

function* feedhold(operator: Operator, channel: Channel, { duration = 0 }: Disturbance): Procedure {
  countHold(operator, channel);
  yield* press(operator, channel, 'feedhold', 1, whileRunning(operator, channel, duration));
}

function* override(operator: Operator, channel: Channel, { duration = 0, percent = 0 }: Disturbance): Procedure {
  operator.tally.overrides++;
  yield* press(operator, channel, 'override_feedrate', Math.round(percent * 10), operator.procedures.wait(duration));
}

function* backward(operator: Operator, channel: Channel, { duration = 0 }: Disturbance): Procedure {
  operator.tally.reversals++;
  yield* press(operator, channel, 'backward_motion', 1, operator.procedures.wait(duration));
}

function* singleBlock(operator: Operator, channel: Channel, { duration = 0 }: Disturbance): Procedure {
  operator.tally.singleBlocks++;
  yield* press(operator, channel, 'single_block', 1, whileRunning(operator, channel, duration));
}

/** Without a duration the start key is pressed now. With one, the operator leaves the machine at its next stop for that long. */
function* goOn(operator: Operator, channel: Channel, { duration }: Disturbance): Procedure {
  const { panel, procedures } = operator;
  const stopped = (): boolean => channel.run?.interpolator?.holds.pause !== undefined;
  if (duration !== undefined) {
    if (!stopped()) yield* procedures.until(() => stopped() || !channel.modes.running, Infinity);
    if (!stopped() || operator.inUse.has(startKeyOf(channel))) return;
    yield* operator.using(
      startKeyOf(channel),
      procedures.until(() => !stopped(), duration),
    );
  }
  if (stopped()) panel.goOn(channel);
}

function* cut(operator: Operator, channel: Channel, { duration = 0 }: Disturbance): Procedure {
  const { bahn_state: state } = channel.parts.image;
  const acted = (): boolean => state.delete_distance_to_go_active_r || !channel.modes.running;
  // During a short cut, the flag would not tell when to let go.
  if (acted()) return;
  operator.tally.cuts++;
  yield* press(
    operator,
    channel,
    'delete_distance_to_go',
    1,
    operator.procedures.until(acted, KEY_PATIENCE + duration),
  );
}

function* reset(
  { sim, recovery, tally }: Operator,
  channel: Channel,
  { duration, everyChannel }: Disturbance,
): Procedure {
  const channels = everyChannel ? sim.machine.channels : [channel];
  if (!(yield* recovery.reset(channel, channels)) || duration === undefined) return;
  yield* recovery.settle(channels, duration);
  tally.restarts++;
  recovery.restart(channels);
}

function* blockSearch(operator: Operator, channel: Channel, { duration = 0 }: Disturbance): Procedure {
  const { sim, recovery, procedures, panel, tally } = operator;
  const { blockSearch: before, parts } = channel;
  const value = parts.image.bahn_state.block_count_r;
  if (!(yield* recovery.reset(channel, [channel]))) return;
  yield* recovery.settle([channel], duration);
  panel.blockSearch(channel, { by: 'blockCount', value });
  if (sim.hasOwnKeys) yield* procedures.wait(REACTION + OWN_KEY_SCANS * sim.longestPeriod);
  recovery.restart([channel]);
  yield* procedures.until(() => channel.run !== undefined, KEY_PATIENCE);
  panel.blockSearch(channel, before);
  if (!channel.run) return;
  tally.blockSearches++;
  procedures.start(returnToContour(operator, channel));
}

/** The channel holds at the continuation point, and once more on the contour. */
function* returnToContour({ procedures, panel }: Operator, channel: Channel): Procedure {
  const { run } = channel;
  const search = run?.interpolator?.search;
  while (channel.run === run && search?.active) {
    const holding = search.holding;
    yield* procedures.wait(REACTION);
    if (holding && channel.run === run && search.holding && !channel.operator.pending) panel.resume(channel);
  }
}

function* repeat(operator: Operator, _: Channel, { duration = 0 }: Disturbance): Procedure {
  const { sim, procedures, recovery, tally } = operator;
  const { channels } = sim.machine;
  const rests = (channel: Channel): boolean =>
    channel.modes.state === HLI_STATE.SELECTED && !channel.operator.pending && !hasOpenJob(channel);
  const ready = (): boolean => !operator.busy && channels.every(rests);
  function* startAgain(): Procedure {
    yield* recovery.settle(channels, duration);
    recovery.restart(channels);
    tally.repeats += Number(yield* procedures.until(() => channels.some(({ run }) => run), KEY_PATIENCE));
  }
  if (!ready()) yield* procedures.until(ready, Infinity);
  yield* operator.using('reset', startAgain());
}

function* emergencyStop(operator: Operator, channel: Channel, { duration = 0 }: Disturbance): Procedure {
  const { procedures, recovery, tally } = operator;
  function* pressed(): Procedure {
    const obeyed = yield* procedures.until(() => channel.reporter.failing, KEY_PATIENCE);
    tally[obeyed ? 'emergencyStops' : 'refused']++;
    if (obeyed) yield* standInError(operator, channel, duration);
  }
  yield* recovery.after('always', press(operator, channel, 'emergency_stop', 1, pressed()), duration);
}

function* error(operator: Operator, channel: Channel, { duration = 0 }: Disturbance): Procedure {
  operator.tally.errors++;
  channel.reporter.fail(diagnose(CHECK.injected, {}, channel.run?.interpolator?.cursor.shown.origin));
  yield* operator.recovery.after('always', standInError(operator, channel, duration), duration);
}

/** Until the path has braked and every task of the PLC has seen the error state, and `duration` ms more. */
function* standInError({ sim, procedures }: Operator, channel: Channel, duration: number): Procedure {
  yield* procedures.until(() => !channel.modes.running, KEY_PATIENCE);
  yield* procedures.wait(sim.longestPeriod + duration);
}

/** An input or a fault pin has another value for a while, and for at least one scan. */
function* change(operator: Operator, channel: Channel, disturbance: Disturbance): Procedure {
  const { sim, panel, procedures, recovery, tally } = operator;
  const { kind, name = '', duration = 0 } = disturbance;
  const signal = inputOf(sim, name, operator.inputs);
  const before = signal.value;
  const { value = kind === 'fault' || !before } = disturbance;
  if (value === before) return;
  function* changed(): Procedure {
    panel.setInput(channel, signal, name, value);
    const { value: stored } = signal;
    yield* procedures.wait(Math.max(duration, sim.longestPeriod));
    // The logic may have taken it back itself, as it does with a key that it has read.
    if (signal.value === stored) panel.setInput(channel, signal, name, before);
  }
  tally[kind === 'fault' ? 'faults' : 'inputs']++;
  yield* recovery.after(kind === 'fault' ? 'ifStanding' : 'ifFailed', changed());
}
