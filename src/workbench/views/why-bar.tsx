import type { JSX } from 'preact';
import type { Cause } from '../../sim/causes/cause.js';
import { counted } from '../../trace/text/text.js';
import type { Status } from '../engine/run.js';
import type { Studio } from '../state/studio.js';
import { CauseLinks } from './cause-links.js';
import { withPlaceNames } from './places.js';
import { placeOf } from './problems.js';

type Tone = 'calm' | 'good' | 'warning' | 'bad';

const STATUS: Record<Status, readonly [label: string, tone: Tone]> = {
  idle: ['Idle', 'calm'],
  running: ['Active', 'good'],
  waiting: ['Waiting', 'warning'],
  stalled: ['Stalled', 'bad'],
  finished: ['Finished', 'calm'],
  error: ['Error', 'bad'],
  exception: ['Halted', 'bad'],
};

function statusOf(studio: Studio): readonly [label: string, tone: Tone, text: string] {
  const { stuck, broken, frame } = studio.state;
  if (stuck) return ['No answer', 'bad', 'The code has not returned for some seconds. It may be in an endless loop.'];
  if (broken) {
    const first = broken.find(({ severity }) => severity === 'error') ?? broken[0];
    return ['Not loaded', 'bad', [placeOf(studio, first), first.text].filter(Boolean).join(': ')];
  }
  if (!frame) return ['Loading', 'calm', ''];
  if (frame.time === 0 && frame.status === 'idle') return ['Ready', 'calm', 'Press Run to start.'];
  const thrown = frame.status === 'exception' ? `${frame.problems[0].text} — ` : '';
  return [...STATUS[frame.status], thrown + frame.why];
}

/** What the CNC waits for, and the causes in the PLC. */
function splitWhy(why: string, causes: readonly Cause[]): [head: string, chain: string] {
  const start = why.includes('\n')
    ? why.length
    : Math.min(why.length, ...causes.map(({ text }) => why.indexOf(`; ${text}`)).filter((at) => at >= 0));
  return [why.slice(0, start), why.slice(start + '; '.length)];
}

/** `why()`, and whatever makes this run differ from a plain one. */
export function WhyBar({ studio }: { studio: Studio }): JSX.Element {
  const { state, edits } = studio;
  const [label, tone, text] = statusOf(studio);
  const [head, chain] = splitWhy(text, state.frame?.causes ?? []).map((part) => withPlaceNames(part, studio.files));
  const forced = state.broken ? [] : (state.frame?.forced ?? []);
  const releaseAll = (): void => forced.forEach((signal) => studio.input({ kind: 'release', signal }));
  return (
    <div class={`why ${tone}`}>
      <b class="chip" data-testid="status">
        {label}
      </b>
      <output aria-label="Why" aria-live={state.running ? 'off' : 'polite'}>
        {head}
        {chain && <small>{chain}</small>}
      </output>
      {!state.running && <CauseLinks studio={studio} causes={studio.causes} most={1} />}
      {state.stuck && <button onClick={() => studio.stop()}>Stop it</button>}
      {edits.unsaved.length > 0 && (
        <b class="chip unsaved" role="alert">
          The browser cannot store your edits: download {edits.unsaved.join(', ')}
        </b>
      )}
      {forced.length > 0 && (
        <button class="forced" title={forced.join('\n')} onClick={releaseAll}>
          Release {counted(forced.length, 'force')}
        </button>
      )}
      {state.counterexample && <button onClick={() => studio.closeCounterexample()}>Close the failing run</button>}
    </div>
  );
}
