// A compiled project.
import type { TypedProgram } from '../analysis/analyse.js';
import type { Routine } from '../analysis/model.js';
import { partsOf, type Statement } from '../analysis/typed.js';
import type { StDiagnostic } from '../compile-error.js';
import type { Environment } from './host.js';
import type { Inspector } from './inspector.js';
import { Processor, type Emitted } from './processor.js';
import { RunningPlc, type Executable } from './running-plc.js';

/** A statement as it is written in a body. */
export interface WrittenStatement {
  readonly statement: Statement;
  readonly routine: Routine;
}

type Inspect = (statements: readonly WrittenStatement[]) => Inspector;

/** Structured Text that has been compiled. Give it to `createSim` as `plc`, as often as you like: each gets its own memory. */
export class PlcProgram {
  /** What the compiler has to say about a project without errors. */
  readonly warnings: readonly StDiagnostic[];
  /** @internal */
  readonly typed: TypedProgram;
  readonly #executable: Executable;
  readonly #inspect: Inspect;
  #inspector: Inspector | undefined;
  #statements: readonly WrittenStatement[] | undefined;

  /** @internal */
  constructor(typed: TypedProgram, emit: (probes?: ReadonlyMap<Statement, number>) => Emitted, inspect: Inspect) {
    this.#inspect = inspect;
    this.typed = typed;
    this.warnings = typed.diagnostics;
    const plain = emit();
    const processor = new Processor(typed, plain.frameSizes);
    let probed: ReturnType<Executable['probed']> | undefined;
    const probe = (): ReturnType<Executable['probed']> => {
      const { sites, load } = emit(new Map(this.statements.map(({ statement }, i) => [statement, i])));
      return { sites, run: load(processor), count: this.statements.length };
    };
    this.#executable = {
      processor,
      plain: { sites: plain.sites, run: plain.load(processor) },
      probed: () => (probed ??= probe()),
    };
  }

  /**
   * The statements outside our own libraries, in the order in which `RunningPlc.ran` records them.
   * @internal
   */
  get statements(): readonly WrittenStatement[] {
    const within = (list: readonly Statement[]): Statement[] =>
      list.flatMap((statement) => [
        ...(statement.span ? [statement] : []),
        ...partsOf(statement).bodies.flatMap(within),
      ]);
    return (this.#statements ??= [...this.typed.code].flatMap(([routine, { body }]) =>
      routine.library.ours ? [] : within(body).map((statement) => ({ statement, routine })),
    ));
  }

  /** @internal */
  get inspector(): Inspector {
    return (this.#inspector ??= this.#inspect(this.statements));
  }

  /** @internal */
  start(environment: Environment, periods: readonly number[], probed = false): RunningPlc {
    return new RunningPlc(this.#executable, environment, periods, probed);
  }
}
