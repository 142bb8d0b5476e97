// Enabling an axis. `drive_type_r` is always 4, "simulation", whatever the axis list says. So the sequences of the other types are left out.
import type { MemoryWindow } from '../../runtime/host.js';
import { native } from '../define.js';
import { enable } from './system.js';

const TYPES = `
TYPE ST_CNC_AX_Options : STRUCT
  bProbingSignal, bResetCalibration, bReducedSpeed, bReducedSpeedZone1, bReducedSpeedZone2 : BOOL;
  bDisableAutoFollowUp, bActivateCompTable : BOOL;
  strPathCompTable : STRING(255);
END_STRUCT END_TYPE

TYPE ST_CNC_AX_ParameterEntry : STRUCT strName, strValue : STRING; END_STRUCT END_TYPE
TYPE ST_CNC_AX_Parameter : STRUCT
  bWriteParameter : BOOL;
  nNumParameters : UINT;
  strTempPath : STRING(255);
  ParamList : ARRAY[0..19] OF ST_CNC_AX_ParameterEntry;
END_STRUCT END_TYPE

TYPE ST_CNC_AX_PLCopen : STRUCT
  bExecuteHoming, bCamSignal, bExecuteMoveAbsolute, bExecuteMoveRelative, bExecuteStop, bExecuteReset : BOOL;
  nOverride : UINT;
  fPosition, fVelocity, fAcceleration, fJerk : LREAL;
END_STRUCT END_TYPE

TYPE ST_CNC_AX_Status : STRUCT
  bIsEnabled, bIsReady, bHasError, bHomingDone : BOOL;
  fSetPosACS, fActPosACS : LREAL; // mm or degrees
  fActVelo : LREAL; // mm/min, or rpm for a spindle
  nCNCErrorID : UDINT;
END_STRUCT END_TYPE`;

/**
 * Units that seldom change, with their commands. The original writes them in every call. This one does so only if a
 * command, or anything else in the axis's area, has changed. That has the same effect, and halves the time of a call.
 */
const SELDOM = [
  ['lr_mc_control.torque_permission', 'TRUE'],
  ['lr_mc_control.reference_cam', 'bCalibrationCam'],
  ['lr_mc_control.probing_signal', 'stOptions.bProbingSignal'],
  ['lr_mc_control.clear_reference_position', 'stOptions.bResetCalibration OR offsetStep = CLEARING'],
  ['ipo_mc_control.reduced_speed', 'stOptions.bReducedSpeed'],
  ['ipo_mc_control.reduced_speed_zone', 'stOptions.bReducedSpeedZone1'],
  ['ipo_mc_control.reduced_speed_2_zone', 'stOptions.bReducedSpeedZone2'],
];

const axisWindows = (): (MemoryWindow | undefined)[] => [];

const REVISION = native('HLISIM_AxisRevision : LREAL', 'index : INT', (host, index: number) => {
  const window = (host.state(axisWindows)[index] ??= host.environment.window(`gpAx[${index}]`));
  return window!.revision!;
});

