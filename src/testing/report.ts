import { CHECK } from '../messages/check.js';
import { formatDiagnostic, type Diagnostic } from '../messages/message.js';
import { showValue } from '../sim/causes/cause.js';
import { aligned, counted, oneLine } from '../trace/text/text.js';
import type { Reading } from './rules/readings.js';
import type { CheckResult, Coverage, Finding, Gaps } from './search/result.js';
import { describeTrial } from './trial/describe.js';
import type { ProgramText, Trial } from './trial/trial.js';

/** A longer program is shown only up to here. */
const PROGRAM_LINES = 30;
/** Of a longer list of gaps, only this many are shown. */
const MOST_LISTED = 20;
const UNREPEATABLE = `This case does not fail in the same way twice. ${CHECK.leakingState.hint}`;

function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : ['', title, ...lines.map((line) => `  ${line}`)];
}

function describeProgram({ name, lines }: ProgramText, { programs, recombined }: Trial, named: boolean): string[] {
  const origin = recombined ? "made of the scenario's functions" : programs ? 'shortened' : 'unchanged';
  const more = lines.length > PROGRAM_LINES ? [`… ${counted(lines.length - PROGRAM_LINES, 'line')} more`] : [];
  const shown = lines.slice(0, PROGRAM_LINES).map((line) => line.trim());
  return section(`Program${named ? ` ${name}` : ''} (${origin})`, [...shown, ...more]);
}

function describeReading({ name, value }: Reading): string {
  return value === undefined ? `the signal ${name} itself, not its value: add .value` : `${name} = ${showValue(value)}`;
}

function describeMistakes(mistakes: readonly Diagnostic[]): string[] {
  return section(
    'Mistakes in the logic',
    mistakes.flatMap((mistake) => formatDiagnostic(mistake).split('\n')),
  );
}

function describeGaps({ rules, unwritten, rungs, statements, mistakes }: Gaps): string[] {
  const quoted = (names: readonly string[]): string => names.map((name) => `'${oneLine(name)}'`).join(', ');
  const listed = (title: string, lines: readonly string[]): string[] => {
    const more = lines.length > MOST_LISTED ? [`… ${lines.length - MOST_LISTED} more; --json has all`] : [];
    return section(title, [...lines.slice(0, MOST_LISTED), ...more]);
  };
  const tags = unwritten.map(({ name, rules, meant }) =>
    [name, rules.length > 0 ? `, read by ${quoted(rules)}` : '', meant ? ` (is ${meant} meant?)` : ''].join(''),
  );
  return [
    ...describeMistakes(mistakes),
    ...listed(
      'Rules that never applied',
      rules.map(({ name, reason }) => `${quoted([name])}: ${reason}`),
    ),
    ...listed('Read, but never written', tags),
    ...listed(
      'Rungs that never had power',
      rungs.map((title) => quoted([title])),
    ),
    ...listed(
      'ST statements that never ran',
      statements.map(
        ({ file, line, lastLine, routine }) => `${file}:${line}${lastLine > line ? `-${lastLine}` : ''} in ${routine}`,
      ),
    ),
  ];
}

/** The sections "What happened" and "Why", without what would stand in both. */
function describeCause({ violation: { text, causes = [], hint }, why }: Finding): [string[], string[]] {
  const waits = why.split('\n').map((line) => line.split('; '));
  // What the channel waits for may be the same words, with the block in front.
  const first = waits.flat().find((part) => part.endsWith(text)) ?? text;
  const untold = causes.filter((cause) => !text.includes(cause.text));
  const happened = [...first.split('\n'), ...untold.map((cause) => `- ${cause.text}`), hint];
  const isNews = (part: string): boolean => !happened.some((line) => line.includes(part));
  return [happened, waits.map((parts) => parts.filter(isNews).join('; ')).filter(Boolean)];
}

function describeFinding(finding: Finding, command: string): string[] {
  const { violation, explanation, trial, programs, readings, mistakes, timeline, token, reproducible } = finding;
  const causes = (violation.causes ?? []).map(({ text }) => text);
  const [happened, why] = describeCause(finding);
  return [
    ...section(`Rule ${violation.rule}`, [explanation]),
    ...section('What happened', happened),
    ...section('The rule read', readings.map(describeReading)),
    ...describeMistakes(mistakes.filter(({ text }) => !causes.includes(text))),
    ...programs.flatMap((program) => describeProgram(program, trial, programs.length > 1)),
    ...section('Disturbances', describeTrial(trial)),
    ...section('Timeline', timeline ? timeline.split('\n') : []),
    ...section('Why', why),
    ...section('Replay', [`${command} --replay ${token}`, ...(reproducible ? [] : [UNREPEATABLE])]),
  ];
}

function describeCoverage({ tried, notTried }: Coverage): string[] {
  const rows = aligned(
    tried.map(({ what, text }) => [what, text]),
    ['left', 'left'],
  );
  const omissions = notTried.map(({ what, option }) => (option ? `${what} (${option})` : what));
  return [...rows.map((row) => `  ${row}`), ...section('Not tried', omissions)];
}

/** A result in words. `command` is what `--replay` is appended to; default `hlisim check <scenario>`. */
export function formatResult(result: CheckResult, command = 'hlisim check <scenario>'): string {
  const { title, passed, seed, shard, runs, finding, coverage, gaps, setAside, notes } = result;
  if (setAside)
    return [`SET ASIDE  ${title}: the replay neither passes nor fails`, ...section('Notes', notes)].join('\n');
  const search = `${shard ? `shard ${shard.join('/')} of ` : ''}seed ${seed}`;
  const when = seed === undefined ? 'the replay' : `${finding ? `run ${runs}` : counted(runs, 'run')} of ${search}`;
  const verdict = passed
    ? `PASSED  ${title}: no rule is broken in ${when}`
    : `FAILED  ${title}: no rule is broken in ${when}, but with --strict every rule has to apply, and read only what is written`;
  const lines = finding
    ? [`FAILED  ${title}: ${when} breaks a rule`, ...describeFinding(finding, command)]
    : [verdict, ...(coverage ? describeCoverage(coverage) : []), ...(gaps ? describeGaps(gaps) : [])];
  return [...lines, ...section('Notes', notes)].join('\n');
}
