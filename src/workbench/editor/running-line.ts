import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';

const RUNNING = Decoration.line({ class: 'running-line', attributes: { 'aria-current': 'step' } });

/** Marks the line that starts at this offset, or none. */
export const markRunning = StateEffect.define<number | undefined>();

/** The mark on the block that the interpolator is in. */
export const runningLine = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { changes, effects }) {
    const effect = effects.find((candidate) => candidate.is(markRunning));
    if (!effect) return marks.map(changes);
    return effect.value === undefined ? Decoration.none : Decoration.set(RUNNING.range(effect.value as number));
  },
  provide: (field) => EditorView.decorations.from(field),
});
