import { HLI_STATE } from '../../hli/constants.js';
import { CHANNEL } from '../../hli/schema.js';
import type { Store } from '../../hli/store.js';
import { cncView } from '../../hli/views.js';
import type { ChannelConfig } from '../lists/config.js';
import { KERNEL } from '../messages/kernel.js';
import { diagnose, type Diagnostic } from '../messages/message.js';
import { Decoder } from '../nc/decoder.js';
import { ExternalVariables } from '../nc/external-variables.js';
import type { DecoderHost, Job } from '../nc/host.js';
import { StreamBuffer } from '../nc/stream-buffer.js';
import type { Axis } from './axis.js';
import type { BlockSearchOptions } from './block-search.js';
import type { ContourFifo, ContourGrid } from './contour.js';
import { channelControls, type ChannelValues, type Controls } from './controls.js';
import { Display } from './display.js';
import { ErrorInterface } from './error-interface.js';
import type { EventDetail, Message } from './events.js';
import type { Journal, Voice } from './journal.js';
import { Modes } from './modes.js';
import { Operator } from './operator.js';
import type { Parts } from './parts.js';
import { Stopwatch } from './production-time.js';
import { ProgramRun } from './program-run.js';
import { ResetHandshake } from './reset.js';
import { Spindle } from './spindle.js';
import { TechnoRange } from './techno-range.js';
import { Technology } from './technology.js';

/** What the channels of a machine share. */
export interface Surroundings extends Pick<DecoderHost, 'dialect' | 'resolve' | 'signals'> {
  readonly journal: Journal;
  readonly cycleTime: number;
  readonly plcPresent: boolean;
  readonly axes: readonly Axis[];
  readonly globalVariables: Map<string, (number | string)[]>;
}

/** One CNC channel: it puts its parts together and gives each its turn in the cycle. */
export class Channel implements Voice {
  readonly journal: Journal;
  readonly parts: Parts;
  readonly controls: Controls<ChannelValues>;
  readonly operator: Operator;
  readonly modes: Modes;
  readonly variables: ExternalVariables;
  readonly stream = new StreamBuffer();
  readonly stopwatch = new Stopwatch();
  readonly grid: ContourGrid = { spacing: 10, absoluteError: 0.1, relativeError: 0.01 };
  /** Path axes, then spindles. */
  readonly allAxes: readonly Axis[];
  /** Applies to every program start until it is withdrawn. */
  blockSearch: BlockSearchOptions | undefined;
  run: ProgramRun | undefined;
  handshake: ResetHandshake | undefined;
  /** The first error since the last reset. */
  error: Message | undefined;
  /** How the last program ended. */
  lastOutcome: 'finished' | 'reset' | undefined;
  /** When the channel last got on, in ms. */
  progressTime = 0;
  readonly #spindles: readonly Spindle[];
  readonly #errors: ErrorInterface;
  readonly #display: Display;
  /** An error has asked the channel to stop. */
  #failing = false;
  /** The last MDI block was not a program end. */
  #continuing = false;
  #changed = true;
  #cutLevel = false;
  #locked = false;

