import { mainProgramName, type Scenario } from '../../sim/scenario.js';
import { resolverOf } from '../../sim/options.js';

/** The keys that every channel has. */
export const KEY_KINDS = ['hold', 'feedhold', 'override', 'reset', 'cut', 'backward'] as const;
export const DISTURBANCE_KINDS = [
  ...KEY_KINDS,
  'singleBlock',
  'continue',
  'blockSearch',
  'repeat',
  'emergencyStop',
  'error',
  'input',
  'fault',
] as const;
export const CUES = ['started', 'output', 'done', 'shortCut'] as const;

export type Kind = Disturbance['kind'];

/**
 * Something that happens to the machine, `after` ms behind the `nth` event of a kind. The operator's keys and `error`
 * are left out if no program runs.
 */
export interface Disturbance {
  /**
   * `hold` goes through the channel's state, `feedhold` is the key of that unit, and `cut` is delete distance to go.
   * `continue` is the start key at a stop: at once, or `duration` after the next stop. `blockSearch` is a reset, and a restart at the same block. `repeat` starts
   * the program again after its end. `error` is an NC error, and `fault` the fault pin of a device.
   */
  readonly kind: (typeof DISTURBANCE_KINDS)[number];
  /** The start of a program, the output of a job, the answer to one, or the request for a short cut. */
  readonly on: (typeof CUES)[number];
  /** Counts from 1. */
  readonly nth: number;
  readonly after: number;
  /** ms until it is taken back, or the pause before a restart. A reset without it has no restart. */
  readonly duration?: number;
  /** For `override`. Default 0. */
  readonly percent?: number;
  /** Index of the channel. Default 0. */
  readonly channel?: number;
  /** A reset hits every channel. */
  readonly everyChannel?: boolean;
  /** The tag or ST variable of an `input` or a `fault`. */
  readonly name?: string;
  /** What it is set to. Default: the opposite of its present value. */
  readonly value?: boolean | number | string;
  /** How often it happens: after the `nth` event, after twice as many, and so on. Default 1. */
  readonly times?: number;
}

/** When a disturbance comes. */
export type Cue = Pick<Disturbance, 'on' | 'nth' | 'after'>;
/** What a disturbance does. */
export type Act = Omit<Disturbance, keyof Cue>;

/** A text that takes the place of the program of this name. */
export interface ProgramText {
  readonly name: string;
  readonly lines: readonly string[];
}

/** One run of a scenario, as plain data. Whatever is left out is as the scenario has it. Times are ms. */
export interface Trial {
  readonly plcCycle?: number;
  readonly plcPhase?: number;
  /** Factors on the delays of device models, by their names. */
  readonly delays?: readonly (readonly [device: string, factor: number])[];
  readonly programs?: readonly ProgramText[];
  /** The programs are made of the scenario's functions, and need not mean what its own do. */
  readonly recombined?: boolean;
  readonly disturbances?: readonly Disturbance[];
  /** A run that is still getting on at this time is ended. */
  readonly horizon?: number;
  /** The scenario's `eventually` rules, by description, that cannot keep their time in this run and are not judged. */
  readonly waived?: readonly string[];
}

/** The scenario with the trial's programs and PLC timing. */
export function variant(scenario: Scenario, trial: Trial): Scenario {
  const { plcCycle = scenario.plcCycle, plcPhase = scenario.plcPhase, programs } = trial;
  if (!programs) return { ...scenario, plcCycle, plcPhase };
  const texts = new Map(programs.map(({ name, lines }) => [name, `${lines.join('\n')}\n`]));
  const others = resolverOf(scenario.programs);
  return {
    ...scenario,
    plcCycle,
    plcPhase,
    program: [scenario.program]
      .flat()
      .map((own, i) => (own === undefined ? own : (texts.get(mainProgramName(i)) ?? own))),
    programs: (name, kind) => texts.get(name) ?? others(name, kind),
  };
}

/** Whether anything but the program differs from the scenario. */
export function isDisturbed({ plcCycle, plcPhase, delays, disturbances }: Trial): boolean {
  return plcCycle !== undefined || plcPhase !== undefined || Boolean(delays?.length || disturbances?.length);
}

export function hasKind({ disturbances = [] }: Trial, ...kinds: readonly Kind[]): boolean {
  return disturbances.some(({ kind }) => kinds.includes(kind));
}

/** How long all its disturbances last together, in ms. */
export function disturbedFor({ disturbances = [] }: Trial): number {
  return disturbances.reduce((sum, { duration = 0, times = 1 }) => sum + duration * times, 0);
}

/** The most times that the operator starts a program again. */
export function restartsOf({ disturbances = [] }: Trial): number {
  const restarts = ({ kind, duration, times = 1 }: Disturbance): number => {
    if (kind === 'reset') return duration === undefined ? 0 : times;
    return ['blockSearch', 'repeat', 'emergencyStop', 'error', 'input', 'fault'].includes(kind) ? times : 0;
  };
  return disturbances.reduce((sum, disturbance) => sum + restarts(disturbance), 0);
}

/** Leaves out what is undefined or empty, so that equal trials look equal. */
export function tidy(trial: Trial): Trial {
  const kept = Object.entries(trial).filter(([, value]) => value !== undefined && value.length !== 0);
  return Object.fromEntries(kept);
}
