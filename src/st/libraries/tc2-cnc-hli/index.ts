import { STRUCT_NAMES, structType, type StructName } from '../../../../hli/memory/types.js';
import { defineLibrary, native } from '../define.js';
import { CONSTANTS, ERROR_CONSTANTS } from './constants.js';

const GLOBALS = `VAR_GLOBAL
  gNrAx, gNrCh : UDINT;
  gVEGlobMemSize, gVEChMemSize : UDINT; // in bytes
  gpPform : POINTER TO HIGH_LEVEL_INTERFACE_PF;
  gpCh : ARRAY[0..HLI_SYS_CH_MAXIDX] OF POINTER TO HIGH_LEVEL_INTERFACE_CH;
  gpAx : ARRAY[0..HLI_SYS_AX_MAXIDX] OF POINTER TO HIGH_LEVEL_INTERFACE_AX;
  gpCTMan : ARRAY[0..HLI_SYS_CTM_MAXIDX] OF POINTER TO TECHNO_UNIT_CTM;
  gpVEGlobal : POINTER TO HLI_V_E_DATA;
  gpVECh : ARRAY[0..HLI_SYS_CH_MAXIDX] OF POINTER TO HLI_V_E_DATA;
END_VAR
`;

const INTERFACE_BLOCK = `// Fills the pointers and counts of HLI_Global_Variables, in its first call.
FUNCTION_BLOCK MCV_HliInterface
VAR_OUTPUT
  Initialized, Error : BOOL;
  ErrorID : WORD;
  PlcHli, CncHli : HLI_SHAPE;
END_VAR
VAR
  i : INT;
END_VAR
IF Initialized THEN RETURN; END_IF

gpPform := HLISIM_AreaAddress('gpPform', -1);
gNrCh := gpPform^.nc_config.number_of_channels_r;
gNrAx := gpPform^.nc_config.number_of_axes_r;
FOR i := 0 TO HLI_SYS_CH_MAXIDX DO
  gpCh[i] := HLISIM_AreaAddress('gpCh', i);
  gpVECh[i] := HLISIM_AreaAddress('gpVECh', i);
END_FOR
FOR i := 0 TO HLI_SYS_AX_MAXIDX DO
  gpAx[i] := HLISIM_AreaAddress('gpAx', i);
END_FOR
gpVEGlobal := HLISIM_AreaAddress('gpVEGlobal', -1);
gVEGlobMemSize := HLISIM_AreaSize('gpVEGlobal');
gVEChMemSize := gVEGlobMemSize;

PlcHli.version.zeichen := HLI_INTF_ISG_VERSION;
PlcHli.ctmMax := INT_TO_UDINT(HLI_SYS_CTM_MAX);
PlcHli.chnMax := INT_TO_UDINT(HLI_SYS_CH_MAX);
PlcHli.axMax := INT_TO_UDINT(HLI_SYS_AX_MAX);
CncHli := PlcHli;

IF gNrCh > PlcHli.chnMax THEN
  ErrorID := ERR_PLC_CH_NR_UNEQUAL;
ELSIF gNrAx > PlcHli.axMax THEN
  ErrorID := ERR_PLC_AX_NR_UNEQUAL;
END_IF
Error := ErrorID <> ERR_PLC_NO_ERROR;
Initialized := NOT Error;
END_FUNCTION_BLOCK
`;

function declareType(name: StructName): string {
  const members = structType(name).fields.map((field) => `  ${field.name} : ${field.type.name};\n`);
  return `TYPE ${name} :\nSTRUCT\n${members.join('')}END_STRUCT\nEND_TYPE\n`;
}

/** 0 if the machine has no such area. The index is -1 for a pointer that is not in an array. */
const AREA_ADDRESS = native(
  'HLISIM_AreaAddress : POINTER TO BYTE',
  'name : STRING; index : INT',
  (host, name: string, index: number) => host.addressOf(index < 0 ? name : `${name}[${index}]`),
);

const AREA_SIZE = native(
  'HLISIM_AreaSize : UDINT',
  'name : STRING',
  (host, name: string) => host.environment.window(name)?.view.byteLength ?? 0,
);

/** The High Level Interface for Structured Text. */
export const TC2_CNC_HLI = defineLibrary({
  title: 'Tc2_CncHli',
  version: '3.3.3031.47',
  files: {
    'HLI_Types.st': [() => STRUCT_NAMES.map(declareType)],
    'HLI_Global_Constants.st': CONSTANTS,
    'HLI_Global_Error_Constants.st': [ERROR_CONSTANTS],
    'HLI_Global_Variables.st': [GLOBALS],
    'MCV_HliInterface.st': [INTERFACE_BLOCK, AREA_ADDRESS, AREA_SIZE],
  },
});
