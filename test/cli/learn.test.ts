import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { lessonIds } from '../../src/cli/learn/lessons.js';
import { hlisim, workIn } from './terminal.js';

const learn = (...args) => hlisim('learn', ...args);

describe('hlisim learn', () => {
  it('lists the lessons, marks those that are started, and writes nothing', async () => {
    workIn({ '02-control-units.ts': '' });
    const { exit, out } = await learn();
    expect(exit).toBe(0);
    expect(out).toMatch(/1 +The scan cycle\n +2 +Control units +started\n/);
    expect(out).toMatch(/13 +Writing a property/);
    expect(readdirSync('.')).toEqual(['02-control-units.ts']);
  });

  it.each(['3', '03', 'mvs-svs', '03-mvs-svs', '03-mvs-svs.ts'])('shows lesson %s without its hints', async (name) => {
    const { out } = await learn(name);
    expect(out).toMatch(/^Lesson 3: [^]*\nTask\n[^]*N20 G01 X30 F3000 M10/);
    expect(out).not.toContain('Fetching and answering happen in different scans');
  });

  it('keeps every lesson within 100 columns', async () => {
    for (const id of lessonIds()) expect((await learn('show', id)).out).not.toMatch(/^.{101}/m);
  });

  it('takes a trainee from the starter to a pass', async () => {
    workIn();
    expect((await learn('start', '3')).out).toContain('Wrote 03-mvs-svs.ts');
    expect(await learn('grade', '3')).toMatchObject({ exit: 1, out: expect.stringContaining('FAIL  Clamp, cut') });
    writeFileSync('03-mvs-svs.ts', (await learn('solution', '3')).out);
    expect(await learn('grade', '3')).toMatchObject({ exit: 0, out: expect.stringContaining('Next: hlisim learn 4') });
    expect(JSON.parse((await learn('grade', '3', '--json')).out)).toMatchObject({ passed: true });
  });

  it('does the same in Structured Text, and keeps to that language once it is started', async () => {
    workIn();
    expect((await learn('3', '--st')).out).toMatch(/mh\^\.nr[^]*Next: hlisim learn start 3 --st/);
    expect((await learn('hint', '3', '--st')).out).toContain('More: hlisim learn hint 3 2 --st');
    expect((await learn('start', '3', '--st')).out).toContain('Wrote 03-mvs-svs.st');
    const line = readFileSync('03-mvs-svs.st', 'utf8').split('\n').indexOf('  slot.done_w := TRUE;') + 1;
    expect(await learn('grade', '3')).toMatchObject({
      exit: 1,
      out: expect.stringContaining(`done_w := TRUE  (line ${line})`),
    });
    expect((await learn('hint', '3', '3')).out).toContain('job = 10 AND clamped');
    writeFileSync('03-mvs-svs.st', (await learn('solution', '3')).out);
    expect(await learn('grade', '3')).toMatchObject({
      exit: 0,
      out: expect.stringContaining('Next: hlisim learn 4 --st'),
    });
  });

  it('never overwrites an answer', async () => {
    workIn({ '01-scan-cycle.ts': 'my work' });
    expect((await learn('start', '1')).out).toContain('left as it is');
    expect(readFileSync('01-scan-cycle.ts', 'utf8')).toBe('my work');
  });

  it('gives one more hint at each level', async () => {
    expect((await learn('hint', '2')).out.match(/^Hint|^More.*/gm)).toEqual(['Hint', 'More: hlisim learn hint 2 2']);
    expect((await learn('hint', '2', '3')).out).toMatch(/Hint 3 of 3[^]*More: hlisim learn solution 2/);
  });

  it("names the line at which a trainee's code throws", async () => {
    workIn({ 'mine.ts': 'export function logic(sim) {\n  sim.task(() => {\n    sim.nothing();\n  });\n}\n' });
    expect(await learn('grade', '1', 'mine.ts')).toMatchObject({ exit: 1, out: expect.stringContaining('mine.ts:3:') });
  });

  it.each([
    [['99'], "there is no lesson '99'"],
    [['start', '../README'], 'there is no lesson'],
    [['start'], "missing required argument 'lesson'"],
    [['hint', '1', '4'], "has no hint '4'"],
    [['grade', '1'], '`hlisim learn start 1` writes the starter'],
    [['grade', '1', 'broken.st'], 'broken.st:2:1: error'],
    [['start', '13', '--st'], 'lesson 13 cannot be solved in Structured Text'],
    [['grade', '1', 'broken.ts'], 'broken.ts:1: error 904001'],
  ])('refuses %j with status 2', async (args, reason) => {
    workIn({ 'broken.ts': 'export function logic( {', 'broken.st': 'PROGRAM MAIN\nlamp := TRUE;\nEND_PROGRAM' });
    expect(await learn(...args)).toEqual({ exit: 2, out: '', err: expect.stringContaining(reason) });
  });
});
