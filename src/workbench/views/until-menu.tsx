import type { JSX } from 'preact';
import type { Frame } from '../engine/frame.js';
import type { Studio } from '../state/studio.js';
import { Menu } from './menu.js';

function signalNames({ tags, slots, cells }: Frame): string[] {
  return [...tags, ...slots.flatMap(({ please, done }) => [please, done]), ...cells.values()].map(({ name }) => name);
}

/** Runs until a signal changes. The end of its name is enough, if only one has that. */
export function UntilMenu({ studio, disabled }: { studio: Studio; disabled: boolean }): JSX.Element {
  const panel = (close: () => void): JSX.Element => {
    const names = studio.state.frame ? signalNames(studio.state.frame) : [];
    const submit = (event: Event): void => {
      event.preventDefault();
      const typed = (event.currentTarget as HTMLFormElement).querySelector('input')!.value.trim();
      const fitting = names.filter((name) => name.endsWith(`.${typed}`));
      studio.runUntil({ kind: 'change', signal: fitting.length === 1 && !names.includes(typed) ? fitting[0] : typed });
      close();
    };
    return (
      <form class="until" onSubmit={submit}>
        <input aria-label="Signal" placeholder="A signal, tag or ST variable" list="signal-names" required />
        <datalist id="signal-names">
          {names.map((name) => (
            <option value={name} />
          ))}
        </datalist>
        <button class="primary">Run until it changes</button>
        <small>To run until a line or a rung, click its number. In an editor, Ctrl+F10 does the same.</small>
      </form>
    );
  };
  return (
    <Menu label="Until…" disabled={disabled}>
      {panel}
    </Menu>
  );
}
