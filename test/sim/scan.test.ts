import { delay, filter, interval, map, take, tap, timer } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { createSim, defineScenario, startScenario } from 'hlisim';

function running(text, options = {}) {
  const sim = createSim({ programs: { 'a.nc': text }, ...options });
  sim.hmi().start('a.nc');
  return sim;
}

function log(sim, stream) {
  const seen = [];
  stream.subscribe((value) => seen.push([sim.time, value]));
  return seen;
}

describe('a cycle', () => {
  it('runs streams, then scheduled actions, then tasks in the order they were added', () => {
    const sim = createSim();
    const order = [];
    sim.task(() => order.push('first task'));
    sim.task({ scan: () => order.push('second task') });
    sim.scheduler.schedule(() => order.push('action'), 1);
    sim.watch(() => sim.time > 0).subscribe((late) => late && order.push('stream'));
    sim.step();
    expect(order).toEqual(['stream', 'action', 'first task', 'second task']);
  });

  it('shows two jobs in a row as two edges', () => {
    const sim = running('M8\nM8\nM30');
    const [unit] = sim.hli.gpCh[0].techno_unit_std_sync;
    unit.please_rw$.pipe(filter(Boolean)).subscribe(() => Object.assign(unit, { please_rw: false, done_w: true }));
    const [member, expression] = [
      log(sim, unit.please_rw$),
      log(
        sim,
        sim.watch(() => unit.please_rw),
      ),
    ];
    sim.run();
    expect(member).toEqual([
      [0, false],
      [1, true],
      [1, false],
      [2, true],
      [2, false],
    ]);
    expect(expression).toEqual(member);
  });

  it('shows an expression without glitches', () => {
    const sim = createSim();
    const [a, b] = [sim.bool('a'), sim.bool('b')];
    const seen = log(
      sim,
      sim.watch(() => a.value !== b.value),
    );
    sim.task(() => [a, b].forEach((tag) => tag.set(!tag.value)));
    sim.step(5);
    expect(seen).toEqual([[0, false]]);
  });

  it('takes the length that the list gives it', () => {
    const sim = createSim({ lists: { startup: 'cycle_time 250' } });
    sim.step(6);
    expect([sim.cycleTime, sim.time]).toEqual([0.25, 1.5]);
  });
});

describe('a slow PLC', () => {
  it('runs its tasks at their own periods and phase', () => {
    const sim = createSim({ plcCycle: 4, plcPhase: 1 });
    const times = { plain: [], slow: [] };
    sim.task(() => times.plain.push(sim.time));
    sim.task(() => times.slow.push(sim.time), { period: 10 });
    sim.step(12);
    expect(times).toEqual({ plain: [1, 5, 9], slow: [1, 11] });
  });

  it('misses a short pulse, even beside a fast task that writes', () => {
    const sim = running('G04 0.002\nM30', { plcCycle: 10 });
    const count = sim.int('count');
    sim.task(() => count.set(count.value + 1), { period: 1 });
    const { bahn_state } = sim.hli.gpCh[0];
    const seen = [
      log(sim, bahn_state.dwell_time_active_r$),
      log(
        sim,
        sim.watch(() => bahn_state.dwell_time_active_r),
      ),
    ];
    sim.step(30);
    expect(seen).toEqual([[[0, false]], [[0, false]]]);
  });

  it('still gets the last unsynchronised function before run() returns', () => {
    const sim = running('T5\nM30', { plcCycle: 20 });
    const [unit] = sim.hli.gpCh[0].techno_unit_std_sync;
    sim.task(() => (unit.please_rw = false));
    expect([sim.run().status, unit.please_rw]).toEqual(['finished', false]);
  });
});

describe('the scheduler', () => {
  it('delays and repeats in virtual time', () => {
    const sim = createSim();
    const seen = log(sim, interval(20, sim.scheduler).pipe(take(3), delay(5, sim.scheduler)));
    const cancelled = timer(10, sim.scheduler).subscribe(() => seen.push('cancelled'));
    cancelled.unsubscribe();
    sim.step(100);
    expect(seen).toEqual([
      [25, 0],
      [45, 1],
      [65, 2],
    ]);
  });

  it('refuses to spin', () => {
    const sim = createSim();
    interval(0, sim.scheduler).subscribe();
    expect(() => sim.step()).toThrow(/scan never ends/);
  });
});

