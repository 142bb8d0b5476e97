import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Online } from '../engine/online.js';
import type { OpenFile } from '../state/files.js';
import type { Studio } from '../state/studio.js';
import { Pane } from '../views/pane.js';
import { FileEditor, FileTools, tabsOf, useChosenFile } from './file-editor.js';
import { FileTree, labelOf } from './file-tree.js';
import { ValueMenu } from './value-menu.js';

/** With more files than this, a tree takes the place of the tabs. */
const MOST_TABS = 4;

function logicFiles({ files }: Studio): OpenFile[] {
  return files
    .filter(({ kind }) => kind === 'st' || kind === 'logic')
    .sort((a, b) => Number(b.kind === 'st') - Number(a.kind === 'st'));
}

/** Where to start reading a PLC project: at MAIN, or else at some program. */
function mainFile(files: readonly OpenFile[]): OpenFile | undefined {
  const declaring = (pattern: RegExp): OpenFile | undefined =>
    files.find(({ kind, text }) => kind === 'st' && pattern.test(text));
  return declaring(/\bPROGRAM\s+MAIN\b/i) ?? declaring(/\bPROGRAM\s+\w/);
}

export function hasTree(studio: Studio): boolean {
  return logicFiles(studio).length > MOST_TABS;
}

/** Chooses the instance whose values a function block shows. */
function Instances({ studio, online: { file, blocks } }: { studio: Studio; online: Online }): JSX.Element {
  const choose = (name: string, path: string): void =>
    studio.showOnline({ file, instances: { ...studio.state.online?.instances, [name]: path } });
  return (
    <>
      {blocks
        .filter(({ instances }) => instances.length > 1)
        .map(({ name, instances, shown }) => (
          <select
            class="instance"
            aria-label={`Instance of ${name}`}
            title={`The instance of ${name} whose values are shown`}
            value={shown}
            onChange={({ currentTarget }) => choose(name, currentTarget.value)}
          >
            {instances.map((path) => (
              <option value={path}>{path}</option>
            ))}
          </select>
        ))}
    </>
  );
}

/** The editor for TypeScript and Structured Text. */
export function LogicPane({ studio }: { studio: Studio }): JSX.Element {
  const files = logicFiles(studio);
  const first = useMemo(() => (studio.entry.lesson ? undefined : mainFile(files)?.name), [files.length]);
  const [file, choose] = useChosenFile(studio, files, first);
  const [menu, setMenu] = useState<{ path: string; anchor: DOMRect }>();
  useEffect(() => {
    if (file?.kind === 'st') studio.showOnline({ instances: {}, ...studio.state.online, file: file.name });
  }, [file?.name]);

  const { frame } = studio.state;
  const online = studio.upToDate && frame?.online?.file === file?.name ? frame?.online : undefined;
  const picked = online?.values.find(({ path }) => path === menu?.path);
  const tree = hasTree(studio);
  const faulty = new Set(studio.problems.filter(({ severity }) => severity === 'error').map((problem) => problem.file));
  const tools = (
    <>
      {online && <Instances studio={studio} online={online} />}
      <FileTools studio={studio} file={file} />
    </>
  );
  const tabs = tree && file ? [{ id: file.name, label: labelOf(file) }] : tabsOf(studio, files);
  return (
    <Pane label="Logic" tabs={tabs} selected={file?.name} onSelect={choose} tools={tools}>
      <div class="beside-tree">
        {tree && (
          <FileTree
            files={files}
            selected={file}
            faulty={faulty}
            onChoose={(name, line) => (line ? studio.reveal(name, line) : choose(name))}
          />
        )}
        <div>
          {file && (
            <FileEditor
              studio={studio}
              file={file}
              online={online}
              onValue={(path, anchor) => setMenu({ path, anchor })}
            />
          )}
        </div>
      </div>
      {menu && picked && (
        <ValueMenu studio={studio} online={picked} anchor={menu.anchor} onClose={() => setMenu(undefined)} />
      )}
    </Pane>
  );
}
