// Sources to a program that simulations can run.
import { diagnose } from '../messages/message.js';
import { ST } from '../messages/st.js';
import { analyse, type AnalysisOptions, type TypedProgram } from './analysis/analyse.js';
import type { OwnLibrary } from './analysis/libraries.js';
import type { Routine } from './analysis/model.js';
import { CompileError } from './compile-error.js';
import { emit } from './emit/emit.js';
import { inspectorOf } from './explain/inspector.js';
import { LIBRARIES } from './libraries/index.js';
import type { Library } from './libraries/library.js';
import { SYSTEM } from './libraries/system.js';
import { MAX_SOURCE } from './limits.js';
import { readProject } from './project/read-project.js';
import type { SourceLibrary, SourceObject, SourceProject } from './project/sources.js';
import type { Native } from './runtime/host.js';
import { PlcProgram } from './runtime/program.js';

/** What `compile` takes beside the files. */
export interface CompileOptions extends AnalysisOptions {
  /** Libraries as source, each as its files. One of these wins over a library of hlisim with the same title. */
  readonly libraries?: readonly Readonly<Record<string, string>>[];
}

const ALL = [SYSTEM, ...LIBRARIES];

function sourceOf({ title, namespace = title, uses = [], files }: Library): SourceLibrary {
  return {
    title,
    namespace,
    get texts() {
      return Object.entries(files()).map(([name, text]) => ({ file: `${title}/${name}`, text, line: 1, column: 1 }));
    },
    objects: [],
    references: uses.map((used) => ({
      title: used,
      namespace: ALL.find((library) => library.title === used)?.namespace ?? used,
    })),
  };
}

export const OWN: readonly OwnLibrary[] = ALL.map((library) => ({
  source: sourceOf(library),
  implicit: library.implicit ?? false,
}));

function nativeOf({ library, declaration, name }: Routine): Native | undefined {
  if (!library.ours || !declaration?.attributes.has('native')) return undefined;
  const native = ALL[OWN.findIndex(({ source }) => source === library.source)].natives?.[name];
  if (!native) throw new Error(`The library ${library.source.title} has no native function ${name}`);
  return native;
}

function lengthOf({ declaration, body, members }: SourceObject): number {
  return members.reduce((sum, member) => sum + lengthOf(member), declaration.text.length + (body?.text.length ?? 0));
}

/** Runs a pass, and refuses a project that takes it beyond the engine's stack, as a chain of 10,000 aliases would. */
function withinStack<T>(project: SourceProject, pass: () => T): T {
  try {
    return pass();
  } catch (thrown) {
    if (!(thrown instanceof Error) || !/call stack|too much recursion/i.test(thrown.message)) throw thrown;
    const { texts, objects } = project.application;
    throw new CompileError([{ ...diagnose(ST.tooIntricate, {}), file: (texts[0] ?? objects[0]?.declaration)?.file }]);
  }
}

/** The typed program with its diagnostics, also if there are errors among them. For editors and other tools. */
export function analyseProject(project: SourceProject, options: AnalysisOptions = {}): TypedProgram {
  const lengths = [project.application, ...project.libraries].flatMap(({ texts, objects }) => [
    ...texts.map(({ file, text }) => ({ file, length: text.length })),
    ...objects.map((object) => ({ file: object.declaration.file, length: lengthOf(object) })),
  ]);
  if (lengths.reduce((sum, { length }) => sum + length, 0) > MAX_SOURCE) {
    const { file } = lengths.reduce((a, b) => (b.length > a.length ? b : a));
    throw new CompileError([{ ...diagnose(ST.tooMuchSource, { limit: MAX_SOURCE / 2 ** 20 }), file }]);
  }
  return withinStack(project, () => analyse(project, OWN, options));
}

/**
 * Compiles Structured Text, given as the text of each file by its name: plain `.st` files, or those of a TwinCAT project.
 * Only what the tasks reach is compiled. Throws a `CompileError`, whose `diagnostics` list every fault.
 */
export function compile(
  files: Readonly<Record<string, string>>,
  { libraries, ...options }: CompileOptions = {},
): PlcProgram {
  const project = readProject(files, { libraries });
  const typed = analyseProject(project, options);
  if (typed.diagnostics.some(({ severity }) => severity === 'error')) throw new CompileError(typed.diagnostics);
  return withinStack(
    project,
    () =>
      new PlcProgram(
        typed,
        (probes) => emit(typed, nativeOf, probes),
        (statements) => inspectorOf(typed, statements, nativeOf),
      ),
  );
}
