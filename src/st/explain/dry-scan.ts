// One more scan of the PLC, which changes nothing, to learn what each statement would write and what keeps it from that.
//
// It is interpreted over a shadow of the memory. Branches that are not taken are walked too, with the condition that bars
// them as an obstacle, and their writes are taken back afterwards:
//
//   IF pressure THEN              FALSE: an obstacle
//     unit^.done_w := TRUE;       would write TRUE at this address, but for that obstacle
//
// So indices, pointers and instances are those of the running program, which a look at the text alone could not give.
import { getOrCreate } from '../../../hli/get-or-create.js';
import type { TypedProgram } from '../analysis/analyse.js';
import type { Routine, Variable } from '../analysis/model.js';
import { isAggregate } from '../analysis/type-rules.js';
import type { Expression, ExpressionOf, Statement, StatementOf } from '../analysis/typed.js';
import { classIdsOf } from '../runtime/class-ids.js';
import type { Native } from '../runtime/host.js';
import type { Span } from '../syntax/tree.js';
import { DryNatives } from './dry-natives.js';
import { Evaluator, type Effect, type Evaluated, type Frame } from './evaluate.js';
import { ShadowMemory, type Contents, type Location, type Peek } from './shadow-memory.js';
import type { Obstacle, Visit, Write } from './writes.js';

/** Statements and iterations, so that `why()` stays quick for any program. Barred branches get at most as many again. */
const MAX_STEPS = 100_000;
/** A barred loop may wait for something that never comes. */
const MAX_BARRED_ITERATIONS = 64;
const MAX_CALL_DEPTH = 40;

/** A running PLC, as far as it is read here. */
export interface Scanned {
  readonly program: TypedProgram;
  /** ms. */
  readonly time: number;
  readonly peek: Peek;
  nativeOf(routine: Routine): Native | undefined;
}

/** How a list of statements is left early. `because` is what bars the rest of it. */
interface Leaving {
  readonly statement: Statement;
  readonly because?: Obstacle;
}

/** A list of statements, and what bars it. */
type Alternative = readonly [run: () => Leaving | undefined, obstacles: readonly Obstacle[]];

export class DryScan {
  /** In the order of the scan. */
  readonly writes: Write[] = [];
  /** By the address of the instance. */
  readonly calls = new Map<number, Visit[]>();
  readonly memory: ShadowMemory;
  readonly #evaluator: Evaluator;
  readonly #natives: DryNatives;
  #obstacles: readonly Obstacle[] = [];
  #choice: Obstacle | undefined;
  #span: Span | undefined;
  #depth = 0;
  readonly #steps = { taken: 0, barred: 0 };

