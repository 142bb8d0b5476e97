// Blocks that need files, a network or the operating system. They have their real pins, so that a project compiles.
// Each request raises a message and ends with the ADS error "service not supported", so that no program waits for ever.
import { ST_LIBRARIES } from '../../messages/st-libraries.js';
import { native } from './define.js';
import { ADS_TIMEOUT, EXECUTE, requestBlock, type Handshake } from './request-block.js';

export const SERVICE_NOT_SUPPORTED = 0x701;

/** Belongs to TwinCAT_Types, which every library sees. */
export const NOT_MODELLED = native(
  'HLISIM_NotModelled',
  'name : STRING; lacks : STRING',
  (host, name: string, lacks: string) => host.warn(ST_LIBRARIES.notModelled, { name, lacks }),
);

/** The pragma that makes the compiler say that an object is not modelled, wherever a project uses it. */
export function lacking(lacks: string): string {
  return `{attribute 'hlisim_not_modelled' := '${lacks}'}`;
}

/** `lacks` completes "hlisim gives the PLC no ...". */
export function refusingBlock(name: string, lacks: string, pins: Handshake, inputs: string, outputs = ''): string {
  const work = `HLISIM_NotModelled('${name}', '${lacks}'); ${pins.code} := ${SERVICE_NOT_SUPPORTED};`;
  return `${lacking(lacks)}\n${requestBlock(name, pins, inputs, outputs, work)}`;
}

/** The usual form: `inputs` stand between sNetId and bExecute. */
export function refusingService(name: string, lacks: string, inputs: string, outputs?: string): string {
  const all = ['sNetId : T_AmsNetId', inputs, `bExecute : BOOL; tTimeout : ${ADS_TIMEOUT}`];
  return refusingBlock(name, lacks, EXECUTE, all.filter(Boolean).join('; '), outputs);
}
