import { needsAnswer, MILL, Server, slotsOf, taskWithReset, type Exhibit, type Unit } from './exhibit.js';

export const SLOTS: Exhibit[] = [
  {
    name: 'looks at slot 0 only',
    breaks: ['job-fetched'],
    build: (faulty) => ({
      ...MILL,
      logic(sim) {
        const server = new Server(sim);
        const units = sim.hli.gpCh[0].techno_unit_std_sync.slice(0, faulty ? 1 : undefined);
        server.poll(units);
      },
    }),
  },
  {
    name: 'reads the late slots as if they had no gaps',
    breaks: ['job-answered', 'job-fetched'],
    build: (faulty) => ({
      // One function with one short time: a gap opens only if two of its jobs come a few ms apart.
      lists: { channel: 'm_synch[60] MVS_SLM' },
      program: 'N10 G00 X2 M60\nN20 G01 X4 F6000\nM30',
      logic(sim) {
        const ch = sim.hli.gpCh[0];
        const server = new Server(sim, () => 20);
        server.task(() => {
          const units = ch.techno_unit_late_sync.slice(0, faulty ? ch.used_units_late_sync_r : undefined);
          server.fetch(units);
          server.answer(units);
        });
      },
    }),
  },
  {
    name: 'never fetches a MOS function',
    breaks: ['job-fetched'],
    build: (faulty) => ({
      ...MILL,
      logic(sim) {
        const server = new Server(sim);
        const units = slotsOf(sim.hli.gpCh[0]);
        server.task(() => {
          server.fetch(faulty ? units.filter(needsAnswer) : units);
          server.answer();
        });
      },
    }),
  },
  {
    name: 'takes a change of the M number for a new job',
    breaks: ['job-fetched'],
    build: (faulty) => ({
      ...MILL,
      logic(sim) {
        const server = new Server(sim);
        const units = sim.hli.gpCh[0].techno_unit_std_sync;
        const last = new Map<Unit, number>();
        taskWithReset(
          sim,
          () => (server.due.clear(), last.clear()),
          () => {
            for (const unit of units) {
              const { nr } = unit.attribut_r.mh;
              if (!unit.please_rw || (faulty && nr === last.get(unit))) continue;
              last.set(unit, nr);
              server.fetch([unit]);
            }
            server.answer();
          },
        );
      },
    }),
  },
  {
    name: 'has one variable for the job in hand',
    breaks: ['job-answered'],
    build: (faulty) => ({
      ...MILL,
      logic(sim) {
        const units = sim.hli.gpCh[0].techno_unit_std_sync;
        let job: { unit: Unit; due: number } | undefined;
        taskWithReset(
          sim,
          () => (job = undefined),
          () => {
            for (const unit of units) {
              if (!unit.please_rw || (job && !faulty)) continue;
              unit.please_rw = false;
              if (needsAnswer(unit)) job = { unit, due: sim.time + 40 };
            }
            if (!job || sim.time < job.due) return;
            job.unit.done_w = true;
            job = undefined;
          },
        );
      },
    }),
  },
  {
    name: 'waits for an edge of please_rw that a quick successor hides',
    breaks: ['job-fetched'],
    build: (faulty) => ({
      ...MILL,
      logic(sim) {
        const server = new Server(sim);
        const units = sim.hli.gpCh[0].techno_unit_std_sync;
        const before = units.map(() => false);
        taskWithReset(
          sim,
          () => (server.due.clear(), before.fill(false)),
          () => {
            units.forEach((unit, i) => {
              const level = unit.please_rw;
              if (level && !before[i]) server.fetch([unit]);
              before[i] = faulty ? level : unit.please_rw;
            });
            server.answer();
          },
        );
      },
    }),
  },
  {
    name: 'answers a MOS function when its work is done',
    breaks: ['done-for-open-job'],
    build: (faulty) => ({
      ...MILL,
      logic(sim) {
        const server = new Server(sim);
        const units = sim.hli.gpCh[0].techno_unit_std_sync;
        server.task(() => {
          for (const unit of units) if (faulty && unit.please_rw) server.due.set(unit, sim.time + 40);
          server.fetch(units);
          server.answer();
        });
      },
    }),
  },
  {
    name: 'writes a done flag that is left over from the job before',
    breaks: ['done-for-open-job'],
    build: (faulty) => ({
      lists: MILL.lists,
      program: 'N10 M8\nN20 G01 X2 F6000\nN30 M9\nM30',
      logic(sim) {
        const slots = sim.hli.gpCh[0].techno_unit_std_sync.map((unit) => ({ unit, due: Infinity }));
        const fetch = (slot: (typeof slots)[number]) => {
          if (slot.unit.please_rw) slot.due = sim.time + 40;
          slot.unit.please_rw = false;
        };
        taskWithReset(
          sim,
          () => slots.forEach((slot) => (slot.due = Infinity)),
          () => {
            for (const slot of slots) {
              if (!faulty) fetch(slot);
              slot.unit.done_w = sim.time >= slot.due;
              if (faulty) fetch(slot);
            }
          },
        );
      },
    }),
  },
];
