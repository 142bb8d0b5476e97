// The three timers under one name for both styles: with the sim they are stream operators, without it parts of a rung.
import { refuse } from './arguments.js';
import type { TimeInput } from './iec/block.js';
import type { LadderElement, TimerKind } from './ladder/elements.js';
import { checkOperand, valueOf } from './operand.js';
import type { Plc } from './plc.js';
import { delayLevel, pulseLevel, type LevelOperator } from './streams/operators.js';
import { toMs } from './time.js';

interface Delay {
  /** In a rung. */
  (time: TimeInput): LadderElement;
  /** In a pipe: emits the present level, then its changes. */
  (time: TimeInput, sim: Pick<Plc, 'scheduler'>): LevelOperator;
}

type Operate = (ms: () => number, scheduler: Plc['scheduler']) => LevelOperator;

function delay(name: string, timer: TimerKind, operate: Operate): Delay {
  // A rung's timer that ends up in a pipe is called, and says what it lacks.
  const inPipe = (): never => refuse(`In a pipe, the second argument of ${name}`, 'the sim', undefined);
  return ((given: TimeInput, sim?: Plc) => {
    const time = typeof given === 'object' ? given : toMs(given, `The time of ${name}`);
    if (typeof time === 'object') checkOperand(time, 'number', `The time of ${name}`);
    if (sim === undefined) return Object.assign(() => inPipe(), { kind: 'timer', timer, time });
    if (!sim.scheduler) refuse(`The second argument of ${name}`, 'the sim', sim);
    return operate(() => valueOf(time), sim.scheduler);
  }) as Delay;
}

/** TRUE once its input has been TRUE for the time (ms, a literal or a tag), like `TON`. */
export const onDelay: Delay = delay('onDelay', 'TON', (ms, scheduler) => delayLevel(true, ms, scheduler));

/** TRUE with its input, and for the time after it, like `TOF`. */
export const offDelay: Delay = delay('offDelay', 'TOF', (ms, scheduler) => delayLevel(false, ms, scheduler));

/** TRUE for the time from a rising edge of its input, like `TP`. */
export const pulse: Delay = delay('pulse', 'TP', pulseLevel);
