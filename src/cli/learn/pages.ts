// The course as plain text. It has no colour and needs no terminal, so it reads the same in a pipe or a file.
import type { Grade } from '../../course/grade.js';
import { LANGUAGE_NAMES, type Lesson } from '../../course/lesson.js';
import type { Prose, Span } from '../../course/prose.js';
import { aligned, counted, duration } from '../../trace/text/text.js';

const WIDTH = 96;
const MARKS = { passed: 'ok  ', failed: 'FAIL', 'not run': '-   ' };

/** Breaks text into lines. The first starts with `lead`, and the others line up behind it. */
function wrap(text: string, lead = ''): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - lead.length - 1}}(?= |$)|\\S+`, 'gm')) ?? [];
  return lead + lines.join(`\n${' '.repeat(lead.length)}`);
}

function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '    ');
}

function plain(spans: readonly Span[]): string {
  return spans.map(({ style, text }) => (style === 'code' ? `\`${text}\`` : text)).join('');
}

function prose(piece: Prose): string {
  if (piece.kind === 'code') return indent(piece.text);
  if (piece.kind === 'paragraph') return wrap(plain(piece.spans));
  return piece.items.map((item) => wrap(plain(item), '  - ')).join('\n');
}

function heading(text: string): string {
  return `${text}\n${'-'.repeat(text.length)}`;
}

function page(...parts: (string | undefined)[]): string {
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

/** What names a lesson in its language on the command line, such as `3 --st`. */
export function argumentsFor({ number, language, languages }: Lesson, ...more: number[]): string {
  return `${[number, ...more].join(' ')}${language === 'st' && languages.length > 1 ? ' --st' : ''}`;
}

/** `started` tells whether a lesson's file is in the current folder. */
export function listPage(lessons: readonly Lesson[], started: (lesson: Lesson) => boolean): string {
  const rows = lessons.map((lesson) => [
    String(lesson.number),
    lesson.title,
    [lesson.languages.length === 1 && `${LANGUAGE_NAMES[lesson.language]} only`, started(lesson) && 'started']
      .filter(Boolean)
      .join(', '),
  ]);
  const steps = [
    ['hlisim learn 1', 'read a lesson'],
    ['hlisim learn start 1', 'write its starter into this folder'],
    ['hlisim learn start 1 --st', 'the same in Structured Text, in place of TypeScript'],
    ['hlisim learn grade 1', 'test your answer'],
    ['hlisim learn hint 1', 'get a hint'],
    ['hlisim learn solution 1', 'see a solution'],
  ];
  return page(
    'The CNC handshakes, from the side of the PLC',
    indent(aligned(rows, ['right', 'left', 'left']).join('\n')),
    indent(aligned(steps, ['left', 'left']).join('\n')),
    'The same lessons are in `hlisim studio`, with the signals and the ladder on screen.',
  );
}

export function lessonPage(lesson: Lesson): string {
  const { number, title, summary, explanation, task, exercise, language, languages } = lesson;
  return page(
    heading(`Lesson ${number}: ${title}`),
    wrap(summary),
    ...explanation.map(prose),
    heading('Task'),
    ...task.map(prose),
    'The NC program:',
    indent(exercise.situations[0].program),
    language === 'ts' && languages.includes('st') ? `In Structured Text: hlisim learn ${number} --st` : undefined,
    `Next: hlisim learn start ${argumentsFor(lesson)}`,
  );
}

/** The hints up to `level`, counted from 1. */
export function hintPage(lesson: Lesson, level: number): string {
  const { hints } = lesson;
  return page(
    ...hints.slice(0, level).map((hint, i) => wrap(plain(hint), `Hint ${i + 1} of ${hints.length}: `)),
    level < hints.length
      ? `More: hlisim learn hint ${argumentsFor(lesson, level + 1)}`
      : `More: hlisim learn solution ${argumentsFor(lesson)}`,
  );
}

/** `following` is the next lesson, if there is one. */
export function gradePage(
  lesson: Lesson,
  { situations, failure, runs }: Grade,
  file: string,
  following?: Lesson,
): string {
  const { number, title } = lesson;
  const rows = situations.map(({ name, result, time }) => [MARKS[result], name, time ? duration(time) : '']);
  const head = [
    heading(`Lesson ${number}: ${title} (${file})`),
    indent(aligned(rows, ['left', 'left', 'right']).join('\n')),
  ];
  if (!failure) {
    const next = following
      ? `Next: hlisim learn ${argumentsFor(following)}`
      : 'That was the last lesson. `hlisim init` starts a project of your own.';
    return page(...head, `Passed, in ${counted(runs, 'run')} with varied timing.`, next);
  }
  return page(
    ...head,
    wrap(failure.text),
    failure.details.map((line) => wrap(line, '  ')).join('\n'),
    indent(failure.timeline),
    `Not passed yet. For a hint: hlisim learn hint ${argumentsFor(lesson)}`,
  );
}
