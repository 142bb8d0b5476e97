// The plan of an ordinary check. Of every ten runs, three are aimed by the plain run (agenda.ts), three vary a run that
// has reached something new (corpus.ts), three are drawn at random (scatter.ts), and one may be a costly one. Where a
// source has nothing, a random run takes its place.
import type { Attempt, RunReport } from '../run/attempt.js';
import type { Tally } from '../run/tally.js';
import type { Trial } from '../trial/trial.js';
import { agendaOf, type Agenda, type Fund } from './agenda.js';
import type { Candidate } from './aim.js';
import { ORDINARY_RUN, type Baseline } from './baseline.js';
import { Corpus } from './corpus.js';
import { Dice, scramble } from './dice.js';
import type { Plan } from './plan.js';
import { Scatter } from './scatter.js';
import { Extremes, triedRows } from './tried.js';
import { variationsOf, type Variations } from './variations.js';

const SLOTS = { aimed: 3, varied: 3, all: 10 };
/** The default number of runs, and the CNC cycles that it is chosen to fit. The costly runs come on top. */
const DEFAULT_RUNS = { least: 500, leastWithSt: 300, most: 2000, cycles: 7_000_000 };
/** A scan of Structured Text with this many routines takes about as long as a cycle of a channel. */
const ROUTINES_PER_CYCLE = 7;
/** The CNC cycles that every run adds to each fund of costly runs, and that a varied run may take on average. */
const INCOME: Readonly<Record<Fund | 'varied', number>> = {
  seconds: 400,
  minute: 600,
  minutes: 700,
  endurance: 1000,
  repeats: 150,
  late: 10_000,
  varied: 7000,
};
/** The share of runs that go on after their end for as long as the plain run. */
const PATIENT = 1 / 6;
/** The streams of dice that are not those of a run. */
const STREAMS = { agenda: -1, corpus: -2 };

export class MixedPlan implements Plan {
  readonly runs: number;
  readonly #variations: Variations;
  readonly #scatter: Scatter;
  readonly #agenda: Agenda;
  readonly #corpus: Corpus;
  /** By group of ten runs. */
  readonly #costly: Map<number, Candidate>;
  readonly #extremes = new Extremes();
  readonly #made = { aimed: 0, varied: 0 };
  /** The cycles that varied runs may still take. */
  #balance = 0;

