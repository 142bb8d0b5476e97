import type { Studio } from '../state/studio.js';

/** Something that a button in the toolbar and a key both do. */
export interface Command {
  readonly hint: string;
  /** Such as `Shift+F9`. */
  readonly keys: string;
  act(studio: Studio): void;
}

function back(studio: Studio): void {
  const { frame } = studio.state;
  if (frame) studio.send({ kind: 'seek', time: frame.time - frame.cycleTime });
}

function toPreviousEvent(studio: Studio): void {
  const { frame, trace } = studio.state;
  if (frame) studio.send({ kind: 'seek', time: trace?.events.findLast(({ time }) => time < frame.time)?.time ?? 0 });
}

/** The keys work everywhere, also in the editors. */
export const COMMANDS = {
  restart: { hint: 'Start again at time 0, without your inputs', keys: 'Shift+F2', act: (studio) => studio.restart() },
  run: {
    hint: 'Run or pause',
    keys: 'Ctrl+Enter',
    act: (studio) => studio.send({ kind: studio.state.running ? 'pause' : 'run' }),
  },
  back: { hint: 'One CNC cycle back', keys: 'Shift+F8', act: back },
  cycle: { hint: 'One CNC cycle forward', keys: 'F8', act: (studio) => studio.send({ kind: 'cycle' }) },
  previousEvent: { hint: 'Back to the previous event', keys: 'Shift+F9', act: toPreviousEvent },
  nextEvent: { hint: 'Forward to the next event', keys: 'F9', act: (studio) => studio.send({ kind: 'nextEvent' }) },
  judge: {
    hint: 'Test the logic with many different timings',
    keys: 'Ctrl+Shift+Enter',
    act: (studio) => studio.judge(),
  },
} satisfies Record<string, Command>;

/** Cmd counts as Ctrl. */
export function commandFor({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): Command | undefined {
  const pressed = `${ctrlKey || metaKey ? 'Ctrl+' : ''}${altKey ? 'Alt+' : ''}${shiftKey ? 'Shift+' : ''}${key}`;
  return Object.values(COMMANDS).find(({ keys }) => keys === pressed);
}
