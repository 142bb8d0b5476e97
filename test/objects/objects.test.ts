import { describe, expect, it } from 'vitest';
import {
  CHANNEL,
  COM,
  f64,
  GEO,
  machine,
  read,
  refusal,
  started,
  text,
  TWO_CHANNELS,
  u16,
  u32,
  write,
} from './machine.js';

const words = (bytes: Buffer) => Array.from({ length: bytes.length / 4 }, (_, i) => bytes.readUInt32LE(4 * i));

describe('addressing', () => {
  it('reaches one object by the short and the logical group', () => {
    const sim = machine();
    write(sim, 0x89, u32(2500));
    expect(read(sim, 0x8a, 0x120101).readUInt32LE()).toBe(2500);
    write(sim, 0x8a, u32(70), 0x120101);
    expect(read(sim, 0x89).readUInt32LE()).toBe(70);
  });

  it('counts axes by position in the short group, and by logical number in the long one', () => {
    const sim = machine('M30', { lists: TWO_CHANNELS });
    expect(text(read(sim, 0x09, 0x20205))).toBe('U');
    expect(text(read(sim, 0x09, 0x120209))).toBe('U');
    expect(text(read(sim, 0x90009, 0x120200))).toBe('U');
    expect(read(sim, 0x0f, 0x120209).readUInt16LE()).toBe(2);
    expect(refusal(() => read(sim, 0x09, 0x120205))).toBe(0x702);
  });

  it('keeps the objects of two channels apart', () => {
    const sim = machine('M30', { lists: TWO_CHANNELS });
    write(sim, 0x09, u16(400), 0x20102);
    sim.step();
    expect([CHANNEL, 0x20102].map((group) => read(sim, 0x0c, group).readUInt16LE())).toEqual([1000, 400]);
  });

  it('refuses with the ADS code of the fault', () => {
    const sim = machine();
    expect(refusal(() => sim.objects.read(552, CHANNEL, 0x40))).toBe(0x6);
    expect(refusal(() => read(sim, 0x40, 0x20102))).toBe(0x702);
    expect(refusal(() => read(sim, 0x40, 0x70101))).toBe(0x702);
    expect(refusal(() => read(sim, 0x7777))).toBe(0x703);
    expect(refusal(() => write(sim, 0x40, u32(2)))).toBe(0x704);
    expect(refusal(() => write(sim, 0x3f, u16(2)))).toBe(0x705);
    expect(refusal(() => sim.objects.read(COM, CHANNEL, 0x40, 2))).toBe(0x705);
    for (const error of [NaN, -1, Infinity]) expect(refusal(() => write(sim, 0x8c, f64(error)))).toBe(0x706);
    expect(() => read(sim, 0x7777)).toThrow('Index group 0x20101 has no object at offset 0x7777 (ADS error 0x703)');
  });
});

describe('commands', () => {
  it('hands a written mode to the PLC as a request where the PLC serves the unit', () => {
    const sim = machine();
    const unit = sim.hli.gpCh[0].decoder_mc_control.execution_mode;
    unit.enable_w = true;
    write(sim, 0x3f, u32(0x40));
    sim.step();
    expect([unit.request_r, unit.state_r, read(sim, 0x40).readUInt32LE()]).toEqual([0x40, 0, 0x40]);
  });

  it('switches single block on', () => {
    const sim = machine();
    write(sim, 0x01, Uint8Array.of(1));
    sim.step();
    expect([read(sim, 0x03)[0], sim.hli.gpCh[0].bahn_mc_control.single_block.state_r]).toEqual([1, true]);
  });

  it('reads back the path errors as they were written', () => {
    const sim = machine();
    write(sim, 0x8b, f64(7));
    write(sim, 0x8c, f64(33.3));
    expect([read(sim, 0x8b).readDoubleLE(), read(sim, 0x8c).readDoubleLE()]).toEqual([7, 33.3]);
  });
});

