import { describe, expect, it } from 'vitest';
import { ExternalVariables } from '../../src/nc/external-variables.js';
import { accepted, decode, printed, refusal, Rig } from './rig.js';

const declared = (...rows: string[]) => ({
  lists: { variables: rows.flatMap((row, i) => row.split(', ').map((entry) => `var[${i}].${entry}`)).join('\n') },
});

describe('variables of a program', () => {
  it('declares arrays row by row, typed scalars and strings', () => {
    const before =
      '#VAR | V.P.t[2][3] = [1,2,3,4,5,6] | V.L.n : SGN16 = -2.9 | V.P.s : STRING[5] = "ab" | P7[2] | #ENDVAR';
    expect(printed('FSTRING[V.P.t[1][0], V.L.n, V.P.S, P7[1], SIZEOF[V.P.t,2]]', before)).toBe('4-2ab03');
  });

  it('keeps V.S across programs, and P only with p_param_haltend', () => {
    const next = 'G0 X[EXIST[V.S.a]] Y[EXIST[V.P.a]+1] Z[EXIST[P1]] | M30';
    expect(accepted('V.S.a=1 V.P.a=1 P1=1').run(next).targets).toEqual([[1, 1, 0]]);
    expect(accepted('P1=1', { channel: 'p_param_haltend 1' }).run(next).targets).toEqual([[0, 1, 1]]);
  });

  it('shows V.L to called levels, which may hide it', () => {
    const programs = { 'sub.nc': 'XV.L.a | #VAR | V.L.a=7 | #ENDVAR | YV.L.a | M17' };
    expect(accepted('#VAR | V.L.a=3 | #ENDVAR | G0 L sub.nc | ZV.L.a', { programs }).targets.at(-1)).toEqual([3, 7, 3]);
  });

  it('removes them with #DELETE', () =>
    expect(printed('EXIST[P1]+EXIST[V.P.a]', 'P1=1 V.P.a=1 | #DELETE P1, V.P.a')).toBe('0'));

  it.each([
    ['V.L.a=1', 20394],
    ['V.P.a[1]=1', 20972],
    ['#VAR | V.P.a[2] | #ENDVAR | V.P.a[2]=1', 20906],
    ['#VAR | V.P.a[2]=[1,2,3]', 20912],
    ['#VAR | V.P.a : UNS08 = 256', 20847],
    ['#VAR | V.G.a', 20908],
    ['#DELETE V.P.a', 20932],
    ['#DELETE P1', 20934],
    ['V.G.T_AKT=1', 20100],
    ['P1=V.A.ABS.Q', 20092],
    ['P1=@P1', 21382],
  ])('refuses %s with %d', (text, id) => expect(refusal(text).id).toBe(id));
});

describe('system variables', () => {
  it('takes the sign in V.A.+SWE as part of the name', () => expect(printed('V.A.+SWE.Z-1')).toBe('4999'));

  it('tells programmed from absolute positions', () => {
    expect(printed('FSTRING[V.A.PROG.X, " ", V.A.ABS[0]]', 'G92 X100 | G0 X5')).toBe('5 105');
  });

  it('empties the channel before it reads the actual position', () => {
    const { outline, targets } = accepted('G0 X5 | YV.A.ACT_POS.X');
    expect([outline, targets[1]]).toEqual(['move sync move end', [5, 5, 0]]);
  });
});

describe('external variables', () => {
  it('shares values with the PLC in both directions', () => {
    const rig = new Rig(
      declared('name depth, type REAL64, synchronisation 0', 'name count, type UNS08, synchronisation 0, array_size 3'),
    );
    rig.variables.set('depth', 2.5);
    expect(rig.run('G0 ZV.E.depth | V.E.count[2]=7 | M30').outline).toBe('move end');
    expect([rig.targets[0][2], rig.variables.get('count', 2)]).toEqual([2.5, 7]);
  });

  it('reads a synchronous one only when the channel is empty, and runs the rest of the line once', () => {
    const rig = new Rig(declared('name x, type SGN32, synchronisation 1'));
    rig.programs.set('a.nc', 'P1=0\nP1+=1 G0 XV.E.x YP1\nM30');
    rig.decoder.start({ kind: 'program', name: 'a.nc' });
    expect(rig.decoder.next()?.command).toEqual({ kind: 'sync', name: 'V.E.x' });
    expect([rig.decoder.next(), rig.decoder.waitingFor?.kind]).toEqual([undefined, 'sync']);
    rig.variables.set('x', 8);
    rig.decoder.resume({});
    expect(rig.drain().targets).toEqual([[8, 1, 0]]);
  });

  it('leaves the writing of a synchronous one to the interpolator', () => {
    expect(accepted('G0 X1 | V.E.x=4 | X2', declared('name x, type SGN32, synchronisation 1')).outline).toBe(
      'move effect move end',
    );
  });

  it.each(['$WHILE V.E.go == 0 | $ENDWHILE', '#WAIT FOR V.E.go'])('counts %s as waiting for the PLC', (wait) => {
    const rig = decode(`M8 G0 X1 | ${wait} | X2 | M30`, declared('name go, type BOOLEAN, synchronisation 0'));
    for (let cycle = 0; cycle < 600; cycle++) rig.drain();
    expect([rig.outline, rig.decoder.waitingFor?.kind]).toEqual(['M8 move', 'variable']);
    rig.variables.set('go', true);
    expect(rig.drain().outline).toBe('M8 move move end');
  });

  it('holds the program to the access rights', () => {
    expect(refusal('V.E.x=1', declared('name x, type SGN32, access_rights READ_ONLY')).id).toBe(20100);
    expect(refusal('P1=V.E.x', declared('name x, type SGN32, access_rights WRITE_ONLY')).id).toBe(20097);
  });

  const base = {
    name: 'n',
    type: 'UNS08',
    global: true,
    synchronous: false,
    readable: true,
    writable: true,
    arraySize: 0,
  } as const;

  it('shares global ones between channels, and no others', () => {
    const globals = new Map();
    const [a, b] = [0, 1].map(() => new ExternalVariables([base, { ...base, name: 'own', global: false }], globals));
    a.set('n', 5);
    a.set('own', 5);
    expect([b.get('n'), b.get('own')]).toEqual([5, 0]);
  });

  it('tells PLC code what is wrong with a name, an index or a value', () => {
    const variables = new ExternalVariables([base], new Map());
    expect(() => variables.get('V.E.n')).toThrow(/without the V\.E\. prefix: n/);
    expect(() => variables.get('n', 1)).toThrow(/no element 1/);
    for (const value of [256, 1.5, 'a', NaN])
      expect(() => variables.set('n', value)).toThrow(/V\.E\.n cannot hold .* 0 to 255/);
  });
});
