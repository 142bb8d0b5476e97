// Each case is a lesson's solution with one typical mistake put in.
import { expect, it } from 'vitest';
import { gradeEdited } from './rig.js';

const CLOSED = 'job === 10 && clamped.value';
const LATE_LOOP = 'for (const slot of channel.techno_unit_late_sync) serve(slot);';
const ACTIVE = 'channel.bahn_state.delete_distance_to_go_active_r$';

// prettier-ignore
const MISTAKES = [
  ['1', 'counts a level', ' && !wasDwelling', '', 'The counter says 100, but the machine has drilled 1'],
  ['1', 'never puts the lamp out', '!state.program_end_r', 'true', 'the lamp is still on'],
  ['2', 'drops the request', ' || feedhold.request_r', '', 'pressed hold, and the path keeps moving'],
  ['2', 'latches the hold', 'feedhold.request_r', 'feedhold.state_r', 'but the path stands'],
  ['2', 'lets the door cancel a hold', '.value || feedhold', '.value !== feedhold', 'the path still moves'],
  ['3', 'takes not closed for open', 'unclamped.value', '!clamped.value', 'M11 was acknowledged while unclamped'],
  ['3', 'waits a time that suits one clamp', CLOSED, 'job === 10 && sim.time > 610', 'M10 was acknowledged while'],
  ['3', 'waits a time that is long enough', CLOSED, 'job === 10 && sim.time > 2000', 'still not acknowledged'],
  ['3', 'writes the sensor', 'slot.please_rw = false;', '$& clamped.set(true);', 'M10 was acknowledged while'],
  ['3', 'never fetches', 'slot.please_rw = false;', '', 'M10 was not fetched yet'],
  ['3', 'keeps the clamp closed', 'clamp.set(job === 10)', 'clamp.set(true)', 'clamp is TRUE, although the CNC has output M11'],
  ['4', 'answers when the work is over', 'air.set(', 'if (air.value && sim.time >= blowUntil) slot.done_w = true; $&', 'has been free since it was fetched'],
  ['4', 'ignores the value', '+ add_nr_r', '+ 200', 'asked for 500 ms of air'],
  ['4', 'blows for every function', 'if (nr === 50) ', '', 'no blast is due'],
  ['4', 'fetches on an edge', /sim.task\(\(\) => \{\s+if \(slot.please_rw\)/, 'let was = false; sim.task(() => { const edge = slot.please_rw && !was; was = slot.please_rw; if (edge)', 'lies unfetched'],
  ['5', 'takes H11 for M11', 'slot.fkt_ctrl_r === HLI_INTF.M_FKT', 'true', 'clamp is FALSE, although the CNC has output M10'],
  ['5', 'serves two slots', 'techno_unit_std_sync)', 'techno_unit_std_sync.slice(0, 2))', 'although the CNC has output M10'],
  ['5', 'answers all slots together', 'slot.done_w = true;', 'for (const any of channel.techno_unit_std_sync.slice(0, 2)) any.done_w = true;', 'M10 was acknowledged while'],
  ['6', 'drives the pump with a coil', 'set(pump)', 'coil(pump)', 'pump is FALSE, although the CNC has output M8'],
  ['6', 'times from the job', 'contact(pressure), onDelay(\'T#200ms\')', 'onDelay(\'T#200ms\'), contact(pressure)', 'pressure had been TRUE for only'],
  ['7', 'does not wait for the coolant', "8: 'MVS_SNS'", "8: 'MOS'", 'cuts without coolant'],
  ['7', 'starts the pump after the move', "8: 'MVS_SNS'", "8: 'MNS_SNS'", 'longer than it has to'],
  ['7', 'clamps during the move', "10: 'MVS_SVS'", "10: 'MVS_SNS'", 'the part slips'],
  ['7', 'releases before the move', "11: 'MNS_SNS'", "11: 'MVS_SVS'", 'the part slips'],
  ['8', 'loops up to the count', LATE_LOOP, 'channel.techno_unit_late_sync.slice(0, channel.used_units_late_sync_r).forEach(serve);', 'M20 has been carried out, but'],
  ['8', 'leaves out the late slots', LATE_LOOP, '', 'pump is FALSE, although the CNC has output M8'],
  ['8', 'waits for the magazine at the cut', "20: 'MVS_SLP'", "20: 'MVS_SLM'", 'does not need'],
  ['8', 'waits for the coolant after the cut', "8: 'MVS_SLM'", "8: 'MVS_SLP'", 'cuts without coolant'],
  ['8', 'does not wait for the magazine', "20: 'MVS_SLP'", "20: 'MOS'", 'runs into the magazine'],
  ['9', 'takes any stage as engaged', "'=', gear.stage", "'<>', 0", 'M41 was acknowledged while stage 1 was still in'],
  ['9', 'selects the wrong stage', 'move(gear.stage', 'move(3', 'gearSelect is 3, but the CNC wants stage 2'],
  ['10', 'lets go at state_r', ACTIVE, 'cut.state_r$', 'before the short cut had started'],
  ['10', 'never lets go', ACTIVE, "sim.bool('never')", 'in N30, but the CNC got no rising edge'],
  ['10', 'cuts without the barrier', 'contact(barrier)', 'contact(channel.bahn_state.interpolation_active_r$)', 'had seen nothing'],
  ['11', 'forgets the second enable', 'marks.enable_w = true;', '', 'and not at X0 Y20'],
  ['11', "copies the last mark's mask", '0x04', '0x05', 'After sheetLifted in N10 the short cut ended at X0 Y20'],
  ['11', 'collects the bits', 'marks.command_w =', 'marks.command_w |=', 'After sheetLifted in N60'],
  ['11', 'uses a bit that no mark has', '0x04', '0x02', 'and not at X0 Y60'],
  ['12', 'answers before the arm is parked', 'state_w = armParked.value', 'state_w = true', 'hits it'],
  ['12', 'never answers', 'state_w = armParked.value', 'state_w = false', 'the reset is still not answered'],
  ['12', 'leaves the arm where it is', 'arm.set(false);', '', 'arm is TRUE, although the channel has been reset'],
  ['12', 'starts a job during the reset', 'return;', '', 'hits it'],
  ['13', 'demands the clamp for rapid moves', ' && !state.rapid_mode_r', '', 'reject a PLC that is right'],
  ['13', 'allows no run-on', 'within: 500', 'within: 100', 'reject a PLC that is right'],
  ['13', 'sets no deadline', 'within: 500,', '', 'let a faulty PLC pass'],
] as const;

it.each(MISTAKES)('lesson %s fails an answer that %s', async (lesson, _, piece, replacement, reason) => {
  const { passed, failure } = await gradeEdited(lesson, piece, replacement);
  expect(passed).toBe(false);
  expect(failure.text).toContain(reason);
});
