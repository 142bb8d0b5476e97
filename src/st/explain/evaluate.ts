// Expressions of the typed tree, worked out over a shadow of the memory. Each result keeps the results of its parts.
import { LINT, ULINT } from '../analysis/elementary.js';
import { binary, convert, unary, wrapsBelowZero } from '../analysis/fold.js';
import type { Composite, Routine, Type, Variable } from '../analysis/model.js';
import { derivesFrom, isAddress, isAggregate, isWhole, wrap } from '../analysis/type-rules.js';
import { constant, operandsOf, type ConstantValue, type Expression, type ExpressionOf } from '../analysis/typed.js';
import { format, parse } from '../runtime/text-forms.js';
import { filledWith, type Location, type ShadowMemory } from './shadow-memory.js';

export interface Evaluated {
  readonly expression: Expression;
  /** Undefined if it cannot be known, and for a structure. */
  readonly value: ConstantValue | undefined;
  /** For an unsigned sum that has wrapped: its negative value, with which a longer sum goes on. */
  readonly unwrapped?: bigint;
  readonly parts: readonly Evaluated[];
  /** Where it was read from. For a call, that is its result. */
  readonly at?: Location;
}

/** One call of a routine. */
export interface Frame {
  readonly routine: Routine;
  readonly instance: number | undefined;
  readonly results: number | undefined;
  readonly locals: Map<Variable, number>;
}

/** The expressions that do something, or that leave a part out: SEL, MUX, AND_THEN and OR_ELSE. */
export type Effect = ExpressionOf<'assign' | 'call' | 'choose' | 'binary'>;

export class Evaluator {
  /** `time` is in ms. */
  constructor(
    private readonly memory: ShadowMemory,
    private readonly time: number,
    private readonly classIds: ReadonlyMap<Composite, number>,
    private readonly perform: (effect: Effect, frame: Frame) => Evaluated,
  ) {}

  evaluate(expression: Expression, frame: Frame): Evaluated {
    switch (expression.kind) {
      case 'constant':
        return { expression, value: expression.value, parts: [] };
      case 'variable':
      case 'this':
      case 'field':
      case 'part':
      case 'element':
      case 'target':
        return this.read(expression, this.locate(expression, frame));
      case 'address': {
        const at = this.locate(expression.place, frame);
        return { expression, value: at && BigInt(at.address), parts: [] };
      }
      case 'sequence': {
        const last = expression.steps.map((step) => this.evaluate(step, frame)).at(-1);
        if (!last) return this.read(expression, undefined);
        return last.expression.span ? last : { ...last, expression: { ...last.expression, span: expression.span } };
      }
      case 'assign':
      case 'call':
      case 'choose':
        return this.perform(expression, frame);
      case 'clear': {
        const at = this.locate(expression.target, frame);
        if (at) this.memory.fill(at.address, at.type.size, filledWith(0));
        return this.read(expression, undefined);
      }
      case 'mark': {
        const address = Number(this.evaluate(expression.instance, frame).value);
        if (address) this.memory.write({ address, type: ULINT }, BigInt(this.classIds.get(expression.as) ?? 0));
        return this.read(expression, undefined);
      }
      default: {
        if (expression.kind === 'binary' && /_(?:THEN|ELSE)$/.test(expression.operator))
          return this.perform(expression, frame);
        return this.combine(
          expression,
          operandsOf(expression).map((operand) => this.evaluate(operand, frame)),
        );
      }
    }
  }

  read(expression: Expression, at: Location | undefined): Evaluated {
    return { expression, value: at && !isAggregate(at.type) ? this.memory.read(at) : undefined, parts: [], at };
  }

