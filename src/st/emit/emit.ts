// A typed program as JavaScript.
import { getOrCreate } from '../../../hli/get-or-create.js';
import type { TypedProgram } from '../analysis/analyse.js';
import type { Composite, Routine } from '../analysis/model.js';
import type { Statement } from '../analysis/typed.js';
import { FIRST_ADDRESS } from '../limits.js';
import { classIdsOf } from '../runtime/class-ids.js';
import type { Site } from '../runtime/faults.js';
import { FUNCTIONS } from '../runtime/functions.js';
import type { Native } from '../runtime/host.js';
import { SCRATCH } from '../runtime/memory.js';
import type { Emitted, Processor, Run } from '../runtime/processor.js';
import { SCALAR_SIZES } from '../runtime/scalars.js';
import type { Unit } from './frame.js';
import { emitNative, emitRoutine, hiddenParameters } from './routines.js';

const inMemory = (size: number | string): string => `a>=${FIRST_ADDRESS}&&a<=END-${size}`;

/**
 * The functions for an access through a pointer. `rd` gives the address to read from: that of the bytes, or of their copy
 * from a window. `wrInt16` and the like write, also to a window. `ck` refuses all but the PLC's own memory.
 */
const PRELUDE = `"use strict";
var S=0,W=0,H,T=0;
function rd(a,n,c){return ${inMemory('n')}?a:M.fetch(a,n,c)}
function ck(a,n,c){return ${inMemory('n')}?a:M.refuse(a,c)}
function setAddress(a,v){m.setUint32(a,v,true);m.setUint32(a+4,0,true)}
${Object.entries(SCALAR_SIZES)
  .map(([scalar, size]) => {
    const set = (at: string | number): string =>
      scalar === 'Address' ? `setAddress(${at},v)` : `m.set${scalar}(${at},v,true)`;
    return `function wr${scalar}(a,v,c){if(${inMemory(size)})${set('a')};else{${set(SCRATCH)};M.store(a,${size},c)}}`;
  })
  .join('\n')}
`;

class ProgramUnit implements Unit {
  readonly parts: string[] = [];
  readonly objects: unknown[] = [];
  readonly sites: Site[] = [];
  readonly frameSizes: number[] = [];
  readonly #routines = new Map<Routine, string>();
  readonly #helpers = new Map<Composite, Map<string, string>>();
  readonly #classIds: ReadonlyMap<Composite, number>;
  readonly #objectNames = new Map<unknown, string>();
  #helperCount = 0;

  constructor(
    private readonly program: TypedProgram,
    private readonly nativeOf: (routine: Routine) => Native | undefined,
    private readonly probes: ReadonlyMap<Statement, number> | undefined,
  ) {
    this.#classIds = classIdsOf(program);
  }

  /** Writes every routine that has been named, and those that they name. */
  writeRoutines(): void {
    for (const [routine, name] of this.#routines) {
      const native = this.nativeOf(routine);
      if (native) {
        this.parts.push(emitNative(name, routine, this.object(native)));
        continue;
      }
      const site = (span: Site['span']): number => this.sites.push({ span, routine }) - 1;
      const { text, frameSize } = emitRoutine(name, routine, this.program.code.get(routine)!, this, site);
      this.parts.push(text);
      this.frameSizes.push(frameSize);
    }
  }

  routine(routine: Routine): string {
    return getOrCreate(this.#routines, routine, () => `r${this.#routines.size}`);
  }

  dispatcher(type: Composite, routine: Routine, verified: boolean): string {
    const classes = this.program.classes.get(type) ?? [];
    const targets = classes.map((each) => this.program.implementation(each, routine)!);
    if (verified && new Set(targets).size === 1) return this.routine(targets[0]);
    return this.#helper(type, routine.selector, () => {
      const parameters = [...hiddenParameters(routine), ...routine.inputs.map((_, i) => `a${i}`)].join();
      const cases = classes.map(
        (each, i) => `case ${this.classId(each)}:return ${this.routine(targets[i])}(${parameters});`,
      );
      return `(${parameters}){switch(m.getInt32(ck(s,4,c),true)){${cases.join('')}}R.noInstance(${this.object(type)},c)}`;
    });
  }

  classId(type: Composite): number {
    return this.#classIds.get(type) ?? 0;
  }

  classTest(type: Composite): string {
    return this.#helper(type, '', () => {
      const ids = new Set((this.program.classes.get(type) ?? []).map((each) => this.classId(each)));
      return `(s,c){return s!==0&&${this.object(ids)}.has(m.getInt32(ck(s,4,c),true))}`;
    });
  }

  object(value: unknown): string {
    return getOrCreate(this.#objectNames, value, () => `O${this.objects.push(value) - 1}`);
  }

  probe(statement: Statement): number | undefined {
    return this.probes?.get(statement);
  }

  #helper(type: Composite, key: string, write: () => string): string {
    return getOrCreate(
      getOrCreate(this.#helpers, type, () => new Map()),
      key,
      () => {
        const name = `h${this.#helperCount++}`;
        this.parts.push(`function ${name}${write()}\n`);
        return name;
      },
    );
  }
}

/** With `probes`, each of these statements notes the scan in which it runs. */
export function emit(
  program: TypedProgram,
  nativeOf: (routine: Routine) => Native | undefined,
  probes?: ReadonlyMap<Statement, number>,
): Emitted {
  const unit = new ProgramUnit(program, nativeOf, probes);
  const entries = [program.start, ...program.tasks.map(({ routine }) => routine)].map((routine) =>
    unit.routine(routine),
  );
  unit.writeRoutines();
  const { parts, objects, sites, frameSizes } = unit;
  const source = `${PRELUDE}${objects.map((_, i) => `const O${i}=O[${i}];`).join('')}\n${parts.join('')}
const entries=[${entries.join()}];
return(entry,ran,scan)=>{S=STACK;W=R.host.stepLimit;H=ran;T=scan;entries[entry](0)}`;
  const load = (R: Processor): Run => {
    const { calls: C, memory: M, map } = R;
    // As parameters, and not `const`, they spare each access the test for a use before the declaration.
    const given = {
      R,
      C,
      M,
      m: M.view,
      B: M.bytes,
      END: M.end,
      STACK: map.stackStart,
      STACK_END: map.stackEnd,
      F: FUNCTIONS,
      O: objects,
    };
    return new Function(...Object.keys(given), source)(...Object.values(given)) as Run;
  };
  return { sites, frameSizes, load };
}
