import { COURSE } from '../messages/course.js';
import { diagnose, InputError } from '../messages/message.js';
import type { Bench } from './bench.js';
import { parseProse, type Prose, type Span } from './prose.js';

/** The files of a folder in scenarios/lessons/. `exercise` is a module; a host reads the others as text. */
export const LESSON_FILES = {
  /** `# Title`, a sentence that sums the lesson up, the explanation, `## Task`, and a list under `## Hints`. */
  text: 'README.md',
  /** Exports an `Exercise` by default. At run time it imports only what a trainee's file may. */
  exercise: 'exercise.ts',
  starter: 'starter.ts',
  solution: 'solution.ts',
} as const;

/** One job that the trainee's logic has to get right, whatever the timing. */
export interface Situation {
  /** Says what happens, such as 'The door opens during a cut'. */
  readonly name: string;
  readonly program: string;
  /** Sets up the devices, the operator, and what must and must not happen. */
  plant(bench: Bench): void;
  /** In a lesson on rules: what this PLC does wrong, which the rules have to catch. Without it they must let it pass. */
  readonly fault?: string;
}

/** The side of a lesson that the trainee cannot edit. */
export interface Exercise {
  /** What the trainee writes. With `rules`, an export `check`, the PLC is part of each plant. Default `logic`. */
  readonly kind?: 'logic' | 'rules';
  readonly lists?: { readonly channel: string };
  /** The M functions whose synchronisation type the trainee picks, in an export `m_synch`, and the types on offer. */
  readonly choices?: { readonly functions: readonly number[]; readonly types: readonly string[] };
  /** The first is the one that the lesson shows. */
  readonly situations: readonly Situation[];
}

/** What a trainee's file exports: `logic(sim)`, unless the task says otherwise. */
export type Answer = Readonly<Record<string, unknown>>;

export interface Lesson {
  /** The folder's name, such as `03-mvs-svs`. */
  readonly id: string;
  readonly number: number;
  readonly title: string;
  /** One plain sentence, for a list of lessons. */
  readonly summary: string;
  readonly explanation: readonly Prose[];
  readonly task: readonly Prose[];
  /** From a nudge to nearly the answer. */
  readonly hints: readonly (readonly Span[])[];
  /** The source text of the file that the trainee starts from. */
  readonly starter: string;
  /** The source text of a file that passes. */
  readonly solution: string;
  readonly exercise: Exercise;
}

/** A lesson's folder as its host has read it: three texts, and the default export of exercise.ts. */
export interface LessonFolder {
  readonly id: string;
  readonly text: string;
  readonly starter: string;
  readonly solution: string;
  readonly exercise: unknown;
}

const SECTIONS = /^# (.+)\n\n(.+)\n([^]*)\n## Task\n([^]*)\n## Hints\n([^]*)$/;

/** Puts a lesson together from its files. */
export function readLesson({ id, text, starter, solution, exercise }: LessonFolder): Lesson {
  const lacks = (part: string): InputError => new InputError(diagnose(COURSE.malformedLesson, { id, part }));
  const sections = SECTIONS.exec(text.replaceAll('\r\n', '\n'));
  if (!sections) throw lacks('a section of its text');
  if (typeof exercise !== 'object' || exercise === null || !('situations' in exercise)) throw lacks('its exercise');
  const [, title, summary, explanation, task, hints] = sections;
  return {
    id,
    number: parseInt(id, 10),
    title,
    summary,
    explanation: parseProse(explanation),
    task: parseProse(task),
    hints: parseProse(hints).flatMap((piece) => (piece.kind === 'list' ? piece.items : [])),
    starter,
    solution,
    exercise: exercise as Exercise,
  };
}
