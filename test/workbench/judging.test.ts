import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { catalogue } from '../../src/workbench/catalogue.js';
import { READS_SLOT_0_ONLY } from './projects.js';
import { open } from './rig.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const entries = catalogue(null);
const inGroup = (name: string) =>
  entries.filter(({ group }) => group === name).map((entry) => [entry.key, entry] as const);

describe('Check', () => {
  it("opens the counterexample where it fails, and gives the user's program back afterwards", () => {
    const { studio, wait, toEnd } = open(READS_SLOT_0_ONLY);
    const program = () => studio.files.find(({ name }) => name === 'main.nc')!;
    const own = program().text;
    studio.judge();
    expect(wait(100).why).toMatch(/slot 1\).*not fetched/);
    expect(program()).toMatchObject({ locked: true, text: expect.stringMatching(/M[78] M[78]/) });
    studio.closeCounterexample();
    expect(program()).toMatchObject({ locked: false, text: own });
    expect(toEnd().status).toBe('finished');
  });

  it('reports code that does not load', () => {
    const { studio, wait } = open('const = 1');
    studio.judge();
    wait();
    expect(studio.state.judgement).toMatchObject({ kind: 'broken', problem: { line: 1 } });
  });
});

describe('what the page ships with', () => {
  it('starts with the tour, and holds the course', () => {
    expect(entries[0].key).toBe('example/tour');
    expect(inGroup('Lessons')[0][0]).toBe('lesson/01-scan-cycle');
  });

  it.each(inGroup('Examples'))('%s loads without a problem and runs to an end', (_, entry) => {
    const { studio, toEnd } = open(entry);
    expect(studio.problems).toEqual([]);
    expect(['finished', 'error']).toContain(toEnd().status);
    expect(studio.state.trace?.channels[0].path.length).toBeGreaterThan(0);
  });

  it.each(inGroup('Lessons'))('%s fails with its starter and passes with its solution', (_, entry) => {
    const { studio, wait, edit } = open(entry);
    expect(studio.state.broken).toBeUndefined();
    studio.judge();
    wait(100);
    expect(studio.state.judgement).toMatchObject({ grade: { passed: false } });
    expect(studio.state.broken).toBeUndefined();
    edit(entry.project.modules[0].name, entry.lesson!.solution);
    expect(studio.state.judgementIsOld).toBe(true);
    studio.judge();
    wait(100);
    expect(studio.state).toMatchObject({ judgement: { grade: { passed: true } }, counterexample: undefined });
  });
});
