import { describe, expect, it } from 'vitest';
import { HLI_STATE } from 'hlisim/hli';
import { stand } from '../stand.js';

describe("the PLC's watchdog", () => {
  function watched(period: number) {
    const machine = stand('G01 X100 F600 | M30');
    const unit = machine.ch.head.mc_watchdog;
    const alive = machine.sim.bool('alive', true);
    Object.assign(unit, { enable_w: true, cycle_time_w: 20_000 });
    machine.sim.task(() => void (alive.value && (unit.alive_rw = true)), { period });
    return { machine, unit, alive };
  }

  it('is content with a sign of life at the very limit', () => {
    const { machine, unit } = watched(20);
    machine.start().step(500);
    expect([machine.ids, unit.alive_state_r]).toEqual([[], true]);
  });

  it('stops the program when the signs end, and watches again after a reset', () => {
    const { machine, unit, alive } = watched(10);
    for (const errors of [[270053], [270053, 270053]]) {
      alive.set(true);
      machine.start().step(100);
      alive.set(false);
      machine.step(10);
      expect(unit.alive_state_r).toBe(true);
      machine.fail(270053);
      expect([machine.ids, unit.alive_state_r]).toEqual([errors, false]);
      machine.hmi.reset();
      machine.step(50);
    }
  });

  it('waits for the first sign', () => {
    const { machine, unit, alive } = watched(10);
    alive.set(false);
    expect([machine.step(100).ids, unit.alive_state_r]).toEqual([[], false]);
  });
});

it("gives the CNC's sign of life in every cycle", () => {
  const { ch, step } = stand('M30');
  const unit = ch.head.lc_watchdog;
  unit.alive_rw = false;
  step();
  expect([unit.alive_rw, unit.cycle_time_r]).toEqual([true, 1000]);
});

describe('follow_up', () => {
  it('opens the control loop, and does not hinder other axes', () => {
    const machine = stand('G00 X5 | M30').setAxis(1, 'follow_up', true).start().finish();
    expect(machine.sim.hli.gpAx.map(({ lr_state }) => lr_state.control_loop_enabled_r)).toEqual([
      true,
      false,
      true,
      true,
    ]);
  });

  it.each([
    ['G00 X5 | Y5 | M30', 1, 50025],
    ['G00 X5 | Y[INDP_SYN POS=5 G00 G90] | M30', 1, 50025],
    ['G00 X5 | M3 S100 | M30', 3, 60020],
  ])('makes an error of %s, and the axis stays where it is', (program, axis, id) => {
    const machine = stand(program).setAxis(axis, 'follow_up', true).start().fail(id);
    expect(machine.sim.hli.gpAx[axis].lr_state.active_position_acs_r).toBe(0);
    machine.setAxis(axis, 'follow_up', false).hmi.reset();
    machine.step(5).start().finish();
  });
});

describe('the reference units', () => {
  const pulse = (machine, unit) => machine.setAxis(0, unit, true).step().setAxis(0, unit, false).step();
  const flags = ({ sim }) => {
    const { lr_state, lr_mc_control: units } = sim.hli.gpAx[0];
    return [lr_state.homing_done_r, units.clear_reference_position.state_r, units.set_reference_position.state_r];
  };

  it.each([
    ['ABSOLUT', 7],
    ['OFFSET', 12],
    ['PLC', -3],
    ['PLC_OFFSET', 7],
  ])('set the position in mode %s, also a second time', (mode, position) => {
    const X = `kenngr.set_refpos_mode ${mode}\nkenngr.set_refpos_offset 20000\ngetriebe[0].pos_refpkt 70000`;
    const machine = stand('G91 G00 X10 | M30', { lists: { axes: { X } } })
      .start()
      .finish();
    machine.setAxis(0, 'refpos_position', -30_000);
    expect([1, 2].map(() => pulse(machine, 'set_reference_position').at[0])).toEqual([position, position]);
    expect(machine.ch.bahn_state.coord_r[0].act_position_r).toBe(position * 1e4);
    expect(machine.start().finish().at[0]).toBe(position + 10);
  });

  it('show in state_r whether the axis is homed, and how', () => {
    const machine = stand('G74 X1 | M30');
    expect(flags(machine)).toEqual([true, false, false]);
    expect(flags(pulse(machine, 'clear_reference_position'))).toEqual([false, true, false]);
    expect(flags(pulse(machine, 'set_reference_position'))).toEqual([true, false, true]);
    expect(flags(pulse(machine, 'clear_reference_position').start().finish())).toEqual([true, false, false]);
  });

  it('show the NC program in V.A.RERF whether the axis is homed', () => {
    const machine = stand('P1 = V.A.RERF.X | G74 X1 | G00 Y[P1] Z[V.A.RERF.X] | M30');
    expect(machine.start().finish().at).toEqual([0, 1, 1]);
    expect(pulse(machine, 'clear_reference_position').start().finish().at).toEqual([0, 0, 1]);
  });

  it('refuse to set the position during a program', () => {
    const machine = stand('G01 X100 F600 | M30').start().reach(5);
    expect(pulse(machine, 'set_reference_position').fail(70194).at[0]).toBeGreaterThan(5);
    expect(flags(machine)[2]).toBe(false);
  });
});

describe('a spindle job from the PLC', () => {
  function send(machine, axis: number, command: object) {
    const unit = machine.sim.hli.gpAx[axis].ipo_mc_control.ext_to_ipo;
    Object.assign(unit.command_w, command);
    unit.command_semaphor_rw = true;
    machine.step(1000);
    const { current_rev_r, rev_erreicht_r } = machine.sim.hli.gpAx[axis].lr_state;
    return [unit.command_semaphor_rw, current_rev_r / 6000, rev_erreicht_r];
  }

  it('turns the spindle either way and stops it, without a program', () => {
    const machine = stand('M30');
    expect(send(machine, 3, { satz_typ: 16, vb_prog: 500 * 6000, dreh_info: 1 })).toEqual([false, 500, true]);
    expect(send(machine, 3, { dreh_info: 0 })).toEqual([false, -500, true]);
    expect([send(machine, 3, { satz_typ: 29 }), machine.ids]).toEqual([[false, 0, false], []]);
  });

  it.each([
    [3, 7],
    [0, 16],
  ])('is taken and named if axis %i cannot do job %i', (axis, satz_typ) => {
    const machine = stand('M30');
    expect([send(machine, axis, { satz_typ, vb_prog: 6000 }), machine.ids]).toEqual([[false, 0, false], [905804]]);
  });
});

describe('#MSG PLC', () => {
  it('hands its texts over one at a time, and other messages not at all', () => {
    const machine = stand(`#MSG PLC ["part %d", 7] | #MSG HMI ["no"] | #MSG SYN PLC ["${'x'.repeat(150)}"] | M30`);
    const unit = machine.ch.msg_mc_control;
    unit.enable_w = true;
    machine.start().finish();
    const texts = [];
    for (; unit.request_semaphor_rw; machine.step()) {
      texts.push(unit.request_r.inhalt);
      unit.request_semaphor_rw = false;
    }
    expect([texts, machine.state]).toEqual([['part 7', 'x'.repeat(119)], HLI_STATE.SELECTED]);
  });
});
