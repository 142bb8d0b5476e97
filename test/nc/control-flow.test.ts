import { describe, expect, it } from 'vitest';
import { accepted, decode, refusal, Rig, type Setup } from './rig.js';

const xs = (text: string, setup?: Setup) => accepted(`G0 | ${text}`, setup).targets.map(([x]) => x);

describe('control structures', () => {
  it.each([
    [1, 10],
    [2, 20],
    [3, 30],
  ])('takes one branch of an $IF for %d', (value, x) => {
    expect(xs(`P1=${value} | $IF P1==1 | X10 | $ELSEIF P1<3 | X20 | $ELSE | X30 | $ENDIF`)).toEqual([x]);
  });

  it('checks only $ statements in a branch that is not taken', () => {
    expect(xs('$IF 0 | nonsense | $IF P9 | $ELSE | X1 | $ENDIF | $IF P9 $GOTO N1 | $ENDIF | X2')).toEqual([2]);
  });

  it.each([
    [1.0004, [1]],
    [2, [2, 3]],
    [9, [4]],
  ])('runs a $SWITCH for %d up to the next $BREAK', (value, expected) => {
    expect(
      xs(
        `$SWITCH ${value} | $CASE 1 | X1 | $BREAK | $CASE 2 | X2 | $CASE 3 | X3 | $BREAK | $DEFAULT | X4 | $ENDSWITCH`,
      ),
    ).toEqual(expected);
  });

  it.each([
    ['$FOR P1=1,3,1 | XP1 | $ENDFOR', [1, 2, 3]],
    ['$FOR V.P.i=3,1,-2 | XV.P.i | $ENDFOR', [3, 1]],
    ['$FOR P1=0.1,0.3,0.1 | XP1 | $ENDFOR', [0.1, 0.2, 0.3]],
    ['$FOR P1=2,1,1 | XP1 | $ENDFOR', []],
    ['P1=1 | $WHILE P1<3 | XP1 P1+=1 | $ENDWHILE', [1, 2]],
    ['P1=5 | $DO | XP1 P1+=1 | $ENDDO P1<3', [5]],
    ['P1=1 | $REPEAT | XP1 P1+=1 | $UNTIL P1>2', [1, 2]],
    ['$FOR P1=1,9,1 | $IF P1==2 | $CONTINUE | $ELSEIF P1==4 | $BREAK | $ENDIF | XP1 | $ENDFOR', [1, 3]],
    ['$FOR P1=1,2,1 | $FOR P2=1,9,1 | X[P1*10+P2] | $IF P2==2 | $BREAK | $ENDIF | $ENDFOR | $ENDFOR', [11, 12, 21, 22]],
  ])('loops in %s', (text, expected) => expect(xs(text)).toEqual(expected));

  it.each([
    ['P1=0 | N10: P1+=1 XP1 | $IF P1<3 $GOTO N10', [1, 2, 3]],
    ['X1 $GOTO [Skip] | X2 | N5 [SKIP] X3', [1, 3]],
    ['P1=2 | $GOTO N[P1*10] | N10: X1 | N20: X2', [2]],
    ['$FOR P1=1,9,1 | XP1 | $IF P1==2 | $GOTO N9: | $ENDIF | $ENDFOR | N9: X50', [1, 2, 50]],
    ['$GOTO N5 | $IF 0 | N5: X1 | $ELSE | X2 | $ENDIF', [1]],
    ['$FOR P1=1,2,1 | $GOTO [on] | X9 | [on] XP1 | $ENDFOR', [1, 2]],
  ])('jumps in %s', (text, expected) => expect(xs(text)).toEqual(expected));

  it.each([
    ['$ELSE', 20214],
    ['$ENDIF', 20218],
    ['$IF 1 | $ENDFOR', 20232],
    ['$BREAK', 20243],
    ['$IF 0', 20375],
    ['$GOTO N5 | N5 X1', 20840],
    ['$GOTO N5 | N5: | N5:', 20836],
    ['$GOTO N5 | $WHILE 1 | N5: | $ENDWHILE', 901111],
    ['$GOTO N5 | #COMMENT BEGIN | N5: | #COMMENT END', 20840],
    ['$FOR 1,2,1', 20227],
    ['$ IF 1', 901110],
  ])('refuses %s with %d', (text, id) => expect(refusal(text).id).toBe(id));
});

