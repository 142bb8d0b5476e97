import { TEMPLATE_FILE } from '../../course/st-answer.js';
import { diagnose, type Diagnostic } from '../../messages/message.js';
import { STUDIO } from '../../messages/studio.js';
import type { Cause } from '../../sim/causes/cause.js';
import type { Project } from '../../sim/project.js';
import type { Entry } from '../catalogue.js';
import { keyOf } from '../lessons.js';
import { sourcesOf } from '../engine/file-names.js';
import type { Goal } from '../engine/goal.js';
import type { Input } from '../engine/inputs.js';
import type { OnlineChoice } from '../engine/online.js';
import type { Counterexample, Problem, Reply, Request, Setup, Speed } from '../engine/protocol.js';
import { Edits, type Shelf } from './edits.js';
import { EngineLink, type Port } from './engine-link.js';
import { openFiles, within, type OpenFile } from './files.js';
import { causesOf, judge, type Judgement } from './judge.js';
import { sharedOf, type Shared } from './share-link.js';
import type { Progress } from './progress.js';
import { changeBy, INITIAL, problemsOf, type State } from './state.js';

/** What the studio needs of the browser. */
export interface Host {
  readonly shelf: Shelf | undefined;
  readonly progress: Progress;
  spawn(): Port;
  /** The state or the edits have changed. */
  changed(): void;
  /** Calls back once the latest change is on the screen, and the user has had a turn. */
  whenDrawn(callback: () => void): void;
}

/** The pause in typing after which the machine starts again with the new text, in ms. */
const TYPING_PAUSE = 500;

/** One opened project: its state, and all that the user can do with it. */
export class Studio {
  state = INITIAL;
  readonly project: Project;
  readonly #link: EngineLink;
  /** The serial numbers of the last load that was sent, and of the last that the worker has taken up. */
  readonly #loads = { sent: 0, accepted: 0 };
  #typing: ReturnType<typeof setTimeout> | undefined;
  #cancelJudge: (() => void) | undefined;
  #files: OpenFile[] | undefined;

