// Completion, hover text and fixes in the editor.
import {
  autocompletion,
  pickedCompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import type { EditorState, Extension } from '@codemirror/state';
import { hoverTooltip, type EditorView, type Tooltip } from '@codemirror/view';
import { showValue } from '../../sim/causes/cause.js';
import type { Cell } from '../engine/cell.js';
import type { Answers, Choice, Description } from '../help/protocol.js';

/** What the editor of one file can ask. */
export interface Help {
  ask<K extends keyof Answers>(kind: K, text: string, offset: number): Promise<Answers[K] | undefined>;
  /** The tags of the running machine. */
  tags(): readonly Cell[];
}

const WORD = /[\w$]*$/;
/** The name in `sim.bool('…')`, up to the caret. */
const TAG_NAME = /\.(bool|int|real)\(\s*['"`]([^'"`]*)$/;
const TAG_TYPES: Record<string, string> = { bool: 'BOOL', int: 'DINT', real: 'LREAL' };

function card({ signature = '', text = '' }: Partial<Description>): HTMLElement {
  const element = (name: string, textContent: string): HTMLElement =>
    Object.assign(document.createElement(name), { textContent });
  const box = Object.assign(document.createElement('div'), { className: 'help-card' });
  // Odd pieces stand between backticks.
  const pieces = text.split('`').map((piece, i) => (i % 2 ? element('code', piece) : piece));
  box.append(element('pre', signature), ...pieces);
  return box;
}

function completionOf(choice: Choice): Completion {
  const { label, type, detail, boost, insert = label, also } = choice;
  const apply: Completion['apply'] = (view, completion, from, to) => {
    const changes = view.state.changes([{ from, to, insert }, ...(also ? [also] : [])]);
    view.dispatch({
      changes,
      selection: { anchor: changes.mapPos(to, 1) },
      annotations: pickedCompletion.of(completion),
    });
  };
  return { label, type, detail, boost, apply, info: choice.signature ? () => card(choice) : undefined };
}

function tagBefore({ doc }: EditorState, offset: number): RegExpExecArray | null {
  return TAG_NAME.exec(doc.sliceString(doc.lineAt(offset).from, offset));
}

async function complete(help: Help, context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  const tag = tagBefore(state, pos);
  if (tag) {
    const tags = help.tags().filter(({ type, name }) => type === TAG_TYPES[tag[1]] && name !== tag[2]);
    return { from: pos - tag[2].length, options: tags.map(({ name, type }) => ({ label: name, detail: type })) };
  }
  const from = context.matchBefore(WORD)?.from ?? pos;
  if (!explicit && !context.matchBefore(/(?:\.|(?<![\w$#])[A-Za-z_$][\w$]*)$/)) return null;
  const choices = await help.ask('complete', state.doc.toString(), pos);
  return choices?.length ? { from, options: choices.map(completionOf), validFor: /^[\w$]*$/ } : null;
}

function describeTag(help: Help, state: EditorState, offset: number): Description | undefined {
  const start = tagBefore(state, offset)?.[2];
  const [rest] = /^[^'"`]*/.exec(state.sliceDoc(offset, state.doc.lineAt(offset).to))!;
  const tag = start === undefined ? undefined : help.tags().find(({ name }) => name === start + rest);
  return tag && { signature: `${tag.name}: ${tag.type}`, text: `A tag. It is ${showValue(tag.value)} now.` };
}

async function hover(help: Help, { state }: EditorView, offset: number): Promise<Tooltip | null> {
  const word = state.wordAt(offset);
  if (!word) return null;
  const description =
    describeTag(help, state, offset) ?? (await help.ask('describe', state.doc.toString(), word.from + 1));
  return description ? { pos: word.from, end: word.to, above: true, create: () => ({ dom: card(description) }) } : null;
}

export function helpWith(help: Help): Extension {
  return [
    autocompletion({ override: [(context) => complete(help, context)], icons: false }),
    hoverTooltip((view, offset) => hover(help, view, offset)),
  ];
}
