import type { ComponentChildren, JSX } from 'preact';
import { GROUPS, type Entry } from '../catalogue.js';
import { TimeSlider } from '../plots/time-slider.js';
import type { Workspace } from '../state/workspace.js';
import type { Studio } from '../state/studio.js';
import { COMMANDS, type Command } from './commands.js';
import { FileMenu } from './file-menu.js';
import { Icon } from './icon.js';
import { UntilMenu } from './until-menu.js';

const SPEEDS = [0.01, 0.1, 0.25, 0.5, 1, 2, 5, 20, Infinity];

function ProjectMenu({ workspace: { entries, host }, current }: { workspace: Workspace; current: Entry }): JSX.Element {
  const groups = GROUPS.filter((name) => entries.some(({ group }) => group === name));
  return (
    <select
      class="projects"
      aria-label="Open"
      value={current.key}
      onChange={({ currentTarget }) => (location.hash = currentTarget.value)}
    >
      {groups.map((name) => (
        <optgroup label={name}>
          {entries
            .filter(({ group }) => group === name)
            .map(({ key, project }) => (
              <option value={key}>{project.title + (host.progress.hasPassed(key) ? ' ✓' : '')}</option>
            ))}
        </optgroup>
      ))}
    </select>
  );
}

/** The project, the clock, and the check. */
export function Toolbar({ studio, workspace }: { studio: Studio; workspace: Workspace }): JSX.Element {
  const { frame, end, running, speed, manual, broken } = studio.state;
  const halted = !frame || broken !== undefined;
  const atStart = halted || frame.time === 0;
  const atEnd = halted || frame.status === 'exception';
  const button = ({ hint, keys, act }: Command, content: ComponentChildren, extra: object): JSX.Element => (
    <button
      title={`${hint} (${keys})`}
      aria-keyshortcuts={keys.replace('Ctrl', 'Control')}
      onClick={() => act(studio)}
      {...extra}
    >
      {content}
    </button>
  );
  const open = async (files: readonly File[]): Promise<void> => {
    const key = await workspace.openProject(async () => (await import('../open/read-files.js')).readFiles(files));
    if (key) location.hash = key;
  };
  const runLabel = (
    <>
      <Icon name={running ? 'pause' : 'run'} /> {running ? 'Pause' : 'Run'}
    </>
  );
  return (
    <header class="toolbar">
      <h1 class="brand">hlisim</h1>
      <ProjectMenu workspace={workspace} current={studio.entry} />
      <FileMenu studio={studio} onOpen={open} />
      <div class="joined">
        {button(COMMANDS.restart, <Icon name="restart" />, { 'aria-label': 'Restart' })}
        {button(COMMANDS.run, runLabel, { class: 'primary run', disabled: atEnd })}
      </div>
      <div class="joined">
        {button(COMMANDS.back, '‹', { 'aria-label': 'One cycle back', disabled: atStart })}
        {button(COMMANDS.cycle, 'Cycle ›', { 'aria-label': 'One cycle', disabled: atEnd })}
      </div>
      <div class="joined">
        {button(COMMANDS.previousEvent, '«', { 'aria-label': 'Previous event', disabled: atStart })}
        {button(COMMANDS.nextEvent, 'Event »', { 'aria-label': 'Next event', disabled: atEnd })}
      </div>
      <UntilMenu studio={studio} disabled={atEnd} />
      <select
        class="speed"
        aria-label="Speed"
        title="Speed"
        value={speed}
        onChange={({ currentTarget }) => studio.setSpeed(Number(currentTarget.value))}
      >
        {SPEEDS.map((value) => (
          <option value={value}>{value === Infinity ? 'max' : `${value}×`}</option>
        ))}
      </select>
      <TimeSlider
        time={frame?.time ?? 0}
        start={0}
        end={halted ? 0 : end}
        cycleTime={frame?.cycleTime ?? 1}
        onSeek={(time) => studio.send({ kind: 'seek', time })}
      />
      <label title="Switch the logic off, and answer the handshakes yourself">
        <input
          type="checkbox"
          checked={manual}
          onChange={({ currentTarget }) => studio.setManual(currentTarget.checked)}
        />
        Manual PLC
      </label>
      {button(COMMANDS.judge, studio.entry.lesson ? 'Grade' : 'Check', { class: 'judge' })}
    </header>
  );
}
