import type { Sim } from '../sim/types.js';

/** How long the clock may run before sockets get their turn, in ms. */
const SLICE = 4;
/** A lag beyond this many ms of real time is given up, so that the machine does not race after a pause. */
const MAX_LAG = 100;

/** What a pacer tells its owner. */
export interface PacerListener {
  /** It cannot keep up, and virtual time runs slower than was asked for. */
  lagged(): void;
  /** PLC logic has thrown; the clock has stopped. */
  failed(error: unknown): void;
}

/** Steps a simulation `speed` times as fast as real time, or as fast as it can. Gives the function that stops it. */
export function pace(sim: Sim, speed: number, listener: PacerListener): () => void {
  let stopped = false;
  let timer: NodeJS.Timeout | undefined;
  let before = performance.now();
  /** Virtual ms that are due. */
  let owed = 0;

  const slice = (): void => {
    if (stopped) return;
    const now = performance.now();
    owed = speed === Infinity ? Infinity : owed + (now - before) * speed;
    before = now;
    try {
      for (; owed >= sim.cycleTime && !stopped && performance.now() < now + SLICE; owed -= sim.cycleTime) sim.step();
    } catch (error) {
      return listener.failed(error);
    }
    const limit = Math.max(MAX_LAG * speed, sim.cycleTime);
    if (owed > limit) listener.lagged();
    owed = Math.min(owed, limit);
    if (owed >= sim.cycleTime) setImmediate(slice);
    else if (!stopped) timer = setTimeout(slice, Math.min((sim.cycleTime - owed) / speed, MAX_LAG));
  };

  setImmediate(slice);
  return () => {
    stopped = true;
    clearTimeout(timer);
  };
}
