// The online view: values in the code, and a mark beside each line that has run in the last scan.
import { RangeSet, StateEffect, StateField, type Extension, type Range, type Text } from '@codemirror/state';
import {
  Decoration,
  EditorView,
  gutterLineClass,
  GutterMarker,
  WidgetType,
  type DecorationSet,
} from '@codemirror/view';
import type { Online, OnlineValue } from '../engine/online.js';

export const showOnline = StateEffect.define<Online | undefined>();

class Value extends WidgetType {
  constructor(readonly value: OnlineValue) {
    super();
  }

  override eq({ value }: Value): boolean {
    const { shown, forced, path } = this.value;
    return value.shown === shown && value.forced === forced && value.path === path;
  }

  /** The element stays while its value changes, so that it can be clicked on a running machine. */
  override updateDOM(button: HTMLElement): boolean {
    const { shown, forced, path, value, type } = this.value;
    button.className = `online${value === true ? ' true' : value === false ? ' false' : ''}${forced ? ' forced' : ''}`;
    button.dataset.shown = shown;
    button.dataset.path = path;
    button.title = `${path} : ${type}`;
    button.ariaLabel = `${path} ${shown}${forced ? ', forced' : ''}`;
    return true;
  }

  toDOM(): HTMLElement {
    const button = Object.assign(document.createElement('button'), { tabIndex: -1 });
    this.updateDOM(button);
    return button;
  }

  override ignoreEvent(): boolean {
    return true;
  }
}

const RAN = new (class extends GutterMarker {
  override elementClass = 'ran';
})();
/** A line never wraps between a name and its value. */
const JOINED = Decoration.mark({ class: 'with-value', inclusiveEnd: true });
const IDLE = Decoration.line({ class: 'did-not-run' });

function decorate({ values, ran, idle }: Online, doc: Text): { inline: DecorationSet; gutter: RangeSet<GutterMarker> } {
  const starts = (lines: readonly number[]): number[] =>
    lines.filter((line) => line <= doc.lines).map((line) => doc.line(line).from);
  const widgets = values.flatMap((value): Range<Decoration>[] => {
    if (value.line > doc.lines) return [];
    const { from, to } = doc.line(value.line);
    const at = Math.min(from + value.column - 1, to);
    return [
      Decoration.widget({ widget: new Value(value), side: 1 }).range(at),
      ...(at > from ? [JOINED.range(at - 1, at)] : []),
    ];
  });
  return {
    inline: Decoration.set([...widgets, ...starts(idle).map((from) => IDLE.range(from))], true),
    gutter: RangeSet.of(
      starts(ran).map((from) => RAN.range(from)),
      true,
    ),
  };
}

const OFFLINE = { inline: Decoration.none, gutter: RangeSet.empty as RangeSet<GutterMarker> };

export const onlineView: Extension = StateField.define({
  create: () => OFFLINE,
  update(last, { effects, docChanged, newDoc }) {
    const effect = effects.find((candidate) => candidate.is(showOnline));
    if (!effect) return docChanged ? OFFLINE : last;
    return effect.value ? decorate(effect.value as Online, newDoc) : OFFLINE;
  },
  provide: (field) => [
    EditorView.decorations.from(field, ({ inline }) => inline),
    gutterLineClass.from(field, ({ gutter }) => gutter),
  ],
});
