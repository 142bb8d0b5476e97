import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { EXIT, reportTo, type Define } from '../command.js';
import { addInputOptions, withOptions, type InputOptions } from '../load-input.js';
import { positive } from '../numbers.js';
import { addCompileOptions, addForceOption } from '../plc-options.js';
import { countsOf, jsonReport, junitReport, textReport } from '../test/report.js';
import { runTests, type TestOptions } from '../test/run-tests.js';
import { reportWriter } from '../writing.js';

interface Settings extends InputOptions, TestOptions {
  readonly junit?: string;
  readonly json?: boolean;
}

const JUNIT = { name: 'a JUnit report', ending: '.xml', mark: /<testsuite/ };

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
    const writeJunit = junit === undefined ? undefined : reportWriter(junit, JUNIT);
    const folder = statSync(paths[0], { throwIfNoEntry: false })?.isDirectory() ? paths[0] : dirname(paths[0]);
    const scenario = await withOptions({ title: paths[0] }, { ...settings, plc: paths }, reportTo(io), folder);
    const outcome = runTests(scenario, settings);
    io.out(settings.json ? jsonReport(outcome) : textReport(outcome));
    writeJunit?.(junitReport(outcome));
    context.exitCode = countsOf(outcome.tests).failed + outcome.errors.length > 0 ? EXIT.failed : EXIT.ok;
  });
};
