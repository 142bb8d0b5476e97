// Gathers the texts that a file needs, without running any of them: that is left to the page's worker.
import { basename, dirname, join, relative, resolve } from 'node:path';
import type { Files } from '../../files/file-set.js';
import { normalPath } from '../../files/paths.js';
import type { MachineConfig } from '../../lists/model/config.js';
import { buildMachine } from '../../lists/build/machine.js';
import { InputError, type Report } from '../../messages/message.js';
import type { ProgramResolver } from '../../nc/host.js';
import { fileResolver } from '../../node/file-resolver.js';
import { statOf } from '../../node/find.js';
import { readProjectFiles } from '../../node/project-files.js';
import { readText } from '../../node/read-text.js';
import {
  aroundPlc,
  EMPTY_SCENARIO,
  gather,
  isModule,
  loadedBy,
  withImports,
  type Project,
  type TextFile,
} from '../../sim/project.js';
import { loadMachine, nameToStart, type InputOptions } from '../load-input.js';
import { readPlc } from '../read-plc.js';

/** `L name`, `L "a name"` and `NAME=name` of a cycle call. */
const CALL = /(?:(?<![A-Z_.])L[ \t]+|(?<=\\n)L[ \t]+|\bNAME[ \t]*=[ \t]*)(?:"([^"\n]+)"|((?:(?!\\n)[^\s"'`[\](;])+))/gi;

function modulesOf(path: string): TextFile[] {
  return withImports({ name: basename(path), text: readText(path) }, (name) => {
    const file = join(dirname(path), name);
    return statOf(file)?.isFile() ? readText(file) : undefined;
  });
}

/** The programs that the lists call, and those that `callers` do, from the folder and the lists' paths. */
function programsOf(callers: readonly TextFile[], resolver: ProgramResolver, { channels }: MachineConfig): TextFile[] {
  const found = (name: string | undefined): TextFile[] => {
    const text = name && resolver(name, 'sub');
    return name && text !== undefined ? [{ name, text }] : [];
  };
  const calledBy = ({ text }: TextFile): TextFile[] =>
    [...new Set([...text.matchAll(CALL)].map(([, quoted, plain]) => quoted ?? plain))].flatMap(found);
  const implicit = channels.flatMap(({ programs: { start, final, m6, g } }) => [start, final, m6, ...Object.values(g)]);
  return gather([...callers.flatMap(calledBy), ...implicit.flatMap(found)], calledBy);
}

/** The files of a PLC project that a scenario in `folder` names; undefined for a path that is something else. */
function projectAt(folder: string, path: string): Files | undefined {
  try {
    const files = readProjectFiles([[join(folder, path), path].find(statOf) ?? path]);
    return Object.fromEntries(Object.entries(files).map(([name, text]) => [normalPath(relative(folder, name)), text]));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * A scenario with the modules that it imports, a bare NC program, or only the PLC of --plc.
 * Throws an `InputError` for what cannot be read.
 */
export function openProject(path: string | undefined, options: InputOptions, report: Report): Project {
  const first = path ?? options.plc![0];
  const [folder, title] = [dirname(first), basename(resolve(first))];
  const read = options.plc && readPlc(options, report);
  const plc = read && { files: read.files, libraries: read.libraries, skip: read.skip };
  const { lists, dialect, approximate, factory } = loadMachine(options, report, folder, { lists: read?.lists });
  const project = {
    id: `file/${resolve(first)}`,
    title,
    plc,
    force: options.force,
    options: { lists, dialect, approximate, factory },
  };
  if (path === undefined) return aroundPlc(project);
  const resolver = fileResolver({ folders: [folder], lists, confined: true });
  const machine = buildMachine(lists, { report: () => {} });
  if (isModule(path)) {
    const modules = modulesOf(path);
    const loadable = loadedBy(modules, (named) => projectAt(folder, named));
    return { ...project, modules, loadable, programs: programsOf(modules, resolver, machine) };
  }
  const main = { name: nameToStart(path, machine), text: readText(path) };
  const programs = [main, ...programsOf([main], resolver, machine).filter(({ name }) => name !== title)];
  return plc
    ? aroundPlc({ ...project, programs })
    : { ...project, modules: [EMPTY_SCENARIO], programs, start: main.name };
}
