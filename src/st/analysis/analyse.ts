// A project's sources to a typed program: the roots of a compilation, and what comes of it.
import { diagnose } from '../../messages/message.js';
import { closest } from '../../messages/spelling.js';
import { ST } from '../../messages/st.js';
import type { StDiagnostic } from '../compile-error.js';
import type { SourceProject, SourceTask } from '../project/sources.js';
import type { Declaration } from '../syntax/tree.js';
import { plainCall } from './calls.js';
import { Compilation } from './compilation.js';
import { plainRoutine } from './declare.js';
import { Diagnostics } from './diagnostics.js';
import { findDeclared, findLibrary, typeOf } from './globals.js';
import { contentsOf, linkLibraries, type OwnLibrary } from './libraries.js';
import { BODY, type Composite, type Library, type Routine, type Variable } from './model.js';
import { addUnusedData, reachLinked, reachStartCalls } from './roots.js';
import type { Analysis } from './scope.js';
import { checkOrder, inOrder, placeStatics, startCode } from './start-up.js';
import type { Code, Statement } from './typed.js';
import { withMissingLibraries } from './unknown-names.js';

export interface AnalysisOptions {
  /** Objects to run as empty. */
  readonly skip?: readonly string[];
  /** Also judges what no task reaches. */
  readonly all?: boolean;
}

export interface TypedTask extends Pick<SourceTask, 'name' | 'priority'> {
  /** In ms. Undefined if the project has no task, and MAIN runs at the PLC cycle of the simulation. */
  readonly period: number | undefined;
  readonly routine: Routine;
}

export interface TypedProgram {
  readonly name: string;
  /** The application first. */
  readonly libraries: readonly Library[];
  /** For tools that go on to ask what names and expressions mean. */
  readonly analysis: Analysis;
  readonly code: ReadonlyMap<Routine, Code>;
  /** Gives every static variable its first value. */
  readonly start: Routine;
  /** In the order of priority. */
  readonly tasks: readonly TypedTask[];
  readonly statics: readonly Variable[];
  /** The address after the last static variable. */
  readonly staticEnd: number;
  readonly usesHeap: boolean;
  /** For a type, the instantiated blocks that derive from it. */
  readonly classes: ReadonlyMap<Composite, readonly Composite[]>;
  implementation(type: Composite, declared: Routine): Routine | undefined;
  /** Errors and warnings, by file and place. The rest of the program is of no use if there is an error. */
  readonly diagnostics: readonly StDiagnostic[];
}

export function analyse(
  project: SourceProject,
  own: readonly OwnLibrary[],
  { skip = [], all = false }: AnalysisOptions,
): TypedProgram {
  const diagnostics = new Diagnostics();
  const libraries = linkLibraries(project, own);
  const [application] = libraries;
  const compilation = new Compilation(
    application,
    diagnostics.complain,
    project.tasks.map(({ name }) => name.toUpperCase()),
    skip,
  );
  const given = [application, ...application.visible].filter(({ ours }) => !ours);
  for (const library of given) for (const fault of contentsOf(library).faults) diagnostics.complain(...fault);

  const tasks = [...project.tasks].sort((a, b) => a.priority - b.priority);
  const planned =
    tasks.length > 0
      ? tasks
      : [{ name: 'PlcTask', period: undefined, priority: 20, programs: ['MAIN'], file: undefined }];
  const bodies = planned.map(({ programs, file }) =>
    programs.flatMap((name) => {
      const program = findProgram(compilation, name);
      if (!program && (file || !all))
        diagnostics.add({ ...diagnose(file ? ST.unknownProgram : ST.noMain, { name }), file });
      return program ? [plainCall(compilation, program, compilation.startLocals)] : [];
    }),
  );
  reachLinked(compilation, all);
  for (const library of given) reachStartCalls(compilation, library);
  compilation.run();
  addUnusedData(compilation, diagnostics);
  for (const name of skip) if (!isDeclared(name, given)) diagnostics.add(unknownSkip(name, application));

  const steps = inOrder(compilation.steps, libraries);
  checkOrder(compilation, steps);
  const statics = steps.flatMap(({ variable }) => variable ?? []);
  const beforeScan = steps.flatMap((step) => step.beforeScan ?? []);
  const staticEnd = placeStatics(compilation, statics);
  const made = (name: string, body: readonly Statement[]): Routine => {
    const routine = plainRoutine(name, '', { library: application });
    compilation.code.set(routine, { locals: compilation.startLocals, enter: body, body: [], leave: [] });
    return routine;
  };
  return {
    name: application.source.title,
    libraries,
    analysis: compilation,
    code: compilation.code,
    start: made('start-up', startCode(steps)),
    tasks: planned.map(({ name, period, priority }, i) => ({
      name,
      period,
      priority,
      routine: made(name, [...beforeScan, ...bodies[i]]),
    })),
    statics,
    staticEnd,
    usesHeap: compilation.usesHeap,
    classes: compilation.classes,
    implementation: (type, declared) => compilation.implementation(type, declared),
    diagnostics: withMissingLibraries(diagnostics.sorted(), given),
  };
}

function findProgram(compilation: Compilation, name: string): Routine | undefined {
  const path = name.toUpperCase().split('.');
  const library = findLibrary(compilation.application, path.slice(0, -1));
  const found = library && findDeclared(library, path.at(-1)!, ({ kind }) => kind === 'program');
  return found && (typeOf(compilation, found) as Composite).routines.get(BODY);
}

function objectNames(library: Library): string[] {
  const within = ({ name, members }: Declaration): string[] => [
    name.text,
    ...members.flatMap(within).map((inner) => `${name.text}.${inner}`),
  ];
  return [...contentsOf(library).named.values()].flatMap(within);
}

function isDeclared(name: string, libraries: readonly Library[]): boolean {
  return libraries.flatMap(objectNames).some((each) => each.toUpperCase() === name.toUpperCase());
}

function unknownSkip(name: string, application: Library): StDiagnostic {
  const near = closest(name, objectNames(application));
  return diagnose(ST.unknownSkip, {
    name,
    advice: near ? `Did you mean ${near}?` : 'Name a POU, or a member as in PRG_Door.Open.',
  });
}
