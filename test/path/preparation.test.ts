import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectJoined, expectNear } from './geometry.js';
import { prepare } from './prepare.js';

const LISTS = {
  channel: [
    'm_synch[70] MOS\nm_pre_outp[70] 70000',
    'm_synch[71] MVS_SNS\nm_pre_outp[71] 3000',
    'm_synch[72] MNS_SNS\nm_pre_outp[72] 250000',
    'm_synch[73] MVS_SNS',
  ].join('\n'),
};

// Few distinct steps, so that reversals, tangents and exact fits come up often.
const step = fc.constantFrom(0, 0, 10, -10, 20, -20, 7.3, 0.01);
const move = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(fc.constantFrom(0, 1, 1), step, step).map(([g, x, y]) => `G${g} X${x} Y${y}`) },
  fc.constantFrom('G1 Z-3', 'G1 X15 Z2', 'G2 X20 I10', 'G3 X-10 Y10 I-10', 'G3 Y-20 J-10 Z1', 'G2 I-10'),
);
const extra = fc.constantFrom(
  '',
  '',
  '',
  '',
  'M70',
  'M71',
  'M72',
  'M73',
  'M70 M71 M72',
  '/ M70',
  '/ G04 1',
  '#RND=2',
  '#CHR=5',
);
const moves = fc
  .array(fc.tuple(move, extra), { minLength: 3, maxLength: 8 })
  .map((lines) => lines.map((words) => words.join(' ')).join(' / '));
const compensation = fc.constantFrom('G40', 'G40', 'G41 G1 X5', 'G26 G42 G1 Y5', 'G237 G41', 'G239 G42 G1 X5');
const smoothing = fc.constantFrom(
  ['G260', 'G260'],
  ['G261', 'G260'],
  ['#CONTOUR MODE [DIST PRE_DIST=9 POST_DIST=2 PRE_ACTION] / G261', 'G260'],
  ['#CONTOUR MODE [DEV PATH_DEV=9 POST_ACTION] / G261', 'G260'],
  ['G151', 'G150'],
  ['#SPLINE TYPE BSPLINE / G151', 'G150'],
);

it('any mix of functions gives an unbroken path of whole blocks, and outputs each function once', () => {
  const property = fc.property(compensation, smoothing, moves, (side, [on, off], body) => {
    const nc = `V.G.WZ_AKT.R=1 / G91 F600 / ${side} / ${on} / ${body} / ${off} / G40 G90 G1 X333 Y333 Z0 / M30`;
    const { blocks, segments, curves, end } = prepare(nc, LISTS);
    expectJoined(curves, 'position');
    for (const { length, slope, bend, radius, startTangent, endTangent } of curves) {
      expect([length, ...slope, ...bend, ...startTangent, ...endTangent].every(Number.isFinite)).toBe(true);
      expect(Math.min(length, radius)).toBeGreaterThan(0);
    }
    const limits = segments.map(({ blockStart, blockEnd }) => `${blockStart ? '[' : ''}-${blockEnd ? ']' : ''}`);
    expect(limits.join('')).toMatch(/^(\[-+\])*$/);
    if (blocks.at(-1)?.command?.kind === 'abort') return;
    expectNear(end, [333, 333, 0]);
    expect(blocks.flatMap(({ functions }) => functions)).toHaveLength(body.split('M7').length - 1);
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});
