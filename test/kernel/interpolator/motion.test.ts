import { describe, expect, it } from 'vitest';
import { HLI_AXIS, HLI_SC, HLI_STATE } from 'hlisim/hli';
import { expectNear, stand, started } from '../stand.js';

const LONG = 'N10 G01 X400 F6000 | M30';
const movingTime = (machine) => machine.samples.filter((sample) => sample.speed > 0).length;
const top = (machine) => Math.max(...machine.samples.map((sample) => sample.speed));

describe('the path', () => {
  it('takes length over speed plus one ramp time', () => {
    // 60 mm at 50 mm/s is 1200 ms; the two ramps at 1000 mm/s² cost 50 ms together.
    expectNear(movingTime(started('G01 X60 F3000 | M30').finish()), 1250, 1);
  });

  it('never reaches its feed on a move shorter than the ramps', () => {
    expectNear(top(started('G01 X4 F30000 | M30').finish()), Math.sqrt(1000 * 4), 1);
  });

  it('runs a diagonal rapid with the longest axis at its rapid speed', () => {
    expectNear(top(started('G00 X800 Y600 | M30').finish()), 500 / 0.8, 0.01);
  });

  it('passes a tangent joint of line and arc at speed, and stops at a right angle', () => {
    expectNear(started('G01 X50 F3000 | G03 X100 Y50 J50 | M30').finish().slowest(10, 90), 50);
    expect(started('G01 X50 F3000 | Y50 | M30').finish().samples).toContainEqual(
      expect.objectContaining({ at: [50, 0, 0], speed: 0 }),
    );
  });

  it('slows down for a slight kink without stopping', () => {
    const slowest = started('G01 X100 F6000 | X200 Y1 | M30').finish().slowest(50, 150);
    // A slope of 1/100 at 100 mm/s would make Y jump by 1 mm/s, all that 1000 mm/s² allow in a cycle.
    expect(slowest).toBeGreaterThan(30);
    expect(slowest).toBeLessThan(100);
  });

  it('brakes before a slower block, not in it', () => {
    const machine = started('N10 G01 X50 F6000 | N20 X60 F600 | M30').finish();
    expectNear(Math.max(...machine.samples.filter(({ block }) => block === 20).map(({ speed }) => speed)), 10);
  });

  it('stops between collinear blocks under G60, and holds the E word at a block end', () => {
    expect(started('G01 G60 X50 F6000 | X100 | M30').finish().slowest(10, 90)).toBe(0);
    expectNear(started('G01 X50 F6000 E1200 | X100 | M30').finish().slowest(10, 90), 20, 1);
  });

  it.each([
    ['on a tilted helix', '#CS ON [0,0,0,0,20,180] | G02 Y-7 Z100 R-30 F12000'],
    ['where a rotary axis turns far and X moves by the resolution', 'G01 X0.0001 C30 F12000'],
    ['after a stop that falls on the end of a cycle', 'G03 Y0.01 Z100 R200 F12000 | G00 X0.0001 C330'],
    ['where X moves by less than that', 'G01 X0.00001 C30 F12000'],
  ])('keeps every axis within its acceleration %s', (_, program) => {
    const channel = 'gruppe[0].achs_anzahl 4 | gruppe[0].achse[3].bezeichnung C | gruppe[0].achse[3].log_achs_nr 5';
    const machine = started(`${program} | M30`, { channel });
    const path = [];
    machine.sim.task(() => path.push(Object.values(machine.sim.status().position)));
    machine.finish().step(2);
    const changes = path.slice(2).flatMap((now, t) => now.map((x, i) => Math.abs(x - 2 * path[t + 1][i] + path[t][i])));
    expect(Math.max(...changes) / 1e-6).toBeLessThan(1000.1);
  });

  it('dwells for the programmed time', () => {
    const machine = started('G01 X1 F600 | G04 0.25 | X2 | M30').until(({ ch }) => ch.bahn_state.dwell_time_active_r);
    expect(machine.ch.bahn_state.stop_conditions_r).toBe(HLI_SC.DELAY_TIME);
    expect(machine.finish().sim.status().productionTime.dwell).toBeCloseTo(250, -0.5);
  });

  it('keeps to #VECTOR LIMIT', () => {
    // 30 mm at 10 mm/s, with ramps of 100 and 50 mm/s².
    const machine = started('#VECTOR LIMIT ON [VEL=600 ACC=360000 DEC=180000] | G01 X30 F6000 | M30').finish();
    expectNear([top(machine), movingTime(machine)], [10, 3000 + 50 + 100], 1.5);
  });

  it('runs the blocks before a crossed software limit, then fails', () => {
    const machine = started('G00 X100 | X5001 | M30').fail(120002);
    expectNear(machine.at, [100]);
  });
});

