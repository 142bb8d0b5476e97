// What a channel waits for on the PLC's side, and why it does not come.
import { isAmong, takersOf } from '../../../blocks/cnc/job.js';
import type { HandlerRecord, Need } from '../../../blocks/monitor.js';
import type { Operand } from '../../../blocks/operand.js';
import { HLI_STATE } from '../../../hli/constants.js';
import type { TechnoUnit } from '../../../hli/types.js';
import { REASONS, type StoppingUnits } from '../../kernel/base/reasons.js';
import type { Channel } from '../../kernel/channel/channel.js';
import { Job } from '../../kernel/technology/job.js';
import { TechnoRange } from '../../kernel/technology/techno-range.js';
import { LOGIC } from '../../messages/logic.js';
import { forgetfulBlocks } from '../mistakes/mistakes.js';
import type { Inspected } from './inspected.js';
import { stateOf, type Cause } from './cause.js';
import { follow } from './follow.js';
import { causesOfOperator } from './operator.js';

interface ControlUnit {
  readonly enable_w: boolean;
  readonly request_r: boolean | number;
  readonly command_w$: Operand<boolean | number>;
}

/** The operator's requests that the PLC has to pass on, and has not. */
export function ignoredRequests({ run, controls }: Channel): ('feedhold' | 'continue_motion')[] {
  const units = run ? (['feedhold', 'continue_motion'] as const) : [];
  return units.filter((unit) => controls.served(unit) && controls.requested(unit) && !controls.values[unit]);
}

/** The causes in the PLC of what keeps a channel waiting. Empty if there are none, or if the logic does not show them. */
export function causesOfWait(sim: Inspected, channel: Channel): Cause[] {
  const waiting = channel.run?.waiting;
  const range = waiting instanceof Job && waiting.phase === 'queued' ? waiting.place : waiting;
  const job = range instanceof TechnoRange ? (range.unfetched ?? range.open[0]) : waiting;
  const ofJob = job instanceof Job && job.phase !== 'answered' ? causesOfJob(sim, channel, job).causes : [];
  const ofReset = channel.handshake ? causesOfReset(sim, channel) : [];
  const ofUnits = [...causesOfStop(sim, channel), ...follow(sim, answersOf(sim, channel))];
  return [...causesOfOperator(sim, channel), ...ofJob, ...ofReset, ...ofUnits];
}

/** Why the PLC does not fetch or answer a job that is in a slot, and whether a handler is there for it. */
export function causesOfJob(sim: Inspected, channel: Channel, job: Job): { causes: Cause[]; handled: boolean } {
  const { axis, late, slot } = job.info;
  const area = axis === undefined ? sim.hli.gpCh[channel.config.index] : sim.hli.gpAx[axis];
  const inArea = sim.monitor.handlers.filter((handler) => handler.area === area);
  const takers = takersOf(job.info, inArea, ({ jobs }) => jobs);
  const unit = (late ? area.techno_unit_late_sync : area.techno_unit_std_sync)[slot];
  const causes = takers.length > 0 ? takers.flatMap((it) => ofHandler(sim, it, job)) : ofSlot(sim, job, unit);
  const forgetful = forgetfulBlocks(sim, true).map(({ text, hint }) => ({ text, hint, signals: [] }));
  return { causes: [...causes, ...forgetful], handled: takers.length > 0 };
}

/** Why the PLC has not answered a reset, also once the CNC has given up waiting. */
export function causesOfReset(sim: Inspected, { config, allAxes }: Channel): Cause[] {
  const ofAxes = allAxes.map((axis) => sim.hli.gpAx[axis.config.index].ipo_lc_control.plc_reset);
  const asked = [sim.hli.gpCh[config.index].bahn_lc_control.plc_reset, ...ofAxes].filter(({ enable_w }) => enable_w);
  return follow(
    sim,
    asked.map(({ state_w$ }) => ({ operand: state_w$, value: true })),
  );
}

