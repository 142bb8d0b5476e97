import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { hlisim, workIn } from '../cli/terminal.js';
import { BLOCKS } from '../docs/tutorial.js';
import { folderWith } from '../node/folder.js';

const PAGE = readFileSync(new URL('../../docs/guides/check.md', import.meta.url), 'utf8');
const BIN = fileURLToPath(new URL('../../dist/src/cli/bin.js', import.meta.url));

/** This PLC forgets the reset. */
const FAULTY = `import { defineScenario } from 'hlisim';

export default defineScenario({
  title: 'Coolant',
  program: 'N10 G01 X5 F6000\\nN20 M8\\nN30 X10\\nN40 M9\\nM30',
  logic(sim) {
    const units = sim.hli.gpCh[0].techno_unit_std_sync;
    const due = new Map<(typeof units)[number], number>();
    sim.task(() => {
      for (const unit of units) {
        if (unit.please_rw) due.set(unit, sim.time + 300); // the pump takes 300 ms
        unit.please_rw = false;
        if (sim.time < (due.get(unit) ?? Infinity)) continue;
        unit.done_w = true;
        due.delete(unit);
      }
    });
  },
});
`;
const SOUND = FAULTY.replace('sim.task(() => {', '$& if (sim.hli.gpCh[0].bahn_state.program_end_r) due.clear();');

/** It answers only with bAir, so a worker that has lost the option --force would find a hang. */
const NEEDS_AIR = `PROGRAM MAIN
VAR hli : MCV_HliInterface; bAir : BOOL; i : INT; END_VAR
hli();
gpCh[0]^.head.plc_present_w := TRUE;
FOR i := 0 TO HLI_TU_CH_STD_SYNC_MAXIDX DO
  IF bAir AND gpCh[0]^.techno_unit_std_sync[i].please_rw THEN
    gpCh[0]^.techno_unit_std_sync[i].please_rw := FALSE;
    gpCh[0]^.techno_unit_std_sync[i].done_w := TRUE;
  END_IF
END_FOR
END_PROGRAM`;

const check = (...args: string[]) => hlisim('check', ...args);

describe('hlisim check', () => {
  afterEach(() => void vi.unstubAllEnvs());

  it('prints the finding that the manual shows', async () => {
    const [program, plc] = BLOCKS.filter(({ part }) => part === 'With Structured Text');
    workIn({ 'part.nc': program.lines.join('\n'), 'main.st': plc.lines.join('\n') });
    vi.stubEnv('npm_execpath', undefined);
    const { exit, out } = await check('part.nc', '--plc', 'main.st');
    expect([exit, out]).toEqual([1, /```text\n([^]*?)```/.exec(PAGE)[1]]);
  });

  it('shows a fault of the PLC once', async () => {
    workIn({ 'part.nc': 'M30', 'main.st': 'PROGRAM MAIN VAR n : INT; END_VAR n := 1 / n; END_PROGRAM' });
    const { out } = await check('part.nc', '--plc', 'main.st');
    expect(out.match(/Division by zero/g)).toHaveLength(1);
  });

  it('replays a finding with a trace, and passes it once the logic is put right', async () => {
    const file = folderWith({ 'faulty.ts': FAULTY, 'sound.ts': SOUND });
    const found = await check(file('faulty.ts'));
    const [, token] = /--replay (\S+)/.exec(found.out)!;
    const replayed = await check(file('faulty.ts'), '--replay', token, '--trace', file('case.vcd'));
    const details = (text: string) => text.slice(text.indexOf('\n'));
    expect([replayed.exit, details(replayed.out)]).toEqual([1, details(found.out)]);
    expect(readFileSync(file('case.vcd'), 'utf8')).toContain('done_w');
    expect(replayed.err).toBe(`wrote ${file('case.vcd')}\n`);
    expect(await check(file('sound.ts'), '--replay', token)).toMatchObject({
      exit: 0,
      out: expect.stringMatching(/^PASSED/),
    });
  });

  it('prints one JSON object, and names the line of an exception', async () => {
    const text =
      "export default { title: 'throws', program: 'M30', logic() {\nconsole.log('noise');\nthrow new Error('boom'); } };";
    const { exit, out } = await check(folderWith({ 'throws.ts': text })('throws.ts'), '--json');
    expect([exit, JSON.parse(out)]).toMatchObject([
      1,
      {
        passed: false,
        finding: { violation: { rule: 'no-exception' }, thrown: expect.stringMatching(/throws\.ts:3: error: boom/) },
      },
    ]);
  });

  it('says that a pass leaves no trace', async () => {
    const file = folderWith({ 'sound.ts': SOUND });
    const result = await check(file('sound.ts'), '--runs', '3', '--trace', file('none.vcd'));
    expect(result).toMatchObject({ exit: 0, err: expect.stringContaining('no trace was written') });
  });

  it.each([
    ['--runs', '0'],
    ['--seed', 'x'],
    ['--shard', '3/2'],
    ['--workers', '0'],
    ['--replay', 'nonsense'],
    ['--exhaustive', 'jump'],
  ])('takes %s %s for wrong usage', async (...args) => {
    const { exit, out } = await check(folderWith({ 'sound.ts': SOUND })('sound.ts'), ...args);
    expect([exit, out]).toEqual([2, '']);
  });

  it('takes an NC program only with a PLC, and repeats that in the command of a replay', async () => {
    const file = folderWith({
      'part.nc': 'M8\nM30',
      'idle.st': 'PROGRAM MAIN\ngpCh[0]^.head.plc_present_w := TRUE;\nEND_PROGRAM',
    });
    expect(await check(file('part.nc'))).toMatchObject({ exit: 2, err: expect.stringContaining('--plc') });
    const { exit, out } = await check(file('part.nc'), '--plc', file('idle.st'), '--set', 'm_synch[8] MVS_SNS');
    expect([exit, out]).toEqual([
      1,
      expect.stringMatching(/--plc .*idle\.st'? --set 'm_synch\[8\] MVS_SNS' --replay v1/),
    ]);
  });

  it.each([
    ['a pass', ['sound.ts'], true],
    ['a finding', ['faulty.ts'], false],
    ['a pass with --plc', ['part.nc', '--plc', 'main.st', '--force', 'MAIN.bAir=TRUE'], true],
  ])('gives %s alike on one thread and on two', async (_, input, passed) => {
    const files = { 'sound.ts': SOUND, 'faulty.ts': FAULTY, 'part.nc': 'M8\nG01 X2 F6000\nM30', 'main.st': NEEDS_AIR };
    const cwd = dirname(folderWith(files)('part.nc'));
    // Worker threads load compiled code, so this runs the build.
    const withWorkers = (count: string) =>
      new Promise<string>((resolve) => {
        const args = [BIN, 'check', ...input, '--runs', '200', '--json', '--workers', count];
        execFile(process.execPath, args, { cwd }, (_, out) => resolve(out));
      });
    const [one, two] = await Promise.all(['1', '2'].map(withWorkers));
    expect(JSON.parse(one).passed).toBe(passed);
    expect(two).toBe(one);
  });
});
