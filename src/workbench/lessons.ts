/// <reference types="vite/client" />
import { LESSON_FILES, readLesson, type Lesson } from '../course/lesson.js';

const TEXTS = import.meta.glob<string>('../../scenarios/lessons/*/{README.md,starter.ts,solution.ts}', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const EXERCISES = import.meta.glob('../../scenarios/lessons/*/exercise.ts', { import: 'default', eager: true });

/** The course, built into the page. */
export const LESSONS: readonly Lesson[] = Object.entries(EXERCISES).map(([path, exercise]) => {
  const read = (file: keyof typeof LESSON_FILES): string =>
    TEXTS[path.replace(LESSON_FILES.exercise, LESSON_FILES[file])];
  const id = path.split('/').at(-2)!;
  return readLesson({ id, text: read('text'), starter: read('starter'), solution: read('solution'), exercise });
});
