import { checkScenario, formatResult } from 'hlisim/testing';
import { describe, expect, it } from 'vitest';
import { WHOLE_SEARCH } from './effort.js';
import { FUNCTIONS } from './world/functions.js';
import { STRUCTURED_TEXT } from './world/structured-text.js';
import { TIMING } from './world/timing.js';
import { UPSETS } from './world/upsets.js';

/** In a quick test, these stand for the others: one for each way of searching, and each found in well under a second. */
const QUICK = [
  'in which a lubrication pulse ends',
  'run-on time of its pump',
  'a long stop at M00',
  'from the end of one part',
  'numbers its jobs in a byte',
  'the same tool is called twice',
  'only to the next gear',
  'as the other gives the beam back',
  'latches the emergency stop',
  'starts the saw again',
  'a reset away in the error state',
  'handshake of a block search',
  'five job records',
  'in single block',
  'a door that bounces',
  'ranges of the tank level',
  'alarm of a jammed clamp',
  'past the end of an array',
  'divides by the override',
  'a step of one scan',
  'lets the door open the way',
];

const PLCS = Object.entries({ ...TIMING, ...FUNCTIONS, ...UPSETS, ...STRUCTURED_TEXT });

describe.each(PLCS.filter(([title]) => WHOLE_SEARCH || QUICK.some((part) => title.includes(part))))(
  'a PLC that %s',
  (title, build) => {
    it('is found out, by a case that its twin passes', () => {
      // A fault that needs three events in narrow windows is not found on every seed.
      const faulty = { title, ...build(true) };
      // Sitting out the default 30 s of a stall takes longer than the search.
      const check = WHOLE_SEARCH ? faulty.check : { stallAfter: 5000, ...faulty.check };
      const search = (seed: number) => checkScenario({ ...faulty, check }, { seed }).finding;
      const finding = search(1) ?? (WHOLE_SEARCH ? search(2) : undefined);
      expect(finding?.reproducible).toBe(true);
      expect(checkScenario({ title, ...build(false) }, { replay: finding!.token })).toMatchObject({
        passed: true,
        notes: [],
      });
    });

    it.runIf(WHOLE_SEARCH)('passes once it is put right', () => {
      const result = checkScenario({ title, ...build(false) });
      expect(result.passed, formatResult(result)).toBe(true);
    });
  },
);
