import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { main } from '../../../src/cli/main.js';
import { folderWith } from '../../node/folder.js';

const plc = (condition) => `PROGRAM MAIN
VAR hli : MCV_HliInterface; jobs : INT; flags : ARRAY[1..2] OF BOOL; END_VAR
hli(); gpCh[0]^.head.plc_present_w := TRUE;
IF gpCh[0]^.techno_unit_std_sync[0].please_rw AND ${condition} THEN
  gpCh[0]^.techno_unit_std_sync[0].please_rw := FALSE; gpCh[0]^.techno_unit_std_sync[0].done_w := TRUE;
  jobs := jobs + 1; flags[1] := TRUE;
END_IF
IF jobs < 0 THEN
  jobs := 0;
END_IF
END_PROGRAM`;

function project() {
  const file = folderWith({ 'a.nc': 'M8\nM30', 'sound.st': plc('TRUE'), 'faulty.st': plc('flags[2]') });
  const hlisim = async (command, source, ...more) => {
    let said = '';
    const write = (text) => void (said += text);
    const status = await main([command, file('a.nc'), '--plc', file(source), ...more], {
      out: write,
      err: write,
      interactive: false,
    });
    return { status, said };
  };
  return { file, hlisim, read: (name) => readFileSync(file(name), 'utf8') };
}

describe('the command line with Structured Text', () => {
  it('writes the coverage of a pass, and says why there is none for a finding', async () => {
    const { file, hlisim, read } = project();
    expect(await hlisim('check', 'sound.st', '--runs', '1', '--coverage', file('lcov.info'))).toMatchObject({
      status: 0,
    });
    expect(read('lcov.info')).toMatch(/^TN:\nSF:.*sound\.st\n[^]*DA:6,1\nDA:8,1\nDA:9,0\nLF:6\nLH:5\nend_of_record\n$/);
    const found = await hlisim('check', 'faulty.st', '--coverage', file('other.info'), '--trace', file('case.jsonl'));
    expect(found).toEqual({ status: 1, said: expect.stringContaining('no coverage was written') });
    expect(read('case.jsonl')).toContain('"declare":"MAIN.flags[2]"');
  });

  it('writes the coverage over an earlier one, but not over a source file', async () => {
    const { file, hlisim, read } = project();
    const to = (name) => hlisim('check', 'sound.st', '--runs', '1', '--coverage', file(name));
    expect([(await to('out/lines')).status, (await to('out/lines')).status]).toEqual([0, 0]);
    expect(await to('faulty.st')).toEqual({ status: 2, said: expect.stringContaining('is not an lcov file') });
    expect(read('faulty.st')).toBe(plc('flags[2]'));
  });

  it('traces plain variables, and nested ones with --trace-all', async () => {
    const { file, hlisim, read } = project();
    await hlisim('run', 'sound.st', '--trace', file('plain.jsonl'));
    await hlisim('run', 'sound.st', '--trace', file('all.jsonl'), '--trace-all');
    expect(read('plain.jsonl')).toContain('"signal":"MAIN.jobs","value":1');
    expect(read('plain.jsonl')).not.toContain('MAIN.flags');
    expect(read('all.jsonl')).toContain('"signal":"MAIN.flags[1]","value":true');
  });
});
