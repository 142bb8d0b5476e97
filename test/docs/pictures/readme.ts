import coolant from '../../../scenarios/coolant.js';
import { timingOf, type Files } from '../draw.js';

export default { 'docs/pictures/coolant.svg': () => timingOf(coolant) } satisfies Files;
