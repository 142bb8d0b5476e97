import process from 'node:process';
import { BehaviorSubject, distinctUntilChanged, map } from 'rxjs';
import { createSim, defineScenario } from 'hlisim';
import { coil, contact, ladder, MFunction, Pump, reset, rung, set, TON } from 'hlisim/blocks';

// immer's own checks are off in production, which is the fair way to measure it.
process.env.NODE_ENV = 'production';
const { Immer } = await import('immer');

const OVAL = 'G01 F6000\n$WHILE 1\nG01 X60 M25\nG03 Y30 J15\nG01 X0\nG03 Y0 J-15\n$ENDWHILE\nM30';
const MEMBERS = ['command_w', 'enable_w', 'request_r', 'state_r'];

/** Each channel is always moving, with 10 timers, 20 streams and an M function on every lap. */
export function busyMachine(channels) {
  const sim = createSim({
    lists: { channel: Array(channels).fill('m_synch[25] MVS_SNS') },
    programs: { 'oval.nc': OVAL },
  });
  sim.hli.gpCh.forEach(({ bahn_mc_control: units, bahn_state: state, techno_unit_std_sync: [slot] }, index) => {
    for (const unit of [units.feedhold, units.single_block, units.reduced_speed, units.override_feedrate]) {
      for (const member of MEMBERS) unit[`${member}$`].subscribe();
    }
    for (const stream of [state.active_feed_r$, state.block_nr_r$, state.block_count_r$, state.rapid_mode_r$])
      stream.subscribe();
    const timers = Array.from({ length: 10 }, () => new TON(sim));
    sim.task(() => {
      for (const timer of timers) timer.call({ IN: !timer.Q, PT: 40 });
      if (!slot.please_rw) return;
      slot.please_rw = false;
      slot.done_w = true;
    });
    sim.hmi(index).start('oval.nc');
  });
  return sim;
}

/** A sound PLC for `check`: M8 waits for a pump, and M9 stops it. */
export const coolant = defineScenario({
  title: 'Coolant',
  program: 'N10 G01 X20 F3000\nN20 M8\nN30 X40\nN40 M9\nN50 M30',
  logic(sim) {
    const [m8, m9] = [8, 9].map((number) => new MFunction(sim, sim.hli.gpCh[0], number));
    const pump = new Pump(sim, 'pump', { time: 300 });
    sim.task(
      ladder(
        rung('Start', contact(m8.active), set(pump.motor)),
        rung('Pressure', contact(m8.active), contact(pump.pressure), coil(m8.done)),
        rung('Stop', contact(m9.active), reset(pump.motor), coil(m9.done)),
      ),
    );
  },
});

/** One scan of the obvious design, with no CNC in it: an immutable image of 200 fields, 5 writes and 20 streams. */
export function immerLoop() {
  const { produce } = new Immer();
  const names = Array.from({ length: 50 }, (_, i) => `unit${i}`);
  const blank = () => Object.fromEntries(MEMBERS.map((member) => [member, 0]));
  const image = new BehaviorSubject(Object.fromEntries(names.map((name) => [name, blank()])));
  names.slice(0, 20).forEach((name, i) =>
    image
      .pipe(
        map((state) => state[name][MEMBERS[i % 4]]),
        distinctUntilChanged(),
      )
      .subscribe(),
  );
  let scan = 0;
  const write = (draft) => {
    for (let i = 0; i < 5; i++) draft[names[(scan + 10 * i) % 50]][MEMBERS[i % 4]] = scan;
  };
  return () => {
    scan++;
    image.next(produce(image.value, write));
  };
}

/** Short lines and arcs in turn, round and round a circle. */
export function longContour(lines) {
  const [radius, perTurn] = [200, 2000];
  const pointOf = (i) => [Math.sin, Math.cos].map((wave) => radius * wave((2 * Math.PI * i) / perTurn));
  const turn = Array.from({ length: perTurn }, (_, i) => {
    const [[x0, y0], [x, y]] = [pointOf(i), pointOf(i + 1)].map((point) => point.map((value) => value.toFixed(3)));
    return i % 2 ? `G01 X${x} Y${y}` : `G02 X${x} Y${y} I${-x0} J${-y0}`;
  });
  return `G00 X0 Y${radius} F9000\n${`${turn.join('\n')}\n`.repeat(lines / perTurn)}M30\n`;
}
