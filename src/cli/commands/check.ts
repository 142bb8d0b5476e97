import { InvalidArgumentError, Option } from 'commander';
import { CHECK } from '../../messages/check.js';
import { diagnose, InputError } from '../../messages/message.js';
import type { Scenario } from '../../sim/scenario.js';
import { replayTrial, showTrial } from '../../testing/check.js';
import { formatResult } from '../../testing/report.js';
import { variablesOf } from '../../testing/search/remarks.js';
import { lcovOf } from '../../testing/search/gaps.js';
import type { CheckResult } from '../../testing/search/result.js';
import { DEFAULT_SEED, Search, type SearchOptions } from '../../testing/search/search.js';
import { EXHAUSTIVE_KINDS } from '../../testing/search/exhaustive-plan.js';
import type { Kind } from '../../testing/trial/trial.js';
import { quietly, searchInParallel, type Source } from '../check-pool.js';
import { checkProgress } from '../check-progress.js';
import { EXIT, reportTo, type Define, type Io } from '../command.js';
import { describeFailure } from '../failure.js';
import { addInputOptions, loadInput, type InputOptions } from '../load-input.js';
import { isModule } from '../../sim/project.js';
import { whole } from '../numbers.js';
import { addPlcOptions } from '../plc-options.js';
import { formatOf, traceTo } from '../write-trace.js';
import { reportWriter } from '../writing.js';

const MAX_WORKERS = 256;
const MAX_RUNS = 1e9;
const MAX_SEED = 1e15;

interface Settings extends SearchOptions, InputOptions {
  readonly workers?: number;
  readonly replay?: string;
  readonly trace?: string;
  readonly coverage?: string;
  readonly json?: boolean;
}

export const define: Define = (command, context) => {
  const exhaustive = new Option('--exhaustive [kinds]', 'put one event at every cycle: reset,hold,... (default: all)');
  command
    .argument('<file>', 'a scenario (.ts or .js), or an NC program with --plc')
    .option('--runs <n>', 'how many timings and programs to try (default: 300 to 2000)', whole(1, MAX_RUNS))
    .option(
      '--seed <n>',
      'chooses the runs; the same seed gives the same result',
      whole(-MAX_SEED, MAX_SEED),
      DEFAULT_SEED,
    )
    .addOption(exhaustive.argParser(kinds).conflicts(['runs', 'replay']))
    .addOption(
      new Option('--strict', 'also fail if a rule never applied, or reads a tag that nothing writes').conflicts(
        'replay',
      ),
    )
    .option('--shard <i/n>', 'make only part i of n parts of the runs, for a CI matrix', shard)
    .option('--workers <n>', 'threads to use (default: all cores for a long search)', whole(1, MAX_WORKERS))
    .option('--replay <token>', 'repeat the run of an earlier finding')
    .option('--trace <file>', 'write a trace of the finding or replay: .jsonl, .vcd, .svg or .html')
    .addOption(
      new Option('--coverage <file>', 'after a pass, write which lines of ST ran, as lcov').conflicts('replay'),
    )
    .option('--json', 'print the result as one JSON object');
  addPlcOptions(addInputOptions(command)).action(async (path: string, settings: Settings) => {
    const { io } = context;
    const { replay, trace, coverage } = settings;
    const source = { path, options: inputOptionsOf(settings) };
    // The built-in PLC of a bare NC program is not the user's logic, so a pass would say nothing.
    if (!isModule(path) && !settings.plc) throw new InputError(diagnose(CHECK.noLogic, { path }));
    await quietly(async () => {
      const scenario = await loadInput(path, source.options, reportTo(io));
      if (trace !== undefined) formatOf(trace); // refuses a wrong name before the search, not after it
      if (coverage !== undefined && !scenario.plc) throw new InputError(diagnose(CHECK.coverageNeedsSt, {}));
      const writeCoverage = coverage === undefined ? undefined : coverageWriter(coverage, io);
      const result =
        replay === undefined ? await search(scenario, source, settings, io) : replayTrial(scenario, replay);
      io.out(`${(settings.json ? toJson : toText)(result, commandFor(source))}\n`);
      context.exitCode = result.passed ? EXIT.ok : EXIT.failed;
      if (trace !== undefined) writeTrace(trace, scenario, replay ?? result.finding?.token, result, io);
      writeCoverage?.(result);
    });
  });
};

