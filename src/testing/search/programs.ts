// The programs of a scenario that a trial can put other text in place of.
import { mainProgramName, type Scenario } from '../../sim/scenario.js';
import { resolverOf } from '../../sim/options.js';
import type { Simulation } from '../../sim/simulation.js';
import type { ProgramText } from '../trial/trial.js';
import type { Track } from '../trial/words.js';
import type { Recording } from './recording.js';

/** The only program that a channel runs, and no other channel does. */
export interface MainProgram {
  readonly channel: number;
  readonly own: ProgramText;
}

export interface ReplaceableProgram extends MainProgram {
  readonly track: Track;
}

/** The text of a main program or a subprogram, if the scenario has it. */
export function textOf(scenario: Scenario, name: string, kind: 'main' | 'sub' = 'main'): string | undefined {
  const given = [scenario.program].flat().find((_, channel) => mainProgramName(channel) === name);
  return given ?? resolverOf(scenario.programs)(name, kind);
}

/** `started` is by channel, as `watchStarts` gives it. */
export function mainProgramsOf(scenario: Scenario, sim: Simulation, started: Recording['programs']): MainProgram[] {
  return started.flatMap((names, channel) => {
    const { programs, axes } = sim.machine.config.channels[channel];
    const [name, ...others] = new Set(names);
    if (name === undefined || others.length > 0 || name === programs.streaming || axes.length === 0) return [];
    const shared = started.filter((each) => each.includes(name)).length > 1;
    const text = shared ? undefined : textOf(scenario, name);
    return text === undefined ? [] : [{ channel, own: { name, lines: text.trim().split(/\r?\n/) } }];
  });
}

/** The PLC may enable only the axes that its program moves, so new programs move one of those, and the same way. */
export function trackOf({ events, sim }: Recording, channel: number): Track {
  const { axes, start } = sim.machine.config.channels[channel];
  const positions = events.flatMap((event) => (event.channel === channel ? Object.entries(event.position) : []));
  const [axis, position] = positions.find(([, value]) => value !== 0) ?? [axes[0].name, 1];
  return { axis, direction: position > 0 ? 1 : -1, feedFactor: start.feedFactor };
}
