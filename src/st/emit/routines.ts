// One routine as one function.
import { alignUp } from '../analysis/layout.js';
import type { Routine, Variable } from '../analysis/model.js';
import { isAggregate } from '../analysis/type-rules.js';
import { read, zeroOf, type Code, type Expression, type Statement } from '../analysis/typed.js';
import { MAX_CALL_DEPTH } from '../limits.js';
import type { Span } from '../syntax/tree.js';
import { load, locate, store } from './access.js';
import { isCounted, wrapped } from './arithmetic.js';
import { value } from './expressions.js';
import type { Frame, Unit } from './frame.js';
import { widthOf } from './ranges.js';
import { statements } from './statements.js';

const STACK_ALIGNMENT = 8;
/** What a call of a native function counts for the watchdog, as it takes as long as that many passes of a loop. */
const NATIVE_STEPS = 20;
/**
 * Goes around a routine that has a loop, and never repeats. It keeps V8 from compiling a short loop on its own ("on-stack
 * replacement"). In Node 20, a routine with such a loop is not optimised again after a branch has run for the first time,
 * and stays six times slower. The deeper a loop is nested, the longer it must run for that, so long loops still get it.
 */
const AGAINST_EARLY_OSR = 'for(;;)'.repeat(3);

class RoutineFrame implements Frame {
  readonly counters: Frame['counters'] = new Map();
  readonly locals = new Map<Variable, string | number>();
  size = 0;
  hasSites = false;
  hasLoops = false;
  #names = 0;

  constructor(
    readonly unit: Unit,
    private readonly numberSite: (span: Span | undefined) => number,
  ) {}

  site(span: Span | undefined): string {
    this.hasSites = true;
    return `d+${this.numberSite(span) * MAX_CALL_DEPTH}`;
  }

  local(variable: Variable): string | number {
    let local = this.locals.get(variable);
    if (local !== undefined) return local;
    const { type, addressed } = variable;
    local = addressed || isAggregate(type) ? alignUp(this.size, type.alignment) : this.fresh('v');
    if (typeof local === 'number') this.size = local + type.size;
    this.locals.set(variable, local);
    return local;
  }

  fresh(letter: string): string {
    return `${letter}${this.#names++}`;
  }

  value(e: Expression): string {
    return value(e, this);
  }

  statements(list: readonly Statement[]): string {
    return statements(list, this);
  }
}

/** The parameters in front of the inputs. */
export function hiddenParameters({ owner, resultsSize, result }: Routine): string[] {
  return [
    'c',
    ...(owner && owner.kind !== 'program' ? ['s'] : []),
    ...(resultsSize > 0 || result?.storage === 'result' ? ['o'] : []),
  ];
}

export function emitRoutine(
  name: string,
  routine: Routine,
  code: Code,
  unit: Unit,
  numberSite: (span: Span | undefined) => number,
): { text: string; frameSize: number } {
  const frame = new RoutineFrame(unit, numberSite);
  const { inputs, result, resultsSize } = routine;
  // Declared variables start as zeros and lie first. What the compiler adds is written before it is read.
  for (const variable of code.locals) if (variable.syntax) frame.local(variable);
  const zeroed = frame.size;
  const parameters = inputs.map((input) =>
    typeof frame.local(input) === 'string' ? frame.local(input) : frame.fresh('a'),
  );
  const copies = inputs.map((input, i) => {
    const location = locate(read(input), frame);
    if (typeof location === 'string') return '';
    return isAggregate(input.type)
      ? `M.copy(f+${location.offset},${parameters[i]},${input.type.size},c);`
      : `${store(location, input.type, `${parameters[i]}`, frame)};`;
  });
  const main = `${frame.statements(code.enter)}body:{${frame.statements(code.body)}}${frame.statements(code.leave)}`;
  const returned = result?.storage === 'local' ? load(locate(read(result), frame), result.type, frame) : '';

  const variables = [...frame.locals].filter(
    ([variable, local]) => typeof local === 'string' && !inputs.includes(variable),
  );
  const frameSize = alignUp(frame.size, STACK_ALIGNMENT);
  const hidden = hiddenParameters(routine);
  const text = [
    `function ${name}(${[...hidden, ...parameters].join()}){`,
    // Once the engine knows that it has 32 bits, it adds offsets to it without a test for overflow.
    hidden.includes('s') && 's|=0;',
    `let t,x${variables.map(([{ type }, local]) => `,${local}=${frame.value(zeroOf(type))}`).join('')};`,
    frame.hasSites && `const d=(c&${MAX_CALL_DEPTH - 1})+1;if(d===${MAX_CALL_DEPTH}||--W<0)R.overflows(c);C[d]=c;`,
    frame.locals.size > variables.length && `const f=S;`,
    frameSize > 0 && `if((S+=${frameSize})>STACK_END)R.overflows(c,true);`,
    zeroed > 0 && `B.fill(0,f,f+${zeroed});`,
    resultsSize > 0 && `B.fill(0,o,o+${resultsSize});`,
    ...copies,
    frame.hasLoops && AGAINST_EARLY_OSR,
    `{\n${main}`,
    frameSize > 0 && 'S=f;',
    `return ${returned}}}\n`,
  ];
  return { text: text.filter(Boolean).join(''), frameSize };
}

/** A function whose body is written in TypeScript. */
export function emitNative(name: string, { inputs, result }: Routine, native: string): string {
  const parameters = inputs.map((_, i) => `,a${i}`).join('');
  const call = `${native}(R.host${parameters})`;
  const type = result?.type;
  let returned = call;
  if (type && isCounted(type)) returned = wrapped(call, widthOf(type), false);
  else if (type?.kind === 'string') returned = `F.cut(${call},${type.length})`;
  else if (type?.kind === 'real' && type.bits === 32) returned = `Math.fround(${call})`;
  return `function ${name}(c${parameters}){R.site=c;W-=${NATIVE_STEPS};return ${returned}}\n`;
}