describe('open functions', () => {
  const lists = { channel: 'm_synch[20] MVS_SVS\nm_synch[21] MVS_SLM\nh_synch[3] MVS_SVS\nh_synch[4] MVS_SVS' };

  it("lists the channel's M and H functions until they are acknowledged", () => {
    const sim = started('M21 / M20 H3 H4 / M30', { lists });
    sim.step(20);
    expect(words(read(sim, 0x3d))).toEqual([2, 21, 20, ...Array(10).fill(0)]);
    expect(words(read(sim, 0x91)).slice(0, 4)).toEqual([2, 3, 4, 0]);
    const unit = sim.hli.gpCh[0].techno_unit_std_sync[1];
    unit.please_rw = false;
    sim.step();
    expect(words(read(sim, 0x91))[0]).toBe(2);
    unit.done_w = true;
    sim.step();
    expect(words(read(sim, 0x91)).slice(0, 3)).toEqual([1, 4, 0]);
    sim.hmi().reset();
    sim.step(5);
    expect([words(read(sim, 0x3d))[0], words(read(sim, 0x91))[0]]).toEqual([0, 0]);
  });

  it("lists an axis's functions with that axis only", () => {
    const sim = started('Y[M20 H4] / M30', { lists });
    sim.step(20);
    expect(words(read(sim, 0x13, 0x20202)).slice(0, 2)).toEqual([1, 20]);
    expect(words(read(sim, 0x17, 0x20202)).slice(0, 2)).toEqual([1, 4]);
    expect([words(read(sim, 0x13, 0x20201))[0], words(read(sim, 0x3d))[0]]).toEqual([0, 0]);
  });

  it('shows the oldest twelve of more', () => {
    const numbers = Array.from({ length: 14 }, (_, i) => 100 + i);
    const channel = numbers.map((number) => `m_synch[${number}] MVS_SVS`).join('\n');
    const sim = started(`${numbers.map((number) => `M${number}`).join(' ')} / M30`, { lists: { channel } });
    sim.step(20);
    expect(words(read(sim, 0x3d))).toEqual([12, ...numbers.slice(0, 12)]);
  });
});

describe('positions and progress', () => {
  // 100 mm/s is reached after 0.1 s and 5 mm.
  const halfWay = () => {
    const sim = started('G92 X20 / N10 G01 X80 F6000 / M30');
    sim.run({ until: () => sim.hli.gpAx[0].lr_state.active_position_acs_r >= 500_000 });
    return sim;
  };

  it('shows axes in axis coordinates, and channel axes in program coordinates', () => {
    const sim = halfWay();
    const at = (offset: number, group: number) => read(sim, offset, group).readInt32LE() / 1e4;
    expect([at(0x02, 0x20201), at(0x03, 0x20201), at(0x04, 0x20201)]).toEqual([50, 50, 100]);
    expect([0x10004, 0x10005, 0x10006, 0x10007].map((offset) => at(offset, CHANNEL))).toEqual([50, 80, 30, 30]);
    expect([read(sim, 0x05, 0x20201).readDoubleLE(), read(sim, 0x07, 0x20201)[0]]).toEqual([100_000, 1]);
    expect([0x20201, 0x20204].map((group) => read(sim, 0x01, group).readUInt16LE())).toEqual([1, 4]);
  });

  it("shows the interpolator's state on port 551", () => {
    const sim = halfWay();
    const geo = (offset: number) => read(sim, offset, 0x121301, GEO);
    expect(geo(0x08).readDoubleLE()).toBeCloseTo(500_000, 0);
    expect([0x15, 0x16, 0x56].map((offset) => geo(offset).readDoubleLE())).toEqual([100_000, 100_000, 500_000]);
    expect([geo(0x01).readUInt16LE(), geo(0x21).readInt32LE(), geo(0x2e).readInt32LE()]).toEqual([3, 10, 2]);
    expect([0x1f, 0x20].map((offset) => read(sim, offset, 0x23301, GEO).readUInt32LE())).toEqual([4, 2]);
  });

  it.each([
    [1, 100_000, 150_000],
    [0, 0, 0],
  ])('with m_h_pre_outp_calc_value_to_go %i shows path and time to the synchronisation point', (flag, path, time) => {
    const channel = `m_synch[40] MEP_SVS\nm_pre_outp[40] 200000\nm_h_pre_outp_calc_value_to_go ${flag}`;
    const sim = started('G01 X50 F6000 / M40 / X60 / M30', { lists: { channel } });
    const toGo = () => [0x27, 0x28].map((offset) => read(sim, offset, 0x21301, GEO).readDoubleLE());
    const runTo = (x: number) => sim.run({ until: () => sim.hli.gpAx[0].lr_state.active_position_acs_r >= x * 1e4 });
    runTo(20);
    expect(toGo()).toEqual([0, 0]);
    runTo(40);
    // Unanswered, M40 stops the path: 5 mm at speed, and 5 mm of braking.
    expect(toGo()[0]).toBeCloseTo(path, 0);
    expect(Math.abs(toGo()[1] - time)).toBeLessThan(1500);
  });
});

