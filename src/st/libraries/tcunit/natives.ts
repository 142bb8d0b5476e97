// What the ST part of our TcUnit calls to keep its books.
import { fromCodePage } from '../../../../hli/code-page.js';
import { diagnose } from '../../../messages/message.js';
import { ST_TESTS } from '../../../messages/st-libraries.js';
import type { Host } from '../../runtime/host.js';
import { stringLiteral } from '../../runtime/text-forms.js';
import { native, type Part } from '../define.js';
import { TYPE_CLASSES } from '../system.js';
import { Suite, testRun } from './test-run.js';

/** An instance path without the names of the project before the program. */
export function suiteName(path: string, projectName: string): string {
  const project = `${projectName}.`;
  const start = path.indexOf(project);
  const rest = start < 0 ? path : path.slice(start + project.length);
  return rest.startsWith(project) && rest.includes('.', project.length) ? rest.slice(project.length) : rest;
}

function register(host: Host, address: number, path: number): void {
  const name = (): string => suiteName(host.memory.readText(path), host.projectName);
  host.state(testRun).suites.push(new Suite(address, name));
}

const trimmed = (name: string): string => fromCodePage(name.trim());

function currentSuite(host: Host): Suite | undefined {
  const { current } = host.state(testRun);
  if (!current) host.warn(ST_TESTS.outsideRun, {});
  return current;
}

function declare(host: Host, title: string, ordered: boolean): boolean {
  const suite = currentSuite(host);
  const turn = suite?.declare(trimmed(title), ordered, host.environment.time, () => host.place());
  if (turn === 'twice') host.warn(ST_TESTS.sameName, { name: trimmed(title), suite: suite!.name() });
  return turn === 'runs';
}

function finish(host: Host): boolean {
  const suite = currentSuite(host);
  suite?.finish(suite.current, host.environment.time);
  return suite !== undefined;
}

function finishNamed(host: Host, title: string): void {
  const suite = currentSuite(host);
  const name = trimmed(title);
  const test = suite?.tests.get(name);
  if (test) suite!.finish(test, host.environment.time);
  else if (suite)
    host.state(testRun).aborted ??= diagnose(ST_TESTS.unknownName, { name, suite: suite.name() }, host.place());
}

function fail(host: Host, difference: string, message: string): void {
  const suite = currentSuite(host);
  const text = message ? `${fromCodePage(message)}: ${difference}` : difference;
  if (suite?.tests.size === 0) host.warn(ST_TESTS.outsideTest, { text });
  suite?.fail({ text, ...host.place() });
}

function otherValue(host: Host, what: string, expected: string, actual: string, message: string): void {
  fail(host, `expected ${what && `${what} to be `}${expected}, but got ${actual}`, message);
}

/** TO_STRING would show two floats alike that differ only in their last bits. This has as many digits as they need. */
function otherFloat(type: string, rounded: (value: number) => number): Part {
  const show = (value: number): string => {
    let digits = 1;
    while (Number.isFinite(value) && rounded(Number(value.toPrecision(digits))) !== value) digits++;
    return String(Number(value.toPrecision(digits))).replace(/^-?\d+$/, '$&.0');
  };
  return native(
    `HLISIM_Other${type}`,
    `what : STRING; expected, actual, delta : ${type}; message : T_MaxString`,
    (host, what: string, expected: number, actual: number, delta: number, message: string) =>
      otherValue(host, what, `${show(expected)} ± ${show(delta)}`, show(actual), message),
  );
}

function hexOf(byte: number): string {
  return byte.toString(16).toUpperCase().padStart(2, '0');
}

function otherText(type: string, show: (text: string) => string): Part {
  const inputs = `expected : ${type}(255); actual : ${type}(255); message : T_MaxString`;
  return native(`HLISIM_Other${type}`, inputs, (host, expected: string, actual: string, message: string) =>
    otherValue(host, '', show(expected), show(actual), message),
  );
}

function compareBytes(host: Host, first: number, second: number, size: number, message: string): void {
  const [expected, actual] = [host.memory.read(first, size), host.memory.read(second, size)];
  const at = expected.findIndex((byte, index) => byte !== actual[index]);
  if (at >= 0) otherValue(host, `byte ${at}`, `16#${hexOf(expected[at]!)}`, `16#${hexOf(actual[at]!)}`, message);
}

const NAME = 'TestName : T_MaxString';

export const NATIVES: readonly Part[] = [
  native('HLISIM_RegisterSuite', 'suite : PVOID; path : PVOID', register),
  native('HLISIM_BeginTestScan', 'inSequence : BOOL; pause : TIME', (host, inSequence: boolean, pause: number) =>
    host.state(testRun).beginScan(host.environment.time, inSequence ? pause : undefined),
  ),
  native('HLISIM_NextSuite : PVOID', '', (host) => host.state(testRun).next()?.address ?? 0),
  native('HLISIM_AllSuitesFinished : BOOL', '', (host) => host.state(testRun).finished),
  native('HLISIM_SuiteIsFinished : BOOL', 'suite : PVOID', (host, address: number) =>
    host.state(testRun).suites.some((suite) => suite.address === address && suite.finished),
  ),
  native('HLISIM_DeclareTest : BOOL', `${NAME}; ordered : BOOL`, declare),
  native('TEST_FINISHED : BOOL', '', finish),
  native('TEST_FINISHED_NAMED', NAME, finishNamed),
  native(
    'IS_TEST_FINISHED : BOOL',
    NAME,
    (host, name: string) => !!currentSuite(host)?.tests.get(trimmed(name))?.finished,
  ),
  native('HLISIM_OtherValue', 'what : STRING; expected : STRING; actual : STRING; message : T_MaxString', otherValue),
  otherFloat('REAL', Math.fround),
  otherFloat('LREAL', (value) => value),
  otherText('STRING', (text) => stringLiteral(fromCodePage(text), false)),
  otherText('WSTRING', (text) => stringLiteral(text, true)),
  native('HLISIM_CompareBytes', 'expected : PVOID; actual : PVOID; size : DINT; message : T_MaxString', compareBytes),
  native('HLISIM_ComparedNaN', '', (host) => host.warn(ST_TESTS.comparedNaN, {})),
  native('HLISIM_TypeName : STRING', 'typeClass : INT', (_, index: number) => TYPE_CLASSES[index] ?? `class ${index}`),
];
