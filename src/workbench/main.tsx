// Connects the studio to the browser: the address, storage, workers, keys and drawing.
import { render } from 'preact';
import type { Project } from '../sim/project.js';
import { catalogue } from './catalogue.js';
import { Workspace } from './state/workspace.js';
import type { Shelf } from './state/edits.js';
import { Progress } from './state/progress.js';
import './styles/base.css';
import './styles/plots.css';
import './styles/studio.css';
import './styles/editor.css';
import './styles/structured-text.css';
import './styles/ladder.css';
import './styles/machine.css';
import './styles/prose.css';
import { commandFor } from './views/commands.js';
import { Page } from './views/page.js';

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
  const draw = (): void => {
    document.title = `${workspace.current?.project.title ?? 'A link'} – hlisim studio`;
    render(<Page workspace={workspace} />, root);
  };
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
  const workspace = new Workspace(catalogue(opened), {
    shelf: shelf(),
    progress: new Progress(shelf()),
    spawn,
    changed,
    whenDrawn,
  });
  const visit = (): void => void workspace.visit(location.hash.slice(1));

  addEventListener('hashchange', visit);
  addEventListener('storage', () => workspace.current?.rereadEdits());
  addEventListener('beforeunload', (event) => workspace.hasUnsavedEdits && event.preventDefault());
  addEventListener('keydown', (event) => {
    const command = commandFor(event);
    if (!command || !workspace.current || workspace.offered) return;
    event.preventDefault();
    command.act(workspace.current);
  });
  visit();
}

openedProject().then(start, ({ message }: Error) =>
  render(
    <pre class="fatal" role="alert">
      {`The project cannot be opened.\n\n${message}\n\nReload the page when you have corrected this. Your edits are kept.`}
    </pre>,
    root,
  ),
);
