// A scenario in the page's address: `#link/VERSION/DATA`. DATA is JSON, deflated, in the URL form of base64.
import { diagnose, InputError } from '../../messages/message.js';
import { STUDIO } from '../../messages/studio.js';
import type { Project, TextFile } from '../../sim/project.js';
import { sourcesOf } from '../engine/file-names.js';
import type { Edit } from './edits.js';

const VERSION = 1;
const FORM = /^link\/(\d+)\/([\w-]*)$/;
/** Characters. Mail programs and chats cut much longer addresses. */
const LONGEST_LINK = 16_000;
/** Bytes. */
const LARGEST_CONTENT = 1_000_000;

/** What a link carries. */
export interface Shared {
  readonly project: Omit<Project, 'id'>;
  /** The key of the lesson that it is an answer to. */
  readonly lesson?: string;
  readonly edits: readonly TextFile[];
}

/** Modules and programs go in with their edits. The other edits, of lists and of Structured Text, are listed in `edits`. */
export function sharedOf(project: Project, all: ReadonlyMap<string, Edit>, lesson?: string): Shared {
  const left = new Map([...all].map(([name, { text }]) => [name, { name, text }]));
  const edited = (file: TextFile): TextFile => {
    left.delete(file.name);
    return { ...file, text: all.get(file.name)?.text ?? file.text };
  };
  const [modules, programs] = [project.modules.map(edited), project.programs?.map(edited)];
  const { title, start, options, plc, force, loadable } = project;
  return {
    project: { title, modules, programs, start, options, plc, force, loadable },
    lesson,
    edits: [...left.values()],
  };
}

/** All code and programs that a link carries. Of two with one name both are listed, so that neither hides the other. */
export function textsIn({ project, edits }: Shared): TextFile[] {
  return [...sourcesOf({ ...project, id: '' }), ...(project.programs ?? []), ...edits];
}

export function isLink(key: string): boolean {
  return key.startsWith('link/');
}

async function piped(bytes: BlobPart, transform: CompressionStream): Promise<Uint8Array<ArrayBuffer>> {
  let length = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      if ((length += chunk.length) > LARGEST_CONTENT) throw new RangeError('too large');
      output.enqueue(chunk);
    },
  });
  return new Uint8Array(
    await new Response(new Blob([bytes]).stream().pipeThrough(transform).pipeThrough(limit)).arrayBuffer(),
  );
}

/** What follows the `#`. Throws an `InputError` if that would be too long. */
export async function writeLink(shared: Shared): Promise<string> {
  const tooLong = (length: number, limit: number): InputError =>
    new InputError(diagnose(STUDIO.linkTooLong, { length, limit }));
  const json = new TextEncoder().encode(JSON.stringify(shared));
  if (json.length > LARGEST_CONTENT / 2) throw tooLong(json.length, LARGEST_CONTENT / 2);
  const bytes = await piped(json, new CompressionStream('deflate'));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const link = `link/${VERSION}/${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
  if (link.length > LONGEST_LINK) throw tooLong(link.length, LONGEST_LINK);
  return link;
}

/** May also throw for what has not the form of `Shared`. */
function isWhole(shared: Shared): boolean {
  const { title, modules, start = '' } = shared.project;
  const texts = [title, start, shared.lesson ?? '', ...textsIn(shared).flatMap(({ name, text }) => [name, text])];
  return modules.length > 0 && texts.every((text) => typeof text === 'string');
}

/** Runs nothing of what the link holds. Throws an `InputError` if it is damaged, or of a later version. */
export async function readLink(key: string): Promise<Shared> {
  const [, version = VERSION, data = ''] = FORM.exec(key) ?? [];
  if (Number(version) !== VERSION) throw new InputError(diagnose(STUDIO.linkVersion, { version }));
  try {
    const bytes = Uint8Array.from(atob(data.replaceAll('-', '+').replaceAll('_', '/')), (char) => char.charCodeAt(0));
    const shared = JSON.parse(
      new TextDecoder().decode(await piped(bytes, new DecompressionStream('deflate'))),
    ) as Shared;
    if (isWhole(shared)) return shared;
  } catch {
    // Whatever has failed, the link is damaged.
  }
  throw new InputError(diagnose(STUDIO.linkDamaged, {}));
}
