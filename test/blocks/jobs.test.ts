import fc from 'fast-check';
import { acknowledge, acknowledgeRest, coil, contact, GearChange, HFunction, jobs, ladder } from 'hlisim/blocks';
import { MFunction, onDelay, ResetHandler, rung, set, SpindleFunction, TON, ToolFunction } from 'hlisim/blocks';
import { timer } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { bench, log } from './bench.js';

/** An M function that takes 50 ms, in each style. */
const STYLES = {
  ladder(sim, ch, number, period) {
    const m = new MFunction(sim, ch, number);
    sim.task(ladder(rung('', contact(m.active), onDelay(50), coil(m.done))), { period });
  },
  blocks(sim, ch, number, period) {
    const m = new MFunction(sim, ch, number);
    const lag = new TON(sim);
    sim.task(() => m.done.set(lag.call({ IN: m.active, PT: 50 }).Q), { period });
  },
  streams(sim, ch, number) {
    jobs(sim, ch, `M${number}`)
      .pipe(acknowledge(() => timer(50, sim.scheduler)))
      .subscribe();
  },
  'a handler with operators'(sim, ch, number) {
    const m = new MFunction(sim, ch, number);
    m.active.pipe(onDelay(50, sim)).subscribe(m.done.set);
  },
  'a set coil'(sim, ch, number, period) {
    const m = new MFunction(sim, ch, number);
    sim.task(ladder(rung('', contact(m.active), onDelay(50), set(m.done))), { period });
  },
  'rungs in reverse order'(sim, ch, number, period) {
    const m = new MFunction(sim, ch, number);
    const ready = sim.bool(`ready${number}`);
    const rungs = [rung('', contact(ready), coil(m.done)), rung('', contact(m.active), onDelay(50), coil(ready))];
    sim.task(ladder(...rungs), { period });
  },
};

const rises = (seen) => seen.filter(([, level]) => level).map(([time]) => time);

describe.each(Object.entries(STYLES))('an M function written as %s', (_, handle) => {
  it.each([1, 7])('takes its full time on each repeat, in a task of %d ms', (period) => {
    const b = bench('M8 / M8 / M8 / M30');
    handle(b.sim, b.ch, 8, period);
    b.start();
    expect(b.finish()).toBe('finished');
    expect(b.waits().map((ms) => ms >= 50 && ms <= 100)).toEqual([true, true, true]);
  });

  it('serves one number in several late slots one after the other', () => {
    const b = bench('M24 / M24 / M24 / G01 X1 F6000 / M30', 'm_synch[24] MVS_SLM');
    handle(b.sim, b.ch, 24);
    b.start();
    expect(b.finish()).toBe('finished');
    expect(b.waits().map((ms) => Math.floor(ms / 50))).toEqual([1, 2, 3]);
  });

  it.each([1, 20, 44, 49, 50, 51])('does not carry a job over a reset at %d ms', (at) => {
    const b = bench('M8 / M30', '', { plcCycle: 5 });
    handle(b.sim, b.ch, 8);
    b.start();
    b.sim.step(at);
    b.sim.hmi().reset();
    b.start();
    expect(b.finish()).toBe('finished');
    expect(b.waits()).toHaveLength(1);
    expect(b.waits()[0]).toBeGreaterThanOrEqual(50);
  });
});

