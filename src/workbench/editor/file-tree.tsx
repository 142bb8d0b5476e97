import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { nameOf, stemOf } from '../../files/paths.js';
import type { OpenFile } from '../state/files.js';
import { isTwinCatFile, lineAt, sectionsOf } from './sections.js';

interface Props {
  readonly files: readonly OpenFile[];
  readonly selected: OpenFile | undefined;
  /** The names of the files that have an error. */
  readonly faulty: ReadonlySet<string | undefined>;
  /** With a line, the caret goes there. */
  onChoose(name: string, line?: number): void;
}

type Item = { readonly file: OpenFile; readonly path: readonly string[] };

/** A TwinCAT object goes by its name, as in TwinCAT. */
export function labelOf({ name, label, edited }: OpenFile): string {
  return (label ?? (isTwinCatFile(name) ? stemOf(name) : nameOf(name))) + (edited ? ' •' : '');
}

/** The methods, actions and properties of an object, each with its first line. */
function membersOf({ name, text }: OpenFile): [name: string, line: number][] {
  const sections = isTwinCatFile(name) ? sectionsOf(text) : [];
  const firsts = sections.filter(
    ({ owner }, i) => i > 0 && owner !== sections[0].owner && owner !== sections[i - 1].owner,
  );
  return firsts.map(({ owner, from }) => [owner, lineAt(text, from)]);
}

function Leaf({ file, selected, faulty, onChoose }: Props & { file: OpenFile }): JSX.Element {
  const isSelected = file.name === selected?.name;
  return (
    <li>
      <button
        class={faulty.has(file.name) ? 'alert' : undefined}
        aria-current={isSelected}
        title={file.name}
        onClick={() => onChoose(file.name)}
      >
        {labelOf(file)}
      </button>
      {isSelected && (
        <ul class="members">
          {membersOf(file).map(([name, line]) => (
            <li>
              <button onClick={() => onChoose(file.name, line)}>{name}</button>
            </li>
          ))}
        </ul>
      )}
    </li>
  );
}

/** Folders first. One that holds nothing but another folder shares its line with it. */
function Branch({ items, open, ...props }: Props & { items: readonly Item[]; open: boolean }): JSX.Element {
  const folders = [...new Set(items.filter(({ path }) => path.length > 0).map(({ path }) => path[0]))].sort();
  return (
    <ul>
      {folders.map((folder) => {
        const within = items.filter(({ path }) => path[0] === folder);
        const differs = within[0].path.findIndex((name, i) => within.some(({ path }) => path[i] !== name));
        const shared = within[0].path.slice(0, differs < 0 ? undefined : differs);
        const holdsSelected = within.some(({ file }) => file.name === props.selected?.name);
        return (
          <li key={folder}>
            <details open={open || holdsSelected || undefined}>
              <summary
                title={shared.join('/')}
                class={within.some(({ file }) => props.faulty.has(file.name)) ? 'alert' : undefined}
              >
                {shared.at(-1)}
              </summary>
              <Branch
                {...props}
                open={open}
                items={within.map(({ file, path }) => ({ file, path: path.slice(shared.length) }))}
              />
            </details>
          </li>
        );
      })}
      {items.flatMap(({ file, path }) => (path.length === 0 ? [<Leaf key={file.name} {...props} file={file} />] : []))}
    </ul>
  );
}

/** With more files than this, only the folders around the open file start out open. */
const MOST_UNFOLDED = 20;

/** The files of a project by their folders. */
export function FileTree(props: Props): JSX.Element {
  const [filter, setFilter] = useState('');
  const items = props.files
    .filter((file) => labelOf(file).toLowerCase().includes(filter.trim().toLowerCase()))
    .map((file) => ({
      file,
      path: file.name
        .split(/[\\/]/)
        .slice(0, -1)
        .filter((name) => name !== '..' && name !== ''),
    }));
  return (
    <nav class="tree" aria-label="Project">
      <input
        type="search"
        aria-label="Find a file"
        placeholder="Find"
        value={filter}
        onInput={({ currentTarget }) => setFilter(currentTarget.value)}
      />
      <div class="scroll">
        <Branch {...props} items={items} open={items.length <= MOST_UNFOLDED} />
      </div>
    </nav>
  );
}
