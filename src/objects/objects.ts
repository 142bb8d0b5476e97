import type { Machine } from '../kernel/machine.js';

/** The CNC objects, addressed as over ADS. A refusal throws. */
export interface CncObjects {
  read(port: number, group: number, offset: number): Uint8Array;
  write(port: number, group: number, offset: number, bytes: Uint8Array): void;
}

export function createObjects(_machine: Machine): CncObjects {
  throw new Error('CNC objects are not available');
}
