import { error } from './message.js';

/** Messages of the course and of `hlisim init`. Our own IDs are 904900 to 904999. */
export const COURSE = {
  malformedLesson: error(
    904901,
    'The lesson {id} lacks {part}',
    'A lesson has a README.md with a title, a first paragraph, `## Task` and `## Hints`, and an exercise.ts that exports its exercise by default.',
  ),
};
