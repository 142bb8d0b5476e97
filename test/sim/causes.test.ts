import { acknowledge, call, coil, compare, contact, jobs, ladder, MFunction, move, notCoil } from 'hlisim/blocks';
import { notContact, onDelay, parallel, passThrough, pin, reset, ResetHandler, rising } from 'hlisim/blocks';
import { Gearbox, Probe, rung, series, set, TON, wiring } from 'hlisim/blocks';
import { NEVER, take } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { runChuck } from './chuck.js';

/** What `why()` says after its first clause, for a chuck with these rungs. */
const causes = (rungs, options?) =>
  runChuck((parts) => parts.sim.task(ladder(...rungs(parts))), options)
    .why.split('; ')
    .slice(1);
const OPEN = 'M10.done is FALSE';

describe('why() follows an open job', () => {
  it('to the contact that blocks the answer, and to a misspelt tag', () => {
    const rungs = ({ sim, m10 }) => [
      rung('Close', contact(m10.active), contact(sim.bool('chuck.extented')), coil(m10.done)),
    ];
    expect(causes(rungs)).toEqual([
      OPEN,
      "the rung 'Close' is blocked at the contact chuck.extented (FALSE)",
      'nothing has written chuck.extented (is chuck.extended meant?)',
    ]);
  });

  it('through a device to the rung that should move it', () => {
    const rungs = ({ sim, m10, chuck }) => [
      rung('Valve', contact(m10.active), notContact(sim.bool('guard', true)), coil(chuck.extend)),
      rung('Answer', contact(chuck.extended), coil(m10.done)),
    ];
    expect(causes(rungs).slice(1)).toEqual([
      "the rung 'Answer' is blocked at the contact chuck.extended (FALSE)",
      'chuck.extend is FALSE',
      "the rung 'Valve' is blocked at the negated contact guard (TRUE)",
      'nothing has written guard',
    ]);
  });

  it('to the fault of a device', () => {
    const rungs = ({ chuck, closes }) => (chuck.jammed.set(true), [closes]);
    expect(causes(rungs).at(-1)).toBe('chuck.extend is TRUE and chuck.jammed is TRUE');
  });

  it('through a gearbox to its fault, or to the rung that should select the stage', () => {
    const rungs =
      (jammed) =>
      ({ sim, m10 }) => {
        const gearbox = new Gearbox(sim, 'gearbox');
        gearbox.jammed.set(jammed);
        return [
          rung('Shift', contact(sim.bool('allowed', jammed)), move(2, gearbox.select)),
          rung('Answer', compare(gearbox.stage, '=', 2), coil(m10.done)),
        ];
      };
    expect(causes(rungs(true)).at(-1)).toBe('gearbox.select is 2 and gearbox.jammed is TRUE');
    expect(causes(rungs(false))).toContain("the rung 'Shift' is blocked at the contact allowed (FALSE)");
  });

  it('to the fault of a device without an input', () => {
    const rungs = ({ sim, m10 }) => {
      const probe = new Probe(sim, 'probe', { axis: sim.hli.gpAx[0], to: 1 });
      probe.broken.set(true);
      return [rung('Answer', contact(probe.signal), coil(m10.done))];
    };
    expect(causes(rungs).at(-1)).toBe('probe.broken is TRUE');
  });

  it('along the wires to a device and back', () => {
    const { why } = runChuck(({ sim, m10, chuck }) =>
      sim.task(wiring([chuck.extended, m10.done], [sim.bool('valve'), chuck.extend])),
    );
    expect(why.split('; ').slice(2)).toEqual([
      'M10.done is wired to chuck.extended (FALSE)',
      'chuck.extend is FALSE',
      'chuck.extend is wired to valve (FALSE)',
      'nothing has written valve',
    ]);
  });

  it('to a stream that has ended', () => {
    const once = ({ sim, ch }) => jobs(sim, ch, 'M8').pipe(acknowledge(), take(1)).subscribe();
    expect(runChuck(once, { program: 'M8 / M8 / M30' }).why).toMatch(/not fetched.*; the stream jobs\(M8\) has ended$/);
  });

  it('to a force', () => {
    const rungs = ({ chuck, closes }) => (chuck.extended.force(false), [closes]);
    expect(causes(rungs).at(-1)).toBe('chuck.extended is forced to FALSE');
  });

  it('into every branch of a parallel, and gives the way to the first', () => {
    const { sim, why } = runChuck(({ sim, m10 }) => {
      const either = parallel(series(contact(m10.active), contact(sim.bool('a'))), compare(sim.int('bar', 3), '>', 5));
      sim.task(ladder(rung('Idle', coil(sim.bool('alive'))), rung('Either', either, coil(m10.done))));
    });
    expect(why).toContain("'Either' is blocked at the contact a (FALSE) and the comparison bar > 5 (bar is 3)");
    expect(sim.causes()[1].rung).toEqual({ ladder: 0, index: 1, title: 'Either', element: [0, 0, 1] });
  });

  it('back through the steps of a sequence', () => {
    const rungs = ({ sim, m10 }) => {
      const step = sim.int('step');
      return [
        rung('Begin', compare(step, '=', 0), contact(m10.active), move(1, step)),
        rung('Blow', compare(step, '=', 1), contact(sim.bool('air')), move(2, step)),
        rung('End', compare(step, '=', 2), coil(m10.done)),
      ];
    };
    expect(causes(rungs).slice(1, 3)).toEqual([
      "the rung 'End' is blocked at the comparison step = 2 (step is 1)",
      "the rung 'Blow' is blocked at the contact air (FALSE)",
    ]);
  });

  it('through a move to its source', () => {
    const rungs = ({ sim, m10 }) => [
      rung('Copy', move(sim.int('raw'), sim.int('stage'))),
      rung('End', compare(sim.int('stage'), '=', 2), coil(m10.done)),
    ];
    expect(causes(rungs).slice(2)).toEqual(["the rung 'Copy' copies raw (0)", 'nothing has written raw']);
  });

  it('to a timer that still runs, also through its pin', () => {
    const slow = ({ m10 }) => [rung('Wait', contact(m10.active), onDelay('T#1h'), coil(m10.done))];
    expect(causes(slow)[1]).toMatch(/^the rung 'Wait' is blocked at the TON \(IN TRUE, PT 3600000, Q FALSE, ET \d+\)$/);
    const idle = ({ sim, m10 }) => {
      const wait = new TON(sim, 'wait');
      return [
        rung('Time', contact(sim.bool('go')), call(wait)),
        rung('Answer', contact(pin(wait, 'Q')), coil(m10.done)),
      ];
    };
    expect(causes(idle)[2]).toBe("the rung 'Time' is blocked at the contact go (FALSE)");
  });

  it('to an edge that has gone by', () => {
    const rungs = ({ m10, chuck }) => [
      rung('Late', contact(m10.active), onDelay(5), rising(chuck.retracted), coil(m10.done)),
    ];
    expect(causes(rungs)).toEqual([OPEN, "the rung 'Late' is blocked at the rising edge of chuck.retracted (TRUE)"]);
  });

  it('to a later rung that undoes the answer', () => {
    const rungs = ({ m10, chuck, closes }) => [closes, rung('Undo', contact(chuck.extend), reset(m10.done))];
    expect(causes(rungs)[1]).toBe(
      "the rung 'Undo' overwrites M10.done with FALSE through the contact chuck.extend (TRUE)",
    );
  });

  it('into a ladder that a function scans, and one on the raw interface', () => {
    const { why } = runChuck(
      ({ sim, ch }) => {
        const { please_rw$, done_w$ } = ch.techno_unit_std_sync[0];
        const raw = ladder(rung('Fetch', reset(please_rw$)), rung('Raw', contact(sim.bool('ok')), set(done_w$)));
        sim.task(() => raw.scan(sim));
      },
      { program: 'M8 / M30' },
    );
    expect(why).toContain("done_w not set; the rung 'Raw' is blocked at the contact ok (FALSE)");
  });

  it('to a ladder without a task, a done that nothing writes, a stream, and a missing handler', () => {
    expect(runChuck(({ closes }) => ladder(closes)).why).toContain(
      "'Close' writes M10.done, but no task runs its ladder",
    );
    expect(runChuck(() => {}).why).toContain('nothing has written M10.done');
    const m8 = { program: 'M8 / M30' };
    const hanging = ({ sim, ch }) => jobs(sim, ch, 'M8').pipe(acknowledge(() => NEVER));
    expect(runChuck((parts) => hanging(parts).subscribe(), m8).why).toContain('jobs(M8) has not called done() for M8');
    expect(runChuck(hanging, m8).why).toContain('nothing subscribes to jobs(M8)');
    const misplaced = ({ sim }) => new MFunction(sim, sim.hli.gpAx[0], 8);
    expect(runChuck(misplaced, m8).why).toContain('no handler takes M8 on gpCh[0], the one for it is on gpAx[0]');
  });

  it('and has no causes once the program has ended', () => {
    expect(runChuck(({ sim, closes }) => sim.task(ladder(closes))).why).toBe('the program has finished');
  });
});

