import { EXECUTION_MODE } from '../../../hli/constants.js';
import type { Diagnostic } from '../../messages/message.js';
import { buildScenario, launchScenario, type Scenario } from '../../sim/scenario.js';

/** What is known before a run. */
export interface Preview {
  /** The programmed contour of each channel: machine coordinates in mm, in the order of its axes. */
  readonly contours: readonly (readonly (readonly number[])[])[];
  /** The warnings of the compiler, and the messages about the lists and the NC programs. */
  readonly problems: readonly Diagnostic[];
}

/** The preview of a longer program ends early, so that it does not hold up typing. */
const MOST_POINTS = 20_000;
const MOST_CYCLES = 5000;

/** Takes the programs through rapid visualisation, without the logic. `start` names one that the logic would start. */
export function previewOf(scenario: Scenario, start?: string): Preview {
  const sim = buildScenario({ ...scenario, plc: undefined, operator: undefined });
  const contours = sim.machine.channels.map((): number[][] => []);
  let count = 0;
  sim.contour$.subscribe(({ channel, machine }) => {
    contours[channel].push([...machine]);
    count++;
  });
  contours.forEach((contour, channel) => {
    contour.push([...sim.channel(channel).parts.position]);
    sim.hmi(channel).request('execution_mode', EXECUTION_MODE.SOLLKON | EXECUTION_MODE.SUPPRESS_TECHNO_OUTPUT);
  });
  launchScenario(sim, { ...scenario, logic: () => start !== undefined && sim.hmi().start(start) });
  sim.run({ timeout: MOST_CYCLES * sim.cycleTime, stallAfter: 100 * sim.cycleTime, until: () => count > MOST_POINTS });
  return { contours, problems: [...(scenario.plc?.warnings ?? []), ...sim.messages] };
}
