// Declarations to structures, unions, blocks, programs and interfaces.
import { ST } from '../../messages/st.js';
import type { Declaration, TypeSyntax } from '../syntax/tree.js';
import { declareRoutine, declareVariables, plainRoutine } from './declare.js';
import { FAULTY } from './elementary.js';
import { checkBase } from './inheritance.js';
import { checkSize, layOutComposite, type Layout } from './layout.js';
import { circular, lazily } from './lazy.js';
import { BODY, type Composite, type Home, type Library, type Routine, type Variable } from './model.js';
import { madeVariable, type Analysis } from './scope.js';
import { isComposite } from './type-rules.js';

type Family = Pick<Composite, 'base' | 'ancestors' | 'lacksBase'>;

/** What a type has while its bases are being found. */
const NO_FAMILY: Family = { base: undefined, ancestors: [], lacksBase: true };

/** Its family and its layout are worked out on first use, as they may lead back to the type itself. */
class DeclaredComposite implements Composite {
  readonly kind: Composite['kind'];
  readonly name: string;
  readonly variables = new Map<string, Variable>();
  readonly routines = new Map<string, Routine>();
  readonly fields: Variable[] = [];
  readonly instance?: Variable;
  readonly #family: () => Family;
  readonly #layout: () => Layout;

  constructor(
    analysis: Analysis,
    readonly declaration: Declaration,
    readonly library: Library,
    readonly generics: readonly bigint[],
  ) {
    const { kind, name } = declaration;
    this.kind = kind as Composite['kind'];
    this.name = generics.length > 0 ? `${name.text}<${generics.join(', ')}>` : name.text;
    if (kind === 'program') this.instance = madeVariable(name.text, this, { library, owner: this }, 'static');
    this.#family = lazily(
      () => familyOf(analysis, this),
      // `EXTENDS FB_Base<N>` looks N up in this type, which is no circle.
      () => (generics.length > 0 ? NO_FAMILY : circular(analysis, name, NO_FAMILY)),
    );
    this.#layout = lazily(
      () => layoutOf(analysis, this),
      () => circular(analysis, name, FAULTY),
    );
  }

  get base(): Composite | undefined {
    return this.#family().base;
  }

  get ancestors(): readonly Composite[] {
    return this.#family().ancestors;
  }

  get lacksBase(): boolean {
    return this.#family().lacksBase;
  }

  get size(): number {
    return this.#layout().size;
  }

  get alignment(): number {
    return this.#layout().alignment;
  }
}

function familyOf(analysis: Analysis, type: Composite): Family {
  const { kind, declaration, library, generics } = type;
  const parents = (nodes: readonly TypeSyntax[], wanted: Composite['kind']): Composite[] =>
    nodes.flatMap((node) => {
      // Only its generic constants can be named here, as the rest depends on the base.
      const parent = analysis.type(node, { library, owner: generics.length > 0 ? type : undefined });
      if (isComposite(parent) && parent.kind === wanted) return [parent];
      if (parent.kind !== 'faulty')
        analysis.complain(ST.badBase, { name: declaration.name.text, base: parent.name }, node);
      return [];
    });
  const bases = parents(declaration.bases, kind).filter(({ ancestors }) => ancestors.length > 0);
  const base = kind === 'interface' ? undefined : bases[0];
  if (base) checkBase(analysis, type, base);
  const others = [...bases, ...parents(declaration.interfaces, 'interface')].flatMap(({ ancestors }) => ancestors);
  const lacksBase = bases.length < declaration.bases.length || bases.some((each) => each.lacksBase);
  return { base, ancestors: [...new Set([type, ...others])], lacksBase };
}

function layoutOf(analysis: Analysis, type: Composite): Layout {
  const layout = layOutComposite(type);
  const { name } = type.declaration;
  return checkSize(analysis, layout.size, name.text, name) ? layout : FAULTY;
}

export function declareComposite(
  analysis: Analysis,
  declaration: Declaration,
  library: Library,
  generics: readonly bigint[],
): Composite {
  const type = new DeclaredComposite(analysis, declaration, library, generics);
  const { kind, variables, routines, fields } = type;
  const { name } = declaration;
  const home: Home = { library, owner: type };
  declaration.reportFaults?.(analysis.complain);
  declareVariables(analysis, declaration.variables, home, variables);
  if (kind === 'block' || kind === 'program') routines.set(BODY, plainRoutine(name.text, BODY, home, declaration));
  for (const member of declaration.members) {
    const isProperty = member.kind === 'property';
    for (const part of isProperty ? member.members : [member]) {
      const routine = declareRoutine(analysis, part, home, isProperty ? member : undefined);
      if (routines.has(routine.selector))
        analysis.complain(ST.declaredTwice, { name: member.name.text, where: name.text }, member.name);
      routines.set(routine.selector, routine);
    }
  }
  for (const variable of variables.values()) if (variable.storage === 'member') fields.push(variable);
  for (const routine of routines.values())
    for (const variable of routine.variables.values())
      if (variable.section === 'inst' && variable.storage === 'member') fields.push(variable);
  return type;
}
