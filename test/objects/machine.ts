import { createSim, type Sim, type SimOptions } from '../../src/index.js';

export const COM = 553;
export const GEO = 551;
export const CHANNEL = 0x20101;

export const u16 = (value: number) => new Uint8Array(Uint16Array.of(value).buffer);
export const u32 = (...values: number[]) => new Uint8Array(Uint32Array.from(values).buffer);
export const f64 = (value: number) => new Uint8Array(Float64Array.of(value).buffer);
export const text = (bytes: Uint8Array) => Buffer.from(bytes).toString('latin1').replace(/\0.*/s, '');

export const TWO_CHANNELS: SimOptions['lists'] = {
  startup: 'kanal_anzahl 2',
  channel: [
    '',
    [
      'gruppe[0].achs_anzahl 1',
      'gruppe[0].achse[0].bezeichnung U',
      'gruppe[0].achse[0].log_achs_nr 9',
      'spdl_anzahl 0',
    ].join('\n'),
  ],
};

/** A machine that has `nc` as main.nc; ' / ' separates lines. */
export function machine(nc = 'M30', options: SimOptions = {}): Sim {
  const others = (options.programs ?? {}) as Record<string, string>;
  const programs = Object.entries({ 'main.nc': nc, ...others }).map(([name, lines]) => [
    name,
    lines.replaceAll(' / ', '\n'),
  ]);
  return createSim({ ...options, programs: Object.fromEntries(programs) });
}

export function started(nc: string, options?: SimOptions): Sim {
  const sim = machine(nc, options);
  sim.hmi().start('main.nc');
  return sim;
}

export function read(sim: Sim, offset: number, group = CHANNEL, port = COM): Buffer {
  return Buffer.from(sim.objects.read(port, group, offset));
}

export function write(sim: Sim, offset: number, bytes: Uint8Array, group = CHANNEL): void {
  sim.objects.write(COM, group, offset, bytes);
}

/** The ADS code with which the call is refused. */
export function refusal(call: () => unknown): number | undefined {
  try {
    call();
  } catch (error) {
    return (error as { code?: number }).code ?? NaN;
  }
  return undefined;
}

/** Adds a PLC that answers the channel's jobs at once, and gives the list of what it has seen. */
export function answerJobs(sim: Sim): string[] {
  const seen: string[] = [];
  sim.events$.subscribe((event) => event.kind === 'output' && seen.push(event.job.name));
  sim.task(() => {
    for (const unit of sim.hli.gpCh[0].techno_unit_std_sync) {
      if (unit.please_rw) Object.assign(unit, { please_rw: false, done_w: true });
    }
  });
  return seen;
}

export const ids = (sim: Sim) => sim.messages.map(({ id }) => id);
export const position = (sim: Sim) => [0, 1, 2].map((i) => sim.hli.gpAx[i].lr_state.active_position_acs_r / 1e4);
