import { existsSync } from 'node:fs';
import { Option, type Command } from 'commander';
import { grade } from '../../course/grade.js';
import { fileOf, LANGUAGE_NAMES, type Lesson } from '../../course/lesson.js';
import type { Language } from '../../course/prose.js';
import { COURSE } from '../../messages/course.js';
import { diagnose, InputError } from '../../messages/message.js';
import { statOf } from '../../node/find.js';
import { EXIT, type Context, type Define } from '../command.js';
import { describeFailure } from '../failure.js';
import { lessonIds, loadAnswer, loadLesson } from '../learn/lessons.js';
import { argumentsFor, gradePage, hintPage, lessonPage, listPage } from '../learn/pages.js';
import { writeNew } from '../writing.js';

const LESSON = "the lesson's number or name";

interface Settings {
  readonly st?: boolean;
  readonly ts?: boolean;
  readonly json?: boolean;
}

/** The languages in which the trainee has a file for a lesson in the current folder, the last changed first. */
function startedIn({ id, languages }: Lesson): Language[] {
  const changed = (language: Language): number => statOf(fileOf({ id, language }))?.mtimeMs ?? 0;
  return languages.filter(changed).sort((a, b) => changed(b) - changed(a));
}

/** In the language of the option, or else of the file that is named or has been started, or else in TypeScript. */
async function lessonFor(given: string, { st, ts }: Settings, file?: string): Promise<Lesson> {
  const ending = /\.(st|ts)$/i.exec(file ?? given)?.[1].toLowerCase() as Language | undefined;
  const option = st ? 'st' : ts ? 'ts' : undefined;
  const wanted = file === undefined ? (option ?? ending) : (ending ?? option ?? 'ts');
  const lesson = await loadLesson(given, wanted ?? startedIn(await loadLesson(given))[0]);
  if (wanted === undefined || wanted === lesson.language) return lesson;
  const names = { wanted: LANGUAGE_NAMES[wanted], language: LANGUAGE_NAMES[lesson.language] };
  throw new InputError(diagnose(COURSE.otherLanguage, { number: lesson.number, ...names }));
}

async function list({ io }: Context): Promise<void> {
  const lessons = await Promise.all(lessonIds().map((id) => loadLesson(id)));
  io.out(listPage(lessons, (lesson) => startedIn(lesson).length > 0));
}

function start({ io }: Context, lesson: Lesson): void {
  const path = fileOf(lesson);
  const written = writeNew(path, lesson.starter);
  io.out(
    written ? `Wrote ${path}.\n` : `${path} is here already, and was left as it is. To start again, move it away.\n`,
  );
  io.out(`Edit it, then: hlisim learn grade ${lesson.number}\n`);
}

function hint({ io }: Context, lesson: Lesson, given = '1'): void {
  const { number, hints } = lesson;
  if (hints[Number(given) - 1] === undefined)
    throw new InputError(diagnose(COURSE.noSuchHint, { number, given, count: hints.length }));
  io.out(hintPage(lesson, Number(given)));
}

async function gradeFile(context: Context, lesson: Lesson, file: string | undefined, json: boolean): Promise<void> {
  const path = file ?? fileOf(lesson);
  if (file === undefined && !existsSync(path))
    throw new InputError(diagnose(COURSE.notStarted, { path, number: argumentsFor(lesson) }));
  const verdict = grade(lesson, await loadAnswer(lesson, path), describeFailure);
  const next =
    lesson.id === lessonIds().at(-1) ? undefined : await loadLesson(String(lesson.number + 1), lesson.language);
  context.io.out(json ? `${JSON.stringify(verdict)}\n` : gradePage(lesson, verdict, path, next));
  context.exitCode = verdict.passed ? EXIT.ok : EXIT.failed;
}

function addLanguageOptions(command: Command): Command {
  return command
    .addOption(new Option('--st', 'in Structured Text').conflicts('ts'))
    .option('--ts', 'in TypeScript (default: as the file that you have started; without one, TypeScript)');
}

export const define: Define = (command, context) => {
  const { io } = context;
  const step = (name: string, description: string, act: (lesson: Lesson, more?: string) => void): Command =>
    addLanguageOptions(command.command(name).description(description).argument('<lesson>', LESSON)).action(
      async function () {
        const [given, more] = this.args;
        return act(await lessonFor(given, this.optsWithGlobals(), name === 'grade' ? more : undefined), more);
      },
    );
  addLanguageOptions(command)
    .usage('[command] [lesson]')
    .argument('[lesson]', `${LESSON}, to read it; without one, the lessons are listed`)
    .action(async (given: string = 'list', settings: Settings) =>
      given === 'list' ? list(context) : io.out(lessonPage(await lessonFor(given, settings))),
    );
  step('show', 'read a lesson', (lesson) => io.out(lessonPage(lesson)));
  step('start', "write a lesson's starter into the current folder; never overwrites", (lesson) =>
    start(context, lesson),
  );
  const grading: Command = step(
    'grade',
    'test your answer with different timings; the exit status is 0 if it passes',
    (lesson, file) => gradeFile(context, lesson, file, grading.opts<Settings>().json ?? false),
  )
    .argument('[file]', 'your answer; by default the file that start wrote')
    .option('--json', 'print the verdict as one JSON object');
  step('hint', 'get a hint', (lesson, level) => hint(context, lesson, level)).argument(
    '[level]',
    '1 to 3; the third is nearly the answer',
  );
  step('solution', 'print a solution', (lesson) => io.out(lesson.solution));
};