const COMMON = `
FUNCTION_BLOCK HLISIM_CncAxis
VAR_INPUT
  bEnable, bFeedhold, bCalibrationCam, bSetRefOffset : BOOL;
  fRefOffset : LREAL;
  stOptions : ST_CNC_AX_Options;
  stParameter : ST_CNC_AX_Parameter;
  stPLCopen : ST_CNC_AX_PLCopen;
  tTimeOut : TIME := T#2S;
END_VAR
VAR_OUTPUT stStatus : ST_CNC_AX_Status; END_VAR
VAR
  axisIdx : INT;
  ax : POINTER TO HIGH_LEVEL_INTERFACE_AX;
  speedUnit : LREAL; // what one step of current_rev_r is in fActVelo
  commands, written : WORD;
  revision : LREAL;
  offsetWasAsked : BOOL;
  offsetStep : (IDLE, CLEARING, WRITING, SETTING);
END_VAR

METHOD PRIVATE SetReference
CASE offsetStep OF
  IDLE: offsetStep := CLEARING;
  CLEARING:
    IF ax^.lr_mc_control.clear_reference_position.state_r THEN
      ax^.lr_mc_control.refpos_position.command_w := LREAL_TO_DINT(fRefOffset * 10000);
      offsetStep := WRITING;
    END_IF
  WRITING:
    IF ax^.lr_mc_control.refpos_position.state_r = ax^.lr_mc_control.refpos_position.command_w THEN
      ax^.lr_mc_control.set_reference_position.command_w := TRUE;
      offsetStep := SETTING;
    END_IF
  SETTING:
    IF ax^.lr_mc_control.set_reference_position.state_r THEN
      ax^.lr_mc_control.set_reference_position.command_w := FALSE;
      offsetStep := IDLE;
    END_IF
END_CASE
END_METHOD

IF NOT HLI3_CheckAxisValid(axisIdx) THEN RETURN; END_IF
IF ax <> gpAx[axisIdx] THEN
  ax := gpAx[axisIdx];
  written := 0;
  speedUnit := SEL(ax^.ipo_state.spindle_axis_r, 0.06, 0.06 / 360);
  ${enable('ax^.ipo_mc_control', 'feedhold reduced_speed reduced_speed_zone reduced_speed_2_zone')}
  ${enable('ax^.lr_mc_control', 'probing_signal clear_reference_position')}
END_IF

ax^.lr_mc_control.drive_on.command_w := bEnable;
ax^.lr_mc_control.release_feedhold.command_w := bEnable;
ax^.ipo_mc_control.feedhold.command_w := bFeedhold;
IF offsetStep <> IDLE OR (bSetRefOffset AND NOT offsetWasAsked) THEN SetReference(); END_IF
offsetWasAsked := bSetRefOffset;

${SELDOM.map(([, value], bit) => `commands.${bit} := ${value};`).join('\n')}
commands.15 := stOptions.bDisableAutoFollowUp;
IF commands <> written OR HLISIM_AxisRevision(axisIdx) <> revision THEN
  ${SELDOM.map(([unit], bit) => `ax^.${unit}.command_w := commands.${bit};`).join('\n')}
  IF NOT stOptions.bDisableAutoFollowUp THEN ax^.lr_mc_control.follow_up.command_w := FALSE; END_IF
  written := commands;
  revision := HLISIM_AxisRevision(axisIdx);
END_IF

IF stOptions.bActivateCompTable THEN HLISIM_Idle('The compensation table of an axis'); END_IF
IF stParameter.bWriteParameter THEN HLISIM_Idle('Writing the parameters of an axis'); END_IF
IF stPLCopen.bExecuteHoming OR stPLCopen.bExecuteMoveAbsolute OR stPLCopen.bExecuteMoveRelative THEN
  HLISIM_Idle('A PLCopen move of an axis');
END_IF

stStatus.bIsReady := ax^.lr_state.ready_for_control_loop_on_r;
stStatus.bIsEnabled := stStatus.bIsReady AND ax^.lr_state.ready_for_power_on_r;
stStatus.bHomingDone := ax^.lr_state.homing_done_r;
stStatus.fSetPosACS := DINT_TO_LREAL(ax^.lr_state.active_position_acs_r) / 10000;
stStatus.fActPosACS := DINT_TO_LREAL(ax^.lr_state.current_position_acs_r) / 10000;
stStatus.fActVelo := DINT_TO_LREAL(ax^.lr_state.current_rev_r) * speedUnit;
END_FUNCTION_BLOCK`;

const BLOCKS = `
FUNCTION_BLOCK HLI3_CNCAxis EXTENDS HLISIM_CncAxis
VAR_INPUT nHliAxisIdx : INT; END_VAR
axisIdx := nHliAxisIdx;
SUPER^();
END_FUNCTION_BLOCK

FUNCTION_BLOCK FB_CNCAxis EXTENDS HLISIM_CncAxis
VAR_INPUT nLogAxisNo : INT; END_VAR
IF nLogAxisNo < 0 OR nLogAxisNo > 255 THEN RETURN; END_IF
axisIdx := CNCSystem.LogAxisNo[nLogAxisNo].nHliAxisIdx;
SUPER^();
END_FUNCTION_BLOCK

FUNCTION HLI3_SetAxisOverride : BOOL
VAR_INPUT nHliAxisIdx : INT; nOverride : UINT; END_VAR
IF NOT HLI3_CheckAxisValid(nHliAxisIdx) THEN RETURN; END_IF
gpAx[nHliAxisIdx]^.ipo_mc_control.override.enable_w := TRUE;
gpAx[nHliAxisIdx]^.ipo_mc_control.override.command_w := MIN(nOverride, 2000);
HLI3_SetAxisOverride := TRUE;
END_FUNCTION`;

export const AXIS = [TYPES, REVISION, COMMON, BLOCKS];
