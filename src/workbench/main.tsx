// Connects the studio to the browser: the address, storage, workers, keys and drawing.
import { render } from 'preact';
import type { Project } from '../sim/project.js';
import { catalogue } from './catalogue.js';
import type { Shelf } from './state/edits.js';
import { Studio } from './state/studio.js';
import './styles/base.css';
import './styles/plots.css';
import './styles/studio.css';
import './styles/editor.css';
import './styles/ladder.css';
import './styles/machine.css';
import './styles/prose.css';
import { App } from './views/app.js';
import { commandFor } from './views/commands.js';

const root = document.getElementById('app')!;

/** Even looking at `localStorage` throws where the browser denies it. */
function shelf(): Shelf | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

/** Waits as long again as the drawing took, which leaves half of the page's time to the user. */
function whenDrawn(callback: () => void): void {
  const start = performance.now();
  requestAnimationFrame(() => setTimeout(() => setTimeout(callback, Math.min(performance.now() - start, 2000))));
}

/** The file that `hlisim studio` has opened. A page that is hosted elsewhere has none. */
async function openedProject(): Promise<Project | null> {
  const response = await fetch('project.json');
  if (response.status === 404) return null;
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()) as Project | null;
}

function start(opened: Project | null): void {
  const entries = catalogue(opened);
  // A studio with edits that storage has refused is kept when another is opened, and its edits with it.
  const studios = new Map<string, Studio>();
  let current: Studio | undefined;
  const draw = (): void => current && render(<App key={current.entry.key} studio={current} entries={entries} />, root);
  let drawing = false;
  const changed = (): void => {
    if (drawing) return;
    drawing = true;
    queueMicrotask(() => {
      drawing = false;
      draw();
    });
  };
  const spawn = (): Worker => new Worker(new URL('./engine/worker.ts', import.meta.url), { type: 'module' });
  const open = (): void => {
    const entry = entries.find(({ key }) => `#${key}` === location.hash) ?? entries[0];
    current?.dispose();
    if (current?.edits.unsaved.length === 0) studios.delete(current.entry.key);
    current = studios.get(entry.key);
    current?.restart();
    studios.set(entry.key, (current ??= new Studio(entry, { shelf: shelf(), spawn, changed, whenDrawn })));
    document.title = `${entry.project.title} – hlisim studio`;
  };

  addEventListener('hashchange', open);
  addEventListener('storage', () => current?.rereadEdits());
  addEventListener('beforeunload', (event) => {
    if ([...studios.values()].some(({ edits }) => edits.unsaved.length > 0)) event.preventDefault();
  });
  addEventListener('keydown', (event) => {
    const command = commandFor(event);
    if (!command || !current) return;
    event.preventDefault();
    command.act(current);
  });
  open();
}

openedProject().then(start, ({ message }: Error) =>
  render(
    <pre class="fatal" role="alert">
      {`The project cannot be opened.\n\n${message}\n\nReload the page once that is put right. Your edits are kept.`}
    </pre>,
    root,
  ),
);
