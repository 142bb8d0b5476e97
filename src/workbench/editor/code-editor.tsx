import { indentWithTab } from '@codemirror/commands';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { Annotation, EditorState, Prec, type Line } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { basicSetup } from 'codemirror';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Diagnostic } from '../../messages/message.js';
import type { FileKind } from '../engine/protocol.js';
import { HIGHLIGHTING, LANGUAGES } from './languages.js';
import { markRunning, runningLine } from './running-line.js';

interface Props {
  readonly name: string;
  readonly kind: FileKind;
  readonly text: string;
  readonly locked: boolean;
  readonly problems: readonly Diagnostic[];
  readonly running: number | undefined;
  /** Each new object moves the caret to its line. */
  readonly reveal: { readonly line?: number } | undefined;
  onChange(name: string, text: string): void;
}

/** On changes that come from the page, not from typing. */
const fromOutside = Annotation.define<true>();

function lineAt({ state: { doc } }: EditorView, line = 1): Line {
  return doc.line(Math.max(1, Math.min(line, doc.lines)));
}

function newState({ name, kind, text, locked }: Props, typed: (text: string) => void): EditorState {
  return EditorState.create({
    doc: text,
    extensions: [
      basicSetup,
      // These keys work the machine, and must not also open a line or move to a problem.
      Prec.high(keymap.of([{ key: 'Mod-Enter', run: () => true }, { key: 'F8', run: () => true }, indentWithTab])),
      LANGUAGES[kind],
      HIGHLIGHTING,
      lintGutter(),
      runningLine,
      EditorState.readOnly.of(locked),
      EditorView.contentAttributes.of({ 'aria-label': name }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (docChanged && !transactions.some((change) => change.annotation(fromOutside))) typed(state.doc.toString());
      }),
    ],
  });
}

/** One editor for several files, each of which keeps its undo history. */
export function CodeEditor(props: Props): JSX.Element {
  const { name, text, locked, problems, running, reveal } = props;
  // A locked text has a history of its own, or undo would later bring it into the user's file.
  const id = `${locked} ${name}`;
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView | undefined>(undefined);
  const states = useRef(new Map<string, EditorState>());

  useLayoutEffect(() => {
    const view = (editor.current = new EditorView({ parent: host.current! }));
    return () => view.destroy();
  }, []);

  useLayoutEffect(() => {
    const view = editor.current!;
    view.setState(states.current.get(id) ?? newState(props, (typed) => props.onChange(name, typed)));
    return () => void states.current.set(id, view.state);
  }, [id]);

  // As a change, not as a new state, so that undo brings back what a revert or a solution has replaced.
  useLayoutEffect(() => {
    const view = editor.current!;
    const { doc } = view.state;
    if (doc.eq(view.state.toText(text))) return;
    view.dispatch({ changes: { from: 0, to: doc.length, insert: text }, annotations: fromOutside.of(true) });
  }, [id, text]);

  useLayoutEffect(() => {
    const view = editor.current!;
    const marks = problems.map(({ line, severity, text: what, hint }) => {
      const { from, to } = lineAt(view, line);
      return { from, to, severity, message: `${what}\n${hint}` };
    });
    view.dispatch(setDiagnostics(view.state, marks));
  }, [id, JSON.stringify(problems)]);

  useLayoutEffect(() => {
    const view = editor.current!;
    const from = running === undefined ? undefined : lineAt(view, running).from;
    const follow = from === undefined || view.hasFocus ? [] : [EditorView.scrollIntoView(from, { yMargin: 24 })];
    view.dispatch({ effects: [markRunning.of(from), ...follow] });
  }, [id, running]);

  useLayoutEffect(() => {
    if (!reveal) return;
    const view = editor.current!;
    const { from } = lineAt(view, reveal.line);
    view.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: 'center' }) });
    view.focus();
  }, [reveal]);

  return <div class="code" ref={host} />;
}
