// The static variables: where they lie, and the code that gives them their first values.
import { ST } from '../../messages/st.js';
import { FIRST_ADDRESS, MAX_MEMORY } from '../limits.js';
import { plainCall } from './calls.js';
import { functionOf } from './globals.js';
import { checkSize, layOut } from './layout.js';
import { contentsOf } from './libraries.js';
import { pass } from './lifecycle.js';
import type { Library, Routine, Variable } from './model.js';
import { constantValue, initialOf } from './names.js';
import { checkAddress, offsetOf } from './places.js';
import { staticScope, type Analysis, type Phase } from './scope.js';
import { fixedAddress, isComposite } from './type-rules.js';
import { assign, operandsOf, partsOf, perform, read, type Expression, type Statement } from './typed.js';

/** TwinCAT initialises slot by slot. Constants come before all. */
const SLOTS = { constant: -1, stat: 49_980, global: 49_990, program: 50_000 };

/** Code for the start of the PLC, and its turn. */
export interface StartStep {
  readonly slot: number;
  readonly variable?: Variable;
  readonly code: Partial<Record<Phase, readonly Statement[]>>;
  /** Keeps the variable current. */
  readonly beforeScan?: readonly Statement[];
}

export function startStep(analysis: Analysis, variable: Variable, locals: Set<Variable>): StartStep {
  const { syntax, home, type, constant } = variable;
  const { initial, home: where } = initialOf(analysis, variable);
  const scope = staticScope(analysis, where, locals);
  const declaration = home.list?.declaration ?? (isComposite(type) && type.instance ? type.declaration : undefined);
  const given = Number.parseInt(declaration?.attributes.get('global_init_slot') ?? '');
  const usual = home.list ? SLOTS.global : declaration ? SLOTS.program : SLOTS.stat;
  const slot = constant ? SLOTS.constant : Number.isNaN(given) ? usual : given;
  const address = fixedAddress(syntax);
  if (syntax && !checkSize(analysis, type.size, variable.name, syntax.name)) return { slot, code: {} };
  if (address && !checkAddress(address, type.size, scope)) return { slot, code: {} };
  if (address) analysis.area(address.area);

  const place = read(variable, syntax?.name ?? declaration?.name);
  const known = constant ? constantValue(analysis, variable) : undefined;
  if (known) return { slot, variable, code: { initialise: [perform(assign(place, known))] } };
  const start = { ...syntax, initial };
  const [mark, initialise, finish] = (['mark', 'initialise', 'finish'] as const).map((phase) =>
    pass(phase, place, start, scope),
  );
  const hooks = (attribute: string): Statement[] =>
    hooksOf(analysis, variable, attribute).map((routine) => plainCall(analysis, routine, locals));
  const code = { mark, initialise: [...initialise, ...hooks('hlisim_at_start')], finish };
  return { slot, variable, code, beforeScan: hooks('hlisim_before_scan') };
}

/** The functions by which one of our libraries fills in a global variable. Their attribute names it. */
function hooksOf(analysis: Analysis, { name, home: { library, list } }: Variable, attribute: string): Routine[] {
  const declarations = library.ours && list ? [...contentsOf(library).named.values()] : [];
  const hooks = declarations.filter(({ attributes }) => attributes.get(attribute) === name);
  return hooks.map((declaration) => functionOf(analysis, { declaration, library }));
}

/** The steps by slot; within a slot, a library before its users and then as declared. Constants keep their order of need. */
export function inOrder(steps: readonly StartStep[], libraries: readonly Library[]): StartStep[] {
  const ranked = [...libraries].sort(
    (a, b) => a.visible.length - b.visible.length || libraries.indexOf(b) - libraries.indexOf(a),
  );
  const used = ranked.filter((library) => steps.some(({ variable }) => variable?.home.library === library));
  const ranks = new Map(
    used.flatMap((library) => contentsOf(library).declarations).map((declaration, i) => [declaration, i]),
  );
  const keyed = steps.map((step) => {
    const { home, syntax } = step.variable ?? {};
    const declaration = (home?.list ?? home?.owner ?? home?.routine)?.declaration;
    const isFree = step.slot === SLOTS.constant || !declaration;
    return { step, rank: isFree ? ranks.size : ranks.get(declaration)!, at: isFree ? 0 : (syntax?.name.at ?? 0) };
  });
  return keyed.sort((a, b) => a.step.slot - b.step.slot || a.rank - b.rank || a.at - b.at).map(({ step }) => step);
}

/** Warns of an initial value that reads a variable whose own value comes later. `steps` are in order. */
export function checkOrder(analysis: Analysis, steps: readonly StartStep[]): void {
  const waiting = new Set(steps.flatMap(({ variable, code }) => (code.initialise?.length ? [variable] : [])));
  const visit = (e: Expression): void => {
    if (e.kind === 'variable' && e.span && waiting.has(e.variable))
      analysis.complain(ST.notYetInitialised, { name: e.variable.name }, e.span);
    // An address is right at any time.
    if (e.kind !== 'address') operandsOf(e).forEach(visit);
  };
  for (const { variable, code } of steps) {
    waiting.delete(variable);
    for (const statement of code.initialise ?? []) partsOf(statement).expressions.forEach(visit);
  }
}

/** All heads are marked first. Then each slot is initialised and finished. */
export function startCode(steps: readonly StartStep[]): Statement[] {
  const of = (phase: Phase, among: readonly StartStep[]): Statement[] => among.flatMap(({ code }) => code[phase] ?? []);
  const slots = [...new Set(steps.map(({ slot }) => slot))].map((slot) => steps.filter((step) => step.slot === slot));
  return [...of('mark', steps), ...slots.flatMap((among) => [...of('initialise', among), ...of('finish', among)])];
}

/** Gives the variables their addresses, and returns the first free one. */
export function placeStatics(analysis: Analysis, variables: readonly Variable[]): number {
  const { size } = layOut(
    variables.filter(({ syntax }) => !fixedAddress(syntax)),
    { size: FIRST_ADDRESS, alignment: 8 },
  );
  for (const variable of variables) {
    const address = fixedAddress(variable.syntax);
    if (!address) continue;
    const { offset, bit } = offsetOf(address);
    variable.offset = analysis.area(address.area).offset + offset;
    variable.bit = variable.type.kind === 'bool' ? bit : undefined;
  }
  if (size - FIRST_ADDRESS > MAX_MEMORY) {
    const { syntax, home } = variables.reduce((a, b) => (b.type.size > a.type.size ? b : a));
    checkSize(analysis, size - FIRST_ADDRESS, 'The project', (syntax ?? home.owner!.declaration).name);
  }
  return size;
}
