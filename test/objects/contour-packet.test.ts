import { describe, expect, it } from 'vitest';
import { answerJobs, CHANNEL, COM, machine, read, refusal, text, TWO_CHANNELS, u32, write } from './machine.js';

/** By version: record bytes, where the axes start, bytes per axis, and the most records in a packet. */
const LAYOUTS = [
  [288, 32, 8, 15],
  [416, 160, 8, 10],
  [784, 528, 8, 5],
  [416, 32, 12, 10],
  [544, 160, 12, 7],
  [912, 528, 12, 4],
  [544, 32, 16, 7],
  [672, 160, 16, 6],
  [1040, 528, 16, 4],
  [856, 600, 8, 5],
  [984, 600, 12, 4],
  [1112, 600, 16, 3],
];

function visualised(nc: string, version: number, channel = '') {
  const sim = machine(nc, { lists: { startup: `contour_visu_ifc_version ${version}`, channel } });
  answerJobs(sim);
  write(sim, 0x3f, u32(2));
  sim.hmi().start('main.nc');
  expect(sim.run().status).toBe('finished');
  return sim;
}

function records(sim: ReturnType<typeof machine>, version: number): Buffer[] {
  const [size] = LAYOUTS[version];
  const packet = read(sim, 0x2000);
  const count = packet.readInt32LE(0);
  const taken = Array.from({ length: count }, (_, i) => packet.subarray(8 + i * size, 8 + (i + 1) * size));
  return count === 0 ? [] : [...taken, ...records(sim, version)];
}

const ints = (record: Buffer, at: number, count: number) =>
  Array.from({ length: count }, (_, i) => record.readInt32LE(at + 4 * i));

describe('contour packets', () => {
  it.each(LAYOUTS.map((layout, version) => [version, ...layout]))(
    'lays out version %i',
    (version, _size, axesAt, axisSize, most) => {
      const nc = 'G92 Y5 / N20 G01 X300 Y-2 F600 / M30';
      const packet = read(visualised(nc, version), 0x2000);
      expect([packet.length, packet.readInt32LE(0), packet.readUInt32LE(4)]).toEqual([4328, most, version]);

      const end = records(visualised(nc, version), version).findLast((record) => record.readInt16LE(10) === 1)!;
      expect([...ints(end, 0, 2), end.readUInt16LE(8)]).toEqual([20, 7, 1]);
      const y = axesAt + axisSize;
      expect(ints(end, y, axisSize / 4)).toEqual([...[30_000, 30_000, -20_000].slice(0, axisSize / 4 - 1), 2]);
      expect(end.subarray(axesAt + 3 * axisSize).every((byte) => byte === 0)).toBe(true);
      if (axesAt > 32) expect(text(end.subarray(axesAt - 128))).toBe('main.nc');
      if (axesAt > 160) expect(end.readInt32LE(32)).toBe(10_000);
    },
  );

  it("gives an arc's radius and centre", () => {
    const arc = records(visualised('G01 X10 Y5 F600 / G03 X30 I10 / M30', 0), 0).find(
      (record) => record.readInt16LE(10) === 3,
    )!;
    expect([arc.readUInt32LE(12), arc.readDoubleLE(16), arc.readDoubleLE(24)]).toEqual([100_000, 200_000, 50_000]);
  });

  const TECHNOLOGY = ['T7 / N30 M8=41 H2 M4 S100 / M30', 'h_synch[2] MOS'] as const;
  const block30 = (version: number) =>
    records(visualised(TECHNOLOGY[0], version, TECHNOLOGY[1]), version).find((record) => record.readInt32LE(0) === 30)!;

  it('carries M, H, spindle and tool data in version 2', () => {
    const record = block30(2);
    expect([record.readInt16LE(10), record.readUInt16LE(36)]).toEqual([-1, 0]);
    expect(ints(record, 40, 7)).toEqual([2, 8, 2, 1, 2, 1, 2]);
    expect([record.readUInt32LE(284), record.readUInt16LE(288), record.readUInt16LE(290)]).toEqual([1, 4, 4]);
    expect(ints(record, 292, 3)).toEqual([2, 0, 600_000]);
    expect(ints(record, 384, 3)).toEqual([7, -1, -1]);
  });

  it('adds the additional value in version 9', () => {
    const record = block30(9);
    expect(ints(record, 40, 9)).toEqual([2, 8, 2, 1, 41, 2, 1, 2, 0]);
    expect([record.readUInt32LE(364), record.readUInt16LE(370), record.readInt32LE(380)]).toEqual([1, 4, 600_000]);
  });

  it('gives the functions of each range a record of their own', () => {
    const sim = visualised('N30 M50 Z[M51] / M30', 2, 'm_synch[50] MOS\nm_synch[51] MOS');
    const outputs = records(sim, 2).filter((record) => record.readUInt32LE(40) > 0);
    expect(outputs.map((record) => [record.readUInt16LE(36), ...ints(record, 40, 2)])).toEqual([
      [0, 1, 50],
      [3, 1, 51],
    ]);
  });

  it('loses no record to a short buffer, and gives count 0 once the FIFO is empty', () => {
    const sim = visualised('G01 X30 F600 / M30', 0);
    const count = () => read(sim, 0x2001).readUInt32LE();
    // The start, three grid points and the end.
    expect(count()).toBe(5);
    expect(refusal(() => sim.objects.read(COM, CHANNEL, 0x2000, 295))).toBe(0x705);
    expect(Buffer.from(sim.objects.read(COM, CHANNEL, 0x2000, 600)).readInt32LE()).toBe(2);
    expect(records(sim, 0).map((record) => record.readInt32LE(4))).toEqual([0, 0, -1]);
    expect([count(), read(sim, 0x2000).readInt32LE()]).toEqual([0, 0]);
  });

  it('puts the points of all channels into the global FIFO with single_protocol_fifo', () => {
    const lists = { ...TWO_CHANNELS, startup: 'kanal_anzahl 2\nsingle_protocol_fifo 1' };
    const sim = machine('G01 X5 F600 / M30', { lists, programs: { 'u.nc': 'G01 U5 F600 / M30' } });
    ['main.nc', 'u.nc'].forEach((name, channel) => {
      write(sim, 0x3f, u32(2), CHANNEL + channel);
      sim.hmi(channel).start(name);
    });
    sim.run();
    expect([0x2001, 0x2003].map((offset) => read(sim, offset).readUInt32LE())).toEqual([0, 6]);
    const packet = read(sim, 0x2002, 0x20102);
    expect(Array.from({ length: 6 }, (_, i) => packet.readUInt16LE(16 + i * 288)).sort()).toEqual([1, 1, 1, 2, 2, 2]);
  });
});
