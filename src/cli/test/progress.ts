// How far the tests of a simulation have come. There is one reader for our TcUnit, and one for TcUnit's own source.
import { diagnose, type Diagnostic } from '../../messages/message.js';
import { ST_TESTS } from '../../messages/st-libraries.js';
import type { Simulation } from '../../sim/simulation.js';
import { plcLog } from '../../st/libraries/tc2-system/log.js';
import { suiteName } from '../../st/libraries/tcunit/natives.js';
import { testRun, type Failure, type Test } from '../../st/libraries/tcunit/test-run.js';
import type { Host } from '../../st/runtime/host.js';

export interface SuiteProgress {
  readonly name: string;
  readonly called: boolean;
  readonly tests: readonly Test[];
}

export interface Progress {
  finished(): boolean;
  suites(): readonly SuiteProgress[];
  /** The position of the suite that the PLC was in when it stopped, and the test, if one had begun. */
  interrupted(): { readonly suite: number; readonly test?: Test } | undefined;
  /** What has ended the run early. */
  aborted(): Diagnostic | undefined;
}

/** `leftOut` has the positions of suites that are not to run. Only our TcUnit can leave one out. */
export function progressOf(sim: Simulation, leftOut: ReadonlySet<number>): Progress {
  const host = sim.st!.running;
  const run = host.state(testRun);
  if (run.suites.length === 0 && sim.st!.has(`${RUNNER}.AbortRunningTestSuites`)) return fromSource(sim, host);
  run.leftOut = leftOut;
  return {
    finished: () => run.suites.length === 0 || run.finished,
    suites: () =>
      run.suites.map((suite) => ({ name: suite.name(), called: suite.called, tests: [...suite.tests.values()] })),
    interrupted: () =>
      run.calling ? { suite: run.suites.indexOf(run.current!), test: run.current!.current } : undefined,
    aborted: () => run.aborted,
  };
}

const STATE = 'GVL_TcUnit';
const RUNNER = `${STATE}.TcUnitRunner`;
const FAILURE_LINE = /^FAILED TEST '(.*?)', EXP: (.*?), ACT: (.*?)(?:, MSG: (.*))?$/s;

/** The tests are read from TcUnit's variables, and the values of failed assertions from its log. */
function fromSource(sim: Simulation, host: Host): Progress {
  const get = (path: string): unknown => sim.plc.get(path);
  const each = <T>(count: string, read: (index: number) => T): T[] =>
    Array.from({ length: Number(get(count)) }, (_, index) => read(index + 1));
  const nameOf = (suite: string): string => suiteName(String(get(`${suite}.InstancePath`)), host.projectName);

  const logged = new Map<string, Failure[]>();
  host.state(plcLog).take = (line) => {
    const [, test, expected, actual, message] = FAILURE_LINE.exec(line) ?? [];
    const text = `${message ? `${message}: ` : ''}expected ${expected}, but got ${actual}`;
    if (test) logged.set(test, [...(logged.get(test) ?? []), { text }]);
    return test !== undefined || line.startsWith('|');
  };

  function readTest(suite: string, test: string): Test {
    const name = String(get(`${test}.TestName`));
    const failures = logged.get(`${suite}@${name}`) ?? [{ text: String(get(`${test}.AssertionMessage`)) }];
    return {
      name,
      skipped: get(`${test}.TestIsSkipped`) === true,
      finished: get(`${test}.TestIsFinished`) === true,
      failures: get(`${test}.TestIsFailed`) ? failures : [],
    };
  }

  function readSuite(index: number): SuiteProgress {
    const suite = `${STATE}.TestSuiteAddresses[${index}]^`;
    const name = nameOf(suite);
    const tests = each(`${suite}.NumberOfTests`, (test) => readTest(name, `${suite}.Tests[${test}]`));
    return { name, called: tests.length > 0 || stored(), tests };
  }

  const stored = (): boolean => get(`${RUNNER}.TestResults.StoredGeneralTestResults`) === true;
  return {
    finished: () =>
      (stored() || get(`${RUNNER}.AllTestSuitesFinished`) === true) &&
      get(`${STATE}.AdsMessageQueue.MemRingBuffer.nCount`) === 0,
    suites: () => each(`${STATE}.NumberOfInitializedTestSuites`, readSuite),
    interrupted: () => undefined,
    aborted: () => (get(`${RUNNER}.AbortRunningTestSuites`) ? diagnose(ST_TESTS.sourceAborted, {}) : undefined),
  };
}
