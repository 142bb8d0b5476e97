import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { InputError } from '../../messages/message.js';
import { writeLink } from '../state/share-link.js';
import type { Studio } from '../state/studio.js';
import { Menu } from './menu.js';

interface Props {
  readonly studio: Studio;
  onOpen(files: readonly File[]): void;
}

function pick(folder: boolean, picked: (files: readonly File[]) => void): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    webkitdirectory: folder,
  });
  input.onchange = () => picked([...input.files!]);
  input.click();
}

function Panel({ studio, onOpen, close }: Props & { close(): void }): JSX.Element {
  const [outcome, setOutcome] = useState<{ readonly link?: string; readonly note: string }>();
  const open = (folder: boolean): void => {
    pick(folder, onOpen);
    close();
  };
  const share = async (): Promise<void> => {
    let link: string;
    try {
      link = new URL(`#${await writeLink(studio.shared)}`, location.href).href;
    } catch (error) {
      const { text, hint } = (error as InputError).diagnostic;
      return setOutcome({ note: `No link: ${text}. ${hint}` });
    }
    setOutcome({ link, note: 'Copy this link. It holds the files with your edits.' });
    // A page that is not served securely has no clipboard.
    await navigator.clipboard?.writeText(link).then(
      () => setOutcome({ link, note: 'Copied. The link holds the files with your edits.' }),
      () => {},
    );
  };
  return (
    <>
      <button onClick={() => open(false)}>Open files…</button>
      <button onClick={() => open(true)}>Open a project folder…</button>
      <button onClick={share}>Copy a link</button>
      {outcome?.link && (
        <input
          aria-label="Link"
          readOnly
          value={outcome.link}
          onFocus={({ currentTarget }) => currentTarget.select()}
        />
      )}
      {outcome && <small role="status">{outcome.note}</small>}
    </>
  );
}

/** Opens files from the disk, and makes a link. */
export function FileMenu(props: Props): JSX.Element {
  return <Menu label="File">{(close) => <Panel {...props} close={close} />}</Menu>;
}