  constructor(
    private readonly baseline: Baseline,
    private readonly seed: number,
    runs = defaultRuns(baseline),
  ) {
    this.runs = runs;
    this.#variations = variationsOf(baseline);
    this.#scatter = new Scatter(this.#variations);
    this.#agenda = agendaOf(this.#variations, new Dice(seed, STREAMS.agenda));
    this.#corpus = new Corpus(this.#variations, this.#scatter, new Dice(seed, STREAMS.corpus));
    for (const root of this.#agenda.roots) this.#corpus.know(root);
    this.#corpus.learn({}, baseline.plain);
    this.#costly = schedule(this.#agenda.costly, runs, baseline.cycleTime);
  }

  attemptAt(number: number): Attempt {
    const dice = new Dice(this.seed, number);
    return this.baseline.attemptOf(this.#trialAt(number, dice), { patient: dice.chance(PATIENT), logged: true });
  }

  learn(trial: Trial, report: RunReport): void {
    this.#corpus.learn(trial, report);
    this.#extremes.add(trial, report);
  }

  describe(tally: Tally): ReturnType<Plan['describe']> {
    const { plcCycles, devices, vocabularies, repertoire } = this.#variations;
    const { byChannel, leftOut, interlocked } = vocabularies;
    const { check } = this.baseline;
    const functions = [...new Set(byChannel.flatMap(({ words }) => words.map(({ text }) => text)))];
    const { aimed, varied } = this.#made;
    const how = `${aimed} aimed at a change in the plain run, ${varied} varied from a run that reached something new`;
    const notes = [
      byChannel.length === 0 &&
        check.functions !== false &&
        'No new programs were tried: the logic depends on its own, or it runs a stream, MDI or several programs.',
      leftOut.length > 0 && `Not recombined, as they do not work outside the scenario's program: ${leftOut.join(' ')}.`,
      interlocked.length > 0 &&
        `Not combined with spindle words, as they do not work with a turning spindle: ${interlocked.join(' ')}.`,
    ];
    const off = [
      check.functions === false && { what: 'new programs', option: 'functions' },
      check.plcCycles === false && { what: 'other PLC periods', option: 'plcCycles' },
      check.delays === false && { what: 'other delays of devices', option: 'delays' },
    ];
    return {
      plcCycles,
      devices,
      functions,
      tried: [
        ...triedRows(tally, { plcCycles, devices, functions }, this.baseline.cycleTime, this.#extremes),
        { what: 'runs', text: how },
      ],
      notTried: [...off.filter((row) => row !== false), ...repertoire.notTried],
      notes: notes.filter((note) => note !== false),
    };
  }

  #trialAt(number: number, dice: Dice): Trial {
    // Turning each group by another amount gives every shard all the sources.
    const group = Math.floor(number / SLOTS.all);
    const slot = (number + scramble(group)) % SLOTS.all;
    let planned: Candidate | undefined;
    if (slot < SLOTS.aimed) planned = this.#agenda.ordinary[group * SLOTS.aimed + slot];
    if (slot === SLOTS.all - 1) planned = this.#costly.get(group);
    this.#made.aimed += Number(planned !== undefined);
    if (slot < SLOTS.aimed + SLOTS.varied) planned ??= this.#varied(dice);
    return planned?.make() ?? this.#scatter.draw(dice);
  }

  #varied(dice: Dice): Candidate | undefined {
    this.#balance += INCOME.varied;
    const candidate = this.#balance > 0 ? this.#corpus.vary(dice) : undefined;
    this.#balance -= (candidate?.cost ?? 0) / this.baseline.cycleTime;
    this.#made.varied += Number(candidate !== undefined);
    return candidate;
  }
}

/** From counts and never from the clock, so that every machine makes the same runs. */
function defaultRuns({ duration, cycleTime, channels, plain: { sim } }: Baseline): number {
  // With its disturbances and restarts, the average run takes about twice as long as the plain one, and a second more.
  const cycles = (2 * Math.min(duration, ORDINARY_RUN) + 1000) / cycleTime;
  const stScans = (sim.st?.running.scans ?? 0) / sim.machine.journal.cycles;
  const price = Math.max(1, channels.length) + (stScans * (sim.st?.program.typed.code.size ?? 0)) / ROUTINES_PER_CYCLE;
  const hundreds = Math.round(DEFAULT_RUNS.cycles / (cycles * price) / 100);
  return Math.max(sim.st ? DEFAULT_RUNS.leastWithSt : DEFAULT_RUNS.least, Math.min(DEFAULT_RUNS.most, 100 * hundreds));
}

/** Gives each costly run a group by which its fund has saved up for it. What a fund cannot pay for is passed over. */
function schedule(funds: Agenda['costly'], runs: number, cycleTime: number): Map<number, Candidate> {
  const groups = Math.floor(runs / SLOTS.all);
  const scheduled = new Map<number, Candidate>();
  for (const [fund, candidates] of Object.entries(funds)) {
    const income = INCOME[fund as Fund] * SLOTS.all * cycleTime;
    let spent = 0;
    for (const candidate of candidates) {
      let group = Math.ceil((spent + candidate.cost) / income) - 1;
      if (group >= groups) continue;
      // Group 0 has the plain run in it.
      while (group > 0 && scheduled.has(group)) group--;
      while (group === 0 || scheduled.has(group)) group++;
      scheduled.set(group, candidate);
      spent += candidate.cost;
    }
  }
  return scheduled;
}
