// Variables by path, such as `MAIN.stations[3].done`, for scenarios, tools and ADS clients.
import { getOrCreate } from '../../../hli/get-or-create.js';
import { closest } from '../../messages/spelling.js';
import type { TypedProgram } from '../analysis/analyse.js';
import { BOOL } from '../analysis/elementary.js';
import { contentsOf } from '../analysis/libraries.js';
import type { Type } from '../analysis/model.js';
import { findVariable, integerOf, isComposite } from '../analysis/type-rules.js';
import { elementOf, membersOf, rootsOf, type Located } from './variables.js';

const STEP = /\s*(?:\.\s*(\w+)|\[([-+\d\s,]+)\]|(\^))\s*/y;

/** The variable at a path, in any case. A reference is followed. Throws a RangeError that says what is wrong. */
export function findPath(program: TypedProgram, path: string, addressIn: (pointer: Located) => number): Located {
  const refuse = (reason: string): never => {
    throw new RangeError(`The PLC has no variable ${path}: ${reason}`);
  };
  let indirect = false;
  const target = (pointer: Located, type: Type, sign: string): Located => {
    const address = addressIn(pointer);
    indirect = true;
    return address === 0 ? refuse(`${pointer.path} is 0`) : { ...pointer, path: pointer.path + sign, type, address };
  };
  let [found, at] = findRoot(program, path, refuse);
  for (;;) {
    if (found.type.kind === 'reference') found = target(found, found.type.target, '');
    if (at >= path.length) return indirect ? { ...found, indirect } : found;
    STEP.lastIndex = at;
    const [, name, indexes] = STEP.exec(path) ?? refuse(`${path.slice(at)} is not a member, an index or ^`);
    at = STEP.lastIndex;
    if (name) found = member(found, name, refuse);
    else if (indexes) found = element(found, indexes.split(',').map(Number), refuse);
    else if (found.type.kind === 'pointer') found = target(found, found.type.target, '^');
    else refuse(`${found.path} is ${found.type.name}, not a pointer`);
  }
}

const knownNames = new WeakMap<TypedProgram, ReadonlyMap<string, Located>>();

/** A global variable also answers to its bare name, and everything in a library to the library's prefix. */
function rootNames(program: TypedProgram): ReadonlyMap<string, Located> {
  return getOrCreate(knownNames, program, () => {
    const names = rootsOf(program).flatMap((root) => {
      const { name, home } = root.variable;
      const prefix = home.library.source.namespace;
      return [root.path, name, `${prefix}.${root.path}`, `${prefix}.${name}`].map(
        (each) => [each.toUpperCase(), root] as const,
      );
    });
    return new Map(names.reverse());
  });
}

function findRoot(program: TypedProgram, path: string, refuse: (reason: string) => never): [Located, end: number] {
  const [head, ...parts] =
    /^\s*\.?(\w+)(?:\.(\w+))?(?:\.(\w+))?/.exec(path) ?? refuse('write a name such as MAIN.count');
  const names = parts.filter(Boolean);
  // The globals of main.st are in a list named main, which must not hide the variables of MAIN.
  const first = rootNames(program).get(names[0].toUpperCase());
  if (first?.type.kind === 'program' && findVariable(first.type, names[1]?.toUpperCase()))
    return [first, head.indexOf(names[0]) + names[0].length];
  for (let count = names.length, end = head.length; count > 0; end -= names[--count].length + 1) {
    const root = rootNames(program).get(names.slice(0, count).join('.').toUpperCase());
    if (root) return [root, end];
  }
  const roots = rootsOf(program).flatMap((root) => [root.path, root.variable.name]);
  const near = closest(names.slice(0, 2).join('.'), roots) ?? closest(names[0], roots);
  const { named, globals } = contentsOf(program.libraries[0]);
  const isUnused = names
    .slice(0, 2)
    .some((name) => globals.has(name.toUpperCase()) || named.get(name.toUpperCase())?.kind === 'program');
  if (isUnused) return refuse('no task uses it');
  if (near) return refuse(`did you mean ${near}?`);
  const list = rootsOf(program).find(({ path }) => path.toUpperCase().startsWith(`${names[0].toUpperCase()}.`));
  if (!list) return refuse('begin with a program or a global variable');
  const lack = names[1] ? `has no ${names[1]}` : 'is a list';
  return refuse(`${list.path.split('.')[0]} ${lack}; name one of its variables, such as ${list.path}`);
}

function member(base: Located, name: string, refuse: (reason: string) => never): Located {
  const bit = Number(name);
  if (bit < (integerOf(base.type)?.bits ?? 0))
    return { ...base, path: `${base.path}.${bit}`, type: BOOL, address: base.address + (bit >> 3), bit: bit % 8 };
  const members = membersOf(base);
  const found = members.findLast(({ variable }) => variable.name.toUpperCase() === name.toUpperCase());
  if (found) return found;
  if (isComposite(base.type) && base.type.ancestors.some(({ routines }) => routines.has(`GET ${name.toUpperCase()}`)))
    return refuse(`${name} is a property, which is code; read the variable behind it`);
  const near = closest(
    name,
    members.map(({ variable }) => variable.name),
  );
  return refuse(`${base.path} has no member ${name}${near ? `; did you mean ${near}?` : ''}`);
}

function element(base: Located, indexes: readonly number[], refuse: (reason: string) => never): Located {
  const { type } = base;
  const suits =
    type.kind === 'array' &&
    type.bounds.length === indexes.length &&
    type.bounds.every(([low, high], i) => indexes[i] >= low && indexes[i] <= high);
  if (!suits) return refuse(`${base.path} is ${type.name}`);
  return elementOf(
    base,
    type,
    type.bounds.reduce((position, [low, high], i) => position * (high - low + 1) + indexes[i] - low, 0),
  );
}
