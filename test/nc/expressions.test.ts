import { describe, expect, it } from 'vitest';
import { accepted, printed, refusal } from './rig.js';

describe('expressions', () => {
  it.each([
    ['1+2*3', 7],
    ['[1+2]*3', 9],
    ['2*3**2', 18],
    ['-2**2', -4],
    ['2**-1', 0.5],
    ['10-4-3', 3],
    ['7 MOD 4', 3],
    ['6&3', 2],
    ['6^3', 5],
    ['1|6&3', 3],
    ["INV['16#FFFFFF00']", 255],
    ['1<2 AND 2<=2', 1],
    ['1 OR 0 AND 0', 1],
    ['1 XOR 1', 0],
    ['NOT[0.4]', 1],
    ['NOT[-0.5]', 0],
    ['0.1+0.2==0.3', 1],
    ['TRUE!=FALSE', 1],
    ['SQR[3]', 9],
    ['sin[30]', 0.5],
    ['COS[90]', 0],
    ['ATAN2[1,-1]', 135],
    ['ATAN2[0,0]', 0],
    ['ACOT[1]', 45],
    ['LOG[1000]', 3],
    ['DEXP[2]', 100],
    ['LN[EXP[2]]', 2],
    ['INT[-2.7]', -2],
    ['FRACT[2.25]', 0.25],
    ['ROUND[2.5]', 3],
    ['CEIL[-1.5]', -1],
    ['MAX[2,MIN[5,3]]', 3],
    ['SIGN[-3]', -1],
    ['PI', Math.PI],
    ['LEN["abc"]', 3],
    ['FIND["spindle","in"]', 3],
    ['"a"<"b"', 1],
    ['"a"=="A"', 0],
    ['STR_TO_REAL["1.5"]*2', 3],
    ['ORD["A"]', 65],
    ['EXIST[P1]', 0],
    ['EXIST[M8]', 1],
    ['EXIST[H8]', 0],
    ['EXIST[V.G.T_AKT]', 1],
    ['EXIST[V.E.none]', 0],
    ['SIZEOF[P9]', -1],
  ])('%s is %d', (expression, value) => expect(Number(printed(expression))).toBeCloseTo(value, 9));

  it.each([
    ['"ab"+"cd"', 'abcd'],
    ['LEFT["spindle",4]', 'spin'],
    ['RIGHT["spindle",3]', 'dle'],
    ['MID["spindle",3,2]', 'pin'],
    ['DELETE["spindle",2,3]', 'spdle'],
    ['INSERT["ad","bc",1]', 'abcd'],
    ['REPLACE["abcd","X",2,2]', 'aXd'],
    ['FSTRING["T",3,".nc"]', 'T3.nc'],
    ['INT_TO_STR[3.9]', '3'],
  ])('%s is "%s"', (expression, value) => expect(printed(expression)).toBe(value));

  it.each([
    ['P1=1/0', 20396],
    ['P1=1 P1/=0', 20574],
    ['P1=SQRT[-1]', 20398],
    ['P1=LN[0]', 20399],
    ['P1=SIN 3', 20387],
    ['P1=SIN[3', 20397],
    ['P1=', 20392],
    ['P1=P2', 20934],
    ['P0=1', 20400],
    ['P1=-1&1', 20978],
    ['G0 X"a"', 21457],
    ['$IF EXIST[P1]=1', 21199],
    ['P1=10**400', 901021],
    ['P1=V.P.none', 20394],
    ['P1=V.G.NONE', 20394],
  ])('refuses %s with %d', (text, id) => expect(refusal(text).id).toBe(id));

  it('runs assignments from left to right, before the words that follow them', () => {
    expect(accepted('P1=2 P2=P1*3 P2+=1 G0 XP1 YP2 | P3=2 ZPP3 | P[P3+2]=9 XP4').targets.at(-1)).toEqual([9, 7, 7]);
  });

  it('tells whether a macro exists without expanding it', () => expect(printed('EXIST["M"]', '"M"="1"')).toBe('1'));
});
