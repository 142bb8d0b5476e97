import { labelWithin, type Lane, type Span } from '../../trace/pictures/lanes.js';
import { indexAt } from '../../trace/model/trace.js';
import { CANVAS_FONT, paint } from './palette.js';

/** A canvas in CSS pixels, with the time that it shows. */
export interface Surface {
  readonly context: CanvasRenderingContext2D;
  readonly width: number;
  readonly height: number;
  readonly from: number;
  readonly to: number;
}

export function laneHeight({ kind }: Lane): number {
  return kind === 'curve' ? 38 : 19;
}

function xOf({ from, to, width }: Surface, time: number): number {
  return Math.max(-2, Math.min(((time - from) / (to - from)) * width, width + 2));
}

/** The visible spans in px. The shortest pulse is a pixel wide, and of those on one pixel only the first is drawn. */
function place(surface: Surface, spans: readonly Span[]): Span[] {
  const placed: Span[] = [];
  for (const { from, to, text } of spans) {
    if (to < surface.from || from > surface.to) continue;
    const left = Math.round(xOf(surface, from));
    const right = Math.max(Math.round(xOf(surface, to)), left + 1);
    if (right > (placed.at(-1)?.to ?? -Infinity)) placed.push({ from: left, to: right, text });
  }
  return placed;
}

/** A value that has lasted no time was never seen. A job that is answered in the cycle of its output was. */
function lasting(spans: readonly Span[]): Span[] {
  return spans.filter(({ from, to }) => to > from);
}

function tint(context: CanvasRenderingContext2D, alpha: number, fill: () => void): void {
  context.globalAlpha = alpha;
  fill();
  context.globalAlpha = 1;
}

function drawBit(surface: Surface, high: readonly Span[], top: number, end: number): void {
  const { context } = surface;
  const [up, down, right] = [top + 3.5, top + 15.5, xOf(surface, end)];
  context.beginPath();
  context.moveTo(-2, down);
  for (const { from, to } of place(surface, high)) {
    tint(context, 0.16, () => context.fillRect(from, up, to - from, down - up));
    context.lineTo(from + 0.5, down);
    context.lineTo(from + 0.5, up);
    context.lineTo(to + 0.5, up);
    if (to >= Math.round(right)) return context.stroke();
    context.lineTo(to + 0.5, down);
  }
  context.lineTo(right, down);
  context.stroke();
}

/** A text stays within its bar. Only a job that is too short for its name has it behind it, if there is room. */
function drawSpans(surface: Surface, spans: readonly Span[], top: number, areJobs: boolean): void {
  const { context, width } = surface;
  const character = context.measureText('0').width;
  place(surface, spans).forEach(({ from, to, text }, i, placed) => {
    tint(context, 0.12, () => context.fillRect(from, top + 2, to - from, 15));
    tint(context, 0.6, () => context.strokeRect(from + 0.5, top + 2.5, to - from, 14));
    const room = (placed[i + 1]?.from ?? width) - to;
    const left = Math.max(from, 0);
    const [inside, behind] = [Math.min(to, width) - left, room].map((pixels) => (pixels - 6) / character);
    const within = labelWithin(text, inside);
    if (within) context.fillText(within, left + 4, top + 13.5);
    else if (areJobs && behind >= text.length) context.fillText(text, to + 4, top + 13.5);
  });
}

function drawCurve(surface: Surface, lane: Lane & { kind: 'curve' }, top: number, end: number): void {
  const { context } = surface;
  const { times, values } = lane;
  const min = values.reduce((a, b) => Math.min(a, b), 0);
  const max = values.reduce((a, b) => Math.max(a, b), 0);
  const y = (value: number): number => top + 3.5 + (laneHeight(lane) - 7) * (1 - (value - min) / (max - min || 1));
  const x = (time: number): number => ((time - surface.from) / (surface.to - surface.from)) * surface.width;
  const last = Math.min(indexAt(times, surface.to) + 1, times.length - 1);
  context.beginPath();
  for (let i = indexAt(times, surface.from); i <= last; i++) context.lineTo(x(times[i]), y(values[i]));
  if (last === times.length - 1) context.lineTo(x(end), y(values[last] ?? 0));
  context.stroke();
}

/** Lanes one below the other, up to the time `end`. */
export function drawLanes(surface: Surface, lanes: readonly Lane[], end: number): void {
  const { context, width } = surface;
  context.font = CANVAS_FONT;
  context.textAlign = 'left';
  context.textBaseline = 'alphabetic';
  context.lineWidth = 1;
  let top = 0;
  for (const lane of lanes) {
    context.fillStyle = paint('rule');
    if (lane.opensGroup) context.fillRect(0, top, width, 1);
    context.strokeStyle = context.fillStyle = paint(lane.colour);
    if (lane.kind === 'curve') drawCurve(surface, lane, top, end);
    else if (lane.kind === 'bit') drawBit(surface, lasting(lane.high), top, end);
    else drawSpans(surface, lane.kind === 'jobs' ? lane.spans : lasting(lane.spans), top, lane.kind === 'jobs');
    top += laneHeight(lane);
  }
}

/** Small print in the upper corners. If only one fits, it is the right one. */
export function drawCaptions({ context, width }: Surface, left: string, right: string): void {
  context.font = CANVAS_FONT;
  context.fillStyle = paint('muted');
  context.textBaseline = 'top';
  context.textAlign = 'left';
  if (context.measureText(`${left}   ${right}`).width < width) context.fillText(left, 4, 2);
  context.textAlign = 'right';
  context.fillText(right, width - 4, 2);
}

/** Shades the times at which the path waits, and draws the time cursor. */
export function drawOverlay(surface: Surface, waits: readonly Span[], time: number): void {
  const { context, height } = surface;
  context.fillStyle = paint('amber');
  for (const { from, to } of place(surface, lasting(waits)))
    tint(context, 0.08, () => context.fillRect(from, 0, to - from, height));
  context.fillStyle = paint('ink');
  context.fillRect(Math.round(xOf(surface, time)), 0, 1, height);
}
