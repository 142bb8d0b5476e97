import { createSim } from 'hlisim';
import { call, coil, compare, contact, CTU, falling, ladder, move, notCoil, notContact, offDelay } from 'hlisim/blocks';
import { onDelay, parallel, pin, pulse, reset, rising, rung, series, set, TON } from 'hlisim/blocks';
import { describe, expect, it } from 'vitest';

/** Runs rungs with a column of `a` and `b` per ms, and gives the tag `q`. */
function truth(rungs, a, b = '') {
  const sim = createSim();
  const tags = { a: sim.bool('a'), b: sim.bool('b'), q: sim.bool('q'), sim };
  sim.task(ladder(...[rungs(tags)].flat()));
  const scan = (bit, i) => {
    tags.a.set(bit === '1');
    tags.b.set(b[i] === '1');
    sim.step();
    return Number(tags.q.value);
  };
  return [...a].map(scan).join('');
}

describe('contacts and coils', () => {
  it.each([
    ['series', ({ a, b, q }) => [contact(a), contact(b), coil(q)], '0001'],
    ['parallel', ({ a, b, q }) => [parallel(contact(a), contact(b)), coil(q)], '0111'],
    ['a closed contact', ({ a, b, q }) => [contact(a), notContact(b), coil(q)], '0010'],
    ['a negated coil', ({ a, b, q }) => [contact(a), contact(b), notCoil(q)], '1110'],
    [
      'series within parallel',
      ({ a, b, q }) => [parallel(series(contact(a), notContact(b)), series(notContact(a), contact(b))), coil(q)],
      '0110',
    ],
  ])('%s', (_, elements, expected) =>
    expect(truth((tags) => rung('', ...elements(tags)), '0011', '0101')).toBe(expected),
  );

  it('set and reset latch, and the lower rung wins', () => {
    const rungs = ({ a, b, q }) => [rung('on', contact(a), set(q)), rung('off', contact(b), reset(q))];
    expect(truth(rungs, '010001', '000101')).toBe('011000');
  });

  it('an edge contact does not keep an edge that came while it had no power', () => {
    expect(truth(({ a, b, q }) => rung('', contact(b), rising(a), coil(q)), '11011', '01111')).toBe('00010');
    expect(truth(({ a, q }) => rung('', falling(a), coil(q)), '01100')).toBe('00010');
  });

  it('a condition is evaluated once, however many coils follow', () => {
    expect(truth(({ a, q }) => rung('', contact(a), parallel(reset(a), coil(q))), '10')).toBe('10');
    expect(truth(({ a, q }) => rung('', contact(a), reset(a), coil(q)), '10')).toBe('10');
  });

  it('a rung sees what those above wrote in this scan, and those below in the last', () => {
    const rungs = ({ a, q, sim }) => [
      rung('first', contact(a), coil(sim.bool('m'))),
      rung('second', contact(sim.bool('m')), coil(q)),
    ];
    expect(truth(rungs, '0100')).toBe('0100');
    expect(truth((tags) => rungs(tags).reverse(), '0100')).toBe('0010');
  });

  it('bind to members of the HLI', () => {
    const sim = createSim();
    const { feedhold, override_feedrate } = sim.hli.gpCh[0].bahn_mc_control;
    feedhold.enable_w = override_feedrate.enable_w = true;
    sim.task(
      ladder(
        rung('', contact(feedhold.request_r$), coil(feedhold.command_w$), move(250, override_feedrate.command_w$)),
      ),
    );
    sim.hmi().request('feedhold', true);
    sim.step(2);
    expect([feedhold.state_r, override_feedrate.state_r]).toEqual([true, 250]);
  });
});

