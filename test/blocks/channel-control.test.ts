import { acknowledge, DeleteDistanceToGo, ErrorReader, jobs, passThrough, ProgramControl } from 'hlisim/blocks';
import { timer } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { bench, log } from './bench.js';

/** A pulse of one cycle. */
function press(sim, key) {
  key.set(true);
  sim.step();
  key.set(false);
}

describe('DeleteDistanceToGo', () => {
  const STAIRS = 'N10 G01 X100 F6000 / N20 Y100 / N30 X200 / N40 Y200 / M30';

  function cutting(program, options = {}, plcCycle = 1, list = '') {
    const b = bench(program, list, { plcCycle });
    const cut = new DeleteDistanceToGo(b.sim, b.ch, options);
    const unit = b.ch.bahn_mc_control.delete_distance_to_go;
    const until = (axis, mm) => b.sim.run({ until: () => b.sim.status().position[axis] >= mm });
    const phases = () =>
      b
        .of('shortCut')
        .map(({ phase }) => phase)
        .join(' ');
    b.start();
    return { ...b, cut, unit, until, phases };
  }

  it.each([1, 20])('holds a pulse until the short cut has started, on a PLC of %d ms', (plcCycle) => {
    const b = cutting(STAIRS, {}, plcCycle);
    b.until('X', 30);
    press(b.sim, b.cut.execute);
    b.until('Y', 20);
    expect([b.unit.command_w, b.cut.busy.value]).toEqual([false, false]);
    expect([b.finish(), b.phases()]).toEqual(['finished', 'requested started ended']);
  });

  it('holds it through an M function of the deleted contour', () => {
    const b = cutting('G01 X100 F6000 / M8 / Y100 / M30');
    jobs(b.sim, b.ch)
      .pipe(acknowledge(() => timer(500, b.sim.scheduler)))
      .subscribe();
    b.until('X', 30);
    press(b.sim, b.cut.execute);
    expect([b.finish(), b.phases()]).toEqual(['finished', 'requested started ended']);
  });

  it.each([1, 20])('cuts a short cut short, although its flag is set already, on a PLC of %d ms', (plcCycle) => {
    const b = cutting(STAIRS, {}, plcCycle);
    for (const [axis, mm] of Object.entries({ X: 30, Y: 30 })) {
      b.until(axis, mm);
      press(b.sim, b.cut.execute);
    }
    b.until('X', 120);
    expect(b.unit.command_w).toBe(false);
    expect([b.finish(), b.phases()]).toEqual(['finished', 'requested started requested started ended']);
  });

  it('lets go after a measuring move, which uses the request up without a short cut', () => {
    const b = cutting('G100 X100 F6000 / G01 Y100 / M30');
    b.until('X', 30);
    press(b.sim, b.cut.execute);
    b.until('Y', 5);
    expect(b.cut.busy.value).toBe(false);
  });

  it.each([
    ['the end of the program', 'G01 X100 F6000 / M30', () => {}],
    ['a reset', STAIRS, (b) => b.sim.hmi().reset()],
    ['an error', STAIRS, (b) => b.sim.hmi().request('emergency_stop', true)],
  ])('lets go at %s', (_, program, disturb) => {
    const b = cutting(program);
    b.until('X', 30);
    press(b.sim, b.cut.execute);
    b.sim.step(5);
    expect(b.unit.state_r).toBe(true);
    disturb(b);
    b.sim.step(300);
    expect([b.unit.state_r, b.cut.busy.value]).toEqual([false, false]);
  });

  it('ignores an edge while no program runs', () => {
    const b = cutting(STAIRS);
    b.finish();
    press(b.sim, b.cut.execute);
    b.start();
    expect([b.finish(), b.phases()]).toEqual(['finished', '']);
  });

  it('asks only at standstill with the feedhold option, and keeps the hold of the operator', () => {
    const b = cutting(STAIRS, { feedhold: true });
    b.until('X', 30);
    press(b.sim, b.cut.execute);
    b.sim.hmi().hold();
    b.sim.step(500);
    expect(b.phases()).toBe('requested');
    // 100 mm/s brakes in 5 mm.
    expect(b.of('shortCut')[0].position.X).toBeCloseTo(35, 0);
    b.sim.hmi().resume();
    expect([b.finish(), b.phases()]).toEqual(['finished', 'requested started ended']);
  });

  it('goes to the end mark that its mask selects, the highest too', () => {
    const program = "G01 X100 F6000 / Y10 / #DEL DIST2GO [END=1] / Y20 / #DEL DIST2GO [END='16#80000000'] / X0 / M30";
    const b = cutting(program, { marks: 0x8000_0000 });
    b.until('X', 30);
    press(b.sim, b.cut.execute);
    b.finish();
    expect(b.of('shortCut').at(-1).position.Y).toBeCloseTo(20, 3);
  });

  it("passes the operator's request on", () => {
    const b = cutting(STAIRS);
    b.until('X', 30);
    b.sim.hmi().request('delete_distance_to_go', true);
    expect([b.finish(), b.phases()]).toEqual(['finished', 'requested started ended']);
  });
});

