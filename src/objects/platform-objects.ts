// The objects of the COM task that belong to the whole machine and to its axes.
import { AXIS_TYPE } from '../../hli/memory/facts.js';
import type { Axis } from '../kernel/base/axis.js';
import type { Channel } from '../kernel/channel/channel.js';
import type { Machine } from '../kernel/machine.js';
import type { TechnoRange } from '../kernel/technology/techno-range.js';
import { shown, type Element } from './element.js';
import { openFunctions } from './open-functions.js';
import { BOOL, chars, F64, I32, I8, U16, U32 } from './wire.js';

const AXIS_NAME = chars(16);
/** Bits of `kenngr.achs_mode`. */
const MODE = { linear: 0x1, modulo: 0x4, plcSpindle: 0x40000 } as const;

export const spindleCount = ({ axes }: Machine): number =>
  axes.filter(({ config }) => config.type === 'spindle').length;

/** `error_protocol_mode` LOG, PRINT and REPORT, the controller's default. */
const ERROR_MANAGER_MODE = 0x70;

/** Offsets from 0xE000 are ours: clients find these through the directory. A machine is as large as its lists make it. */
export const PLATFORM_OBJECTS: readonly Element<Machine>[] = [
  {
    ...shown<Machine, number>(0x252, 'cnc_cycle_time_r', U32, ({ journal }) => journal.cycleMicroseconds),
    alsoAt: 0xe102,
  },
  shown(0x293, 'cnc_error_manager_mode_r', U32, () => ERROR_MANAGER_MODE),
  shown(0xe100, 'cnc_version_r', chars(24), () => 'hlisim'),
  shown(0xe101, 'cnc_tick_counter_r', U32, ({ journal }) => journal.cycles),
  shown(0xe103, 'cnc_number_of_channel_r', U16, ({ channels }) => channels.length),
  shown(0xe104, 'cnc_number_of_channel_max_r', U16, ({ channels }) => channels.length),
  shown(0xe105, 'cnc_number_of_axis_r', U32, ({ axes }) => axes.length),
  shown(0xe106, 'cnc_number_of_axis_max_r', U32, ({ axes }) => axes.length),
  shown(0xe107, 'cnc_number_of_spindle_max_r', U32, spindleCount),
];

export function axisModeOf({ config }: Axis): number {
  return (config.modulo ? MODE.modulo : MODE.linear) | (config.plcDriven ? MODE.plcSpindle : 0);
}

/** Undefined for an axis that no channel has. */
export function channelOf({ channels }: Machine, axis: Axis): Channel | undefined {
  return channels.find(({ allAxes }) => allAxes.includes(axis));
}

/** The technology slots of an axis. */
export function rangeOf(machine: Machine, axis: Axis): TechnoRange | undefined {
  return channelOf(machine, axis)?.parts.technology.ranges.find((range) => range.axis === axis.config.index);
}

/** In axis coordinates. The directory puts `ac_<number>_` before each name. */
export function axisObjects(machine: Machine): Element<Axis>[] {
  return [
    shown(0x01, 'type_r', U16, ({ config }) => AXIS_TYPE[config.type]),
    shown(0x02, 'active_position_acs_r', I32, ({ image }) => image.lr_state.active_position_acs_r),
    shown(0x03, 'current_position_acs_r', I32, ({ image }) => image.lr_state.current_position_acs_r),
    shown(0x04, 'end_position_acs_r', I32, ({ image }) => image.lr_state.end_position_acs_r),
    shown(0x05, 'active_feedrate_r', F64, ({ image }) => image.lr_state.active_rev_r),
    shown(0x06, 'current_feedrate_r', F64, ({ image }) => image.lr_state.current_rev_r),
    shown(0x07, 'direction_r', I8, ({ speed }) => Math.sign(speed)),
    shown(0x08, 'mode_r', U32, axisModeOf),
    shown(0x09, 'name_r', AXIS_NAME, ({ config }) => config.name),
    shown(0x0a, 'in_position_r', BOOL, ({ image }) => image.lr_state.in_position_r),
    shown(0x0b, 'homing_done_r', BOOL, ({ image }) => image.lr_state.homing_done_r),
    shown(0x0c, 'state_r', U16, ({ image }) => image.lr_state.axis_state_r),
    shown(0x0f, 'channel_r', U16, (axis) => (channelOf(machine, axis)?.config.index ?? -1) + 1),
    openFunctions(0x13, 'active_m_functions_r', 'M', (axis) => rangeOf(machine, axis)),
    openFunctions(0x17, 'active_h_functions_r', 'H', (axis) => rangeOf(machine, axis)),
  ];
}

/** A path axis as its channel sees it. */
export interface ChannelAxis {
  readonly axis: Axis;
  readonly coordinate: Channel['parts']['image']['bahn_state']['coord_r'][number];
}

/** In program coordinates. The directory puts `mc_ax_<number>_` before each name. */
export const CHANNEL_AXIS_OBJECTS: readonly Element<ChannelAxis>[] = [
  shown(0x01, 'log_number_r', U16, ({ axis }) => axis.config.logicalNr),
  shown(0x02, 'name_r', AXIS_NAME, ({ axis }) => axis.config.name),
  shown(0x03, 'type_r', U16, ({ axis }) => AXIS_TYPE[axis.config.type]),
  shown(0x04, 'dist_to_go_r', I32, ({ coordinate }) => coordinate.dist_to_go_r),
  shown(0x05, 'end_position_r', I32, ({ coordinate }) => coordinate.cmd_position_r),
  shown(0x06, 'active_position_r', I32, ({ coordinate }) => coordinate.act_position_r),
  shown(0x07, 'current_position_r', I32, ({ coordinate }) => coordinate.current_position_r),
  shown(0x08, 'homing_done_r', BOOL, ({ axis }) => axis.image.lr_state.homing_done_r),
  shown(0x09, 'state_r', U16, ({ axis }) => axis.image.lr_state.axis_state_r),
];
