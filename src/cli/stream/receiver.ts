import { ADS_ERROR, AdsError } from '../../objects/ads-error.js';
import type { RunResult } from '../../sim/types.js';

/** How a channel stands. `reached`: it is running, and the next packet is worth a try. */
export interface Progress extends Pick<RunResult, 'status' | 'why'> {
  /** Bytes in its buffer. */
  readonly unread: number;
}

/** A channel that takes a stream. */
export interface Receiver {
  /** Starts the streaming program, unless a program is running. */
  start(): Promise<void>;
  /** Rejects with an `AdsError` if the packet is refused. */
  write(packet: Uint8Array): Promise<void>;
  /** Lets some time pass. */
  wait(): Promise<Progress>;
}

async function offer(receiver: Receiver, packet: Uint8Array): Promise<boolean> {
  try {
    await receiver.write(packet);
    return true;
  } catch (error) {
    if (error instanceof AdsError && error.code === ADS_ERROR.busy) return false;
    throw error;
  }
}

/** Writes each packet again until it is taken, then waits for the program's end. `unread` includes what was not sent. */
export async function feed(
  receiver: Receiver,
  packets: readonly Uint8Array[],
  show: (share: number) => void,
): Promise<Progress> {
  const total = packets.reduce((sum, { length }) => sum + length, 0);
  let unsent = total;
  await receiver.start();
  for (let next = 0; ;) {
    while (next < packets.length && (await offer(receiver, packets[next]))) unsent -= packets[next++].length;
    show(1 - unsent / total);
    const progress = await receiver.wait();
    if (progress.status !== 'reached') return { ...progress, unread: progress.unread + unsent };
  }
}
