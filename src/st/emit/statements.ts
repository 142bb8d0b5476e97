// Statements.
import { BOOL } from '../analysis/elementary.js';
import type { Variable } from '../analysis/model.js';
import { fixedAddress } from '../analysis/type-rules.js';
import {
  assign,
  dint,
  operandsOf,
  partsOf,
  rootOf,
  type Comparison,
  type Expression,
  type Statement,
  type StatementOf,
} from '../analysis/typed.js';
import { locate, store } from './access.js';
import { exact } from './arithmetic.js';
import { variableOf, type Frame } from './frame.js';
import { fitsWidth, isBig, widthOf } from './ranges.js';

/** Where EXIT, CONTINUE and JMP go. */
interface Targets {
  readonly loop?: string;
  readonly labels?: ReadonlyMap<string, string>;
}

export function statements(list: readonly Statement[], frame: Frame, targets: Targets = {}): string {
  if (list.some(({ kind }) => kind === 'label')) return withLabels(list, frame, targets);
  let code = '';
  for (const s of list) code += recorded(s, frame, targets);
  return code;
}

function recorded(s: Statement, frame: Frame, targets: Targets): string {
  const probe = frame.unit.probe(s);
  return `${probe === undefined ? '' : `H[${probe}]=T;`}${statement(s, frame, targets)}\n`;
}

/** A list with labels is a switch in a loop, which a jump enters again at its label. */
function withLabels(list: readonly Statement[], frame: Frame, outer: Targets): string {
  const name = frame.fresh('j');
  frame.hasLoops = true;
  const labels = new Map(outer.labels);
  list.forEach((s, i) => s.kind === 'label' && labels.set(s.label, `${name}=${i};continue ${name};`));
  const cases = list.map((s, i) => (s.kind === 'label' ? `case ${i}:` : recorded(s, frame, { ...outer, labels })));
  return `${name}:for(let ${name}=-1;;){switch(${name}){case -1:${cases.join('')}}break}`;
}

/** Counts passes for the watchdog. */
function step(s: Statement, frame: Frame, count = 1): string {
  return `if((W-=${count})<0)R.overruns(${frame.site(s.span)});`;
}

function statement(s: Statement, frame: Frame, targets: Targets): string {
  const inner = (list: readonly Statement[]): string => `{${statements(list, frame, targets)}}`;
  switch (s.kind) {
    case 'do':
      return `${frame.value(s.expression)};`;
    case 'if': {
      // The branches stand side by side, as the engine's parser would nest a long row of `else if`.
      const end = frame.fresh('b');
      const branches = s.branches.map(
        ({ condition, body }) => `if(${frame.value(condition)}){${inner(body)}break ${end}}`,
      );
      return `${end}:{${branches.join('')}${inner(s.otherwise)}}`;
    }
    case 'case':
      return caseStatement(s, frame, inner);
    case 'for':
    case 'while':
    case 'repeat':
      return loop(s, frame, targets);
    case 'exit':
      return `break ${targets.loop};`;
    case 'continue':
      return `continue ${targets.loop};`;
    case 'return':
      return 'break body;';
    case 'jump':
      return `${step(s, frame)}${targets.labels!.get(s.label)}`;
    case 'label':
      return '';
    case 'try': {
      const top = frame.fresh('k');
      const noted = s.code ? `${store(locate(s.code, frame), s.code.type, 'code', frame)};` : '';
      const handler = s.handler ? `catch(e){const code=R.caught(e);S=${top};${noted}${inner(s.handler)}}` : '';
      return `{const ${top}=S;try${inner(s.body)}${handler}finally${inner(s.last)}}`;
    }
  }
}

/** A value within a range of labels is first turned into the lowest of them. */
function caseStatement(s: StatementOf<'case'>, frame: Frame, inner: (list: readonly Statement[]) => string): string {
  const { code, range } = exact(s.selector, frame);
  const number = (value: bigint): string => `${value}${isBig(range) ? 'n' : ''}`;
  const ranges = s.branches.flatMap(({ labels }) => labels.filter(([low, high]) => high > low));
  const lowest = ranges.map(([low, high]) => `x>=${number(low)}&&x<=${number(high)}&&(x=${number(low)}),`).join('');
  const cases = s.branches.map(({ labels, body }) => {
    const heads = labels.flatMap(([low, high]) => (high < low ? [] : `case ${number(low)}:`));
    return heads.length > 0 ? `${heads.join('')}${inner(body)}break;` : '';
  });
  return `switch(${lowest ? `x=${code},${lowest}x` : code}){${cases.join('')}default:${inner(s.otherwise)}}`;
}

