// A scenario as plain text, in which form the command line hands it to the studio's page.
import type { Files } from '../files/file-set.js';
import { beside } from '../files/paths.js';
import type { Diagnostic } from '../messages/message.js';
import type { SimOptions } from './types.js';

/** A file by the name under which it is imported or called. */
export interface TextFile {
  readonly name: string;
  readonly text: string;
}

/** A PLC in Structured Text, as the options --plc, --library and --skip give it. */
export interface PlcTexts {
  readonly files: Files;
  readonly libraries: readonly Files[];
  readonly skip: readonly string[];
}

/** Starts the ID of a project that the user has opened from the page. */
export const OPENED = 'opened/';

export interface Project {
  /** The key under which edits are stored. */
  readonly id: string;
  readonly title: string;
  /** The scenario's module, then those that it imports, named from its folder with forward slashes. */
  readonly modules: readonly TextFile[];
  /** NC programs that the scenario does not hold itself. */
  readonly programs?: readonly TextFile[];
  /** The one of `programs` that is started, where a bare NC program was opened. */
  readonly start?: string;
  /** Takes the place of the scenario's own `plc`. */
  readonly plc?: PlcTexts;
  /** Forces for `plc` or for the scenario's own PLC, each as `NAME=VALUE`. */
  readonly force?: readonly string[];
  /** The PLC projects that the scenario may load, as `loadedBy` finds them. */
  readonly loadable?: Readonly<Record<string, Files>>;
  /** What was left out when the files were read. */
  readonly warnings?: readonly Diagnostic[];
  /** Laid over the scenario's own. */
  readonly options?: Pick<SimOptions, 'lists' | 'dialect' | 'approximate' | 'factory'>;
}

/** The module of a project that brings no scenario of its own. */
export const EMPTY_SCENARIO: TextFile = {
  name: 'logic.ts',
  text: `import { defineScenario } from 'hlisim';

export default defineScenario({
  title: 'An NC program',
  // A built-in PLC answers every function after its
  // process time. To take its place, add your own:
  //
  // logic(sim) {
  //   sim.task(() => {});
  // },
});
`,
};

const AROUND_PLC: TextFile = {
  name: 'machine.ts',
  text: `import { defineScenario } from 'hlisim';

export default defineScenario({
  title: 'The machine around the PLC',
  // Set its sensors and keys here:
  //
  // logic(sim) {
  //   sim.plc.set('GVL_IO.bDoorShut', true);
  // },
});
`,
};

const FIRST_PROGRAM: TextFile = { name: 'main.nc', text: 'N10 G01 X20 F3000\nN20 X0\nN30 M30\n' };

/** Completes a project that has a PLC and no scenario. It starts its first program, or a short one to edit. */
export function aroundPlc(project: Omit<Project, 'modules'>): Project {
  const programs = project.programs?.length ? project.programs : [FIRST_PROGRAM];
  return { ...project, modules: [AROUND_PLC], programs, start: programs[0].name };
}

/** Whether a file is a module, rather than an NC program. */
export function isModule(path: string): boolean {
  return /\.[cm]?[jt]s$/i.test(path);
}

/** Whether a module's text imports what compiles Structured Text. */
export function bringsPlc(text: string): boolean {
  return /['"]hlisim\/(?:st|node)['"]/.test(text);
}

/** What `import.meta.url` starts with in the studio. It is deep enough for paths that go up. */
export const MODULES_URL = 'file:///a/b/c/d/project/';

/** The arguments of `loadProject` or the first of a `new URL`. */
const LOADING = /\bloadProject\((?:[^()]|\([^()]*\))*|\bURL\([^,)]*/g;
const PATH = /(URL\(\s*)?['"`]([^'"`\n]+)['"`]/g;

/**
 * The PLC projects that modules name, each under what `loadProject` is then given: the string itself, or its URL.
 * `read` takes a path from the first module's folder, and gives undefined where there is no project.
 */
export function loadedBy(
  modules: readonly TextFile[],
  read: (path: string) => Files | undefined,
): Record<string, Files> {
  const entries = modules.flatMap(({ name, text }) =>
    [...(text.match(LOADING) ?? []).join('\n').matchAll(PATH)].flatMap(([, isUrl, path]) => {
      const files = read(beside(name, path)) ?? read(path);
      const key = isUrl ? new URL(path, new URL(encodeURI(name), MODULES_URL)).href : path;
      return files ? [[key, files] as const] : [];
    }),
  );
  return Object.fromEntries(entries);
}

const IMPORT = /\b(?:from|import)\s*['"](\.[^'"\n]*)['"]/g;

/** The modules that a relative import can mean, best first. None for a package. */
export function resolveImport(specifier: string, importer: string): string[] {
  if (!/^\.\.?(\/|$)/.test(specifier)) return [];
  const path = beside(importer, specifier);
  if (/\.([cm]?[jt]s|json)$/.test(path)) return [...new Set([path, path.replace(/\.([cm]?)js$/, '.$1ts')])];
  return ['.ts', '.js', '/index.ts', '/index.js'].map((end) => path + end);
}

/** The files, those that they name, and so on, each once. */
export function gather(files: readonly TextFile[], namedBy: (file: TextFile) => TextFile[]): TextFile[] {
  const found = new Map(files.map((file) => [file.name, file]));
  // A Map's iterator also visits what is added on the way.
  for (const file of found.values())
    for (const next of namedBy(file)) if (!found.has(next.name)) found.set(next.name, next);
  return [...found.values()];
}

/** A module, then all that it imports by relative path. `read` gives undefined where there is no file. */
export function withImports(module: TextFile, read: (name: string) => string | undefined): TextFile[] {
  return gather([module], ({ name: importer, text }) =>
    [...text.matchAll(IMPORT)].flatMap(([, specifier]) => {
      const candidates = resolveImport(specifier, importer).map((name) => ({ name, text: read(name) }));
      return candidates.filter((file): file is TextFile => file.text !== undefined).slice(0, 1);
    }),
  );
}
