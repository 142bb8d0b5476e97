import type { JSX } from 'preact';
import type { Workspace } from '../state/workspace.js';
import { App } from './app.js';
import { LinkPrompt } from './link-prompt.js';

/** The project that is open, or the question about a link. */
export function Page({ workspace }: { workspace: Workspace }): JSX.Element | null {
  const { current, offered, refusal } = workspace;
  const answer = (run: boolean): void => (run ? workspace.accept() : location.replace(`#${current?.entry.key ?? ''}`));
  if (offered) return <LinkPrompt shared={offered.shared} onAnswer={answer} />;
  if (!current) return null;
  return (
    <>
      {refusal && (
        <p class="notice warning" role="alert">
          <span>
            Not opened: {refusal.file && `${refusal.file}: `}
            {refusal.text}. {refusal.hint}
          </span>
          <button onClick={() => workspace.dismissRefusal()}>Close</button>
        </p>
      )}
      <App key={current.entry} studio={current} workspace={workspace} />
    </>
  );
}
