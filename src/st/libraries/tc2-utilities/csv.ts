// CSV records in memory, and numbers in a text.
import type { Host } from '../../runtime/host.js';
import { MAX_STRING_LENGTH, native, type Part } from '../define.js';

function quote(_: Host, text: string, enclose: boolean): string {
  const doubled = text.replaceAll('"', '""');
  const field = enclose ? `"${doubled}"` : doubled;
  return field.length <= MAX_STRING_LENGTH ? field : '';
}

function unquote(_: Host, field: string, enclosed: boolean): string {
  return (enclosed ? field.replace(/^"(.*)"$/s, '$1') : field).replaceAll('""', '"');
}

const BLOCKS = `
FUNCTION_BLOCK FB_CSVMemBufferReader
VAR_INPUT eCmd : E_EnumCmdType; pBuffer : POINTER TO BYTE; cbBuffer : UDINT; END_VAR
VAR_OUTPUT
  bOk : BOOL; getValue : T_MaxString; pValue : POINTER TO BYTE; cbValue : UDINT; bCRLF : BOOL; cbRead : UDINT;
END_VAR
VAR used : UDINT; END_VAR
VAR_TEMP i : UDINT; quoted : BOOL; END_VAR
IF eCmd = eEnumCmd_First THEN used := 0; END_IF
bOk := bCRLF := FALSE;
cbValue := cbRead := 0;
pValue := 0;
MEMSET(ADR(getValue), 0, SIZEOF(getValue));
i := used;
WHILE pBuffer <> 0 AND i < cbBuffer DO
  IF pBuffer[i] = 16#22 THEN quoted := NOT quoted; END_IF
  IF NOT quoted THEN
    bCRLF := pBuffer[i] = 16#0D AND_THEN i + 1 < cbBuffer AND_THEN pBuffer[i + 1] = 16#0A;
    bOk := bCRLF OR pBuffer[i] = DEFAULT_CSV_FIELD_SEP;
    IF bOk THEN EXIT; END_IF
  END_IF
  i := i + 1;
END_WHILE
IF NOT bOk THEN RETURN; END_IF
cbValue := i - used;
cbRead := cbValue + 1 + BOOL_TO_UDINT(bCRLF);
IF cbValue > 0 THEN pValue := pBuffer + used; END_IF
MEMCPY(ADR(getValue), pValue, MIN(cbValue, MAX_STRING_LENGTH));
used := used + cbRead;
END_FUNCTION_BLOCK

FUNCTION_BLOCK FB_CSVMemBufferWriter
VAR_INPUT
  eCmd : E_EnumCmdType; putValue : T_MaxString; pValue : POINTER TO BYTE; cbValue : UDINT; bCRLF : BOOL;
  pBuffer : POINTER TO BYTE; cbBuffer : UDINT;
END_VAR
VAR_OUTPUT bOk : BOOL; cbSize : UDINT; cbFree : UDINT; nFields : UDINT; nRecords : UDINT; cbWrite : UDINT; END_VAR
VAR_TEMP field : POINTER TO BYTE; length : UDINT; ending : STRING(2); END_VAR
IF eCmd = eEnumCmd_First THEN cbSize := nFields := nRecords := 0; END_IF
field := pValue;
length := cbValue;
IF pValue = 0 THEN
  field := ADR(putValue);
  length := LEN2(field);
END_IF
IF bCRLF THEN ending := '$R$N'; ELSE ending := F_ToCHR(DEFAULT_CSV_FIELD_SEP); END_IF
bOk := pBuffer <> 0 AND UDINT_TO_LINT(cbSize) + length + LEN(ending) <= cbBuffer;
cbWrite := 0;
IF bOk THEN
  MEMCPY(pBuffer + cbSize, field, length);
  cbWrite := length + MEMCPY(pBuffer + cbSize + length, ADR(ending), LEN2(ADR(ending)));
  cbSize := cbSize + cbWrite;
  nFields := nFields + 1;
  nRecords := nRecords + BOOL_TO_UDINT(bCRLF);
END_IF
cbFree := cbBuffer - cbSize;
END_FUNCTION_BLOCK

TYPE E_NumGroupTypes : (eNumGroup_Float, eNumGroup_Unsigned, eNumGroup_Signed); END_TYPE

FUNCTION_BLOCK FB_EnumStringNumbers
VAR_INPUT sSearch : T_MaxString; eCmd : E_EnumCmdType; eType : E_NumGroupTypes; END_VAR
VAR_OUTPUT sNumber : T_MaxString; nPos : INT; bEOS : BOOL; END_VAR
VAR rest : T_MaxString; END_VAR
IF eCmd = eEnumCmd_First THEN rest := sSearch; END_IF
sNumber := HLISIM_FirstNumber(rest, eType);
bEOS := sNumber = '';
IF bEOS THEN rest := ''; ELSE rest := DELETE(rest, FIND(rest, sNumber) - 1 + LEN(sNumber), 1); END_IF
IF rest = '' THEN nPos := 0; ELSE nPos := LEN(sSearch) - LEN(rest) + 1; END_IF
END_FUNCTION_BLOCK`;

/** By the members of E_NumGroupTypes. */
const NUMBERS = [/[-+]?\d+(\.\d+)?(e[-+]?\d+)?/i, /\d+/, /[-+]?\d+/];

export const CSV: readonly Part[] = [
  native('STRING_TO_CSVFIELD : T_MaxString', 'in : T_MaxString; bQM : BOOL', quote),
  native('CSVFIELD_TO_STRING : T_MaxString', 'in : T_MaxString; bQM : BOOL', unquote),
  native(
    'HLISIM_FirstNumber : T_MaxString',
    'text : T_MaxString; group : E_NumGroupTypes',
    (_, text: string, group: number) => NUMBERS[group]?.exec(text)?.[0] ?? '',
  ),
  BLOCKS,
];
