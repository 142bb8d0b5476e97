import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { seconds } from './sampling.js';

interface Props {
  readonly time: number;
  readonly start: number;
  readonly end: number;
  readonly cycleTime: number;
  onSeek(time: number): void;
}

/** A slider over the run so far, in steps of a cycle, and the clock. */
export function TimeSlider({ time, start, end, cycleTime, onSeek }: Props): JSX.Element {
  // The thumb stays where it was put while the machine is on its way there.
  const [wanted, setWanted] = useState<number>();
  const [dragging, setDragging] = useState(false);
  useEffect(() => void (dragging || setWanted(undefined)), [time, dragging]);
  return (
    <div class="time-slider">
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={seconds(time)}
        min={start}
        max={end}
        step={cycleTime}
        value={wanted ?? time}
        disabled={end === start}
        onPointerDown={() => setDragging(true)}
        onPointerUp={() => setDragging(false)}
        onInput={({ currentTarget: { valueAsNumber } }) => {
          setWanted(valueAsNumber);
          onSeek(valueAsNumber);
        }}
      />
      <time role="timer">{seconds(time)}</time>
    </div>
  );
}
