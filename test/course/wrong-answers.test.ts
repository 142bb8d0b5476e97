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
  ['1', 'lights the lamp only while the path moves', '!state.program_end_r', 'state.active_feed_r > 0', 'the lamp is off'],
  ['1', 'counts the plunges', /state.dwell_time_active_r/g, '(state.block_nr_r === 30)', 'The counter says 1, but the machine has drilled 0'],
  ['1', 'counts both edges', '&& !wasDwelling', '!== wasDwelling', 'The counter says 2'],
  ['2', 'takes the override from the operator', /feedhold.enable_w[^]*request_r;/, `const { override_feedrate: unit } = sim.hli.gpCh[0].bahn_mc_control; unit.enable_w = true; sim.task(() => { unit.command_w = doorOpen.value ? 0 : 1000;`, "The operator's override is 50 %, but the path moves at 100 %"],
  ['2', 'stops with the emergency stop', '{ feedhold }', '{ emergency_stop: feedhold }', 'ends in an error'],
  ['2', 'only slows down', '{ feedhold }', '{ reduced_speed: feedhold }', 'The door is open, and the path keeps moving'],
  ['2', 'drops the request', ' || feedhold.request_r', '', 'pressed hold, and the path keeps moving'],
  ['2', 'latches the hold', 'feedhold.request_r', 'feedhold.state_r', 'but the path stands'],
  ['2', 'lets the door cancel a hold', '.value || feedhold', '.value !== feedhold', 'the path still moves'],
  ['3', 'takes not closed for open', 'unclamped.value', '!clamped.value', 'M11 was acknowledged while unclamped'],
  ['3', 'waits a time that suits one clamp', CLOSED, 'job === 10 && sim.time > 610', 'M10 was acknowledged while'],
  ['3', 'waits a time that is long enough', CLOSED, 'job === 10 && sim.time > 2000', 'still not acknowledged'],
  ['3', 'writes the sensor', 'slot.please_rw = false;', '$& clamped.set(true);', 'M10 was acknowledged while'],
  ['3', 'takes either end position', CLOSED, 'job === 10 && (clamped.value || unclamped.value)', 'M10 was acknowledged while'],
  ['3', 'toggles the clamp', 'clamp.set(job === 10)', 'clamp.set(!clamp.value)', 'clamp is FALSE, although the CNC has output M10'],
  ['3', 'never fetches', 'slot.please_rw = false;', '', 'M10 was not fetched yet'],
  ['3', 'keeps the clamp closed', 'clamp.set(job === 10)', 'clamp.set(true)', 'clamp is TRUE, although the CNC has output M11'],
  ['4', 'answers when the work is over', 'air.set(', 'if (air.value && sim.time >= blowUntil) slot.done_w = true; $&', 'has been free since it was fetched'],
  ['4', 'ignores the value', '+ add_nr_r', '+ 200', 'asked for 500 ms of air'],
  ['4', 'counts scans for ms', /sim.time \+ add_nr_r([^]*)sim.time < blowUntil/, 'add_nr_r$1blowUntil-- > 0', 'no M50 asks for it'],
  ['4', 'blows for every function', 'if (nr === 50) ', '', 'no M50 asks for it'],
  ['4', 'fetches on an edge', /sim.task\(\(\) => \{\s+if \(slot.please_rw\)/, 'let was = false; sim.task(() => { const edge = slot.please_rw && !was; was = slot.please_rw; if (edge)', 'is still in slot 0'],
  ['5', 'takes H11 for M11', 'slot.fkt_ctrl_r === HLI_INTF.M_FKT', 'true', 'clamp is FALSE, although the CNC has output M10'],
  ['5', 'serves two slots', 'techno_unit_std_sync)', 'techno_unit_std_sync.slice(0, 2))', 'although the CNC has output M10'],
  ['5', 'serves ten slots', 'techno_unit_std_sync)', 'techno_unit_std_sync.slice(0, 10))', 'although the CNC has output M'],
  ['5', 'answers all slots together', 'slot.done_w = true;', 'for (const any of channel.techno_unit_std_sync.slice(0, 2)) any.done_w = true;', 'M10 was acknowledged while'],
  ['6', 'drives the pump with a coil', 'set(pump)', 'coil(pump)', 'pump is FALSE, although the CNC has output M8'],
  ['6', 'times from the job', 'contact(pressure), onDelay(\'T#200ms\')', 'onDelay(\'T#200ms\'), contact(pressure)', 'pressure had been TRUE for only'],
  ['6', 'waits longer to be safe', 'T#200ms', 'T#300ms', 'M8 is still not acknowledged'],
  ['6', 'waits too short a time', 'T#200ms', 'T#160ms', 'pressure had been TRUE for only'],
  ['6', 'ignores the switch', "contact(pressure), onDelay('T#200ms')", "onDelay('T#900ms')", 'M8 is still not acknowledged'],
  ['7', 'does not wait for the clamp to open', "11: 'MNS_SNS'", "11: 'MOS'", 'the part slips'],
  ['7', 'clamps after the move', "10: 'MVS_SVS'", "10: 'MNS_SNS'", 'the part slips'],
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
  ['9', 'takes the neutral position as engaged', "'=', gear.stage", "'=', 0", 'the gears were between stages'],
  ['9', 'waits for a stage that is high enough', "'=', gear.stage", "'>=', gear.stage", 'M40 was acknowledged while stage 3'],
  ['9', 'selects the wrong stage', 'move(gear.stage', 'move(3', 'gearSelect is 3, but the CNC wants stage 2'],
  ['10', 'lets go at state_r', ACTIVE, 'cut.state_r$', 'before the short cut had started'],
  ['10', 'never lets go', ACTIVE, "sim.bool('never')", 'in N30, but the CNC got no rising edge'],
  ['10', 'cuts without the barrier', 'contact(barrier)', 'contact(channel.bahn_state.interpolation_active_r$)', 'had seen nothing'],
  ...[150, 400, 700, 1200].map((ms) => ['10', `gives a pulse of ${ms} ms`, /ladder\(\n[^]*\),\n/, `() => { if (barrier.value) at = sim.time; cut.command_w = sim.time < at + ${ms}; }); let at = -Infinity; void (0`, ms < 1000 ? 'before the short cut had started' : 'the CNC got no rising edge']),
  ...[150, 450, 1000].map((ms) => ['11', `gives a pulse of ${ms} ms`, /cut.command_w = true;([^]*)if \(channel.*\) cut/, `cut.command_w = true; sim.int('at').set(sim.time);$1if (sim.time > sim.int('at').value + ${ms}) cut`, ms < 450 ? 'before the short cut had started' : 'the torch continues on the contour']),
  ['11', 'drops the mask with the pulse', 'if (channel.bahn', 'else marks.command_w = 0; $&', 'and not at X0 Y20'],
  ['11', 'forgets the second enable', 'marks.enable_w = true;', '', 'and not at X0 Y20'],
  ['11', "copies the last mark's mask", '0x04', '0x05', 'After sheetLifted in N10 the short cut ended at X0 Y20'],
  ['11', 'collects the bits', 'marks.command_w =', 'marks.command_w |=', 'After sheetLifted in N60'],
  ['11', 'uses a bit that no mark has', '0x04', '0x02', 'and not at X0 Y60'],
  ['12', 'answers before the arm is parked', 'state_w = armParked.value', 'state_w = true', 'hits it'],
  ['12', 'answers when the arm has left the inside', 'state_w = armParked.value', 'state_w = !armInside.value', 'hits it'],
  ['12', 'never answers', 'state_w = armParked.value', 'state_w = false', 'the reset is still not answered'],
  ['12', 'leaves the arm where it is', 'arm.set(false);', '', 'arm is TRUE, although the channel has been reset'],
  ['12', 'keeps its job', 'job = undefined;', '', 'M21 was acknowledged after the reset'],
  ['12', 'starts a job during the reset', 'return;', '', 'hits it'],
  ['13', 'demands the clamp for rapid moves', ' && !state.rapid_mode_r', '', 'reject a PLC that is right'],
  ['13', 'allows no run-on', 'within: 500', 'within: 100', 'reject a PLC that is right'],
  ['13', 'allows a longer run-on', 'within: 500', 'within: 600', 'let a faulty PLC pass'],
  ['13', 'takes not open for closed', "sim.bool('clamped').value", "!sim.bool('unclamped').value", 'let a faulty PLC pass'],
  ['13', 'sets no deadline', 'within: 500,', '', 'let a faulty PLC pass'],
] as const;

it.each(MISTAKES)('lesson %s fails an answer that %s', async (lesson, _, piece, replacement, reason) => {
  const { passed, failure } = await gradeEdited(lesson, piece, replacement);
  expect(passed).toBe(false);
  expect(failure.text).toContain(reason);
});

// prettier-ignore
const MISTAKES_IN_ST = [
  ['1', 'renames an output', /holes/g, 'count', 'no variable holes of type DINT'],
  ['1', 'gives an output another type', 'DINT', 'INT', 'no variable holes of type DINT'],
  ['1', 'does not connect to the CNC', 'hli();', '', 'Line 13: Null pointer'],
  ['2', 'drops the request', ' OR feedhold.request_r', '', 'pressed hold, and the path keeps moving'],
  ['3', 'writes the sensor', 'job := mh^.nr;', '$& clamped := TRUE;', 'M10 was acknowledged while'],
  ['4', 'calls the timer only for a new job', 'blast(IN := air);', '', 'no M50 asks for it'],
  ['5', 'takes H11 for M11', /SEL\(.*\)/, 'mh^.nr', 'although the CNC has output M10'],
  ['7', 'deletes a line of the list', /m_synch\[8\].*/, '', 'gives M8 the type undefined'],
  ['8', 'loops up to the count', 'TO HLI_TU_CH_LATE_SYNC_MAXIDX DO', 'TO TO_DINT(ch.used_units_late_sync_r) - 1 DO', 'M20 has been carried out, but'],
  ['10', 'gives a pulse of 150 ms', /END_VAR([^]*)cut.command_w S=[^]*_r;/, 'pulse : TP; END_VAR$1pulse(IN := barrier, PT := T#150ms); cut.command_w := pulse.Q;', 'before the short cut had started'],
  ['12', 'keeps its job', 'job := 0;', '', 'M21 was acknowledged after the reset'],
  ['14', 'takes not closed for open', 'IF unclamped', 'IF NOT clamped', 'M11 was acknowledged while unclamped'],
  ['14', 'leaves the flag of a MOS function', /(parts \+ 1;)\s+CNC.*/, '$1', 'M51 is still in its slot'],
  ['14', 'sets the flag to answer', /(IF clamped THEN\s+.*)FALSE/, '$1TRUE', 'M10 has been carried out, but'],
  ['14', 'drives the clamp with the flag', 'END_PROGRAM', 'clamp := CNCSystem.Channel[0].M[10].bState_rw; $&', 'M10 was acknowledged while'],
] as const;

it.each(MISTAKES_IN_ST)('lesson %s fails an answer in ST that %s', async (lesson, _, piece, replacement, reason) => {
  const { passed, failure } = await gradeEdited(lesson, piece, replacement, 'st');
  expect([passed, failure?.text]).toEqual([false, expect.stringContaining(reason)]);
});