describe('overrides', () => {
  it('scale the feed, up to max_vb_override', () => {
    const machine = started(LONG, { channel: 'max_vb_override 1200' });
    expect(machine.set('override_feedrate', 250).step(300).speed).toBe(25);
    expect(machine.set('override_feedrate', 2000).step(300).speed).toBe(120);
    expect(machine.ch.bahn_mc_control.override_feedrate.state_r).toBe(1200);
    expect(machine.ch.bahn_state).toMatchObject({ command_feed_r: 100_000, command_feed_active_r: 120_000 });
  });

  it('stop the path at 0, and say so', () => {
    const machine = started(LONG).step(300).set('override_feedrate', 0).stall();
    expect(machine.ch.bahn_state.stop_conditions_r).toBe(HLI_SC.OVERRIDE_ZERO);
    expect(machine.sim.why()).toMatch(/N10 .*override_feedrate is 0/);
  });

  it.each([
    [0, 250],
    [1, 100],
    [2, 100],
  ])('act on a rapid as g00_override_mode %i says', (mode, speed) => {
    const machine = started('G00 X2000 | M30', { channel: `g00_override_mode ${mode}` });
    expect(machine.set('override_feedrate', 500).set('override_rapid_move', 200).step(600).speed).toBe(speed);
  });

  it('leave a G166 block alone', () => {
    expect(started('G166 G01 X400 F6000 | M30').set('override_feedrate', 100).step(300).speed).toBe(100);
  });

  it('give way to the speed that the PLC dictates', () => {
    expect(started(LONG).set('ext_command_speed', 30_000).set('ext_command_speed_valid', true).step(300).speed).toBe(
      30,
    );
  });
});

