import { Cylinder, ErrorReader, F_TRIG, MFunction, passThrough, Pump, R_TRIG, TON, TP } from 'hlisim/blocks';
import { HLI_STATE } from 'hlisim/hli';
import {
  afterTime,
  atMost,
  channel,
  hasFailed,
  moves,
  nc,
  on,
  onReset,
  rests,
  synchronised,
  type Plcs,
} from './plant.js';

export const UPSETS: Plcs = {
  'starts the saw again when the emergency stop is released': (faulty) => ({
    lists: { channel: synchronised(20, 21) },
    program: nc('M20', 'G01 X10 F3000', 'M21'),
    logic(sim) {
      const [job, wanted] = [afterTime(sim, [20, 21], 0), sim.bool('wanted')];
      const stop = channel(sim).bahn_mc_control.emergency_stop;
      passThrough(sim, stop);
      onReset(sim, () => wanted.set(false));
      sim.task(() => {
        if (job.active.value) wanted.set(job.number.value === 20);
        if (stop.request_r && !faulty) wanted.set(false);
        sim.bool('saw').set(wanted.value && !stop.request_r);
      });
    },
    check: { always: { 'No saw in the error state': atMost(200, (sim) => hasFailed(sim) && on(sim, 'saw')) } },
  }),

  'freezes its sequence at an emergency stop, and the reset forgets one step': (faulty) => ({
    lists: { channel: synchronised(60) },
    program: nc('G01 X10 F3000', 'M60', 'X20'),
    logic(sim) {
      const { emergency_stop } = channel(sim).bahn_mc_control;
      const [m60, pin, step, pause] = [
        new MFunction(sim, channel(sim), 60),
        new Cylinder(sim, 'pin'),
        sim.int('step'),
        new TON(sim),
      ];
      passThrough(sim, emergency_stop);
      onReset(sim, () => (step.value === 102 && faulty) || step.set(0));
      sim.task(() => {
        const at = step.value;
        pin.extend.set(at === 1 || at === 2);
        pause.call({ IN: at === 2, PT: 5 });
        if (emergency_stop.state_r && at > 0 && at < 100) step.set(at + 100);
        else if ((at === 0 && m60.active.value) || (at === 1 && pin.extended.value) || pause.Q) step.set(at + 1);
        else if (at === 3 && pin.retracted.value) step.set(4);
        else if (at === 4 && !m60.active.value) step.set(0);
        m60.done.set(step.value === 4);
      });
    },
  }),

  'latches the emergency stop for good': (faulty) => ({
    program: nc('G01 X10 F3000'),
    logic(sim) {
      const { emergency_stop: stop } = channel(sim).bahn_mc_control;
      stop.enable_w = true;
      sim.task(() => void (stop.command_w ||= stop.request_r));
      onReset(sim, () => void (stop.command_w = faulty ? stop.command_w : stop.request_r));
    },
  }),

  'throws a reset away in the error state': (faulty) => ({
    program: nc('G01 X10 F3000'),
    logic(sim) {
      const unit = channel(sim).channel_mc_control.mode_and_state;
      new ErrorReader(sim, channel(sim));
      unit.enable_w = true;
      sim.task(() => {
        if (!unit.request_semaphor_rw || unit.command_semaphor_rw) return;
        const { to_mode, to_state, parameter } = unit.request_r;
        unit.request_semaphor_rw = false;
        if (hasFailed(sim) && (faulty || to_state !== HLI_STATE.RESETTING)) return;
        Object.assign(unit.command_w, { to_mode, to_state, parameter });
        unit.command_semaphor_rw = true;
      });
    },
  }),

  'keeps its feedhold after an NC error': (faulty) => ({
    program: nc('M8', 'G01 X10 F3000'),
    logic(sim) {
      const [messages, alarm] = [new ErrorReader(sim, channel(sim)), sim.bool('alarm')];
      afterTime(sim, 8, 50);
      passThrough(sim, channel(sim).bahn_mc_control.feedhold, alarm);
      sim.task(() => alarm.set(messages.error.value !== 0 || (faulty && alarm.value)));
    },
  }),

  'never ends the handshake of a block search': (faulty) => ({
    program: nc('M8', 'G01 X10 F3000', 'M9'),
    logic(sim) {
      const search = channel(sim).bahn_lc_control.block_search;
      afterTime(sim, [8, 9], 50);
      search.enable_w = true;
      sim.task(() => void (search.state_w = search.command_r || (faulty && search.state_w)));
    },
  }),

  'fires the beam during a block search': (faulty) => ({
    lists: { channel: synchronised(20, 21) },
    program: nc('G01 X5 F6000', 'M20', 'X15', 'M21', 'X20'),
    logic(sim) {
      const { bahn_lc_control, bahn_state } = channel(sim);
      const job = afterTime(sim, [20, 21], 150);
      let wanted = false;
      bahn_lc_control.block_search.enable_w = true;
      sim.task(() => {
        bahn_lc_control.block_search.state_w = bahn_lc_control.block_search.command_r;
        wanted = !rests(sim) && (job.active.value ? job.number.value === 20 : wanted);
        sim.bool('beam').set(wanted && (faulty || bahn_state.block_search_state_r === 0));
      });
    },
    check: {
      always: {
        'No beam in a search': atMost(100, (sim) => on(sim, 'beam') && channel(sim).bahn_state.block_search_active_r),
      },
    },
  }),

  'loses one of its five job records at each reset': (faulty) => ({
    program: nc('M8', 'G01 X10 F3000'),
    logic(sim) {
      const [job, taken, work] = [new MFunction(sim, channel(sim), 8), new R_TRIG(), new TON(sim)];
      let free = 5;
      onReset(sim, () => void (free = faulty ? free : 5));
      sim.task(() => {
        if (taken.call({ CLK: job.active }).Q) free--;
        if (!work.call({ IN: job.active.value && free >= 0, PT: 300 }).Q || job.done.value) return;
        free++;
        job.done.set(true);
      });
    },
  }),

  'burns on the spot in single block': (faulty) => ({
    lists: { channel: synchronised(20, 21) },
    program: nc('M20', 'G01 X10 F3000', 'Y10', 'M21'),
    logic(sim) {
      const job = afterTime(sim, [20, 21], 10);
      let wanted = false;
      passThrough(sim, channel(sim).bahn_mc_control.single_block);
      sim.task(() => {
        const { wait_continue_r: stopped } = channel(sim).bahn_state;
        wanted = !rests(sim) && (job.active.value ? job.number.value === 20 : wanted);
        sim.bool('beam').set(wanted && (faulty || !stopped));
      });
    },
    check: {
      always: { 'No beam at a stop': atMost(100, (sim) => on(sim, 'beam') && channel(sim).bahn_state.wait_continue_r) },
    },
  }),

  'forgets a job if the door is opened while it runs': (faulty) => ({
    program: nc('G01 X20 F3000', 'M6', 'X40'),
    logic(sim) {
      const [m6, door, arrived, swap] = [
        new MFunction(sim, channel(sim), 6),
        sim.bool('door'),
        new R_TRIG(),
        new TON(sim),
      ];
      let busy = false;
      passThrough(sim, channel(sim).bahn_mc_control.feedhold, door);
      sim.task(() => {
        if (!door.value && (arrived.call({ CLK: m6.active }).Q || !faulty)) busy = m6.active.value;
        busy &&= m6.active.value && !door.value;
        m6.done.set(swap.call({ IN: busy, PT: 60 }).Q);
      });
    },
    check: { inputs: ['door'] },
  }),

  'releases the feed when one of two open doors is shut': (faulty) => ({
    program: nc('G01 X60 F3000'),
    logic(sim) {
      const doors = ['front', 'rear'].map((name) => ({
        open: sim.bool(name),
        opened: new R_TRIG(),
        shut: new F_TRIG(),
      }));
      const stop = sim.bool('stop');
      sim.task(() => {
        for (const { open, opened, shut } of doors) {
          if (opened.call({ CLK: open }).Q) stop.set(true);
          if (shut.call({ CLK: open }).Q) stop.set(!faulty && doors.some((door) => door.open.value));
        }
      });
      passThrough(sim, channel(sim).bahn_mc_control.feedhold, stop);
    },
    check: {
      inputs: ['front', 'rear'],
      always: {
        'An open door stops the path': atMost(150, (sim) => moves(sim) && (on(sim, 'front') || on(sim, 'rear'))),
      },
    },
  }),

  'misses a door that bounces open again': (faulty) => ({
    program: nc('G01 X40 F3000'),
    logic(sim) {
      const [door, stop, opened, shut, blind] = [
        sim.bool('door'),
        sim.bool('stop'),
        new R_TRIG(),
        new F_TRIG(),
        new TP(sim),
      ];
      sim.task(() => {
        blind.call({ IN: shut.call({ CLK: door }).Q, PT: 30 });
        const opens = opened.call({ CLK: door }).Q && !(faulty && blind.Q);
        stop.set(door.value && (opens || stop.value));
      });
      passThrough(sim, channel(sim).bahn_mc_control.feedhold, stop);
    },
    check: {
      inputs: ['door'],
      always: { 'An open door stops the path': atMost(150, (sim) => moves(sim) && on(sim, 'door')) },
    },
  }),

  'has a gap between two ranges of the tank level': (faulty) => ({
    program: nc('M8', 'G01 X20 F3000', 'M9'),
    logic(sim) {
      const [job, level] = [new MFunction(sim, channel(sim), [8, 9]), sim.int('level', 80)];
      let wanted = false;
      sim.task(() => {
        wanted = !rests(sim) && (job.active.value ? job.number.value === 8 : wanted);
        if (level.value > 10) sim.bool('pump').set(wanted);
        if (level.value < (faulty ? 10 : 11)) sim.bool('pump').set(false);
        job.done.set(job.active.value);
      });
    },
    check: {
      inputs: { level: [0, 10, 50] },
      always: { 'The pump never runs dry': atMost(100, (sim) => on(sim, 'pump') && sim.int('level').value <= 10) },
    },
  }),

  'cuts on when the coolant pressure is lost': (faulty) => ({
    program: nc('M8', 'G01 X40 F3000', 'M9'),
    logic(sim) {
      const [job, pump, lost] = [new MFunction(sim, channel(sim), [8, 9]), new Pump(sim, 'pump'), sim.bool('lost')];
      sim.task(() => {
        if (job.active.value || rests(sim)) pump.motor.set(job.active.value && job.number.value === 8);
        job.done.set(job.active.value && pump.pressure.value === pump.motor.value);
        lost.set(!faulty && pump.motor.value && !pump.pressure.value);
      });
      passThrough(sim, channel(sim).bahn_mc_control.feedhold, lost);
    },
    check: {
      faults: true,
      always: { 'No dry cut': atMost(200, (sim) => moves(sim) && on(sim, 'pump.motor') && !on(sim, 'pump.pressure')) },
    },
  }),

  'keeps the alarm of a jammed clamp through the reset': (faulty) => ({
    lists: { channel: synchronised(10, 11) },
    program: nc('M10', 'G01 X10 F3000', 'M11'),
    logic(sim) {
      const job = new MFunction(sim, channel(sim), [10, 11], { timeout: 'T#2s' });
      const [clamp, alarm] = [new Cylinder(sim, 'clamp'), sim.bool('alarm')];
      onReset(sim, () => alarm.set(faulty && alarm.value));
      sim.task(() => {
        if (job.timedOut.value) alarm.set(true);
        if (job.active.value) clamp.extend.set(job.number.value === 10);
        job.done.set(job.active.value && !alarm.value && (clamp.extend.value ? clamp.extended : clamp.retracted).value);
      });
    },
    check: { faults: true },
  }),
};