describe('comparisons, timers and calls', () => {
  it.each(Object.entries({ '=': '010', '<>': '101', '<': '100', '<=': '110', '>': '001', '>=': '011' }))(
    'a count of 1, 2, 3 %s 2',
    (comparison, expected) => {
      const rungs = ({ q, sim }) => {
        sim.task(() => sim.int('n').set(sim.time));
        return rung('', compare(sim.int('n'), comparison, 2), coil(q));
      };
      expect(truth(rungs, '000')).toBe(expected);
    },
  );

  it.each([
    ['onDelay', onDelay, '00010000'],
    ['offDelay', offDelay, '01111100'],
    ['pulse', pulse, '01100000'],
  ])('%s runs on the clock of the sim', (_, timer, expected) =>
    expect(truth(({ a, q }) => rung('', contact(a), timer('T#2ms'), coil(q)), '01110000')).toBe(expected),
  );

  it('one element in two rungs is two timers', () => {
    const lag = onDelay(1);
    const rungs = ({ a, b, q }) => [rung('', contact(a), lag, coil(q)), rung('', contact(b), lag)];
    expect(truth(rungs, '111', '000')).toBe('011');
  });

  it('a call takes power at its first input, and pins serve as contacts and coils', () => {
    const rungs = ({ a, b, q }) => {
      const parts = new CTU();
      return [
        rung('clear', contact(b), coil(pin(parts, 'R'))),
        rung('count', contact(a), call(parts, { PV: 2 })),
        rung('full', contact(pin(parts, 'Q')), compare(pin(parts, 'CV'), '<', 3), coil(q)),
      ];
    };
    expect(truth(rungs, '1010100101', '0000010000')).toBe('0011000001');
  });
});

describe('mistakes', () => {
  const sim = createSim();
  const { feedhold } = sim.hli.gpCh[0].bahn_mc_control;
  const [lamp, count] = [sim.bool('lamp'), sim.int('count')];

  it.each([
    [() => ladder(rung('A', coil(lamp)), rung('B', notCoil(lamp))), /Double coil: lamp .* 'A' and 'B'/],
    [() => contact(feedhold.state_r), /a member with its \$ .* not false/],
    [() => contact(count), /must be a BOOL tag.* not the DINT count/],
    [() => coil(feedhold.state_r$), /a _w or _rw member .* not the BOOL gpCh\[0\].*state_r/],
    [() => coil(pin(new TON(sim), 'Q')), /an input pin, not the BOOL TON.Q/],
    [() => pin(new TON(sim), 'q'), /one of IN, PT, Q, ET/],
    [() => compare(lamp, '=', 1), /a numeric tag/],
    [() => compare(feedhold.state_r ? 1 : 0, '=', 1), /One side of compare/],
    [() => compare(count, '==', 1), /one of = <> </],
    [() => move(true, count), /What is moved to count/],
    [() => call(new TON(sim), { IN: lamp }), /The rung feeds TON.IN/],
    [() => call(new CTU(), { R: count }), /CTU.R must be BOOL/],
    [() => rung(contact(lamp)), /its title/],
    [() => rung('A', lamp), /The rung 'A': each part must be a contact/],
    [() => rung('A'), /is empty/],
    [() => ladder(contact(lamp)), /must be a rung/],
    [() => ladder(rung('A', onDelay(5))).scan(), /For the timer in 'A'/],
  ])('%# is named', (mistake, message) => expect(mistake).toThrow(message));
});

describe('showing a ladder', () => {
  function motor() {
    const sim = createSim();
    const [start, on] = [sim.bool('start', true), sim.bool('motor')];
    const { feedhold } = sim.hli.gpCh[0].bahn_mc_control;
    const program = ladder(
      rung('Seal in', parallel(contact(start), contact(on)), notContact(feedhold.state_r$), coil(on)),
      rung('Warm', contact(on), onDelay(2000), move(1, sim.int('step'))),
    );
    sim.task(program);
    return { sim, program };
  }

  it('prints it as text', () => {
    expect(String(motor().program).split('\n')).toEqual([
      '│ (* Seal in *)',
      '│  start   feedhold.state_r  motor',
      '├┬──┤ ├──┬───────┤/├──────────( )──┤',
      '││ motor │',
      '│└──┤ ├──┘',
      '│',
      '│ (* Warm *)',
      '│ motor',
      '├──┤ ├───[TON PT:=T#2s]──[step := 1]─┤',
    ]);
  });

  it('holds the power flow of the last scan as plain data', () => {
    const { sim, program } = motor();
    sim.step();
    const [sealIn] = structuredClone(program.rungs);
    expect(sealIn.elements[0].branches.flat().map(({ powerOut }) => powerOut)).toEqual([true, false]);
    expect(sealIn.elements[2]).toEqual({ kind: 'coil', label: 'motor', on: true, powerIn: true, powerOut: true });
    sim.step(50);
    const timer = program.rungs[1].elements[1];
    expect(timer).toMatchObject({ type: 'TON', powerIn: true, powerOut: false });
    expect(timer.outputs[1]).toMatchObject({ name: 'ET', value: 50 });
  });
});
