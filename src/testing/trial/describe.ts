// A trial in words.
import { showValue } from '../../sim/causes/cause.js';
import { duration } from '../../trace/text/text.js';
import type { Cue, Disturbance, Kind, Trial } from './trial.js';

function describeCue({ on, nth, after }: Cue): string {
  const event = {
    started: nth === 1 ? 'the start' : `start ${nth}`,
    output: `the output of job ${nth}`,
    done: `answer ${nth}`,
    shortCut: `cut request ${nth}`,
  }[on];
  return after === 0 ? `at ${event}` : `${duration(after)} after ${event}`;
}

function describeAct({ kind, duration: ms, percent = 0, everyChannel, name, value }: Disturbance): string {
  const span = ms ? `for ${duration(ms)}` : 'for a moment';
  const later = ms ? ` ${duration(ms)} later` : '';
  const resets = `the operator resets${everyChannel ? ' every channel' : ''}`;
  const acts: Record<Kind, string> = {
    hold: `the operator holds${ms ? ` ${span}` : ', to resume once the channel is in HOLD'}`,
    feedhold: `the operator requests feedhold ${span}`,
    override: `the operator sets the override to ${percent} % ${span}`,
    reset: ms === undefined ? resets : `${resets} and starts again${later}`,
    cut: 'the operator requests delete distance to go',
    backward: `the operator requests backward motion ${span}`,
    singleBlock: `the operator switches to single block ${span}`,
    continue:
      ms === undefined
        ? 'the operator presses start, if the path has stopped for that'
        : `the operator waits ${span} at the next stop, and then presses start`,
    blockSearch: `${resets} and searches for the same block${later}`,
    repeat: `the operator waits for the end and starts again${later}`,
    emergencyStop: `the operator presses the emergency stop ${span}, then resets and starts again`,
    error: `an NC error comes, and the operator resets${later} and starts again`,
    input: `${name} ${value === undefined ? 'is inverted' : `is ${showValue(value)}`} ${span}`,
    fault: `the fault ${name} is set ${span}`,
  };
  return acts[kind];
}

function describeDisturbance(disturbance: Disturbance): string {
  const { channel = 0, times = 1 } = disturbance;
  const where = channel > 0 ? ` in channel ${channel + 1}` : '';
  return `${describeCue(disturbance)}${where}, ${describeAct(disturbance)}${times > 1 ? ` (${times} times in a row)` : ''}`;
}

/** A line for each way in which the trial differs from the scenario, but for its programs. */
export function describeTrial({ plcCycle, plcPhase, delays = [], disturbances = [], waived = [] }: Trial): string[] {
  return [
    ...(plcCycle === undefined ? [] : [`the PLC runs every ${plcCycle} ms`]),
    ...(plcPhase === undefined ? [] : [`the PLC's scans are shifted by ${plcPhase} ms`]),
    ...delays.map(([device, factor]) => `${device} takes ${factor} times as long`),
    ...disturbances.map(describeDisturbance),
    ...waived.map((rule) => `'${rule}' is not judged, as the operator delays the program`),
  ];
}
