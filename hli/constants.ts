// Constants of the interface. Each group drops the prefix that its names have in the PLC library.

/** `fkt_ctrl_r` of a technology unit (`HLI_INTF_*`). */
export const HLI_INTF = { M_FKT: 1, H_FKT: 2, SPINDEL: 3, TOOL: 4 } as const;

/** Operation modes (`HLI_IMCM_*_MODE`). */
export const HLI_MODE = { STANDBY: 1, AUTOMATIC: 2, MDI: 3, MANUAL: 4, REFERENCE: 5 } as const;

/** States of an operation mode (`HLI_IMCM_PROCESS_*`). */
export const HLI_STATE = { DESELECTED: 1, SELECTED: 2, READY: 3, ACTIVE: 4, HOLD: 5, ERROR: 6, RESETTING: 15 } as const;

/** `lr_state.axis_state_r` (`HLI_AXIS_*`). */
export const HLI_AXIS = { READY: 1, ACTIVE: 3, HOLD: 5, ERROR: 7 } as const;

/** Bits of `stop_conditions_r` (`HLI_SC_*`). */
export const HLI_SC = {
  FEEDHOLD: 0x1,
  VFG: 0x2,
  SINGLE_BLOCK: 0x4,
  M00_OR_M01: 0x10,
  PLC_ACKNOWLEDGE: 0x20,
  OVERRIDE_ZERO: 0x40,
  OVERRIDE_RAPID_ZERO: 0x80,
  DELAY_TIME: 0x200,
  CHANNEL_SYNC: 0x800,
  IPO_INPUT_EMPTY: 0x1000,
  IPO_INPUT_DISABLED: 0x2000,
  WAIT_FOR_AXES: 0x8000,
  CHANNEL_ERROR: 0x10000,
  WAIT_TECHNO_ACK: 0x20000,
  STOP_REVERSIBLE: 0x200000,
  M0_STOP: 0x2000000,
  M1_STOP: 0x4000000,
} as const;

/** `block_search_state_r` (`HLI_BS_*`). */
export const HLI_BS = {
  INACTIVE: 0,
  WAIT_FOR_PLC_ON: 1,
  ACTIVE: 2,
  WAIT_FOR_PLC_OFF: 3,
  WAIT_RETURN_TO_CONTOUR: 4,
  RETURNING_TO_CONTOUR: 5,
  WAIT_FOR_CONTINUE_CONTOUR: 6,
} as const;

/** Bits of the `execution_mode` unit. */
export const EXECUTION_MODE = {
  ISG_STANDARD: 0x0,
  SV: 0x1,
  SOLLKON: 0x2,
  ON_LINE: 0x4,
  SYNCHK: 0x8,
  PROD_TIME: 0x10,
  ONLINE_PROD_TIME: 0x20,
  MACHINE_LOCK: 0x40,
  ADD_MDI_BLOCK: 0x80,
  KIN_TRAFO_OFF: 0x100,
  SOLLKON_SUPPRESS_OUTPUT: 0x800,
  BEARB_MODE_SCENE: 0x1000,
  SUPPRESS_TECHNO_OUTPUT: 0x2000,
  SUPPRESS_POSITION_REQUEST: 0x10000,
  SUPPRESS_PROG_START_INIT: 0x20000,
} as const;

/** Bits of `synch_ctrl`: the synchronisation types and their flags. */
export const SYNCH = {
  NO_SYNCH: 0x0,
  MOS: 0x1,
  MVS_SVS: 0x2,
  MVS_SNS: 0x4,
  MNS_SNS: 0x8,
  MNE_SNS: 0x20,
  MVS_SLM: 0x4000,
  MVS_SLP: 0x8000,
  PLC_INFO: 0x20000,
  MOS_TS: 0x40000,
  MEP_MOS: 0x100000,
  MET_MOS: 0x200000,
  BWD_SYNCH: 0x400000,
  FWD_SYNCH: 0x800000,
  MEP_SVS: 0x1000000,
  MET_SVS: 0x2000000,
  FAW_SYNCH: 0x10000000,
} as const;

const UNSYNCHRONISED = SYNCH.MOS | SYNCH.MOS_TS | SYNCH.MEP_MOS | SYNCH.MET_MOS;

/** Whether the CNC waits for `done_w` of an M or H function with this `synch_ctrl`. If not, fetching it frees its slot. */
export function isSynchronised(synchCtrl: number): boolean {
  return (synchCtrl & UNSYNCHRONISED) === 0;
}