describe('passThrough', () => {
  it('commands a BOOL unit for the request and for every further reason', () => {
    const { sim, ch } = bench('M30');
    const { feedhold } = ch.bahn_mc_control;
    passThrough(sim, feedhold, sim.bool('door'));
    passThrough(sim, feedhold, sim.bool('lowOil'));
    const request = { set: (level) => sim.hmi().request('feedhold', level) };
    const states = [sim.bool('door'), sim.bool('lowOil'), request].flatMap((reason) =>
      [true, false].map((level) => (reason.set(level), sim.step(2), feedhold.state_r)),
    );
    expect(states).toEqual([true, false, true, false, true, false]);
  });

  it('takes an override over without dropping it to 0', () => {
    const { sim, ch } = bench('M30', '', { plcCycle: 10 });
    const { override_feedrate } = ch.bahn_mc_control;
    passThrough(sim, override_feedrate);
    sim.step();
    expect(override_feedrate.state_r).toBe(1000);
    sim.hmi().request('override_feedrate', 400);
    sim.step(10);
    expect(override_feedrate.state_r).toBe(400);
  });

  it('passes mode requests on', () => {
    const b = bench('G00 X5 / M30', '', { plcCycle: 10 });
    passThrough(b.sim, b.ch.channel_mc_control.mode_and_state);
    b.start();
    expect([b.finish(), b.of('started')[0].time]).toEqual(['finished', 11]);
  });

  it('refuses what is no unit, and reasons for a numeric one', () => {
    const { sim, ch } = bench('M30');
    expect(() => passThrough(sim, ch)).toThrow('a control unit');
    expect(() => passThrough(sim, ch.bahn_mc_control.override_feedrate, sim.bool('b'))).toThrow('a BOOL unit');
  });
});

describe('ProgramControl', () => {
  function controlled(program) {
    const b = bench(program, '', { plcCycle: 4 });
    const control = new ProgramControl(b.sim, b.ch, { program: 'a.nc' });
    const after = (key, ms) => {
      press(b.sim, control[key]);
      b.sim.step(ms);
      return ['running', 'held', 'failed'].filter((flag) => control[flag].value).join(' ');
    };
    return { ...b, control, after };
  }

  it('starts, stops and resumes with two keys', () => {
    const b = controlled('G01 X100 F6000 / M30');
    expect([b.after('start', 200), b.after('stop', 200)]).toEqual(['running', 'running held']);
    expect(b.ch.bahn_state.active_feed_r).toBe(0);
    expect([b.after('start', 1500), b.sim.status().position.X]).toEqual(['', 100]);
  });

  it('goes on after M00', () => {
    const b = controlled('M00 / G00 X5 / M30');
    expect([b.after('start', 500), b.after('start', 500), b.sim.status().position.X]).toEqual(['running', '', 5]);
  });

  it('needs a reset after an error', () => {
    const b = controlled('G01 X5 / M30');
    expect([b.after('start', 50), b.after('start', 50), b.after('reset', 50)]).toEqual(['failed', 'failed', '']);
    expect(b.of('started')).toHaveLength(1);
  });

  it('runs MDI text, and still lets the operator start', () => {
    const b = controlled('G00 Y3 / M30');
    b.control.mdi('G00 X7');
    b.finish();
    b.start();
    expect([b.finish(), b.sim.status().position]).toEqual(['finished', { X: 7, Y: 3, Z: 0 }]);
  });
});

describe('ErrorReader', () => {
  it('reads each message in order, and forgets them at a reset', () => {
    const b = bench('G01 X5 / M30', '', { plcCycle: 10 });
    const reader = new ErrorReader(b.sim, b.ch);
    const seen = log(b.sim, reader.messages$);
    b.sim.hmi().writeStream('x'.repeat(2000));
    b.start();
    b.sim.step(30);
    expect(seen.map(([, { id, severity }]) => `${severity} ${id}`)).toEqual(['warning 11012', 'error 20008']);
    expect([reader.warning.value, reader.error.value]).toEqual([11012, 20008]);
    b.sim.hmi().reset();
    b.sim.step(30);
    expect([reader.warning.value, reader.error.value]).toEqual([0, 0]);
  });

  it('does not show an error from before a reset after it', () => {
    const b = bench('G01 X5 / M30', '', { plcCycle: 10 });
    const reader = new ErrorReader(b.sim, b.ch);
    b.sim.step(10);
    b.start();
    b.sim.step(3);
    b.sim.hmi().reset();
    b.sim.step(50);
    expect([b.of('resetDone').length, reader.error.value]).toEqual([1, 0]);
  });
});
