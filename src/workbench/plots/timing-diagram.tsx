import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { lanesOf, type Lane } from '../../trace/lanes.js';
import { counted } from '../../trace/text.js';
import type { Trace } from '../../trace/trace.js';
import { drawLanes, drawOverlay, laneHeight, type Surface } from './draw-lanes.js';
import { readLane, seconds } from './sampling.js';
import { TimePlot, type Range } from './time-plot.js';
import { useSize } from './use-size.js';
import { confine, following, scaled } from './zoom.js';

/** What the views of a trace are given. `time` is the cursor, in ms. */
export interface TraceViewProps {
  readonly trace: Trace;
  readonly time: number;
  onSeek(time: number): void;
}

const VELOCITY_HEIGHT = 84;
const MOST_LANES = 120;
/** The closest zoom, in cycles. */
const FEWEST_CYCLES = 5;

/** The usual lanes, or the velocity and the signals whose names hold one of the filter's words. */
function chooseLanes(trace: Trace, filter: string): Lane[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return lanesOf(trace);
  const names = trace.signals
    .map(({ name }) => name)
    .filter((name) => words.some((word) => name.toLowerCase().includes(word)));
  const all = lanesOf(trace, names);
  return [all[0], ...all.slice(lanesOf(trace, []).length)];
}

/** `std[0]` for the slot `gpCh[0].techno_unit_std_sync[0]`; other areas keep their name. */
export function shortSlotName(name: string): string {
  return name.replace(/^(?:gpCh\[0\]|(\S+))\.techno_unit_(std|late)_sync/, '$1 $2').trim();
}

/** The path velocity, and below it the handshakes, commands and tags, on one time axis. */
export function TimingDiagram({ trace, time, onSeek }: TraceViewProps): JSX.Element {
  const [filter, setFilter] = useState('');
  const [zoom, setZoom] = useState<Range>();
  const [hover, setHover] = useState<number>();
  const plotColumn = useRef<HTMLDivElement>(null);
  const { width } = useSize(plotColumn);
  const { start, end, cycleTime } = trace;
  // A cycle more than the trace has, so that what is still open at its end has a length.
  const drawnEnd = end + cycleTime;
  const [velocity, ...others] = useMemo(() => chooseLanes({ ...trace, end: drawnEnd }, filter), [trace, filter]);
  const lanes = others.slice(0, MOST_LANES);
  const curve = useMemo((): [number[], number[]] => {
    const { times, values } = trace.channels[0].velocity;
    return times.length === 0
      ? [
          [start, drawnEnd],
          [0, 0],
        ]
      : [
          [...times, drawnEnd],
          [...values, values.at(-1)!],
        ];
  }, [trace]);

  const whole: Range = [start, start + 1.03 * Math.max(drawnEnd - start, 100 * cycleTime)];
  const fit = (wanted: Range): Range | undefined => confine(wanted, whole, FEWEST_CYCLES * cycleTime);
  const range = (zoom && fit(zoom)) ?? whole;
  const zoomBy = (factor: number, pivot = time): void => setZoom(fit(scaled(following(range, pivot), factor, pivot)));
  const seek = (wanted: number): void =>
    onSeek(Math.max(start, Math.min(Math.floor(wanted / cycleTime + 1e-6) * cycleTime, end)));
  useEffect(() => zoom && setZoom(following(zoom, time)), [time]);

  const keys = new Map([
    ['+', () => zoomBy(0.5)],
    ['-', () => zoomBy(2)],
    ['0', () => setZoom(undefined)],
    ['ArrowLeft', () => seek(time - Math.max(cycleTime, (range[1] - range[0]) / 100))],
    ['ArrowRight', () => seek(time + Math.max(cycleTime, (range[1] - range[0]) / 100))],
  ]);
  const onWheel = (event: WheelEvent): void => {
    const sideways = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (!event.ctrlKey && !sideways) return;
    event.preventDefault();
    const shift = ((event.deltaX + event.deltaY) / width) * (range[1] - range[0]);
    if (sideways) setZoom(fit([range[0] + shift, range[1] + shift]));
    else zoomBy(Math.exp(event.deltaY / 300), hover);
  };

  const waits = trace.channels.length === 1 ? lanes.flatMap((lane) => (lane.kind === 'waits' ? lane.spans : [])) : [];
  const overlay = (surface: Surface): void => drawOverlay(surface, waits, time);
  const shared = { range, width, onHover: setHover, onPick: seek, onZoom: (wanted: Range) => setZoom(fit(wanted)) };
  const readAt = hover === undefined ? time : Math.max(start, Math.min(Math.floor(hover / cycleTime) * cycleTime, end));
  const label = (lane: Lane): JSX.Element => (
    <div class={lane.opensGroup ? 'lane opens' : 'lane'} style={{ height: `${laneHeight(lane)}px` }} title={lane.name}>
      <span>{shortSlotName(lane.name)}</span>
      <b>
        {readLane(lane, readAt, trace)}
        {lane.kind === 'curve' && ` ${lane.unit}`}
      </b>
    </div>
  );

  return (
    <div
      class="timing"
      tabIndex={0}
      role="group"
      aria-label="Timing diagram"
      onWheel={onWheel}
      onKeyDown={({ key, target, ctrlKey }) => !ctrlKey && !(target instanceof HTMLInputElement) && keys.get(key)?.()}
    >
      <div class="timing-head">
        <div>
          <div class="timing-tools">
            <input
              type="search"
              aria-label="Find signals"
              placeholder="Find signals"
              value={filter}
              onInput={({ currentTarget }) => setFilter(currentTarget.value)}
            />
            <button aria-label="Zoom out" title="Zoom out (-)" onClick={keys.get('-')}>
              −
            </button>
            <button aria-label="Zoom in" title="Zoom in (+), or drag across the diagram" onClick={keys.get('+')}>
              +
            </button>
            <button title="Show the whole run (0)" disabled={range === whole} onClick={keys.get('0')}>
              Fit
            </button>
          </div>
          <div class="lane">
            <span>{hover === undefined ? 'at the cursor' : 'at the pointer'}</span>
            <b>{seconds(readAt)}</b>
          </div>
          {label({ ...velocity, opensGroup: false })}
        </div>
        <div ref={plotColumn}>
          {width > 0 && <TimePlot {...shared} height={VELOCITY_HEIGHT} curve={curve} draw={overlay} />}
        </div>
      </div>
      <div class="timing-lanes">
        <div>{lanes.map(label)}</div>
        <div>
          {width > 0 && lanes.length > 0 && (
            <TimePlot
              {...shared}
              height={lanes.reduce((sum, lane) => sum + laneHeight(lane), 0)}
              draw={(surface) => {
                drawLanes(surface, lanes, drawnEnd);
                overlay(surface);
              }}
            />
          )}
          {lanes.length === 0 && filter && <p class="empty">No signal of that name has changed.</p>}
          {others.length > lanes.length && (
            <p class="empty">{counted(others.length - lanes.length, 'more signal')}: find them by name.</p>
          )}
        </div>
      </div>
    </div>
  );
}