  constructor(
    readonly entry: Entry,
    private readonly host: Host,
    readonly edits = new Edits(host.shelf, entry.project.id),
  ) {
    this.project = entry.project;
    this.#link = new EngineLink(() => host.spawn(), {
      reply: (reply) => this.#receive(reply),
      stuck: (stuck) => this.#noticeSilence(stuck),
      crashed: (cause) => this.#abandon(diagnose(STUDIO.workerFailed, { cause })),
    });
    this.restart();
  }

  get files(): readonly OpenFile[] {
    const { documents, counterexample } = this.state;
    return (this.#files ??= openFiles([...sourcesOf(this.project), ...documents], this.edits.all).map((file) =>
      this.entry.lesson && file.name === TEMPLATE_FILE
        ? { ...file, locked: true }
        : counterexample
          ? within(counterexample, file)
          : file,
    ));
  }

  get problems(): readonly Problem[] {
    return [...problemsOf(this.state), ...(this.project.warnings ?? [])];
  }

  /** What is to be marked in the logic: what the verdict names while its run is open, and what `why()` names. */
  get causes(): readonly Cause[] {
    const { counterexample, judgement, judgementIsOld, frame } = this.state;
    if (!this.upToDate) return [];
    return [...(counterexample && !judgementIsOld ? causesOf(judgement) : []), ...(frame?.causes ?? [])];
  }

  /** The frame is of the text that is in the editors. */
  get upToDate(): boolean {
    return this.#typing === undefined && this.#loads.accepted === this.#loads.sent && !this.state.broken;
  }

  /** The project with the user's edits, for a link. */
  get shared(): Shared {
    return sharedOf(this.project, this.edits.all, this.#lessonKey);
  }

  /** Builds the machine anew, at time 0 and without the user's inputs. */
  restart(): void {
    clearTimeout(this.#typing);
    this.#typing = undefined;
    if (this.state.stuck) this.#link.stop();
    this.#update({ stuck: false, running: false });
    this.#link.send({ kind: 'speed', speed: this.state.speed });
    if (this.state.online) this.#link.send({ kind: 'online', choice: this.state.online });
    this.#link.send({ kind: 'load', serial: ++this.#loads.sent, setup: this.#setup() });
  }

  /** Works the clock or the machine, with the latest edits. */
  send(request: Exclude<Request, { kind: 'load' | 'judge' | 'speed' | 'drawn' }>): void {
    if (this.#typing !== undefined) this.restart();
    if (this.state.refused) this.#update({ refused: undefined });
    this.#link.send(request);
  }

  input(input: Input): void {
    this.send({ kind: 'input', input });
  }

  runUntil(goal: Goal): void {
    this.send({ kind: 'until', goal });
  }

  /** Ends the worker, whatever it is doing. */
  stop(): void {
    this.#abandon(diagnose(STUDIO.stopped, {}));
  }

  setSpeed(speed: Speed): void {
    this.#update({ speed });
    this.#link.send({ kind: 'speed', speed });
  }

  setManual(manual: boolean): void {
    this.#update({ manual, counterexample: undefined });
    this.restart();
  }

  showOnline(choice: OnlineChoice): void {
    this.#update({ online: choice });
    this.#link.send({ kind: 'online', choice });
  }

  /** Adds a signal or an ST variable to the diagram, or takes it out. */
  pin(name: string, shown: boolean): void {
    const pinned = [...this.state.pinned.filter((other) => other !== name), ...(shown ? [name] : [])];
    this.#update({ pinned });
    this.send({ kind: 'pin', pinned });
  }

  selectChannel(channel: number): void {
    this.#update({ channel });
  }

  reveal(file: string, line?: number): void {
    this.#update({ reveal: { file, line } });
  }

  edit(name: string, text: string): void {
    this.edits.set(name, text, this.files.find((file) => file.name === name)?.original);
    this.#edited();
  }

  revert(name: string): void {
    this.edits.remove(name);
    this.#edited();
  }

  /** Takes in the edits of another tab. */
  rereadEdits(): void {
    if (this.edits.reread()) this.#edited();
  }

  /** Checks the scenario or grades the lesson, and opens the run that fails. */
  judge(): void {
    this.cancelJudging();
    this.#update({ judgementIsOld: false });
    const setup = { ...this.#setup(), manual: false, counterexample: undefined };
    this.#cancelJudge = judge(
      () => this.host.spawn(),
      setup,
      (judgement) => this.#judged(judgement),
    );
  }

  cancelJudging(): void {
    this.#cancelJudge?.();
    this.#update({ judgement: undefined });
  }

  /** Shows the failing run of the last judgement, at the moment it fails. */
  openCounterexample(): void {
    const { judgement } = this.state;
    const finding = judgement?.kind === 'checked' ? judgement.result.finding : undefined;
    const trial = judgement?.kind === 'graded' ? judgement.grade.failure?.trial : undefined;
    if (finding) this.#replay({ token: finding.token, programs: finding.programs }, finding.violation.time);
    else if (trial) this.#replay({ trial });
    else this.closeCounterexample();
  }

  closeCounterexample(): void {
    if (!this.state.counterexample) return;
    this.#update({ counterexample: undefined });
    this.restart();
  }

  dispose(): void {
    clearTimeout(this.#typing);
    this.#cancelJudge?.();
    this.#link.stop();
  }

  get #lessonKey(): string | undefined {
    return this.entry.lesson && keyOf(this.entry.lesson);
  }

  #setup(): Setup {
    const { manual, counterexample, pinned } = this.state;
    const edits = new Map([...this.edits.all].map(([name, { text }]) => [name, text]));
    return { project: this.project, lesson: this.#lessonKey, edits, manual, counterexample, pinned };
  }

  #update(change: Partial<State>): void {
    if ('documents' in change || 'counterexample' in change) this.#files = undefined;
    this.state = { ...this.state, ...change };
    this.host.changed();
  }

  #edited(): void {
    this.#files = undefined;
    this.#update({ judgementIsOld: true });
    clearTimeout(this.#typing);
    this.#typing = setTimeout(() => this.restart(), TYPING_PAUSE);
  }

  #receive(reply: Reply): void {
    if (reply.kind === 'accepted') this.#loads.accepted = reply.serial;
    const change = this.#loads.accepted === this.#loads.sent && changeBy(reply, this.state);
    if (change) this.#update(change);
    if (reply.kind === 'frame' && reply.running)
      this.host.whenDrawn(() => this.#link.started && this.#link.send({ kind: 'drawn' }));
  }

  /** A worker that hangs in text which has since been edited is replaced without asking. */
  #noticeSilence(stuck: boolean): void {
    this.#update({ stuck });
    if (stuck && this.#loads.accepted !== this.#loads.sent) this.restart();
  }

  #abandon(problem: Diagnostic): void {
    this.#link.stop();
    this.#update({ broken: [problem], stuck: false, running: false });
  }

  #judged(judgement: Judgement): void {
    if (judgement.kind === 'graded' && judgement.grade.passed) this.host.progress.pass(this.entry.key);
    this.#update({ judgement });
    if (judgement.kind !== 'progress') this.openCounterexample();
  }

  #replay(counterexample: Counterexample, time?: number): void {
    this.#update({ counterexample, manual: false });
    this.restart();
    this.send(time === undefined ? { kind: 'toEnd' } : { kind: 'seek', time });
  }
}
