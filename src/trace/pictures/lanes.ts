// What a timing diagram shows of a trace, and in which order.
import { getOrCreate } from '../../../hli/get-or-create.js';
import type { JobInfo } from '../../kernel/base/events.js';
import { jobName } from '../text/describe.js';
import { NAMES, slotName } from '../model/records.js';
import { oneLine } from '../text/text.js';
import type { Colour } from './svg.js';
import { indexAt, type Trace, type TraceSignal } from '../model/trace.js';
import { waitsIn } from '../model/waits.js';

/** A stretch of time with a name. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly text: string;
}

/** A row of the diagram. `opensGroup` sets it off from the row above. */
export type Lane = { readonly name: string; readonly colour: Colour; readonly opensGroup?: boolean } & (
  | {
      readonly kind: 'curve';
      readonly unit: string;
      readonly times: readonly number[];
      readonly values: readonly number[];
    }
  /** `high` is when the signal is TRUE. */
  | { readonly kind: 'bit'; readonly high: readonly Span[] }
  /** `spans` are the values of a signal. `waits` also shade the lanes around them. */
  | { readonly kind: 'spans' | 'jobs' | 'waits'; readonly spans: readonly Span[] }
);

const MOST_STEADY_COMMANDS = 4;
const SHORTEST_CUT_LABEL = 6;
const RPM_PER_HLI_UNIT = 1 / 6000;
/** Commands, handshakes of the CNC, and the states that answer a command. */
const NOTABLE = /(?:\.command_[wr]|\.state_w|delete_distance_to_go_active_r|measure_active_r)$/;

/** `signals` are ends of names. They take the place of the commands and tags that are shown by default. */
export function lanesOf(trace: Trace, signals?: readonly string[]): Lane[] {
  const byName = new Map(trace.signals.map((signal) => [signal.name, signal]));
  const chosen = signals
    ? [signals.flatMap((end) => trace.signals.filter(({ name }) => name === end || name.endsWith(`.${end}`)))]
    : [commandsOf(trace).sort(byNumberedName), trace.signals.filter(({ tag, times }) => tag && times.length > 1)];
  const groups = [
    ...trace.channels.map((_, channel) => motionLanes(trace, channel, byName)),
    ...slotLanes(trace, byName),
    ...chosen.map((group) => group.map((signal) => signalLane(trace, signal, shortName(trace, signal)))),
  ];
  return groups.flatMap((lanes) => lanes.map((lane, i) => ({ ...lane, opensGroup: i === 0 })));
}

/** The value at `time` of a line that runs straight from point to point. */
export function interpolate(times: readonly number[], values: readonly unknown[], time: number): number {
  const i = indexAt(times, time);
  const here = Number(values[i] ?? 0);
  if (i + 1 >= times.length || time <= times[i]) return here;
  return here + ((Number(values[i + 1]) - here) * (time - times[i])) / (times[i + 1] - times[i]);
}

/** As much of a span's text as its bar has room for, in characters; empty if too little is left to read. */
export function labelWithin(text: string, room: number): string {
  const [word] = text.split(' ', 1);
  if (text.length <= room) return text;
  if (room >= SHORTEST_CUT_LABEL) return oneLine(text, Math.floor(room));
  return word.length <= room ? word : '';
}

/** A PLC that sets many commands once at start-up would push all that changes out of sight. Then those are left out. */
function commandsOf({ signals, events }: Trace): TraceSignal[] {
  const commands = signals.filter(({ name, tag }) => !tag && NOTABLE.test(name));
  const start = events.find(({ kind }) => kind === 'started')?.time ?? -Infinity;
  const changing = commands.filter(({ times }) => times.at(-1)! >= start);
  return commands.length - changing.length > MOST_STEADY_COMMANDS ? changing : commands;
}

function byNumberedName(a: { readonly name: string }, b: { readonly name: string }): number {
  const key = ({ name }: typeof a): string =>
    name
      .replace('gpCh', 'a')
      .replace('_std_', '_a_')
      .replace(/\d+/g, (digits) => digits.padStart(3, '0'));
  return key(a) < key(b) ? -1 : 1;
}