  constructor(
    readonly config: ChannelConfig,
    store: Store,
    readonly fifo: ContourFifo,
    { journal, cycleTime, plcPresent, axes: machineAxes, globalVariables, ...shared }: Surroundings,
  ) {
    const image = cncView(CHANNEL, store);
    image.head.plc_present_w = plcPresent;
    image.head.hochlauf_quit_r = true;
    this.journal = journal;
    this.controls = channelControls(store, config.maxOverride);
    this.controls.update();
    this.variables = new ExternalVariables(config.variables, globalVariables);
    this.#errors = new ErrorInterface(image, config.index, journal);

    const controls = this.controls.values;
    const axes = config.axes.map(({ index }) => machineAxes[index]);
    const spindles = config.spindles.map(({ axis }) => axis && new Spindle(machineAxes[axis.index], cycleTime, this));
    const position = new Float64Array(axes.length);
    this.#spindles = spindles.filter((spindle) => spindle !== undefined);
    this.allAxes = [...axes, ...this.#spindles.map(({ axis }) => axis)];
    const range = new TechnoRange('channel', undefined, image, store, config.spindles, this);
    const technology = new Technology(config, range, this.allAxes, spindles, controls, this);
    const decoder = new Decoder(config, {
      ...shared,
      report: (diagnostic) => this.report(diagnostic),
      stream: this.stream,
      variables: this.variables,
      skipLevels: () => controls.program_block_ignore,
      position: () => [...position],
      gear: (spindle) => spindles[spindle]?.stage ?? 1,
      scene: (command) => void (technology.mode.scene && this.tell({ kind: 'scene', command })),
    });
    const dynamics = { cycleTime, gears: axes.map(({ gear }) => gear), maxOverride: config.maxOverride };
    this.parts = { config, dynamics, image, controls, axes, position, decoder, technology, voice: this };

    const unit = image.channel_mc_control.mode_and_state;
    this.operator = new Operator(unit, store, this.controls);
    const actions = {
      start: (job: Job) => this.#start(job),
      hold: (held: boolean) => this.#hold(held),
      reset: () => this.#reset(),
    };
    this.modes = new Modes(unit.state_r, this.operator, actions, this);
    this.#display = new Display(this.parts);
    this.#display.showIdle(true, false);
  }

  /** Machine coordinates by axis name. */
  get position(): Record<string, number> {
    return Object.fromEntries(this.parts.axes.map((axis) => [axis.config.name, axis.displayed(axis.position)]));
  }

  report(diagnostic: Diagnostic, stopsMotion = false): void {
    const message = this.journal.log(diagnostic, this.config.index);
    if (!message) return;
    if (diagnostic.severity === 'error') this.error ??= message;
    this.#errors.add(diagnostic, stopsMotion);
    this.tell({ kind: 'message', message });
  }

  fail(diagnostic: Diagnostic): void {
    if (this.#failing) return;
    this.#failing = this.#changed = true;
    this.report(diagnostic, true);
    this.run?.abort();
  }

  tell(detail: EventDetail, time = this.journal.time): void {
    if (!this.journal.events$.observed) return;
    const { axes, position } = this.parts;
    const where = this.#locked
      ? this.position
      : Object.fromEntries(axes.map((axis, i) => [axis.config.name, axis.displayed(position[i])]));
    this.journal.record({ ...detail, time, channel: this.config.index, position: where });
  }

  writeStream(text: string): boolean {
    const taken = this.stream.write(text);
    if (!taken) this.report(diagnose(KERNEL.streamRefused, {}));
    return taken;
  }

  cycle(): void {
    const { allAxes, modes } = this;
    const spindles = this.#spindles;
    // Answers come first: one that was given before a reset still counts.
    const answered = this.parts.technology.update();
    this.operator.endPress();
    let controlled = this.controls.update();
    modes.update();
    // A hold acts through the feedhold unit.
    controlled = this.controls.update() || controlled;
    for (let i = 0; i < allAxes.length; i++) controlled = allAxes[i].read() || controlled;
    let changed = answered || controlled || this.#changed;
    this.#changed = false;
    if (changed) this.#watchEmergencyStop();
    for (let i = 0; i < spindles.length; i++) changed = spindles[i].cycle(controlled) || changed;

    const { run } = this;
    if (run) this.#advance(run, changed);
    if (modes.state === HLI_STATE.RESETTING) this.#continueReset();
    else if (this.#failing && modes.state !== HLI_STATE.ERROR && (!run || run.standing)) this.#end(HLI_STATE.ERROR);
    if (!this.run && (changed || this.#changed)) this.#showIdle();
    this.#cutLevel = this.controls.values.delete_distance_to_go;
    this.#errors.update();
  }

  #advance(run: ProgramRun, changed: boolean): void {
    const { modes } = this;
    const { interpolator } = run;
    run.cycle(changed);
    this.#locked = run.locked;
    this.#moveAxes();
    if (interpolator)
      this.#display.showRun(
        interpolator,
        changed || interpolator.search !== undefined || interpolator.independent.active,
      );
    else if (changed) this.#display.showIdle(false, false);
    if (run.progressed) this.progressTime = this.journal.time;
    if (interpolator?.search?.holding && modes.state === HLI_STATE.ACTIVE) modes.enter(HLI_STATE.HOLD);
    if (!run.outcome || !modes.running) return;
    if (run.outcome === 'failed' || this.error) this.#end(HLI_STATE.ERROR);
    else this.#finish(run);
  }

  #moveAxes(): void {
    const { axes, position, dynamics } = this.parts;
    for (let i = 0; i < axes.length; i++) {
      const axis = axes[i];
      const target = this.#locked ? axis.position : position[i];
      axis.follow(target, (target - axis.position) / dynamics.cycleTime);
    }
  }

  #showIdle(): void {
    const { axes, position } = this.parts;
    const failed = this.modes.state === HLI_STATE.ERROR;
    axes.forEach((axis, i) => {
      axis.follow(axis.position, 0);
      position[i] = axis.position;
    });
    this.#display.showIdle(!this.#continuing, failed);
    for (const spindle of this.#spindles) spindle.showFailure(failed);
  }

  #watchEmergencyStop(): void {
    const axis = this.allAxes.find(({ controls }) => controls.values.emergency_stop);
    if (!axis && !this.controls.values.emergency_stop) return;
    for (const spindle of this.#spindles) spindle.stop();
    if (this.modes.state === HLI_STATE.RESETTING) return;
    const origin = this.run?.interpolator?.cursor.shown.origin;
    this.fail(
      axis
        ? diagnose(KERNEL.axisEmergencyStop, { name: axis.config.name }, origin)
        : diagnose(KERNEL.emergencyStop, {}, origin),
    );
  }

  #start(job: Job): void {
    this.journal.forgetRepeats();
    this.tell({ kind: 'started', program: job.kind === 'mdi' ? job.text : job.name });
    const { blockSearch: search, fifo, grid, stopwatch } = this;
    this.run = new ProgramRun(this.parts, job, {
      search,
      fifo,
      grid,
      stopwatch,
      cutLevel: this.#cutLevel,
      continuing: this.#continuing,
    });
    this.progressTime = this.journal.time;
    this.#changed = true;
  }

  #hold(held: boolean): void {
    this.operator.hold(held);
    if (!held) this.run?.interpolator?.search?.resume();
    this.tell({ kind: held ? 'hold' : 'resume' });
  }

