// Edits in the browser's storage. Each file has a key of its own, which carries the format's version, so neither a
// second tab nor another version of the page can write over what it does not understand.

const VERSION = 1;
const PREFIX = `hlisim-studio/${VERSION}/`;

/** What the user has made of a file. */
export interface Edit {
  readonly text: string;
  /** The fingerprint of the text that was edited. */
  readonly base: string;
}

/** The part of `localStorage` that is used. */
export type Shelf = Pick<Storage, 'length' | 'key' | 'getItem' | 'setItem' | 'removeItem'>;

/** FNV-1a: enough to notice that a file has changed on disk. */
export function fingerprint(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return `${text.length}-${(hash >>> 0).toString(16)}`;
}

/** A record that cannot be read is shown as it stands, so that its text can be rescued. */
function decode(stored: string): Edit {
  try {
    const { text, base } = JSON.parse(stored) as Partial<Edit>;
    if (typeof text === 'string' && typeof base === 'string') return { text, base };
  } catch {
    // Falls through to the rescue.
  }
  return { text: stored, base: '' };
}

/** The edits of one project. What storage refuses stays in memory, and is reported as `unsaved`. */
export class Edits {
  readonly #edits = new Map<string, Edit>();
  readonly #unsaved = new Set<string>();
  readonly #prefix: string;

  /** `shelf` is undefined where the browser denies storage. */
  constructor(
    private readonly shelf: Shelf | undefined,
    project: string,
  ) {
    this.#prefix = `${PREFIX}${encodeURIComponent(project)}/`;
    this.reread();
  }

  get all(): ReadonlyMap<string, Edit> {
    return this.#edits;
  }

  /** The files whose edits would not survive a reload. */
  get unsaved(): readonly string[] {
    return [...this.#unsaved];
  }

  /** Takes in what another tab has stored, and says whether that changed anything. */
  reread(): boolean {
    const before = JSON.stringify([...this.#edits].sort());
    for (const file of this.#edits.keys()) if (!this.#unsaved.has(file)) this.#edits.delete(file);
    for (let i = 0; this.shelf && i < this.shelf.length; i++) {
      const key = this.shelf.key(i) ?? '';
      const file = key.slice(this.#prefix.length);
      if (key.startsWith(this.#prefix) && !this.#unsaved.has(file))
        this.#edits.set(file, decode(this.shelf.getItem(key) ?? ''));
    }
    return before !== JSON.stringify([...this.#edits].sort());
  }

  /** Keeps `text` for a file. Text that equals the `original` is no edit; a file that the user added has none. */
  set(file: string, text: string, original: string | undefined): void {
    if (text === original) return this.remove(file);
    const edit = { text, base: this.#edits.get(file)?.base ?? fingerprint(original ?? '') };
    this.#edits.set(file, edit);
    this.#unsaved.add(file);
    if (!this.shelf) return;
    try {
      this.shelf.setItem(this.#prefix + file, JSON.stringify(edit));
      this.#unsaved.delete(file);
    } catch {
      // Storage is full: the file stays in `unsaved`.
    }
  }

  remove(file: string): void {
    this.#edits.delete(file);
    this.#unsaved.delete(file);
    this.shelf?.removeItem(this.#prefix + file);
  }
}
