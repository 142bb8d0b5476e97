import type { Project } from '../../sim/project.js';
import { formatResult } from '../../testing/report.js';
import type { CheckResult } from '../../testing/search/result.js';

export interface Section {
  readonly title: string;
  readonly text: string;
}

/** The report of `hlisim check`: its first line, then a section for each group of lines. */
export function checkReport(
  result: CheckResult,
  { modules: [{ name }], start, plc, force, options = {} }: Project,
): Section[] {
  // The command would lack the NC program and the options that the studio was opened with.
  const replayable =
    start === undefined && !plc && !force && Object.values(options).every((option) => option === undefined);
  return formatResult(result, `hlisim check ${/^[\w.-]+$/.test(name) ? name : JSON.stringify(name)}`)
    .split(/\n\n(?=\S)/)
    .map((section) => section.split('\n'))
    .map(([title, ...lines]) => ({ title, text: lines.map((line) => line.slice(2)).join('\n') }))
    .filter(({ title }) => replayable || title !== 'Replay');
}
