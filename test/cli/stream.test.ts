import { describe, expect, it } from 'vitest';
import { createSim, type Sim } from 'hlisim';
import { served } from '../ads/bench.js';
import { folderWith } from '../node/folder.js';
import { hlisim, launch } from './terminal.js';

const file = (content: string | Buffer) => folderWith({ 'part.nc': content, 'lift.nc': 'G00 Z3\nM17' })('part.nc');

/** Lines and half circles, in steps that no two neighbours share. */
function wave(count: number): string {
  const block = (i: number) =>
    i % 5 === 0 ? `G02 X${i % 2 ? -1 : 1} I${i % 2 ? -0.5 : 0.5}` : `G01 X${(i % 7) / 10 - 0.3} Y0.01`;
  return ['G91 F30000', ...Array.from({ length: count }, (_, i) => `N${i} ${block(i)}`), 'M30'].join('\n');
}

describe('hlisim stream, embedded', () => {
  it.each([
    ['LF', Buffer.from('G00 X4 (Maß)\nL lift.nc\nM8\nM30')],
    ['CR', Buffer.from('G00 X4 (Maß)\rL lift.nc\rM30\r', 'latin1')],
    ['CR LF in UTF-16', Buffer.from('\ufeffG00 X4 (寸法)\r\nL lift.nc\r\nM30\r\n', 'utf16le')],
  ])('runs a file with %s', async (_, content) => {
    expect(await hlisim('stream', file(content))).toEqual({
      exit: 0,
      err: '',
      out: expect.stringContaining('at X 4, Y 0, Z 3.'),
    });
  });

  it('retries until a long file is through, with a progress bar on a terminal', async () => {
    const { printed, exit } = launch(['stream', file(wave(2000))], true);
    expect([await exit, printed.out]).toEqual([0, expect.stringContaining('Y 16, Z 0.')]);
    const shares = [...printed.err.matchAll(/(\d+) % sent/g)].map(([, percent]) => Number(percent));
    expect([shares.length > 5, shares.at(-1)]).toEqual([true, 100]);
    expect(printed.err).not.toContain('11012');
  });

  it('ends a file that has no end of its own, and says so', async () => {
    const { exit, out, err } = await hlisim('stream', file('G00 X4 (not yet M30)\n'));
    expect([exit, out, err]).toEqual([0, expect.stringContaining('X 4'), expect.stringContaining('M30 is sent')]);
  });

  it('names the line of an error in the file', async () => {
    const { exit, err } = await hlisim('stream', file('G00 X1\n$WHILE 1\n$ENDWHILE\nM30'));
    expect([exit, err]).toEqual([1, expect.stringMatching(/^.*part\.nc:2: error 21478.*\n.*\n$/)]);
  });

  it.each([
    [`G00 X1\n(${'x'.repeat(989)})\nM30`, [], 'part.nc:2: error 904611: The line has 993 bytes'],
    ['M30', ['--channel', '2'], 'The machine has no channel 2'],
    ['M30', ['--factory'], 'Streaming is switched off'],
    ['M30', ['--host', '127.0.0.1'], "needs '--port'"],
  ])('refuses what cannot be streamed', async (program, options, reason) => {
    expect(await hlisim('stream', file(program), ...options)).toMatchObject({
      exit: 2,
      err: expect.stringContaining(reason),
    });
  });
});

describe('hlisim stream, to a server', () => {
  async function server(sim = createSim()) {
    const { port, server: running } = await served(sim, { speed: Infinity });
    return {
      sim,
      running,
      stream: (text: string, ...options: string[]) => hlisim('stream', file(text), '--port', String(port), ...options),
    };
  }

  function contourOf(sim: Sim) {
    const points: string[] = [];
    sim.hmi().request('execution_mode', 4);
    sim.contour$.subscribe(({ block, g, position }) => points.push([block, g, ...position].join()));
    return points;
  }

  it('gives the same contour as the file run directly', async () => {
    const direct = createSim({ programs: { 'part.nc': wave(3000) } });
    const expected = contourOf(direct);
    direct.hmi().start('part.nc');
    expect(direct.run().status).toBe('finished');

    const { sim, stream } = await server();
    const streamed = contourOf(sim);
    expect(await stream(wave(3000))).toMatchObject({ exit: 0, err: '' });
    expect(streamed.length).toBeGreaterThan(3000);
    expect(streamed).toEqual(expected);
    expect(sim.hli.gpCh[0].channel_mc_control.mode_and_state.enable_w).toBe(false);
  });

  it('starts afresh after an error, and after a stream that left something behind', async () => {
    const { sim, stream } = await server();
    expect(await stream('M77\nM30')).toMatchObject({ exit: 1, err: expect.stringContaining('error 20157') });
    expect((await stream('G00 X2\nM30')).exit).toBe(0);
    sim.hmi().writeStream('G00 Y9\r\n');
    expect((await stream('G00 Z1\nM30\nG00 Y8')).exit).toBe(0);
    expect(sim.status().position).toMatchObject({ X: 2, Y: 0, Z: 1 });
  });

  it('feeds a program that is running and calls the stream', async () => {
    const sim = createSim({ programs: { 'part.nc': 'G00 X1\nL streaming.nc\nZ3\nM30' } });
    sim.hmi().start('part.nc');
    sim.step(5);
    expect((await (await server(sim)).stream('Y2\nM17')).exit).toBe(0);
    expect(sim.status().position).toMatchObject({ X: 1, Y: 2, Z: 3 });
  });

  it('gives up when nobody answers a job', async () => {
    const { exit, err } = await (await server()).stream('M8\nM30', '--stall-after', '0.2');
    expect([exit, err]).toEqual([1, expect.stringContaining('waits for M8')]);
  });

  it('says so if there is no such channel, or no server', async () => {
    const { running, stream } = await server();
    expect(await stream('M30', '--channel', '2')).toMatchObject({
      exit: 2,
      err: expect.stringContaining('no channel 2'),
    });
    await running.close();
    expect(await stream('M30')).toMatchObject({ exit: 2, err: expect.stringContaining('Start hlisim serve') });
  });
});
