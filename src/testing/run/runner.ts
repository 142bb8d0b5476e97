import type { Message, SimEvent } from '../../kernel/base/events.js';
import { CHECK } from '../../messages/check.js';
import { diagnose, InputError } from '../../messages/message.js';
import { ST_RUNTIME } from '../../messages/st-runtime.js';
import { OPERATOR } from '../../messages/tc3-cnc.js';
import type { CheckOptions } from '../../sim/check-options.js';
import { buildScenario, launchScenario, type Scenario } from '../../sim/scenario.js';
import type { Simulation } from '../../sim/simulation.js';
import { collectEvidence } from '../rules/evidence.js';
import { holdAllowance } from '../rules/operator-rules.js';
import { isRuleError, OwnRules } from '../rules/own-rules.js';
import { watchRules, type RuleWatch } from '../rules/rules.js';
import { variant, type Trial } from '../trial/trial.js';
import { disturb, type Director } from './director.js';
import { EndWatch } from './end-watch.js';
import { KeyRules } from './key-rules.js';
import { generousLimits, type Limits } from './limits.js';
import type { Ending, Outcome } from './outcome.js';
import { excuseFor } from './set-aside.js';

/** One trial: it runs until a rule is broken or nothing more can happen. Observers attach to `sim` before `run`. */
export class TrialRun {
  readonly sim: Simulation;
  readonly director: Director;
  readonly #scenario: Scenario;
  readonly #rules: RuleWatch;
  readonly #ownRules: OwnRules;
  readonly #keyRules: KeyRules;
  readonly #end: EndWatch;
  #steered = false;
  /** By channel: since when it has had nothing to do. */
  readonly #restingSince: number[] = [];
  #trippedAtRest = false;
  #thrown: unknown;

  /** Where `given` sets no limit, it waits as long as any run of the scenario could need. */
  constructor(
    scenario: Scenario,
    private readonly trial: Trial,
    given?: Partial<Limits>,
  ) {
    const check = withoutWaived(scenario.check ?? {}, trial);
    this.#scenario = variant(scenario, trial);
    const sim = (this.sim = buildScenario(this.#scenario, true));
    const limits = { ...generousLimits(scenario, trial, sim.cycleTime), ...given };
    const rules = (this.#rules = watchRules(sim, check.holdWithin));
    this.#ownRules = new OwnRules(sim, check, !trial.programs && !trial.horizon, limits.patience, rules.flag);
    this.director = disturb(sim, scenario, trial);
    this.#keyRules = new KeyRules(sim, rules.flag, () => this.#allowance);
    this.director.operator.panel.onDemand = (demand, channel) => this.#keyRules.hear(demand, channel);
    this.#end = new EndWatch(sim, trial, limits, this.director.operator, {
      owesAnswer: () => this.#ownRules.waiting,
      owesReset: () => this.#keyRules.waiting,
      locksOut: (channel) => rules.locksOut(channel),
      excusesStall: () => this.#excuseFor('stalled') !== undefined,
    });
    sim.events$.subscribe((event) => this.#notice(event));
    for (const message of sim.messages) this.#judgeMessage(message);
  }

  run(): Outcome {
    const { sim } = this;
    const { tally, panel } = this.director.operator;
    let ending = this.#runGuarded();
    if (ending !== 'violation' && ending !== 'horizon') this.#keyRules.finish();
    if (this.#rules.violations.length > 0) ending = 'violation';
    const setAside = this.#excuseFor(ending);
    if (!setAside) this.#judge(ending);
    tally.runs = 1;
    tally.recombined = Number(this.trial.recombined === true);
    tally.setAside = Number(setAside !== undefined);
    tally.cycles = sim.machine.journal.cycles;
    return {
      ending,
      violation: setAside ? undefined : this.#rules.violations[0],
      setAside,
      thrown: this.#thrown,
      longestWait: this.#end.longestWait,
      keys: panel.remarks,
      order: [...this.director.begun],
      tally,
      evidence: collectEvidence(sim, this.#ownRules),
    };
  }

  /** The ms that the PLC may take to act on a key. */
  get #allowance(): number {
    return holdAllowance(this.sim, this.#scenario.check?.holdWithin);
  }

  #runGuarded(): Ending {
    const { sim } = this;
    const [ownRules, end, { violations }] = [this.#ownRules, this.#end, this.#rules];
    try {
      launchScenario(sim, this.#scenario);
      for (;;) {
        sim.step();
        this.#keyRules.judge();
        if (!end.listened) ownRules.judge(end.endedAt);
        const ending = violations.length > 0 ? 'violation' : end.ending();
        if (ending) return ending;
      }
    } catch (thrown) {
      if (isRuleError(thrown) || isMisfit(thrown)) throw thrown;
      this.#thrown = thrown;
      const cause = thrown instanceof Error ? thrown.message : String(thrown);
      this.#rules.flag('no-exception', '', diagnose(CHECK.threw, { cause, time: sim.time }));
      return 'violation';
    }
  }

  #notice(event: SimEvent): void {
    const { kind, time, channel } = event;
    this.#end.notice(event);
    this.#keyRules.notice(event);
    if (event.kind === 'message') this.#judgeMessage(event.message);
    else if (kind === 'output') this.director.operator.tally.jobs++;
    else if (kind === 'shortCut' || kind === 'reversed' || kind === 'probed') this.#steered = true;
    else if (kind === 'started' || kind === 'reset') this.#restingSince[channel] = Infinity;
    else if (kind === 'finished' || kind === 'resetDone') this.#restingSince[channel] = time;
    else if (kind === 'failed' && !this.director.operator.recovery.handles('error'))
      this.#trippedAtRest = time - this.#restingSince[channel] > this.#allowance;
    if (kind === 'reset') this.#ownRules.forgive();
  }

  #judgeMessage({ id, severity, text, hint, file, line }: Message): void {
    if (id !== ST_RUNTIME.indexOutOfBounds.id) return;
    const place = `${file}:${line}`;
    this.#rules.flag('index-in-bounds', place, { id, severity, text: `${place}: ${text}`, hint });
  }

  #excuseFor(ending: Ending): string | undefined {
    return excuseFor({
      trial: this.trial,
      ending,
      expected: ending === this.#scenario.expect?.status,
      channels: this.sim.machine.channels,
      steered: this.#steered,
      trippedAtRest: this.#trippedAtRest || this.director.operator.recovery.failed,
    });
  }

  #judge(ending: Ending): void {
    if (ending === 'violation' || ending === 'horizon') return;
    const { sim } = this;
    const { flag } = this.#rules;
    if (ending === 'finished' || ending === this.#scenario.expect?.status) this.#rules.finish({ status: 'reached' });
    else if (ending === 'stalled') this.#rules.finish({ status: ending });
    else if (ending === 'error') flag('program-ends', 'error', diagnose(CHECK.failed, { why: sim.why() }));
    else
      flag(
        'program-ends',
        'timeout',
        diagnose(CHECK.endless, { why: sim.why(), seconds: Math.round(sim.time / 1000) }),
      );
  }
}

function withoutWaived(check: CheckOptions, { waived }: Trial): CheckOptions {
  if (!waived) return check;
  const kept = Object.entries(check.eventually ?? {}).filter(([name]) => !waived.includes(name));
  return { ...check, eventually: Object.fromEntries(kept) };
}

/** A token may name a tag or a key that the scenario no longer has. That is no fault of the logic. */
function isMisfit(thrown: unknown): boolean {
  return thrown instanceof InputError && [CHECK.unknownInput.id, OPERATOR.noKey.id].includes(thrown.diagnostic.id);
}
