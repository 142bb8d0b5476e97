import type { Observable } from 'rxjs';
import { HLI_INTF, type TechnoUnit } from '../../hli/index.js';

/** What the PLC copies out of a technology unit. */
export interface JobData {
  readonly kind: 'M' | 'H' | 'S' | 'T';
  /** The M, H or T number. For a spindle job 3, 4, 5 or 19, or 0 for a lone S word. */
  readonly number: number;
  /** The additional value, as in `M50=123`. For a spindle job the speed in rpm. */
  readonly value: number;
  /** The target of M19, in degrees; otherwise 0. */
  readonly position: number;
  /** The unit's `time` in ms: the configured process time, or for MOS_TS the offset within the cycle. */
  readonly time: number;
  /** The N number of an M or H function's block; otherwise 0. */
  readonly blockNumber: number;
  /** The program line of an M or H function; otherwise 0. */
  readonly line: number;
}

/** One function, such as `'M8'`, `'H12'` or `'T3'`, or all of a kind: `'M'`, `'H'`, `'S'` or `'T'`. */
export type JobName = JobData['kind'] | `${'M' | 'H' | 'T'}${number}`;

type JobKind = Pick<JobData, 'kind' | 'number'>;

/** Whether one of the names stands for the job. */
export function isAmong({ kind, number }: JobKind, names: readonly JobName[]): boolean {
  return names.some((name) => name[0] === kind && (name.length === 1 || Number(name.slice(1)) === number));
}

/** Those that get a job: the ones that name it, or else the ones without names, which take the rest. */
export function takersOf<T>(job: JobKind, all: readonly T[], namesOf: (taker: T) => readonly JobName[]): T[] {
  const named = all.filter((taker) => isAmong(job, namesOf(taker)));
  return named.length > 0 ? named : all.filter((taker) => namesOf(taker).length === 0);
}

/** An M, H, S or T function that the PLC has been given. */
export interface Job extends JobData {
  /** Emits when a reset drops the job; at once if it has. */
  readonly dropped$: Observable<void>;
  /** Reports it as carried out. Safe at any time: `done_w` is written only if the CNC still waits for this very job. */
  done(): void;
}

const KINDS = new Map<number, JobData['kind']>([
  [HLI_INTF.M_FKT, 'M'],
  [HLI_INTF.H_FKT, 'H'],
  [HLI_INTF.SPINDEL, 'S'],
  [HLI_INTF.TOOL, 'T'],
]);
/** 0.001°/s in one rpm. */
const PER_RPM = 6000;
/** 0.0001° in one degree. */
const PER_DEGREE = 10_000;

export function readJob({ fkt_ctrl_r, attribut_r: { mh, s, t } }: TechnoUnit): JobData {
  const kind = KINDS.get(fkt_ctrl_r) ?? 'M';
  const blank = { kind, value: 0, position: 0, time: 0, blockNumber: 0, line: 0 };
  if (kind === 'T') return { ...blank, number: t.id.basic };
  if (kind === 'S') {
    const number = s.pos_cmd || s.move_cmd;
    return { ...blank, number, value: s.rev / PER_RPM, position: s.pos / PER_DEGREE, time: s.time / 1000 };
  }
  const { nr: number, add_nr_r: value, satz_nr: blockNumber, prg_zeilen_nr: line } = mh;
  return { ...blank, number, value, time: mh.time / 1000, blockNumber, line };
}

/** How many late functions were open when the unit was written. Only the job's own structure holds a count. */
export function lateCountOf({ attribut_r: { mh, s, t } }: TechnoUnit): number {
  return mh.nr_late_sync + s.nr_late_sync + t.nr_late_sync;
}