  locate(place: Expression, frame: Frame): Location | undefined {
    const { type } = place;
    const shifted = (base: number | undefined, offset: number, bit?: number): Location | undefined =>
      base && Number.isFinite(offset) ? { address: base + offset, bit, type } : undefined;
    const number = (expression: Expression): number => Number(this.evaluate(expression, frame).value);
    switch (place.kind) {
      case 'variable':
        return shifted(this.addressOf(place.variable, frame), 0, place.variable.bit);
      case 'this':
        return shifted(frame.instance, 0);
      case 'field':
        return shifted(this.locate(place.base, frame)?.address, place.variable.offset, place.variable.bit);
      case 'part':
        return shifted(this.locate(place.base, frame)?.address, place.offset, place.bit);
      case 'element': {
        const base = this.locate(place.base, frame)?.address;
        return shifted(base, (number(place.index) - number(place.low)) * number(place.stride));
      }
      case 'target':
        return shifted(number(place.pointer), 0);
      default:
        return this.evaluate(place, frame).at;
    }
  }

  addressOf(variable: Variable, { locals, results }: Frame): number | undefined {
    if (variable.storage === 'static') return variable.offset;
    if (variable.storage === 'result') return results && results + variable.offset;
    if (!locals.has(variable)) locals.set(variable, this.memory.allocate(variable.type.size));
    return locals.get(variable);
  }

  /** The block that has an instance at this address. */
  blockAt(address: number): Composite | undefined {
    const head = Number(this.memory.read({ address, type: ULINT }));
    for (const [type, id] of this.classIds) if (id === head) return type;
    return undefined;
  }

  /** An operation, once its operands are worked out. */
  combine(expression: Expression, parts: readonly Evaluated[]): Evaluated {
    const { type } = expression;
    if (!('operator' in expression && isWhole(type) && wrapsBelowZero(type)))
      return {
        expression,
        value: this.#compute(
          expression,
          parts.map(({ value }) => value),
          type,
        ),
        parts,
      };
    // Folding leaves a negative result of such a type alone, so that one is worked out as a LINT.
    const isSum = ['+', '-', '*'].includes(expression.operator);
    const values = parts.map(({ value, unwrapped }) => (isSum ? (unwrapped ?? value) : value));
    const value = this.#compute(expression, values, type) ?? this.#compute(expression, values, LINT);
    if (typeof value !== 'bigint' || value >= 0n) return { expression, value, parts };
    return { expression, value: wrap(value, type), unwrapped: isSum ? value : undefined, parts };
  }

  /** The compiler's own folding of constants has the rules of the running code. */
  #compute(e: Expression, values: readonly (ConstantValue | undefined)[], type: Type): ConstantValue | undefined {
    if (e.kind === 'service') {
      const perMs = { milliseconds: 1, nanoseconds: 1e6 }[e.service as string];
      return perMs && BigInt(Math.floor(this.time * perMs));
    }
    const operator = e.kind === 'binary' ? e.operator : '';
    if (operator.startsWith('AND') && values.includes(false)) return false;
    if (operator.startsWith('OR') && values.includes(true)) return true;
    if (values.includes(undefined)) return undefined;
    if (e.kind === 'convert') return converted(values[0]!, e.operand.type, type);
    if (e.kind === 'isInstance') {
      const block = this.blockAt(Number(values[0]));
      return values[0] !== 0n && block && derivesFrom(block, e.of);
    }
    const [left, right] = operandsOf(e).map((operand, i) => constant(values[i]!, operand.type));
    if (e.kind === 'binary') return constantOf(binary(e.operator, left, right, widened(type)));
    return e.kind === 'unary' ? constantOf(unary(e.operator, left, type)) : undefined;
  }
}

export function converted(value: ConstantValue, from: Type, to: Type): ConstantValue | undefined {
  if (typeof value !== 'string' && to.kind === 'string') return format(value, from).slice(0, to.length);
  if (typeof value === 'string' && to.kind !== 'string') return converted(parse(value, to), to, to);
  return constantOf(convert(constant(value, from), widened(to)));
}

/** The addresses of a dry scan's local variables need more than 32 bits. */
function widened(type: Type): Type {
  return isAddress(type) ? ULINT : type;
}

function constantOf(folded: Expression): ConstantValue | undefined {
  return folded.kind === 'constant' ? folded.value : undefined;
}
