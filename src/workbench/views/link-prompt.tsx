import type { JSX } from 'preact';
import { textsIn, type Shared } from '../state/share-link.js';

interface Props {
  readonly shared: Shared;
  onAnswer(run: boolean): void;
}

/** Shows what a link carries, as text, and asks before any of it runs. */
export function LinkPrompt({ shared, onAnswer }: Props): JSX.Element {
  return (
    <div class="prose scroll prompt" role="alertdialog" aria-labelledby="question">
      <h3 id="question">Run the code in this link?</h3>
      <p>
        The link carries <b>{shared.project.title}</b>. Its code would run in your browser, where it can read the files
        that this studio has opened. Run it only if you trust the sender, or have read it below.
      </p>
      <p class="actions">
        <button class="primary" onClick={() => onAnswer(true)}>
          Run it
        </button>
        <button onClick={() => onAnswer(false)}>Cancel</button>
      </p>
      {textsIn(shared).map(({ name, text }) => (
        <>
          <h4>{name}</h4>
          <pre>{text}</pre>
        </>
      ))}
    </div>
  );
}