  #finish(run: ProgramRun): void {
    this.#continuing = run.continues;
    this.lastOutcome = 'finished';
    for (const spindle of this.#spindles)
      if (!run.continues && spindle.axis.controls.values.spdl_stop_at_prog_end) spindle.stop();
    this.#end(HLI_STATE.SELECTED);
  }

  #end(state: number): void {
    this.#dropRun();
    this.#failing = state === HLI_STATE.ERROR;
    this.modes.enter(state);
    this.tell({ kind: this.#failing ? 'failed' : 'finished' });
  }

  #dropRun(): void {
    this.operator.hold(false);
    this.operator.releaseContinue();
    for (const axis of this.parts.axes) axis.independent = undefined;
    this.run = undefined;
    this.progressTime = this.journal.time;
    this.#changed = true;
  }

  #reset(): void {
    this.tell({ kind: 'reset' });
    this.run?.abort();
    this.parts.technology.abandon();
    this.stream.clear();
    this.progressTime = this.journal.time;
  }

  #continueReset(): void {
    if (this.run && !this.run.standing) return;
    if (!this.handshake) {
      this.#dropRun();
      this.handshake = new ResetHandshake(this.parts.image, this.allAxes, this.journal.time);
    }
    const result = this.handshake.poll(this.journal.time);
    if (!result) return;
    this.handshake = this.error = undefined;
    this.#failing = this.#continuing = false;
    this.#changed = true;
    this.progressTime = this.journal.time;
    this.lastOutcome = 'reset';
    for (const range of this.parts.technology.ranges) range.clear();
    this.parts.image.bahn_lc_control.block_search.command_r = false;
    this.parts.decoder.reset();
    this.modes.enter(HLI_STATE.SELECTED);
    this.tell({ kind: 'resetDone' });
    if (result === 'answered') return;
    this.fail(result);
    this.#end(HLI_STATE.ERROR);
  }
}
