import { describe, expect, it } from 'vitest';
import { accepted, decode, refusal, Rig } from './rig.js';

describe('program text', () => {
  it.each([
    ['LF', 'G0 X1\n\nY2\nM30\n'],
    ['CR LF', 'G0 X1\r\n\r\nY2\r\nM30\r\n'],
    ['CR', 'G0 X1\r\rY2\rM30'],
    ['a BOM and tabs', '\ufeffG0\tX1\n\t\nY\t2\nM30'],
    ['no blanks', 'N1G0X1\n\nN2Y2\nM30'],
    ['a name with blanks and umlauts', '% Träger für links G0 Z9\nG0 X1\nY2\nM30'],
  ])('reads the same moves with %s', (_, text) => {
    const { targets, blocks, messages } = decode(text);
    expect(targets).toEqual([
      [1, 0, 0],
      [1, 2, 0],
    ]);
    expect(blocks[1].origin.line).toBe(3);
    expect(messages).toEqual([]);
  });

  it('accepts lower case, and says once that the controller is stricter about axes', () => {
    const { targets, messages } = decode('n10 g0 x1 | y2 | m30');
    expect(targets.at(-1)).toEqual([1, 2, 0]);
    expect(messages).toMatchObject([{ severity: 'warning', line: 1, hint: expect.stringContaining('stricter') }]);
  });

  it('skips comments of every form', () => {
    const text = 'G0 X1 (a (nested) Z9) Y2 ; Z8 | Z3 (open Z7 | N5 #COMMENT BEGIN | Z6 "odd | #COMMENT END | X4 ; C:\\';
    expect(accepted(text).targets).toEqual([
      [1, 2, 0],
      [1, 2, 3],
      [4, 2, 3],
    ]);
  });

  it('joins a block that goes on after a backslash', () => {
    const { blocks, targets } = accepted('N10 G0 X1 \\ (more) | N20 Y2');
    expect(targets).toEqual([[1, 2, 0]]);
    expect(blocks[0].origin).toMatchObject({ line: 1, number: 10 });
  });

  it.each([
    ['X.5', 0.5],
    ['X7.', 7],
    ['X-1.5e-2', -0.015],
    ['X=3', 3],
    ['X   5', 5],
    ["X'16#1F'", 31],
    ["X'B101'", 5],
    ["X'8#17'", 15],
    ['X0.12345600000000000001', 0.123456],
    ['X SQRT[16]', 4],
    ['X[1+2]*2', 6],
  ])('reads %s as %d', (word, value) => expect(accepted(`G0 ${word}`).targets[0][0]).toBe(value));

  it('gives each block its number, line counter and offset', () => {
    const { blocks } = accepted('(head) | N10 G0 X1 | $FOR P1=1,2,1 | N[P1*100] G91 Y1 | $ENDFOR');
    expect(blocks.slice(0, 3).map(({ origin }) => [origin.number, origin.line, origin.count])).toEqual([
      [10, 2, 2],
      [100, 4, 4],
      [200, 4, 6],
    ]);
    expect(blocks[0].origin.offset).toBe(7);
  });

  it('skips blocks by the bits of program_block_ignore', () => {
    const text = 'G0 | /X1 | /1 Y1 | /2 Z1 | /10 N5 Z2';
    expect(accepted(text, { skipLevels: 0x201 }).targets).toEqual([[0, 0, 1]]);
    expect(accepted(text).targets).toHaveLength(4);
  });

  it('lets numbered skip levels follow a change, but not the bare slash', () => {
    const rig = new Rig().start('streaming.nc');
    rig.setup.skipLevels = 1;
    expect(rig.send('G0 | /X1 | /1 Y1 | M30').targets).toEqual([[1, 0, 0]]);
  });

  it.each(['G01 X10,5 F100', 'P1=2,5', '#TIME 1,5', '$IF 1>0,5', '#CONTOUR MODE [DEV PATH_DEV=0,5]', 'G0 X[1,5]'])(
    'names the decimal comma in %s',
    (text) => expect(refusal(text).text).toMatch(/\d,5 has a decimal comma/),
  );

  it.each([
    ['/11 G0 X1', 21655],
    ['N1 N2', 20105],
    ['G0 X1 X2', 20203],
    ['F1 F2', 20175],
    ['T1 T2', 20165],
    ['D1 D2', 20170],
    ['G0 G1', 20108],
    ['G17 G18', 20111],
    ['G90 G91', 20120],
    ['G999', 20131],
    ['G0 A5', 20797],
    ['G0 X1=5', 20797],
    ['?', 20209],
    ['#NONSENSE', 20509],
    ['G0 X1 #FLUSH', 20207],
    ['#FLUSH X1', 20207],
    ['G0 X1 $IF 1', 20206],
    ['#COMMENT END', 20567],
    ['#COMMENT BEGIN', 20568],
    ['Hello', 20392],
  ])('refuses %s with %d', (text, id) => expect(refusal(text).id).toBe(id));

  it('names the file and line of an error, and lets the blocks before it run', () => {
    const rig = decode('G0 X1 | L sub.nc | M30', { programs: { 'sub.nc': 'Y1 | M77 Y2 | M17' } });
    expect(rig.messages).toMatchObject([
      { id: 20157, file: 'sub.nc', line: 2, hint: expect.stringContaining('m_synch[77]') },
    ]);
    expect(rig.outline).toBe('move move abort');
  });
});

describe('macros', () => {
  it('expands within words, within other macros, and from the channel list', () => {
    const channel = 'makro_def[0].symbol UP | makro_def[0].nc_code Z9';
    const { targets } = accepted('"FAR" = "20+5" | "GO" = "G0 X\\"FAR\\"" | "GO" "UP" | "FAR" = "1" | "GO"', {
      channel,
    });
    expect(targets).toEqual([
      [25, 0, 9],
      [1, 0, 9],
    ]);
  });

  it('keeps them across programs until #INIT MACRO TAB', () => {
    const rig = accepted('"GO" = "G0 X5"');
    expect(rig.run('"GO" | M30').targets).toEqual([[5, 0, 0]]);
    expect(rig.run('#INIT MACRO TAB | "GO" | M30').ids).toEqual([20619]);
  });
});