function inputOptionsOf({
  plc,
  library,
  skip,
  force,
  list,
  set,
  dialect,
  approximate,
  factory,
}: Settings): InputOptions {
  return { plc, library, skip, force, list, set, dialect, approximate, factory };
}

async function search(scenario: Scenario, source: Source, settings: Settings, io: Io): Promise<CheckResult> {
  const { runs, seed, shard, exhaustive, strict, workers } = settings;
  const whole = new Search(scenario, { runs, seed, shard, exhaustive, strict });
  const progress = checkProgress(io, whole.length);
  try {
    return await searchInParallel(whole, scenario, source, workers, progress.show);
  } finally {
    progress.remove();
  }
}

function writeTrace(file: string, scenario: Scenario, token: string | undefined, result: CheckResult, io: Io): void {
  if (token === undefined) return reportTo(io)(diagnose(CHECK.traceNeedsCase, {}));
  const { passed, finding } = result;
  let trace: { close(): void } | undefined;
  showTrial(scenario, token, passed, (sim) => {
    const variables = finding ? variablesOf(sim, finding) : [];
    trace = traceTo(file, sim, scenario.title, false, !passed, variables);
  });
  trace?.close();
  io.err(`wrote ${file}\n`);
}

function coverageWriter(file: string, io: Io): (result: CheckResult) => void {
  const write = reportWriter(file, { name: 'an lcov file', ending: '.info', mark: /^end_of_record$/m });
  return (result) => {
    const lcov = lcovOf(result);
    if (lcov === undefined) return reportTo(io)(diagnose(CHECK.coverageNeedsPass, {}));
    write(lcov);
    io.err(`wrote ${file}\n`);
  };
}

/** The command line for a shell that loads the same scenario. */
function commandFor({ path, options }: Source): string {
  const given = Object.entries(options).flatMap(([name, values]) =>
    [values ?? []].flat().flatMap((value) => (value === true ? [`--${name}`] : [`--${name}`, String(value)])),
  );
  const quoted = (word: string): string => (/^[\w./:\\=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  // npm has started this command from the project's own packages, where a shell does not look.
  const npx = process.env.npm_execpath ? ['npx'] : [];
  return [...npx, 'hlisim', 'check', path, ...given].map(quoted).join(' ');
}

function toText(result: CheckResult, command: string): string {
  const thrown = result.finding?.thrown;
  // An InputError has its place in its message, which the finding shows already.
  const isTold = thrown === undefined || thrown instanceof InputError;
  const notes = isTold ? result.notes : [...result.notes, describeFailure(thrown)];
  return formatResult({ ...result, notes }, command);
}

function toJson({ finding, ...result }: CheckResult, command: string): string {
  const thrown = finding?.thrown === undefined ? undefined : describeFailure(finding.thrown);
  const shown = finding && { ...finding, thrown, command: `${command} --replay ${finding.token}` };
  return JSON.stringify({ ...result, finding: shown }, undefined, 2);
}

function shard(text: string): [number, number] {
  const [, index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.map(Number) ?? [];
  if (!(index >= 1 && index <= count))
    throw new InvalidArgumentError('It must be i/n with i from 1 to n, such as 2/4.');
  return [index, count];
}

function kinds(text: string): Kind[] {
  const named = text.split(',').map((name) => EXHAUSTIVE_KINDS.find((kind) => kind === name.trim()));
  if (named.includes(undefined))
    throw new InvalidArgumentError(
      `It must be some of ${EXHAUSTIVE_KINDS.join(',')}. Put the file before this option.`,
    );
  return named as Kind[];
}
