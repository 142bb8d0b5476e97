import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Icon } from './icon.js';

export interface Tab {
  readonly id: string;
  readonly label: string;
  /** Something in it needs attention. */
  readonly alert?: boolean;
}

interface Props {
  /** The heading, unless there are tabs. */
  readonly label: string;
  readonly tabs?: readonly Tab[];
  readonly selected?: string;
  readonly tools?: ComponentChildren;
  readonly children: ComponentChildren;
  /** As high as its content, which leaves nothing to enlarge. */
  readonly fitted?: boolean;
  onSelect?(id: string): void;
}

const ARROWS = new Map([
  ['ArrowLeft', -1],
  ['ArrowRight', 1],
]);

/** More tabs than these would take the room of the content, so they become a list to choose from. */
const MOST_TABS = 7;

function Tabs({ label, tabs = [], selected, onSelect }: Props): JSX.Element {
  if (tabs.length > MOST_TABS)
    return (
      <div class="tabs">
        <select aria-label={label} value={selected} onChange={({ currentTarget }) => onSelect?.(currentTarget.value)}>
          {tabs.map(({ id, label }) => (
            <option value={id}>{label}</option>
          ))}
        </select>
      </div>
    );
  const move = (event: KeyboardEvent): void => {
    const step = ARROWS.get(event.key);
    if (!step) return;
    const next = (tabs.findIndex(({ id }) => id === selected) + step + tabs.length) % tabs.length;
    onSelect?.(tabs[next].id);
    ((event.currentTarget as HTMLElement).children[next] as HTMLElement).focus();
  };
  return (
    <div class="tabs" role="tablist" aria-label={label} onKeyDown={move}>
      {tabs.map(({ id, label, alert }) => (
        <button
          key={id}
          role="tab"
          class={alert ? 'alert' : undefined}
          aria-selected={id === selected}
          tabIndex={id === selected ? 0 : -1}
          onClick={() => onSelect?.(id)}
        >
          {label}
        </button>
      ))}
    </div>
  );
}

/** A titled region of the page, which can be enlarged to fill it. */
export function Pane(props: Props): JSX.Element {
  const { label, tabs, tools, children, fitted } = props;
  const [enlarged, enlarge] = useState(false);
  const action = enlarged ? 'Restore' : 'Enlarge';
  return (
    <section
      class={`pane${enlarged ? ' enlarged' : ''}${fitted ? ' fitted' : ''}`}
      aria-label={label}
      onKeyDown={({ key }) => key === 'Escape' && enlarge(false)}
    >
      <header>
        {tabs?.length ? <Tabs {...props} /> : <h2>{label}</h2>}
        {tools}
        {!fitted && (
          <button class="quiet" aria-label={`${action} ${label}`} title={action} onClick={() => enlarge(!enlarged)}>
            <Icon name={enlarged ? 'restore' : 'enlarge'} />
          </button>
        )}
      </header>
      {children}
    </section>
  );
}
