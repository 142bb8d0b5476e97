import { warning } from './message.js';

/** Mistakes in PLC logic that break no rule by themselves. Our own IDs are 904450 to 904499. */
export const LOGIC = {
  ladderNotRun: warning(
    904450,
    "no task runs the ladder that starts with the rung '{title}'",
    'Pass it to sim.task(), as in sim.task(ladder(...)).',
  ),
  madeAnew: warning(
    904451,
    '{block} is made anew in every scan, so it loses its state',
    'Make the block once, before sim.task(). In the task, only call it.',
  ),
  calledTwice: warning(
    904452,
    '{block} is called twice in one scan with different inputs, so each call undoes the other',
    'Use a separate instance for each call, or combine the conditions in one call.',
  ),
  notEnabled: warning(
    904453,
    '{unit} is commanded, but its enable_w is never set, so the CNC ignores command_w',
    "Set {unit}.enable_w to TRUE once. From then on, the PLC also has to pass the operator's request_r on.",
  ),
  notPresent: warning(
    904454,
    '{unit} is commanded, but {area}.head.plc_present_w is not set, so the CNC ignores command_w',
    'Set plc_present_w to TRUE once, in each channel and axis that the PLC serves.',
  ),
  outputWritten: warning(
    904455,
    '{writer} writes {tag}, which is a sensor or an output that only its block should write',
    'Read it with a contact, and put the coil on an input of the block. To fake a sensor in a test, use force().',
  ),
  notSubscribed: warning(
    904456,
    'nothing subscribes to {handler}, so it takes no job',
    'A stream does nothing until it has a subscriber. End it with .pipe(acknowledge(...)).subscribe().',
  ),
  spindleWord: warning(
    904457,
    'no job can reach the handler {handler}: {job} is a spindle word, which does not arrive as an M function',
    'Use a SpindleFunction on the spindle, {area}. Give {job} the flag PLC_INFO in the channel list, as in spindel[0].{key}_synch PLC_INFO | MVS_SVS.',
  ),
  withoutPlcInfo: warning(
    904458,
    'no job can reach the handler {handler}: the CNC turns this spindle itself, and none of its words has PLC_INFO',
    'Add PLC_INFO in the channel list, as in spindel[0].m3_synch PLC_INFO | MVS_SVS.',
  ),
  otherRange: warning(
    904459,
    'no job can reach the handler {handler} on {own}: {job} goes to {area}',
    'Give the handler sim.hli.{area}. A word of a CNC spindle also needs PLC_INFO in the channel list.',
  ),
  notOutput: warning(
    904460,
    'no job can reach the handler {handler}: the channel list {lack}',
    'Give the function a type in the channel list, as in {key} MVS_SVS.',
  ),
};