describe('control units', () => {
  it.each(['feedhold', 'e_feedhold'])('%s brakes over v²/2a and lets the path go on', (unit) => {
    const machine = started(LONG).reach(100);
    const [x] = machine.at;
    expectNear(machine.set(unit, true).step(150).at, [x + 5]);
    expect(machine.ch.bahn_state.stop_conditions_r).toBe(HLI_SC.FEEDHOLD);
    expect(machine.sim.hli.gpAx[0].lr_state.axis_state_r).toBe(HLI_AXIS.HOLD);
    expectNear(machine.set(unit, false).finish().at, [400]);
  });

  it('reduced_speed holds each moving axis to its limit', () => {
    const lists = { axes: { Y: 'getriebe[0].vb_max_red 8000', X: 'getriebe[0].vb_max_red 90000' } };
    expectNear(started('G01 X300 Y400 F6000 | M30', { lists }).set('reduced_speed', true).step(300).speed, 8 / 0.8);
  });

  it.each(['drive_on', 'torque_permission', 'release_feedhold'])(
    'an axis without %s holds only the moves that need it',
    (unit) => {
      const machine = started('N10 G01 X20 F6000 | N20 Y20 | M30').setAxis(1, unit, false).stall();
      expectNear(machine.at, [20, 0]);
      expect(machine.ch.bahn_state.stop_conditions_r).toBe(HLI_SC.VFG);
      expect(machine.sim.why()).toContain(`N20 stands because axis Y lacks ${unit}`);
      expectNear(machine.setAxis(1, unit, true).finish().at, [20, 20]);
    },
  );

  it('single_block stops after each block until continue_motion falls', () => {
    const machine = started('G01 X10 F6000 | X20 | X30 | M30').set('single_block', true).stall();
    expect(machine.ch.bahn_state).toMatchObject({ wait_continue_r: true, stop_conditions_r: HLI_SC.SINGLE_BLOCK });
    expectNear(machine.set('continue_motion', true).stall().at, [10]);
    expectNear(machine.set('continue_motion', false).stall().at, [20]);
    expectNear(machine.set('single_block', false).proceed().finish().at, [30]);
  });

  it.each([
    [-1, [10, 20]],
    [0, [10, 10, 20]],
    [1, [10, 10, 10, 20]],
  ])('single block mode %i stops at %j', (mode, places) => {
    const machine = started('G01 X10 F6000 | M8 | P1=1 | X20 | M30', { channel: `einzelschrittmodus ${mode}` }).set(
      'single_block',
      true,
    );
    const stops = [];
    while (machine.sim.run({ stallAfter: 50 }).status === 'stalled') {
      stops.push(machine.at[0]);
      machine.proceed();
    }
    expect(stops).toEqual(places);
  });

  it('M00 stops after its block; M01 only when enabled', () => {
    const machine = started('G01 X10 F6000 M0 | X20 M1 | X30 M1 | X40 | M30').stall();
    expectNear(machine.at, [10]);
    expect(machine.ch.bahn_state.stop_conditions_r).toBe(HLI_SC.M00_OR_M01 | HLI_SC.M0_STOP);
    machine.proceed().reach(21).set('m01_stop_enable', true).stall();
    expect(machine.slowest(18, 22)).toBe(100);
    expectNear(machine.at, [30]);
    machine.ch.bahn_mc_control.continue_motion.enable_w = false;
    machine.hmi.resume();
    expectNear(machine.finish().at, [40]);
  });

  it('emergency_stop stops path and spindle, and needs its release and a reset', () => {
    const machine = started(`M3 S600 | ${LONG}`).reach(50).set('emergency_stop', true).fail(50116).step(200);
    expect(machine.sim.hli.gpAx[3].lr_state.active_rev_r).toBe(0);
    expect(machine.ch.bahn_state).toMatchObject({
      wait_error_removal_r: true,
      stop_conditions_r: HLI_SC.CHANNEL_ERROR,
    });
    machine.hmi.reset();
    expect(machine.step(5).state).toBe(HLI_STATE.ERROR);
    machine.set('emergency_stop', false).hmi.reset();
    expect(machine.step(5).state).toBe(HLI_STATE.SELECTED);
  });

  it('input_disable lets no block in', () => {
    const machine = stand(LONG).set('input_disable', true).start().stall();
    expect(machine.ch.bahn_state.stop_conditions_r).toBe(HLI_SC.IPO_INPUT_DISABLED);
    expectNear(machine.set('input_disable', false).finish().at, [400]);
  });

  it('program_block_ignore skips the levels in its mask', () => {
    expectNear(
      stand('/1 G00 X1 | /2 G00 Y2 | /3 G00 Z3 | M30').set('program_block_ignore', 0b101).start().finish().at,
      [0, 2, 0],
    );
  });
});

describe('state data', () => {
  it('shows the block, its progress, and program beside axis coordinates', () => {
    const machine = started('G92 X7 | (note) | N30 G01 X93 F6000 | M30').reach(50);
    const { bahn_state } = machine.ch;
    const [x] = bahn_state.coord_r;
    const axis = machine.sim.hli.gpAx[0].lr_state;
    expect(bahn_state).toMatchObject({
      block_nr_r: 30,
      block_count_r: 3,
      active_fileoffset_r: 14,
      program_end_r: false,
      interpolation_active_r: true,
    });
    expect(bahn_state.file_name_r.zeichen).toBe('part.nc');
    expectNear(bahn_state.covered_distance_r, 500, 1);
    expect(x).toMatchObject({
      cmd_position_r: 930_000,
      total_offset_r: -70_000,
      act_position_r: axis.active_position_acs_r - 70_000,
    });
    expect(x.dist_to_go_r).toBe(1_000_000 - axis.active_position_acs_r);
    expect(axis).toMatchObject({
      end_position_acs_r: 1_000_000,
      active_rev_r: 100_000,
      is_moved_r: true,
      in_position_r: false,
    });
    expect(machine.sim.hli.gpAx[1].lr_state).toMatchObject({
      is_moved_r: false,
      is_moving_r: false,
      in_position_r: true,
    });
    machine.finish();
    expect(bahn_state).toMatchObject({
      program_end_r: true,
      active_feed_r: 0,
      axes_in_position_r: true,
      dist_prog_start: 1_000_000,
    });
    expect(axis).toMatchObject({ active_rev_r: 0, is_moving_r: false, in_position_r: true });
  });
});

