// A trace's tool path as the pieces that are drawn. Points are X, Y, Z in mm.
import { getOrCreate } from '../../../hli/get-or-create.js';
import { jobName } from '../../trace/text/describe.js';
import type { PolylineKind } from '../../trace/pictures/path-svg.js';
import { NAMES, type ChannelLayout } from '../../trace/model/records.js';
import { indexAt, type Trace } from '../../trace/model/trace.js';
import { interpolate } from '../../trace/pictures/lanes.js';

export type Point = readonly [x: number, y: number, z: number];

/** The programmed contour of each channel, in the order of its axes. */
export type Contours = readonly (readonly (readonly number[])[])[];

/** The functions that were output at one place, and when the first was. */
export interface PathMark {
  readonly at: Point;
  readonly label: string;
  readonly time: number;
}

export interface PathModel {
  /** For each kind of travel, six numbers for each straight piece. What lies after the cursor counts as `programmed`. */
  readonly segments: ReadonlyMap<PolylineKind, readonly number[]>;
  readonly tools: readonly Point[];
  readonly marks: readonly PathMark[];
}

const HLI_UNITS_PER_MM = 1e4;
const MOST_MARKS = 200;
const MOST_NAMES = 4;

/** Takes X, Y and Z from a channel's point; a channel with none of these shows its first three axes. */
function picker({ axes }: ChannelLayout): (point: readonly number[]) => Point {
  const named = ['X', 'Y', 'Z'].map((letter) => axes.findIndex(({ name }) => name.startsWith(letter)));
  const [x, y, z] = named.some((index) => index >= 0) ? named : [0, 1, 2];
  return (point) => [point[x] ?? 0, point[y] ?? 0, point[z] ?? 0];
}

function toolAt({ signals }: Trace, { axes }: ChannelLayout, time: number): number[] {
  return axes.map(({ index }) => {
    const signal = signals.find(({ name }) => name === NAMES.position(index));
    return signal ? interpolate(signal.times, signal.values, time) / HLI_UNITS_PER_MM : 0;
  });
}

function marksOf({ events, channels }: Trace, time: number): PathMark[] {
  const outputs = events.filter((event) => event.kind === 'output' && event.time <= time).slice(-MOST_MARKS);
  const places = new Map<string, { at: Point; time: number; names: Set<string> }>();
  for (const event of outputs) {
    const layout = channels[event.channel];
    const at = picker(layout)(layout.axes.map(({ name }) => event.position[name]));
    const key = at.map((value) => Math.round(value * 100)).join();
    const place = places.get(key) ?? { at, time: event.time, names: new Set() };
    if ('job' in event) places.set(key, place).get(key)!.names.add(jobName(event.job));
  }
  return [...places.values()].map(({ names, ...place }) => ({
    ...place,
    label: [...names].slice(0, MOST_NAMES).join(' ') + (names.size > MOST_NAMES ? ' …' : ''),
  }));
}

/** The path as it has been travelled by `time`. */
export function pathModel(trace: Trace, time: number, contours: Contours = []): PathModel {
  const segments = new Map<PolylineKind, number[]>();
  const add = (kind: PolylineKind, points: readonly Point[]): void => {
    if (points.length < 2) return;
    const list = getOrCreate(segments, kind, () => []);
    for (let i = 1; i < points.length; i++) list.push(...points[i - 1], ...points[i]);
  };
  const tools = trace.channels.map((channel, index) => {
    const pick = picker(channel);
    const tool = pick(toolAt(trace, channel, time));
    add('programmed', contours[index]?.map(pick) ?? []);
    for (const { kind, times, points } of channel.path) {
      const reached = time < times[0] ? 0 : indexAt(times, time) + 1;
      const joint = reached > 0 && reached < points.length ? [tool] : [];
      add(kind, [...points.slice(0, reached).map(pick), ...joint]);
      add('programmed', [...joint, ...points.slice(reached).map(pick)]);
    }
    return tool;
  });
  return { segments, tools, marks: marksOf(trace, time) };
}
