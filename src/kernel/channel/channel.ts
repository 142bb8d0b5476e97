import { HLI_STATE } from '../../../hli/constants.js';
import { CHANNEL } from '../../../hli/schema.js';
import type { Store } from '../../../hli/store.js';
import { cncView } from '../../../hli/views.js';
import type { ChannelConfig } from '../../lists/model/config.js';
import { KERNEL } from '../../messages/kernel.js';
import { diagnose } from '../../messages/message.js';
import type { ProgramRequest } from '../../nc/host.js';
import type { Axis } from '../base/axis.js';
import type { BlockSearchOptions } from '../features/block-search.js';
import { ChannelReporter } from '../parts/channel-reporter.js';
import type { ContourFifo, ContourGrid } from '../features/contour.js';
import { channelControls, type ChannelValues, type Controls } from '../base/controls.js';
import { Display } from './display.js';
import type { Message } from '../base/events.js';
import type { Journal } from '../base/journal.js';
import { Inputs } from './inputs.js';
import { haltAxes, moveAxes, positionByName } from './path-axes.js';
import { Supervision } from './supervision.js';
import { Modes } from './modes.js';
import { Operator } from './operator.js';
import { assembleParts, type Parts, type MachineContext } from '../parts/parts.js';
import { Stopwatch } from '../parts/production-time.js';
import { ProgramRun } from './program-run.js';
import { ResetHandshake } from '../parts/reset.js';
import { MIN_STORAGE_BYTES } from '../tape/tape.js';

/** One CNC channel: gives each of its parts its turn in the cycle, and starts, ends and resets program runs. */
export class Channel {
  readonly parts: Parts;
  readonly reporter: ChannelReporter;
  readonly controls: Controls<ChannelValues>;
  readonly operator: Operator;
  readonly modes: Modes;
  readonly variables: Parts['variables'];
  readonly stream: Parts['stream'];
  readonly stopwatch = new Stopwatch();
  readonly grid: ContourGrid = { spacing: 10, absoluteError: 0.1, relativeError: 0.01 };
  /** Path axes, then spindles. */
  readonly allAxes: readonly Axis[];
  /** Applies to every program start until it is withdrawn. */
  blockSearch: BlockSearchOptions | undefined;
  run: ProgramRun | undefined;
  handshake: ResetHandshake | undefined;
  /** How the last program ended. */
  lastOutcome: 'finished' | 'reset' | undefined;
  /** When the channel last got on, in ms. */
  progressTime = 0;
  readonly #journal: Journal;
  readonly #display: Display;
  readonly #inputs: Inputs;
  readonly #supervision: Supervision;
  /** The last MDI block was not a program end. */
  #continuing = false;
  /** Something other than motion has happened since the run last planned, so its plan and the display may be stale. */
  #changed = true;
  #cutLevel = false;

  constructor(
    readonly config: ChannelConfig,
    store: Store,
    readonly fifo: ContourFifo,
    machine: MachineContext,
  ) {
    const image = cncView(CHANNEL, store);
    image.head.plc_present_w = machine.plcPresent;
    this.#journal = machine.journal;
    this.controls = channelControls(store, config.maxOverride);
    this.controls.update();
    this.reporter = new ChannelReporter(machine.journal, config.index, image, {
      // Within a cycle the interpolator is ahead of the axes, unless they are locked.
      position: () => positionByName(this.parts, this.run?.locked === false),
      abort: () => this.#abort(),
    });
    this.parts = assembleParts(
      { config, image, controls: this.controls.values, reporter: this.reporter },
      store,
      machine,
    );
    this.variables = this.parts.variables;
    this.stream = this.parts.stream;
    this.allAxes = [...this.parts.axes, ...this.parts.spindles.map(({ axis }) => axis)];

    const unit = image.channel_mc_control.mode_and_state;
    this.operator = new Operator(unit, store, this.controls);
    const actions = {
      start: (request: ProgramRequest) => this.#start(request),
      hold: (held: boolean) => this.#hold(held),
      reset: () => this.#reset(),
      paused: () => this.run?.interpolator?.holds.pause !== undefined,
    };
    this.modes = new Modes(unit.state_r, this.operator, actions, this.reporter);
    this.#inputs = new Inputs(this, store.activity);
    this.#supervision = new Supervision(this.parts, this.allAxes, store);
    this.#display = new Display(this.parts);
    this.#display.showIdle(true, false);
    const bytes = config.backward.storageBytes;
    if (bytes > 0 && bytes < MIN_STORAGE_BYTES)
      this.reporter.report(diagnose(KERNEL.storageTooSmall, { bytes, min: MIN_STORAGE_BYTES }));
  }

  /** The first error since the last reset. */
  get error(): Message | undefined {
    return this.reporter.error;
  }

  /** Machine coordinates by axis name. */
  get position(): Record<string, number> {
    return positionByName(this.parts, false);
  }

  writeStream(text: string): boolean {
    const taken = this.stream.write(text);
    if (!taken) this.reporter.report(diagnose(KERNEL.streamRefused, {}));
    return taken;
  }

