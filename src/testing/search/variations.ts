import { rounded } from '../../trace/text/text.js';
import { areIndependent, probeVocabularies, type Vocabularies } from './vocabulary.js';
import type { Baseline } from './baseline.js';
import { Repertoire } from './repertoire.js';

/** PLC periods, in CNC cycles. */
const PERIODS = [1, 2, 3, 4, 5, 8, 10, 20];

/** The ways in which a scenario is varied. */
export interface Variations {
  readonly baseline: Baseline;
  /** ms. */
  readonly plcCycles: readonly number[];
  /** The movements of device models whose delays are varied. */
  readonly devices: readonly string[];
  readonly vocabularies: Vocabularies;
  readonly repertoire: Repertoire;
}

export function variationsOf(baseline: Baseline): Variations {
  const { scenario, check, plain, cycleTime } = baseline;
  const { plcCycles = PERIODS.map((cycles) => rounded(cycles * cycleTime, 6)) } = check;
  return {
    baseline,
    plcCycles: [...new Set([scenario.plcCycle ?? cycleTime, ...(plcCycles || [])])].sort((a, b) => a - b),
    devices: check.delays === false ? [] : plain.devices,
    vocabularies: probeVocabularies(baseline),
    repertoire: new Repertoire(baseline, areIndependent(baseline)),
  };
}
