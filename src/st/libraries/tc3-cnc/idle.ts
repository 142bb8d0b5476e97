// What the template names, but hlisim does not model: manual mode, tool management and the HMI's helpers.
// Each says so when it is asked to work. For manual mode the CNC does that, as it refuses the mode.
import { refusingBlock } from '../not-modelled.js';

const MANUAL_MODE = `
TYPE E_CNC_ManualType : (NoManualMode, Handwheel, TippMode, JogMode, JoystickMode, DigitalJoystick); END_TYPE
TYPE E_CNC_ZeroOffset : (G53, G54, G55, G56, G57, G58, G59); END_TYPE
TYPE ST_CNC_ManualOption : STRUCT bTrafoActive, bEcsActive, bCAXActive : BOOL; eZeroOffset : E_CNC_ZeroOffset; END_STRUCT END_TYPE

TYPE ST_ManualMode : STRUCT
  bKeyPos, bKeyNeg, bKeyRapid : BOOL;
  nLogAxisNumber, nManualTyp, nSpeed : UINT;
  nInc, nHwResolution : UDINT;
  stManualOption : ST_CNC_ManualOption;
END_STRUCT END_TYPE

TYPE ST_CNC_ManualChannelParameter : STRUCT
  nChanIdx : INT;
  nInc : UDINT;
  nHandwheelResolution : DINT;
  eManualType : E_CNC_ManualType;
  stManualOption : ST_CNC_ManualOption;
  bG200ConfigurationViaPLC : BOOL;
END_STRUCT END_TYPE
TYPE ST_CNC_ManualControlUnit : STRUCT nLogAxisNr : UINT; nSpeed : UDINT; END_STRUCT END_TYPE
TYPE ST_CNC_ManualAxisParameter : STRUCT stControlUnit : ARRAY[0..HLI_KEY_MAXIDX] OF ST_CNC_ManualControlUnit; END_STRUCT END_TYPE
TYPE ST_CNC_ManualModeParameter : STRUCT
  stChannelParameter : ST_CNC_ManualChannelParameter;
  stAxisParameter : ST_CNC_ManualAxisParameter;
END_STRUCT END_TYPE

TYPE ST_CNC_ManualKeys : STRUCT bKeyPos, bKeyNeg, bKeyRapid : BOOL; END_STRUCT END_TYPE
TYPE ST_CNC_ManualModeControlElements : STRUCT
  stControlKeys : ARRAY[0..HLI_KEY_MAXIDX] OF ST_CNC_ManualKeys;
  nHandwheelInc : ARRAY[0..HLI_HW_MAXIDX] OF DINT;
END_STRUCT END_TYPE
TYPE ST_CNC_ManualModeControlElementState : STRUCT bInUse : BOOL; END_STRUCT END_TYPE

VAR_GLOBAL
  stManualModeParameter : ARRAY[0..HLI_SYS_CH_MAXIDX] OF ST_CNC_ManualModeParameter;
  stManualModeControlElements : ARRAY[0..HLI_SYS_CH_MAXIDX] OF ST_CNC_ManualModeControlElements;
  stManualModeControlElementState : ST_CNC_ManualModeControlElementState;
END_VAR

// Widens the 16-bit counter of a handwheel. Between two calls it moves by less than half its range.
FUNCTION_BLOCK FB_Uint_Udint
VAR_INPUT nInSmall : UINT; END_VAR
VAR_IN_OUT nBig : UDINT; END_VAR
VAR before : UINT; END_VAR
nBig := nBig + INT_TO_UDINT(UINT_TO_INT(nInSmall - before));
before := nInSmall;
END_FUNCTION_BLOCK`;

const FOR_THE_HMI = `
TYPE ST_ManualFncKey : STRUCT text : STRING; disable, colorChange, q : BOOL; END_STRUCT END_TYPE
TYPE ST_ManualFncStatus : STRUCT text : STRING; colorChange : BOOL; END_STRUCT END_TYPE
TYPE ST_ManualFncSide : STRUCT key : ST_ManualFncKey; status : ST_ManualFncStatus; END_STRUCT END_TYPE
FUNCTION_BLOCK FB_ManualFncFull
VAR_INPUT
  headerText, addText, infoText1, infoText2, infoText3, infoText4 : STRING;
  error, select : BOOL;
  left, right : ST_ManualFncSide;
END_VAR
END_FUNCTION_BLOCK

{attribute 'qualified_only'}
TYPE E_CNCVariablesType : (none); END_TYPE
TYPE ST_CNCVariablesViewer_Data : STRUCT strName, strValue : STRING; END_STRUCT END_TYPE
VAR_GLOBAL
  eVariablesType : E_CNCVariablesType;
  stCNCVariablesViewer_Data : ARRAY[0..0] OF ST_CNCVariablesViewer_Data;
END_VAR

FUNCTION_BLOCK FB_ReadCNCVariables
VAR_INPUT bEnable : BOOL; nChanIdx : INT; eVariablesType : E_CNCVariablesType; tIntervall : TIME; END_VAR
VAR_OUTPUT Done, Busy, Error : BOOL; ErrorID : UDINT; END_VAR
VAR_IN_OUT stCNCVariablesViewer_Data : ARRAY[0..0] OF ST_CNCVariablesViewer_Data; END_VAR
IF bEnable AND eVariablesType <> E_CNCVariablesType.none THEN HLISIM_Idle('The viewer of CNC variables'); END_IF
END_FUNCTION_BLOCK`;

const TOOL_MANAGEMENT = `
PROGRAM HLI3_ToolManagement
HLISIM_Idle('Tool management in the PLC');
END_PROGRAM`;

export const IDLE = [
  MANUAL_MODE,
  FOR_THE_HMI,
  TOOL_MANAGEMENT,
  refusingBlock(
    'FB_CNCDiagnosisUpload',
    'diagnosis files',
    { start: 'bExecute', busy: 'bBusy', error: 'bError', code: 'nErrorID', codeType: 'INT' },
    'bExecute : BOOL; strFileName : STRING(255); nHistory : INT; strTopic : STRING(255)',
  ),
];
