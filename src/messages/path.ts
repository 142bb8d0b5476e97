// Path preparation. Our own IDs are 902000 to 902499.
import { error } from './message.js';

/** Messages that need the geometry of a block or of its neighbours. */
export const PATH = {
  positiveLimit: error(
    120002,
    '{axis} would reach {position}, beyond its positive software limit at {limit}',
    'Check the target and the active offsets, or move the limit with G99 or kenngr.swe_pos.',
  ),
  negativeLimit: error(
    120003,
    '{axis} would reach {position}, beyond its negative software limit at {limit}',
    'Check the target and the active offsets, or move the limit with G98 or kenngr.swe_neg.',
  ),
};