  cycle(): void {
    const { spindles } = this.parts;
    const newCommand = (this.#changed || !this.#inputs.silent) && this.#listen();
    for (let i = 0; i < spindles.length; i++) if (spindles[i].cycle(newCommand)) this.#changed = true;
    if (this.#changed || !this.#goOnAsBefore()) this.#work();
    this.reporter.errors.update();
    this.parts.texts.update();
  }

  /** The PLC's answers and commands. Says whether a control unit has a new value. */
  #listen(): boolean {
    const inputs = this.#inputs;
    // Answers come first: one that was given before a reset still counts.
    if (inputs.readAnswers()) this.#changed = true;
    const newCommand = inputs.readCommands();
    if (newCommand) this.#changed = true;
    if (this.#changed) this.#supervision.watchEmergencyStop(this.run, this.modes.state === HLI_STATE.RESETTING);
    return newCommand;
  }

  /** Most cycles only keep the speed or wait. This does what `#work` would do in one, and says whether it was one. */
  #goOnAsBefore(): boolean {
    const { run } = this;
    const path = run?.interpolator;
    if (!path?.steady) return false;
    if (path.steady === 'cruising') {
      if (!path.motion.cruise()) return false;
      moveAxes(this.parts, run!.locked);
      this.#display.showProgress(path.cursor);
      this.progressTime = this.#journal.time;
    }
    this.stopwatch.count(path.motion, path.waiting);
    this.#supervision.cycle(run, false);
    return true;
  }

  #work(): void {
    const { modes, run } = this;
    const changed = this.#changed;
    this.#changed = false;
    if (run) this.#advance(run, changed);
    this.#supervision.cycle(this.run, changed);
    if (modes.state === HLI_STATE.RESETTING) this.#continueReset();
    else if (this.reporter.failing && modes.state !== HLI_STATE.ERROR && (!run || run.standing))
      this.#end(HLI_STATE.ERROR);

    // A run that has just ended is shown as ended in this same cycle.
    if (!this.run && (changed || this.#changed)) this.#showIdle();
    this.#cutLevel = this.controls.values.delete_distance_to_go;
  }

  #advance(run: ProgramRun, changed: boolean): void {
    const { modes } = this;
    const { interpolator } = run;
    run.cycle(changed);
    moveAxes(this.parts, run.locked);
    if (interpolator)
      this.#display.showRun(
        interpolator,
        changed || interpolator.search !== undefined || interpolator.independent.active,
      );
    else if (changed) this.#display.showIdle(false, false);
    if (run.progressed) this.progressTime = this.#journal.time;
    if (interpolator?.search?.holding && modes.state === HLI_STATE.ACTIVE) modes.enter(HLI_STATE.HOLD);
    if (!run.outcome || !modes.running) return;
    if (run.outcome === 'failed' || this.error) this.#end(HLI_STATE.ERROR);
    else this.#finish(run);
  }

  #showIdle(): void {
    const failed = this.modes.state === HLI_STATE.ERROR;
    haltAxes(this.parts);
    this.#display.showIdle(!this.#continuing, failed);
    for (const spindle of this.parts.spindles) spindle.showFailure(failed);
  }

  #start(request: ProgramRequest): void {
    this.#journal.forgetRepeats();
    this.reporter.tell({ kind: 'started', program: request.kind === 'mdi' ? request.text : request.name });
    const { blockSearch: search, fifo, grid, stopwatch } = this;
    this.run = new ProgramRun(this.parts, request, {
      search,
      fifo,
      grid,
      stopwatch,
      cutLevel: this.#cutLevel,
      continuing: this.#continuing,
    });
    this.progressTime = this.#journal.time;
    this.#changed = true;
  }

  #hold(held: boolean): void {
    this.operator.hold(held);
    if (!held) this.run?.interpolator?.search?.resume();
    this.reporter.tell({ kind: held ? 'hold' : 'resume' });
  }

  #abort(): void {
    this.#changed = true;
    this.run?.abort();
  }

  #finish(run: ProgramRun): void {
    this.#continuing = run.continues;
    this.lastOutcome = 'finished';
    for (const spindle of this.parts.spindles)
      if (!run.continues && spindle.axis.controls.values.spdl_stop_at_prog_end) spindle.stop();
    this.#end(HLI_STATE.SELECTED);
  }

  #end(state: number): void {
    this.#dropRun();
    this.reporter.failing = state === HLI_STATE.ERROR;
    this.modes.enter(state);
    this.reporter.tell({ kind: this.reporter.failing ? 'failed' : 'finished' });
  }

  #dropRun(): void {
    this.run?.interpolator?.closeContour();
    this.operator.hold(false);
    this.operator.releaseContinue();
    for (const axis of this.parts.axes) axis.independent = undefined;
    this.run = undefined;
    this.progressTime = this.#journal.time;
    this.#changed = true;
  }

  #reset(): void {
    this.reporter.tell({ kind: 'reset' });
    this.run?.abort();
    this.parts.technology.abandon();
    this.stream.clear();
    this.progressTime = this.#journal.time;
  }

  #continueReset(): void {
    if (this.run && !this.run.standing) return;
    if (!this.handshake) {
      this.#dropRun();
      this.handshake = new ResetHandshake(this.parts.image, this.allAxes, this.#journal.time);
      // Even if nobody is asked, the PLC gets a cycle in which it can see the state RESETTING.
      return;
    }
    const result = this.handshake.poll(this.#journal.time);
    if (!result) return;
    this.handshake = this.reporter.error = undefined;
    this.reporter.failing = this.#continuing = false;
    this.#changed = true;
    this.progressTime = this.#journal.time;
    this.lastOutcome = 'reset';
    for (const range of this.parts.technology.ranges) range.clear();
    this.parts.image.bahn_lc_control.block_search.command_r = false;
    this.parts.decoder.reset();
    this.modes.enter(HLI_STATE.SELECTED);
    this.reporter.tell({ kind: 'resetDone' });
    if (result === 'answered') return;
    this.reporter.fail(result);
    this.#end(HLI_STATE.ERROR);
  }
}
