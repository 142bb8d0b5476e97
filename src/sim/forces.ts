// Forces as people type them: `GVL_IO.bDoorShut=TRUE`, `MAIN.tDelay=T#2s`, `MAIN.eMode=Manual`.
import type { IecValue } from '../../hli/iec.js';
import { diagnose, InputError } from '../messages/message.js';
import { PROJECT } from '../messages/project.js';
import type { Type } from '../st/analysis/model.js';
import { Scanner } from '../st/syntax/scanner.js';
import type { Literal } from '../st/syntax/tree.js';
import type { Simulation } from './simulation.js';
import type { Sim } from './types.js';

/** Holds variables of the PLC at values. Throws an `InputError` for an unknown name or a value that does not suit. */
export function applyForces(sim: Sim, forces: readonly string[]): void {
  for (const force of forces) {
    const [name, value] = force.split(/:?=(.*)/s).map((part) => part.trim());
    try {
      sim.plc.signal<IecValue>(name).force(valueOf(value, (sim as Simulation).st!.find(name).type));
    } catch (cause) {
      if (!(cause instanceof RangeError || cause instanceof TypeError)) throw cause;
      throw new InputError(diagnose(PROJECT.badForce, { force, reason: cause.message }));
    }
  }
}

/** Text that is no literal of the type is passed on as it is, for the variable to refuse. */
function valueOf(text: string, type: Type): IecValue {
  if (type.kind === 'string') return text.replace(/^(['"])(.*)\1$/s, '$2');
  const sign = text.startsWith('-') ? -1 : 1;
  const literal = literalIn(text.replace(/^[-+]/, ''));
  if (type.kind === 'bool') return /^(true|1)$/i.test(text) || (/^(false|0)$/i.test(text) ? false : text);
  if (literal?.sort === 'time' && type.kind === 'time') return sign * Number(literal.nanoseconds / type.unit);
  // A bigint keeps all 64 bits.
  if (literal?.sort === 'integer' && type.kind !== 'real') return (BigInt(sign) * literal.value) as unknown as number;
  if (literal?.sort === 'integer' || literal?.sort === 'real') return sign * Number(literal.value);
  return type.kind === 'enum' ? text.replace(/^(\w+[.#])+/, '') : text;
}

function literalIn(text: string): Literal | undefined {
  let isValid = true;
  const scanner = new Scanner(
    { source: { file: '', text, line: 1, column: 1 }, at: 0, end: text.length },
    () => (isValid = false),
  );
  const { literal } = scanner.next();
  return scanner.next().kind === 'end' && isValid ? literal : undefined;
}
