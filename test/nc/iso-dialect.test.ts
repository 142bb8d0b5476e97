import { describe, expect, it } from 'vitest';
import { accepted, decode, refusal, round } from './rig.js';

const iso = {
  dialect: 'iso',
  lists: {
    tools: 'wz[2].laenge 500000\nwz[2].radius 30000',
    zeroOffsets: 'np_grp[2].achse[0].versch 1000000\nnp_grp[8].achse[0].versch 80000',
  },
} as const;

describe('the ISO dialect', () => {
  it('reads a CAM header without a word of complaint', () => {
    const { messages, outline } = decode(
      '% | O1234 (part) | g17 g21 g40 g49 g50 g80 g90 g91.1 g94 g98 | G64p.01q.005 | t2 m6 | g0 x1 | %',
      iso,
    );
    expect([messages, outline]).toEqual([[], 'T2 M6 move end']);
  });

  it.each([
    [
      'G20 X1 | G21 Y1',
      [
        [25.4, 0, 0],
        [25.4, 1, 0],
      ],
    ],
    [
      'G55 X1 | G53 X1 | X2',
      [
        [101, 0, 0],
        [1, 0, 0],
        [102, 0, 0],
      ],
    ],
    [
      'G43 H2 Z1 | G49 Z1',
      [
        [0, 0, 51],
        [0, 0, 1],
      ],
    ],
    ['T2 | G18 G43 Y1 Z1', [[0, 1, 51]]],
    [
      'X5 Z5 | G28 G91 Z0',
      [
        [5, 0, 5],
        [5, 0, 0],
      ],
    ],
    [
      'G28 Z9',
      [
        [0, 0, 9],
        [0, 0, 0],
      ],
    ],
    [
      'X5 Y5 | G28',
      [
        [5, 5, 0],
        [0, 0, 0],
      ],
    ],
    [
      'X5 | G92 X0 | X1 | G92.1 | X1',
      [
        [5, 0, 0],
        [6, 0, 0],
        [1, 0, 0],
      ],
    ],
  ])('moves %s through %j', (text, targets) => expect(accepted(`G0 | ${text}`, iso).targets).toEqual(targets));

  it.each([
    ['G54.1 P2 X1', [9, 0, 0]],
    ['G154 P2 X1', [9, 0, 0]],
    ['G59.2 X1', [9, 0, 0]],
    ['X5 Z5 | G91 G30 Z0', [5, 0, 0]],
    ['G15 G50.1 G61.1 G67 X1 F0', [1, 0, 0]],
    ['G05.1 Q1 R5 | G187 P3 E0.01 | G08 P1 | X1', [1, 0, 0]],
    ['T2 M6 | T3 | G43 Z1', [0, 0, 51]],
    ['T3 M6 | G43 T2 M6 Z1', [0, 0, 51]],
    ['% | X1', [1, 0, 0]],
  ])('ends %s at %j', (text, end) => expect(accepted(`G0 | ${text}`, iso).targets.at(-1)).toEqual(end));

  it('ends a file without M30 with a warning, unless a closing % is missing too', () => {
    expect(decode('G0 X1', iso)).toMatchObject({ outline: 'move end', ids: [901102] });
    expect(decode('G0 X1 | %', iso)).toMatchObject({ outline: 'move end', ids: [] });
    expect(decode('% | G0 X1', iso)).toMatchObject({ outline: 'move abort', ids: [21129] });
  });

  it('reads G04 P as seconds', () =>
    expect(accepted('G4 P0.5', iso).commands[0]).toEqual({ kind: 'dwell', seconds: 0.5 }));

  it('stops exactly from G61 to G64', () => {
    expect(accepted('G0 G61 X1 | X2 | G64 P0.1 X3', iso).moves.map(({ corner }) => corner?.kind)).toEqual([
      'stop',
      'stop',
      undefined,
    ]);
  });

  it('reads absolute centres under G90.1, P as turns, and G93 as inverse time', () => {
    const [, { arc }, { feed }] = accepted('G0 X5 | G90.1 G2 X5 I10 J0 K0 P2 F60 | G93 G1 X15 F30', iso).moves;
    expect([arc?.centre, round([arc!.sweep / Math.PI, feed])]).toEqual([
      [10, 0, 0],
      [4, 5],
    ]);
  });

  it('takes only the radius with G41', () => {
    expect(accepted('T2 | G0 G41 X9 Z0 | G40 X0', iso).moves[0]).toMatchObject({
      to: [9, 0, 0],
      mode: { compensation: { offset: 3 } },
    });
  });

  it.each([
    ['G81 Z-1 R1', /canned cycle G81/],
    ['G10 L2 P1 X5', /G10 in the ISO dialect is not modelled/],
    ['G38.2 Z-5 F100', /G38.2 in the ISO dialect is not modelled/],
    ['M98 P1000', /subprogram with M98/],
    ['#1=5', /# parameter/],
    ['G1 X9 R2 F60', /R word/],
    ['G1 X9 F0', /no feed/],
    ['G0 X1 P2', /P word/],
    ['O100 sub', /O header/],
  ])('refuses %s by name', (text, cause) => expect(refusal(text, iso).text).toMatch(cause));
});

describe('CAM output in the ISG dialect', () => {
  it.each([
    'G21',
    'G20',
    'O1000',
    'G28 Z0',
    'G43 H1',
    'G49',
    'G64',
    'G80',
    'G91.1',
    'G04 P0.5',
    'G04 P2',
    'G98',
    'G61',
  ])('points from %s to --dialect iso', (text) =>
    expect(decode(`${text} | M30`).messages[0].text).toContain('--dialect iso'),
  );
});
