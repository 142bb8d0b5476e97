// What "run until" waits for.
import { compiler } from './compiler.js';
import { signalNamed } from './inputs.js';
import { laddersOf } from './ladders.js';
import type { Run } from './run.js';

export type Goal =
  /** The interpolator gets to a line of an NC program, or past it. */
  | { readonly kind: 'block'; readonly file: string; readonly line: number }
  /** A statement that starts in a line of Structured Text runs. */
  | { readonly kind: 'statement'; readonly file: string; readonly line: number }
  /** Power gets to the end of a rung. `ladder` is an index in the frame's ladders. */
  | { readonly kind: 'rung'; readonly ladder: number; readonly index: number }
  | { readonly kind: 'change'; readonly signal: string };

/** Says whether a goal has been reached since the last call. */
type GoalTest = () => boolean;

/** The goal as the end of the sentence "the run has stopped before ...". */
export function describeGoal(goal: Goal): string {
  if (goal.kind === 'change') return `${goal.signal} changed`;
  return goal.kind === 'rung' ? `rung ${goal.index + 1} got power` : `line ${goal.line} of ${goal.file} ran`;
}

function onChange<T>(read: () => T, counts: (before: T, now: T) => boolean = () => true): GoalTest {
  let last = read();
  return () => {
    const before = last;
    last = read();
    return before !== last && counts(before, last);
  };
}

/** Throws if the goal names a signal that the run does not have. */
export function testFor(goal: Goal, { sim }: Run): GoalTest {
  if (goal.kind === 'change') {
    const signal = signalNamed(sim, goal.signal);
    return onChange(() => signal.value);
  }
  if (goal.kind === 'statement') return onChange(compiler().runsOfLine(sim, goal.file, goal.line));
  if (goal.kind === 'rung') {
    const end = laddersOf(sim)[goal.ladder]?.rungs[goal.index]?.elements.at(-1);
    return onChange(
      () => end?.powerOut,
      (_, powered) => powered === true,
    );
  }
  // A line without a move takes no cycle, so passing it counts too. During a subprogram, `line` stays at its call.
  let line = 0;
  const read = (): number => {
    const blocks = sim.machine.channels.map((_, channel) => sim.status(channel).block);
    if (blocks.every((block) => !block)) line = 0;
    return (line = blocks.find((block) => block?.file === goal.file)?.line ?? line);
  };
  return onChange(read, (before, now) => now === goal.line || (before < goal.line && goal.line < now));
}
