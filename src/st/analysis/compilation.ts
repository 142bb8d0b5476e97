// One compilation: follows calls and uses from the tasks, and analyses each thing that it reaches once.
import { getOrCreate } from '../../../hli/get-or-create.js';
import { ST } from '../../messages/st.js';
import { AREA_SIZE } from '../limits.js';
import type * as Syntax from '../syntax/tree.js';
import { plainRoutine } from './declare.js';
import { arrayOf, BYTE } from './elementary.js';
import { namesConstant, value } from './expressions.js';
import { checkImplemented, checkInheritance, checkPins } from './inheritance.js';
import { construct, pass, phaseCode } from './lifecycle.js';
import type { Composite, GlobalList, Home, Library, Routine, Type, Variable } from './model.js';
import { isSkipped, routineCode } from './routines.js';
import { madeVariable, type Analysis, type Phase, type Scope, type Start } from './scope.js';
import { startStep, type StartStep } from './start-up.js';
import { findRoutine } from './type-rules.js';
import { assign, perform, read, type Code, type Expression, type Statement } from './typed.js';
import { resolveType } from './types.js';

export class Compilation implements Analysis {
  readonly code = new Map<Routine, Code>();
  readonly steps: StartStep[] = [];
  /** The local variables of the start-up code. */
  readonly startLocals = new Set<Variable>();
  readonly statics = new Set<Variable>();
  /** For a type, the instantiated blocks that derive from it. */
  readonly classes = new Map<Composite, Composite[]>();
  /** Those of which every variable has had its turn. */
  readonly lists = new Set<GlobalList>();
  usesHeap = false;
  readonly #results = new Map<string, Map<object, unknown>>();
  readonly #reached = new Set<Routine>();
  readonly #virtualCalls = new Map<Composite, Map<string, Routine>>();
  readonly #phases = new Map<Composite, Map<string, Routine>>();
  readonly #areas = new Map<string, Variable>();
  #work: (() => void)[] = [];

  /** `tasks` holds names in capitals. */
  constructor(
    readonly application: Library,
    readonly complain: Syntax.Complain,
    readonly tasks: readonly string[],
    private readonly skip: readonly string[],
  ) {}

  value(node: Syntax.Expression, scope: Scope, expected?: Type): Expression {
    return value(node, scope, expected);
  }

  isConstant(node: Syntax.Expression, scope: Scope): boolean {
    return namesConstant(node, scope);
  }

  type(node: Syntax.TypeSyntax, home: Home): Type {
    return resolveType(this, node, home);
  }

  construct(place: Expression, start: Start, scope: Scope): Statement[] {
    return construct(place, start, scope);
  }

  destroy(place: Expression, scope: Scope): Statement[] {
    return pass('exit', place, {}, scope);
  }

  once<T>(what: string, key: object, make: () => T): T {
    return getOrCreate(
      getOrCreate(this.#results, what, () => new Map()),
      key,
      make,
    ) as T;
  }

  /** Works until nothing more is reached. */
  run(): void {
    while (this.#work.length > 0) {
      const jobs = this.#work;
      this.#work = [];
      for (const job of jobs) job();
    }
  }

  reach(routine: Routine, virtual?: Composite): void {
    if (virtual) {
      const calls = getOrCreate(this.#virtualCalls, virtual, () => new Map<string, Routine>());
      if (calls.has(routine.selector)) return;
      calls.set(routine.selector, routine);
      for (const type of this.classes.get(virtual) ?? []) this.#work.push(() => this.#reachOverride(type, routine));
    } else if (!this.#reached.has(routine)) {
      this.#reached.add(routine);
      this.#work.push(() => this.code.set(routine, this.#codeOf(routine)));
    }
  }

  instantiate(type: Composite, span: Syntax.Span | undefined): void {
    if (type.declaration.modifiers.includes('ABSTRACT'))
      this.complain(ST.abstractInstance, { type: type.name }, span ?? type.declaration.name);
    if (this.classes.get(type)?.includes(type)) return;
    for (const ancestor of type.ancestors) {
      getOrCreate(this.classes, ancestor, () => []).push(type);
      for (const routine of this.#virtualCalls.get(ancestor)?.values() ?? [])
        this.#work.push(() => this.#reachOverride(type, routine));
      if (!ancestor.library.ours) this.#useAll(ancestor.variables.values());
    }
    this.#work.push(() => checkInheritance(this, type));
  }

  use(variable: Variable): void {
    if (this.statics.has(variable)) return;
    this.statics.add(variable);
    const add = (): number => this.steps.push(startStep(this, variable, this.startLocals));
    // A constant is worked out at once, so that those which it needs get their turn before it.
    if (variable.constant) add();
    else this.#work.push(add);
    const { list, owner, library } = variable.home;
    // As in TwinCAT, a list is there whole or not at all. Ours are large, and their variables stand alone.
    if (list && !library.ours) this.useList(list);
    if (owner?.instance === variable) this.#useAll(owner.variables.values());
  }

  useList(list: GlobalList): void {
    if (this.lists.has(list)) return;
    this.lists.add(list);
    this.#useAll(list.variables.values());
  }

  staticCopy(given: Expression): Variable {
    const variable = madeVariable('', given.type, { library: this.application }, 'static');
    this.statics.add(variable);
    this.steps.push({ slot: -Infinity, variable, code: { initialise: [perform(assign(read(variable), given))] } });
    return variable;
  }

  area(letter: string): Variable {
    const variable = getOrCreate(this.#areas, letter, () =>
      madeVariable('', arrayOf(BYTE, [[1, AREA_SIZE]]), { library: this.application }, 'static'),
    );
    this.use(variable);
    return variable;
  }

  phase(type: Composite, phase: Phase): Routine {
    const routines = getOrCreate(this.#phases, type, () => new Map<string, Routine>());
    return getOrCreate(routines, phase, () => plainRoutine(type.name, phase, { library: type.library, owner: type }));
  }

  useHeap(): void {
    this.usesHeap = true;
  }

  /** The routine that a virtual call of `declared` runs on an instance of `type`. */
  implementation(type: Composite, { selector, declaration }: Routine): Routine | undefined {
    return declaration ? findRoutine(type, selector) : this.phase(type, selector as Phase);
  }

  #useAll(variables: Iterable<Variable>): void {
    for (const variable of variables) if (variable.storage === 'static') this.#work.push(() => this.use(variable));
  }

  #reachOverride(type: Composite, declared: Routine): void {
    const found = this.implementation(type, declared);
    if (checkImplemented(this, type, declared, found) && checkPins(this, found, declared)) this.reach(found);
  }

  #codeOf(routine: Routine): Code {
    const { owner, library, declaration, selector, name } = routine;
    if (!declaration) {
      const scope: Scope = { analysis: this, library, owner, locals: new Set() };
      return { locals: scope.locals, enter: phaseCode(owner!, selector as Phase, scope), body: [], leave: [] };
    }
    if (declaration.attributes.get('native') === 'heap') this.useHeap();
    const skipped = isSkipped(routine, this.skip);
    if (skipped) this.complain(ST.skipped, { name }, declaration.name);
    return routineCode(this, routine, skipped);
  }
}