describe('subprograms', () => {
  it('runs local ones, which end at M17 or at the next %', () => {
    const rig = decode('(head) | %L a | X1 | M17 | %L b | LL a | X2 | %main | G0 LL b | X3 | M30');
    expect(rig.targets.map(([x]) => x)).toEqual([1, 2, 3]);
    expect(rig.blocks.slice(0, 3).map(({ origin }) => origin.line)).toEqual([3, 7, 10]);
  });

  it('keeps the labels of each level apart', () => {
    expect(decode('%L a | N1: X1 | M17 | %main | $GOTO N1 | M30').ids).toEqual([20840]);
  });

  it('calls files by plain, attached, quoted and computed names, after the move of the block', () => {
    const programs = { 'a-1': 'G91 X1 | G90 M29', 'my part.nc': 'L a-1 | M17' };
    expect(xs('X10 L a-1 | La-1 | L "my part.nc" | V.P.n="a-1" | L V.P.n', { programs })).toEqual([10, 11, 12, 13, 14]);
  });

  it('passes arguments to a cycle, and restores the modes and the feed after it', () => {
    const programs = { 'c.nc': 'G91 G1 F600 @X@P1 Y[@P2+V.G.@P[1].VALID] | M17' };
    const text = 'G1 F60 | L CYCLE [NAME=c.nc @P1=5] | X2';
    expect(accepted(text, { programs }).moves).toMatchObject([
      { to: [5, 1, 0], feed: 10 },
      { to: [2, 1, 0], feed: 1 },
    ]);
    expect(accepted(text, { programs, channel: 'cycle_changes_modal 1' }).moves[1]).toMatchObject({
      to: [7, 1, 0],
      feed: 10,
    });
  });

  it('repeats a modal cycle after every move until it is disabled', () => {
    const rig = accepted('G0 L CYCLE [NAME=c.nc MODAL_MOVE] | X1 | M9 | X2 | #DISABLE MODAL CYCLE | X3', {
      programs: { 'c.nc': 'M8 | M17' },
    });
    expect(rig.outline).toBe('M8 move M8 M9 move M8 move end');
  });

  it('calls the programs that the list names for the start, M6, G8xx and the end', () => {
    const channel = 'start_init_prog_file s.nc | final_prog_file f.nc | m6_prog_file t.nc | g800_prog_file[5] g.nc';
    const programs = { 's.nc': 'M7 | M29', 'f.nc': 'M9 | M29', 't.nc': 'M8 | M6 | M29', 'g.nc': 'G0 Y@P1 Z@P3 | M29' };
    const rig = accepted('T2 M6 | G0 X1 G805[2, , 3]', { channel, programs });
    expect([rig.outline, rig.targets[1]]).toEqual(['M7 T2 M8 M6 move move M9 end', [1, 2, 3]]);
    expect(accepted('', { channel, programs, skipStartProgram: true }).outline).toBe('M9 end');
  });

  it('ends the whole program at M30 in a subprogram, with a warning', () => {
    const { outline, ids } = accepted('L a.nc | G0 X1', { programs: { 'a.nc': 'M30' } });
    expect([outline, ids]).toEqual(['end', [20377]]);
  });

  it.each([
    ['L none.nc | M30', 20364],
    ['LL none | M30', 20373],
    ['L open.nc | M30', 21130],
    ['G0 X1', 21129],
    ['', 21129],
    ['%L a | M17', 20368],
    ['L open.nc X1 | M30', 21542],
    ['%a | G0 X1 | %b | M30', 20193],
    ['G81 | M30', 20131],
  ])('refuses %s with %d', (text, id) => expect(decode(text, { programs: { 'open.nc': 'M8' } }).ids).toEqual([id]));

  it('reports a main program that is not there', () => {
    const { messages, outline } = new Rig().start('gone.nc');
    expect([messages, outline]).toMatchObject([[{ id: 20364, file: 'gone.nc' }], 'abort']);
  });
});
