// The code of one declared routine.
import { ST } from '../../messages/st.js';
import type { Question } from '../syntax/tree.js';
import { baseName, ELEMENTARY } from './elementary.js';
import { findDeclared } from './globals.js';
import { checkSize } from './layout.js';
import { contentsOf } from './libraries.js';
import { construct, pass } from './lifecycle.js';
import type { Routine, Variable } from './model.js';
import type { Analysis, Scope } from './scope.js';
import { body } from './statements.js';
import { findVariable } from './type-rules.js';
import { read, type Code, type Expression } from './typed.js';

/** Whether `skip` names this routine, or the POU or property that has it. */
export function isSkipped({ name }: Routine, skip: readonly string[]): boolean {
  return skip.some((given) => `${name}.`.toUpperCase().startsWith(`${given}.`.toUpperCase()));
}

/** With `skipped`, the routine does nothing. */
export function routineCode(analysis: Analysis, routine: Routine, skipped: boolean): Code {
  const { library, owner, declaration, inputs } = routine;
  const scope: Scope = { analysis, library, owner, routine, locals: new Set(inputs) };
  const source = skipped ? undefined : declaration?.body;
  declaration?.reportFaults?.(analysis.complain);
  if (source?.language) analysis.complain(ST.otherLanguage, { name: routine.name, language: source.language }, source);
  const statements = source
    ? body(
        source.read(analysis.complain, (question) => answer(question, scope)),
        scope,
      )
    : [];

  // The VAR_TEMP of a block belongs to each routine that uses it.
  const borrowed = [...scope.locals].filter(({ section, home }) => section === 'temp' && !home.routine);
  const own = [...routine.variables.values(), ...borrowed].filter(
    ({ storage }) => storage === 'local' || storage === 'result',
  );
  for (const variable of own) {
    checkSize(analysis, variable.type.size, variable.name, variable.syntax!.name);
    if (variable.storage === 'local') scope.locals.add(variable);
  }
  const fresh = own.filter((variable) => !inputs.includes(variable));
  const placeOf = (variable: Variable): Expression => read(variable, variable.syntax?.name);
  const enter = [
    // The copy of an instance is of the input's own type, whatever was passed.
    ...inputs.flatMap((variable) => (variable.type.kind === 'block' ? pass('mark', placeOf(variable), {}, scope) : [])),
    ...fresh.flatMap((variable) => construct(placeOf(variable), variable.syntax ?? {}, scope)),
  ];
  const leave = fresh.flatMap((variable) =>
    variable.storage === 'local' ? pass('exit', placeOf(variable), variable.syntax ?? {}, scope) : [],
  );
  // Reading the size lays the results out.
  void routine.resultsSize;
  return { locals: scope.locals, enter, body: statements, leave };
}

/** What a conditional pragma in a body asks about the project. */
export function answer({ operator, sort, path, detail = '' }: Question, scope: Scope): boolean {
  const { library, owner, routine, analysis } = scope;
  const last = path.at(-1)!;
  if (sort === 'TASK') return analysis.tasks.includes(last);
  if (sort === 'VARIABLE') {
    const global = [library, ...library.visible].flatMap((each) => contentsOf(each).globals.get(last) ?? [])[0];
    const syntax =
      (routine?.variables.get(last) ?? findVariable(owner, last))?.syntax ??
      global?.variables.find(({ name }) => name.key === last);
    if (!syntax || operator === 'DEFINED') return syntax !== undefined;
    if (operator === 'HASATTRIBUTE') return syntax.attributes.has(detail.toLowerCase());
    const wanted = ELEMENTARY.get(detail);
    return wanted !== undefined && baseName(analysis.type(syntax.type, scope)) === baseName(wanted);
  }
  const pou = findDeclared(library, path[0])?.declaration;
  const declaration = path.length > 1 ? pou?.members.find(({ name }) => name.key === last) : pou;
  return declaration !== undefined && (operator === 'DEFINED' || declaration.attributes.has(detail.toLowerCase()));
}