describe('handlers on one channel', () => {
  it('never answer early, lose a job or break a rule, whatever the types, periods and reset', () => {
    const three = (arbitrary) => fc.tuple(arbitrary, arbitrary, arbitrary);
    const block = fc.tuple(fc.subarray(['M20', 'M21', 'M22', 'H1', 'T1']), fc.constantFrom('', 'G00 X1', 'G01 X1'));
    const cases = fc.record({
      styles: three(fc.constantFrom(...Object.keys(STYLES))),
      types: three(fc.constantFrom('MOS', 'MVS_SVS', 'MVS_SNS', 'MNS_SNS', 'MVS_SLM')),
      blocks: fc.array(block, { maxLength: 3 }),
      plcCycle: fc.integer({ min: 1, max: 12 }),
      period: fc.integer({ min: 1, max: 12 }),
      resetAt: fc.nat(250),
    });
    const property = fc.property(cases, ({ styles, types, blocks, plcCycle, period, resetAt }) => {
      const list = `h_synch[1] MVS_SVS / ${types.map((type, i) => `m_synch[2${i}] ${type}`).join(' / ')}`;
      const program = ['G91 F6000', ...blocks.map((words) => words.flat().join(' ')), 'G01 X1', 'M30'];
      const b = bench(program.join(' / '), list, { plcCycle });
      styles.forEach((style, i) => STYLES[style](b.sim, b.ch, 20 + i, period));
      acknowledgeRest(b.sim, b.ch);
      b.start();
      b.sim.step(resetAt);
      b.sim.hmi().reset();
      b.start();
      expect(b.finish()).toBe('finished');
      const early = b.waits().filter((ms, i) => ms < 50 && b.of('done')[i].job.kind === 'M');
      expect(early).toEqual([]);
    });
    fc.assert(property, { seed: 11, numRuns: 100 });
  });

  it('answer a job that two of them take only when both are done', () => {
    const b = bench('M8 / M30');
    STYLES.streams(b.sim, b.ch, 8);
    jobs(b.sim, b.ch, 'M').subscribe((job) => [job.done(), job.done()]);
    b.start();
    expect([b.finish(), b.waits()]).toEqual(['finished', [50]]);
  });

  it('leave a function that none takes in its slot, where why() names it', () => {
    const b = bench('M8 M7 / M30');
    STYLES.ladder(b.sim, b.ch, 8);
    b.start();
    expect(b.sim.run({ stallAfter: 500 })).toMatchObject({
      status: 'stalled',
      why: expect.stringMatching(/M7.*not fetched/),
    });
  });

  it('get late jobs in program order, although the slots are filled out of order', () => {
    const program = 'M24=1 / M24=2 / G04 0.031 / M24=3 / M24=4 / G01 X1 F6000 / M30';
    const b = bench(program, 'm_synch[24] MVS_SLM', { plcCycle: 10 });
    const values = [];
    jobs(b.sim, b.ch, 'M24').subscribe((job) => {
      values.push(job.value);
      timer(job.value === 1 ? 5 : 100, b.sim.scheduler).subscribe(job.done);
    });
    b.start();
    expect([b.finish(), values]).toEqual(['finished', [1, 2, 3, 4]]);
  });

  it('work on a factory machine, whose PLC has to announce itself', () => {
    const b = bench('M8 / M30', 'm_synch[8] MVS_SVS', { factory: true });
    STYLES.streams(b.sim, b.ch, 8);
    b.start();
    expect([b.finish(), b.waits()]).toEqual(['finished', [50]]);
  });
});

describe('MFunction and HFunction', () => {
  it('answer a MOS job in the scan that fetches it, and still show each one until it is done', () => {
    const b = bench('M20 / M20 / G04 0.2 / M30', 'm_synch[20] MOS');
    STYLES.ladder(b.sim, b.ch, 20);
    const active = log(b.sim, b.sim.bool('M20.active'));
    b.start();
    b.sim.step();
    expect(b.ch.techno_unit_std_sync[0]).toMatchObject({ please_rw: false, done_w: true });
    expect(b.finish()).toBe('finished');
    expect(rises(active)).toHaveLength(2);
  });

  it('show number and value, for several numbers in program order', () => {
    const b = bench('H2=-7 H1=5 / M30', 'h_synch[1] MVS_SVS / h_synch[2] MVS_SVS');
    const h = new HFunction(b.sim, b.ch, [1, 2]);
    const seen = [];
    b.sim.task(() => h.active.value && (seen.push([h.number.value, h.value.value]), h.done.set(true)));
    b.start();
    expect([b.finish(), seen.join(' ')]).toEqual(['finished', '2,-7 1,5']);
  });

  it('accept a done that is wired to a standing condition', () => {
    const b = bench('M8 / M8 / M30');
    const m8 = new MFunction(b.sim, b.ch, 8);
    b.sim.task(() => m8.done.set(true));
    b.start();
    expect(b.finish()).toBe('finished');
  });

  it.each([
    [{ timeout: 'T#100ms' }, 101],
    [{ timeout: 'processTime' }, 41],
  ])('time out with %o, without answering, until a reset', (options, at) => {
    const b = bench('M8 / M30', 'm_prozess_zeit[8] 40000');
    const m8 = new MFunction(b.sim, b.ch, 8, options);
    const timedOut = log(b.sim, m8.timedOut);
    b.start();
    b.sim.step(200);
    expect([rises(timedOut), b.of('done')]).toEqual([[at], []]);
    b.sim.hmi().reset();
    b.sim.step(3);
    expect([m8.timedOut.value, m8.active.value]).toEqual([false, false]);
  });

  it('serve an axis, under names of their own', () => {
    const b = bench('X[M8] / M30');
    STYLES.ladder(b.sim, b.x, 8);
    const active = log(b.sim, b.sim.bool('ax0.M8.active'));
    b.start();
    expect([b.finish(), rises(active)]).toEqual(['finished', [1]]);
  });

  it('name wrong arguments', () => {
    const { sim, ch } = bench('M30');
    expect(() => new MFunction(ch, 8)).toThrow('The first argument of MFunction must be the sim');
    expect(() => new MFunction(sim, 8)).toThrow('must be a channel or an axis');
    expect(() => new MFunction(sim, ch, 'M8')).toThrow("an M number, or an array of them, not 'M8'");
    expect(() => new MFunction(sim, ch, 8, { timeOut: 5 })).toThrow('one of name, timeout');
    expect(() => [new MFunction(sim, ch, 8), new MFunction(sim, ch, 8)]).toThrow("a block named 'M8' already");
    expect(() => new GearChange(sim, ch)).toThrow('must be an axis');
    expect(() => jobs(sim, ch, 8)).toThrow("A job name must be such as 'M8'");
  });
});

