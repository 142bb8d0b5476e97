// Plain words have a reader of their own, and a plain move skips most steps. A word with a comment after it is not plain.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decode } from './rig.js';

const one = fc.constantFrom;
const number = one('0', '-0', '1', '007', '-2.5', '3.', '0.1', '12.345678', '1234567890.1234567', '1.2.3', '-', '2e1');
const word = fc.oneof(
  { weight: 5, arbitrary: fc.tuple(one(...'XXYYZCUIJKFRE'), number).map((parts) => parts.join('')) },
  { weight: 2, arbitrary: one('G0', 'G01', 'G2', 'G03', 'G1.', 'G-1', 'G1.5') },
  one('G4', 'G18', 'G61', 'G70', 'G90', 'G91', 'G93', 'G301', 'G261', 'M8', 'N5', 'x4', 'U1=2', 'MOD', 'P1'),
);
const program = fc.array(fc.array(word, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 6 });

const AXES = ['X', 'Y', 'Z', 'C', 'U', 'U1'].map((name, i) => `gruppe[0].achse[${i}].bezeichnung ${name}`).join('\n');
const setup = fc.record({
  dialect: one('isg', 'iso'),
  lists: one('', 'multi_dimension_in_block 1').map((entry) => ({
    channel: `${AXES}\n${entry}`,
    axes: { C: 'kenngr.achs_typ 2\nkenngr.achs_mode 4' },
  })),
  // It goes on after an error.
  syntaxCheck: fc.boolean(),
});

function result(lines, separator, setup) {
  const text = lines.map((words) => words.map((word) => word + separator).join('')).join('\n');
  const { blocks, messages } = decode(`F600\n${text}\nM30`, setup);
  return {
    blocks: blocks.map(({ origin, ...block }) => JSON.stringify({ ...block, line: origin.line }, withoutOffsets)),
    messages: messages.map(({ id, line }) => [id, line]),
  };
}
const withoutOffsets = (key, value) => (key === 'offset' ? undefined : value);

it('gives the same blocks and messages for plain words as for words with comments between them', () => {
  const property = fc.property(program, setup, (lines, setup) => {
    expect(result(lines, ' ', setup)).toEqual(result(lines, ' (a) ', setup));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
