// Random numbers and GUIDs. They are the same in every run, and differ from a controller's.
import type { Host } from '../../runtime/host.js';
import { native, type Part } from '../define.js';
import { ADS_TIMEOUT, EXECUTE, requestBlock } from '../request-block.js';

/** MurmurHash3's final mix. It maps the 32-bit numbers one to one, and neighbours land far apart. */
function scramble(count: number): number {
  let x = Math.imul(count ^ (count >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return (x ^ (x >>> 16)) >>> 0;
}

const guidWords = (): { count: number } => ({ count: 0 });

function writeGuids(host: Host, address: number, size: number): void {
  const words = host.state(guidWords);
  for (let at = 0; at + 16 <= size; at += 16) {
    const guid = new Uint8Array(Uint32Array.from({ length: 4 }, () => scramble(++words.count)).buffer);
    // The marks of version 4 and of the standard variant.
    guid[7] = (guid[7]! & 0x0f) | 0x40;
    guid[8] = (guid[8]! & 0x3f) | 0x80;
    host.memory.write(address + at, guid);
  }
}

export const RANDOM: readonly Part[] = [
  `
FUNCTION_BLOCK DRAND
VAR_INPUT Seed : INT; END_VAR
VAR_OUTPUT Num : LREAL; END_VAR
VAR calls : UDINT; END_VAR
calls := calls + 1;
Num := HLISIM_Random(Seed, calls);
END_FUNCTION_BLOCK`,
  native(
    'HLISIM_Random : LREAL',
    'seed : INT; calls : UDINT',
    (_, seed: number, calls: number) => scramble(scramble(seed) + calls) / 2 ** 32,
  ),
  requestBlock(
    'FB_CreateGUID',
    { ...EXECUTE, code: 'nErrorId' },
    `bExecute : BOOL; sNetId : T_AmsNetId; tTimeout : ${ADS_TIMEOUT}; pGuidBuffer : POINTER TO GUID;
  nGuidBufferSize : UDINT`,
    '',
    'HLISIM_WriteGuids(pGuidBuffer, nGuidBufferSize);',
  ),
  native('HLISIM_WriteGuids', 'buffer : PVOID; size : UDINT', writeGuids),
];
