import { describe, expect, it } from 'vitest';
import { prepare, streaming } from './prepare.js';

describe('a stream that runs dry', () => {
  it('holds the newest move and what follows it, until another move comes', () => {
    const send = streaming();
    expect(send('M8 / G01 X10 F600 / X20 / M9')).toEqual(['M8', 'to 10,0,0']);
    expect(send('X30')).toEqual(['to 20,0,0', 'M9']);
    expect(send('#FLUSH CONTINUE')).toEqual(['to 30,0,0', 'flush']);
    expect(send('X40 / M30')).toEqual(['to 40,0,0', 'end']);
  });

  it('holds no second move for radius compensation', () => {
    const send = streaming();
    expect(send('V.G.WZ_AKT.R=2 / G41 G01 X10 F600 / X30')).toEqual(['to 10,2,0']);
    expect(send('Y20')).toEqual(['to 28,2,0']);
  });

  it('holds the moves that a MicroJoint may reach', () => {
    const send = streaming({ channel: 'm_synch[70] MOS\nm_pre_outp[70] 150000' });
    expect(send('G01 X10 F600 / X20 / X30')).toEqual([]);
    expect(send('M70')).toEqual(['to 10,0,0', 'to 15,0,0', 'M70', 'to 20,0,0', 'to 30,0,0']);
  });

  it('does not gather blocks without motion for ever', () => {
    const send = streaming();
    send('G01 X10 F600');
    expect(Array.from({ length: 60 }, () => send('M8')).flat()).toHaveLength(61);
  });

  it.each([
    ['rounding', 'G261 G01 X10 F600 / Y10 / X30 Y5 / G260 X40'],
    ['a spline', 'G151 G01 X10 F600 / Y10 / X30 Y5 / X35 Y20 / G150 X40'],
    ['a chamfer', 'G01 X10 F600 G301=2 / Y10 #RND=3 / X30'],
  ])('gives the same path as a file, with %s', (_, nc) => {
    const send = streaming();
    expect(`${nc} / M30`.split(' / ').flatMap((line) => send(line))).toEqual(prepare(`${nc} / M30`).story);
  });
});

it('a move of no length keeps its functions', () => {
  expect(prepare('G01 X10 F600 / X10 M8 / M30').story).toEqual(['to 10,0,0', 'M8', 'end']);
});

it('a move is not held while the decoder waits for another channel', () => {
  expect(prepare('G261 G01 X10 F600 / #WAIT [ID7 CH2] / Y10 / G260 / M30').story).toEqual(['to 10,0,0']);
});

it('an exact stop and an E word limit the speed at the end of their block', () => {
  const { segments } = prepare('G01 X10 F600 / G60 X20 / X30 E120 / M30');
  expect(segments.map(({ endFeed }) => endFeed)).toEqual([Infinity, 0, 2]);
});
