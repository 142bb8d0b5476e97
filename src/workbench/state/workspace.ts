import { diagnose, InputError, type Diagnostic } from '../../messages/message.js';
import { STUDIO } from '../../messages/studio.js';
import { OPENED, type Project } from '../../sim/project.js';
import type { Entry } from '../catalogue.js';
import { fingerprint } from './edits.js';
import { isLink, readLink, type Shared } from './share-link.js';
import { Studio, type Host } from './studio.js';

/** The projects that the page has on offer, and the one that is open. */
export class Workspace {
  current: Studio | undefined;
  /** A link that waits until the user agrees to run it. Nothing of it has run. */
  offered: { readonly key: string; readonly shared: Shared } | undefined;
  /** Why the last link or choice of files could not be opened. */
  refusal: Diagnostic | undefined;
  /** The open studio, and earlier ones whose edits did not fit into the browser's storage. */
  readonly #studios = new Map<string, Studio>();
  #wanted = '';

  constructor(
    public entries: readonly Entry[],
    readonly host: Host,
  ) {}

  get hasUnsavedEdits(): boolean {
    return [...this.#studios.values()].some(({ edits }) => edits.unsaved.length > 0);
  }

  /** Opens what the page's address names, or else the first entry. A link is only offered. */
  async visit(key: string): Promise<void> {
    const entry = this.entries.find((other) => other.key === key);
    [this.#wanted, this.offered, this.refusal] = [key, undefined, undefined];
    if (!entry && key.startsWith(OPENED)) this.refusal = diagnose(STUDIO.notKept, {});
    if (entry || !isLink(key)) return this.#open(entry ?? this.entries[0]);
    await this.#unlessRefused(async () => {
      const shared = await readLink(key);
      if (this.#wanted === key) this.offered = { key, shared };
    });
  }

  /** Runs the link that is on offer. */
  accept(): void {
    const { key, shared } = this.offered!;
    const id = `link/${fingerprint(key)}`;
    const lesson = this.entries.find((entry) => entry.key === shared.lesson)?.lesson;
    const entry: Entry = { key, group: 'Opened file', project: { ...shared.project, id, warnings: [] }, lesson };
    this.offered = undefined;
    this.#add(entry);
    // The user's edits from an earlier visit of this link win.
    for (const { name, text } of shared.edits) if (!this.current!.edits.all.has(name)) this.current!.edit(name, text);
  }

  /** Opens a project from the user's disk, and gives its key. `read` throws an `InputError` if there is none. */
  async openProject(read: () => Promise<Project>): Promise<string | undefined> {
    let key: string | undefined;
    await this.#unlessRefused(async () => {
      const project = await read();
      key = encodeURI(project.id);
      this.#add({ key, group: 'Opened file', project });
    });
    return key;
  }

  dismissRefusal(): void {
    this.refusal = undefined;
    this.host.changed();
  }

  async #unlessRefused(work: () => Promise<void>): Promise<void> {
    this.refusal = undefined;
    try {
      await work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.refusal = error.diagnostic;
      if (!this.current) this.#open(this.entries[0]);
    }
    this.host.changed();
  }

  #add(entry: Entry): void {
    const others = this.entries.filter(({ key }) => key !== entry.key);
    this.entries = [...others, entry];
    this.#open(entry);
  }

  #open(entry: Entry): void {
    const { current } = this;
    if (current?.entry === entry) return this.host.changed();
    current?.dispose();
    if (current?.edits.unsaved.length === 0) this.#studios.delete(current.entry.key);
    const kept = this.#studios.get(entry.key);
    this.current = new Studio(entry, this.host, kept?.edits);
    this.#studios.set(entry.key, this.current);
  }
}
