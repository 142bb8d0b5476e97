import { error, warning } from './message.js';

/** Messages of block search. */
export const SEARCH = {
  targetMissing: warning(
    20704,
    'The program ended before the continuation point, {by} {value}; nothing has moved',
    'Check the value, the pass and the file of the block search.',
  ),
  shareAndDistance: error(
    50745,
    'The block search has both a share of the block and a distance from the program start',
    'Set one of them to 0.',
  ),
  distanceTooLow: warning(
    50747,
    'The distance {distance} mm lies before the block that was searched for, which starts at {start} mm',
    'The program goes on from the start of the block. Search for an earlier one.',
  ),
};