describe('independent axes', () => {
  it('INDP_SYN moves beside the path, and the block waits for it', () => {
    const machine = started('N10 G01 X10 F6000 Z[INDP_SYN G90 G01 POS=20 FEED=1200] | N20 X20 | M30').reach(10.01);
    expectNear(machine.at[2], 20);
    expectNear(machine.sim.time, 1025, 6);
  });

  it('INDP_ASYN runs on until #WAIT INDP, or a move of that axis', () => {
    for (const wait of ['#WAIT INDP [Z] | X20', 'X20 Z25']) {
      const machine = started(`Z[INDP_ASYN G90 G01 POS=20 FEED=1200] | G01 X10 F6000 | ${wait} | M30`);
      expect(machine.reach(10).at[2]).toBeLessThan(5);
      expectNear(machine.reach(10.01).at[2], 20, 0.02);
    }
  });

  it("synchronises an axis's functions with its own move", () => {
    const program = 'Z[INDP_ASYN G90 G01 POS=20 FEED=6000 M31=4 M32] | G01 X30 F6000 | M30';
    const machine = started(program, {
      channel: 'm_synch[31] MVS_SVS | m_synch[32] MNS_SNS',
      answer: () => 500,
    }).finish();
    expect(machine.jobs).toMatchObject([
      { name: 'M31', range: 2, value: 4 },
      { name: 'M32', range: 2, at: [30, 0, 20] },
    ]);
    expect(machine.samples.find(({ time }) => time === 450).at).toEqual([30, 0, 0]);
  });

  it('homes the axes of G74 in order of rank', () => {
    const machine = started('G00 X5 Z5 | G74 Z1 X2 | G91 G00 X1 | M30').finish();
    expect(machine.samples.some(({ at }) => at[0] === 5 && at[2] === 0)).toBe(true);
    expectNear(machine.at, [1, 0, 0]);
  });
});

it('shows a drive that has power, and torque while it is enabled', () => {
  const machine = started('G01 X5 F600 | M30').step(50);
  const { lr_state } = machine.sim.hli.gpAx[0];
  expect(lr_state).toMatchObject({
    ready_for_control_loop_on_r: true,
    ready_for_power_on_r: true,
    following_error_r: 0,
  });
  machine.setAxis(0, 'torque_permission', false).step();
  expect(lr_state).toMatchObject({ ready_for_control_loop_on_r: true, ready_for_power_on_r: false });
});

it('shows the program end in path preparation before the interpolator gets there', () => {
  const { ch, sim } = started('G01 X5 F600 | #FLUSH WAIT | X10 | M30');
  const ends = (cycles) => (sim.step(cycles), [ch.bavo_state.program_end_r, ch.bahn_state.program_end_r]);
  expect([ends(300), ends(400), ends(400)]).toEqual([
    [false, false],
    [true, false],
    [true, true],
  ]);
});

describe('an axis on a move of its own', () => {
  const ASYNCHRONOUS = 'Z[INDP_ASYN G01 G90 POS=60 FEED=6000]';

  it('gets to its target before a decoder error ends the program', () => {
    expectNear(started(`${ASYNCHRONOUS} | G01 X5 F6000 | G999 | M30`).fail(20131).at, [5, 0, 60]);
  });

  it('goes on from its target after a measurement beside it', () => {
    const { samples, at } = started(`${ASYNCHRONOUS} | G100 X5 F6000 | #WAIT INDP[Z] | G01 G91 Z-10 | M30`).finish();
    const steps = samples.slice(1).map((sample, i) => Math.abs(sample.at[2] - samples[i].at[2]));
    expectNear([at[2], Math.max(...steps)], [50, 0.1]);
  });
});

it.each([
  ['G00 X100', 800],
  ['G01 X100 F30000', 200],
])('speeds %s up with the acceleration of its own kind', (block, acceleration) => {
  const X = 'getriebe[0].lslope_profil.a_stufe_1 200\ngetriebe[0].lslope_profil.a_grenz_stufe_1 800';
  expectNear(started(`${block} | M30`, { lists: { axes: { X } } }).step(100).speed, acceleration / 10);
});

it.each([
  ['G71', 0.5 * 10],
  ['G70', 0.5 * 25.4 * 10],
])('takes the feed per turn of G95 in the unit of %s', (unit, speed) => {
  const machine = started(`${unit} | M3 S600 | G95 G01 X2 F0.5 | M30`).finish();
  expectNear(Math.max(...machine.samples.map((sample) => sample.speed)), speed);
});
