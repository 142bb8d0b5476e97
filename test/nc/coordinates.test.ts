import { describe, expect, it } from 'vitest';
import { accepted, refusal, round } from './rig.js';

const lists = {
  zeroOffsets: 'np_grp[1].achse[0].versch 1000000\nnp_grp[1].achse[1].versch 2000000\nnp_grp[7].achse[0].versch 70000',
  tools: 'wz[1].laenge 500000\nwz[1].radius 30000\nwz[2].gueltig 0',
};
const end = (text: string, channel = '') => accepted(`G0 | ${text}`, { lists, channel }).targets.at(-1);

describe('offsets', () => {
  it.each([
    ['G54 X1', [101, 0, 0]],
    ['G54 X1 | G91 Y1', [101, 1, 0]],
    ['G54 X1 Y1 | G53 | X1', [1, 201, 0]],
    ['G159=7 X1', [8, 0, 0]],
    ['X50 | G92 X10 | X0', [10, 0, 0]],
    ['G92 X10 | G91 G92 X5 | G90 X0', [15, 0, 0]],
    ['V.G.NP[2].V.Y=4 V.G.NP[2].V.Y+=1 | G55 Y0', [0, 5, 0]],
    ['X50 | #PSET X10 | X11', [51, 0, 0]],
    ['X50 | #PSET X10 | #PRESET | X11', [11, 0, 0]],
    ['G54 G92 X10 | #SUPPRESS OFFSETS [ADD_ZERO] X1', [101, 0, 0]],
    ['D1 X1', [1, 0, 0]],
    ['D1 Z1', [0, 0, 51]],
    ['G18 D1 Y1', [0, 51, 0]],
    ['D1 Z1 | D0 Z1', [0, 0, 1]],
    ['T1 Z1', [0, 0, 1]],
    ['D9 Z1', [0, 0, 1]],
    ['V.G.WZ[3].L=2 | #TOOL DATA [3] | Z1', [0, 0, 3]],
    ['G54 D1 | #MCS ON | X1 Z1', [1, 0, 1]],
    ['G54 D1 | #MCS ON | G92 X5 | #MCS OFF | X1 Z1', [101, 0, 51]],
    ['#MCS ON EX TOOL | D1 Z1', [0, 0, 1]],
  ])('%s ends at %j', (text, position) => expect(end(text)).toEqual(position));

  it('loads tool data with T, or moves it out at once, if the list says so', () => {
    expect(end('T1 Z1', 'einrechnen_mit_t 1')).toEqual([0, 0, 51]);
    expect(end('D1', 'move_tool_offsets_directly 1')).toEqual([0, 0, 50]);
  });

  it('starts in the default group of the list', () => {
    const { targets } = accepted('G0 X0', { lists: { zeroOffsets: `${lists.zeroOffsets}\ndefault_index 1` } });
    expect(targets).toEqual([[100, 0, 0]]);
  });

  it('refuses a tool that is marked invalid', () => expect(refusal('D2', { lists }).id).toBe(20691));
});

describe('mirroring, rotation and scaling', () => {
  it.each([
    ['G54 G21 X1 Y1 Z1', [99, 201, 1]],
    ['G22 X1 Y1', [1, -1, 0]],
    ['G23 X1 Y1 | G20 X1', [1, -1, 0]],
    ['G92 X10 | G21 X1', [9, 0, 0]],
    ['G92 X10 | G351 X-1 | X1', [-11, 0, 0]],
    ['#ROTATION ON [ANGLE=90 CENTER1=10] | X20 Y0', [10, 10, 0]],
    ['G68 R90 X10 Y0 | X20 Y0 | G69 | G91 X1', [11, 10, 0]],
    ['#SCALE ON X2 Y3 | X1 Y1 | #SCALE OFF | Z1', [2, 3, 1]],
  ])('%s ends at %j', (text, position) => expect(end(text)).toEqual(position));
});

describe('#CS', () => {
  it.each([
    ['#CS ON [10,0,0,0,0,90] | X5 Y0', [10, 5, 0]],
    // Z first: X turns to Y. Then -90 about that new X: Y turns to -Z, and Z to -X.
    ['#CS ON [0,0,0,-90,0,90] | X1 Y2 Z3', [-3, 1, -2]],
    ['#CS ON [,,,,,90] | G91 X5', [0, 5, 0]],
    ['G54 | #CS ON [1,2] | X0 Y0', [101, 202, 0]],
    ['#CS ON [0,0,0,0,0,90] | #CS ON [5,0,0] | X1 Y0', [0, 6, 0]],
    ['#CS ON [1,0] | #CS ON [5,0] | #CS OFF | X0', [1, 0, 0]],
    ['G54 | #CS ON [1,0] | #CS ON [5,0] | #CS OFF ALL | X0', [100, 0, 0]],
    ['#CS DEF [2] [7,0] | #CS DEF [1] [3,0] | #CS ON [2] | #CS ON | X0', [10, 0, 0]],
  ])('%s ends at %j', (text, position) => expect(end(text)).toEqual(position));

  it('gives each move a frame that leads back to the programmed values', () => {
    const [{ frame, to }] = accepted('#CS ON [5,6,7,10,20,30] | G22 G0 X1 Y2 Z3').moves;
    const programmed = [0, 0, 0];
    frame.toProgram(to, programmed);
    expect(round(programmed)).toEqual([1, 2, 3]);
  });

  it.each([
    ['#CS ON [3]', 20821],
    ['#MCS ON | #CS ON [1,0]', 20805],
  ])('refuses %s with %d', (text, id) => expect(refusal(text).id).toBe(id));
});
