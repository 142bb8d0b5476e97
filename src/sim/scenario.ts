import { guarded } from '../../hli/guard.js';
import { demand, demandKeys } from './arguments.js';
import type { CheckOptions } from './check-options.js';
import { resolverOf, SIM_OPTIONS } from './options.js';
import { Simulation } from './simulation.js';
import type { RunResult, Sim, SimOptions } from './types.js';

/** A machine, a program and the PLC logic around them: the one form that the CLI, tests, `check` and the studio take. */
export interface Scenario extends SimOptions {
  readonly title: string;
  /** The NC text that is started, or one text per channel. Without it, `logic` starts what it wants. */
  readonly program?: string | readonly (string | undefined)[];
  /** Sets up the PLC. It runs once, before the program starts. */
  logic?(sim: Sim): void;
  /** What a run should come to; `hlisim run` fails if it does not. */
  readonly expect?: Expectations;
  /** Narrows or widens what `hlisim check` tries, and adds rules. */
  readonly check?: CheckOptions;
}

/** What a scenario expects of a plain run. */
export interface Expectations {
  /** Default `finished`. */
  readonly status?: RunResult['status'];
  /** IDs of messages that must have been raised. */
  readonly messages?: readonly number[];
  /** The jobs that the PLC gets, by name and in order, such as `['T2', 'M6']`. */
  readonly jobs?: readonly string[];
  /** Where axes of the first channel end, in mm, to 0.001. */
  readonly position?: Readonly<Record<string, number>>;
  /** The longest that the run may take, in ms. */
  readonly within?: number;
  /** Further conditions by their description, tested at the end. */
  readonly that?: Readonly<Record<string, (sim: Sim) => boolean>>;
}

/** Checks a scenario's form, and gives it its type. */
export function defineScenario(scenario: Scenario): Scenario {
  demandKeys(scenario, ['title', 'program', 'logic', 'expect', 'check', ...SIM_OPTIONS], 'defineScenario');
  const { title, program, logic, expect = {} } = scenario;
  demand(typeof title === 'string', "A scenario's title", 'text', title);
  const isText = (text: unknown): boolean => text === undefined || typeof text === 'string';
  demand(
    [program].flat().every(isText),
    "A scenario's program",
    'NC text, or an array with one text per channel',
    program,
  );
  demand(logic === undefined || typeof logic === 'function', "A scenario's logic", 'a function', logic);
  demandKeys(expect, ['status', 'messages', 'jobs', 'position', 'within', 'that'], 'expect');
  return scenario;
}

/** The name under which a scenario's `program` for a channel is started. */
export function mainProgramName(channel: number): string {
  return channel === 0 ? 'main.nc' : `main${channel + 1}.nc`;
}

/** The machine of a scenario, before its logic has run: the moment to attach observers. */
export function buildScenario(scenario: Scenario, probed = false): Simulation {
  const texts = new Map([scenario.program].flat().map((text, channel) => [mainProgramName(channel), text]));
  const others = resolverOf(scenario.programs);
  const options = Object.fromEntries(SIM_OPTIONS.map((key) => [key, scenario[key]]));
  return new Simulation({ ...options, programs: (name, kind) => texts.get(name) ?? others(name, kind) }, probed);
}

/** Runs the scenario's logic, and has the operator start its programs. */
export function launchScenario(sim: Simulation, scenario: Scenario): void {
  guarded(() => {
    const result: unknown = scenario.logic?.(sim);
    demand(
      !(result instanceof Promise),
      "A scenario's logic",
      'a plain function, as virtual time cannot await',
      'async',
    );
  });
  for (const [channel, text] of [scenario.program].flat().entries())
    if (text !== undefined) sim.hmi(channel).start(mainProgramName(channel));
}

/** A simulation of the scenario at time 0, with its logic set up and its program about to start. Call `run` or `step` on it. */
export function startScenario(scenario: Scenario): Sim {
  const sim = buildScenario(scenario);
  launchScenario(sim, scenario);
  return sim;
}
