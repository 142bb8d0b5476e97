import { HLI_STATE } from 'hlisim/hli';
import { filter, mergeMap, NEVER, take, takeUntil, timer } from 'rxjs';
import { MILL, needsAnswer, Server, slotsOf, taskWithReset, type Exhibit } from './exhibit.js';

export const RESETS: Exhibit[] = [
  {
    name: 'has a timer that survives a reset',
    breaks: ['done-for-open-job'],
    build: (faulty) => ({
      ...MILL,
      logic(sim) {
        const server = new Server(sim);
        const units = sim.hli.gpCh[0].techno_unit_std_sync;
        taskWithReset(
          sim,
          () => faulty || server.due.clear(),
          () => (server.fetch(units), server.answer()),
        );
      },
    }),
  },
  {
    name: 'has a delayed stream that survives a reset',
    breaks: ['done-for-open-job'],
    build: (faulty) => ({
      ...MILL,
      logic(sim) {
        const ch = sim.hli.gpCh[0];
        const reset = ch.bahn_lc_control.plc_reset;
        const reset$ = reset.command_r$.pipe(filter(Boolean));
        reset.enable_w = true;
        reset$.subscribe(reset.state_w$.set);
        for (const unit of ch.techno_unit_std_sync) {
          unit.please_rw$
            .pipe(
              filter((please) => please && !reset.command_r),
              filter(() => ((unit.please_rw = false), needsAnswer(unit))),
              mergeMap(() => timer(40, sim.scheduler).pipe(takeUntil(faulty ? NEVER : reset$))),
            )
            .subscribe(() => (unit.done_w = true));
        }
      },
    }),
  },
  {
    name: 'answers a reset only while it is idle',
    breaks: ['reset-answered'],
    build: (faulty) => ({
      ...MILL,
      logic(sim) {
        const ch = sim.hli.gpCh[0];
        const reset = ch.bahn_lc_control.plc_reset;
        const server = new Server(sim);
        reset.enable_w = true;
        sim.task(() => {
          if (!reset.command_r) return (server.fetch(ch.techno_unit_std_sync), server.answer());
          if (!faulty) server.due.clear();
          reset.state_w = server.due.size === 0;
        });
      },
    }),
  },
  {
    name: "answers the spindle's reset handshake only once",
    breaks: ['reset-answered'],
    build: (faulty) => ({
      program: 'N10 G01 X4 F6000\nN20 X0\nM30',
      logic(sim) {
        const reset = sim.hli.gpAx[3].ipo_lc_control.plc_reset;
        reset.enable_w = true;
        reset.command_r$.pipe(filter(Boolean), take(faulty ? 1 : Infinity)).subscribe(reset.state_w$.set);
      },
    }),
  },
  {
    name: 'looks for the state RESETTING, which can be over within a cycle',
    breaks: ['done-for-open-job'],
    build: (faulty) => ({
      ...MILL,
      logic(sim) {
        const ch = sim.hli.gpCh[0];
        const { state_r } = ch.channel_mc_control.mode_and_state;
        const server = new Server(sim);
        const units = slotsOf(ch);
        sim.task(() => {
          server.fetch(units);
          server.answer();
          if (state_r.state === (faulty ? HLI_STATE.RESETTING : HLI_STATE.SELECTED)) server.due.clear();
        });
      },
    }),
  },
  {
    name: "keeps a job's feedhold after a reset",
    breaks: ['program-ends'],
    build: (faulty) => ({
      program: 'N10 G01 X2 F6000\nN20 M6\nN30 X4\nM30',
      logic(sim) {
        const ch = sim.hli.gpCh[0];
        const { feedhold } = ch.bahn_mc_control;
        const server = new Server(sim);
        feedhold.enable_w = true;
        let armOut = false;
        taskWithReset(
          sim,
          () => (server.due.clear(), (armOut &&= faulty)),
          () => {
            server.fetch(ch.techno_unit_std_sync);
            const working = server.due.size > 0;
            server.answer();
            if (working) armOut = server.due.size > 0;
            feedhold.command_w = feedhold.request_r || armOut;
          },
        );
      },
    }),
  },
];