describe('why() follows other waits', () => {
  const moving = { program: 'G01 X5 F3000 / M30' };

  it('a feedhold to the latch that nothing resets', () => {
    const rungs = ({
      sim,
      ch: {
        bahn_mc_control: { feedhold },
      },
    }) => [
      rung('Trip', set(feedhold.enable_w$), set(sim.bool('tripped'))),
      rung('Hold', parallel(contact(feedhold.request_r$), contact(sim.bool('tripped'))), coil(feedhold.command_w$)),
    ];
    expect(causes(rungs, moving)).toEqual([
      "the rung 'Hold' has power through the contact tripped (TRUE)",
      "the rung 'Trip' writes tripped, but no rung makes it FALSE",
    ]);
  });

  it('a feedhold to the reason that passThrough was given', () => {
    const { why } = runChuck(
      ({ sim, ch }) => passThrough(sim, ch.bahn_mc_control.feedhold, sim.bool('door', true)),
      moving,
    );
    expect(why).toContain('is held by feedhold; door is TRUE');
  });

  it.each([
    ['single_block', 'G01 X1 F3000 / X2 / M30'],
    ['continue_motion', 'M00 / M30'],
    ['backward_motion', moving.program],
  ])('a stop to the rung that commands %s', (name, program) => {
    const rungs = ({ sim, ch }) => {
      const { enable_w$, command_w$ } = ch.bahn_mc_control[name];
      return [rung('Command', set(enable_w$), contact(sim.bool('key', true)), coil(command_w$))];
    };
    expect(causes(rungs, { program })[0]).toBe("the rung 'Command' has power through the contact key (TRUE)");
  });

  it('an override of 0 to its source, or to the enable_w that is enough for it', () => {
    const rungs = ({ sim, ch }) => {
      const { enable_w$, command_w$ } = ch.bahn_mc_control.override_feedrate;
      return [rung('Override', set(enable_w$), move(sim.int('dial'), command_w$))];
    };
    expect(causes(rungs, moving)).toEqual(["the rung 'Override' copies dial (0)", 'nothing has written dial']);
    const { why } = runChuck(({ ch }) => (ch.bahn_mc_control.override_feedrate.enable_w = true), moving);
    expect(why).toContain('the PLC has set enable_w, and override_feedrate.command_w is 0');
  });

  it('the feedhold of the axis that has to move, and of no other', () => {
    const rungs = ({ sim }) =>
      ['X', 'Y'].map((name, i) => {
        const { enable_w$, command_w$ } = sim.hli.gpAx[i].ipo_mc_control.feedhold;
        return rung(name, set(enable_w$), coil(command_w$));
      });
    expect(causes(rungs, moving)).toEqual(["the rung 'X' has power in every scan"]);
  });

  it("an independent move's own override", () => {
    const { why } = runChuck(
      ({ sim }) => {
        const { override, override_valid } = sim.hli.gpAx[0].ipo_mc_control;
        override.enable_w = override_valid.enable_w = override_valid.command_w = true;
      },
      { program: 'X[INDP_SYN G90 G01 FEED=600 POS=5] / M30' },
    );
    expect(why).toContain('the override of axis X is 0; the PLC has set enable_w, and gpAx[0].override.command_w is 0');
  });

  it("an axis's missing enable", () => {
    const rungs = ({ sim }) => {
      const { enable_w$, command_w$ } = sim.hli.gpAx[0].lr_mc_control.release_feedhold;
      return [rung('Enable', set(enable_w$), contact(sim.bool('fault', true)), notCoil(command_w$))];
    };
    expect(causes(rungs, moving)[0]).toBe("the rung 'Enable' has power through the contact fault (TRUE)");
  });

  it('a reset to the rung that should end it', () => {
    const { sim } = runChuck(({ sim, ch, chuck, closes }) => {
      const abort = new ResetHandler(sim, ch);
      sim.task(ladder(closes, rung('Tidy', contact(abort.active), contact(chuck.retracted), coil(abort.done))));
    });
    sim.hmi().reset();
    sim.step(500);
    expect(sim.why()).toContain(
      "the rung 'Tidy' is blocked at the contact chuck.retracted (FALSE); chuck.extend is TRUE",
    );
  });
});
