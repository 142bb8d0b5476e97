import type { CHANNEL } from '../../hli/schema.js';
import type { CncView } from '../../hli/views.js';
import type { ChannelConfig } from '../lists/config.js';
import type { BlockDecoder } from '../nc/host.js';
import type { Dynamics } from '../path/dynamics.js';
import type { Axis } from './axis.js';
import type { ChannelValues } from './controls.js';
import type { Voice } from './journal.js';
import type { Technology } from './technology.js';

/** What a program run works with: the parts of its channel that outlive it. */
export interface Parts {
  readonly config: ChannelConfig;
  readonly dynamics: Dynamics;
  readonly image: CncView<typeof CHANNEL>;
  readonly controls: ChannelValues;
  /** The path axes. */
  readonly axes: readonly Axis[];
  /** Where the interpolator is. The axes follow it, unless they are locked. */
  readonly position: Float64Array;
  readonly decoder: BlockDecoder;
  readonly technology: Technology;
  readonly voice: Voice;
}
