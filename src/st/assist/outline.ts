// Where a compiled file names variables, and where its statements are. This is worked out once for each file.
import { getOrCreate } from '../../../hli/get-or-create.js';
import type { Composite, Routine, Variable } from '../analysis/model.js';
import { followed } from '../analysis/names.js';
import { isAggregate } from '../analysis/type-rules.js';
import { operandsOf, partsOf, read, type Expression } from '../analysis/typed.js';
import { locate } from '../compile-error.js';
import type { PlcProgram } from '../runtime/program.js';
import type { Span } from '../syntax/tree.js';

/** A variable as the text names it. The position is that just behind the name. */
export interface Mention {
  readonly line: number;
  readonly column: number;
  readonly place: Expression;
  /** The block or program whose instance `this` is in `place`. */
  readonly owner: Composite | undefined;
}

export interface StatementLines {
  /** In `PlcProgram.statements`. */
  readonly index: number;
  /** Of an IF, a CASE or a loop, only the first. */
  readonly lines: readonly number[];
}

export interface Outline {
  readonly mentions: readonly Mention[];
  readonly statements: readonly StatementLines[];
  /** What the compiler's own variables hold, such as the address of an instance that is being called. */
  readonly temporaries: ReadonlyMap<Variable, Expression>;
}

const PLACES: readonly Expression['kind'][] = ['variable', 'field', 'element', 'target', 'part'];

/** The span of a pin is its whole argument, whose value is shown already. */
function isPin({ source, at, end }: Span): boolean {
  return /^\w+\s*(?::=|=>)/.test(source.text.slice(at, end));
}

function hasValue({ type }: Expression): boolean {
  return !isAggregate(type) && type.kind !== 'reference';
}

function build({ statements: all, typed }: PlcProgram, file: string): Outline {
  const mentions = new Map<string, Mention>();
  const temporaries = new Map<Variable, Expression>();
  const mention = (place: Expression, { source, end }: Span, owner: Routine['owner']): void => {
    const { line, column } = locate(source, end);
    if (source.file === file && !mentions.has(`${line}:${column}`))
      mentions.set(`${line}:${column}`, { line, column, place, owner });
  };
  const visit = (e: Expression, owner: Routine['owner'], isBase = false): void => {
    if (e.kind === 'assign' && e.target.kind === 'variable' && e.target.variable.name === '')
      temporaries.set(e.target.variable, e.value);
    const isPlace = PLACES.includes(e.kind);
    if (isPlace && !isBase && e.span && hasValue(e) && !isPin(e.span)) mention(e, e.span, owner);
    // What a place lies in has no value of its own to show, but an index has.
    for (const operand of operandsOf(e))
      visit(operand, owner, isPlace && !(e.kind === 'element' && operand === e.index));
  };

  const statements = all.flatMap(({ statement, routine }, index) => {
    const { source, at, end } = statement.span!;
    if (source.file !== file) return [];
    for (const expression of partsOf(statement).expressions) visit(expression, routine.owner);
    const first = locate(source, at).line;
    const last = statement.kind === 'do' ? locate(source, end).line : first;
    return [{ index, lines: Array.from({ length: last - first + 1 }, (_, i) => first + i) }];
  });

  const declare = (variable: Variable, place: Expression): void => {
    if (variable.syntax && !variable.constant && hasValue(followed(place)))
      mention(followed(place), variable.syntax.name, variable.home.owner);
  };
  for (const variable of typed.statics) if (variable.home.list) declare(variable, read(variable));
  for (const owner of new Set([...typed.code.keys()].flatMap((routine) => routine.owner ?? []))) {
    if (owner.declaration.name.source.file !== file || owner.kind === 'struct' || owner.kind === 'union') continue;
    const base: Expression = owner.instance ? read(owner.instance) : { kind: 'this', type: owner };
    for (const variable of owner.variables.values())
      declare(variable, { kind: 'field', type: variable.type, base, variable });
  }
  return { mentions: [...mentions.values()], statements, temporaries };
}

const known = new WeakMap<PlcProgram, Map<string, Outline>>();

export function outlineOf(program: PlcProgram, file: string): Outline {
  return getOrCreate(
    getOrCreate(known, program, () => new Map()),
    file,
    () => build(program, file),
  );
}