  constructor(private readonly plc: Scanned) {
    this.memory = new ShadowMemory(plc.peek);
    this.#evaluator = new Evaluator(this.memory, plc.time, classIdsOf(plc.program), (effect, frame) =>
      this.#perform(effect, frame),
    );
    this.#natives = new DryNatives(this.memory, plc.time, (at, value, contents) => this.#put(at, value, contents));
    for (const { routine } of plc.program.tasks) this.#enter(frameOf(routine));
  }

  /** Whether no statement was left out for lack of time. */
  get complete(): boolean {
    return Math.max(this.#steps.taken, this.#steps.barred) < MAX_STEPS;
  }

  #enter(frame: Frame): void {
    const { enter, body } = this.plc.program.code.get(frame.routine)!;
    const span = this.#span;
    this.#depth++;
    this.#run(enter, frame);
    this.#run(body, frame);
    this.#depth--;
    this.#span = span;
  }

  #step(): boolean {
    return this.#steps[this.#obstacles.length > 0 ? 'barred' : 'taken']++ < MAX_STEPS;
  }

  #run(statements: readonly Statement[], frame: Frame): Leaving | undefined {
    for (let i = 0; i < statements.length && this.#step(); i++) {
      this.#span = statements[i].span ?? this.#span;
      const leaving = this.#execute(statements[i], frame);
      if (!leaving) continue;
      const { statement, because } = leaving;
      const isTarget = (other: Statement, k: number): boolean =>
        k > i && other.kind === 'label' && 'label' in statement && other.label === statement.label;
      const target = statements.findIndex(isTarget);
      if (because)
        this.#bar([() => this.#run(statements.slice(i + 1, target < 0 ? undefined : target), frame), [because]]);
      if (target < 0) return leaving;
      i = target;
    }
    return undefined;
  }

  #execute(statement: Statement, frame: Frame): Leaving | undefined {
    switch (statement.kind) {
      case 'do':
        return void this.#evaluator.evaluate(statement.expression, frame);
      case 'if':
        return this.#if(statement, frame);
      case 'case':
        return this.#case(statement, frame);
      case 'for':
      case 'while':
      case 'repeat':
        return this.#loop(statement, frame);
      case 'try':
        return this.#run(statement.body, frame) ?? this.#run(statement.last, frame);
      case 'label':
        return undefined;
      default:
        return { statement };
    }
  }

  #if({ branches, otherwise }: StatementOf<'if'>, frame: Frame): Leaving | undefined {
    const conditions: Evaluated[] = [];
    let held: Evaluated | undefined;
    for (const { condition } of branches) {
      conditions.push(this.#evaluateAfter(held, false, condition, frame));
      if (conditions.at(-1)!.value) held ??= conditions.at(-1);
    }
    const alternatives = [...branches.map(({ body }) => body), otherwise].map((body, i): Alternative => {
      const earlier = conditions.slice(0, i).flatMap((condition) => this.#unless(condition, false));
      return [() => this.#run(body, frame), [...earlier, ...(conditions[i] ? this.#unless(conditions[i], true) : [])]];
    });
    return this.#choose(alternatives, held ? this.#unless(held, false)[0] : this.#unless(conditions.at(-1)!, true)[0]);
  }

  #unless(condition: Evaluated, wanted: boolean): Obstacle[] {
    return condition.value === wanted ? [] : [{ condition, wanted, span: condition.expression.span ?? this.#span }];
  }

  /** Evaluates what the PLC evaluates only if `earlier` is `wanted`. Otherwise the calls in it are barred. */
  #evaluateAfter(earlier: Evaluated | undefined, wanted: boolean, expression: Expression, frame: Frame): Evaluated {
    const obstacles = earlier ? this.#unless(earlier, wanted) : [];
    if (obstacles.length === 0) return this.#evaluator.evaluate(expression, frame);
    let result!: Evaluated;
    this.#bar([() => void (result = this.#evaluator.evaluate(expression, frame)), obstacles]);
    return result;
  }

  #case({ selector, branches, otherwise, span }: StatementOf<'case'>, frame: Frame): Leaving | undefined {
    const condition = this.#evaluator.evaluate(selector, frame);
    const value = condition.value as bigint;
    const taken = branches.find(({ labels }) => labels.some(([low, high]) => low <= value && value <= high));
    const alternatives = branches.map((branch): Alternative => [
      () => this.#run(branch.body, frame),
      branch === taken ? [] : [{ condition, wanted: branch.labels[0]?.[0], span }],
    ]);
    const isElse = !taken && value !== undefined;
    alternatives.push([() => this.#run(otherwise, frame), isElse ? [] : [{ condition, span }]]);
    return this.#choose(alternatives, { condition, span });
  }

  /** The barred ones go first, to see the memory as it is before the choice. `choice` is what has led to the other. */
  #choose(alternatives: readonly Alternative[], choice: Obstacle): Leaving | undefined {
    for (const alternative of alternatives) if (alternative[1].length > 0) this.#bar(alternative);
    const outer = this.#choice;
    this.#choice = choice;
    const leaving = alternatives.find(([, obstacles]) => obstacles.length === 0)?.[0]();
    this.#choice = outer;
    return leaving && { because: choice, ...leaving };
  }

  #bar([run, obstacles]: Alternative): void {
    const [outer, span] = [this.#obstacles, this.#span];
    this.#obstacles = [...outer, ...obstacles];
    this.memory.tentatively(run);
    [this.#obstacles, this.#span] = [outer, span];
  }

  #loop(loop: StatementOf<'for' | 'while' | 'repeat'>, frame: Frame): Leaving | undefined {
    const evaluator = this.#evaluator;
    const counter = loop.kind === 'for' ? evaluator.locate(loop.counter, frame) : undefined;
    const most = this.#obstacles.length > 0 ? MAX_BARRED_ITERATIONS : Infinity;
    const test = (round: number): [goesOn: boolean, Omit<Obstacle, 'span'>] => {
      if (loop.kind !== 'for') {
        const [condition, wanted] = [evaluator.evaluate(loop.condition, frame), loop.kind === 'while'];
        return [condition.value === wanted || (!wanted && round === 0), { condition, wanted }];
      }
      const [from, to, step] = [round === 0 ? loop.from : loop.counter, loop.to, loop.step].map((part) =>
        evaluator.evaluate(part, frame),
      );
      const next = Number(from.value) + (round === 0 ? 0 : Number(step.value));
      if (counter && Number.isFinite(next)) this.memory.write(counter, BigInt(next));
      return [Math.sign(Number(step.value)) * (Number(to.value) - next) >= 0, { condition: to }];
    };
    for (let round = 0; round < most && this.#step(); round++) {
      const [goesOn, obstacle] = test(round);
      if (!goesOn && round === 0) this.#bar([() => this.#run(loop.body, frame), [{ ...obstacle, span: loop.span }]]);
      if (!goesOn) break;
      const leaving = this.#run(loop.body, frame);
      if (leaving?.statement.kind === 'exit') break;
      if (leaving && leaving.statement.kind !== 'continue') return leaving;
    }
    return undefined;
  }

  #perform(effect: Effect, frame: Frame): Evaluated {
    const evaluator = this.#evaluator;
    if (effect.kind === 'call') return this.#call(effect, frame);
    if (effect.kind === 'assign') {
      const value = evaluator.evaluate(effect.value, frame);
      this.#write(evaluator.locate(effect.target, frame), value);
      return value;
    }
    if (effect.kind === 'binary') {
      const left = evaluator.evaluate(effect.left, frame);
      return evaluator.combine(effect, [
        left,
        this.#evaluateAfter(left, effect.operator === 'AND_THEN', effect.right, frame),
      ]);
    }
    // SEL and MUX, and also S= and R=.
    const condition = evaluator.evaluate(effect.selector, frame);
    let chosen: Evaluated | undefined;
    const alternatives = effect.options.map((option, i): Alternative => {
      const wanted = effect.selector.type.kind === 'bool' ? i === 1 : BigInt(i);
      if (condition.value === wanted) return [() => void (chosen = evaluator.evaluate(option, frame)), []];
      return [() => void evaluator.evaluate(option, frame), [{ condition, wanted, span: this.#span }]];
    });
    this.#choose(alternatives, { condition, span: this.#span });
    return {
      expression: effect,
      value: chosen?.value,
      parts: chosen ? [condition, chosen] : [condition],
      at: isAggregate(effect.type) ? chosen?.at : undefined,
    };
  }

  #call(call: ExpressionOf<'call'>, caller: Frame): Evaluated {
    const evaluator = this.#evaluator;
    const [instance, results] = [call.instance, call.results].map(
      (address) => Number(address && evaluator.evaluate(address, caller).value) || undefined,
    );
    const parts = call.inputs.map((input) => evaluator.evaluate(input, caller));
    const block = call.virtual && instance ? evaluator.blockAt(instance) : undefined;
    const routine = call.virtual ? block && this.plc.program.implementation(block, call.routine) : call.routine;
    const native = routine && this.plc.nativeOf(routine);
    if (native) return { expression: call, value: this.#natives.call(native, call, routine, parts), parts };
    if (!routine || !this.plc.program.code.has(routine) || this.#depth === MAX_CALL_DEPTH)
      return { expression: call, value: undefined, parts };
    if (instance) getOrCreate(this.calls, instance, () => []).push({ span: this.#span, obstacles: this.#obstacles });
    const frame = { ...frameOf(routine), instance, results };
    const locationOf = (variable: Variable): Location | undefined => {
      const address = evaluator.addressOf(variable, frame);
      return address === undefined ? undefined : { address, type: variable.type };
    };
    routine.inputs.forEach((input, i) => this.#write(locationOf(input), parts[i]));
    this.#enter(frame);
    return { ...evaluator.read(call, routine.result && locationOf(routine.result)), parts };
  }

  #write(at: Location | undefined, value: Evaluated): void {
    if (at && !isAggregate(at.type)) this.#note(at, value, this.memory.write(at, value.value));
    else if (at && value.at) this.#put(at, value, this.memory.contentsAt(value.at.address, at.type.size));
  }

  #put(at: Location, value: Evaluated, contents: Contents): void {
    this.memory.fill(at.address, at.type.size, contents);
    this.#note(at, value, contents);
  }

  #note(at: Location, value: Evaluated, contents: Contents): void {
    this.writes.push({ at, value, contents, span: this.#span, obstacles: this.#obstacles, choice: this.#choice });
  }
}

function frameOf(routine: Routine): Frame {
  return { routine, instance: undefined, results: undefined, locals: new Map() };
}
