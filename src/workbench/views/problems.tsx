import type { JSX } from 'preact';
import type { Studio } from '../state/studio.js';

const MOST_SHOWN = 50;

/** Errors and warnings with their hints. Choosing one goes to its line. */
export function Problems({ studio }: { studio: Studio }): JSX.Element | null {
  const { problems } = studio;
  if (problems.length === 0) return null;
  return (
    <section class="problems scroll" aria-label="Problems">
      {problems.slice(0, MOST_SHOWN).map(({ file, line, severity, id, text, hint }) => (
        <button class={severity} onClick={() => file !== undefined && studio.reveal(file, line)}>
          <b>
            {file && `${file}${line ? `:${line}` : ''} `}
            {severity} {id}
          </b>{' '}
          {text}
          <small>{hint}</small>
        </button>
      ))}
      {problems.length > MOST_SHOWN && <p class="empty">and {problems.length - MOST_SHOWN} more</p>}
    </section>
  );
}