describe('finding objects', () => {
  const directory = (sim: ReturnType<typeof machine>, group: number) => {
    const count = read(sim, 0, group).readUInt32LE();
    const all = Buffer.from(sim.objects.read(COM, group, 1, count * 84));
    return Array.from({ length: count }, (_, i) => all.subarray(i * 84)).map((entry) => ({
      size: entry.readUInt32LE(4),
      writable: entry.readUInt16LE(8) === 1,
      group: entry.readUInt32LE(12),
      offset: entry.readUInt32LE(16),
      name: text(entry.subarray(20, 52)),
      type: text(entry.subarray(52, 84)),
    }));
  };

  it('lists each object once, under an address that can be read', () => {
    const sim = machine();
    const entries = directory(sim, 0x130100);
    expect(new Set(entries.map(({ name }) => name)).size).toBe(entries.length);
    for (const { name, group, offset, size } of entries) {
      expect(name).toMatch(/_[rw]$/);
      expect(read(sim, offset, group).length, name).toBe(size);
    }
    expect(entries).toContainEqual({
      name: 'mc_active_single_block_r',
      type: 'BOOL',
      size: 1,
      writable: false,
      group: 0x120101,
      offset: 3,
    });
    const valueOf = (wanted: string) => {
      const { offset, group, size } = entries.find(({ name }) => name === wanted)!;
      return read(sim, offset, group).readUIntLE(0, size);
    };
    expect(['cnc_cycle_time_r', 'cnc_number_of_axis_r', 'cnc_number_of_channel_r'].map(valueOf)).toEqual([1000, 4, 1]);
  });

  it('gives as many descriptions as fit, and those of the channel that is asked for', () => {
    const sim = machine('M30', { lists: TWO_CHANNELS });
    expect(sim.objects.read(COM, 0x130101, 3, 200).length).toBe(168);
    expect(new Set(directory(sim, 0x130102).map(({ group }) => group))).toEqual(new Set([0x120102]));
    expect(refusal(() => read(sim, 9999, 0x130101))).toBe(0x703);
  });

  it('describes the elements of the interpolator by their attributes', () => {
    const sim = machine();
    const attribute = (step: number) => read(sim, 0x56, 0x121301 + step, GEO);
    expect([0x100, 0x200].map((step) => text(attribute(step)))).toEqual(['distance from program start', 'REAL64']);
    expect([attribute(0x300).readUInt32LE(), attribute(0x500)[0]]).toEqual([8, 0]);
    expect(words(Buffer.from(sim.objects.readWrite(GEO, 0x121900, 0, u32(1, 0))))).toEqual([0x121301, 0]);
    expect(words(Buffer.from(sim.objects.readWrite(GEO, 0x121900, 0, u32(2, 0))))).toEqual([0, 0]);
  });
});
