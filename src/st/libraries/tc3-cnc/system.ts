// Start-up, and the variable CNCSystem through which a project sees the CNC.
import { TC3_CNC_MESSAGES } from '../../../messages/tc3-cnc.js';
import { native, type Part } from '../define.js';

/** Sets `enable_w` of the units that blanks separate. */
export function enable(group: string, units: string): string {
  return units
    .split(/\s+/)
    .map((unit) => `${group}.${unit}.enable_w := TRUE;`)
    .join('\n');
}

const TYPES = `
TYPE ST_TechnoAttributeData : STRUCT
  bState_rw : BOOL; // set by the library; the project clears it to answer
  bRes : BOOL; // the job has been announced
  nFunctionNumber_r, nBlockNumber_r, nPrgLineNumber_r : UDINT;
  nArgument_r, nTime_r : DINT;
END_STRUCT END_TYPE

TYPE ST_CncChannelMode : STRUCT Standby, Auto, Manual, MDI, Homing : BOOL; END_STRUCT END_TYPE
TYPE ST_CncChannelState : STRUCT Selected, Ready, Active, Hold, Error, Reset : BOOL; END_STRUCT END_TYPE
TYPE ST_CncToolData : STRUCT bToolRequest : BOOL; stActTool : HLI_TDP_TOOL; END_STRUCT END_TYPE

TYPE ST_CncChannel : STRUCT
  nLogNumber : DINT;
  strLogName : STRING(HLI_CHANNEL_NAME_LAENGE);
  ActMode, ActState : UDINT;
  ActModeString, ActStateString : STRING;
  Mode : ST_CncChannelMode;
  State : ST_CncChannelState;
  Error, bStateResetting : BOOL;
  M, H : ARRAY[0..999] OF ST_TechnoAttributeData;
  actM_r, actH_r : STRING(5);
  ActDistance : LREAL;
  ActBlockCount : UDINT;
  Message : STRING(HLI_MSG_CONTENT_STRL);
  ToolData : ST_CncToolData;
END_STRUCT END_TYPE

TYPE ST_CncLogAxis : STRUCT nHliAxisIdx : INT; strLogName : STRING(HLI_ACHS_NAME_LAENGE); END_STRUCT END_TYPE
TYPE ST_CncLogChannel : STRUCT nHliChannelIdx : INT; strLogName : STRING(HLI_CHANNEL_NAME_LAENGE); END_STRUCT END_TYPE

TYPE ST_CncSystem : STRUCT
  bHLIInit, bUserInitDone, bPLCopenPlatformInit, bInitError : BOOL;
  nInitErrorId : UDINT;
  nPLCCycleTime, nGEOCycleTime : UDINT; // in microseconds
  LogAxisNo : ARRAY[0..255] OF ST_CncLogAxis;
  LogChannelNo : ARRAY[0..255] OF ST_CncLogChannel;
  Channel : ARRAY[0..HLI_SYS_CH_MAXIDX] OF ST_CncChannel;
END_STRUCT END_TYPE

VAR_GLOBAL CNCSystem : ST_CncSystem; END_VAR`;

const INIT = `
PROGRAM HLI3_Init
VAR
  called : BOOL;
  hli : MCV_HliInterface;
  ch : POINTER TO HIGH_LEVEL_INTERFACE_CH;
  ax : POINTER TO HIGH_LEVEL_INTERFACE_AX;
  i : INT;
END_VAR
IF called THEN RETURN; END_IF
called := TRUE;
hli();
CNCSystem.bInitError := hli.Error;
CNCSystem.nInitErrorId := hli.ErrorID;
IF hli.Error THEN RETURN; END_IF

FOR i := 0 TO 255 DO
  CNCSystem.LogAxisNo[i].nHliAxisIdx := -1;
  CNCSystem.LogChannelNo[i].nHliChannelIdx := -1;
END_FOR
FOR i := 0 TO UDINT_TO_INT(gNrAx) - 1 DO
  ax := gpAx[i];
  ax^.head.plc_present_w := TRUE;
  ${enable('ax^.lr_mc_control', 'drive_on torque_permission release_feedhold follow_up reference_cam')}
  ${enable('ax^.lr_mc_control', 'set_reference_position refpos_position add_cmd_values')}
  HLI3_SetAxisOverride(i, 1000);
  IF ax^.head.log_ax_nr_r <= 255 THEN
    CNCSystem.LogAxisNo[ax^.head.log_ax_nr_r].nHliAxisIdx := i;
    CNCSystem.LogAxisNo[ax^.head.log_ax_nr_r].strLogName := ax^.lr_state.log_name_r.zeichen;
  END_IF
END_FOR
FOR i := 0 TO UDINT_TO_INT(gNrCh) - 1 DO
  ch := gpCh[i];
  ch^.head.plc_present_w := TRUE;
  ${enable('ch^.bahn_mc_control', 'feedhold override_feedrate single_block m01_stop_enable backward_motion')}
  ${enable('ch^.bahn_mc_control', 'reduced_speed emergency_stop suspend_axis_output')}
  ${enable('ch^.decoder_mc_control', 'program_block_ignore execution_mode')}
  ${enable('ch^', 'channel_mc_control.mode_and_state bahn_lc_control.plc_reset mc_error hb_mc_control.handwheel_incs[0]')}
  CNCSystem.Channel[i].nLogNumber := ch^.head.channel_nr;
  CNCSystem.Channel[i].strLogName := ch^.head.channel_name_r.zeichen;
  CNCSystem.LogChannelNo[ch^.head.channel_nr].nHliChannelIdx := i;
  CNCSystem.LogChannelNo[ch^.head.channel_nr].strLogName := ch^.head.channel_name_r.zeichen;
END_FOR

CNCSystem.nPLCCycleTime := _TaskInfo[GETCURTASKINDEXEX()].CycleTime / 10;
CNCSystem.nGEOCycleTime := HLISIM_CncCycleTime();
CNCSystem.bPLCopenPlatformInit := TRUE;
CNCSystem.bHLIInit := TRUE;
END_PROGRAM`;

const validity = (name: string, index: string, count: string): string => `
FUNCTION ${name} : BOOL
VAR_INPUT ${index} : INT; END_VAR
${name} := ${index} >= 0 AND ${index} < UDINT_TO_DINT(${count});
END_FUNCTION`;

export const SYSTEM: readonly Part[] = [
  TYPES,
  INIT,
  validity('HLI3_CheckAxisValid', 'nHliAxisIdx', 'gNrAx'),
  validity('HLI3_CheckChannelValid', 'nChannel', 'gNrCh'),
  native('HLISIM_CncCycleTime : UDINT', '', ({ environment }) => Math.round(environment.cycleTime * 1000)),
  native('HLISIM_Idle', 'what : STRING', (host, what: string) => host.warn(TC3_CNC_MESSAGES.idle, { what })),
];
