// A lesson judges what the machine does, so a right answer passes however it is written.
import * as blocks from 'hlisim/blocks';
import { combineLatest, filter, map, timer } from 'rxjs';
import { expect, it } from 'vitest';
import { loadLesson } from '../../src/cli/learn/lessons.js';
import { grade } from '../../src/course/grade.js';

const { acknowledge, acknowledgeRest, coil, contact, jobs, ladder, MFunction, reset, rung, set } = blocks;

/** Switches an output for a job, and answers when the sensor is TRUE. */
function serve(sim, name, output, value, sensor) {
  const work = () => (sim.bool(output).set(value), sensor && sim.bool(sensor));
  jobs(sim, sim.hli.gpCh[0], name).pipe(acknowledge(work)).subscribe();
}

function cylinder(sim, [inward, outward], output, [on, off]) {
  const [mIn, mOut] = [inward, outward].map((nr) => new MFunction(sim, sim.hli.gpCh[0], nr));
  const valve = sim.bool(output);
  sim.task(
    ladder(
      rung('In', contact(mIn.active), set(valve), contact(sim.bool(on)), coil(mIn.done)),
      rung('Out', contact(mOut.active), reset(valve), contact(sim.bool(off)), coil(mOut.done)),
    ),
  );
}

const STYLES = {
  '1 with streams, counting at the end of a dwell'(sim) {
    const state = sim.hli.gpCh[0].bahn_state;
    const holes = sim.int('holes');
    state.program_end_r$.pipe(map((ended) => !ended)).subscribe(sim.bool('lamp').set);
    state.dwell_time_active_r$.pipe(blocks.fallingEdge()).subscribe(() => holes.set(holes.value + 1));
  },
  '2 with drive'(sim) {
    const { feedhold } = sim.hli.gpCh[0].bahn_mc_control;
    feedhold.drive(combineLatest([sim.bool('doorOpen'), feedhold.request_r$], (open, asked) => open || asked));
  },
  '2 with passThrough'(sim) {
    blocks.passThrough(sim, sim.hli.gpCh[0].bahn_mc_control.feedhold, sim.bool('doorOpen'));
  },
  '2 with the second feedhold'(sim) {
    sim.hli.gpCh[0].bahn_mc_control.e_feedhold.drive(sim.bool('doorOpen'));
  },
  '3 as a ladder'(sim) {
    cylinder(sim, [10, 11], 'clamp', ['clamped', 'unclamped']);
  },
  '3 fetching only when the work is done'(sim) {
    const slot = sim.hli.gpCh[0].techno_unit_std_sync[0];
    sim.task(() => {
      if (!slot.please_rw) return;
      const close = slot.attribut_r.mh.nr === 10;
      sim.bool('clamp').set(close);
      if (sim.bool(close ? 'clamped' : 'unclamped').value) Object.assign(slot, { please_rw: false, done_w: true });
    });
  },
  '4 with job streams'(sim) {
    const air = sim.bool('air');
    const blast = ({ value }) => (air.set(true), timer(value, sim.scheduler));
    jobs(sim, sim.hli.gpCh[0], 'M50')
      .pipe(acknowledge(blast))
      .subscribe(() => air.set(false));
    acknowledgeRest(sim, sim.hli.gpCh[0]);
  },
  '5 with job streams'(sim) {
    serve(sim, 'M8', 'pump', true, 'pressure');
    serve(sim, 'M9', 'pump', false);
    serve(sim, 'M10', 'clamp', true, 'clamped');
    serve(sim, 'M11', 'clamp', false, 'unclamped');
    acknowledgeRest(sim, sim.hli.gpCh[0]);
  },
  '6 with a stream timer that does not wait for the job'(sim) {
    sim.bool('pressure').pipe(blocks.onDelay(200, sim)).subscribe(sim.bool('steady').set);
    serve(sim, 'M8', 'pump', true, 'steady');
    serve(sim, 'M9', 'pump', false);
  },
  '8 with job streams'(sim) {
    serve(sim, 'M8', 'pump', true, 'pressure');
    serve(sim, 'M20', 'magazine', true, 'magazineReady');
  },
  '9 on the raw slot'(sim) {
    const slot = sim.hli.gpAx[3].techno_unit_std_sync[0];
    const [select, engaged] = [sim.int('gearSelect'), sim.int('gearEngaged')];
    slot.please_rw$.pipe(filter(Boolean)).subscribe(() => {
      select.set(slot.attribut_r.mh.nr - 39);
      slot.please_rw = false;
    });
    engaged.pipe(filter((stage) => stage > 0 && stage === select.value)).subscribe(() => (slot.done_w = true));
  },
  '10 with the block, stopping first'(sim) {
    const cut = new blocks.DeleteDistanceToGo(sim, sim.hli.gpCh[0], { feedhold: true });
    sim.task(ladder(rung('Found', contact(sim.bool('barrier')), coil(cut.execute))));
  },
  '11 with the block, stopping first'(sim) {
    const cut = new blocks.DeleteDistanceToGo(sim, sim.hli.gpCh[0], { feedhold: true });
    const [flameOut, sheetLifted] = [sim.bool('flameOut'), sim.bool('sheetLifted')];
    sim.task(() => {
      cut.marks.set(sheetLifted.value ? 4 : flameOut.value ? 1 : cut.marks.value);
      cut.execute.set(flameOut.value || sheetLifted.value);
    });
  },
  '12 with a reset handler'(sim) {
    const abort = new blocks.ResetHandler(sim, sim.hli.gpCh[0]);
    cylinder(sim, [20, 21], 'arm', ['armInside', 'armParked']);
    const [arm, parked] = [sim.bool('arm'), sim.bool('armParked')];
    sim.task(ladder(rung('Park', contact(abort.active), reset(arm), contact(parked), coil(abort.done))));
  },
};

it.each(Object.entries(STYLES))('passes lesson %s', async (name, logic) => {
  const lesson = await loadLesson(name.split(' ')[0]);
  const { passed, failure } = grade(lesson, { logic, m_synch: { 8: 'MVS_SLM', 20: 'MVS_SLP' } });
  expect(failure).toBeUndefined();
  expect(passed).toBe(true);
});
