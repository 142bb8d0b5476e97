// Writes what the missing libraries of a project would declare, as Structured Text that does nothing.
//
//   uses.ts, declarations.ts   walk through what the tasks reach, and note each use of an unknown name
//   tmc.ts                     declares those that TwinCAT has described; these may use more, so the walk is repeated
//   infer.ts                   declares the rest from their uses
//   print.ts                   writes the text
import type { Files } from '../../files/file-set.js';
import type { AnalysisOptions, TypedProgram } from '../analysis/analyse.js';
import { isSkipped } from '../analysis/routines.js';
import type { StDiagnostic } from '../compile-error.js';
import { analyseProject } from '../compile.js';
import { type ReadOptions, readProject } from '../project/read-project.js';
import type { Declarations } from './declarations.js';
import { Inference } from './infer.js';
import { printStubs } from './print.js';
import type { Stub } from './stub.js';
import type { Tmc } from './tmc.js';
import { Uses } from './uses.js';

export interface StubOptions extends ReadOptions, AnalysisOptions {
  /** The name that the stubs have in messages. */
  readonly file: string;
  readonly tmc?: Tmc;
}

export interface Stubs {
  readonly text: string;
  readonly stubs: readonly Stub[];
  /** The errors that the project still has with them. */
  readonly errors: readonly StDiagnostic[];
}

/** A declaration that is taken from the .tmc file. */
interface Described {
  readonly namespace: string | undefined;
  /** The keys of the members that the code uses, apart from its pins. */
  readonly members: Set<string>;
}

export function writeStubs(files: Files, options: StubOptions): Stubs {
  const { file, tmc } = options;
  const namespaces = new Map<string, string>();
  const analysed = (stubs: readonly Stub[]): TypedProgram =>
    analyseProject(readProject({ ...files, [file]: printStubs(stubs, namespaces.values()) }, options), options);
  const errorsOf = ({ diagnostics }: TypedProgram): StDiagnostic[] =>
    diagnostics.filter(({ severity }) => severity === 'error');

  const described = new Map<string, Described>();
  let stubs: Stub[] = [];
  let program = analysed(stubs);
  if (errorsOf(program).length === 0) return { text: printStubs([], []), stubs, errors: [] };
  for (;;) {
    const found = usesIn(program, options);
    // A prefix may have been taken for a name before a declaration showed what it is.
    const prefixes = namespaces.size;
    for (const [key, namespace] of found.namespaces) namespaces.set(key, namespace);
    if (!(tmc && takeFromTmc(tmc, found, described)) && namespaces.size === prefixes) {
      stubs = withInferred(stubs, found);
      return { text: printStubs(stubs, namespaces.values()), stubs, errors: errorsOf(analysed(stubs)) };
    }
    stubs = [...described].map(([key, { namespace, members }]) => ({ ...tmc!.stubOf(key, members), namespace }));
    program = analysed(stubs);
  }
}

function usesIn({ analysis, code, statics }: TypedProgram, { file, skip = [] }: StubOptions): Declarations {
  const uses = new Uses(analysis, ({ source }) => source.file === file);
  for (const part of [...code.keys(), ...statics]) uses.declarations.reach(part);
  uses.declarations.run((routine) => uses.walk(routine, isSkipped(routine, skip)));
  return uses.declarations;
}

/** Adds to `described`, and says whether there was anything to add. */
function takeFromTmc(tmc: Tmc, found: Declarations, described: Map<string, Described>): boolean {
  const count = (): number => [...described.values()].reduce((sum, { members }) => sum + 1 + members.size, 0);
  const before = count();
  for (const { name, namespace } of [...found.types.values(), ...found.globals.values()]) {
    const key = tmc.sourceOf(name.key);
    if (key && !described.has(key)) described.set(key, { namespace, members: new Set() });
  }
  for (const [type, { facts }] of found.additions) {
    for (const member of facts.members.keys())
      described.get(tmc.holderOf(type.declaration.name.key, member) ?? '')?.members.add(member);
  }
  return count() > before;
}

/** A .tmc file may be older than the code, so its types get the members that it lacks. */
function withInferred(described: readonly Stub[], found: Declarations): Stub[] {
  const inference = new Inference(found);
  const additions = new Map([...found.additions].map(([type, { facts }]) => [type.name, facts]));
  const completed = described.map((stub): Stub => {
    const facts = additions.get(stub.name);
    if (!facts || !('routines' in stub)) return stub;
    const { variables, routines } = inference.members.of(facts, stub.name, stub.kind);
    return { ...stub, variables: [...stub.variables, ...variables], routines: [...stub.routines, ...routines] };
  });
  return [...completed, ...inference.stubs];
}
