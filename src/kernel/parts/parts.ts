import type { CHANNEL } from '../../../hli/schema.js';
import type { Store } from '../../../hli/store.js';
import type { CncView } from '../../../hli/views.js';
import type { ChannelConfig } from '../../lists/model/config.js';
import { Decoder } from '../../nc/decoder.js';
import { ExternalVariables } from '../../nc/external-variables.js';
import type { BlockDecoder, DecoderHost } from '../../nc/host.js';
import { StreamBuffer } from '../../nc/stream-buffer.js';
import type { Dynamics } from '../../path/limits/dynamics.js';
import type { Axis } from '../base/axis.js';
import type { ChannelValues } from '../base/controls.js';
import type { Journal, Reporter } from '../base/journal.js';
import { Spindle } from '../technology/spindle.js';
import { TechnoRange } from '../technology/techno-range.js';
import { Technology } from '../technology/technology.js';
import { TextInterface } from './text-interface.js';

/** What a program run works with: the parts of its channel that outlive it. */
export interface Parts {
  readonly config: ChannelConfig;
  readonly dynamics: Dynamics;
  readonly image: CncView<typeof CHANNEL>;
  readonly controls: ChannelValues;
  /** The path axes. */
  readonly axes: readonly Axis[];
  /** The spindles that have an axis. */
  readonly spindles: readonly Spindle[];
  /** Where the interpolator is. The axes follow it, unless they are locked. */
  readonly position: Float64Array;
  readonly stream: StreamBuffer;
  readonly variables: ExternalVariables;
  readonly decoder: BlockDecoder;
  readonly technology: Technology;
  readonly texts: TextInterface;
  readonly reporter: Reporter;
}

/** What the channels of a machine share. */
export interface MachineContext extends Pick<
  DecoderHost,
  'dialect' | 'approximate' | 'resolve' | 'signals' | 'timers'
> {
  readonly journal: Journal;
  readonly cycleTime: number;
  readonly plcPresent: boolean;
  readonly axes: readonly Axis[];
  readonly globalVariables: Map<string, (number | string)[]>;
}

/** Builds the other parts of a channel, and wires the decoder to them. */
export function assembleParts(
  { config, image, controls, reporter }: Pick<Parts, 'config' | 'image' | 'controls' | 'reporter'>,
  store: Store,
  { cycleTime, axes: machineAxes, globalVariables, dialect, approximate, resolve, signals, timers }: MachineContext,
): Parts {
  const axes = config.axes.map(({ index }) => machineAxes[index]);
  const listed = config.spindles.map(({ axis }) => axis && new Spindle(machineAxes[axis.index], cycleTime, reporter));
  const spindles = listed.filter((spindle) => spindle !== undefined);
  const range = new TechnoRange('channel', undefined, image, store, config.spindles, reporter);
  const allAxes = [...axes, ...spindles.map(({ axis }) => axis)];
  const technology = new Technology(config, range, allAxes, listed, controls, reporter);
  const position = new Float64Array(axes.length);
  const stream = new StreamBuffer();
  const variables = new ExternalVariables(config.variables, globalVariables);
  const texts = new TextInterface(image, reporter);
  const decoder = new Decoder(config, {
    dialect,
    approximate,
    resolve,
    signals,
    timers,
    stream,
    variables,
    report: (diagnostic) => reporter.report(diagnostic),
    tellPlc: (text) => texts.add(text),
    skipLevels: () => controls.program_block_ignore,
    position: () => [...position],
    isHomed: (axis) => axes[axis].image.lr_state.homing_done_r,
    gear: (spindle) => listed[spindle]?.stage ?? 1,
    scene: (command) => void (technology.mode.scene && reporter.tell({ kind: 'scene', command })),
  });
  const dynamics = { cycleTime, gears: axes.map(({ gear }) => gear), maxOverride: config.maxOverride };
  return {
    config,
    dynamics,
    image,
    controls,
    axes,
    spindles,
    position,
    stream,
    variables,
    decoder,
    technology,
    texts,
    reporter,
  };
}
