// Declarations to variables, global lists and routines.
import { ST } from '../../messages/st.js';
import { namesUsedBy } from '../syntax/names-used.js';
import { NO_ATTRIBUTES } from '../syntax/pragmas.js';
import type { Declaration, Name, VariableSyntax } from '../syntax/tree.js';
import { FAULTY, pointerTo } from './elementary.js';
import { layOut } from './layout.js';
import { circular } from './lazy.js';
import type { Composite, GlobalList, Home, Library, Routine, Type, Variable } from './model.js';
import type { Analysis } from './scope.js';
import { fixedAddress, isAggregate } from './type-rules.js';

class DeclaredVariable implements Variable {
  readonly name: string;
  readonly section: Variable['section'];
  readonly constant: boolean;
  offset = 0;
  bit: number | undefined;
  addressed = false;
  #type: Type | 'busy' | undefined;

  constructor(
    private readonly analysis: Analysis,
    readonly syntax: VariableSyntax,
    readonly home: Home,
    private readonly usualStorage: Variable['storage'] | 'byType',
  ) {
    this.name = syntax.name.text;
    this.section = syntax.section;
    // The caller still sets a VAR_INPUT CONSTANT.
    this.constant = syntax.constant && syntax.section !== 'input';
  }

  get storage(): Variable['storage'] {
    return this.usualStorage !== 'byType' ? this.usualStorage : isAggregate(this.type) ? 'result' : 'local';
  }

