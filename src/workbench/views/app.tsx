import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { hasTree, LogicPane } from '../editor/logic-pane.js';
import { ProgramPane } from '../editor/program-pane.js';
import { LadderView } from '../ladder/ladder-view.js';
import { EventLog } from '../plots/event-log.js';
import { PathView } from '../plots/path-view.js';
import { TimingDiagram, type TraceViewProps } from '../plots/timing-diagram.js';
import type { Workspace } from '../state/workspace.js';
import type { Studio } from '../state/studio.js';
import { JudgementView } from './judgement-view.js';
import { LessonView } from './lesson-view.js';
import { OperatorPanel } from './operator-panel.js';
import { Pane, type Tab } from './pane.js';
import { ProblemList, Problems } from './problems.js';
import { ControlUnits, Signals } from './signal-tables.js';
import { Slots } from './slots.js';
import { Split } from './split.js';
import { Toolbar } from './toolbar.js';
import { WhyBar } from './why-bar.js';

interface Props {
  readonly studio: Studio;
  readonly workspace: Workspace;
}

function tabsOf(...labels: (string | undefined)[]): Tab[] {
  return labels.flatMap((label) => (label ? [{ id: label, label }] : []));
}

function PlcPane({ studio, workspace }: Props): JSX.Element {
  const { frame, judgement } = studio.state;
  const { lesson } = studio.entry;
  const [chosen, choose] = useState<string>();
  const judging = judgement?.kind === 'progress';
  useLayoutEffect(() => void (judgement && choose('Result')), [judging, judgement?.kind]);
  const tabs = tabsOf(
    lesson && 'Lesson',
    frame?.ladders.length === 0 ? undefined : 'Ladder',
    'Control units',
    'Signals',
    judgement && 'Result',
  );
  const usual = lesson ? 'Lesson' : frame?.ladders.length === 0 ? 'Control units' : 'Ladder';
  const tab = tabs.find(({ id }) => id === chosen)?.id ?? usual;
  const following = workspace.entries.filter((entry) => lesson && entry.lesson?.number === lesson.number + 1);
  const next = following.find((entry) => entry.group === studio.entry.group) ?? following.at(0);
  return (
    <Pane label="PLC" tabs={tabs} selected={tab} onSelect={choose}>
      {lesson && (
        <LessonView
          studio={studio}
          lesson={lesson}
          passed={workspace.host.progress.hasPassed(studio.entry.key)}
          hidden={tab !== 'Lesson'}
        />
      )}
      {frame && tab === 'Ladder' && <LadderView studio={studio} ladders={frame.ladders} />}
      {frame && tab === 'Control units' && <ControlUnits studio={studio} frame={frame} />}
      {frame && tab === 'Signals' && <Signals studio={studio} frame={frame} />}
      {judgement && tab === 'Result' && <JudgementView studio={studio} judgement={judgement} next={next} />}
    </Pane>
  );
}

function HistoryPane({ studio, view }: { studio: Studio; view: TraceViewProps | undefined }): JSX.Element {
  const { counterexample, pinned } = studio.state;
  const [tab, choose] = useState('Timing');
  return (
    <Pane label="History" tabs={tabsOf('Timing', 'Events')} selected={tab} onSelect={choose}>
      {view &&
        (tab === 'Timing' ? (
          <TimingDiagram key={counterexample} {...view} failed={counterexample !== undefined} pinned={pinned} />
        ) : (
          <EventLog {...view} />
        ))}
    </Pane>
  );
}

/** The page: the texts on the left, the PLC and its history in the middle, and the machine on the right. */
export function App({ studio, workspace }: Props): JSX.Element {
  const { frame, trace, preview, broken } = studio.state;
  // Online values need room.
  const hasSt = studio.files.some(({ kind }) => kind === 'st');
  // A project that has never loaded has no machine to show, so its errors get that room.
  const onlyProblems = broken && !frame && !studio.entry.lesson && !studio.state.judgement;
  const view = frame &&
    trace && { trace, time: frame.time, onSeek: (time: number) => studio.send({ kind: 'seek', time }) };
  return (
    <>
      <Toolbar studio={studio} workspace={workspace} />
      <WhyBar studio={studio} />
      <main class={broken ? 'outdated' : undefined}>
        <Split
          direction="row"
          share={hasTree(studio) ? 58 : hasSt ? (studio.entry.lesson ? 47 : 54) : 43}
          label="Width of the editors"
        >
          <Split direction="column" share={hasSt ? 70 : 58} label="Height of the logic editor">
            <LogicPane studio={studio} />
            <>
              <ProgramPane studio={studio} />
              {!onlyProblems && <Problems studio={studio} />}
            </>
          </Split>
          {onlyProblems ? (
            <Pane label="Problems">
              <div class="scroll">
                <ProblemList studio={studio} />
              </div>
            </Pane>
          ) : (
            <Split direction="column" share={studio.entry.lesson ? 66 : 48} label="Height of the PLC view">
              <PlcPane studio={studio} workspace={workspace} />
              <HistoryPane studio={studio} view={view} />
            </Split>
          )}
        </Split>
        <aside>
          {frame && <OperatorPanel studio={studio} frame={frame} />}
          <Split direction="column" share={38} label="Height of the slots">
            <Pane label="Technology slots">{frame && <Slots studio={studio} frame={frame} />}</Pane>
            <Pane label="Tool path">{view && <PathView {...view} contours={preview?.contours} />}</Pane>
          </Split>
        </aside>
      </main>
    </>
  );
}
