// Reads what a place in the code holds between two scans. No code runs for this, and nothing changes.
import { binary, convert, unary } from '../analysis/fold.js';
import { integerOf } from '../analysis/type-rules.js';
import { constant, type Expression } from '../analysis/typed.js';
import type { RunningPlc } from '../runtime/running-plc.js';
import type { PlcValue } from '../runtime/values.js';
import type { Located } from '../runtime/variables.js';
import type { Outline } from './outline.js';

/** The places of one instance's code. The variables of a function or a method are gone between scans. */
export class PlaceReader {
  constructor(
    private readonly plc: RunningPlc,
    private readonly temporaries: Outline['temporaries'],
    /** The path of the instance, if the code is a function block's. */
    private readonly instance: string | undefined,
  ) {}

  /** Undefined where there is nothing to read: behind a null pointer, out of bounds, or in a call. */
  read(place: Expression): { located: Located; value: PlcValue } | undefined {
    const path = this.#pathOf(place);
    if (path === undefined) return undefined;
    try {
      const located = this.plc.find(path);
      return { located, value: this.plc.read(located) };
    } catch {
      return undefined;
    }
  }

  #pathOf(e: Expression): string | undefined {
    const joined = (base: Expression, rest: string): string | undefined => this.#pathOf(base)?.concat(rest);
    switch (e.kind) {
      case 'this':
        return this.instance;
      case 'variable': {
        const { name, home, storage } = e.variable;
        if (storage !== 'static' || name === '') return undefined;
        if (home.list)
          return /^\w+$/.test(home.list.declaration.name.text) ? `${home.list.declaration.name.text}.${name}` : name;
        return home.owner?.instance === e.variable
          ? name
          : home.routine
            ? undefined
            : (home.owner?.instance?.name ?? this.instance)?.concat(`.${name}`);
      }
      case 'field':
        return joined(e.base, `.${e.variable.name}`);
      case 'part':
        return e.bit === undefined ? undefined : joined(e.base, `.${8 * e.offset + e.bit}`);
      case 'target': {
        const pointer = (e.pointer.kind === 'variable' && this.temporaries.get(e.pointer.variable)) || e.pointer;
        return pointer.kind === 'address' ? this.#pathOf(pointer.place) : joined(pointer, e.implicit ? '' : '^');
      }
      case 'element': {
        // The dimensions of one pair of brackets have one span.
        const indexes: Expression[] = [];
        let base: Expression = e;
        for (; base.kind === 'element' && base.span === e.span; base = base.base)
          indexes.unshift(this.#folded(base.index));
        const numbers = indexes.flatMap((index) => (index.kind === 'constant' ? index.value : []));
        return numbers.length === indexes.length ? joined(base, `[${numbers.join(',')}]`) : undefined;
      }
      default:
        return undefined;
    }
  }

  /** An index, with the values of its variables put in. It is a constant unless one of them cannot be read. */
  #folded(e: Expression): Expression {
    if (e.kind === 'convert') return convert(this.#folded(e.operand), e.type);
    if (e.kind === 'unary') return unary(e.operator, this.#folded(e.operand), e.type);
    if (e.kind === 'binary') return binary(e.operator, this.#folded(e.left), this.#folded(e.right), e.type);
    // The project's CheckBounds is given the index first.
    if (e.kind === 'call' && /^CheckBounds$/i.test(e.routine.name)) return this.#folded(e.inputs[0]);
    const found = integerOf(e.type) && this.read(e);
    return found ? constant(BigInt(found.value as number | bigint), e.type) : e;
  }
}