describe('an exception', () => {
  const fail = () => {
    throw new Error('from the PLC');
  };

  it.each([
    ['a task', (sim) => sim.task(() => sim.time === 5 && fail())],
    [
      'a subscriber',
      (sim) =>
        sim
          .watch(() => sim.time === 5)
          .pipe(filter(Boolean))
          .subscribe(fail),
    ],
    [
      'an operator',
      (sim) =>
        sim
          .watch(() => sim.time === 5)
          .pipe(filter(Boolean), tap(fail))
          .subscribe(),
    ],
    ['a scheduled stream', (sim) => timer(5, sim.scheduler).subscribe(fail)],
  ])('in %s comes out of step() in its cycle', (_, setUp) => {
    const sim = createSim();
    setUp(sim);
    expect(() => sim.step(10)).toThrow('from the PLC');
    expect(sim.time).toBe(5);
  });

  it('on the first value comes out of the next step()', () => {
    const sim = createSim();
    sim.bool('lamp').subscribe(fail);
    expect(() => sim.step()).toThrow('from the PLC');
  });

  it('from a driven unit names the signal', () => {
    const sim = createSim();
    sim.hli.gpCh[0].bahn_mc_control.override_feedrate.drive(timer(2, sim.scheduler).pipe(map(() => -1)));
    expect(() => sim.step(5)).toThrow(/override_feedrate.command_w is UINT/);
  });
});

describe('run()', () => {
  it('ends for each of its five reasons', () => {
    expect(running('G04 1\nM30').run()).toEqual({ status: 'finished', time: 1001, why: 'the program has finished' });
    expect(running('G04 1\nM30').run({ timeout: 40 })).toEqual({ status: 'timeout', time: 40, why: 'line 1 dwells' });
    expect(running('M8\nM30').run()).toMatchObject({ status: 'stalled', time: 30_001 });
    expect(running('M77\nM30').run().status).toBe('error');
    const sim = running('G04 1\nM30');
    expect(sim.run({ until: () => sim.time === 7 })).toMatchObject({ status: 'reached', time: 7 });
  });

  it('does not take a long dwell for a stall', () => {
    expect(running('G04 2\nM30').run({ stallAfter: 100 }).status).toBe('finished');
  });

  it('waits for a program that the PLC starts later, and says so if none comes', () => {
    const sim = createSim();
    timer(50, sim.scheduler).subscribe(() => sim.hmi().mdi('G00 X1'));
    expect([sim.run().status, sim.status().position.X]).toEqual(['finished', 1]);
    expect(createSim().run({ stallAfter: 10 })).toMatchObject({
      status: 'stalled',
      why: 'no program has been started',
    });
  });
});

describe('snapshots', () => {
  it('are frozen, and share what has not changed', () => {
    const sim = running('G01 X50 F600\nM30');
    const [before, after] = [20, 20].map((cycles) => (sim.step(cycles), sim.snapshot()));
    expect(after).toEqual(JSON.parse(JSON.stringify(sim.hli)));
    expect(before.gpAx[0].lr_state.active_position_acs_r).toBe(1500);
    expect(after.gpAx[1]).toBe(before.gpAx[1]);
    expect(Object.isFrozen(after.gpAx[0].lr_state)).toBe(true);
    expect(sim.snapshot()).toBe(after);
  });

  it('are kept as a bounded history on request', () => {
    const sim = running('G01 X50 F600\nM30', { history: 3 });
    sim.step(50);
    expect(sim.history.map(({ time }) => time)).toEqual([48, 49, 50]);
  });
});

describe('wrong use', () => {
  it.each([
    [() => createSim({ plccycle: 4 }), /An option of createSim must be one of .*, not 'plccycle'/],
    [() => createSim({ plcCycle: 2.5 }), /plcCycle must be a multiple of the CNC cycle, 1 ms, not 2.5/],
    [() => createSim().hmi(1), /A channel index must be 0, not 1/],
    [() => createSim().step(-1), /whole number of cycles/],
    [() => createSim().task(undefined), /A task must be a function or a ladder/],
    [() => createSim().task(async () => undefined), /cannot await/],
    [() => defineScenario({ title: 'x', programm: 'M30' }), /not 'programm'/],
    [() => startScenario({ title: 'x', logic: async () => undefined }), /cannot await/],
  ])('is named: %s', (call, message) => {
    expect(call).toThrow(message);
  });
});

it('starts a scenario after its logic, on each channel that has a program', () => {
  const states = [];
  const sim = startScenario(
    defineScenario({
      title: 'Two channels',
      lists: { channel: ['', ''] },
      program: [undefined, 'G00 X3\nM30'],
      logic: ({ hli }) =>
        void hli.gpCh[1].channel_mc_control.mode_and_state.state_r.state$.subscribe((state) => states.push(state)),
    }),
  );
  expect([sim.run().status, states, sim.status(1).position.X]).toEqual(['finished', [2, 4, 2], 3]);
});
