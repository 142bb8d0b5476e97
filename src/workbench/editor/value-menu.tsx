import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { IecValue } from '../../../hli/iec.js';
import { showValue } from '../../sim/causes/cause.js';
import type { OnlineValue } from '../engine/online.js';
import type { Studio } from '../state/studio.js';
import { useDismissal } from '../views/menu.js';
import { parseNumber } from '../views/signal-cell.js';

interface Props {
  readonly studio: Studio;
  readonly online: OnlineValue;
  /** The value in the editor that was clicked. */
  readonly anchor: DOMRect;
  onClose(): void;
}

/** px that the menu needs below a value. */
const HEIGHT = 170;

/** What can be done with a value of the online view. */
export function ValueMenu({ studio, online, anchor, onClose }: Props): JSX.Element {
  const { path, type, value, forced, writable } = online;
  const box = useRef<HTMLDivElement>(null);
  useDismissal(box, true, onClose);
  useEffect(() => box.current!.querySelector<HTMLElement>('input, button')?.focus(), [path]);
  const then =
    (act: () => void) =>
    (event: Event): void => {
      event.preventDefault();
      act();
      onClose();
    };
  const typed = (): IecValue => {
    const text = box.current!.querySelector('input')?.value ?? '';
    return typeof value === 'boolean' ? !value : typeof value === 'string' ? text : parseNumber(text);
  };
  const give = (kind: 'force' | 'write') => then(() => studio.input({ kind, signal: path, value: typed() }));
  const next = typeof value === 'boolean' ? ` ${showValue(!value)}` : '';
  const pinned = studio.state.pinned.includes(path);
  const top = anchor.bottom + HEIGHT < innerHeight ? anchor.bottom + 2 : anchor.top - HEIGHT;
  return (
    <div
      class="panel value-menu"
      role="dialog"
      aria-label={path}
      ref={box}
      style={{ left: `${anchor.left}px`, top: `${top}px` }}
      onKeyDown={({ key }) => key === 'Escape' && onClose()}
    >
      <code>{`${path} : ${type}`}</code>
      {value === undefined ? (
        <small>This value cannot be forced or added to the diagram.</small>
      ) : (
        <>
          <form class="actions" onSubmit={give('force')}>
            {typeof value !== 'boolean' && (
              <input
                aria-label="New value"
                defaultValue={String(value)}
                onFocus={({ currentTarget }) => currentTarget.select()}
              />
            )}
            <button>Force{next}</button>
            {writable && !forced && (
              <button type="button" onClick={give('write')}>
                Write{next}
              </button>
            )}
            {forced && (
              <button type="button" onClick={then(() => studio.input({ kind: 'release', signal: path }))}>
                Release
              </button>
            )}
          </form>
          <button onClick={then(() => studio.pin(path, !pinned))}>
            {pinned ? 'Remove from the diagram' : 'Add to the diagram'}
          </button>
          <button onClick={then(() => studio.runUntil({ kind: 'change', signal: path }))}>Run until it changes</button>
        </>
      )}
    </div>
  );
}
