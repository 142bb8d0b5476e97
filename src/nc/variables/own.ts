// The parameters and variables that programs make themselves: P, V.P, V.S, V.L and V.CYC.
import { DECODER } from '../../messages/decoder.js';
import type { Context } from '../context.js';
import { fail } from '../fault.js';
import { LIMITS } from '../limits.js';
import { type Designator, nameOf } from './designator.js';
import { createVariable, elementIndex, fitted, type Reference, type Variable } from './store.js';
import type { Value } from './types.js';

type Scope = Map<string, Variable>;

const LOCAL_FAMILIES = ['V.L', 'V.CYC'];
const OWN_FAMILIES = ['P', 'V.P', 'V.S', ...LOCAL_FAMILIES];
/** What a variable is charged beyond its values, so that very many small ones reach the limit too. */
const OVERHEAD = 9;

/** Whether programs can make and delete such a variable. */
export function isOwn({ family }: Designator): boolean {
  return OWN_FAMILIES.includes(family);
}

/** As it is written, without indices. */
function stemOf({ family, path }: Designator): string {
  const bracket = path.indexOf('[');
  const stem = bracket < 0 ? path : path.slice(0, bracket);
  return family === 'P' ? `P${stem}` : `${family}.${stem}`;
}

/** Names match in either case. */
function keyOf(designator: Designator): string {
  return stemOf(designator).toUpperCase();
}

/** Where a new variable of this family goes. */
function homeOf(ctx: Context, family: string): Scope {
  if (family === 'P') return ctx.memory.parameters;
  if (family === 'V.S') return ctx.memory.statics;
  return family === 'V.P' ? ctx.programVariables : ctx.level.locals;
}

/** A local variable may belong to a calling level. */
function scopeOf(ctx: Context, family: string, key: string): Scope {
  const owner = LOCAL_FAMILIES.includes(family) ? ctx.levels.findLast(({ locals }) => locals.has(key)) : undefined;
  return owner?.locals ?? homeOf(ctx, family);
}

function countValues(ctx: Context): number {
  const { parameters, statics } = ctx.memory;
  let count = 0;
  for (const scope of [parameters, statics, ctx.programVariables, ...ctx.levels.map(({ locals }) => locals)]) {
    for (const { values } of scope.values()) count += values.length + OVERHEAD;
  }
  return count;
}

function add(ctx: Context, scope: Scope, key: string, variable: Variable): void {
  ctx.store(scope, key, variable);
  // Filling an array is work too: a loop that only declares must not run for minutes before it counts as idle.
  ctx.idleLines += variable.values.length >> 10;
  ctx.storedValues += variable.values.length + OVERHEAD;
  if (ctx.storedValues <= LIMITS.variableValues) return;
  ctx.storedValues = countValues(ctx);
  ctx.idleLines += ctx.storedValues >> 5;
  if (ctx.storedValues > LIMITS.variableValues) fail(DECODER.tooManyVariables, { limit: LIMITS.variableValues });
}

/** Declares a variable. One that exists is made anew, except a V.S without initial values, which keeps its own. */
export function declare(
  ctx: Context,
  designator: Designator,
  variable: Variable,
  values: readonly (Value | undefined)[],
): void {
  const name = stemOf(designator);
  const key = keyOf(designator);
  const scope = homeOf(ctx, designator.family);
  if (designator.family === 'V.S' && scope.has(key) && values.length === 0) return;
  if (values.length > variable.values.length) fail(DECODER.tooManyValues, { name });
  values.forEach((value, i) => (variable.values[i] = fitted(name, variable, value ?? variable.values[i])));
  add(ctx, scope, key, variable);
}

/** `#DELETE`. */
export function remove(ctx: Context, designator: Designator): void {
  if (!isOwn(designator)) fail(DECODER.notDeletable, { name: nameOf(designator) });
  const name = stemOf(designator);
  const key = keyOf(designator);
  const scope = scopeOf(ctx, designator.family, key);
  if (!scope.has(key)) fail(designator.family === 'P' ? DECODER.unsetParameter : DECODER.deleteUnknown, { name });
  ctx.store(scope, key, undefined);
}

/** A scalar P, V.P or V.S is made by its first assignment. */
export function ownReference(ctx: Context, designator: Designator): Reference {
  const { family, indices } = designator;
  const name = stemOf(designator);
  const key = family === 'P' ? name : keyOf(designator);
  const scope = scopeOf(ctx, family, key);
  const find = (): Variable =>
    scope.get(key) ?? fail(family === 'P' ? DECODER.unsetParameter : DECODER.unknownVariable, { name });
  const indexIn = ({ dimensions }: Variable): number => {
    const index = elementIndex(dimensions, indices);
    return index < 0 ? fail(DECODER.badIndex, { name: nameOf(designator) }) : index;
  };
  return {
    name,
    exists: () => scope.has(key) && (indices.length === 0 || elementIndex(find().dimensions, indices) >= 0),
    dimensions: () => scope.get(key)?.dimensions ?? [],
    get() {
      const variable = find();
      return variable.values[indexIn(variable)];
    },
    set(value) {
      if (!scope.has(key) && !LOCAL_FAMILIES.includes(family)) {
        if (indices.length > 0) fail(DECODER.undeclaredArray, { name });
        add(
          ctx,
          scope,
          key,
          createVariable(name, typeof value === 'string' && family !== 'P' ? 'STRING' : 'REAL64', []),
        );
      }
      const variable = find();
      const index = indexIn(variable);
      const before = variable.values[index];
      variable.values[index] = fitted(name, variable, value);
      ctx.onUndo(() => (variable.values[index] = before));
    },
  };
}
