import type { JSX } from 'preact';
import { counted } from '../../trace/text/text.js';
import { PLC_OPTIONS_FILE } from '../engine/plc-options.js';
import type { Problem } from '../engine/protocol.js';
import type { Studio } from '../state/studio.js';
import { isProblemOf, placeName } from './places.js';

const MOST_SHOWN = 50;
/** A real project has many warnings. More than these start folded, or they would hide the editor. */
const MOST_UNFOLDED = 2;

/** Empty if the problem has no place. */
export function placeOf({ files }: Studio, problem: Problem): string {
  const { file: name = '', line } = problem;
  const file = files.find((other) => isProblemOf(other, problem));
  return !line ? name : file ? placeName(file, line) : `${name}:${line}`;
}

/** Errors and warnings with their hints. Choosing one goes to its line. */
export function ProblemList({ studio }: { studio: Studio }): JSX.Element {
  const { problems, project } = studio;
  const needsOptions =
    project.plc && problems.some(({ severity, hint }) => severity === 'error' && hint.includes('--skip'));
  return (
    <div class="problems">
      {needsOptions && (
        <p class="notice">
          <span>In the studio, write --skip and --force into {PLC_OPTIONS_FILE}.</span>
          <button onClick={() => studio.reveal(PLC_OPTIONS_FILE, Infinity)}>Show it</button>
        </p>
      )}
      {problems.slice(0, MOST_SHOWN).map((problem) => (
        <button
          class={problem.severity}
          onClick={() =>
            studio.files.some((file) => isProblemOf(file, problem)) && studio.reveal(problem.file!, problem.line)
          }
        >
          <b>{`${placeOf(studio, problem)} ${problem.severity} ${problem.id}`.trim()}</b> {problem.text}
          <small>{problem.hint}</small>
        </button>
      ))}
      {problems.length > MOST_SHOWN && <p class="empty">and {problems.length - MOST_SHOWN} more</p>}
    </div>
  );
}

/** The list below the editors. */
export function Problems({ studio }: { studio: Studio }): JSX.Element | null {
  const { problems } = studio;
  if (problems.length === 0) return null;
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const warnings = problems.length - errors;
  const urgent = errors > 0 || studio.state.refused !== undefined || problems.some((problem) => 'rule' in problem);
  return (
    <section class="problem-bar" aria-label="Problems">
      <details open={urgent || warnings <= MOST_UNFOLDED}>
        <summary>
          {[errors && counted(errors, 'error'), warnings && counted(warnings, 'warning')].filter(Boolean).join(', ')}
        </summary>
        <ProblemList studio={studio} />
      </details>
    </section>
  );
}
