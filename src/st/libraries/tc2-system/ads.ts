// ADS requests. They reach the objects of the simulated CNC, and nothing else.
import { ST_LIBRARIES } from '../../../messages/st-libraries.js';
import type { Host } from '../../runtime/host.js';
import { native, type Part } from '../define.js';
import { refusingBlock, SERVICE_NOT_SUPPORTED } from '../not-modelled.js';
import { ADS_TIMEOUT, classic, requestBlock } from '../request-block.js';

const CNC_PORTS = [551, 552, 553];
export const LOCAL_NET_ID = '127.0.0.1.1.1';
const INVALID_SIZE = 0x705;

/** Gives what `access` gives, or the ADS error as a negative number. */
function request(host: Host, netId: string, port: number, access: () => number): number {
  if (!CNC_PORTS.includes(port) || (netId !== '' && netId !== LOCAL_NET_ID)) {
    const name = `An ADS request to port ${port}${netId && ` of ${netId}`}`;
    host.warn(ST_LIBRARIES.notModelled, { name, lacks: 'ADS device but the local CNC' });
    return -SERVICE_NOT_SUPPORTED;
  }
  try {
    return access();
  } catch (error) {
    if (error instanceof Error && 'code' in error && typeof error.code === 'number') return -error.code;
    throw error;
  }
}

type Arguments = [netId: string, port: number, group: number, offset: number, length: number, address: number];

function read(host: Host, ...[netId, port, group, offset, length, address]: Arguments): number {
  return request(host, netId, port, () => {
    const data = host.environment.objects.read(port, group, offset);
    if (data.length > length) return -INVALID_SIZE;
    host.memory.write(address, data);
    return data.length;
  });
}

function write(host: Host, ...[netId, port, group, offset, length, address]: Arguments): number {
  return request(host, netId, port, () => {
    host.environment.objects.write(port, group, offset, length ? host.memory.read(address, length) : new Uint8Array());
    return length;
  });
}

const DEVICE = 'NETID : T_AmsNetId; PORT : T_AmsPort';
const OBJECT = `${DEVICE}; IDXGRP : UDINT; IDXOFFS : UDINT`;
const TIMEOUT = `TMOUT : ${ADS_TIMEOUT}`;
const READ = `${OBJECT}; LEN : UDINT; DESTADDR : PVOID; READ : BOOL; ${TIMEOUT}`;
const READ_WRITE = `${OBJECT}; WRITELEN : UDINT; READLEN : UDINT; SRCADDR : PVOID; DESTADDR : PVOID; WRTRD : BOOL; ${TIMEOUT}`;
const ask = (how: string, buffer: string): string =>
  `HLISIM_Ads${how}(NETID, PORT, IDXGRP, IDXOFFS, LEN, ${buffer}, ERRID)`;

function transfer(how: string, body: typeof read): Part[] {
  const inputs = `${OBJECT}; LEN : UDINT; buffer : PVOID`;
  return [
    native(`HLISIM_Cnc${how} : DINT`, inputs, body),
    `FUNCTION HLISIM_Ads${how} : UDINT
VAR_INPUT ${inputs}; END_VAR
VAR_IN_OUT code : UDINT; END_VAR
VAR result : DINT; END_VAR
result := HLISIM_Cnc${how}(NETID, PORT, IDXGRP, IDXOFFS, LEN, buffer);
IF result < 0 THEN code := DINT_TO_UDINT(-result); ELSE HLISIM_Ads${how} := DINT_TO_UDINT(result); END_IF
END_FUNCTION`,
  ];
}

const refusing = (name: string, start: string, inputs: string, outputs?: string): string =>
  refusingBlock(name, 'ADS service but reading and writing CNC objects', classic(start), inputs, outputs);

export const ADS: readonly Part[] = [
  ...transfer('Read', read),
  ...transfer('Write', write),
  requestBlock('ADSREAD', classic('READ'), READ, '', `${ask('Read', 'DESTADDR')};`),
  requestBlock('ADSREADEX', classic('READ'), READ, 'COUNT_R : UDINT', `COUNT_R := ${ask('Read', 'DESTADDR')};`),
  requestBlock(
    'ADSWRITE',
    classic('WRITE'),
    `${OBJECT}; LEN : UDINT; SRCADDR : PVOID; WRITE : BOOL; ${TIMEOUT}`,
    '',
    `${ask('Write', 'SRCADDR')};`,
  ),
  refusing('ADSRDWRT', 'WRTRD', READ_WRITE),
  refusing('ADSRDWRTEX', 'WRTRD', READ_WRITE, 'COUNT_R : UDINT'),
  refusing('ADSRDSTATE', 'RDSTATE', `${DEVICE}; RDSTATE : BOOL; ${TIMEOUT}`, 'ADSSTATE : UINT; DEVSTATE : UINT'),
  refusing('ADSRDDEVINFO', 'RDINFO', `${DEVICE}; RDINFO : BOOL; ${TIMEOUT}`, 'DEVNAME : STRING(19); DEVVER : UDINT'),
  refusing(
    'ADSWRTCTL',
    'WRITE',
    `${DEVICE}; ADSSTATE : UINT; DEVSTATE : UINT; LEN : UDINT; SRCADDR : PVOID; WRITE : BOOL; ${TIMEOUT}`,
  ),
];
