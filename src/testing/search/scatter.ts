// Trials drawn at random: any PLC timing, any delays, any program, and up to three disturbances.
import fc from 'fast-check';
import { rounded } from '../../trace/text/text.js';
import { blocks, delays, disturbances, FUNCTIONS_PER_BLOCK } from '../trial/arbitraries.js';
import { KEY_KINDS, tidy, type Disturbance, type Trial } from '../trial/trial.js';
import { linesOf } from '../trial/words.js';
import { ORDINARY_RUN } from './baseline.js';
import type { Dice } from './dice.js';
import { PRESS, type Choice } from './repertoire.js';
import type { Variations } from './variations.js';

/** The blocks of a new program. With slow jobs it has fewer, so that it takes about as long as an ordinary run. */
const BLOCKS = { least: 2, most: 6 };
/** What a block of a new program takes beside its jobs, in ms. */
const BLOCK_TIME = 100;

/** The share of runs in which one disturbance is put inside another. */
const OVERLAPS = 0.35;

/** What a channel's program offers to aim at. */
interface Target {
  readonly channel: number;
  readonly jobs: number;
  readonly cuts: number;
  readonly duration: number;
}

const isKey = ({ act }: Choice): boolean => (KEY_KINDS as readonly string[]).includes(act.kind);

export class Scatter {
  readonly #timings: fc.Arbitrary<Trial>;
  readonly #runs: fc.Arbitrary<Trial>;

  constructor(private readonly variations: Variations) {
    this.#timings = fc
      .tuple(plcTiming(variations), deviceTiming(variations))
      .map(([plc, devices]) => ({ ...plc, ...devices }));
    const { byChannel } = variations.vocabularies;
    const own = { weight: 2, arbitrary: ownRuns(variations) };
    const weight = byChannel.some(({ words }) => words.length > 0) ? 3 : 1;
    this.#runs =
      byChannel.length > 0 ? fc.oneof(own, { weight, arbitrary: recombinedRuns(variations) }) : own.arbitrary;
  }

