import type { JSX } from 'preact';
import { counted } from '../../trace/text/text.js';
import type { Problem } from '../engine/protocol.js';
import type { Studio } from '../state/studio.js';
import { placeName } from './places.js';

const MOST_SHOWN = 50;

/** Empty if the problem has no place. */
export function placeOf({ files }: Studio, { file: name = '', line }: Problem): string {
  const file = files.find((other) => other.name === name);
  return !line ? name : file ? placeName(file, line) : `${name}:${line}`;
}

/** Errors and warnings with their hints. Choosing one goes to its line. */
export function ProblemList({ studio }: { studio: Studio }): JSX.Element {
  const { problems } = studio;
  return (
    <div class="problems">
      {problems.slice(0, MOST_SHOWN).map((problem) => (
        <button
          class={problem.severity}
          onClick={() => problem.file !== undefined && studio.reveal(problem.file, problem.line)}
        >
          <b>{`${placeOf(studio, problem)} ${problem.severity} ${problem.id}`.trim()}</b> {problem.text}
          <small>{problem.hint}</small>
        </button>
      ))}
      {problems.length > MOST_SHOWN && <p class="empty">and {problems.length - MOST_SHOWN} more</p>}
    </div>
  );
}

/** The list below the editors. Once folded away, it opens again when an error comes. */
export function Problems({ studio }: { studio: Studio }): JSX.Element | null {
  const { problems } = studio;
  if (problems.length === 0) return null;
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const warnings = problems.length - errors;
  return (
    <section class="problem-bar" aria-label="Problems">
      <details open key={errors > 0}>
        <summary>
          {[errors && counted(errors, 'error'), warnings && counted(warnings, 'warning')].filter(Boolean).join(', ')}
        </summary>
        <ProblemList studio={studio} />
      </details>
    </section>
  );
}