  get type(): Type {
    if (this.#type === 'busy') return circular(this.analysis, this.syntax.name, FAULTY);
    if (this.#type) return this.#type;
    this.#type = 'busy';
    const type = this.analysis.type(this.syntax.type, this.home);
    if (type.kind === 'openArray' && this.section !== 'inOut' && this.section !== 'input')
      this.analysis.complain(
        ST.misplacedType,
        { type: type.name, rule: 'Declare it as a VAR_IN_OUT, or give it bounds.' },
        this.syntax.type,
      );
    const isByAddress = this.section === 'inOut' && !['openArray', 'reference', 'faulty'].includes(type.kind);
    return (this.#type = isByAddress ? pointerTo(type, 'reference') : type);
  }
}

/** A constant exists only once, unless it is an array, a structure or an instance that is made from the variables beside it. */
function isSharedConstant(
  { constant, section, initial, initArguments }: VariableSyntax,
  { routine, owner }: Home,
): boolean {
  if (!constant || section === 'input' || section === 'inOut') return false;
  if (initial?.kind !== 'array' && initial?.kind !== 'structure' && initArguments.length === 0) return true;
  const beside = [routine, owner].flatMap((each) => each?.declaration?.variables ?? []);
  const varies = ({ key }: Name): boolean =>
    key === 'THIS' || beside.some((other) => other.name.key === key && !other.constant && other.section !== 'stat');
  return ![initial, ...initArguments.flat().map(({ value }) => value)].flatMap(namesUsedBy).some(varies);
}

function storageOf(syntax: VariableSyntax, home: Home): Variable['storage'] {
  const { routine, list } = home;
  const { section } = syntax;
  if (list || section === 'stat' || isSharedConstant(syntax, home) || fixedAddress(syntax)) return 'static';
  if (section === 'temp') return 'local';
  if (!routine || (section === 'inst' && routine.owner)) return 'member';
  return section === 'output' ? 'result' : 'local';
}

function checkSection(analysis: Analysis, { name, section, initial }: VariableSyntax, { list, owner }: Home): void {
  if (section === 'config' && initial)
    analysis.complain(ST.notModelled, { what: 'An initial value in VAR_CONFIG' }, name);
  if (section === 'inst' && !owner)
    analysis.complain(ST.misplacedSection, { section: 'VAR_INST', place: 'a method' }, name);
  if (section === 'global' && !list)
    analysis.complain(ST.misplacedSection, { section: 'VAR_GLOBAL', place: 'a global list, outside every POU' }, name);
}

/** VAR_EXTERNAL only announces a global variable, and VAR_CONFIG declares none. */
export function declareVariables(
  analysis: Analysis,
  list: readonly VariableSyntax[],
  home: Home,
  into: Map<string, Variable>,
): Variable[] {
  const declared: Variable[] = [];
  for (const syntax of list) {
    const { name, section } = syntax;
    checkSection(analysis, syntax, home);
    if (section === 'external' || section === 'config') continue;
    if (into.has(name.key))
      analysis.complain(ST.declaredTwice, { name: name.text, where: 'the same declaration' }, name);
    const variable = new DeclaredVariable(analysis, syntax, home, storageOf(syntax, home));
    into.set(name.key, variable);
    declared.push(variable);
  }
  return declared;
}

export function declareList(analysis: Analysis, declaration: Declaration, library: Library): GlobalList {
  return analysis.once('list', declaration, () => {
    const list = { declaration, library, variables: new Map<string, Variable>() };
    declareVariables(analysis, declaration.variables, { library, list }, list.variables);
    return list;
  });
}

class DeclaredRoutine implements Routine {
  readonly library: Library;
  readonly owner?: Composite;
  readonly variables = new Map<string, Variable>();
  readonly inputs: Variable[] = [];
  readonly outputs: Variable[] = [];
  result?: Variable;
  #resultsSize?: number;

  constructor(
    readonly name: string,
    readonly selector: string,
    { library, owner }: Home,
    readonly declaration?: Declaration,
    readonly modifiers: readonly string[] = [],
  ) {
    this.library = library;
    this.owner = owner;
  }

  get resultsSize(): number {
    if (this.#resultsSize !== undefined) return this.#resultsSize;
    // A faulty type of a result may call this routine.
    this.#resultsSize = 0;
    const results = this.result?.storage === 'result' ? [this.result, ...this.outputs] : this.outputs;
    return (this.#resultsSize = layOut(results, { size: 0, alignment: 1 }).size);
  }
}

/** A routine without pins: the body of a block, or one that the compiler makes. */
export function plainRoutine(name: string, selector: string, home: Home, declaration?: Declaration): Routine {
  return new DeclaredRoutine(name, selector, home, declaration);
}

/** A function, a method or an action; or with `property`, one of its accessors. */
export function declareRoutine(
  analysis: Analysis,
  declaration: Declaration,
  where: Home,
  property?: Declaration,
): Routine {
  const { name, type, modifiers } = property ?? declaration;
  const accessor = property && (declaration.kind === 'get' ? 'Get' : 'Set');
  const fullName = [where.owner?.name, name.text, accessor].filter(Boolean).join('.');
  const selector = accessor ? `${accessor.toUpperCase()} ${name.key}` : name.key;
  const all = property ? [...modifiers, ...declaration.modifiers] : modifiers;
  const routine = new DeclaredRoutine(fullName, selector, where, declaration, all);
  const { variables, inputs, outputs } = routine;
  const home = { library: where.library, owner: where.owner, routine };
  // The routine's own name is a variable in it: the result, or the value that a property is set to.
  const section = accessor === 'Set' ? 'input' : 'plain';
  const own =
    type &&
    new DeclaredVariable(
      analysis,
      { name, section, type, constant: false, attributes: NO_ATTRIBUTES, initArguments: [] },
      home,
      accessor === 'Set' ? 'local' : 'byType',
    );
  const result = (routine.result = accessor === 'Set' ? undefined : own);
  for (const variable of declareVariables(analysis, declaration.variables, home, variables)) {
    if (variable.section === 'input' || variable.section === 'inOut') inputs.push(variable);
    if (variable.section === 'output') outputs.push(variable);
  }
  if (own && !variables.has(name.key)) variables.set(name.key, own);
  if (own && !result) inputs.push(own);
  return routine;
}
