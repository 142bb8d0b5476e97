import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { LANGUAGE_NAMES, type Lesson } from '../../course/lesson.js';
import type { Prose, Span } from '../../course/prose.js';
import { keyOf } from '../lessons.js';
import type { Studio } from '../state/studio.js';

function Spans({ spans }: { spans: readonly Span[] }): JSX.Element {
  return (
    <>
      {spans.map(({ style, text }) =>
        style === 'code' ? <code>{text}</code> : style === 'strong' ? <b>{text}</b> : text,
      )}
    </>
  );
}

function Items({ items }: { items: readonly (readonly Span[])[] }): JSX.Element {
  return (
    <>
      {items.map((spans) => (
        <li>
          <Spans spans={spans} />
        </li>
      ))}
    </>
  );
}

function Piece(piece: Prose): JSX.Element {
  if (piece.kind === 'code') return <pre>{piece.text}</pre>;
  return piece.kind === 'list' ? (
    <ul>
      <Items {...piece} />
    </ul>
  ) : (
    <p>
      <Spans {...piece} />
    </p>
  );
}

function bringIntoView(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

interface Props {
  readonly studio: Studio;
  readonly lesson: Lesson;
  readonly passed: boolean;
  readonly hidden: boolean;
}

/** A lesson's text, which scrolls above its task. Hints come one at a time, and the solution only when asked for. */
export function LessonView({ studio, lesson, passed, hidden }: Props): JSX.Element {
  const { number, title, summary, explanation, task, hints, solution } = lesson;
  const other = lesson.languages.find((language) => language !== lesson.language);
  const [hintCount, setHintCount] = useState(0);
  const [solved, showSolution] = useState(false);
  return (
    <article class="lesson" hidden={hidden}>
      <div class="prose scroll" tabIndex={0}>
        <h3>
          {number}. {title} {passed && <span class="chip passed">✓ Passed</span>}
        </h3>
        <p class="summary">
          {summary}{' '}
          {other && <a href={`#${keyOf({ ...lesson, language: other })}`}>Solve it in {LANGUAGE_NAMES[other]}</a>}
        </p>
        {explanation.map(Piece)}
        {hintCount > 0 && (
          <ol class="hints" aria-label="Hints" key={hintCount} ref={bringIntoView}>
            <Items items={hints.slice(0, hintCount)} />
          </ol>
        )}
        {solved && (
          <div ref={bringIntoView}>
            <p class="actions">
              <button onClick={() => studio.edit(studio.project.modules[0].name, solution)}>
                Put it in the editor
              </button>
              <small>Ctrl+Z in the editor brings your own text back.</small>
            </p>
            <pre>{solution}</pre>
          </div>
        )}
      </div>
      <div class="prose task">
        <h4>Task</h4>
        {task.map(Piece)}
        <p class="actions">
          <button class="primary" onClick={() => studio.judge()}>
            Grade my answer
          </button>
          <button disabled={hintCount === hints.length} onClick={() => setHintCount(hintCount + 1)}>
            Hint ({hints.length - hintCount} left)
          </button>
          <button aria-expanded={solved} onClick={() => showSolution(!solved)}>
            Solution
          </button>
        </p>
      </div>
    </article>
  );
}
