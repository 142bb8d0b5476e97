// Sorts the files of a PLC project into the application, its libraries and its tasks.
import type { Files } from '../../files/file-set.js';
import { isSystemProject } from '../../files/paths.js';
import { type Diagnostic, diagnose, type Report } from '../../messages/message.js';
import { PROJECT } from '../../messages/project.js';
import { CompileError } from '../compile-error.js';
import { isPlcproj } from './extensions.js';
import { hasTask, outlineOf, projectsAmong, uses } from './outline.js';
import { isCalled, namespaceOf, type Plcproj } from './plcproj.js';
import type { LibraryReference, SourceLibrary, SourceProject } from './sources.js';
import { emptyUnit, faultOf, isEmpty, namespacesIn, readListed, readLoose, type Unit } from './units.js';

export interface ReadOptions {
  /** Libraries as source, each as its files. */
  readonly libraries?: readonly Files[];
}

/** The name of an application that has no project file. */
const UNNAMED = 'Plc';

/**
 * Of several `.plcproj` files, those that another one refers to are libraries. Files that belong to no project, such as
 * `.st` files, are added to the application. A `.tsproj` among the files has the last word on the timing of tasks.
 *
 * @throws CompileError with all faults of the files themselves.
 */
export function readProject(files: Files, options: ReadOptions = {}): SourceProject {
  const faults: Diagnostic[] = [];
  try {
    const project = read(files, options.libraries ?? [], (fault) => faults.push(fault));
    if (faults.length === 0 && isEmpty(project.application)) faults.push(lackOfCode(files));
    if (faults.length === 0) return project;
  } catch (cause) {
    faults.push(faultOf(cause));
  }
  throw new CompileError(faults);
}

function lackOfCode(files: Files): Diagnostic {
  const paths = Object.keys(files);
  const system = paths.some(isPlcproj) ? undefined : paths.find(isSystemProject);
  return system === undefined ? diagnose(PROJECT.noSources, {}) : { ...diagnose(PROJECT.noPlc, {}), file: system };
}

function read(files: Files, libraryFiles: readonly Files[], report: Report): SourceProject {
  const { projects, application: project, entry } = outlineOf(files);
  const main = project ? { ...readListed(project, files, report), title: project.name } : emptyUnit(UNNAMED);
  const loose = readLoose(projects, files, report);
  const application: Unit = {
    ...main,
    texts: [...main.texts, ...loose.texts],
    objects: [...main.objects, ...loose.objects],
    tasks: [...main.tasks, ...loose.tasks],
  };
  const given = libraryFiles.map((set) => ({ files: set, projects: projectsAmong(set) }));
  const plain = given.map((set) => readLoose(set.projects, set.files, report));
  const built = libraryProjects(project, given, { files, projects }, report);
  const libraries = [...plain, ...built, ...namespacesIn([main, loose, ...plain, ...built])]
    .filter((library) => library.project || !isEmpty(library))
    .filter((library, i, all) => all.findIndex((other) => isCalled(other, library.title)) === i);

  // A library that was given is meant to be used, even if nothing refers to it.
  const users = [application, ...built].flatMap((unit) => unit.project ?? []);
  const unused = libraries.filter(({ project: library }) => !library || !users.some((user) => uses(user, library)));
  const withoutProject = libraries.filter((library) => !library.project);
  return {
    application: linked(application, libraries, unused),
    libraries: libraries.map((library) => linked(library, libraries, withoutProject)),
    tasks: application.tasks.map((task) => entry?.timed(task) ?? task),
  };
}

/** Some files, and the PLC projects among them. */
interface ProjectSet {
  readonly files: Files;
  readonly projects: readonly Plcproj[];
}

/** Reads the projects that serve as libraries. Of two with one title, the one that was given as a library wins. */
function libraryProjects(
  main: Plcproj | undefined,
  given: readonly ProjectSet[],
  own: ProjectSet,
  report: Report,
): Unit[] {
  const filesOf = new Map([...given, own].flatMap(({ files, projects }) => projects.map((each) => [each, files])));
  // The folder of a library often holds its test project too.
  const offered = given.flatMap(({ projects }) => projects.filter((each) => projects.length === 1 || !hasTask(each)));
  const candidates = [...filesOf.keys()].filter((each) => each !== main);
  return withLibraries([...(main ? [main] : []), ...offered], candidates)
    .filter((each) => each !== main)
    .map((library) => readListed(library, filesOf.get(library)!, report));
}

/** The projects, the libraries that they refer to, and so on. */
function withLibraries(projects: readonly Plcproj[], candidates: readonly Plcproj[]): Plcproj[] {
  const found = new Set(projects);
  // A Set's iterator also visits what is added on the way.
  for (const { references } of found) {
    for (const { title } of references) {
      const library = candidates.find((candidate) => isCalled(candidate, title));
      if (library) found.add(library);
    }
  }
  return [...found];
}

/** Gives each reference the title of the library that it means, and adds one for each of `implied`. */
function linked(unit: Unit, libraries: readonly Unit[], implied: readonly Unit[]): SourceLibrary {
  const { project, title, namespace, texts, objects } = unit;
  if (!project) return { title, namespace, texts, objects };
  const references = project.references.map((reference): LibraryReference => {
    const source = libraries.find((other) => other !== unit && isCalled(other.project ?? other, reference.title));
    return {
      ...reference,
      title: source?.title ?? reference.title,
      namespace: reference.namespace ?? source?.namespace ?? namespaceOf(reference.title),
    };
  });
  for (const other of implied) {
    if (!references.some((reference) => reference.title === other.title))
      references.push({ title: other.title, namespace: other.namespace });
  }
  return { title, namespace, texts, objects, references, defines: project.defines };
}
