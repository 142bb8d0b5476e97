// What the runs of a check that has passed have exercised, in words.
import { counted, duration } from '../../trace/text/text.js';
import type { RunReport } from '../run/attempt.js';
import type { Tally } from '../run/tally.js';
import type { Kind, Trial } from '../trial/trial.js';
import type { Coverage, Tried } from './result.js';

/** The furthest that any run has gone. */
export class Extremes {
  /** In one run. */
  jobs = 0;
  /** By kind of disturbance, in ms. */
  readonly #longest = new Map<Kind, number>();

  add({ disturbances = [] }: Trial, { tally, log, setAside }: RunReport): void {
    if (setAside) return;
    this.jobs = Math.max(this.jobs, tally.jobs);
    disturbances.forEach(({ kind, duration: ms = 0 }, i) => {
      const { from = 0, to = 0 } = log?.spans[i] ?? {};
      this.#longest.set(kind, Math.max(this.#longest.get(kind) ?? 0, Math.min(ms, to - from)));
    });
  }

  /** Such as `, up to 12 s`. */
  upTo(...kinds: Kind[]): string {
    const ms = Math.max(...kinds.map((kind) => this.#longest.get(kind) ?? 0));
    return ms > 0 ? `, up to ${duration(ms)}` : '';
  }
}

export function triedRows(
  tally: Tally,
  { plcCycles, devices, functions }: Pick<Coverage, 'plcCycles' | 'devices' | 'functions'>,
  cycleTime: number,
  extremes = new Extremes(),
): Tried[] {
  const { runs, recombined, jobs, holds, resets } = tally;
  const row = (shown: unknown, what: string, text = String(shown)): Tried[] => (shown ? [{ what, text }] : []);
  const lasting = (count: number, what: string, kind: Kind): Tried[] =>
    row(count, what, `${count}${extremes.upTo(kind)}`);
  const made = `${recombined} made of ${functions.length > 0 ? functions.join(' ') : 'moves'}`;
  const most = extremes.jobs > 0 ? `, up to ${extremes.jobs} in one run` : '';
  return [
    ...row(true, 'programs', `${runs - recombined} runs of the scenario's own${recombined ? `, ${made}` : ''}`),
    ...row(
      true,
      'handshakes',
      `${counted(jobs, 'job')} in ${duration(tally.cycles * cycleTime)} of machine time${most}`,
    ),
    ...row(true, 'PLC periods', `${plcCycles.join(', ')} ms`),
    ...row(devices.length, 'devices', devices.join(', ')),
    ...row(holds, 'holds', `${holds}, ${tally.holdsInHandshake} with a job open${extremes.upTo('hold', 'feedhold')}`),
    ...row(resets, 'resets', `${resets}, ${tally.resetsInHandshake} with a job open, ${tally.restarts} with a restart`),
    ...lasting(tally.overrides, 'overrides', 'override'),
    ...row(tally.repeats, 'next parts'),
    ...row(tally.cuts, 'short cuts'),
    ...row(tally.reversals, 'reversals'),
    ...row(tally.singleBlocks, 'single block'),
    ...row(tally.blockSearches, 'block search'),
    ...row(tally.emergencyStops, 'emergency stops'),
    ...row(tally.errors, 'NC errors'),
    ...lasting(tally.inputs, 'inputs', 'input'),
    ...lasting(tally.faults, 'faults', 'fault'),
  ];
}
