import { defineScenario } from 'hlisim';
import { coil, contact, ladder, onDelay, reset, rung, set } from 'hlisim/blocks';
import { checkScenario, formatResult } from 'hlisim/testing';
import { describe, expect, it } from 'vitest';
import { chuckScenario } from '../../sim/chuck.js';

const feed = (sim) => sim.hli.gpCh[0].bahn_state.active_feed_r;
const RESET = { disturbances: [{ kind: 'reset', on: 'output', nth: 1, after: 5, duration: 10 }] };
const replay = (scenario, trial = {}) => checkScenario(scenario, { replay: trial });

describe('a broken rule of the scenario', () => {
  const early = ({ sim, m10, chuck }) =>
    sim.task(ladder(rung('Early', contact(m10.active), set(chuck.extend), coil(m10.done))));
  const broken = (rule) => replay(chuckScenario(early, { check: { always: { Closed: rule } } }));

  it('shows the values that it read, and their last changes', () => {
    const result = broken((sim) => feed(sim) === 0 || sim.status().position.X > 4 || sim.bool('chuck.retracted').value);
    expect(result.finding.readings.map(({ name }) => name)).toEqual([
      'gpCh[0].bahn_state.active_feed_r',
      'status().position.X',
      'chuck.retracted',
    ]);
    expect(formatResult(result)).toContain('chuck.retracted = FALSE');
    expect(result.finding.timeline).toMatch(/0\.002 +chuck.retracted := FALSE/);
  });

  it('shows a signal that it took for its value', () => {
    expect(formatResult(broken((sim) => !sim.bool('door')))).toContain(
      'the signal door itself, not its value: add .value',
    );
  });

  it('is named if it throws', () => {
    expect(broken((sim) => sim.int('step') < 3).finding.violation.text).toMatch(
      /^the rule 'Closed' threw.*add \.value/,
    );
  });
});

describe('a finding', () => {
  it('names the rung and the contact behind a hang, with a hint of their own', () => {
    const logic = ({ sim, m10 }) =>
      sim.task(ladder(rung('Close', contact(m10.active), contact(sim.bool('shut')), coil(m10.done))));
    const result = replay(chuckScenario(logic, { check: { stallAfter: 300 } }));
    expect(result.finding.violation.causes[1].rung.title).toBe('Close');
    expect(formatResult(result)).toContain("- the rung 'Close' is blocked at the contact shut (FALSE)");
    expect(formatResult(result).match(/is blocked at/g)).toHaveLength(1);
    expect(result.finding.violation.hint).not.toContain('slot');
    expect(result.finding.timeline).toContain('M10.active := TRUE');
  });

  it('names the rung that made a wrong write', () => {
    const logic = (sim) => {
      const { please_rw$, done_w$ } = sim.hli.gpCh[0].techno_unit_std_sync[0];
      const busy = sim.bool('busy');
      const take = rung('Take', contact(please_rw$), reset(please_rw$), set(busy));
      sim.task(ladder(take, rung('Answer', contact(busy), onDelay(100), set(done_w$), reset(busy))));
    };
    const trial = { disturbances: [{ kind: 'reset', on: 'output', nth: 1, after: 5 }] };
    const { violation } = replay(defineScenario({ title: 'Raw', program: 'M8\nM30', logic }), trial).finding;
    expect([violation.rule, violation.causes[0].text]).toEqual(['done-for-open-job', "the rung 'Answer' wrote it"]);
  });

  it("shows every key, the scenario's own too, however long ago it was pressed", () => {
    const logic = ({ sim, closes }) => {
      sim.task(ladder(closes));
      sim.scheduler.schedule(() => sim.hmi().request('override_feedrate', 900), 2);
    };
    const program = `${'M10 / '.repeat(30)}M8 / M30`;
    const { timeline } = replay(chuckScenario(logic, { program, check: { stallAfter: 500 } }), RESET).finding;
    expect(timeline.match(/key: .*/g)).toEqual(['key: override_feedrate 900', 'key: reset', 'key: start']);
    expect(timeline).toContain('lines left out');
  });
});

describe('a job that a function leaves open', () => {
  /** A PLC that answers after 20 ms. `slots` is what it looks at, and `answers` is asked for each job. */
  const finding = (
    program,
    { channel = '', trial = {}, slots = 20, answers = (_job, _before) => true, after = (_unit) => {} },
  ) => {
    const logic = (sim) => {
      const due = new Map();
      const before = [];
      sim.task(() => {
        for (const unit of sim.hli.gpCh[0].techno_unit_std_sync.slice(0, slots)) {
          if (unit.please_rw) {
            if (answers(unit.attribut_r.mh.nr, before)) due.set(unit, sim.time + 20);
            before.push(unit.attribut_r.mh.nr);
            unit.please_rw = false;
          }
          if (sim.hli.gpCh[0].bahn_state.program_end_r) due.clear();
          if (due.get(unit) === sim.time) after(Object.assign(unit, { done_w: true }));
        }
      });
    };
    const check = { stallAfter: 300 };
    return replay(defineScenario({ title: 'Raw', lists: { channel }, program: `${program}\nM30`, logic, check }), trial)
      .finding;
  };
  const BUGS = [
    ['M8', { after: (unit) => (unit.done_w = false) }, 'cleared again before the CNC could read it'],
    ['X[M8]', {}, 'in the slots of the axis X'],
    ['M8\n#EXPL SYN', { channel: 'm_synch[8] MVS_SLP' }, 'in a late slot'],
    ['M8 M9', { slots: 1 }, 'no job from slot 1 or above'],
    ['M8 M9', { answers: (job) => job === 9 }, 'M9 was open at the same time, and was answered'],
    ['M8', { trial: RESET, answers: (_, before) => before.length === 0 }, 'the first such job after the reset'],
    ['M9\nM9', { answers: (job, before) => job !== before.at(-1) }, 'the job before was M9 too'],
    ['M8\nG01 X1 F600\nM9', { answers: (job) => job === 8 }, 'answered other jobs, but never M9'],
    ['M8', { answers: () => false }, 'has not answered any job'],
  ];

  it('is told by what sets it apart, each bug with a hint of its own', () => {
    const found = BUGS.map(([program, plc]) => finding(program, plc).violation);
    expect(found.map(({ causes }) => causes[0].text)).toEqual(BUGS.map(([, , text]) => expect.stringContaining(text)));
    expect(new Set(found.map(({ hint }) => hint)).size).toBe(BUGS.length);
  });

  it('has the wait on its own line, not on that of its namesake', () => {
    const { timeline } = finding('N10 M9\nN20 M9', { answers: (job, before) => job !== before.at(-1) });
    expect(timeline).toMatch(/N10 +21 ms +M9 .*done after 20 ms\n.*N20 +30\d ms +M9 .*done_w not set/);
  });
});
