import { describe, expect, it } from 'vitest';
import { StreamBuffer } from '../../src/nc/stream-buffer.js';
import { decode, Rig } from './rig.js';

const streaming = () =>
  new Rig({ programs: { 'loop.nc': '$FOR P1=1,2,1 | G0 YP1 | $ENDFOR | M17' } }).start('streaming.nc');

describe('the stream buffer', () => {
  it('takes 992 bytes at a time and 4094 in all', () => {
    const buffer = new StreamBuffer();
    expect([993, 992, 992, 992, 992, 127, 126].map((size) => buffer.write('x'.repeat(size)))).toEqual([
      false,
      true,
      true,
      true,
      true,
      false,
      true,
    ]);
    expect(buffer.size).toBe(4094);
    buffer.clear();
    expect(buffer.size).toBe(0);
  });
});

describe('a streamed program', () => {
  it('gives all but the newest move, says that it waits, and goes on with the next packet', () => {
    const rig = streaming().send('%part | G0 X1 | X2');
    expect([rig.outline, rig.decoder.waitingFor?.kind]).toEqual(['move', 'stream']);
    expect(rig.send('X3 | M30').blocks[2].origin).toMatchObject({ file: 'streaming.nc', line: 4, offset: 18 });
    expect(rig.decoder.waitingFor).toBeUndefined();
  });

  it('follows jumps, branches, comments and continued blocks across packets', () => {
    const rig = streaming();
    const text =
      'G0 | $IF 1 | $GOTO [on] | $ENDIF | Z9 | [on] $SWITCH 2 | $CASE 1 | Z8 | $BREAK | $CASE 2 | #COMMENT BEGIN | Z7 | #COMMENT END | X1 \\ | Y2 | $ENDSWITCH | M30';
    for (const line of text.split(' | ')) rig.send(line);
    expect([rig.targets, rig.messages]).toEqual([[[1, 2, 0]], []]);
  });

  it('can be a subprogram, and can call a file with a loop', () => {
    const rig = decode('L streaming.nc | G0 Z1 | M30', streaming().setup).send('L loop.nc | M17');
    expect(rig.targets.at(-1)).toEqual([0, 2, 1]);
  });

  it('drops what was read with its end, but keeps what comes later', () => {
    const rig = streaming().send('M30 | G0 Z9').send('G0 X1 | M30');
    expect(rig.start('streaming.nc').targets).toEqual([[1, 0, 0]]);
  });

  it.each(['G0 X1\nM30\n', 'G0 X1\r', 'G0 X1'])('refuses the line end of %j', (packet) => {
    const rig = streaming();
    rig.stream.write(packet);
    expect([rig.drain().ids, rig.outline]).toEqual([[21476], 'abort']);
  });

  it.each([
    ['N1: G0 X1 | $GOTO N1', 21477],
    ['$FOR P1=1,2,1', 21478],
    ['$WHILE 0', 21478],
    ['$DO', 21478],
    ['$GOTO N9 | $WHILE 1 | N9: G0 X1', 21478],
    ['$REPEAT', 21478],
    ['LL sub', 21479],
    ['%L sub', 21479],
    ['L streaming.nc', 901120],
    ['G41 G0 X9 | #FLUSH CONTINUE', 20651],
  ])('refuses %s with %d', (text, id) => expect(streaming().send(text).ids).toEqual([id]));
});
