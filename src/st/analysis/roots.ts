// What is compiled although no code calls or uses it.
import { ST } from '../../messages/st.js';
import type { Declaration } from '../syntax/tree.js';
import { plainCall } from './calls.js';
import type { Compilation } from './compilation.js';
import { declareList } from './declare.js';
import type { Diagnostics } from './diagnostics.js';
import { functionOf, typeOf, type Declared } from './globals.js';
import { contentsOf } from './libraries.js';
import type { Composite, Library, Routine, Type } from './model.js';
import { isComposite } from './type-rules.js';

const startSlotOf = ({ attributes }: Declaration): string | undefined => attributes.get('call_after_global_init_slot');

/** The composite type that a declaration makes itself; an alias only names one. */
function compositeOf(compilation: Compilation, declared: Declared): Composite | undefined {
  const type = declared.declaration.kind === 'function' ? undefined : typeOf(compilation, declared);
  return type && isComposite(type) && type.declaration === declared.declaration ? type : undefined;
}

function routinesOf(compilation: Compilation, declared: Declared): Routine[] {
  if (declared.declaration.kind === 'function') return [functionOf(compilation, declared)];
  return [...(compositeOf(compilation, declared)?.routines.values() ?? [])];
}

/** TwinCAT calls these by itself, and hlisim does not. */
function warnIfNotCalled({ complain }: Compilation, { kind, name, members }: Declaration): void {
  if (name.key === 'CHECKPOINTER') complain(ST.checkPointer, {}, name);
  for (const method of kind === 'block' ? members.filter(startSlotOf) : [])
    complain(ST.startSlotInBlock, { name: `${name.text}.${method.name.text}` }, method.name);
}

/** The variables of the application that have `linkalways`; or with `all`, everything in it. */
export function reachLinked(compilation: Compilation, all: boolean): void {
  const library = compilation.application;
  for (const declaration of contentsOf(library).declarations) {
    warnIfNotCalled(compilation, declaration);
    if (!all && !declaration.attributes.has('linkalways')) continue;
    if (declaration.kind === 'globals') {
      declaration.reportFaults?.(compilation.complain);
      compilation.useList(declareList(compilation, declaration, library));
      continue;
    }
    const type = compositeOf(compilation, { declaration, library });
    if (type?.instance) compilation.use(type.instance);
    if (!all) continue;
    if (type && type.size > 0) compilation.reach(compilation.phase(type, 'initialise'));
    for (const routine of routinesOf(compilation, { declaration, library })) compilation.reach(routine);
  }
}

/** The functions, programs and methods of programs that have `call_after_global_init_slot`. */
export function reachStartCalls(compilation: Compilation, library: Library): void {
  for (const declaration of contentsOf(library).named.values()) {
    const isCallable = declaration.kind === 'function' || declaration.kind === 'program';
    if (!isCallable || ![declaration, ...declaration.members].some(startSlotOf)) continue;
    for (const routine of routinesOf(compilation, { declaration, library })) {
      const slot = startSlotOf(routine.declaration!);
      if (!slot) continue;
      const finish = [plainCall(compilation, routine, compilation.startLocals)];
      compilation.steps.push({ slot: Number.parseInt(slot) || 0, code: { finish } });
    }
  }
}

/** Whether a type holds no instance, whose start could run code. `outer` keeps a faulty type from leading in a circle. */
function isData(type: Type, outer: readonly Type[] = []): boolean {
  if (type.kind === 'array') return isData(type.element, outer);
  if (!isComposite(type)) return type.kind !== 'faulty';
  const fields = type.ancestors.flatMap((each) => each.fields);
  return type.kind !== 'block' && !outer.includes(type) && fields.every((each) => isData(each.type, [...outer, type]));
}

/** The lists of the application that no code uses. Their sound, plain variables are there for scenarios and ADS clients. */
export function addUnusedData(compilation: Compilation, diagnostics: Diagnostics): void {
  const { application, lists, steps } = compilation;
  for (const declaration of [...contentsOf(application).lists.values()].flat()) {
    diagnostics.trial(() => declareList(compilation, declaration, application));
    const list = declareList(compilation, declaration, application);
    if (lists.has(list)) continue;
    lists.add(list);
    for (const variable of list.variables.values()) {
      const before = steps.length;
      const isSound = diagnostics.trial(() => {
        if (isData(variable.type)) compilation.use(variable);
        compilation.run();
      });
      if (!isSound) steps.length = before;
    }
  }
}
