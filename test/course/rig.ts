import { expect } from 'vitest';
import { loadLesson } from '../../src/cli/learn/lessons.js';
import { loadModule } from '../../src/cli/load-scenario.js';
import { grade } from '../../src/course/grade.js';
import { folderWith } from '../node/folder.js';

/** The exports of a trainee's file with this text. */
export function answerOf(source: string) {
  return loadModule(folderWith({ 'answer.ts': source })('answer.ts'));
}

/** Grades a lesson's solution with one piece of its text replaced. */
export async function gradeEdited(name: string, piece: string | RegExp, replacement: string) {
  const lesson = await loadLesson(name);
  const edited = lesson.solution.replace(piece, replacement);
  expect(edited).not.toBe(lesson.solution);
  return grade(lesson, await answerOf(edited));
}
