import { describe, expect, it } from 'vitest';
import { sceneFrames, type SceneFrame } from 'hlisim';
import { EXECUTION_MODE as MODE } from 'hlisim/hli';
import { expectNear, stand } from '../kernel/stand.js';

const GANTRY = [
  '#SCENE ADD [LINKPOINT=bridge MOUNTPOINT=GROUND Z=200 AXNR=1 TRANS_X]',
  '#SCENE ADD [LINKPOINT=head MOUNTPOINT=bridge AXNR=2 TRANS_Y]',
  '#SCENE ADD [GOBJECT=nozzle LINKPOINT=head FILE="nozzle.wrl" Z=-50]',
].join(' | ');

function filmed(program: string, { rate = 10, mode = MODE.BEARB_MODE_SCENE as number } = {}) {
  const machine = stand(program).set('execution_mode', mode);
  const frames: SceneFrame[] = [];
  sceneFrames(machine.sim, { rate }).subscribe((frame) => frames.push(frame));
  return Object.assign(machine.start(), { frames });
}

describe('scene mode', () => {
  it('samples the chain at its rate while the program really runs, and once more at the end', () => {
    // 50 mm/s is reached after 50 ms and 1.25 mm; the move takes 650 ms.
    const { frames, at } = filmed(`${GANTRY} | G01 X30 F3000 | M30`).finish();
    expect(frames.slice(0, -1).map(({ time }) => time)).toEqual([1, 101, 201, 301, 401, 501, 601]);
    expectNear(frames[2].linkPoints.get('head')!.position, [8.75, 0, 200], 0.06);
    expect(frames.at(-1)!.objects.get('nozzle')).toMatchObject({ position: [30, 0, 150], file: 'nozzle.wrl' });
    expectNear(at, [30]);
  });

  it('turns all that hangs on a rotary joint', () => {
    const arm =
      '#SCENE ADD [LINKPOINT=shoulder X=10 AXNR=1 ROT_Z] | #SCENE ADD [LINKPOINT=hand MOUNTPOINT=shoulder X=100 AXNR=2 TRANS_X INVERSE]';
    const { position, axes } = filmed(`${arm} | G00 X90 Y30 | M30`).finish().frames.at(-1)!.linkPoints.get('hand')!;
    expectNear([...position, ...axes.flat()], [10, 70, 0, 0, 1, 0, -1, 0, 0, 0, 0, 1]);
  });

  it('turns by C, then B, then A', () => {
    const { axes } = filmed('#SCENE ADD [LINKPOINT=tilted A=90 C=90] | M30')
      .finish()
      .frames.at(-1)!
      .linkPoints.get('tilted')!;
    expectNear(axes.flat(), [0, 1, 0, 0, 0, 1, 1, 0, 0]);
  });

  it('deletes a link point with all that hangs on it', () => {
    const { linkPoints, objects } = filmed(`${GANTRY} | #SCENE DELETE [LINKPOINT=head] | M30`).finish().frames.at(-1)!;
    expect([[...linkPoints.keys()], objects.size]).toEqual([['bridge'], 0]);
  });

  it('runs the same program twice', () => {
    const machine = filmed(`${GANTRY} | G00 Y8 | M30`);
    machine.finish().start().finish();
    expect(machine.ids).toEqual([]);
    expectNear(machine.frames.at(-1)!.objects.get('nozzle')!.position, [0, 8, 150]);
  });

  it('gives nothing in another mode', () => {
    expect(filmed(`${GANTRY} | G00 X5 | M30`, { mode: 0 }).finish().frames).toEqual([]);
  });

  it.each([
    ['ADD [LINKPOINT=a MOUNTPOINT=nowhere]', 301001],
    ['ADD [GOBJECT=a LINKPOINT=nowhere]', 301000],
    ['DELETE [GOBJECT=a]', 301009],
    ['ADD [LINKPOINT=a AXNR=17 TRANS_X]', 21352],
    ['ADD [LINKPOINT=a AXNR=1]', 21352],
    ['ADD [X=1]', 21352],
  ])('stops at #SCENE %s', (command, id) => {
    const { at, sim } = filmed(`G00 X1 | #SCENE ${command} | X50 | M30`).fail(id);
    expect(at[0]).toBeLessThan(50);
    expect(sim.messages).toMatchObject([{ id, line: 2 }]);
  });

  it('names what it does not model', () => {
    const { sim } = filmed('#SCENE PRINT [DATAFACTORY] | #SCENE ADD [GOBJECT=a GROUP=b] | M30').finish();
    expect(sim.messages.map(({ text }) => text.split(' is ')[0])).toEqual(['#SCENE PRINT', 'GROUP of #SCENE ADD']);
  });
});
