// The kinds of file in a PLC project, by their extension.
import { extensionOf, isSystemProject } from '../../files/paths.js';

const endingIn =
  (...extensions: string[]) =>
  (path: string): boolean =>
    extensions.includes(extensionOf(path));

/** Structured Text as plain text. */
export const isPlainText = endingIn('.st', '.iecst');

/** One of TwinCAT's XML files that hold code or a task. */
export const isObjectFile = endingIn('.tcpou', '.tcgvl', '.tcdut', '.tcio', '.tctleo', '.tctto');

export const isPlcproj = endingIn('.plcproj');

/** One node of a system project. */
export const isXti = endingIn('.xti');

/** Visualisations, text lists, image pools, diagrams, symbols and solutions. */
const isAccessory = endingIn('.tcvis', '.tcvmo', '.tcgtlo', '.tctlo', '.tcipo', '.tccd', '.tmc', '.tpy', '.sln');

export function holdsCode(path: string): boolean {
  return isPlainText(path) || isObjectFile(path);
}

/** It says which other files belong to a project. */
function isProjectFile(path: string): boolean {
  return isPlcproj(path) || isSystemProject(path) || isXti(path);
}

/** A file of TwinCAT that has no code. */
export function isDescription(path: string): boolean {
  return isProjectFile(path) || isAccessory(path);
}

/**
 * Which of the files in a folder make up its project. Where it has a project file, only the plain texts directly in
 * the folder count: deeper down they are more likely copies of the project's objects.
 *
 * @param paths From the folder, with forward slashes.
 */
export function projectFilesAmong(paths: readonly string[]): string[] {
  const hasProject = paths.some(isPlcproj);
  const isCopy = (path: string): boolean => hasProject && isPlainText(path) && path.includes('/');
  return paths.filter((path) => (holdsCode(path) || isProjectFile(path)) && !isCopy(path));
}
