// Blocks that do one request on a rising edge, as those of TwinCAT that work through ADS.
import { section } from './define.js';

export const ADS_TIMEOUT = 'TIME := DEFAULT_ADS_TIMEOUT';

/** The names of its pins. */
export interface Handshake {
  readonly start: string;
  readonly busy: string;
  readonly error: string;
  readonly code: string;
  /** If it is not UDINT. */
  readonly codeType?: string;
}

export const EXECUTE: Handshake = { start: 'bExecute', busy: 'bBusy', error: 'bError', code: 'nErrId' };

/** The pins of the older blocks, which differ in the name of the input that starts them. */
export function classic(start: string): Handshake {
  return { start, busy: 'BUSY', error: 'ERR', code: 'ERRID' };
}

/** A block that runs `work` on a rising edge and is busy until its next call. `work` may set the error code. */
export function requestBlock(name: string, pins: Handshake, inputs: string, outputs: string, work: string): string {
  const { start, busy, error, code, codeType = 'UDINT' } = pins;
  return `FUNCTION_BLOCK ${name}
${section('VAR_INPUT', inputs)}VAR_OUTPUT ${busy} : BOOL; ${error} : BOOL; ${code} : ${codeType}; END_VAR
${section('VAR_OUTPUT', outputs)}VAR started : BOOL; END_VAR
IF ${busy} THEN
  ${busy} := FALSE;
  ${error} := ${code} <> 0;
ELSIF ${start} AND NOT started THEN
  ${busy} := TRUE;
  ${error} := FALSE;
  ${code} := 0;
  ${work}
END_IF
started := ${start};
END_FUNCTION_BLOCK`;
}
