// What the operator waits for: that the machine gets ready, or that a key shows its effect.
import { HLI_MODE } from '../../../hli/constants.js';
import type { IecValue } from '../../../hli/iec.js';
import { tracing, type Traced } from '../../../hli/signal.js';
import type { Channel } from '../../kernel/channel/channel.js';
import type { ButtonQueue } from '../operator/button-queue.js';
import type { Button } from '../operator/keys.js';
import type { StartStep } from '../operator/template.js';
import { showValue, type Cause } from './cause.js';
import { follow } from './follow.js';
import type { Inspected } from './inspected.js';
import { plainValue } from './variable-uses.js';

const FORCE = 'an input that the machine needs can be given a value with --force NAME=VALUE';
const MOST_VALUES = 6;

/** Undefined if the operator waits for nothing that could last. */
export function waitOfOperator({ keys }: Inspected, { config }: Channel): string | undefined {
  const wait = keys?.queues[config.index].wait;
  switch (wait?.for) {
    case 'tasks':
      return 'the operator waits until every task has run';
    case 'ready':
      return 'the machine is not ready to start: operator.ready does not hold';
    case 'step':
      return `the machine is not ready to start: the operator waits to ${wait.step.goal}`;
    case 'effect':
      return `the ${wait.button} key was pressed at ${wait.pressedAt} ms, but the PLC has not passed it on to the CNC`;
    default:
      return undefined;
  }
}

export function causesOfOperator(sim: Inspected, channel: Channel): Cause[] {
  const queue = sim.keys?.queues[channel.config.index];
  const wait = queue?.wait;
  if (wait?.for === 'effect') return ofLostKey(sim, channel, wait.button);
  if (wait?.for !== 'ready' && wait?.for !== 'step') return [];
  const causes = wait.for === 'step' ? ofStep(sim, wait.step) : ofReady(sim, queue!);
  return sim.st ? [...causes, said(FORCE)] : causes;
}

function said(text: string, ...signals: string[]): Cause {
  return { text, signals };
}

function ofStep(sim: Inspected, { needs }: StartStep): Cause[] {
  const plc = sim.st!;
  const [path, wanted] = Object.entries(needs).find(([path, value]) => plc.get(path) !== value) ?? [];
  if (path === undefined) return [];
  const operand = plc.glance(path);
  const value = plainValue(wanted!);
  const text = `${path} is ${showValue(operand.value)}, not ${showValue(value)}`;
  return [said(text, operand.name), ...follow(sim, [{ operand, value }])];
}

/** We cannot look into `operator.ready`, so this shows the values that it reads. The last one has decided the result. */
function ofReady(sim: Inspected, queue: ButtonQueue): Cause[] {
  const outer = tracing.signals;
  const read = (tracing.signals = new Map());
  try {
    void queue.ready;
  } finally {
    tracing.signals = outer;
  }
  const all: (Traced & { value: IecValue })[] = [...read.keys()];
  const last = all.at(-1);
  if (!last) return [];
  const values = all.slice(-MOST_VALUES).map(({ name, value }) => `${name} is ${showValue(value)}`);
  const operand = sim.machine.image.tags.get(last.name) ?? ('variable' in last ? sim.st!.glance(last.name) : undefined);
  const causes = operand && typeof last.value === 'boolean' ? follow(sim, [{ operand, value: !last.value }]) : [];
  return [said(values.join(' and '), ...all.map(({ name }) => name)), ...causes];
}

function ofLostKey(sim: Inspected, { config, modes }: Channel, button: Button): Cause[] {
  if (button !== 'reset' && modes.mode === HLI_MODE.STANDBY && sim.st?.has('CNCSystem.bHLIInit'))
    return [said('the channel is in standby mode, in which Tc3_CNC drops a start: select the mode in an earlier scan')];
  const unit = sim.hli.gpCh[config.index].channel_mc_control.mode_and_state;
  return follow(sim, [{ operand: unit.command_semaphor_rw$, value: true }]);
}
