import { testFor, type Goal } from './goal.js';
import type { Player } from './player.js';
import type { Speed } from './protocol.js';
import { ENDS, type Run, type Status } from './run.js';

/** Real ms that one turn may take. */
const TURN_MS = 20;
/** A machine that falls behind real time makes up for no more than this many ms. */
const LONGEST_LAG = 200;
const ACTIVE: readonly Status[] = ['running', 'waiting'];
/** On a machine that does nothing, a search for an event or the end gives up after this many virtual ms. */
const LONGEST_SEARCH = 10_000;

/** Moves a player forward, in short turns, so that the worker stays able to listen. */
export class Transport {
  /** Ends the present movement when it holds. */
  #until: (() => boolean) | undefined;
  #paced = false;
  /** The run that is watched for a goal. */
  #watched: Run | undefined;
  /** The goal that the last movement did not reach. `takeMissedGoal` clears it. */
  #missed: Goal | undefined;
  /** Virtual ms that real time has earned. */
  #credit = 0;
  #lastTurn = 0;

  /** `now` gives real ms. */
  constructor(
    readonly player: Player,
    private readonly now: () => number,
  ) {}

  get running(): boolean {
    return this.#until !== undefined;
  }

  /** Runs at the chosen speed. Like every movement, it ends when the program does, fails or stalls. */
  run(): void {
    this.#start(true, () => false);
  }

  toNextEvent(): void {
    const { eventCount } = this.player.shown;
    this.#search(() => this.player.shown.eventCount > eventCount);
  }

  /** Stops at a broken rule too, as the grader does. */
  toEnd(): void {
    const known = this.player.shown.violations.length;
    this.#search(() => this.player.shown.violations.length > known);
  }

  /** Throws, and stays where it is, if the goal makes no sense in this run. */
  toGoal(goal: Goal): void {
    let reached = false;
    const watch = (): void => {
      const run = this.player.shown;
      if (run === this.#watched) return;
      const test = testFor(goal, run);
      this.#watched = run;
      run.observer = () => void (reached ||= test());
    };
    watch();
    this.#search(() => (watch(), reached));
    const until = this.#until!;
    this.#until = () => {
      const over = until();
      if (over && !reached) this.#missed = goal;
      return over;
    };
  }

  takeMissedGoal(): Goal | undefined {
    const goal = this.#missed;
    this.#missed = undefined;
    return goal;
  }

  pause(): void {
    if (this.#watched) this.#watched.observer = undefined;
    this.#until = this.#watched = undefined;
  }

  /** Does a turn's work, and says whether more is due at once. */
  turn(speed: Speed): boolean {
    const { player } = this;
    const start = this.now();
    const earned = Math.min(start - this.#lastTurn, LONGEST_LAG) * speed;
    const left = Math.min(this.#credit, player.shown.sim.cycleTime);
    this.#credit = this.#paced && speed !== Infinity ? left + earned : Infinity;
    this.#lastTurn = start;
    for (let count = 1; count % 32 !== 0 || this.now() - start < TURN_MS; count++) {
      const { cycleTime } = player.shown.sim;
      if (player.behind) player.step();
      else if (!this.#until || this.#credit < cycleTime) return false;
      else {
        player.step();
        this.#credit -= cycleTime;
        if (this.#until()) this.pause();
      }
    }
    return true;
  }

  /** Runs as fast as it goes. */
  #search(found: () => boolean): void {
    const { player } = this;
    const latest = player.shown.sim.time + LONGEST_SEARCH;
    this.#start(false, () => found() || (player.shown.sim.time >= latest && !ACTIVE.includes(player.shown.status)));
  }

  #start(paced: boolean, done: () => boolean): void {
    let before = this.player.shown.status;
    this.#until = () => {
      const { status } = this.player.shown;
      const ended = status === 'exception' || (status !== before && ENDS.includes(status));
      before = status;
      return ended || done();
    };
    this.#paced = paced;
    this.#credit = 0;
    this.#lastTurn = this.now();
  }
}
