// The most used blocks that talk to the bus. There is none, so they refuse their work.
import { constants } from '../define.js';
import { refusingService } from '../not-modelled.js';

const SLAVE = 'nSlaveAddr : UINT';
const OBJECT = `${SLAVE}; nSubIndex : BYTE; nIndex : WORD`;
const LENGTH = 'cbBufLen : UDINT';

const refusing = (name: string, inputs: string, outputs?: string): string =>
  refusingService(`FB_Ec${name}`, 'EtherCAT bus', inputs, outputs);

export const BUS = [
  constants('BYTE', 'EC_DEVICE_STATE_*', 'INIT=1 PREOP BOOTSTRAP SAFEOP OP=8 MASK=0x0F'),
  constants('BYTE', 'EC_DEVICE_STATE_*', 'ERROR=0x10 INVALID_VPRS=0x20 INITCMD_ERROR=0x40 DISABLED=0x80'),
  constants('BYTE', 'EC_LINK_STATE_*', 'OK NOT_PRESENT LINK_WITHOUT_COMM MISSING_LINK=4 ADDITIONAL_LINK=8'),
  constants('BYTE', 'EC_LINK_STATE_PORT_*', 'A=0x10 B=0x20 C=0x40 D=0x80'),
  'TYPE ST_EcSlaveState : STRUCT deviceState : BYTE; linkState : BYTE; END_STRUCT END_TYPE',
  refusing('GetMasterState', '', 'state : WORD'),
  refusing('GetSlaveState', SLAVE, 'state : ST_EcSlaveState'),
  refusing('GetAllSlaveStates', `pStateBuf : PVOID; ${LENGTH}`, 'nSlaves : UINT'),
  refusing('SetSlaveState', `${SLAVE}; reqState : WORD`, 'currState : ST_EcSlaveState'),
  refusing('CoESdoRead', `${OBJECT}; pDstBuf : PVOID; ${LENGTH}`, 'cbRead : UDINT'),
  refusing('CoESdoWrite', `${OBJECT}; pSrcBuf : PVOID; ${LENGTH}`),
];
