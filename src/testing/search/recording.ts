import { HLI_MODE } from '../../../hli/constants.js';
import type { JobInfo, SimEvent } from '../../kernel/base/events.js';
import type { Scenario } from '../../sim/scenario.js';
import type { Simulation } from '../../sim/simulation.js';
import { RunLogger, type RunLog } from '../run/run-log.js';
import type { Limits } from '../run/limits.js';
import type { Outcome } from '../run/outcome.js';
import { TrialRun } from '../run/runner.js';
import type { Trial } from '../trial/trial.js';

/** Of a longer run, only this many events are kept. */
const MAX_EVENTS = 20_000;

/** A run with all that happened in it. */
export interface Recording extends Outcome {
  /** As it was at the end. */
  readonly sim: Simulation;
  readonly events: readonly SimEvent[];
  readonly log: RunLog;
  readonly devices: readonly string[];
  /** By channel: the names of the programs that were started; undefined for an MDI block. */
  readonly programs: readonly (readonly (string | undefined)[])[];
}

/** Notes which programs a simulation starts, in the list that it returns: see `Recording.programs`. */
export function watchStarts(sim: Simulation): Recording['programs'] {
  const { channels } = sim.machine;
  const programs = channels.map((): (string | undefined)[] => []);
  sim.events$.subscribe((event) => {
    if (event.kind !== 'started') return;
    programs[event.channel].push(channels[event.channel].modes.mode === HLI_MODE.MDI ? undefined : event.program);
  });
  return programs;
}

export function recordRun(scenario: Scenario, trial: Trial, limits?: Limits): Recording {
  const run = new TrialRun(scenario, trial, limits);
  const { sim } = run;
  const logger = new RunLogger(sim, run.director);
  const programs = watchStarts(sim);
  const events: SimEvent[] = [];
  const devices = new Set<string>();
  const varied = sim.deviceDelay!;
  sim.deviceDelay = (name, nominal) => (devices.add(name), varied(name, nominal));
  sim.events$.subscribe((event) => events.length < MAX_EVENTS && events.push(event));
  const outcome = run.run();
  return { ...outcome, sim, events, log: logger.log, devices: [...devices], programs };
}

export function outputsOf({ events }: Recording, channel: number): JobInfo[] {
  return events.flatMap((event) => (event.kind === 'output' && event.channel === channel ? [event.job] : []));
}

/** Whether the run got through without a fault. */
export function ends({ ending, setAside }: Outcome): boolean {
  return (ending === 'finished' || ending === 'horizon') && setAside === undefined;
}
