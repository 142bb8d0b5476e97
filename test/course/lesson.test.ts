import { expect, it } from 'vitest';
import { readLesson } from '../../src/course/lesson.js';

const TEXT = `# A title

One line.

Some \`code\` and **bold**,
<b>wrapped</b>.

\`\`\`text
a  b

- c
\`\`\`

## Task

- one
  more
- two

## Hints

1. First.
2. Second.
`;
const folder = { id: '07-name', text: TEXT, starter: '', solution: '', exercise: { situations: [] } };
const plain = (text) => ({ style: 'plain', text });

it.each(['\n', '\r\n'])('reads the text of a lesson as data, with %j line ends', (end) => {
  const spans = [
    plain('Some '),
    { style: 'code', text: 'code' },
    plain(' and '),
    { style: 'strong', text: 'bold' },
    plain(', <b>wrapped</b>.'),
  ];
  expect(readLesson({ ...folder, text: TEXT.replaceAll('\n', end) })).toMatchObject({
    number: 7,
    title: 'A title',
    summary: 'One line.',
    explanation: [
      { kind: 'paragraph', spans },
      { kind: 'code', text: 'a  b\n\n- c' },
    ],
    task: [{ kind: 'list', items: [[plain('one more')], [plain('two')]] }],
    hints: [[plain('First.')], [plain('Second.')]],
  });
});

it('says what a lesson lacks', () => {
  expect(() => readLesson({ ...folder, text: TEXT.replace('## Task', '') })).toThrow('07-name lacks a section');
  expect(() => readLesson({ ...folder, exercise: undefined })).toThrow('07-name lacks its exercise');
});
