// One event at every cycle of the scenario's program, for its own PLC period in every phase.
import { CHECK } from '../../messages/check.js';
import { diagnose, InputError } from '../../messages/message.js';
import { demand } from '../../sim/arguments.js';
import { counted, duration, rounded } from '../../trace/text/text.js';
import type { Attempt } from '../run/attempt.js';
import type { Tally } from '../run/tally.js';
import { DISTURBANCE_KINDS, type Act, type Kind, type Trial } from '../trial/trial.js';
import type { Baseline } from './baseline.js';
import type { Plan } from './plan.js';
import { recordRun } from './recording.js';
import { Repertoire } from './repertoire.js';
import { triedRows } from './tried.js';
import { areIndependent } from './vocabulary.js';

/** `repeat` waits for the end of the program, so it has no cycle to be put at. */
export const EXHAUSTIVE_KINDS: readonly Kind[] = DISTURBANCE_KINDS.filter((kind) => kind !== 'repeat');

/** The runs of one act in one phase: one for each cycle from the start of the program. */
interface Sweep {
  readonly timing: Trial;
  readonly act: Act;
  readonly cycles: number;
}

export class ExhaustivePlan implements Plan {
  readonly runs: number;
  readonly #repertoire: Repertoire;
  readonly #kinds: readonly Kind[];
  readonly #sweeps: readonly Sweep[];
  readonly #phases: number;

  /** `kinds` is true for all that an ordinary check of the scenario tries. */
  constructor(
    private readonly baseline: Baseline,
    kinds: true | readonly Kind[],
  ) {
    const named: readonly Kind[] | undefined = kinds === true ? undefined : kinds;
    const expected = `one or more of ${EXHAUSTIVE_KINDS.join(', ')}`;
    const known = !named || (named.length > 0 && [...named].every((kind) => EXHAUSTIVE_KINDS.includes(kind)));
    demand(known, 'The kinds of an exhaustive check', expected, String(named));
    const { scenario, plain, cycleTime } = baseline;
    this.#repertoire = new Repertoire(baseline, areIndependent(baseline), named);
    const choices = this.#repertoire.choices.filter(({ act }) => EXHAUSTIVE_KINDS.includes(act.kind));
    this.#kinds = [...new Set(choices.map(({ act }) => act.kind))];
    const missing = named?.find((kind) => !this.#kinds.includes(kind));
    if (missing) {
      const { what, option } = this.#repertoire.whyNot(missing);
      throw new InputError(diagnose(CHECK.nothingToTry, { what: option ? `${what} without ${option}` : what }));
    }
    this.#phases =
      baseline.check.plcCycles === false ? 1 : Math.max(1, Math.round(plain.sim.longestPeriod / cycleTime));
    this.#sweeps = Array.from({ length: this.#phases }).flatMap((_, phase) => {
      const timing = phase === 0 ? {} : { plcPhase: this.#ms(phase + (scenario.plcPhase ?? 0) / cycleTime) };
      const { log } = phase === 0 ? plain : recordRun(scenario, timing, baseline.limitsOf(timing));
      return choices.flatMap(({ act, channel }) => {
        const start = log.cues.find((cue) => cue.channel === channel)?.time ?? log.duration;
        const cycles = Math.round((log.duration - start) / cycleTime) + 1;
        return this.#variantsOf(act).map((variant) => ({ timing, act: variant, cycles }));
      });
    });
    this.runs = this.#sweeps.reduce((sum, { cycles }) => sum + cycles, 1);
  }

  attemptAt(number: number): Attempt {
    let cycle = number - 1;
    const { timing, act, cycles } = this.#sweeps.find((sweep) => (cycle -= sweep.cycles) < 0)!;
    const after = this.#ms(cycle + cycles);
    return this.baseline.attemptOf({ ...timing, disturbances: [{ ...act, on: 'started', nth: 1, after }] });
  }

  learn(): void {}

  describe(tally: Tally): ReturnType<Plan['describe']> {
    const { scenario, cycleTime } = this.baseline;
    const bounds = { plcCycles: [scenario.plcCycle ?? cycleTime], devices: [], functions: [] };
    const cycles = Math.max(0, ...this.#sweeps.map((sweep) => sweep.cycles));
    const lengths = this.#lengths.map(duration).join(' and ');
    const part = tally.runs < this.runs ? `; this shard made ${tally.runs} of them` : '';
    const tried = [
      {
        what: 'every cycle',
        text: `${this.#kinds.join(', ')}, at each of ${counted(cycles, 'cycle')} in ${counted(this.#phases, 'phase')}: ${counted(this.runs, 'run')}${part}`,
      },
      { what: 'lengths', text: `holds and other events of ${lengths}; resets with and without a restart` },
      ...triedRows(tally, bounds, cycleTime),
    ];
    const others = EXHAUSTIVE_KINDS.filter((kind) => !this.#kinds.includes(kind));
    const notTried = [
      {
        what: 'two events in one run, other lengths, PLC periods, delays and programs: a check without --exhaustive searches those',
      },
      ...(others.length > 0 ? [{ what: others.join(', '), option: '--exhaustive KINDS' }] : []),
    ];
    return { ...bounds, tried, notTried, notes: [] };
  }

  /** One scan, and long enough to show that a hold is ignored. */
  get #lengths(): number[] {
    return [Math.max(this.baseline.plain.sim.longestPeriod, this.baseline.cycleTime), this.#repertoire.longHold];
  }

  #variantsOf(act: Act): Act[] {
    if (act.kind === 'reset') return [act, { ...act, duration: 0 }];
    if (['cut', 'continue', 'blockSearch'].includes(act.kind)) return [act];
    return this.#lengths.map((length) => ({ ...act, duration: length }));
  }

  #ms(cycles: number): number {
    return rounded(cycles * this.baseline.cycleTime, 6);
  }
}
