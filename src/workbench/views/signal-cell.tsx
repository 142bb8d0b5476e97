import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { IecValue } from '../../../hli/iec.js';
import { showValue } from '../../sim/causes/cause.js';
import type { Cell } from '../engine/cell.js';
import type { Studio } from '../state/studio.js';

interface ValueProps {
  readonly name: string;
  readonly value: IecValue;
  readonly hint: string;
  readonly forced?: boolean;
  /** Shown in place of TRUE or FALSE. */
  readonly caption?: string;
  /** Takes the click before the value is changed, and says whether that was all. */
  intercept?(event: MouseEvent): boolean;
  onChange(value: IecValue): void;
}

/** Also `16#FF` and `2#101`, as in IEC 61131-3. What is no number is refused by the signal. */
export function parseNumber(text: string): number {
  return text.trim() === '' ? NaN : Number(text.replace(/^16#/, '0x').replace(/^2#/, '0b').replaceAll('_', ''));
}

/** A value that a click changes: a BOOL to its opposite, any other to what is then typed. */
export function ValueButton({ name, value, hint, forced, caption, intercept, onChange }: ValueProps): JSX.Element {
  const [draft, setDraft] = useState<string>();
  const finish = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    if (event.key === 'Enter') onChange(typeof value === 'string' ? draft! : parseNumber(draft!));
    event.preventDefault();
    ((event.currentTarget as HTMLElement).previousElementSibling as HTMLElement).focus();
  };
  const click = (event: MouseEvent): void => {
    if (intercept?.(event)) return;
    if (typeof value === 'boolean') onChange(!value);
    else setDraft(String(value));
  };
  return (
    <span class="cell">
      <button
        class={`${typeof value}${forced ? ' forced' : ''}`}
        aria-label={`${name}${typeof value === 'boolean' ? '' : ` ${showValue(value)}`}${forced ? ', forced' : ''}`}
        aria-pressed={typeof value === 'boolean' ? value : undefined}
        title={`${name}\n${hint}`}
        onClick={click}
      >
        {caption ?? showValue(value)}
      </button>
      {draft !== undefined && (
        <input
          aria-label={`New value of ${name}`}
          value={draft}
          ref={(field) => void (field && field !== document.activeElement && (field.focus(), field.select()))}
          onInput={({ currentTarget }) => setDraft(currentTarget.value)}
          onKeyDown={finish}
          onBlur={() => setDraft(undefined)}
        />
      )}
    </span>
  );
}

/** A signal. A click forces it or releases it; where the user is the PLC, a click writes and Shift+click forces. */
export function SignalCell({ studio, cell, caption }: { studio: Studio; cell: Cell; caption?: string }): JSX.Element {
  const { name: signal, forced, writable, type } = cell;
  const writes = studio.state.manual && writable;
  const [click] = useState({ forces: false });
  const action = writes ? 'Click to write, Shift+click to force' : 'Click to force';
  const intercept = ({ shiftKey }: MouseEvent): boolean => {
    click.forces = shiftKey || !writes;
    if (forced) studio.input({ kind: 'release', signal });
    return forced;
  };
  return (
    <ValueButton
      {...cell}
      caption={caption}
      hint={`${type}. ${forced ? 'Forced: click to release' : action}`}
      intercept={intercept}
      onChange={(value) => studio.input({ kind: click.forces ? 'force' : 'write', signal, value })}
    />
  );
}
