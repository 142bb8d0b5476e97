// Decides from the project files alone which PLC project runs, and which others it needs.
import { fileSetOf, type Files } from '../../files/file-set.js';
import { extensionOf, isSystemProject, pathKey } from '../../files/paths.js';
import { diagnose } from '../../messages/message.js';
import { PROJECT } from '../../messages/project.js';
import { CompileError } from '../compile-error.js';
import { isPlcproj } from './extensions.js';
import { isCalled, type Plcproj, readPlcproj } from './plcproj.js';
import { type PlcEntry, readSystemProject, type SystemProject } from './system-project.js';

export interface Outline {
  /** All PLC projects among the files. */
  readonly projects: readonly Plcproj[];
  readonly application: Plcproj | undefined;
  /** The system project that holds the application; else the only one. */
  readonly system: SystemProject | undefined;
  /** The application's entry in `system`. */
  readonly entry: PlcEntry | undefined;
}

export function projectsAmong(files: Files): Plcproj[] {
  return Object.keys(files)
    .filter(isPlcproj)
    .map((file) => readPlcproj(file, files[file]));
}

/** @throws InputError if a project file is damaged, or if several projects could run. */
export function outlineOf(files: Files): Outline {
  const projects = projectsAmong(files);
  const fileSet = fileSetOf(files);
  const systems = Object.keys(files)
    .filter(isSystemProject)
    .map((file) => readSystemProject(file, fileSet));
  const application = applicationAmong(projects, systems);
  const isApplication = ({ path }: PlcEntry): boolean => pathKey(path) === pathKey(application?.file ?? '');
  const holders = systems.filter(({ plcs }) => plcs.some(isApplication));
  const candidates = holders.length > 0 ? holders : systems.filter(({ hasCnc }) => hasCnc);
  if (candidates.length > 1) {
    throw new CompileError([diagnose(PROJECT.severalSystems, { projects: listed(candidates) })]);
  }
  const system = candidates.at(0);
  return { projects, application, system, entry: system?.plcs.find(isApplication) };
}

/** The project that no other one uses; of several such, the one that has a task; of those, the one in a system. */
function applicationAmong(projects: readonly Plcproj[], systems: readonly SystemProject[]): Plcproj | undefined {
  const inSystems = systems.flatMap(({ plcs }) => plcs.map(({ path }) => pathKey(path)));
  const tests: ((project: Plcproj) => boolean)[] = [
    (project) => !projects.some((other) => uses(other, project)),
    hasTask,
    ({ file }) => inSystems.includes(pathKey(file)),
  ];
  const candidates = tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), projects);
  if (candidates.length <= 1) return candidates.at(0);
  throw new CompileError([diagnose(PROJECT.severalProjects, { projects: listed(candidates) })]);
}

export function uses(user: Plcproj, library: Plcproj): boolean {
  return user !== library && user.references.some(({ title }) => isCalled(library, title));
}

export function hasTask({ items }: Plcproj): boolean {
  return items.some(({ path }) => extensionOf(path) === '.tctto');
}

function listed(projects: readonly { file: string }[]): string {
  return projects.map(({ file }) => file).join(', ');
}
