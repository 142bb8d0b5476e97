import { describe, expect, it } from 'vitest';
import { accepted, printed, refusal } from './rig.js';

const channel =
  'm_synch[25] MVS_SNS | m_prozess_zeit[25] 500000 | m_synch[26] NO_SYNCH | h_synch[3] MOS | m_synch[12] MOS | m_default_outp_ax_name[12] Z';

describe('M, H and T', () => {
  it('gives each function its type, value and range', () => {
    expect(accepted('P1=4 | M25=-P1 X[M25=7 H3] M12 Y[M12] S[H3] M26 T5', { channel }).functions).toMatchObject([
      { kind: 'T', number: 5 },
      { kind: 'M', number: 25, value: -4, axis: undefined, processTime: 0.5, sync: { type: { name: 'MVS_SNS' } } },
      { number: 25, value: 7, axis: 0 },
      { kind: 'H', value: 0, axis: 0 },
      { number: 12, axis: 2 },
      { number: 12, axis: 1 },
      { kind: 'H', axis: 3 },
    ]);
  });

  it('outputs the built-in functions only if the list gives them a type', () => {
    expect(accepted('G0 X1 M0 | M1').outline).toBe('move stop stop end');
    const rig = accepted('G0 X1 M1 | L a.nc', {
      channel: 'm_synch[1] MVS_SVS | m_synch[17] MOS | m_synch[30] MOS',
      programs: { 'a.nc': 'M17=4' },
    });
    expect(rig.outline).toBe('M1 move stop M17 M30 end');
    expect(rig.commands[0]).toEqual({ kind: 'stop', optional: true });
  });

  it('stops decoding after a function with FAW_SYNCH', () => {
    expect(accepted('G0 X1 M25 | X2', { channel: 'm_synch[25] MOS|FAW_SYNCH' }).outline).toBe('M25 move sync move end');
  });

  it.each([
    ['M77', 20157],
    ['H77', 20162],
    ['M8 M8', 20765],
    ['H3 H3', 20766],
    ['M70000', 20154],
    ['M8=3e9', 21494],
    ['M17 M30', 20158],
    ['X[M30]', 21192],
    ['X[M3]', 21192],
    ['M3=1', 901300],
    [Array.from({ length: 21 }, (_, i) => `M${100 + i}`).join(' '), 20762],
    ['V.G.M_FCT[25].SYNCH=3', 901301],
    ["V.G.H_FCT[3].SYNCH='16#4000'", 901302],
  ])('refuses %s with %d', (text, id) => expect(refusal(text, { channel }).id).toBe(id));
});

describe('functions that are brought forward', () => {
  it('takes type and lead from V.G.M_FCT, in either order', () => {
    const text = 'G0 X1 | V.G.M_FCT[100].PRE_OUTP_PATH=0.5 | V.G.M_FCT[100].SYNCH=2 | X2 M100';
    const { functions, moves } = accepted(text);
    expect(functions).toMatchObject([{ lead: 0.5, sync: { type: { name: 'MVS_SVS' } } }]);
    expect(moves.map(({ mode }) => mode.microJoints)).toEqual([false, true]);
  });

  it('reads the lead of the list as a path or a time, by type', () => {
    const setup = { channel: 'm_synch[96] MEP_SVS | m_pre_outp[96] 250000' };
    expect(printed('V.G.M_FCT[96].PRE_OUTP_PATH', '', setup)).toBe('25');
    expect(accepted("V.G.M_FCT[96].SYNCH='0x2000000' | M96", setup).functions).toMatchObject([{ lead: 0.25 }]);
  });

  it('carries #CHANNEL SET to the function', () => {
    const { functions } = accepted('#CHANNEL SET [M_PRE_OUTPUT E=60 F=600 VECTOR_LIMIT_OFF] | M8', {
      channel: 'm_pre_outp[8] 500',
    });
    expect(functions).toMatchObject([{ joint: { entryFeed: 1, feed: 10, vectorLimitOff: true } }]);
  });

  it('refuses a MicroJoint that is not enabled', () => {
    const setup = { channel: 'configuration.path_preparation.function FCT_DEFAULT' };
    expect(refusal('V.G.M_FCT[8].PRE_OUTP_PATH=1 | M8', setup).hint).toContain('FCT_M_PRE_OUTPUT');
  });

  it('refuses MNS_SNS with and without a path in one move, or with #FLUSH CONTINUE', () => {
    const setup = { channel: 'm_synch[100] MNS_SNS | m_pre_outp[100] 500 | m_synch[200] MNS_SNS' };
    expect(refusal('G0 X1 M100 M200', setup).id).toBe(120615);
    expect(refusal('G0 X1 M100 #FLUSH CONTINUE', setup).id).toBe(120625);
    expect(accepted('M100 M200', setup).functions).toHaveLength(2);
  });
});

