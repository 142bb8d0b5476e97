import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { CLI } from '../../messages/cli.js';
import { diagnose, InputError } from '../../messages/message.js';
import { EXIT, reportTo, type Define } from '../command.js';
import { addInputOptions, withOptions, type InputOptions } from '../load-input.js';
import { positive } from '../numbers.js';
import { addCompileOptions, addForceOption } from '../plc-options.js';
import { countsOf, jsonReport, junitReport, textReport } from '../test/report.js';
import { runTests, type TestOptions } from '../test/run-tests.js';
import { writing } from '../writing.js';

interface Settings extends InputOptions, TestOptions {
  readonly junit?: string;
  readonly json?: boolean;
}

/** In `hlisim test --junit a.st b.st` the name of the report is forgotten, and a.st must not be lost. */
function refuseOtherFile(path: string): void {
  const text = existsSync(path) && statSync(path).isFile() ? writing(path, () => readFileSync(path, 'utf8')) : '';
  if (text !== '' && !path.toLowerCase().endsWith('.xml') && !text.includes('<testsuite'))
    throw new InputError(diagnose(CLI.cannotWrite, { path, reason: 'it exists, and is not a JUnit report' }));
}

export const define: Define = (command, context) => {
  command
    .argument('<path...>', 'the project: a .tsproj, a .plcproj, a folder or .st files')
    .option('--filter <text>', "report only the tests that have this text in their own or their suite's name")
    .option('--timeout <seconds>', 'fail the tests that have not finished after this much virtual time', positive, 600)
    .option('--watchdog <millions>', 'end a scan after this many million passes of loops and calls', positive, 2000)
    .option('--junit <file>', 'write the results as JUnit XML')
    .option('--json', 'print the results as one JSON object');
  addInputOptions(addForceOption(addCompileOptions(command))).action(async (paths: string[], settings: Settings) => {
    const { io } = context;
    const { junit } = settings;
    if (junit !== undefined) refuseOtherFile(junit);
    const folder = statSync(paths[0], { throwIfNoEntry: false })?.isDirectory() ? paths[0] : dirname(paths[0]);
    const scenario = await withOptions({ title: paths[0] }, { ...settings, plc: paths }, reportTo(io), folder);
    const outcome = runTests(scenario, settings);
    io.out(settings.json ? jsonReport(outcome) : textReport(outcome));
    if (junit !== undefined)
      writing(junit, () => {
        mkdirSync(dirname(junit), { recursive: true });
        writeFileSync(junit, junitReport(outcome));
      });
    context.exitCode = countsOf(outcome.tests).failed + outcome.errors.length > 0 ? EXIT.failed : EXIT.ok;
  });
};
