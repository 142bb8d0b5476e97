import type { Diagnostic } from '../../messages/message.js';
import { withCauses } from '../../sim/causes/cause.js';
import type { ChannelStatus } from '../../sim/types.js';
import { aligned, coordinates, duration, oneLine, rounded } from '../../trace/text/text.js';
import { listMessages, summaryOf } from '../list-faults.js';
import { withPath } from '../load-input.js';
import type { Outcome } from './execute.js';

/** The production time names this many causes of waiting. */
const MOST_CAUSES = 12;

/** One line of JSON. The figures at its top level are those of the first channel. */
export function jsonReport({ status, time, messages, why, violations, passed, sim }: Outcome): string {
  const channels = sim.hli.gpCh.map((_, channel) => figures(sim.status(channel)));
  const { position, feedLength, productionTime } = channels[0];
  const report = { status, time, position, feedLength, messages, why, productionTime, violations, passed };
  return `${JSON.stringify(channels.length > 1 ? { ...report, channels } : report)}\n`;
}

/** Rounding takes away the noise of floating point, such as 30.499999999999996. */
function figures({ position, feedLength, productionTime }: ChannelStatus): Omit<ChannelStatus, 'block'> {
  const entries = Object.entries(position).map(([axis, value]) => [axis, rounded(value, 6)]);
  return { position: Object.fromEntries(entries), feedLength: rounded(feedLength, 6), productionTime };
}

/** The timeline, the production time, the messages, and last the verdict. `path` is the file as the user named it. */
export function textReport(outcome: Outcome, path: string): string {
  const { title, mode, sim, timeline, messages, violations, plcFault } = outcome;
  const located = (plcFault ? messages.slice(0, -1) : messages).map((message) => withPath(message, path));
  const warnings = violations.map((violation): Diagnostic => ({
    ...violation,
    severity: 'warning',
    text: explained(violation, outcome.why),
  }));
  const several = sim.hli.gpCh.length > 1;
  const times = sim.hli.gpCh.map((_, i) => productionTime(sim.status(i), several ? ` of channel ${i + 1}` : ''));
  const sections = [
    ...(mode === 'syntax' ? [] : [oneLine(title), timeline?.format(), ...times]),
    listMessages([...located, ...warnings]),
    plcFault?.message,
    verdict(outcome),
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

/** Without the reason that the verdict gives in the last line. */
function explained({ text, causes = [] }: Outcome['violations'][number], why: string): string {
  return withCauses(
    text.replace(`: ${why}`, ': see the last line'),
    causes.filter((cause) => !why.includes(cause.text)),
  );
}

function productionTime({ productionTime: time, feedLength }: ChannelStatus, whose: string): string {
  const waits = Object.entries(time.waiting).sort(([, a], [, b]) => b - a);
  const rest = waits.slice(MOST_CAUSES);
  const shares: (readonly [name: string, ms: number, note?: string])[] = [
    ['feed', time.feed, `over ${rounded(feedLength)} mm`],
    ['rapid', time.rapid],
    ['dwell', time.dwell],
    ...waits.slice(0, MOST_CAUSES).map(([cause, ms]) => [`waiting for ${cause}`, ms] as const),
    [`waiting for ${rest.length} more`, rest.reduce((sum, [, ms]) => sum + ms, 0)],
  ];
  const spent = shares.filter(([, ms]) => ms > 0);
  if (spent.length === 0) return '';
  if (time.other > 0) spent.push(['other', time.other]);
  const rows = spent.map(([name, ms, note = '']) => [
    `  ${name}`,
    `${(ms / 1000).toFixed(3)} s`,
    `${Math.round((100 * ms) / time.total)} %`,
    note,
  ]);
  const table = aligned(rows, ['left', 'right', 'right', 'left']);
  return [`Production time${whose}: ${duration(time.total)}`, ...table].join('\n');
}

function verdict({ status, time, why, mode, sim, messages, passed, plcFault }: Outcome): string {
  const when = duration(time);
  const where = `at ${coordinates(sim.status().position)}`;
  const reason = why.includes('\n') ? `\n${why}` : ` ${why}`;
  const expected = passed ? ', as the scenario expects' : '';
  if (plcFault) return `The PLC stopped after ${when}, ${where}.`;
  if (status === 'stalled') return `Stalled after ${when} ${where}${expected}:${reason}`;
  if (status === 'timeout') return `Still running at the --timeout of ${when}, ${where}${expected}:${reason}`;
  if (mode === 'syntax') return `Syntax check: ${summaryOf(messages)}.`;
  if (status === 'error') return `Stopped by an error after ${when} ${where}${expected}.`;
  return `Finished after ${when} ${where}${passed ? '' : ', but not as the scenario expects'}.`;
}
