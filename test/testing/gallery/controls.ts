import type { Sim } from 'hlisim';
import { Gearbox } from 'hlisim/blocks';
import { HLI_STATE } from 'hlisim/hli';
import { filter } from 'rxjs';
import { MILL, serve, taskWithReset, type Exhibit } from './exhibit.js';

function cutAt(sim: Sim, isOver: (since: number) => boolean): void {
  const ch = sim.hli.gpCh[0];
  const cut = ch.bahn_mc_control.delete_distance_to_go;
  let since: number | undefined;
  cut.enable_w = true;
  taskWithReset(
    sim,
    () => (cut.command_w = false),
    () => {
      if (since === undefined && ch.bahn_state.coord_r[0].act_position_r > 50_000)
        [since, cut.command_w] = [sim.time, true];
      else if (since !== undefined && isOver(since)) cut.command_w = false;
    },
  );
}

const CORNER = 'N10 G01 X30 F6000\nN20 Y10\nM30';

export const CONTROLS: Exhibit[] = [
  {
    name: "drives feedhold from the door alone, without the operator's request",
    breaks: ['hold-stops'],
    build: (faulty) => ({
      program: 'N10 G01 X4 F6000\nM30',
      logic(sim) {
        const { feedhold } = sim.hli.gpCh[0].bahn_mc_control;
        const doorOpen = sim.bool('door open');
        feedhold.drive(sim.watch(() => doorOpen.value || (!faulty && feedhold.request_r)));
      },
    }),
  },
  {
    name: "lets the end of a job release the operator's hold too",
    breaks: ['hold-stops'],
    build: (faulty) => ({
      ...MILL,
      logic(sim) {
        const { feedhold } = sim.hli.gpCh[0].bahn_mc_control;
        const { due } = serve(sim);
        feedhold.drive(feedhold.request_r$);
        const idle$ = sim.watch(() => due.size === 0).pipe(filter(Boolean));
        idle$.subscribe(() => (feedhold.command_w = !faulty && feedhold.request_r));
      },
    }),
  },
  {
    name: 'passes only starts and resets on from mode_and_state',
    breaks: ['hold-stops'],
    build: (faulty) => ({
      program: 'N10 G01 X4 F6000\nM30',
      logic(sim) {
        const unit = sim.hli.gpCh[0].channel_mc_control.mode_and_state;
        unit.enable_w = true;
        sim.task(() => {
          if (!unit.request_semaphor_rw || unit.command_semaphor_rw) return;
          const { to_mode, to_state, parameter } = unit.request_r;
          unit.request_semaphor_rw = false;
          if (faulty && to_state === HLI_STATE.HOLD) return;
          Object.assign(unit.command_w, { to_mode, to_state, parameter });
          unit.command_semaphor_rw = true;
        });
      },
    }),
  },
  {
    name: 'commands a short cut for one scan',
    breaks: ['cut-held'],
    build: (faulty) => ({
      program: CORNER,
      logic: (sim) => cutAt(sim, () => faulty || sim.hli.gpCh[0].bahn_state.delete_distance_to_go_active_r),
    }),
  },
  {
    name: 'commands a short cut for a fixed time, which a hold outlasts',
    breaks: ['cut-held'],
    build: (faulty) => ({
      program: CORNER,
      logic: (sim) =>
        cutAt(sim, (since) =>
          faulty ? sim.time > since + 150 : sim.hli.gpCh[0].bahn_state.delete_distance_to_go_active_r,
        ),
    }),
  },
  {
    name: 'acknowledges a gear by a timer, before it has engaged',
    breaks: ['always'],
    build: (faulty) => ({
      lists: {
        channel: [
          'main_spindle_gear_change 1',
          'm_synch[41] MVS_SVS',
          'spindel[0].range_table[0].min_speed 0',
          'spindel[0].range_table[0].max_speed 50',
          'spindel[0].range_table[1].min_speed 51',
          'spindel[0].range_table[1].max_speed 4000',
        ].join('\n'),
      },
      program: 'N10 G01 X1 F6000\nN20 M3 S120 M41\nN30 X2\nN40 M5\nN50 X3\nM30',
      logic(sim) {
        const gearbox = new Gearbox(sim, 'gearbox', { time: 80 });
        const gear = sim.hli.gpAx[3].techno_unit_std_sync[0];
        let since: number | undefined;
        taskWithReset(
          sim,
          () => (since = undefined),
          () => {
            if (gear.please_rw) {
              gear.please_rw = false;
              gearbox.select.set(gear.attribut_r.mh.nr - 39);
              since = sim.time;
            }
            if (since === undefined || (faulty ? sim.time < since + 110 : gearbox.stage.value !== gearbox.select.value))
              return;
            gear.done_w = true;
            since = undefined;
          },
        );
      },
      check: {
        always: {
          'the spindle stands while the gearbox is in neutral': (sim) =>
            sim.int('gearbox.stage').value !== 0 || !sim.hli.gpAx[3].lr_state.is_moving_r,
        },
      },
    }),
  },
  {
    name: 'has a job table that a block with three functions overflows',
    breaks: ['no-exception'],
    build: (faulty) => ({
      ...MILL,
      logic(sim) {
        const ch = sim.hli.gpCh[0];
        const table = Array.from({ length: faulty ? 2 : 20 }, () => ({ nr: 0 }));
        serve(sim);
        sim.task(() => {
          for (let i = 0; i < ch.used_units_std_sync_r; i++) table[i].nr = ch.techno_unit_std_sync[i].attribut_r.mh.nr;
        });
      },
    }),
  },
];
