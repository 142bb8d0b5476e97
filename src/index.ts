export type { BlockSearchOptions } from './kernel/block-search.js';
export type { ContourPoint, JobInfo, Message, SimEvent } from './kernel/events.js';
export type { ProductionTime } from './kernel/production-time.js';
export type { Lists } from './lists/config.js';
export type { ProgramResolver } from './nc/host.js';
export type { CncObjects } from './objects/objects.js';
export { defineScenario, startScenario, type Expectations, type Scenario } from './sim/scenario.js';
export { createSim } from './sim/simulation.js';
export type * from './sim/types.js';