describe('S and T jobs, whose synchronisation the PLC cannot read', () => {
  function tool(list, options) {
    const b = bench('T3 / M8 / M30', list);
    const t = new ToolFunction(b.sim, b.ch, options);
    t.active.pipe(onDelay(20, b.sim)).subscribe(t.done.set);
    STYLES.streams(b.sim, b.ch, 8);
    b.start();
    return { status: b.finish(), tool: t.tool.value, m8At: b.of('output')[1].time, m8Wait: b.waits().at(-1) };
  }

  it.each(['MOS', 'MVS_SVS'])('stay in their slot until done, so that T as %s cannot answer the next job', (type) =>
    expect(tool(`t_synch ${type}`, {})).toEqual({ status: 'finished', tool: 3, m8At: 22, m8Wait: 50 }),
  );

  it('are answered at once if declared unsynchronised', () =>
    expect(tool('t_synch MOS', { synchronised: false })).toMatchObject({ status: 'finished', m8At: 2, m8Wait: 50 }));

  it('give command, rpm and degrees of a spindle', () => {
    const lists = { axes: { S: 'kenngr.achs_mode 0x00040000' } };
    const b = bench('M4 S250 / S500 / M19 S.POS=90 / M30', '', { lists });
    const s = new SpindleFunction(b.sim, b.sim.hli.gpAx[3], { synchronised: true });
    const seen = [];
    b.sim.task(
      () => s.active.value && (seen.push([s.command.value, s.speed.value, s.position.value]), s.done.set(true)),
    );
    b.start();
    expect([b.finish(), seen.join(' ')]).toEqual(['finished', '4,250,0 4,500,0 19,500,90']);
  });
});

describe('the stream of jobs', () => {
  it('describes each job', () => {
    const b = bench('G00 X0 / N70 M8=12 / M30', 'm_prozess_zeit[8] 1500');
    const seen = log(b.sim, jobs(b.sim, b.ch).pipe(acknowledge()));
    b.start();
    b.finish();
    expect(seen[0][1]).toMatchObject({ kind: 'M', number: 8, value: 12, time: 1.5, blockNumber: 70, line: 2 });
  });

  it('waits for a level to become TRUE', () => {
    const b = bench('M8 / M30');
    const ready = b.sim.bool('ready');
    jobs(b.sim, b.ch, 'M8')
      .pipe(acknowledge(() => ready))
      .subscribe();
    b.start();
    b.sim.step(31);
    ready.set(true);
    expect([b.finish(), b.waits()]).toEqual(['finished', [30]]);
  });

  it('does not begin queued work at a reset', () => {
    const b = bench('M7 M8 / M30');
    const begun = [];
    jobs(b.sim, b.ch)
      .pipe(acknowledge((job) => (begun.push(job.number), timer(50, b.sim.scheduler))))
      .subscribe();
    b.start();
    b.sim.step(10);
    b.sim.hmi().reset();
    b.sim.step(200);
    expect(begun).toEqual([7]);
  });

  it('lets an error in the work come out of the step', () => {
    const b = bench('M8 / M30');
    jobs(b.sim, b.ch)
      .pipe(acknowledge(async () => {}))
      .subscribe();
    b.start();
    expect(() => b.sim.step()).toThrow('a stream or nothing');
  });
});

describe('a reset', () => {
  it('waits for a ResetHandler, each time', () => {
    const b = bench('M30');
    const reset = new ResetHandler(b.sim, b.ch);
    reset.active.pipe(onDelay(80, b.sim)).subscribe(reset.done.set);
    b.sim.hmi().reset();
    b.sim.hmi().reset();
    b.sim.step(300);
    const took = b.of('resetDone').map(({ time }, i) => time - b.of('reset')[i].time);
    expect(took).toEqual([81, 81]);
  });

  it("is left to the user's code if that has enabled plc_reset", () => {
    const b = bench('M8 / M30');
    STYLES.ladder(b.sim, b.ch, 8);
    b.ch.bahn_lc_control.plc_reset.enable_w = true;
    b.start();
    b.sim.step(10);
    b.sim.hmi().reset();
    b.sim.step(200);
    expect([b.of('resetDone'), b.of('done'), b.sim.bool('M8.active').value]).toEqual([[], [], false]);
  });

  it('drops a job even if a faster task answered it between two scans', () => {
    const b = bench('M8 / M30', '', { plcCycle: 20 });
    const { plc_reset } = b.ch.bahn_lc_control;
    plc_reset.enable_w = true;
    b.sim.task(() => (plc_reset.state_w = plc_reset.command_r), { period: 1 });
    STYLES.streams(b.sim, b.ch, 8);
    b.start();
    b.sim.step(65);
    b.sim.hmi().reset();
    b.start();
    expect(b.finish()).toBe('finished');
    expect(b.waits()[0]).toBeGreaterThanOrEqual(50);
  });
});
