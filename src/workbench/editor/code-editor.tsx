import { indentWithTab } from '@codemirror/commands';
import { lintGutter, setDiagnostics, type Diagnostic as Mark } from '@codemirror/lint';
import { Annotation, EditorState, Prec, type Line } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { basicSetup } from 'codemirror';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Online } from '../engine/online.js';
import type { Problem } from '../engine/protocol.js';
import type { Fault } from '../help/protocol.js';
import type { OpenFile } from '../state/files.js';
import { helpWith, type Help } from './help.js';
import { HIGHLIGHTING, languageOf } from './languages.js';
import { lineMarks, markLines, runUntilLine, type LineMarks } from './line-marks.js';
import { showOnline } from './online.js';
import { useFaults } from './use-faults.js';

/** What belongs to one file. It is taken once, when the file is first shown. */
export interface FileActions {
  readonly help?: Help;
  change(text: string): void;
  runUntil?(line: number): void;
}

interface Props {
  readonly file: OpenFile;
  readonly actions: FileActions;
  readonly problems: readonly Problem[];
  readonly marks: LineMarks;
  readonly online: Online | undefined;
  /** A value of the online view has been clicked. */
  onValue(path: string, anchor: DOMRect): void;
  /** Each new object moves the caret to its line. */
  readonly reveal: { readonly line?: number } | undefined;
}

/** On changes that come from the page, not from typing. */
const fromOutside = Annotation.define<true>();

function lineAt({ doc }: EditorState, line = 1): Line {
  return doc.line(Math.max(1, Math.min(line, doc.lines)));
}

function newState(file: OpenFile, { help, change, runUntil }: FileActions): EditorState {
  return EditorState.create({
    doc: file.text,
    extensions: [
      basicSetup,
      // These keys work the machine, and must not also open a line or move to a problem.
      Prec.high(keymap.of([{ key: 'Mod-Enter', run: () => true }, { key: 'F8', run: () => true }, indentWithTab])),
      languageOf(file),
      HIGHLIGHTING,
      lintGutter(),
      lineMarks,
      help ? helpWith(help) : [],
      runUntil ? runUntilLine(runUntil) : [],
      EditorState.readOnly.of(file.locked),
      EditorView.contentAttributes.of({ 'aria-label': file.name }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (docChanged && !transactions.some((each) => each.annotation(fromOutside))) change(state.doc.toString());
      }),
    ],
  });
}

/** A problem with a column marks the word there, and any other its line. */
function markOf(state: EditorState, { line, column, severity, text, hint }: Problem): Mark {
  const whole = lineAt(state, line);
  const at = column === undefined ? undefined : Math.min(whole.from + column - 1, whole.to);
  const { from, to } = at === undefined ? whole : (state.wordAt(at) ?? { from: at, to: Math.min(at + 1, whole.to) });
  return { from, to, severity, message: `${text}\n${hint}` };
}

function faultMark({ fixes, ...fault }: Fault): Mark {
  const actions = fixes.map(({ name, change }) => ({
    name,
    apply: (view: EditorView) => view.dispatch({ changes: change }),
  }));
  return { ...fault, severity: 'warning', actions };
}

/** One editor for several files, each of which keeps its undo history. */
export function CodeEditor({ file, actions, problems, marks, online, onValue, reveal }: Props): JSX.Element {
  const { name, text, locked } = file;
  // A locked text has a history of its own, or undo would later bring it into the user's file.
  const id = `${locked} ${name}`;
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView | undefined>(undefined);
  const states = useRef(new Map<string, EditorState>());
  // Offsets count in the editor's text, whose lines end in LF.
  const faults = useFaults(
    file.kind === 'logic' && file.edited ? actions.help : undefined,
    text.replaceAll('\r\n', '\n'),
  );

  useLayoutEffect(() => {
    const view = (editor.current = new EditorView({ parent: host.current! }));
    return () => view.destroy();
  }, []);

  useLayoutEffect(() => {
    const view = editor.current!;
    view.setState(states.current.get(id) ?? newState(file, actions));
    // A list from a .tsproj starts with blank lines, so that it has the line numbers of that file.
    if (file.label)
      view.dispatch({
        effects: EditorView.scrollIntoView(Math.max(view.state.doc.toString().search(/\S/), 0), { y: 'start' }),
      });
    return () => void states.current.set(id, view.state);
  }, [id]);

  // As a change, not as a new state, so that undo brings back what a revert or a solution has replaced.
  useLayoutEffect(() => {
    const view = editor.current!;
    const { doc } = view.state;
    if (doc.eq(view.state.toText(text))) return;
    view.dispatch({
      changes: { from: 0, to: doc.length, insert: text },
      annotations: fromOutside.of(true),
      filter: false,
    });
  }, [id, text]);

  useLayoutEffect(() => {
    const { state } = editor.current!;
    const all = [...problems.map((problem) => markOf(state, problem)), ...faults.map(faultMark)];
    editor.current!.dispatch(setDiagnostics(state, all));
  }, [id, JSON.stringify(problems), faults]);

  useLayoutEffect(() => {
    const view = editor.current!;
    const followed = view.hasFocus ? undefined : marks.running;
    const scroll = followed ? [EditorView.scrollIntoView(lineAt(view.state, followed).from, { yMargin: 24 })] : [];
    view.dispatch({ effects: [markLines.of(marks), ...scroll] });
  }, [id, JSON.stringify(marks)]);

  useLayoutEffect(() => editor.current!.dispatch({ effects: showOnline.of(online) }), [id, online]);

  useLayoutEffect(() => {
    if (!reveal) return;
    const view = editor.current!;
    const { from, text: line } = lineAt(view.state, reveal.line);
    const anchor = from + line.length - line.trimStart().length;
    view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
    view.focus();
  }, [reveal]);

  const pick = ({ target }: MouseEvent): void => {
    const value = (target as Element).closest<HTMLElement>('.online');
    if (value) onValue(value.dataset.path!, value.getBoundingClientRect());
  };
  const fixable = faults.find(({ fixes }) => fixes.length > 0);
  return (
    <>
      <div class="code" ref={host} onClick={pick} />
      {fixable && (
        <p class="notice">
          <span>{fixable.message}</span>
          {fixable.fixes.map((fix) => (
            <button onClick={() => editor.current!.dispatch({ changes: fix.change })}>{fix.name}</button>
          ))}
        </p>
      )}
    </>
  );
}
