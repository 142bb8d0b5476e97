// The system libraries that TwinCAT takes from CODESYS, as far as TcUnit's own source needs them to compile.
import { constants, defineLibrary } from '../define.js';
import { lacking } from '../not-modelled.js';
import { TYPE_CLASSES } from '../system.js';

const BASE_INTERFACES = defineLibrary({
  title: 'Base Interfaces',
  namespace: 'IBaseLibrary',
  files: {
    'types.st': [
      `TYPE TypeClass : (${TYPE_CLASSES.map((name) => `TYPE_${name}`).join(', ')}, TYPE_INTERFACE); END_TYPE`,
    ],
  },
});

const SYS_TYPES = defineLibrary({
  title: 'SysTypes',
  files: {
    'Constants.st': [
      `TYPE RTS_IEC_HANDLE : POINTER TO BYTE; END_TYPE
TYPE RTS_IEC_RESULT : UDINT; END_TYPE
TYPE RTS_IEC_SIZE : __XWORD; END_TYPE
VAR_GLOBAL CONSTANT RTS_INVALID_HANDLE : RTS_IEC_HANDLE := 16#FFFFFFFF; END_VAR`,
    ],
  },
});

const ERRORS = { OK: 0, FAILED: 1, PARAMETER: 2, NOTIMPLEMENTED: 12, NO_OBJECT: 16, INVALID_HANDLE: 20, NOBUFFER: 32 };

const CMP_ERRORS = defineLibrary({ title: 'CmpErrors', files: { 'Errors.st': [constants('UDINT', 'ERR_*', ERRORS)] } });

function refusing(name: string, type: string, inputs: string, value: string | number): string {
  const reports = inputs.includes('pResult') ? `IF pResult <> 0 THEN pResult^ := ${ERRORS.NOTIMPLEMENTED}; END_IF` : '';
  return `${lacking('files')}
FUNCTION SysFile${name} : ${type}
VAR_INPUT ${inputs}; END_VAR
HLISIM_NotModelled('SysFile${name}', 'files');
SysFile${name} := ${value};
${reports}
END_FUNCTION`;
}

const RESULT = 'pResult : POINTER TO RTS_IEC_RESULT';
const TRANSFER = `hFile : RTS_IEC_HANDLE; pbyBuffer : POINTER TO BYTE; ulSize : __XWORD; ${RESULT}`;
const USES = ['SysTypes', 'CmpErrors'];

const SYS_FILE = defineLibrary({
  title: 'SysFile',
  uses: USES,
  files: {
    'files.st': [
      'TYPE ACCESS_MODE : (AM_READ, AM_WRITE, AM_APPEND, AM_READ_PLUS, AM_WRITE_PLUS, AM_APPEND_PLUS) UDINT; END_TYPE',
      refusing('Open', 'RTS_IEC_HANDLE', `szFile : STRING(255); am : ACCESS_MODE; ${RESULT}`, 'RTS_INVALID_HANDLE'),
      refusing('Close', 'RTS_IEC_RESULT', 'hFile : RTS_IEC_HANDLE', ERRORS.NOTIMPLEMENTED),
      refusing('Delete', 'RTS_IEC_RESULT', 'szFileName : STRING(255)', ERRORS.NOTIMPLEMENTED),
      refusing('Read', '__XWORD', TRANSFER, 0),
      refusing('Write', '__XWORD', TRANSFER, 0),
    ],
  },
});

const SYS_DIR = defineLibrary({ title: 'SysDir', uses: USES, files: {} });

export const CODESYS_SYSTEM = [BASE_INTERFACES, SYS_TYPES, CMP_ERRORS, SYS_FILE, SYS_DIR];
