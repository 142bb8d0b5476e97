import { relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import { createSim } from '../../src/index.js';
import { loadProject } from '../../src/node/load-project.js';
import { axis, cnc, data, plcproj, plcs, pou, reference, task, tsproj } from '../files/twincat.js';
import { folderWith } from './folder.js';

const MACHINE = cnc(
  '<GeoTask CycleTime="20000"/>',
  data('Startup', 'pfad[0].prg[0] nc'),
  data('Manual MDS', 'hr_data[0].log_id 1'),
  axis(1, 'X'),
);
const SYSTEM_TASK = '<System><Tasks><Task Id="3" CycleTime="40000"><Name>T</Name></Task></Tasks></System>';
const FILES = {
  'Mill.tsproj': tsproj(SYSTEM_TASK + MACHINE + '<Io><Device File="Bus.xti"/></Io>' + plcs('Plc\\a.plcproj')),
  'Plc/a.plcproj': plcproj('A', ['M.TcPOU', 'T.TcTTO', reference('Counting')]),
  'Plc/M.TcPOU': pou('MAIN', 'PROGRAM MAIN VAR scans : INT; END_VAR', 'scans := F_Next(scans);'),
  'Plc/T.TcTTO': task('T', 10_000),
  'nc/part.nc': 'G00 X5\nM30',
  'lib/Counting.st': 'FUNCTION F_Next : INT VAR_INPUT n : INT; END_VAR F_Next := n + 1; END_FUNCTION',
};

describe('loadProject', () => {
  it('gives the PLC, the machine and the programs of a .tsproj', () => {
    const path = folderWith(FILES);
    const warnings: number[] = [];
    const sim = createSim(
      loadProject(path('Mill.tsproj'), { libraries: [path('lib')], report: ({ id }) => warnings.push(id) }),
    );
    sim.hmi().start('part.nc');
    sim.step(200);
    // 200 cycles of 2 ms, and a system task of 4 ms.
    expect([sim.plc.get('MAIN.scans'), sim.status().position, warnings]).toEqual([100, { X: 5 }, [905521, 900208]]);
  });

  it("takes a task's period from the .tsproj, however the path of its PLC project is spelt", () => {
    const path = folderWith(FILES);
    const paths = [path('Mill.tsproj'), relative('.', path('Plc/a.plcproj')), path('lib')];
    const sim = createSim(loadProject(paths, { report: () => {} }));
    sim.step(200);
    expect(sim.plc.get('MAIN.scans')).toBe(100);
  });

  it('gives only what the files have', () => {
    const path = folderWith({ ...FILES, 'Machine.tsproj': tsproj(MACHINE) });
    expect(Object.keys(loadProject([path('Plc'), path('lib')]))).toEqual(['plc']);
    expect(Object.keys(loadProject(path('Machine.tsproj'), { report: () => {} }))).toEqual(['lists', 'programs']);
  });

  it('throws for faults in the code, and for options that it does not know', () => {
    const path = folderWith(FILES);
    expect(() => loadProject(path('Plc'))).toThrow(/M\.TcPOU:4:\d+: error .*F_Next/);
    expect(() => loadProject(path('Plc'), { library: [] } as object)).toThrow(/library/);
  });
});