function motionLanes(trace: Trace, channel: number, byName: ReadonlyMap<string, TraceSignal>): Lane[] {
  const { velocity, spindles } = trace.channels[channel];
  const prefix = trace.channels.length > 1 ? `channel ${channel + 1}: ` : '';
  const numbers = byName.get(NAMES.block(channel));
  const blocks = numbers ? spansOf(trace, numbers).filter(({ text }) => text !== '0') : [];
  const waits = waitsIn(trace.events)
    .filter(({ start }) => start.channel === channel)
    .map(({ start, end }) => ({ from: start.time, to: end?.time ?? trace.end, text: start.cause }));
  const lanes: Lane[] = [{ kind: 'curve', name: `${prefix}path velocity`, unit: 'mm/s', colour: 'blue', ...velocity }];
  if (blocks.length > 0) {
    const spans = blocks.map((span) => ({ ...span, text: `N${span.text}` }));
    lanes.push({ kind: 'spans', name: 'block', colour: 'muted', spans });
  }
  if (waits.length > 0) lanes.push({ kind: 'waits', name: 'path waits for', colour: 'amber', spans: waits });
  for (const { name, index } of spindles) {
    const speed = byName.get(NAMES.speed(index));
    if (!speed) continue;
    const values = speed.values.map((value) => Number(value) * RPM_PER_HLI_UNIT);
    lanes.push({ kind: 'curve', name: `spindle ${name}`, unit: 'rpm', colour: 'blue', times: speed.times, values });
  }
  return lanes;
}

/** For each slot that has had a job: the jobs from output to answer, then the two flags. */
function slotLanes(trace: Trace, byName: ReadonlyMap<string, TraceSignal>): Lane[][] {
  const slots = new Map<string, Span[]>();
  const answers = (kind: string, job: JobInfo): boolean => kind !== 'fetched' || !job.synchronised;
  for (const event of trace.events) {
    if (!('job' in event)) continue;
    const name = slotName(event.channel, event.job);
    const spans = getOrCreate(slots, name, () => []);
    if (event.kind === 'output') spans.push({ from: event.time, to: trace.end, text: jobName(event.job) });
    else if (spans.length > 0 && answers(event.kind, event.job)) spans.push({ ...spans.pop()!, to: event.time });
  }
  return [...slots]
    .map(([name, spans]) => ({ name, spans }))
    .sort(byNumberedName)
    .map(({ name, spans }) => [
      { kind: 'jobs', name, colour: 'violet', spans },
      ...['please_rw', 'done_w'].map((flag): Lane => {
        const signal = byName.get(`${name}.${flag}`);
        return signal ? signalLane(trace, signal, flag) : { kind: 'bit', name: flag, colour: 'green', high: [] };
      }),
    ]);
}

/** What the PLC writes is green, and what the CNC writes violet. */
function signalLane(trace: Trace, signal: TraceSignal, name: string): Lane {
  const colour = signal.tag || /_w(?:\.|$)/.test(signal.name) ? 'green' : 'violet';
  const { type, times, values, continuous, unit = '' } = signal;
  if (continuous) return { kind: 'curve', name, colour, unit, times, values: values.map(Number) };
  if (type === 'LREAL') {
    const corners = times.flatMap((time, i) => [time, times[i + 1] ?? trace.end]);
    return { kind: 'curve', name, colour, unit, times: corners, values: values.flatMap((v) => [Number(v), Number(v)]) };
  }
  const spans = spansOf(trace, signal);
  if (type === 'BOOL') return { kind: 'bit', name, colour, high: spans.filter((_, i) => values[i]) };
  return { kind: 'spans', name, colour, spans };
}

function spansOf({ end }: Trace, { times, values }: TraceSignal): Span[] {
  return times.map((from, i) => ({ from, to: times[i + 1] ?? end, text: String(values[i]) }));
}

/** Without the group, such as `bahn_mc_control`, and without the area if that is the only channel. */
function shortName({ channels }: Trace, { name, tag }: TraceSignal): string {
  if (tag) return name;
  const [area, ...keys] = name.split('.');
  const rest = (/_(?:state|control)$/.test(keys[0]) ? keys.slice(1) : keys).join('.');
  return area === 'gpCh[0]' && channels.length === 1 ? rest : `${area} ${rest}`;
}
