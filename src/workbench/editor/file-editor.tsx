// What the two panes with editors share.
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { nameOf } from '../../files/paths.js';
import type { Online } from '../engine/online.js';
import type { OpenFile } from '../state/files.js';
import type { Studio } from '../state/studio.js';
import type { Tab } from '../views/pane.js';
import { isProblemOf } from '../views/places.js';
import { CodeEditor } from './code-editor.js';
import { actionsFor } from './file-actions.js';
import { labelOf } from './file-tree.js';

/** What the user should know about an edited file. */
function noticeFor({ outdated, original, edited, kind, locked }: OpenFile): string | undefined {
  if (locked && kind === 'st') return 'The lesson gives this file. It cannot be edited.';
  if (locked) return 'This is the text of the failing run. Close that run to edit your own text.';
  if (outdated)
    return 'The original has changed since you edited it. Revert shows the new text, and Ctrl+Z brings yours back.';
  if (!edited || kind === 'logic' || kind === 'st' || original === undefined) return undefined;
  return 'Your edits are only in this browser. The original is not changed.';
}

/** Undo brings back a reverted text, but a removed file has no editor to undo in. */
function mayDiscard({ name, text, original }: OpenFile): boolean {
  return original !== undefined || text === '' || confirm(`Remove ${name}? Its text will be lost.`);
}

function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The file on show, which follows what the studio is asked to reveal. */
export function useChosenFile(
  studio: Studio,
  files: readonly OpenFile[],
  first?: string,
): [file: OpenFile | undefined, choose: (name: string) => void] {
  const { reveal } = studio.state;
  const [chosen = first, choose] = useState<string>();
  useEffect(() => void (files.some(({ name }) => name === reveal?.file) && choose(reveal?.file)), [reveal]);
  return [files.find(({ name }) => name === chosen) ?? files.at(0), choose];
}

/** Tells apart files of one name: by their folder, or by the entry of a list that has only one. */
function tabLabel(file: OpenFile, files: readonly OpenFile[]): string {
  const { name, label, original = '' } = file;
  if (label) return original.trim().includes('\n') ? labelOf(file) : `${labelOf(file)} ${original.trim()}`;
  const hasTwin = files.some((other) => other !== file && nameOf(other.name) === nameOf(name));
  return hasTwin ? name.replace(/[^/]*$/, () => labelOf(file)) : labelOf(file);
}

export function tabsOf({ problems }: Studio, files: readonly OpenFile[]): Tab[] {
  return files.map((file) => ({
    id: file.name,
    label: tabLabel(file, files),
    alert: problems.some((problem) => problem.file === file.name && problem.severity === 'error'),
  }));
}

export function FileTools({ studio, file }: { studio: Studio; file: OpenFile | undefined }): JSX.Element | null {
  if (!file) return null;
  return (
    <>
      {file.edited && (
        <button class="quiet" onClick={() => mayDiscard(file) && studio.revert(file.name)}>
          {file.original === undefined ? 'Remove' : 'Revert'}
        </button>
      )}
      <button class="quiet" onClick={() => download(file.label ?? nameOf(file.name), file.text)}>
        Download
      </button>
    </>
  );
}

interface Props {
  readonly studio: Studio;
  readonly file: OpenFile;
  readonly online?: Online;
  onValue?(path: string, anchor: DOMRect): void;
}

export function FileEditor({ studio, file, online, onValue = () => {} }: Props): JSX.Element {
  const { reveal, frame, channel } = studio.state;
  const block = frame?.channels[channel]?.block;
  const causes = studio.causes.flatMap(({ place }) => (place?.file === file.name ? [place.line] : []));
  const notice = noticeFor(file);
  return (
    <>
      <CodeEditor
        file={file}
        actions={actionsFor(studio, file)}
        problems={studio.problems.filter((problem) => isProblemOf(file, problem))}
        marks={{ running: block?.file === file.name ? block.line : undefined, causes }}
        online={online}
        onValue={onValue}
        reveal={reveal?.file === file.name ? reveal : undefined}
      />
      {notice && <p class={file.outdated ? 'notice warning' : 'notice'}>{notice}</p>}
    </>
  );
}
