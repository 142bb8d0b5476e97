import type { Machine } from '../kernel/machine.js';
import { refuse } from './ads-error.js';
import { ComTask } from './com-task.js';
import { GeoTask } from './geo-task.js';
import type { CncObject } from './task.js';

export const GEO_PORT = 551;
export const COM_PORT = 553;

/** The CNC objects, addressed as over ADS: port 551 is the GEO task, 553 the COM task. A refusal throws an `AdsError`. */
export interface CncObjects {
  /** The object's bytes, little-endian. `length` is the most that the caller can take; default: no limit. */
  read(port: number, group: number, offset: number, length?: number): Uint8Array;
  /** Writes a whole value. What it asks for reaches the CNC in the next cycle. */
  write(port: number, group: number, offset: number, bytes: Uint8Array): void;
  /** Asks port 551 for the address of a class's instance: the one service that takes and gives bytes. */
  readWrite(port: number, group: number, offset: number, bytes: Uint8Array): Uint8Array;
}

export function createObjects(machine: Machine): CncObjects {
  const geo = new GeoTask(machine);
  const com = new ComTask(machine);
  const locate = (port: number, group: number, offset: number): CncObject => {
    if (group !== group >>> 0) refuse('badGroup', `An index group is a whole number of 32 bits, not ${group}`);
    if (offset !== offset >>> 0) refuse('badOffset', `An index offset is a whole number of 32 bits, not ${offset}`);
    const task = port === GEO_PORT ? geo : port === COM_PORT ? com : undefined;
    return task?.locate(group, offset) ?? refuse('noSuchPort', `CNC objects are on ports 551 and 553, not ${port}`);
  };
  return {
    read: (port, group, offset, length = Infinity) => locate(port, group, offset).read(length),
    write(port, group, offset, bytes) {
      const { name, write } = locate(port, group, offset);
      if (!write) refuse('accessRefused', `${name} can only be read`);
      if (!ArrayBuffer.isView(bytes)) refuse('badValue', `${name} is written as a Uint8Array, not as ${typeof bytes}`);
      write(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength));
    },
    readWrite(port, group, offset, bytes) {
      if (port !== GEO_PORT || offset !== 0)
        refuse('notOffered', 'Only the address query of port 551 reads and writes');
      return geo.addressOf(group, bytes);
    },
  };
}
