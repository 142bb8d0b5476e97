import { grade, lessonScenario, manualScenario, type Grade } from '../../course/grade.js';
import type { Lesson } from '../../course/lesson.js';
import { stAnswer } from '../../course/st-answer.js';
import type { Files } from '../../files/file-set.js';
import { diagnose, InputError } from '../../messages/message.js';
import { STUDIO } from '../../messages/studio.js';
import { builtInPlc } from '../../sim/built-in-plc.js';
import { MODULES_URL } from '../../sim/project.js';
import { defineScenario, type Scenario } from '../../sim/scenario.js';
import type { Simulation } from '../../sim/simulation.js';
import type { SimOptions } from '../../sim/types.js';
import type { CompileOptions, PlcProgram } from '../../st/index.js';
import { scenarioOfTrial } from '../../testing/index.js';
import { keyOf, LESSONS } from '../lessons.js';
import { compiler } from './compiler.js';
import { Documents } from './documents.js';
import { signalNamed } from './inputs.js';
import { Modules, problemOf, type Exports } from './modules.js';
import type { PlcOptions } from './plc-options.js';
import type { Setup, SourceFile } from './protocol.js';

/** The scenario with one more step at the end of its logic. */
function after(scenario: Scenario, step: (sim: Simulation) => void): Scenario {
  return {
    ...scenario,
    logic(sim) {
      const result = scenario.logic?.(sim);
      step(sim as Simulation);
      return result;
    },
  };
}

/** Makes scenarios from the texts of a setup. Its methods throw what the user's code throws. */
export class Source {
  readonly lesson: Lesson | undefined;
  /** The ST variables that are recorded for the diagram. */
  pinned: readonly string[];
  readonly #modules: Modules;
  readonly #documents: Documents;

  constructor(readonly setup: Setup) {
    const { project, edits, lesson } = setup;
    this.lesson = LESSONS.find((other) => keyOf(other) === lesson);
    this.pinned = setup.pinned;
    const texts = new Map(project.modules.map(({ name, text }) => [name, edits.get(name) ?? text]));
    const later = new Map<string, () => object>([
      ['hlisim/st', () => ({ ...compiler().st, compile: this.#compile })],
      ['hlisim/node', () => ({ loadProject: this.#loadProject })],
    ]);
    this.#modules = new Modules(texts, later);
    // The grader has run the lesson's own programs and lists, so its counterexample does too.
    this.#documents = new Documents(project, this.lesson && setup.counterexample ? new Map() : edits);
  }

  /** The programs and lists that have come up so far. */
  get files(): SourceFile[] {
    return this.#documents.files;
  }

  /** A scenario with fresh variables, the user's edits, and the PLC that the setup asks for. */
  scenario(): Scenario {
    const { counterexample } = this.setup;
    const edited = this.#edited();
    const scenario =
      counterexample && 'token' in counterexample ? scenarioOfTrial(edited, counterexample.token) : edited;
    return scenario.plc ? after(scenario, (sim) => this.#record(sim)) : scenario;
  }

  /** An ST variable is recorded once it has been asked for as a signal. */
  #record(sim: Simulation): void {
    for (const name of this.pinned) {
      try {
        signalNamed(sim, name);
      } catch {
        // An edit has removed this variable.
      }
    }
  }

  #edited(): Scenario {
    const { project, manual } = this.setup;
    const { start } = project;
    const written = this.#documents.applyTo(this.#written());
    const plcOptions = this.#documents.plcOptions();
    const scenario =
      manual && !this.lesson
        ? { ...written, logic: undefined, plc: undefined, operator: undefined }
        : this.#withPlc(written, plcOptions);
    if (start === undefined) return scenario;
    const logic = scenario.logic ?? (manual || scenario.plc ? undefined : builtInPlc);
    return after({ ...scenario, logic }, (sim) => sim.hmi().start(start));
  }

  #withPlc(scenario: Scenario, options: PlcOptions | undefined): Scenario {
    if (!options) return scenario;
    const { plc } = this.setup.project;
    const { skip, force } = options;
    const logic: Scenario['logic'] = (sim) => {
      compiler().applyForces(sim, force);
      return scenario.logic?.(sim);
    };
    return {
      ...scenario,
      plc: plc ? this.#compile(plc.files, { libraries: plc.libraries, skip }) : scenario.plc,
      logic,
    };
  }

  readonly #compile = (files: Files, { libraries, ...options }: CompileOptions = {}): PlcProgram => {
    const edited = (given: Files): Files => this.#documents.structuredText(given);
    return compiler().compile(edited(files), { ...options, libraries: libraries?.map(edited) });
  };

  readonly #loadProject = (
    paths: unknown,
    { libraries = [], skip, all }: { libraries?: unknown[] } & Omit<CompileOptions, 'libraries'> = {},
  ): SimOptions => {
    const read = (path: unknown): Files => {
      const files = this.setup.project.loadable?.[String(path)];
      if (files) return files;
      throw new InputError(diagnose(STUDIO.projectNotOpened, { path: String(path).replace(MODULES_URL, '') }));
    };
    const files: Files = Object.assign({}, ...[paths].flat().map(read));
    const { hasPlc, lists } = compiler().partsOf(files, () => {});
    return {
      ...(hasPlc && { plc: this.#compile(files, { libraries: libraries.map(read), skip, all }) }),
      ...(lists && { lists }),
    };
  };

  /** Grading uses the lesson's own programs and lists, whatever has been edited. */
  grade(lesson: Lesson): Grade {
    return grade(lesson, this.#exports(), (error) => {
      const { line, text } = problemOf(error);
      return line === undefined ? text : `Line ${line}: ${text}`;
    });
  }

  #exports(): Exports {
    const [{ name, text }] = this.setup.project.modules;
    if (this.lesson?.language !== 'st') return this.#modules.evaluate(name);
    // The lesson's own files are compiled as they are.
    return stAnswer(this.lesson.exercise, { name, text: this.setup.edits.get(name) ?? text }, compiler().compile);
  }

  #written(): Scenario {
    const { project, counterexample, manual } = this.setup;
    const exports = this.#exports();
    const trial = counterexample && 'trial' in counterexample ? counterexample.trial : undefined;
    if (this.lesson) return manual ? manualScenario(this.lesson, exports) : lessonScenario(this.lesson, exports, trial);
    if (typeof exports.default === 'object' && exports.default !== null)
      return defineScenario(exports.default as Scenario);
    throw new InputError({ ...diagnose(STUDIO.noScenario, {}), file: project.modules[0].name });
  }
}
