// What runs have shown of the logic and of the scenario's rules. It is plain data, so that it can leave a worker, and
// the order in which runs are merged does not matter.
import { getOrCreate } from '../../../hli/get-or-create.js';
import type { IecValue } from '../../../hli/iec.js';
import { USE } from '../../../hli/signal.js';
import type { Diagnostic } from '../../messages/message.js';
import type { VariableUses } from '../../sim/causes/variable-uses.js';
import { findMistakes } from '../../sim/mistakes/mistakes.js';
import { VariableStore } from '../../sim/plc-signal.js';
import type { SimulatedPlc } from '../../sim/plc.js';
import type { Simulation } from '../../sim/simulation.js';
import type { OwnRules } from './own-rules.js';

/** Beside the bits of `USE`: a tag has changed; it is a BOOL; it is a number that was given a value to start with. */
export const TAG = { changed: USE.output * 2, bool: USE.output * 4, setting: USE.output * 8 } as const;

const NO_STATEMENTS = new Int32Array();

export interface Evidence {
  runs: number;
  /** By the numbers of its ladder and itself, and its title: whether it has had power. */
  readonly rungs: Map<string, boolean>;
  /** By the name of a rule with `when`: whether that has been true. */
  readonly triggers: Map<string, boolean>;
  /** By the name of a rule, and of a signal that it has asked for: whether it has read the value. */
  readonly reads: Map<string, Map<string, boolean>>;
  /** By name: bits of `USE` and `TAG`. */
  readonly tags: Map<string, number>;
  /** For each of the `statements` of the ST program: in how many runs it has run. Empty without ST. */
  statements: Int32Array;
  /** By text. One with a number of `runs` is about what did not happen, and stands only if that was so in all. */
  readonly mistakes: Map<string, { readonly diagnostic: Diagnostic; readonly runs?: number }>;
}

export function emptyEvidence(): Evidence {
  return {
    runs: 0,
    statements: NO_STATEMENTS,
    rungs: new Map(),
    triggers: new Map(),
    reads: new Map(),
    tags: new Map(),
    mistakes: new Map(),
  };
}

/** The title that is a part of a rung's key. */
export function titleOf(key: string): string {
  return key.slice(key.indexOf(' ') + 1);
}

/** At the end of a run. */
export function collectEvidence(sim: Simulation, rules: OwnRules): Evidence {
  const evidence = { ...emptyEvidence(), runs: 1 };
  sim.monitor.ladders.forEach(({ ladder, scanned, powered }, i) => {
    if (scanned) ladder.rungs.forEach(({ title }, k) => evidence.rungs.set(`${i}.${k} ${title}`, powered[k]));
  });
  for (const { name, signals, triggered } of rules.all) {
    if (triggered !== undefined) evidence.triggers.set(name, triggered);
    mergeFlags(
      readsOf(evidence, name),
      Array.from(signals, ([signal, read]) => [signal.name, read]),
    );
  }
  for (const [name, { use, store }] of sim.machine.image.tags) {
    const isAssigned = store instanceof VariableStore && sim.st!.program.inspector.isAssigned(store.variable);
    evidence.tags.set(name, use | (isAssigned ? USE.coil : 0) | bitsOf(store.read(0), store.revision > 0));
  }
  if (sim.st) addStructuredText(evidence, sim.st, sim.variableUses!);
  const { done, missing } = findMistakes(sim, false);
  for (const diagnostic of missing) evidence.mistakes.set(diagnostic.text, { diagnostic, runs: 1 });
  for (const diagnostic of done) evidence.mistakes.set(diagnostic.text, { diagnostic });
  return evidence;
}

function addStructuredText(evidence: Evidence, { program, running }: SimulatedPlc, uses: VariableUses): void {
  evidence.statements = running.ran?.map((scan) => Number(scan !== 0)) ?? NO_STATEMENTS;
  for (const { name, variable, value, changed } of uses.read.values()) {
    const written = uses.wasSet(name) || program.inspector.isAssigned(variable) ? USE.written : 0;
    evidence.tags.set(name, (evidence.tags.get(name) ?? 0) | USE.read | written | bitsOf(value, changed));
  }
}

function bitsOf(value: IecValue, changed: boolean): number {
  return (typeof value === 'boolean' ? TAG.bool : value ? TAG.setting : 0) | (changed ? TAG.changed : 0);
}

/** Adds `part` to `sum`, and says whether it has reached a rung, a statement or a rule that `sum` had not. */
export function mergeEvidence(sum: Evidence, part: Evidence): boolean {
  sum.runs += part.runs;
  for (const [rule, reads] of part.reads) mergeFlags(readsOf(sum, rule), reads);
  for (const [name, bits] of part.tags) sum.tags.set(name, bits | (sum.tags.get(name) ?? 0));
  for (const [text, { diagnostic, runs }] of part.mistakes)
    sum.mistakes.set(text, { diagnostic, runs: runs && runs + (sum.mistakes.get(text)?.runs ?? 0) });
  const reached = [
    mergeFlags(sum.rungs, part.rungs),
    mergeFlags(sum.triggers, part.triggers),
    mergeStatements(sum, part),
  ];
  return reached.includes(true);
}

function mergeStatements(sum: Evidence, { statements }: Evidence): boolean {
  if (sum.statements.length < statements.length) sum.statements = new Int32Array(statements.length);
  let reached = false;
  for (let i = 0; i < statements.length; i++) {
    reached ||= statements[i] > 0 && sum.statements[i] === 0;
    sum.statements[i] += statements[i];
  }
  return reached;
}

function readsOf({ reads }: Evidence, rule: string): Map<string, boolean> {
  return getOrCreate(reads, rule, () => new Map());
}

/** Says whether a flag has become true. */
function mergeFlags(sum: Map<string, boolean>, part: Iterable<readonly [string, boolean]>): boolean {
  let raised = false;
  for (const [key, flag] of part) {
    if (sum.get(key)) continue;
    sum.set(key, flag);
    raised ||= flag;
  }
  return raised;
}
