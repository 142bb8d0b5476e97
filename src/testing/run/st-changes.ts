// Notices which variables of a Structured Text program a scan has changed, by comparing its memory.
import { getOrCreate } from '../../../hli/get-or-create.js';
import type { SimulatedPlc } from '../../sim/plc.js';
import type { TypedProgram } from '../../st/analysis/analyse.js';
import { elementOf, membersOf, rootsOf, type Located } from '../../st/runtime/variables.js';

/** Of a longer array only the first elements are watched, and of a larger program only the first variables. */
const MAX_ELEMENTS = 32;
const MAX_VARIABLES = 4000;
const WORD = Int32Array.BYTES_PER_ELEMENT;

/** The variables that can be steps or flags, by the 32-bit words of memory that they begin in. */
interface Layout {
  readonly words: Int32Array;
  readonly variables: readonly (readonly Located[])[];
}

const layouts = new WeakMap<TypedProgram, Layout>();

function* discreteParts(located: Located): Generator<Located> {
  const { type, variable } = located;
  // What a block of our libraries does shows in the user's variables, and its timers tell their ends themselves.
  if (variable.constant || variable.home.library.ours) return;
  if (type.kind === 'bool' || type.kind === 'integer' || type.kind === 'enum') yield located;
  else if (type.kind !== 'array') for (const member of membersOf(located)) yield* discreteParts(member);
  else for (let i = 0; i < Math.min(type.count, MAX_ELEMENTS); i++) yield* discreteParts(elementOf(located, type, i));
}

function layoutOf(program: TypedProgram): Layout {
  const byWord = new Map<number, Located[]>();
  let room = MAX_VARIABLES;
  for (const root of rootsOf(program))
    for (const part of discreteParts(root)) {
      if (room-- <= 0) break;
      getOrCreate(byWord, Math.floor(part.address / WORD), () => []).push(part);
    }
  return { words: Int32Array.from(byWord.keys()), variables: [...byWord.values()] };
}

/** The bits of a word that a variable has. */
function maskOf({ address, bit, type }: Located): number {
  const bits = bit === undefined ? 2 ** (8 * Math.min(type.size, WORD)) - 1 : 1 << bit;
  return bits << (8 * (address % WORD));
}

/** Gives a function to call in every cycle, which reports each variable that has changed since its last call. */
export function watchVariables({ program, running }: SimulatedPlc, report: (variable: Located) => void): () => void {
  const { words, variables } = getOrCreate(layouts, program.typed, () => layoutOf(program.typed));
  const { buffer, byteLength } = running.current.bytes;
  const memory = new Int32Array(buffer, 0, Math.floor(byteLength / WORD));
  const before = words.map((word) => memory[word]);
  let scans = running.scans;
  return () => {
    // Only right after a scan is it certain that the memory is this simulation's.
    if (scans === running.scans) return;
    scans = running.scans;
    for (let i = 0; i < words.length; i++) {
      const changed = before[i] ^ memory[words[i]];
      if (changed === 0) continue;
      before[i] ^= changed;
      for (const variable of variables[i]) if (changed & maskOf(variable)) report(variable);
    }
  };
}
