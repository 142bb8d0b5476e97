import { Cylinder, F_TRIG, MFunction, Pump, R_TRIG, TOF, TON, TP } from 'hlisim/blocks';
import {
  afterTime,
  atMost,
  channel,
  isHeld,
  moves,
  nc,
  on,
  onReset,
  rests,
  stopIf,
  synchronised,
  type Plcs,
} from './plant.js';

export const TIMING: Plcs = {
  'switches the hydraulics off in a hold of a minute, and never on again': (faulty) => ({
    lists: { channel: synchronised(10) },
    program: nc('G01 X10 F3000', 'M10', 'X20'),
    logic(sim) {
      const [m10, pump, standby] = [new MFunction(sim, channel(sim), 10), new Pump(sim, 'pump'), new TON(sim)];
      pump.motor.set(true);
      sim.task(() => {
        if (standby.call({ IN: isHeld(sim), PT: 'T#1m' }).Q) pump.motor.set(false);
        else if (!faulty) pump.motor.set(true);
        m10.done.set(m10.active.value && pump.pressure.value);
      });
    },
  }),

  'counts the ms of a hold in an INT': (faulty) => ({
    program: nc('M8', 'G01 X20 F3000', 'M9'),
    logic(sim) {
      const [job, held] = [afterTime(sim, [8, 9], 20), sim.int('heldMs')];
      let [wanted, last] = [false, 0];
      onReset(sim, () => void (wanted = false));
      sim.task(() => {
        const sum = isHeld(sim) ? held.value + sim.time - last : 0;
        held.set(faulty ? (sum << 16) >> 16 : sum);
        last = sim.time;
        if (job.active.value) wanted = job.number.value === 8;
        sim.bool('valve').set(wanted && held.value < 2000);
      });
    },
    check: { always: { 'A long hold shuts the coolant off': atMost(2500, (sim) => isHeld(sim) && on(sim, 'valve')) } },
  }),

  'supervises a cut by the clock, whatever the override': (faulty) => ({
    lists: { channel: synchronised(20, 21) },
    program: nc('M20', 'G01 X30 F3000', 'M21'),
    logic(sim) {
      const job = afterTime(sim, [20, 21], 10);
      let [armed, spent, last] = [false, 0, 0];
      sim.task(() => {
        if (job.active.value || rests(sim)) [armed, spent] = [job.active.value && job.number.value === 20, 0];
        const share = faulty ? Number(moves(sim)) : channel(sim).bahn_state.active_feed_r / 50_000;
        if (armed) spent += share * (sim.time - last);
        last = sim.time;
      });
      stopIf(sim, () => spent > 20_000);
    },
    check: { functions: false },
  }),

  'loses the release of a hold that comes while the head is lifting': (faulty) => ({
    program: nc('G01 X30 F3000'),
    logic(sim) {
      const { feedhold } = channel(sim).bahn_mc_control;
      const [head, idle, released] = [new Cylinder(sim, 'head', { time: 30 }), new TON(sim), new F_TRIG()];
      feedhold.enable_w = true;
      sim.task(() => {
        if (idle.call({ IN: feedhold.request_r, PT: 1800 }).Q) head.extend.set(true);
        const lower = released.call({ CLK: feedhold.request_r }).Q;
        if (faulty ? lower && head.extended.value : !feedhold.request_r) head.extend.set(false);
        feedhold.command_w = feedhold.request_r || !head.retracted.value;
      });
    },
  }),

  'drops a job that comes in the scan in which a lubrication pulse ends': (faulty) => ({
    lists: { channel: synchronised(20, 21) },
    program: nc('M20', 'G01 X10 F3000', 'M21', 'X12'),
    logic(sim) {
      const job = new MFunction(sim, channel(sim), [20, 21]);
      const [pulse, over, arrived] = [new TP(sim), new F_TRIG(), new R_TRIG()];
      let taken = false;
      sim.task(() => {
        sim.bool('oil').set(pulse.call({ IN: job.active.value && job.number.value === 20, PT: 1500 }).Q);
        const [ended, fresh] = [over.call({ CLK: pulse.Q }).Q, arrived.call({ CLK: job.active }).Q];
        if (ended) sim.int('strokes').set(sim.int('strokes').value + 1);
        if (fresh && !(faulty && ended)) taken = true;
        taken &&= job.active.value;
        job.done.set(taken);
      });
    },
    check: { functions: false },
  }),

  'has an after-run on a plain time stamp, which stops the fan under the next job': (faulty) => ({
    lists: { channel: synchronised(20, 21) },
    program: nc('M20', 'G01 X5 F3000', 'M21', 'X15', 'M20', 'X20', 'M21'),
    logic(sim) {
      const [job, fan, arrived] = [new MFunction(sim, channel(sim), [20, 21]), sim.bool('fan'), new R_TRIG()];
      let offAt = Infinity;
      sim.task(() => {
        const due = sim.time >= offAt;
        const starts = arrived.call({ CLK: job.active }).Q && job.number.value === 20;
        if (starts) fan.set(true);
        if (job.active.value) offAt = job.number.value === 20 ? Infinity : sim.time + 900;
        if (due && (faulty || !starts)) fan.set(false);
        job.done.set(job.active.value && (fan.value || job.number.value === 21));
      });
    },
    check: { functions: false },
  }),

  'leaves its watchdog running after a reset': (faulty) => ({
    program: nc('G01 X5 F3000', 'M6', 'X10'),
    logic(sim) {
      const [m6, watchdog] = [afterTime(sim, 6, 300), new TON(sim)];
      let changing = false;
      onReset(sim, () => void (changing &&= faulty));
      sim.task(() => void (changing = (changing || m6.active.value) && !m6.done.value));
      stopIf(sim, () => watchdog.call({ IN: changing, PT: 'T#8s' }).Q);
    },
    check: { emergencyStop: false },
  }),

  'stretches a hold with an off-delay, but misses one that is shorter than its filter': (faulty) => ({
    program: nc('M8', 'G01 X20 F3000', 'M9'),
    logic(sim) {
      const { feedhold } = channel(sim).bahn_mc_control;
      const [filter, runUp, ready] = [new TON(sim), new TOF(sim), new F_TRIG()];
      afterTime(sim, [8, 9], 30);
      feedhold.enable_w = true;
      sim.task(() => {
        filter.call({ IN: feedhold.request_r, PT: 15 });
        runUp.call({ IN: faulty ? filter.Q : feedhold.request_r, PT: 100 });
        if (feedhold.request_r) feedhold.command_w = true;
        if (ready.call({ CLK: runUp.Q }).Q && !feedhold.request_r) feedhold.command_w = false;
      });
    },
  }),

  'cannot abort the last job of a program of two minutes': (faulty) => ({
    lists: { channel: synchronised(60) },
    program: nc('M8', 'G01 X100 F100', 'X0', 'M9', 'M60'),
    logic(sim) {
      const [m60, pallet] = [new MFunction(sim, channel(sim), 60), new Cylinder(sim, 'pallet', { time: 150 })];
      afterTime(sim, [8, 9], 50);
      onReset(sim, () => (faulty || pallet.extend.set(false), pallet.retracted.value));
      sim.task(() => {
        if (m60.active.value) pallet.extend.set(!pallet.extended.value);
        m60.done.set(m60.active.value && pallet.extended.value);
      });
    },
    check: { functions: false },
  }),

  'lets the run-on time of its pump end in the middle of the next part': (faulty) => ({
    program: nc('M8', 'G91 G01 X10 F3000', 'M9'),
    logic(sim) {
      const [job, runOn, pump] = [afterTime(sim, [8, 9], 0), new TON(sim), sim.bool('pump')];
      let stopping = false;
      onReset(sim, () => void (stopping = false));
      sim.task(() => {
        if (job.active.value && job.number.value === 8) pump.set(true);
        if (job.active.value) stopping = job.number.value === 9 || (faulty && stopping);
        if (!runOn.call({ IN: stopping, PT: 'T#8s' }).Q) return;
        pump.set(false);
        stopping = false;
      });
    },
    check: {
      functions: false,
      hold: false,
      override: false,
      always: { 'No dry cut': atMost(50, (sim) => moves(sim) && !on(sim, 'pump')) },
    },
  }),

  'switches the pump off in a long stop at M00, and not on again': (faulty) => ({
    program: nc('M8', 'G01 X2 F3000', 'M00', 'X10'),
    logic(sim) {
      const [job, idle, pump] = [afterTime(sim, 8, 10), new TON(sim), sim.bool('pump')];
      sim.task(() => {
        if (idle.call({ IN: channel(sim).bahn_state.wait_continue_r, PT: 'T#10s' }).Q) pump.set(false);
        else if (job.active.value || !faulty) pump.set(true);
      });
    },
    check: { functions: false, always: { 'No dry cut': atMost(50, (sim) => moves(sim) && !on(sim, 'pump')) } },
  }),

  'keeps a flag from the end of one part for the next': (faulty) => ({
    lists: { channel: synchronised(10) },
    program: nc('M10', 'G01 X10 F3000', 'X0'),
    logic(sim) {
      const [m10, chuck] = [new MFunction(sim, channel(sim), 10), new Cylinder(sim, 'chuck', { time: 80 })];
      let clamped = false;
      onReset(sim, () => void (clamped = false));
      sim.task(() => {
        if (m10.active.value && !clamped) chuck.extend.set(true);
        if (rests(sim)) chuck.extend.set(false);
        if (rests(sim) && !faulty) clamped = false;
        clamped ||= m10.active.value && chuck.extended.value && chuck.extend.value;
        m10.done.set(m10.active.value && clamped && chuck.extended.value);
      });
    },
    check: { functions: false },
  }),
};
