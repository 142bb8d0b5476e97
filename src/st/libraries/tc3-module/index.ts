// Of Tc3_Module, only the result codes. There are no TcCOM objects.
import { constants, defineLibrary, formula } from '../define.js';

export const TC3_MODULE = defineLibrary({
  title: 'Tc3_Module',
  files: {
    'GVL.st': [
      constants('HRESULT', 'S_*', { OK: 0, FALSE: 1, PENDING: 0x203, WATCHDOG_TIMEOUT: 0x256 }),
      constants('PVOID', '*', { NULL: 0 }),
      formula('SUCCEEDED : BOOL', 'hr : HRESULT', 'hr >= 0'),
      formula('FAILED : BOOL', 'hr : HRESULT', 'hr < 0'),
    ],
  },
});
