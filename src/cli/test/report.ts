// The results of `hlisim test` as text, JSON and JUnit XML.
import { formatDiagnostic } from '../../messages/message.js';
import type { StDiagnostic } from '../../st/compile-error.js';
import { escape } from '../../trace/pictures/svg.js';
import { counted, duration, oneLine } from '../../trace/text/text.js';
import { listMessages } from '../list-faults.js';
import type { TestOutcome, TestResult } from './run-tests.js';

type Counts = Record<TestResult['status'], number>;

export function countsOf(tests: readonly TestResult[]): Counts {
  const counts = { passed: 0, failed: 0, skipped: 0 };
  for (const { status } of tests) counts[status]++;
  return counts;
}

function bySuite(tests: readonly TestResult[]): [suite: string, tests: TestResult[]][] {
  const suites = [...new Set(tests.map(({ suite }) => suite))];
  return suites.map((name) => [name, tests.filter(({ suite }) => suite === name)]);
}

function failureLines({ failures }: TestResult): string[] {
  return failures.map(({ file, line, text }) => oneLine(file === undefined ? text : `${file}:${line}: ${text}`));
}

const MARKS = { passed: 'pass', failed: 'FAIL', skipped: 'skip' };
/** The text shows this many failures of one test. */
const MOST_FAILURES = 5;

function testLines(test: TestResult): string[] {
  const failures = failureLines(test);
  const more = failures.length - MOST_FAILURES;
  const details = [...failures.slice(0, MOST_FAILURES), ...(more > 0 ? [`… and ${more} more`] : [])];
  const title = `  ${MARKS[test.status]}  ${oneLine(test.name)}${test.time > 0 ? ` (${duration(test.time)})` : ''}`;
  return [title, ...details.map((line) => `        ${line}`)];
}

/** A suite may log many lines, so a warning goes without its source. */
function brief(message: StDiagnostic): StDiagnostic {
  return message.severity === 'warning' ? { ...message, object: undefined, sourceLine: undefined } : message;
}

/** Each suite with its tests, then the messages, and last the counts. */
export function textReport({ tests, errors, messages, time }: TestOutcome): string {
  const counts = Object.entries(countsOf(tests)).filter(([, count]) => count > 0);
  const shares = counts.map(([status, count]) => `${count} ${status}`).join(', ');
  const sections = [
    ...bySuite(tests).map(([suite, members]) => [suite, ...members.flatMap(testLines)].join('\n')),
    listMessages([...messages.map(brief), ...errors]),
    tests.length > 0 && `${counted(tests.length, 'test')} in ${duration(time)} of virtual time: ${shares}`,
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

/** One line of JSON. `file` and `line` are those of a test's first failure, or else of its declaration. */
export function jsonReport({ tests, errors, messages, time }: TestOutcome): string {
  const rows = tests.map((test) => {
    const { suite, name, status, failures } = test;
    const { file, line } = failures[0] ?? test;
    return { suite, name, status, message: failureLines(test).join('\n'), file, line, time: test.time };
  });
  return `${JSON.stringify({ ...countsOf(tests), tests: rows, errors, messages, time })}\n`;
}

function element(
  name: string,
  attributes: Record<string, string | number | undefined>,
  content: string[] = [],
): string[] {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const opening = [name, ...given.map(([key, value]) => `${key}="${escape(String(value))}"`)].join(' ');
  return content.length === 0
    ? [`<${opening}/>`]
    : [`<${opening}>`, ...content.map((line) => `  ${line}`), `</${name}>`];
}

const seconds = (ms: number): string => (ms / 1000).toFixed(3);

function totals(tests: readonly TestResult[], errors = 0): Record<string, number> {
  const { failed, skipped } = countsOf(tests);
  return { tests: tests.length + errors, failures: failed, errors, skipped };
}

function testCase(test: TestResult): string[] {
  const { suite, name, status, time, file, line } = test;
  const lines = failureLines(test);
  const inner = {
    passed: [],
    failed: element('failure', { message: lines[0] }, lines.map(escape)),
    skipped: ['<skipped/>'],
  };
  return element('testcase', { classname: suite, name, time: seconds(time), file, line }, inner[status]);
}

/** An error of the whole run is a case of its own, so that a CI server does not show the run as good. */
export function junitReport({ tests, errors, time }: TestOutcome): string {
  const suites = bySuite(tests).flatMap(([name, members]) => {
    const longest = Math.max(...members.map((test) => test.time));
    return element('testsuite', { name, ...totals(members), time: seconds(longest) }, members.flatMap(testCase));
  });
  const errorCases = errors.flatMap((error) => {
    const inner = element('error', { message: error.text }, formatDiagnostic(error).split('\n').map(escape));
    return element('testcase', { classname: 'hlisim', name: 'the run' }, inner);
  });
  if (errors.length > 0)
    suites.push(...element('testsuite', { name: 'hlisim', ...totals([], errors.length) }, errorCases));
  const root = element('testsuites', { ...totals(tests, errors.length), time: seconds(time) }, suites);
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...root, ''].join('\n');
}
