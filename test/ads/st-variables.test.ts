import { describe, expect, it, vi } from 'vitest';
import { createSim } from '../../src/index.js';
import { compile } from '../../src/st/index.js';
import { adsClient, codeOf, PATIENT, served } from './bench.js';

const plc = compile({
  'GVL.st': `VAR_GLOBAL door : BOOL; END_VAR VAR_GLOBAL CONSTANT STATION_COUNT : INT := 2; END_VAR`,
  'main.st': `
TYPE E_Step : (Idle, Filling := 10, Full := -1); END_TYPE
TYPE ST_Flags : STRUCT low, high : BIT; count : UINT; END_STRUCT END_TYPE
TYPE ST_Part : STRUCT name : STRING(9); weight : LREAL; END_STRUCT END_TYPE

INTERFACE I_Counter METHOD Count END_METHOD END_INTERFACE
FUNCTION_BLOCK FB_Station IMPLEMENTS I_Counter
VAR_INPUT step : E_Step; END_VAR
VAR scans : DINT; END_VAR
VAR_STAT total : DINT; END_VAR
METHOD Count scans := scans + 1; total := total + 1; END_METHOD
END_FUNCTION_BLOCK

PROGRAM MAIN
VAR
  hli : MCV_HliInterface;
  stations : ARRAY[1..STATION_COUNT] OF FB_Station;
  counter : I_Counter;
  grid : ARRAY[-1..0, 1..2] OF SINT := [1, 2, 3, -4];
  delay : TIME := T#1.5s; big : LINT := -5; ratio : REAL := 0.5; title : WSTRING(9) := "Größe";
  flags : ST_Flags;
  parts : ARRAY[0..1] OF ST_Part := [(name := 'a'), (name := 'b')];
  part : POINTER TO ST_Part;
  chosen : INT := -1;
END_VAR
hli();
gpCh[0]^.head.plc_present_w := TRUE;
gpCh[0]^.bahn_mc_control.feedhold.enable_w := TRUE;
gpCh[0]^.bahn_mc_control.feedhold.command_w := door;
counter := stations[2];
counter.Count();
IF chosen < 0 THEN part := 0; ELSE part := ADR(parts[chosen]); END_IF
END_PROGRAM`,
});

async function connected() {
  const { sim, port } = await served(createSim({ plc }));
  const client = await adsClient(port);
  sim.step(3);
  return { sim, client, read: async (name: string) => (await client.readValue(name)).value };
}

describe('variables of Structured Text over ADS', () => {
  it('are read by name in any case, with their types', async () => {
    const { read } = await connected();
    const expected = {
      'main.DELAY': 1500,
      'MAIN.big': -5n,
      'MAIN.ratio': 0.5,
      'MAIN.title': 'Größe',
      'MAIN.grid': [
        [1, 2],
        [3, -4],
      ],
      'MAIN.grid[0,2]': -4,
      'MAIN.parts[1]': { name: 'b', weight: 0 },
      'MAIN.stations[2]': { step: { name: 'Idle', value: 0 }, scans: 3 },
      'MAIN.stations[1].total': 3,
      'GVL.STATION_COUNT': 2,
    };
    for (const [name, value] of Object.entries(expected)) expect(await read(name), name).toEqual(value);
    expect(await read('MAIN')).toMatchObject({ chosen: -1, hli: { Initialized: true } });
    expect(await codeOf(read('MAIN.nothing'))).toBe(0x710);
  });

  it('are written by name and by handle, for the PLC and its signals', async () => {
    const { sim, client, read } = await connected();
    const door = sim.plc.signal('GVL.door');
    await client.writeRawByHandle(await client.createVariableHandle('GVL.door'), Buffer.of(1));
    await client.writeValue('MAIN.stations[1].step', 'Full');
    expect([door.value, sim.plc.get('MAIN.stations[1].step')]).toEqual([true, -1]);
    sim.step(2);
    expect(await read('gpCh[0]^.bahn_mc_control.feedhold.state_r')).toBe(true);
    expect(await codeOf(client.writeValue('GVL.STATION_COUNT', 5))).toBe(0x704);
  });

  it('keep their force against a client', async () => {
    const { sim, client, read } = await connected();
    sim.plc.signal('GVL.door').force(false);
    await client.writeValue('GVL.door', true);
    expect(await read('GVL.door')).toBe(false);
  });

  it('keep the methods of an instance that is written whole', async () => {
    const { sim, client } = await connected();
    await client.writeValue(
      'MAIN.stations',
      [1, 2].map(() => ({ step: 10, scans: 100 })),
    );
    sim.step();
    expect(sim.plc.get('MAIN.stations[2].scans')).toBe(101);
  });

  it('reach a single bit', async () => {
    const { sim, client, read } = await connected();
    await client.writeValue('MAIN.flags.high', true);
    expect([await read('MAIN.flags.low'), await read('MAIN.flags.high')]).toEqual([false, true]);
    expect(sim.plc.get('MAIN.flags')).toEqual({ low: false, high: true, count: 0 });
  });

  it('follow a pointer at each access', async () => {
    const { sim, client } = await connected();
    const choose = (index: number) => (sim.plc.set('MAIN.chosen', index), sim.step());
    choose(0);
    const handle = await client.createVariableHandle('MAIN.part^.name');
    choose(1);
    expect((await client.readRawByHandle(handle)).toString('latin1', 0, 2)).toBe('b\0');
    choose(-1);
    expect(await codeOf(client.readRawByHandle(handle))).toBe(0x710);
  });

  it('send notifications', async () => {
    const { sim, client } = await connected();
    const seen: number[] = [];
    await client.subscribeValue<number>('MAIN.stations[2].scans', ({ value }) => seen.push(value), 1);
    sim.step(3);
    await vi.waitFor(() => expect(seen).toEqual([3, 4, 5, 6]), PATIENT);
  });

  it("are listed with their types, once each and without the libraries' constants", async () => {
    const { sim, client } = await connected();
    sim.plc.signal('MAIN.chosen');
    const names = Object.values(await client.getSymbols()).map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(['MAIN.parts', 'GVL.door', 'GVL.STATION_COUNT']));
    expect(names.filter((name) => /HLI_SYS|chosen|^MAIN$/.test(name))).toEqual(['MAIN.chosen']);
    expect((await client.getDataTypes()).st_part).toMatchObject({
      size: 24,
      subItems: [{ offset: 0 }, { offset: 16 }],
    });
  });
});