  /** The PLC's period and phase, and the delays of the devices. */
  timing(dice: Dice): Trial {
    return dice.sample(this.#timings);
  }

  draw(dice: Dice): Trial {
    const { disturbances = [], ...run } = dice.sample(this.#runs);
    const drawn = disturbances.flatMap((one) => this.#recast(dice, one));
    return tidy({
      ...this.timing(dice),
      ...run,
      disturbances: dice.chance(OVERLAPS) ? this.#overlapping(dice, drawn) : drawn,
    });
  }

  /** The first disturbance, and another while it lasts. Independent draws seldom give that. */
  #overlapping(dice: Dice, disturbances: readonly Disturbance[]): readonly Disturbance[] {
    const { repertoire } = this.variations;
    const outer =
      disturbances.find(({ kind }) => kind === 'blockSearch') ??
      disturbances.find(({ kind, duration = 0 }) => kind !== 'reset' && duration > PRESS.short);
    if (!outer) return disturbances;
    const others = repertoire.choices.filter(({ channel }) => channel === (outer.channel ?? 0));
    const inner = repertoire.draw(dice, dice.weighted(others));
    // The search itself begins with the restart, and takes a few scans.
    if (outer.kind === 'blockSearch')
      return [outer, { ...inner, on: 'started', nth: 2, after: dice.anyScale(1, PRESS.short) - 1 }];
    return [outer, { ...inner, on: outer.on, nth: outer.nth, after: outer.after + dice.between(0, outer.duration!) }];
  }

  /** The arbitrary knows only the keys of every channel. What else this scenario has takes its share of their moments. */
  #recast(dice: Dice, disturbance: Disturbance): Disturbance[] {
    const { repertoire } = this.variations;
    const { on, nth, after, channel = 0 } = disturbance;
    const choices = repertoire.choices.filter((choice) => choice.channel === channel);
    if (choices.length === 0) return [];
    const choice = dice.weighted(choices);
    if (!isKey(choice)) return [{ ...repertoire.draw(dice, choice), on, nth, after }];
    return [{ ...choices.find(({ act }) => act.kind === disturbance.kind)!.act, ...disturbance }];
  }
}

function plcTiming({ baseline, plcCycles }: Variations): fc.Arbitrary<Trial> {
  const { scenario, check, plain, cycleTime } = baseline;
  if (check.plcCycles === false) return fc.constant({});
  const own = scenario.plcCycle ?? cycleTime;
  return fc.tuple(fc.constantFrom(own, ...plcCycles), fc.nat(1 << 20)).map(([plcCycle, shift]) => {
    const cycles = Math.round(Math.max(plcCycle, plain.sim.longestPeriod) / cycleTime);
    const plcPhase = rounded((shift % cycles) * cycleTime, 6);
    return { ...(plcCycle !== own && { plcCycle }), ...(plcPhase !== (scenario.plcPhase ?? 0) && { plcPhase }) };
  });
}

function deviceTiming({ baseline, devices }: Variations): fc.Arbitrary<Trial> {
  if (devices.length === 0) return fc.constant({});
  const varied = delays(devices, baseline.check.delays || undefined).map((factors): Trial => ({ delays: factors }));
  return fc.oneof(fc.constant({}), varied, varied);
}

function ownRuns(variations: Variations): fc.Arbitrary<Trial> {
  const { plain, channels, duration: whole } = variations.baseline;
  const upTo = (duration: number): fc.Arbitrary<Trial> => {
    const targets = channels.map((channel) => {
      const seen = plain.log.cues.filter((cue) => cue.channel === channel && cue.time <= duration);
      const count = (kind: Disturbance['on']): number => seen.filter(({ on }) => on === kind).length;
      return { channel, jobs: count('output'), cuts: count('shortCut'), duration };
    });
    return disturbed(targets, variations);
  };
  if (whole <= ORDINARY_RUN) return upTo(whole);
  const start = upTo(ORDINARY_RUN).map((trial) => ({ ...trial, horizon: ORDINARY_RUN }));
  if (plain.ending === 'timeout') return start;
  return fc.oneof(
    { weight: ORDINARY_RUN, arbitrary: upTo(whole) },
    { weight: Math.round(whole - ORDINARY_RUN), arbitrary: start },
  );
}

/** One channel at a time: what the functions of two channels mean to each other, only their own programs know. */
function recombinedRuns(variations: Variations): fc.Arbitrary<Trial> {
  const { baseline, vocabularies } = variations;
  const { longestAnswer, check } = baseline;
  const maxBlocks = Math.max(BLOCKS.least, Math.min(BLOCKS.most, Math.floor((2 * ORDINARY_RUN) / (longestAnswer + 1))));
  const perBlock = check.functionsPerBlock ?? FUNCTIONS_PER_BLOCK;
  const byChannel = vocabularies.byChannel.map(({ channel, groups, track }) =>
    fc.oneof(...groups.map((words) => blocks(words, maxBlocks, perBlock))).chain((drawn) => {
      const programs = baseline.alone(channel, linesOf(drawn, track));
      const jobs = drawn.reduce((sum, block) => sum + block.words.length, 0);
      const target = { channel, jobs, cuts: 0, duration: drawn.length * (BLOCK_TIME + longestAnswer / 2) };
      return disturbed([target], variations).map((trial) => ({ ...trial, programs, recombined: true }));
    }),
  );
  return fc.oneof(...byChannel);
}

function disturbed(targets: readonly Target[], { baseline, repertoire }: Variations): fc.Arbitrary<Trial> {
  const keys = [...new Set(repertoire.choices.filter(isKey).map(({ act }) => act.kind))];
  // Without any key there still have to be moments, for the other disturbances to take.
  const kinds = keys.length > 0 ? keys : (['hold'] as const);
  const byChannel = targets.map(({ channel, ...target }) =>
    disturbances({ ...target, kinds, answerTime: baseline.longestAnswer, longHold: repertoire.longHold }).map((all) =>
      channel > 0 ? all.map((one) => ({ ...one, channel })) : all,
    ),
  );
  return fc.tuple(...byChannel).map((all) => ({ disturbances: all.flat() }));
}
