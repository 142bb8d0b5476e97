// Short probes tell which functions of a scenario work outside its program: a hang says nothing about one that does not.
import { getOrCreate } from '../../../hli/get-or-create.js';
import type { JobInfo } from '../../kernel/base/events.js';
import type { Scenario } from '../../sim/scenario.js';
import type { Outcome } from '../run/outcome.js';
import {
  blocksOf,
  functionOf,
  linesOf,
  needsOf,
  spindleWordsOf,
  wordOf,
  type Block,
  type Word,
} from '../trial/words.js';
import type { Baseline } from './baseline.js';
import { textOf, type ReplaceableProgram } from './programs.js';
import { ends, outputsOf, type Recording } from './recording.js';

/** More words than this are not probed. */
const MAX_WORDS = 32;
/** How many values of one M or H function are taken, and how many words for the spindle or the tool. */
const VALUES = { function: 2, device: 6 };
const STARTS_SPINDLE = /M0*[34](?!\d)/i;

/** The words that new programs for one channel are made of. */
export interface Vocabulary extends ReplaceableProgram {
  readonly words: readonly Word[];
  /** Sets of words that may stand in one program. */
  readonly groups: readonly (readonly Word[])[];
}

export interface Vocabularies {
  readonly byChannel: readonly Vocabulary[];
  /** Words that do not work outside the scenario's program. */
  readonly leftOut: readonly string[];
  /** Words that do not work while the spindle turns. */
  readonly interlocked: readonly string[];
}

/** A word to be probed, with the job that it gave in the plain run. */
interface Candidate {
  readonly word: Word;
  readonly job?: JobInfo;
}

/** A word, with what it needs behind it. */
interface Probed {
  readonly word: Word;
  /** Alone in a program. */
  readonly works: boolean;
  /** What it asks of the spindle or the tool changer, whatever the speed, gear or tool. */
  readonly request?: string;
}

export function probeVocabularies(baseline: Baseline): Vocabularies {
  const given = baseline.check.functions;
  const [leftOut, interlocked] = [new Set<string>(), new Set<string>()];
  const replaceable = given === false ? [] : baseline.programs;
  const byChannel = replaceable
    .filter((program) => ends(probe(baseline, program, [])))
    .map((program) => {
      const candidates: Candidate[] = given
        ? given.map((text) => ({ word: { text } }))
        : candidatesOf(baseline, program);
      const probed = candidates.map((candidate) => tryAlone(baseline, program, candidate));
      // If one gear or tool can be called without anything before it, no other has cause to wait.
      const proven = new Set(probed.flatMap(({ works, request }) => (works && request) || []));
      const usable = probed.filter(({ works, request }) => works || proven.has(request!));
      const words = usable.map(({ word }) => word);
      for (const each of probed) if (!usable.includes(each)) leftOut.add(each.word.text);
      const apart = given ? [] : interlockedWithSpindle(baseline, program, words);
      for (const { text } of apart) interlocked.add(text);
      const groups = [words.filter((word) => !apart.includes(word))];
      if (apart.length > 0) groups.push(words.filter(({ device }) => device !== 'spindle'));
      return { ...program, words, groups };
    });
  return { byChannel, leftOut: [...leftOut], interlocked: [...interlocked] };
}

/** Whether each channel's program ends without those of the others. */
export function areIndependent(baseline: Baseline): boolean {
  const { channels, programs } = baseline;
  if (channels.length <= 1) return true;
  return (
    programs.length === channels.length &&
    programs.every(({ channel, own }) => ends(baseline.probe(channel, own.lines, false)))
  );
}

/** Blocks that output the jobs of a run again, without its loops and subprograms. */
export function flatBlocksOf(scenario: Scenario, run: Recording, channel: number): Block[] {
  return blocksOf(outputsOf(run, channel), wordReader(scenario, run, channel));
}

/** Gives the word of a job of a run of the scenario. */
function wordReader(scenario: Scenario, { sim }: Recording, channel: number): (job: JobInfo) => Word | undefined {
  const files = new Map<string, string[] | undefined>();
  return (job) => {
    const { file, line } = job.block;
    const lines = getOrCreate(files, file, () =>
      (textOf(scenario, file) ?? textOf(scenario, file, 'sub'))?.split(/\r?\n/),
    );
    return wordOf(job, sim.machine.config.channels[channel], lines?.[line - 1]);
  };
}

function candidatesOf(baseline: Baseline, { channel, own }: ReplaceableProgram): Candidate[] {
  const wordFor = wordReader(baseline.scenario, baseline.plain, channel);
  const all: Candidate[] = outputsOf(baseline.plain, channel).flatMap((job) => {
    const word = wordFor(job);
    return word ? [{ word, job }] : [];
  });
  // If the PLC hears only of gear changes, it takes the program's other spindle words to bring those about.
  if (all.some(({ word }) => word.device === 'spindle'))
    for (const text of own.lines.map(spindleWordsOf)) if (text) all.push({ word: { text, device: 'spindle' } });
  const found = new Map<string, Candidate>();
  for (const candidate of all) {
    const { word } = candidate;
    if (found.has(word.text) || found.size === MAX_WORDS) continue;
    const rivals = [...found.values()].filter((other) => functionOf(other.word) === functionOf(word));
    if (rivals.length < VALUES[word.device ? 'device' : 'function']) found.set(word.text, candidate);
  }
  return [...found.values()];
}

/** Each word in a block of its own, between two moves. */
function probe(baseline: Baseline, { channel, track }: ReplaceableProgram, words: readonly Word[]): Recording {
  const middle = words.length > 0 ? words.map((word) => [word]) : [[]];
  const blocks = [[], ...middle, []].map((part): Block => ({ move: 'feed', words: part }));
  return baseline.probe(channel, linesOf(blocks, track));
}

/** A word that the user has listed only has to be defined. Any other has to work, too. */
function tryAlone(baseline: Baseline, program: ReplaceableProgram, { word, job }: Candidate): Probed {
  const run = probe(baseline, program, [word]);
  const jobs = outputsOf(run, program.channel);
  // Which jobs a spindle word gives depends on the gear that is engaged.
  const same = word.device === 'spindle' || jobs.some((other) => isAlike(job ?? other, other));
  const works = job || word.device ? same && !needsContext(run, job) : run.ending !== 'error';
  const comparable = word.device && jobs.length > 0 && (works || run.ending === 'stalled');
  const request = jobs.map(({ kind, number }) => (kind === 'S' ? `S${number}` : kind)).join();
  return { word: { ...word, needs: needsOf(jobs) }, works, ...(comparable && { request }) };
}

/** A chuck that stays shut while the spindle turns is an interlock. It is no fault that a new program hangs on it. */
function interlockedWithSpindle(baseline: Baseline, program: ReplaceableProgram, words: readonly Word[]): Word[] {
  const start = words.find(({ device, text }) => device === 'spindle' && STARTS_SPINDLE.test(text));
  if (!start) return [];
  return words.filter((word) => !word.device && needsContext(probe(baseline, program, [word, start, word])));
}

/** An interlock holds a job back or stops the path. It has no cause to answer out of turn, or to leave a MOS job lying. */
function needsContext(run: Outcome, job?: JobInfo): boolean {
  const rule = run.violation?.rule;
  return !ends(run) && rule !== 'done-for-open-job' && !(rule === 'job-fetched' && job?.synchronised === false);
}

function isAlike(a: JobInfo, b: JobInfo): boolean {
  return a.name === b.name && a.range === b.range && a.sync === b.sync;
}