function loop(s: StatementOf<'for' | 'while' | 'repeat'>, frame: Frame, targets: Targets): string {
  const name = frame.fresh('l');
  frame.hasLoops = true;
  const body = (): string => statements(s.body, frame, { ...targets, loop: name });
  if (s.kind === 'for')
    return countedLoop(s, name, body, frame) ?? `${name}:for(${forHead(s, frame)}){${step(s, frame)}${body()}}`;
  const [condition, pass] = [frame.value(s.condition), `{${step(s, frame)}${body()}}`];
  return s.kind === 'while' ? `${name}:while(${condition})${pass}` : `${name}:do${pass}while(!${condition});`;
}

/** The end and the step are read again for each pass, and the body may change the counter. */
function forHead({ counter, from, to, step: by }: StatementOf<'for'>, frame: Frame): string {
  const compare = (left: Expression, operator: Comparison, right: Expression): Expression => ({
    kind: 'binary',
    type: BOOL,
    operator,
    left,
    right,
  });
  const options = [compare(counter, '<=', to), compare(counter, '>=', to)];
  const goesOn: Expression =
    by.kind === 'constant'
      ? options[Number(by.value) < 0 ? 1 : 0]
      : { kind: 'choose', type: BOOL, selector: compare(by, '<', dint(0)), options };
  const next: Expression = { kind: 'binary', type: counter.type, operator: '+', left: counter, right: by };
  return [assign(counter, from), goesOn, assign(counter, next)].map((e) => frame.value(e)).join(';');
}

/** A loop with constant ends whose body leaves the counter alone, so that its indexes need no check. */
function countedLoop(s: StatementOf<'for'>, label: string, body: () => string, frame: Frame): string | undefined {
  const variable = variableOf(s.counter);
  const [from, to, by] = [s.from, s.to, s.step].map((e) => (e.kind === 'constant' ? Number(e.value) : NaN));
  const width = widthOf(s.counter.type);
  const passes = Math.floor((to - from) / by) + 1;
  const range = by > 0 ? ([from, to] as const) : ([to, from] as const);
  const isPlain =
    width.bits < 64 &&
    passes > 0 &&
    by !== 0 &&
    fitsWidth([range[0] + Math.min(by, 0), range[1] + Math.max(by, 0)], width);
  if (!variable || !isPlain || fixedAddress(variable.syntax) || mayChange(s.body, variable)) return undefined;
  const name = frame.fresh('k');
  const keep = store(locate(s.counter, frame), s.counter.type, name, frame);
  frame.counters.set(variable, { name, range });
  // The watchdog is told of all passes at once, if the loop has to make them all.
  const [before, inEach] = mayLeave(s.body) ? ['', step(s, frame)] : [step(s, frame, passes), ''];
  const head = `let ${name}=${from};${keep},${name}${by > 0 ? '<=' : '>='}${to};${name}+=${by}`;
  const code = `${before}${label}:for(${head}){${inEach}${body()}}`;
  frame.counters.delete(variable);
  return code;
}

function mayLeave(body: readonly Statement[]): boolean {
  return body.some((s) => ['exit', 'return', 'jump'].includes(s.kind) || partsOf(s).bodies.some(mayLeave));
}

/** A variable in memory can also change through a pointer, as a part of something, or in a call. */
function mayChange(body: readonly Statement[], variable: Variable): boolean {
  const isInMemory = variable.storage !== 'local' || variable.addressed;
  const isWritten = (place: Expression): boolean =>
    variableOf(place) === variable ||
    (isInMemory &&
      (rootOf(place).kind === 'target' ||
        place.kind === 'part' ||
        place.type.kind === 'block' ||
        (place.kind === 'field' && place.variable === variable)));
  const changes = (e: Expression): boolean =>
    e.kind === 'run' ||
    (e.kind === 'call' && isInMemory) ||
    (e.kind === 'assign' && isWritten(e.target)) ||
    operandsOf(e).some(changes);
  return body.some((s) => {
    const { expressions, bodies } = partsOf(s);
    const written = s.kind === 'for' ? s.counter : s.kind === 'try' ? s.code : undefined;
    return (
      (written && isWritten(written)) || expressions.some(changes) || bodies.some((list) => mayChange(list, variable))
    );
  });
}
