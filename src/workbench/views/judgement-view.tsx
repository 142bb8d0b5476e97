import type { JSX } from 'preact';
import type { Grade } from '../../course/grade.js';
import { formatStDiagnostic } from '../../st/compile-error.js';
import type { CheckResult } from '../../testing/search/result.js';
import { counted, duration } from '../../trace/text/text.js';
import type { Entry } from '../catalogue.js';
import { checkReport } from '../state/check-report.js';
import { causesOf, type Judgement } from '../state/judge.js';
import type { Studio } from '../state/studio.js';
import { CauseLinks } from './cause-links.js';
import { withPlaceNames } from './places.js';

const SIGNS = { passed: '✓', failed: '✗', 'not run': '–' };

function Graded({ grade: { passed, runs, situations, failure }, next }: { grade: Grade; next?: Entry }): JSX.Element {
  return (
    <>
      <h3 class={passed ? 'good' : 'bad'}>{passed ? `Passed in all ${counted(runs, 'run')}` : 'Not passed yet'}</h3>
      {failure && <p class="finding">{failure.text}</p>}
      {failure?.details.map((line) => (
        <p>{line}</p>
      ))}
      <ul class="situations">
        {situations.map(({ name, result, time }) => (
          <li class={result === 'passed' ? 'good' : result === 'failed' ? 'bad' : undefined}>
            <b role="img" aria-label={result}>
              {SIGNS[result]}
            </b>
            {name} {time !== undefined && <small>{duration(time)}</small>}
          </li>
        ))}
      </ul>
      {failure?.timeline && <pre>{failure.timeline}</pre>}
      {passed && next && <a href={`#${next.key}`}>Next lesson: {next.project.title}</a>}
    </>
  );
}

function Checked({ result, studio }: { result: CheckResult; studio: Studio }): JSX.Element {
  const [head, ...sections] = checkReport(result, studio.project).map(({ title, text }) => ({
    title: withPlaceNames(title, studio.files),
    text: withPlaceNames(text, studio.files),
  }));
  return (
    <>
      <h3 class={result.passed ? 'good' : 'bad'}>{head.title}</h3>
      {head.text && <pre>{head.text}</pre>}
      <dl class="report">
        {sections.map(({ title, text }) => (
          <>
            <dt>{title}</dt>
            <dd>{/^(Program|Timeline|Replay)/.test(title) ? <pre>{text}</pre> : text}</dd>
          </>
        ))}
      </dl>
    </>
  );
}

/** A check or a grading: its progress, then its verdict. */
export function JudgementView({
  studio,
  judgement,
  next,
}: {
  studio: Studio;
  judgement: Judgement;
  next?: Entry;
}): JSX.Element {
  const { judgementIsOld, counterexample } = studio.state;
  if (judgement.kind === 'progress') {
    const { done, total } = judgement;
    return (
      <p class="prose actions">
        <progress aria-label="Runs made" {...(total > 0 && { value: done, max: total })} />
        {total > 0 ? `${done} of ${total} runs` : 'Testing the logic'}
        <button onClick={() => studio.cancelJudging()}>Cancel</button>
      </p>
    );
  }
  const replayable =
    judgement.kind === 'checked'
      ? judgement.result.finding
      : judgement.kind === 'graded' && judgement.grade.failure?.trial;
  return (
    <>
      <article class="prose scroll" aria-label="Result" tabIndex={0}>
        {judgement.kind === 'broken' && <pre class="bad">{judgement.problems.map(formatStDiagnostic).join('\n')}</pre>}
        {judgement.kind === 'graded' && <Graded grade={judgement.grade} next={next} />}
        {judgement.kind === 'checked' && <Checked result={judgement.result} studio={studio} />}
      </article>
      {(replayable || judgementIsOld) && (
        <p class="notice">
          <span>
            {judgementIsOld && 'You have edited the text since this result. '}
            {counterexample && 'The studio shows the failing run.'}
          </span>
          {!judgementIsOld && <CauseLinks studio={studio} causes={causesOf(judgement)} most={3} />}
          {replayable && <button onClick={() => studio.openCounterexample()}>Go to the failure</button>}
        </p>
      )}
    </>
  );
}
