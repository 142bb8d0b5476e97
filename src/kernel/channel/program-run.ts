import { KERNEL } from '../../messages/kernel.js';
import { diagnose } from '../../messages/message.js';
import { MDI_NAME } from '../../nc/flow/calls.js';
import type { ProgramRequest } from '../../nc/host.js';
import { PathPreparation } from '../../path/preparation.js';
import type { BlockSearchOptions } from '../features/block-search.js';
import { ContourSampler, type ContourFifo, type ContourGrid } from '../features/contour.js';
import { executionMode } from '../base/execution-mode.js';
import { Interpolator } from '../interpolator/interpolator.js';
import type { Parts } from '../parts/parts.js';
import type { Stopwatch } from '../parts/production-time.js';
import { blockName, REASONS, starving, type Reason } from '../base/reasons.js';
import { Job } from '../technology/job.js';
import { checkSyntax } from './syntax-check.js';

export interface RunContext {
  readonly search: BlockSearchOptions | undefined;
  readonly fifo: ContourFifo;
  readonly grid: ContourGrid;
  readonly stopwatch: Stopwatch;
  readonly cutLevel: boolean;
  /** The job before was an extended MDI block. */
  readonly continuing: boolean;
}

/** Waits that are over too soon, or say too little, to be events. */
const FLEETING: readonly Reason[] = [
  REASONS.turning,
  REASONS.cutting,
  REASONS.probing,
  REASONS.aborting,
  REASONS.decoding,
];

/** One program or MDI text, from its start to its end, in the execution mode that was selected at its start. */
export class ProgramRun {
  /** Undefined in a syntax check. */
  readonly interpolator: Interpolator | undefined;
  readonly name: string;
  /** Its end is no program end: further MDI blocks go on from it. */
  readonly continues: boolean;
  outcome: 'ended' | 'failed' | undefined;
  progressed = false;
  waiting: Reason | undefined;
  readonly #storageOff: boolean;
  #cycles = 0;
  #aborted = false;
  #told: string | undefined;
  /** Two jobs in a row can have one name. */
  #toldJob: Reason | undefined;

  constructor(
    private readonly parts: Parts,
    request: ProgramRequest,
    private readonly context: RunContext,
  ) {
    const { config, controls, decoder, technology, reporter } = parts;
    const { fifo, grid, cutLevel, continuing } = context;
    const report = reporter.report.bind(reporter);
    const search = request.kind === 'program' ? context.search : undefined;
    const mode = (technology.mode = executionMode(controls.execution_mode, search !== undefined, report));
    this.name = request.kind === 'mdi' ? MDI_NAME : request.name;
    this.continues = mode.extendedMdi && request.kind === 'mdi';
    this.#storageOff = controls.backward_storage_off;
    decoder.start(request, {
      syntaxCheck: mode.syntaxCheck,
      everyBlock: search !== undefined || config.singleBlockMode === 1,
      keepModalState: continuing && request.kind === 'mdi',
      skipStartProgram: mode.skipStartProgram,
      executionMode: controls.execution_mode,
      searching: search !== undefined,
    });
    if (mode.syntaxCheck) return;
    this.interpolator = new Interpolator(parts, new PathPreparation(config, decoder, report), {
      origin: { file: this.name, line: 1, number: 0, count: 0, offset: 0 },
      storageBytes: this.#storageOff ? 0 : config.backward.storageBytes,
      search,
      sampler: mode.contour ? new ContourSampler(parts, grid, fifo) : undefined,
      cutLevel,
    });
  }

  get standing(): boolean {
    return this.interpolator?.standing ?? true;
  }

  /** The axes do not follow the interpolator. */
  get locked(): boolean {
    return this.parts.technology.mode.locked || this.interpolator?.search?.searching === true;
  }

  /** The block at the interpolator with what it is doing, or waiting for. */
  get why(): string {
    const { interpolator: run, waiting } = this;
    if (!run) return waiting ? `the syntax check ${waiting.text}` : `the syntax of ${this.name} is being checked`;
    const { shown, leg, backward, ramp } = run.cursor;
    const block = shown.action.kind === 'start' ? `the start of ${this.name}` : blockName(shown.origin);
    const turning = run.holds.reversing && waiting?.cause !== 'backward_motion';
    if (waiting) return `${block} ${waiting.text}${turning ? '; the path cannot reverse before that is over' : ''}`;
    if (!leg) return `${block} is running`;
    const way = `${backward ? ' backward' : ''}${run.shortCut.active ? ' on a short cut' : ''}`;
    const braking = run.holds.brake() ?? run.limits.obstacle(leg);
    return `${block} is moving${way} at ${Number(ramp.speed.toFixed(1))} mm/s${braking ? `, and brakes for ${braking.cause}` : ''}`;
  }

  abort(): void {
    this.#aborted = true;
    this.interpolator?.abort();
  }

  cycle(changed: boolean): void {
    const { interpolator: run, parts } = this;
    // The state is ACTIVE for at least one cycle, even if the first gets to the program's end.
    const ended = run?.outcome;
    if (changed && parts.controls.backward_storage_off !== this.#storageOff)
      parts.reporter.report(diagnose(KERNEL.storageSwitchDeferred, {}));
    if (!run) return this.#check();
    if (!ended) run.cycle(changed);
    if (this.#cycles++ > 0) this.outcome = run.outcome;
    this.waiting = run.waiting;
    const watchesTimer = parts.decoder.timerReadAt === parts.reporter.journal.time;
    this.progressed = run.progressed || watchesTimer || (run.waiting?.endedBy ?? 'itself') === 'itself';
    this.context.stopwatch.count(run.motion, run.waiting);
    if (run.waiting || this.#told !== undefined) this.#tell();
  }

  #check(): void {
    const { decoder, reporter } = this.parts;
    if (this.#aborted || this.#cycles++ === 0) return;
    const result = checkSyntax(decoder, reporter.report.bind(reporter));
    this.progressed = result !== 'waiting';
    this.waiting = this.progressed ? undefined : starving(this.parts);
    if (result === 'ended') this.outcome = 'ended';
  }

  #tell(): void {
    const { reporter } = this.parts;
    const cause = this.waiting && !FLEETING.includes(this.waiting) ? this.waiting.cause : undefined;
    const job = this.waiting instanceof Job ? this.waiting : undefined;
    if (cause === this.#told && (!job || job === (this.#toldJob ??= job))) return;
    this.#toldJob = job;
    if (this.#told !== undefined) reporter.tell({ kind: 'released', cause: this.#told });
    if (cause !== undefined && reporter.journal.events$.observed)
      reporter.tell({ kind: 'waiting', cause, why: this.why });
    this.#told = cause;
  }
}
