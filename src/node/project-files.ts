// Gathers the files of a PLC project from the disk. What they mean is left to src/st/project, which needs no disk.
import { join, relative, resolve, sep } from 'node:path';
import { getOrCreate } from '../../hli/get-or-create.js';
import type { Files } from '../files/file-set.js';
import { extensionOf, folderOf, isSystemProject } from '../files/paths.js';
import { configFolderOf } from '../files/system-tree.js';
import { type Diagnostic, diagnose, InputError } from '../messages/message.js';
import { PROJECT } from '../messages/project.js';
import { holdsCode, isObjectFile, isPlcproj, isXti, projectFilesAmong } from '../st/project/extensions.js';
import { readPlcproj } from '../st/project/plcproj.js';
import { readSystemProject } from '../st/project/system-project.js';
import { DISK } from './disk.js';
import { statOf } from './find.js';
import { readText } from './read-text.js';

/**
 * The texts of the project files, folders and source files, and of all that the projects list.
 * If a `.plcproj` lists a file that is missing, the compiler reports that later, with the other faults.
 * Throws an `InputError` for a path that cannot be read or is none of these.
 */
export function readProjectFiles(paths: readonly string[]): Files {
  const gathered = new GatheredFiles();
  const files = paths.flatMap((path) => (statOf(path)?.isDirectory() ? filesOfFolder(path) : checked(path)));
  const projects = files.filter(isPlcproj);
  // Systems come first, so that a PLC project has the path by which its system knows it, however the user spelt it.
  for (const file of files.filter(isSystemProject)) gathered.addSystem(file, projects);
  for (const file of projects) gathered.addProject(file);
  for (const file of files) gathered.add(file);
  return gathered.files;
}

class GatheredFiles {
  /** By the absolute path, so that a file is read once however it is spelt. */
  readonly #files = new Map<string, readonly [path: string, text: string]>();

  get files(): Files {
    return Object.fromEntries(this.#files.values());
  }

  add(path: string): string {
    return getOrCreate(this.#files, resolve(path), () => [path, readText(path)] as const)[1];
  }

  addProject(file: string): void {
    if (this.#has(file)) return;
    for (const { path } of readPlcproj(file, this.add(file)).items) {
      const found = DISK.find([path]);
      if (found !== undefined) this.add(found);
    }
  }

  /** With those of its PLC projects that the user has named, or else with all. */
  addSystem(file: string, named: readonly string[]): void {
    const { plcs } = readSystemProject(file, { ...DISK, read: (path) => this.add(path) });
    for (const path of DISK.below(configFolderOf(file))) {
      if (isXti(path) && !WITHOUT_CNC_OR_PLC.test(path)) this.add(path);
    }
    const entries = plcs.map((entry) => ({ entry, found: DISK.find([entry.path]) }));
    const chosen = entries.filter(({ found }) => found && named.some((path) => resolve(path) === resolve(found)));
    for (const { entry, found } of chosen.length > 0 ? chosen : entries)
      this.addProject(found ?? refuse(diagnose(PROJECT.plcMissing, { path: entry.path }, entry)));
  }

  #has(path: string): boolean {
    return this.#files.has(resolve(path));
  }
}

const WITHOUT_CNC_OR_PLC = /_Config[\\/](IO|NC)[\\/]/i;

/** Without the files that a project file lists: those come with it. */
function filesOfFolder(folder: string): string[] {
  const all = DISK.below(folder).map((path) => relative(folder, path).replaceAll(sep, '/'));
  const files = projectFilesAmong(all).map((path) => join(folder, path));
  const hasProject = files.some(isPlcproj);
  const chosen = files.filter((path) => !isXti(path) && !(hasProject && isObjectFile(path)));
  return chosen.length > 0 ? chosen : refuse({ ...diagnose(PROJECT.emptyFolder, {}), file: folder });
}

function checked(path: string): string {
  if (isSystemProject(path) || isPlcproj(path) || holdsCode(path) || !statOf(path)) return path;
  return refuse({ ...explain(path), file: path });
}

/** Why a file cannot be used, and which to name in its place. */
function explain(path: string): Diagnostic {
  const extension = extensionOf(path);
  if (/^\.(compiled-)?library/.test(extension)) return diagnose(PROJECT.packedLibrary, {});
  if (/^\.(t[a-z]+)?zip$/.test(extension)) return diagnose(PROJECT.archive, {});
  const kind = OTHER_FILES.get(extension);
  if (!kind) return diagnose(PROJECT.notASource, {});
  const folder = isXti(path) ? folderOf(configFolderOf(path)) : folderOf(path);
  const near = DISK.below(folder);
  const projects = [near.filter(isSystemProject), near.filter(isPlcproj)].find(({ length }) => length > 0);
  return diagnose(PROJECT.notAProject, {
    kind,
    projects: projects?.slice(0, 3).join(' or ') ?? 'the .tsproj or .plcproj file',
  });
}

const OTHER_FILES = new Map([
  ['.sln', 'a solution of Visual Studio'],
  ['.tmc', 'a description of what TwinCAT has built, without the code'],
  ['.tpy', 'a description of what TwinCAT has built, without the code'],
  ['.xti', 'one node of a TwinCAT project'],
]);

function refuse(diagnostic: Diagnostic): never {
  throw new InputError(diagnostic);
}
