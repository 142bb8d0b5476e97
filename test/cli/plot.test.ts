import { existsSync, readFileSync } from 'node:fs';
import DxfParser from 'dxf-parser';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../node/folder.js';
import { scenarioFile } from './run-in-folder.js';
import { hlisim } from './terminal.js';

async function plot(program: string, output: string, ...options: string[]) {
  const path = folderWith({
    'part.nc': program.replaceAll(' | ', '\n'),
    'row.nc': 'G91 G01 X5 F100\nM17',
    'old.dxf': 'old',
  });
  const result = await hlisim('plot', path('part.nc'), '-o', path(output), ...options);
  return { ...result, text: existsSync(path(output)) ? readFileSync(path(output), 'utf8') : undefined };
}

function linesOf(dxf = '') {
  return new DxfParser().parseSync(dxf)!.entities.map(({ type, layer, vertices }) => {
    expect(type).toBe('LINE');
    return { layer, ends: vertices.map(({ x, y, z }) => [x, y, z]) };
  });
}

describe('hlisim plot', () => {
  it('writes a LINE for each straight move, with rapid moves on a layer of their own', async () => {
    const { exit, out, text } = await plot('G00 Z5 | G01 X40 Y30 F1 | G04 600 | M8 | M00 | L row.nc | M30', 'out.DXF');
    expect([exit, out]).toEqual([0, expect.stringContaining('Wrote 3 lines')]);
    expect(linesOf(text).map(({ layer, ends }) => `${layer} ${ends.join(' to ')}`)).toEqual([
      'RAPID 0,0,0 to 0,0,5',
      'FEED 0,0,5 to 40,30,5',
      'FEED 40,30,5 to 45,30,5',
    ]);
  });

  it.each([0.01, 0.2])('keeps a circle within the tolerance %d', async (tolerance) => {
    const { text } = await plot('G02 I50 F100 | M30', 'out.dxf', '--tolerance', String(tolerance));
    const errors = linesOf(text).map(({ ends: [a, b] }) => 50 - Math.hypot((a[0] + b[0]) / 2 - 50, (a[1] + b[1]) / 2));
    expect(Math.max(...errors)).toBeLessThan(tolerance + 1e-4);
    expect(Math.max(...errors)).toBeGreaterThan(tolerance * 0.9);
  });

  it('draws an SVG with its title', async () => {
    const { exit, text } = await plot('G00 X5 | G01 Y20 F100 | M30', 'out.svg');
    expect([exit, text]).toEqual([0, expect.stringMatching(/^<svg.*part\.nc.*rapid.*feed/s)]);
  });

  it('draws a scenario whose PLC serves execution_mode', async () => {
    const logic = 'logic(sim) { sim.hli.gpCh[0].decoder_mc_control.execution_mode.enable_w = true; }';
    const path = folderWith({ 's.ts': scenarioFile(`program: 'M8\\nG00 X5\\nM30', ${logic}`) });
    expect((await hlisim('plot', path('s.ts'), '-o', path('out.svg'))).out).toContain('Wrote 1 line');
  });

  it('reads CAM output with --dialect iso', async () => {
    const { text } = await plot('G20 | G1 X1 F10 | M30', 'out.dxf', '--dialect', 'iso');
    expect(linesOf(text).at(-1)!.ends[1]).toEqual([25.4, 0, 0]);
  });

  it.each([
    ['moves', 'G01 X1 F1 | X0', 100],
    ['does not move', 'G04 1', 0],
  ])('ends an endless program that %s', async (_, body, count) => {
    const { exit, err, text } = await plot(`$WHILE 1 | ${body} | $ENDWHILE | M30`, 'out.dxf', '--limit', '100');
    expect([exit, err, linesOf(text).length]).toEqual([1, expect.stringContaining('has not ended after'), count]);
  });

  it('leaves the file as it was if the program has an error', async () => {
    expect(await plot('G01 X1 F1 | M77 | M30', 'old.dxf')).toMatchObject({
      exit: 1,
      err: expect.stringContaining('part.nc:2: error 20157'),
      text: 'old',
    });
  });

  it.each([
    ['out.png', '.dxf or .svg'],
    ['nowhere/out.svg', 'cannot be written'],
  ])('refuses the output %s', async (output, reason) => {
    expect(await plot('G00 X1 | M30', output)).toMatchObject({
      exit: 2,
      err: expect.stringContaining(reason),
      text: undefined,
    });
  });
});
