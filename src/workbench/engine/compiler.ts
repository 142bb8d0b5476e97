// The compiler and its libraries are large, so the worker loads them only for a project that has Structured Text.
import { bringsPlc, type Project } from '../../sim/project.js';
import { holdsCode } from '../../st/project/extensions.js';

type Part = typeof import('./structured-text.js');

let loaded: Part | undefined;

export function needsCompiler({ plc, force, modules }: Project, edits: ReadonlyMap<string, string>): boolean {
  return (
    (plc ?? force) !== undefined ||
    modules.some(({ name, text }) => holdsCode(name) || bringsPlc(edits.get(name) ?? text))
  );
}

export async function loadCompiler(): Promise<void> {
  loaded ??= await import('./structured-text.js');
}

/** Throws unless `loadCompiler` has finished. */
export function compiler(): Part {
  if (!loaded) throw new Error('the compiler for Structured Text could not be loaded: reload the page');
  return loaded;
}
