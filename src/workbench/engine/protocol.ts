// What the page and its worker say to each other. Everything here is plain data. Times are virtual ms.
import type { Grade, Trial } from '../../course/grade.js';
import type { Diagnostic } from '../../messages/message.js';
import type { Project } from '../../sim/project.js';
import type { StDiagnostic } from '../../st/compile-error.js';
import type { CheckResult, Finding } from '../../testing/search/result.js';
import type { Trace } from '../../trace/model/trace.js';
import type { Frame } from './frame.js';
import type { Goal } from './goal.js';
import type { Input } from './inputs.js';
import type { OnlineChoice } from './online.js';
import type { Preview } from './preview.js';

export type FileKind = 'logic' | 'st' | 'program' | 'list';

export interface SourceFile {
  readonly name: string;
  readonly kind: FileKind;
  readonly text: string;
  /** For a list that is only a part of its file, such as of a `.tsproj`: the name in its tab, and of its download. */
  readonly label?: string;
}

/** A message. One about Structured Text has a column too, and perhaps the object of a TwinCAT file. */
export type Problem = StDiagnostic;

/** A run that a check or the grader has found. */
export type Counterexample = Pick<Finding, 'token' | 'programs'> | { readonly trial: Trial };

/** All that a run is built from. */
export interface Setup {
  readonly project: Project;
  /** The key of the lesson whose answer the project's module is. */
  readonly lesson?: string;
  /** Texts by file name. */
  readonly edits: ReadonlyMap<string, string>;
  /** The user is the PLC: the logic is left out. */
  readonly manual: boolean;
  readonly counterexample?: Counterexample;
  /** The ST variables that the diagram shows, by path. */
  readonly pinned: readonly string[];
}

/** Virtual time per real time; `Infinity` is as fast as it goes. */
export type Speed = number;

export type Request =
  | { readonly kind: 'load'; readonly serial: number; readonly setup: Setup }
  | { readonly kind: 'run' | 'pause' | 'cycle' | 'nextEvent' | 'toEnd' }
  /** The page has drawn a frame. A running machine sends no other until then, so a slow page is not flooded. */
  | { readonly kind: 'drawn' }
  | { readonly kind: 'speed'; readonly speed: Speed }
  | { readonly kind: 'until'; readonly goal: Goal }
  | { readonly kind: 'seek'; readonly time: number }
  | { readonly kind: 'input'; readonly input: Input }
  /** Chooses the area whose signals a frame lists, as an index in `Frame.areas`. */
  | { readonly kind: 'watch'; readonly area: number }
  | { readonly kind: 'online'; readonly choice: OnlineChoice }
  /** Records the run again, with these ST variables. */
  | { readonly kind: 'pin'; readonly pinned: readonly string[] }
  /** Checks a scenario, or grades a lesson. This occupies the worker until it is done. */
  | { readonly kind: 'judge'; readonly setup: Setup };

export type Reply =
  | { readonly kind: 'alive' }
  /** Sent before any of the user's code runs. Later replies belong to this load. */
  | { readonly kind: 'accepted'; readonly serial: number }
  | { readonly kind: 'loaded'; readonly preview: Preview }
  /** There is no machine until the next load. */
  | { readonly kind: 'broken'; readonly problems: readonly Problem[] }
  /** The programs and lists, before any edits. */
  | { readonly kind: 'files'; readonly files: readonly SourceFile[] }
  /** `end` is the furthest time that has been reached. A long trace comes with only some of the frames. */
  | {
      readonly kind: 'frame';
      readonly frame: Frame;
      readonly end: number;
      readonly running: boolean;
      readonly trace?: Trace;
    }
  | { readonly kind: 'refused'; readonly problem: Diagnostic }
  | { readonly kind: 'progress'; readonly done: number; readonly total: number }
  | { readonly kind: 'checked'; readonly result: CheckResult }
  | { readonly kind: 'graded'; readonly grade: Grade };
