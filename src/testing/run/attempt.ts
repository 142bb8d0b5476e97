import type { Scenario } from '../../sim/scenario.js';
import type { Trial } from '../trial/trial.js';
import { RunLogger, type RunLog } from './run-log.js';
import type { Limits } from './limits.js';
import type { Outcome } from './outcome.js';
import { TrialRun } from './runner.js';

/** All that it takes to make one run of a search, anywhere. Plain data. */
export interface Attempt {
  readonly trial: Trial;
  readonly limits: Limits;
  /** Whether the search wants the run's log, to vary it. */
  readonly logged: boolean;
}

/** What a search learns from one run. Plain data. */
export interface RunReport extends Pick<Outcome, 'violation' | 'setAside' | 'tally' | 'evidence'> {
  readonly log: RunLog | undefined;
}

export function makeAttempt(scenario: Scenario, { trial, limits, logged }: Attempt): RunReport {
  const run = new TrialRun(scenario, trial, limits);
  const logger = logged ? new RunLogger(run.sim, run.director) : undefined;
  const { violation, setAside, tally, evidence } = run.run();
  return { violation, setAside, tally, evidence, log: logger?.log };
}
