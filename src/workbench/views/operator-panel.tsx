import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { HLI_MODE, HLI_STATE } from '../../../hli/constants.js';
import { mainProgramName } from '../../sim/scenario.js';
import { rounded } from '../../trace/text/text.js';
import type { Frame } from '../engine/frame.js';
import type { UnitName } from '../engine/inputs.js';
import type { Studio } from '../state/studio.js';
import { Pane } from './pane.js';

const SWITCHES: readonly (readonly [unit: UnitName, label: string, hint: string])[] = [
  ['single_block', 'Single block', 'Stop after every block'],
  ['m01_stop_enable', 'M01', 'Stop at M01'],
  ['backward_motion', 'Backward', 'Travel back along the path while this is on'],
  ['delete_distance_to_go', 'Delete dist.', 'Delete distance to go. Keep it on until the short cut has started'],
];

function nameIn(constants: Readonly<Record<string, number>>, value: number): string {
  return Object.keys(constants).find((name) => constants[name] === value) ?? String(value);
}

/** What a machine's operator sees and presses. It all goes through `sim.hmi`, and so through a PLC that serves the unit. */
export function OperatorPanel({ studio, frame }: { studio: Studio; frame: Frame }): JSX.Element {
  const { channel } = studio.state;
  const { position, feed, spindles, mode, state, requests, maxOverride } = frame.channels[channel];
  const [mdi, setMdi] = useState('');
  const [chosen, choose] = useState<string>();
  const programs = studio.files.filter(({ kind }) => kind === 'program').map(({ name }) => name);
  const program = [chosen, studio.project.start, mainProgramName(channel), programs[0]].find(
    (name) => name && programs.includes(name),
  );
  const busy = state === HLI_STATE.ACTIVE || state === HLI_STATE.HOLD;
  const lacks = (key: string): boolean => frame.missingKeys.includes(key);
  const request = (unit: UnitName, value: boolean | number): void =>
    studio.input({ kind: 'request', channel, unit, value });
  const readouts = [
    ...Object.entries(position).map(([axis, value]) => [axis, rounded(value).toFixed(3)]),
    ['F', feed.toFixed(0)],
    ...Object.entries(spindles).map(([name, rpm]) => [name, String(rounded(rpm, 0))]),
  ];
  const tools = (
    <>
      {frame.channels.length > 1 && (
        <select
          aria-label="Channel"
          value={channel}
          onChange={({ currentTarget }) => studio.selectChannel(Number(currentTarget.value))}
        >
          {frame.channels.map((_, i) => (
            <option value={i}>{i + 1}</option>
          ))}
        </select>
      )}
      <small class="mode">{`${nameIn(HLI_MODE, mode)} ${nameIn(HLI_STATE, state)}`}</small>
    </>
  );
  const sendMdi = (event: Event): void => {
    event.preventDefault();
    studio.input({ kind: 'mdi', channel, text: mdi });
  };
  return (
    <Pane label="Operator" tools={tools} fitted>
      <div class="operator">
        <dl title="Machine coordinates in mm, feed in mm/min, spindle speed in rpm">
          {readouts.map(([name, value]) => (
            <div>
              <dt>{name}</dt>
              <dd data-testid={`readout-${name}`}>{value}</dd>
            </div>
          ))}
        </dl>
        {programs.length > 1 && (
          <select
            aria-label="Program to start"
            value={program}
            onChange={({ currentTarget }) => choose(currentTarget.value)}
          >
            {programs.map((name) => (
              <option value={name}>{name}</option>
            ))}
          </select>
        )}
        <div class="keys">
          <button
            class="start"
            disabled={busy || !program || lacks('start')}
            onClick={() => studio.input({ kind: 'start', channel, text: program! })}
          >
            Start
          </button>
          <button
            class="hold"
            disabled={state !== HLI_STATE.ACTIVE || lacks('hold')}
            onClick={() => studio.input({ kind: 'hold', channel })}
          >
            Hold
          </button>
          <button
            disabled={!busy || lacks('resume')}
            title="Continue after a hold, M00, M01 or a single block"
            onClick={() => studio.input({ kind: 'resume', channel })}
          >
            Resume
          </button>
          <button class="reset" disabled={lacks('reset')} onClick={() => studio.input({ kind: 'reset', channel })}>
            Reset
          </button>
        </div>
        <div class="keys switches">
          {SWITCHES.map(([unit, label, hint]) => (
            <button
              title={lacks(unit) ? 'This machine has no such key' : hint}
              disabled={lacks(unit)}
              aria-pressed={requests[unit] !== 0}
              onClick={() => request(unit, requests[unit] === 0)}
            >
              {label}
            </button>
          ))}
        </div>
        <Override
          value={requests.override_feedrate}
          most={maxOverride}
          disabled={lacks('override_feedrate')}
          onChange={(value) => request('override_feedrate', value)}
        />
        <form onSubmit={sendMdi}>
          <input
            aria-label="MDI block"
            placeholder="MDI, such as G0 X10 M8"
            required
            value={mdi}
            onInput={({ currentTarget }) => setMdi(currentTarget.value)}
          />
          <button disabled={busy || lacks('mdi')}>Execute</button>
        </form>
      </div>
    </Pane>
  );
}

/** Values are in 0.1 %. The knob keeps its own while it is dragged, so that a frame does not pull it back. */
function Override({
  value,
  most,
  disabled,
  onChange,
}: {
  value: number;
  most: number;
  disabled: boolean;
  onChange(value: number): void;
}): JSX.Element {
  const [dragged, setDragged] = useState<number>();
  return (
    <label>
      Override
      <input
        type="range"
        max={most}
        disabled={disabled}
        step={50}
        value={dragged ?? value}
        onPointerDown={() => setDragged(value)}
        onPointerUp={() => setDragged(undefined)}
        onInput={({ currentTarget: { valueAsNumber } }) => {
          if (dragged !== undefined) setDragged(valueAsNumber);
          onChange(valueAsNumber);
        }}
      />
      <span>{value / 10} %</span>
    </label>
  );
}
