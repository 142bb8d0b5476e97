import { error } from './message.js';

/** Messages of the command line. Our own IDs are 904000 to 904199. */
export const CLI = {
  moduleFails: error(
    904001,
    '{path} cannot be loaded: {cause}',
    'Correct the file. It may import hlisim, rxjs and fast-check from anywhere.',
  ),
  noScenario: error(
    904002,
    '{path} is not a scenario',
    'A scenario is a .ts or .js file with `export default defineScenario(...)`.',
  ),
};