describe('spindles', () => {
  const types =
    'spindel[0].s_synch MOS | spindel[0].m3_synch MVS_SNS | spindel[0].m19_synch MNS_SNS | spindel[0].m5_synch NO_SYNCH';

  it('makes one function of the words of a block, with the type that governs', () => {
    expect(accepted('S100 | M3 S200 | M3 M19 S.POS=90 | S[M5] | M19', { channel: types }).functions).toMatchObject([
      { move: 0, speed: 600, position: undefined, sync: { type: { name: 'MOS' } } },
      { move: 3, speed: 1200, sync: { type: { name: 'MVS_SNS' } } },
      { move: 3, speed: 1200, position: 90, sync: { type: { name: 'MNS_SNS' } } },
      { move: 5, position: undefined, sync: { type: { name: 'NO_SYNCH' } } },
      { move: 0, position: 90 },
    ]);
  });

  it('reads spindle words that touch their neighbours', () =>
    expect(accepted('S1000M8=3G0X[1]').outline).toBe('M8 S move end'));

  it('addresses further spindles in brackets', () => {
    const setup = { channel: 'spdl_anzahl 2 | spindel[1].bezeichnung S2 | spindel[1].log_achs_nr 5' };
    expect(accepted('S2[M4 REV500] S2', setup).functions).toMatchObject([
      { spindle: 0, speed: 12 },
      { spindle: 1, move: 4, speed: 3000 },
    ]);
    expect(refusal('S2=500', setup).id).toBe(21044);
  });

  it('frees M3 by the list or by V.SPDL.M_FCT_FREE', () => {
    expect(accepted('M3', { channel: 'spindle_m_fct_free 1 | m_synch[3] MOS' }).outline).toBe('M3 end');
    expect(accepted('M3 | V.SPDL.M_FCT_FREE=1 | M3', { channel: 'm_synch[3] MOS' }).outline).toBe('S M3 end');
    expect(refusal('M3', { channel: 'spdl_anzahl 0' }).id).toBe(21548);
  });

  it.each([
    ['M3 M4', 20155],
    ['S1 S2', 21036],
    ['S-5', 20991],
    ['S3[M3]', 901310],
  ])('refuses %s with %d', (text, id) => expect(refusal(text).id).toBe(id));
});

describe('gear change', () => {
  const stages = [
    [50, 600],
    [400, 900],
    [800, 4000],
  ].map(
    ([min, max], i) =>
      `m_synch[4${i}] MVS_SVS | spindel[0].range_table[${i}].min_speed ${min} | spindel[0].range_table[${i}].max_speed ${max}`,
  );
  const named = { channel: `main_spindle_gear_change 1 | ${stages.join(' | ')}` };
  const automatic = { channel: `${named.channel} | spindel[0].autom_range 1` };

  it('sends a named stage to the spindle before the new speed, and only if it is needed', () => {
    const rig = accepted('M40 S100 M3 | M42 S1000 | M42 S2000 | M5 | M41', named);
    expect(rig.outline).toBe('S M42 S S S M41 end');
    expect(rig.functions[1]).toMatchObject({ axis: 3, gear: 3 });
  });

  it('keeps the present stage while it covers the speed', () =>
    expect(accepted('M41 S500 M3', named).outline).toBe('S end'));

  it('searches for a stage from below, or with range_way from above', () => {
    expect(accepted('S850 M3 | S450 | S300', automatic).outline).toBe('M41 S S M40 S end');
    expect(accepted('S850 M3', { channel: `${automatic.channel} | spindel[0].range_way 1` }).outline).toBe('M42 S end');
  });

  it('treats M40 as an ordinary function on a path axis, or with gear change off', () => {
    expect(accepted('X[M41]', named).functions).toEqual([expect.not.objectContaining({ gear: 2 })]);
    expect(accepted('M41', { channel: 'm_synch[41] MOS' }).functions).toMatchObject([{ number: 41, axis: undefined }]);
  });

  it.each([
    ['M40 S700', 20941],
    ['M45', 20941],
    ['S700', 20943],
    ['S9000', 20940],
    ['M40 M41', 20984],
    ['S[M41]', 21192],
    ['M41=1', 901300],
    ['V.G.M_FCT[41].SYNCH=1 | M41', 901311],
  ])('refuses %s with %d', (text, id) => expect(refusal(text, named).id).toBe(id));
});
