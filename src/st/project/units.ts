// Reads the code of a project, or of the files that belong to none.
import { getOrCreate } from '../../../hli/get-or-create.js';
import { fileSetOf, type Files } from '../../files/file-set.js';
import { folderOf, isInside, normalPath, pathKey, stemOf } from '../../files/paths.js';
import { looksLikeXml } from '../../files/xml.js';
import { type Diagnostic, diagnose, InputError, type Report } from '../../messages/message.js';
import { PROJECT } from '../../messages/project.js';
import { isDescription, isObjectFile } from './extensions.js';
import { type NamespacedText, splitAtNamespaces } from './namespaces.js';
import { readObjectFile } from './object-file.js';
import { namespaceOf, type Plcproj } from './plcproj.js';
import type { Source, SourceLibrary, SourceObject, SourceTask } from './sources.js';

/** What becomes the application or a library. */
export interface Unit {
  readonly title: string;
  readonly namespace: string;
  readonly project?: Plcproj;
  readonly texts: Source[];
  /** The parts of its plain files that are libraries of their own. */
  readonly namespaced: NamespacedText[];
  readonly objects: SourceObject[];
  readonly tasks: SourceTask[];
}

/** The files that a project lists. `report` gets the faults of each. */
export function readListed(project: Plcproj, files: Files, report: Report): Unit {
  const unit: Unit = { ...emptyUnit(project.title), namespace: project.namespace, project };
  const fileSet = fileSetOf(files);
  for (const item of project.items) {
    const file = fileSet.find([item.path]);
    if (file === undefined) report(diagnose(PROJECT.sourceMissing, { path: item.path }, item));
    else add(unit, file, files[file], report, item.linkAlways);
  }
  return unit;
}

/** The files that belong to none of the projects. */
export function readLoose(projects: readonly Plcproj[], files: Files, report: Report): Unit {
  const listed = new Set(projects.flatMap(({ items }) => items.map(({ path }) => pathKey(path))));
  // TwinCAT leaves the files of deleted and excluded objects in the project's folder.
  const isStale = (path: string): boolean =>
    isObjectFile(path) && projects.some(({ file }) => isInside(folderOf(file), path));
  const paths = Object.keys(files).filter(
    (path) => !listed.has(pathKey(path)) && !isDescription(path) && !isStale(path),
  );
  const unit = emptyUnit(titleOf(paths));
  for (const path of paths) add(unit, path, files[path], report);
  return unit;
}

/** A library for each namespace in the plain files of these units. Its title is none that a reference can have. */
export function namespacesIn(units: readonly Unit[]): Unit[] {
  const libraries = new Map<string, Unit>();
  for (const { namespace = '', source } of units.flatMap(({ namespaced }) => namespaced)) {
    const create = (): Unit => ({ ...emptyUnit(`NAMESPACE ${namespace}`), namespace });
    getOrCreate(libraries, namespace.toUpperCase(), create).texts.push(source);
  }
  return [...libraries.values()];
}

export function emptyUnit(title: string): Unit {
  return { title, namespace: namespaceOf(title), texts: [], namespaced: [], objects: [], tasks: [] };
}

export function isEmpty({ texts, objects }: Pick<SourceLibrary, 'texts' | 'objects'>): boolean {
  return texts.length + objects.length === 0;
}

function add(unit: Unit, file: string, text: string, report: Report, linkAlways = false): void {
  try {
    if (!isObjectFile(file) && !looksLikeXml(text)) {
      for (const part of splitAtNamespaces(file, text.replace(/^\uFEFF/, ''))) {
        if (part.namespace === undefined) unit.texts.push(part.source);
        else unit.namespaced.push(part);
      }
      return;
    }
    const { objects, tasks } = readObjectFile(file, text, unit.project?.excludedMembers);
    unit.objects.push(...objects.map((object) => (linkAlways ? { ...object, linkAlways } : object)));
    unit.tasks.push(...tasks);
  } catch (cause) {
    report(faultOf(cause));
  }
}

/** Throws again what is no fault of the files. */
export function faultOf(cause: unknown): Diagnostic {
  if (cause instanceof InputError) return cause.diagnostic;
  throw cause;
}

/** A library without a project file is called like its only file, or else like the folder that holds its files. */
function titleOf(paths: readonly string[]): string {
  const [first = [], ...others] = paths.map((path) => normalPath(path).split('/'));
  const differs = first.findIndex((part, i) => others.some((other) => other[i] !== part));
  return first[differs - 1] || stemOf(first.at(-1) ?? '');
}
