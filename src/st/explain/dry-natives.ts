// Library functions that are written in TypeScript, in a dry scan. They get the shadow of the memory and the time. One that
// asks for more, such as a message or an ADS request, is stopped before it has an effect, and its result stays unknown.
import { arrayOf, BYTE, stringOf } from '../analysis/elementary.js';
import type { Routine, Type } from '../analysis/model.js';
import { isAggregate, isWhole } from '../analysis/type-rules.js';
import { constant, type ConstantValue, type Expression } from '../analysis/typed.js';
import type { Bytes, Environment, Host, Native } from '../runtime/host.js';
import { converted, type Evaluated } from './evaluate.js';
import { contentsOf, filledWith, UNKNOWN, type Contents, type Location, type ShadowMemory } from './shadow-memory.js';

/** A function that reads more is stopped, so that `why()` stays quick. */
const MAX_READ = 1024;
/** A longer write has a wrong length, as `n - 1` gives in a branch that `n > 0` bars. It would cover every variable. */
const MAX_WRITE = 2 ** 24;
const STOPPED = new Error('This is not possible in a dry scan');

function stop(): never {
  throw STOPPED;
}

function only<T extends object>(members: Partial<T>): T {
  return new Proxy(members, { get: (_, name) => members[name as keyof T] ?? stop() }) as T;
}

export class DryNatives {
  readonly #host: Host;
  #call!: Expression;

  /** `time` is in ms. `put` makes a write, and notes it. */
  constructor(memory: ShadowMemory, time: number, put: (at: Location, value: Evaluated, contents: Contents) => void) {
    const stretch = (address: number, length: number): Location =>
      length <= MAX_WRITE ? { address, type: arrayOf(BYTE, [[1, length]]) } : stop();
    const write = (at: Location, contents: Contents, from?: Location): void =>
      put(at, { expression: from ? this.#call : constant(0n, BYTE), value: undefined, parts: [], at: from }, contents);
    const read = (address: number, length: number): Uint8Array => {
      const bytes = length <= MAX_READ ? memory.get(address, length) : stop();
      return bytes.includes(UNKNOWN) ? stop() : Uint8Array.from(bytes);
    };
    const bytes = only<Bytes>({
      read,
      write: (address, data) => write(stretch(address, data.length), contentsOf([...data])),
      fill: (address, byte, length) => write(stretch(address, length), filledWith(byte)),
      copy: (to, from, length) => write(stretch(to, length), memory.contentsAt(from, length), stretch(from, length)),
      readText(address, wide = false) {
        let text = '';
        for (;;) {
          const [low, high = 0] = wide ? read(address + 2 * text.length, 2) : read(address + text.length, 1);
          if (low + high === 0) return text;
          text += text.length < MAX_READ ? String.fromCharCode(low + 256 * high) : stop();
        }
      },
      writeText: (address, text, wide = false) => {
        const at = { address, type: stringOf(text.length, wide) };
        put(at, { expression: this.#call, value: text, parts: [] }, memory.write(at, text));
      },
    });
    this.#host = only<Host>({ memory: bytes, environment: only<Environment>({ time }) });
  }

  call(native: Native, call: Expression, routine: Routine, given: readonly Evaluated[]): ConstantValue | undefined {
    const inputs = given.map((input, i) => inputOf(input, routine.inputs[i].type));
    if (inputs.includes(undefined)) return undefined;
    this.#call = call;
    try {
      const result = native(this.#host, ...(inputs as never[]));
      const { type } = call;
      if (result === undefined) return undefined;
      return converted(typeof result === 'number' && type.kind !== 'real' ? BigInt(result) : result, type, type);
    } catch {
      // In a branch that is not taken, the inputs may also be such as the function never gets.
      return undefined;
    }
  }
}

/** In the form that `Native` describes. */
function inputOf({ value, at, expression }: Evaluated, type: Type): ConstantValue | undefined {
  if (isAggregate(type)) return at?.address;
  const input = value === undefined ? value : converted(value, expression.type, type);
  return typeof input === 'bigint' && !(isWhole(type) && type.bits === 64) ? Number(input) : input;
}
