import { createSim } from 'hlisim';
import { CTD, CTU, CTUD, defineBlock, F_TRIG, R_TRIG, RS, SR, TOF, toMs, TON, TP } from 'hlisim/blocks';
import { describe, expect, it } from 'vitest';
import { scans } from './bench.js';

const timed = (Timer, bits, pin, PT = 2) =>
  scans(bits, (clock) => {
    const timer = new Timer(clock);
    return (bit) => timer.call({ IN: bit === '1', PT })[pin];
  });
const called = (block, characters, pin, inputs) => scans(characters, () => (c) => block.call(inputs(c))[pin]);

describe('time literals', () => {
  it.each([
    ['T#1s200ms', 1200],
    ['TIME#1d2h3m4s5ms', 93_784_005],
    ['t#1.5S', 1500],
    ['T#1m_30s', 90_000],
    ['T#90m', 5_400_000],
    ['LTIME#1ms500us', 1.5],
    ['T#0.07s', 70],
    ['ltime#+1m_5s', 65_000],
    [12.5, 12.5],
  ])('%s is %d ms', (literal, ms) => expect(toMs(literal)).toBe(ms));

  it.each(['300ms', 'T#', 'T#5', 'T#1ms1s', 'T#-1s', '', -1, NaN, undefined])('%s is refused', (bad) =>
    expect(() => toMs(bad)).toThrow(/0 ms or more, or a literal such as/),
  );
});

describe('timers', () => {
  it('TON rises after PT and starts afresh after a drop', () => {
    expect(timed(TON, '1101111011', 'Q')).toBe('0000011000');
    expect(timed(TON, '1101111011', 'ET')).toBe('0100122001');
  });

  it('TOF is FALSE at first, bridges a short gap, and keeps ET at PT', () => {
    expect(timed(TOF, '0010100001', 'Q')).toBe('0011111001');
    expect(timed(TOF, '0010100001', 'ET')).toBe('0000001220');
  });

  it('TP gives one pulse per edge, and holds ET while IN does', () => {
    expect(timed(TP, '10101111010', 'Q', 3)).toBe('11101110011');
    expect(timed(TP, '10101111010', 'ET', 3)).toBe('01200123001');
  });

  it('with a PT of 0, TON and TOF follow IN and TP gives nothing', () => {
    expect([TON, TOF, TP].map((Timer) => timed(Timer, '0110', 'Q', 0))).toEqual(['0110', '0110', '0000']);
  });

  it('counts time, not calls, and is exact on a cycle of 0.1 ms', () => {
    const clock = { time: 0.4 };
    const timer = new TON(clock).call({ IN: true, PT: 'T#300us' });
    clock.time = 0.7;
    expect(timer.call()).toMatchObject({ Q: true, ET: 0.3 });
  });

  it('follows a PT that changes while it runs', () => {
    const clock = { time: 0 };
    const timer = new TON(clock).call({ IN: true, PT: 'T#1s' });
    clock.time = 600;
    expect(timer.call({ PT: 'T#500ms' })).toMatchObject({ Q: true, ET: 500 });
  });
});

describe('edges, bistables and counters', () => {
  const clk = (bit) => ({ CLK: bit === '1' });

  it('R_TRIG fires on a first TRUE, F_TRIG not on a first FALSE', () => {
    expect(called(new R_TRIG(), '101100', 'Q', clk)).toBe('101000');
    expect(called(new F_TRIG(), '010011', 'Q', clk)).toBe('001000');
  });

  it('SR sets and RS resets when both inputs are TRUE', () => {
    expect(called(new SR(), 'b-r-s', 'Q1', (c) => ({ S1: 'sb'.includes(c), R: 'rb'.includes(c) }))).toBe('11001');
    expect(called(new RS(), 'bs-b-', 'Q1', (c) => ({ S: 'sb'.includes(c), R1: 'rb'.includes(c) }))).toBe('01100');
  });

  it('CTU counts past PV, and does not count an edge that came during a reset', () => {
    const inputs = (c) => ({ CU: 'ub'.includes(c), R: c === 'b', PV: 2 });
    expect(called(new CTU(), 'u-u-u-bu-u', 'CV', inputs)).toBe('1122330001');
    expect(called(new CTU(), 'u-u-u-bu-u', 'Q', inputs)).toBe('0011110000');
  });

  it('CTD stops at 0', () => {
    const inputs = (c) => ({ CD: c === 'd', LD: c === 'l', PV: 2 });
    expect(called(new CTD(), 'ld-d-d', 'CV', inputs)).toBe('211000');
    expect(called(new CTD(), 'ld-d-d', 'Q', inputs)).toBe('000111');
  });

  it('CTUD cancels two edges in one call, and R beats LD', () => {
    const inputs = (c) => ({ CU: 'ub'.includes(c), CD: 'db'.includes(c), LD: 'lx'.includes(c), R: c === 'x', PV: 3 });
    expect(called(new CTUD(), 'u-b-ldx', 'CV', inputs)).toBe('1111320');
    expect(called(new CTUD(), 'u-b-ldx', 'QU', inputs)).toBe('0000100');
    expect(called(new CTUD(), 'u-b-ldx', 'QD', inputs)).toBe('0000001');
  });
});

describe('inputs', () => {
  it('take tags as well as values', () => {
    const sim = createSim();
    const timer = new TON(sim).call({ IN: sim.bool('go', true), PT: sim.int('wait', 40) });
    expect(timer).toMatchObject({ IN: true, PT: 40 });
  });

  it('name what is wrong with them', () => {
    const sim = createSim();
    expect(() => new TON()).toThrow('The first argument of TON must be the sim');
    expect(() => new TON(sim).call({ In: true })).toThrow("An input of TON must be one of IN, PT, not 'In'");
    expect(() => new TON(sim, 'lag').call({ IN: 1 })).toThrow('lag.IN must be true, false or a BOOL signal, not 1');
    expect(() => new TON(sim).call({ PT: '3s' })).toThrow(/TON.PT must be 0 ms or more/);
    expect(() => new CTU().call({ PV: sim.bool('b') })).toThrow(/CTU.PV must be a number.*not the BOOL b/);
  });
});

describe("one's own block", () => {
  const Blinker = defineBlock('Blinker', {
    inputs: { EN: false, half: 'T#2ms' },
    outputs: { Q: false },
    body(pins, clock) {
      let start = 0;
      return () => {
        if (!pins.EN) start = clock.time + 1;
        pins.Q = pins.EN && (clock.time - start) % (2 * pins.half) < pins.half;
      };
    },
  });
  const blink = (more) =>
    scans('011111110', (clock) => {
      const blinker = new Blinker(clock);
      return (bit) => blinker.call({ EN: bit === '1', ...more }).Q;
    });

  it('has the declared defaults, state of its own, and TIME pins that take literals', () => {
    expect(blink({})).toBe('011001100');
    expect(blink({ half: 'T#3ms' })).toBe('011100010');
  });

  it('checks its pins like a standard block', () => {
    expect(() => blink({ Half: 1 })).toThrow('An input of Blinker must be one of EN, half');
    const Clash = defineBlock('Clash', { inputs: { call: false }, outputs: {}, body: () => () => {} });
    expect(() => new Clash({ time: 0 })).toThrow(/A pin of Clash .* not 'call'/);
  });
});