function ofHandler(sim: Inspected, { name, pins, state, subscribers }: HandlerRecord, job: Job): Cause[] {
  if (state === 'made') return [{ text: `nothing subscribes to ${name}`, hint: LOGIC.notSubscribed.hint, signals: [] }];
  if (subscribers === 0 && job.phase === 'offered') {
    const hint = 'A stream takes jobs only until it ends. Look for take(), first(), takeUntil() or unsubscribe().';
    return [{ text: `the stream ${name} has ended`, hint, signals: [] }];
  }
  if (state === 'listening') return [];
  if (!pins) {
    const hint =
      'Call done() on every job of the stream. With acknowledge(work), the stream that work returns must emit, and its timers need sim.scheduler.';
    return [{ text: `a subscriber of ${name} has not called done() for ${job.info.name}`, hint, signals: [] }];
  }
  if (!pins.active.value || pins.done.value) return [];
  const causes = follow(sim, [{ operand: pins.done, value: true }]);
  const hint =
    causes.length > 0 ? undefined : `Set ${pins.done.name} when the work is done. Look at the condition for that.`;
  return [{ text: stateOf(pins.done), ...(hint && { hint }), signals: [pins.active.name, pins.done.name] }, ...causes];
}

/** A job that no handler takes is left to logic on the raw interface. */
function ofSlot(sim: Inspected, job: Job, unit: TechnoUnit): Cause[] {
  const fetched = job.phase === 'fetched';
  const causes = follow(sim, [{ operand: fetched ? unit.done_w$ : unit.please_rw$, value: fetched }]);
  const { handlers } = sim.monitor;
  if (causes.length > 0 || fetched || handlers.length === 0) return causes;
  const [area] = unit.done_w$.name.split('.');
  const elsewhere = handlers.find(({ jobs }) => isAmong(job.info, jobs));
  const other = elsewhere?.area.head.plc_present_w$.name.split('.')[0];
  const text = `no handler takes ${job.cause} on ${area}${other ? `, the one for it is on ${other}` : ''}`;
  const hint = `Make a handler for it on sim.hli.${area}, or let acknowledgeRest() answer what no handler takes.`;
  return [{ text, hint, signals: [] }];
}

/** The control units that keep the channel from running. */
function stopsOf({ run, modes, allAxes }: Channel): StoppingUnits[] {
  if (modes.state === HLI_STATE.ERROR) {
    const everywhere = [undefined, ...allAxes.map(({ config }) => config.index)];
    return everywhere.map((axis) => ({ values: { emergency_stop: true }, axis }));
  }
  const units = (run?.waiting instanceof Job ? run.waiting.pending : run?.waiting)?.units;
  return units ? [units] : [];
}

/** Why the PLC itself commands those units to stop the path. */
function causesOfStop(sim: Inspected, channel: Channel): Cause[] {
  const { bahn_mc_control } = sim.hli.gpCh[channel.config.index];
  return stopsOf(channel).flatMap(({ values, axis }) => {
    const ofAxis = axis === undefined ? undefined : sim.hli.gpAx[axis];
    const groups = ofAxis ? [ofAxis.ipo_mc_control, ofAxis.lr_mc_control] : [bahn_mc_control];
    return Object.entries(values).flatMap(([name, value]) =>
      groups.flatMap((group) => ofCommand(sim, Reflect.get(group, name) as ControlUnit | undefined, value)),
    );
  });
}

/** Empty if the unit's command is not `stop`, or only passes on the operator's request. */
function ofCommand(sim: Inspected, unit: ControlUnit | undefined, stop: boolean | number): Cause[] {
  if (!unit?.enable_w || unit.command_w$.value !== stop || unit.request_r === stop) return [];
  const operand = unit.command_w$;
  const causes = follow(sim, [{ operand, value: typeof stop === 'boolean' ? !stop : undefined }]);
  if (causes.length > 0 || stop) return causes;
  // A command starts as 0, so enabling such a unit is enough to stop the path.
  const hint = 'Write command_w in every scan, for example with the value of request_r. passThrough() does that.';
  return [{ text: `the PLC has set enable_w, and ${stateOf(operand)}`, hint, signals: [operand.name] }];
}

/** The answers that the CNC and the operator wait for, apart from those to jobs and resets. */
function answersOf(sim: Inspected, channel: Channel): Need[] {
  const { bahn_mc_control, bahn_lc_control, channel_mc_control } = sim.hli.gpCh[channel.config.index];
  const needs: Need[] = ignoredRequests(channel).map((unit) => ({
    operand: bahn_mc_control[unit].command_w$,
    value: true,
  }));
  if (channel.operator.unanswered)
    needs.push({ operand: channel_mc_control.mode_and_state.request_semaphor_rw$, value: false });
  const waiting = channel.run?.waiting;
  if (waiting === REASONS.searchOn || waiting === REASONS.searchOff)
    needs.push({ operand: bahn_lc_control.block_search.state_w$, value: waiting === REASONS.searchOn });
  return needs;
}
