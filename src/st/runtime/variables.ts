// The variables of a compiled project as a tree: programs and global lists, their members, and the elements of arrays.
import { getOrCreate } from '../../../hli/get-or-create.js';
import type { TypedProgram } from '../analysis/analyse.js';
import type { ArrayType, Composite, Type, Variable } from '../analysis/model.js';
import { isComposite, lineageOf } from '../analysis/type-rules.js';

/** A variable, or a part of one, at its place in the PLC's memory. */
export interface Located {
  /** Spelt as it is declared. */
  readonly path: string;
  readonly type: Type;
  readonly address: number;
  readonly bit?: number;
  /** The declared variable or member; for an element, that of its array. */
  readonly variable: Variable;
  /** The path leads through a pointer or a reference, so it may mean another place later. */
  readonly indirect?: boolean;
}

const knownRoots = new WeakMap<TypedProgram, readonly Located[]>();

/** The programs, and the global variables as `List.name`. Those of the application come first. */
export function rootsOf(program: TypedProgram): readonly Located[] {
  return getOrCreate(knownRoots, program, () => {
    const rank = ({ home }: Variable): number => program.libraries.indexOf(home.library);
    const roots = program.statics.filter(
      (variable) => variable.home.list ?? variable.home.owner?.instance === variable,
    );
    const locate = (variable: Variable): Located => {
      const { type, offset, bit, name, home } = variable;
      return {
        path: home.list ? `${home.list.declaration.name.text}.${name}` : name,
        type,
        address: offset,
        bit,
        variable,
      };
    };
    return roots.sort((a, b) => rank(a) - rank(b)).map(locate);
  });
}

/** The members of a structure or an instance that exist between scans. */
export function membersOf({ path, type, address }: Located): Located[] {
  // Reading the size lays out a type that the code has only pointed to.
  if (!isComposite(type) || type.kind === 'interface' || type.size === 0) return [];
  return lineageOf(type).flatMap(({ variables }) =>
    [...variables.values()].flatMap((variable) => {
      const { storage, offset, bit, name } = variable;
      // A static variable that nothing uses has no address.
      if (storage !== 'member' && (storage !== 'static' || offset === 0)) return [];
      return {
        path: `${path}.${name}`,
        type: variable.type,
        address: (storage === 'member' ? address : 0) + offset,
        bit,
        variable,
      };
    }),
  );
}

/** The element of an array by its position, counted from 0 with the last index fastest. */
export function elementOf(
  { path, address, variable }: Located,
  { bounds, element }: ArrayType,
  position: number,
): Located {
  let rest = position;
  const indexes = bounds.toReversed().map(([low, high]) => {
    const index = low + (rest % (high - low + 1));
    rest = Math.floor(rest / (high - low + 1));
    return index;
  });
  return {
    path: `${path}[${indexes.reverse().join(',')}]`,
    type: element,
    address: address + position * element.size,
    variable,
  };
}

/** Every instance of a block, or of one that derives from it, in the static variables. */
export function instancesOf(program: TypedProgram, wanted: Composite): Located[] {
  const contains = (type: Type): boolean =>
    type.kind === 'array'
      ? contains(type.element)
      : isComposite(type) &&
        type.kind !== 'interface' &&
        type.ancestors.some((each) => each === wanted || each.fields.some((field) => contains(field.type)));
  const search = (located: Located): Located[] => {
    const { type } = located;
    if (!contains(type)) return [];
    if (type.kind === 'array')
      return Array.from({ length: type.count }, (_, i) => search(elementOf(located, type, i))).flat();
    const inner = membersOf(located).filter(({ variable }) => variable.storage === 'member');
    return [...((type as Composite).ancestors.includes(wanted) ? [located] : []), ...inner.flatMap(search)];
  };
  return rootsOf(program).flatMap(search);
}

/** The static variables that an address lies in, from the outermost to the innermost. */
export function variablesAt(program: TypedProgram, address: number): Located[] {
  const holds = (located: Located): boolean =>
    address >= located.address && address < located.address + located.type.size;
  const chain: Located[] = [];
  for (let next = rootsOf(program).find(holds); next;) {
    const { type } = next;
    chain.push(next);
    next =
      type.kind === 'array'
        ? elementOf(next, type, Math.floor((address - next.address) / type.element.size))
        : membersOf(next).find(holds);
  }
  return chain;
}

/** What `{attribute 'instance-path'}` gives. TwinCAT begins it with the names of the solution and of the PLC project. */
export function instancePath(program: TypedProgram, address: number, typeName: string): string {
  const found = variablesAt(program, address).findLast(
    (each) => each.address === address && each.type.name === typeName,
  );
  return found ? `${program.name}.${program.name}.${found.path}` : '';
}
