import { HLI_STATE } from '../../hli/constants.js';
import type { Channel } from '../kernel/channel/channel.js';
import { withCauses } from './causes/cause.js';
import { causesOfWait, ignoredRequests } from './causes/waits.js';
import { waitOfOperator } from './causes/operator.js';
import type { Inspected } from './causes/inspected.js';

const UNANSWERED =
  "the operator's request is still in mode_and_state.request_r: the PLC has set enable_w, but does not pass it on";

const NEEDS_OPERATOR =
  'a PLC that takes its orders from variables, as one on Tc3_CNC does, needs a scenario with the option operator';

function ofChannel(sim: Inspected, channel: Channel): string {
  const { modes, run, error, handshake, operator } = channel;
  const unanswered = operator.unanswered && (sim.st ? `${UNANSWERED}; ${NEEDS_OPERATOR}` : UNANSWERED);
  const notes = [unanswered, waitOfOperator(sim, channel)].filter((note) => typeof note === 'string');
  for (const unit of ignoredRequests(channel))
    notes.push(`the operator requests ${unit}, but the PLC has not copied request_r to command_w`);
  if (run) return [run.why, ...notes].join('; ');
  if (handshake) return handshake.why;
  if (modes.state === HLI_STATE.ERROR && error) {
    const place = error.file === undefined ? '' : ` in ${error.file}${error.line ? `, line ${error.line}` : ''}`;
    return [`error ${error.id}${place} waits for a reset: ${error.text}`, ...notes].join('; ');
  }
  if (notes.length > 0) return notes[0];
  if (operator.pending) return 'a command is on its way to the CNC, which takes it in the next cycle';
  if (channel.parts.image.channel_mc_control.mode_and_state.command_semaphor_rw)
    return 'the command in mode_and_state is not taken, as enable_w or plc_present_w is not set';
  if (modes.state === HLI_STATE.READY) return 'a program is ready, and waits for its start';
  if (!channel.lastOutcome) return 'no program has been started';
  return channel.lastOutcome === 'reset'
    ? 'the channel has been reset, and no program is running'
    : 'the program has finished';
}

/** What one channel is doing, and the causes in the PLC if it waits. */
export function whyOf(sim: Inspected, channel: Channel): string {
  return withCauses(ofChannel(sim, channel), causesOfWait(sim, channel));
}

/** A line for each channel. */
export function why(sim: Inspected): string {
  const lines = sim.machine.channels.map((channel) => whyOf(sim, channel));
  return lines.length === 1 ? lines[0] : lines.map((line, i) => `channel ${i + 1}: ${line}`).join('\n');
}
