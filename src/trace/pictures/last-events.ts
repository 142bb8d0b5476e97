import type { Trace } from '../model/trace.js';

/** ms. */
export type Range = readonly [from: number, to: number];

/** A machine that has stood this many ms at the end of a trace is stalled: what matters came before. */
const STALL = 4000;
const MOMENTS = { fewest: 3, most: 8 };
const FEWEST_CYCLES = 6;
/** An earlier event is left out if it would make the range this many times longer. */
const SQUEEZE = 8;
/** Free room, as shares of the range: before the first event, and after the last. A stall needs more, to show the wait. */
const MARGIN = { before: 0.15, after: 0.25, afterStall: 0.4 };

/** The stretch of a failed run that shows its last events, each with room of its own. */
export function lastEvents({ start, end, cycleTime, events, channels }: Trace): Range {
  const times = events.map(({ time }) => time);
  const motion = channels.map(({ velocity: { times: at, values } }) =>
    values.at(-1) ? end : (at[values.findLastIndex(Boolean) + 1] ?? start),
  );
  const lastActivity = Math.max(start, times.at(-1) ?? start, ...motion);
  const last = end - lastActivity >= STALL ? lastActivity : end;
  const moments = [...new Set([last, ...times.reverse()])].slice(0, MOMENTS.most);
  let length = FEWEST_CYCLES * cycleTime;
  for (const [i, time] of moments.entries()) {
    if (i >= MOMENTS.fewest && last - time > SQUEEZE * length) break;
    // A long way back, even the event just before the last one would squeeze it into a few pixels.
    if (i >= 2 && last - time > SQUEEZE ** 2 * length) break;
    length = Math.max(length, last - time);
  }
  return [
    Math.max(start, last - (1 + MARGIN.before) * length),
    last + (last < end ? MARGIN.afterStall : MARGIN.after) * length,
  ];
}
