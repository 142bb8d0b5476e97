import { describe, expect, it } from 'vitest';
import { LIBRARIES } from '../../../src/st/libraries/index.js';
import { compile } from '../../../src/st/index.js';
import { plcWith, values } from './rig.js';

describe('the libraries', () => {
  it.each(LIBRARIES.map((library) => [library.title, library] as const))('%s compiles whole', (_, library) => {
    const files = { ...library.files(), 'main.st': 'PROGRAM MAIN END_PROGRAM' };
    expect(compile(files, { all: true }).warnings).toEqual([]);
  });
});

values(
  'memory and bits',
  'a : ARRAY[0..3] OF BYTE := [1, 2, 3, 4]; b : ARRAY[0..3] OF BYTE; p : POINTER TO INT; flag : BOOL;',
  [
    ['MEMCPY(ADR(b), ADR(a), 4)', 4],
    ['MEMCMP(ADR(a), ADR(b), 4)', 0],
    ['MEMMOVE(ADR(a[1]), ADR(a[0]), 3); DATA_TO_HEXSTR(ADR(a), 4, FALSE)', '01 01 02 03'],
    ['MEMCMP(ADR(a), ADR(b), 4)', -1],
    ['MEMSET(ADR(a), 9, 2); MEMCMP(ADR(a), ADR(b), 4)', 1],
    ['MEMCMP(0, ADR(b), 4)', 255],
    ['MEMCPY(0, ADR(b), 4) + MEMSET(ADR(a), 0, 0)', 0],
    ['F_CheckMemoryArea(ADR(a), 4) = E_TcMemoryArea.Static', true],
    ['p := __NEW(INT); F_CheckMemoryArea(p, 2) = E_TcMemoryArea.Dynamic', true],
    ['F_CheckMemoryArea(0, 1) = E_TcMemoryArea.Unknown', true],
    ['SETBIT32(0, 31)', 0x8000_0000],
    ['SETBIT32(0, 33)', 2],
    ['CLEARBIT32(16#C0000000, 31)', 0x4000_0000],
    ['CSETBIT32(16#80000000, 15, TRUE)', 0x8000_8000],
    ['GETBIT32(4, 2)', true],
    ['TestAndSet(flag)', true],
    ['TestAndSet(flag)', false],
  ],
);

values('text and constants', 'ids : T_AmsNetIdArr; drive : STRING(3); folder, name, extension : T_MaxString;', [
  ["F_ToASC('1a')", 0x31],
  ['F_ToCHR(16#41)', 'A'],
  ["ids := F_ScanAmsNetIds('10.0.3.4.1.1'); ids[2]", 3],
  ['F_CreateAmsNetId(ids)', '10.0.3.4.1.1'],
  ["F_CreateIPv4Addr(F_ScanIPv4AddrIds('10.0.3.256'))", '0.0.0.0'],
  ["F_SplitPathName('D:\\nc\\old\\lid.v2.nc', drive, folder, name, extension); CONCAT(drive, extension)", 'D:.nc'],
  ['CONCAT(folder, name)', '\\nc\\old\\lid.v2'],
  ['DINT_TO_DWORD(E_HRESULTAdsErr.INVALIDPARM)', 0x9811_070b],
  ['Tc2_System.Global_Variables.FOPEN_MODETEXT', 0x20],
  ['F_GetVersionTcSystem(1)', 3],
  ['F_CmpLibVersion(stLibVersion_Tc2_System, 3, 3, 8, 0)', 1],
  ['F_CmpLibVersion(stLibVersion_Tc2_System, 4, 0, 0, 0)', -1],
]);

values(
  'dynamic memory',
  'manager : FB_DynMem_Manager2; buffer : FB_DynMem_Buffer(ipMemMan := manager); p : PVOID; n : POINTER TO INT;',
  [
    ['p := manager.Alloc(100, TRUE); buffer.CreateBuffer(2, TRUE); manager.nAllocatedSize', 102n],
    ['n := buffer.pBuffer; n^ := 7; buffer.Resize(8, TRUE, TRUE); n := buffer.pBuffer; n^', 7],
    ['manager.Free2(p); p = 0 AND manager.nBufferCount = 1', true],
    ['buffer.DeleteBuffer(); manager.nAllocatedSize', 0n],
  ],
);

values('GUIDs and locks', 'make : FB_CreateGUID; ids : ARRAY[1..2] OF GUID; lock : FB_IecCriticalSection;', [
  [
    'make(bExecute := TRUE, pGuidBuffer := ADR(ids), nGuidBufferSize := SIZEOF(ids)); GuidsEqualByVal(ids[1], ids[2])',
    false,
  ],
  ['MID(GUID_TO_STRING(ids[2]), 2, 14)', '-4'],
  ['GuidsEqualByVal(REGSTRING_TO_GUID(GUID_TO_REGSTRING(ids[1])), ids[1])', true],
  ['lock.Enter(); lock.Leave()', true],
  ['lock.Leave()', false],
]);

it('says that a length is too large, if the address is good', () => {
  const { sim } = plcWith('a : INT; n : UDINT;', 'MEMSET(ADR(a), 0, n - 1);');
  expect(() => sim.step()).toThrow('Too many bytes: MEMSET(ADR(a), 0, n - 1) begins at a valid address');
});

describe('tasks and clocks', () => {
  it('keeps _TaskInfo current', () => {
    const { sim, get } = plcWith(
      'info : PlcTaskSystemInfo; firsts : INT; count : UDINT;',
      'info := _TaskInfo[GETCURTASKINDEXEX()]; firsts := firsts + TO_INT(info.FirstCycle); count := _AppInfo.TaskCnt;',
      { plcCycle: 10 },
    );
    sim.step(50);
    expect(get('info.CycleTime', 'info.CycleCount', 'firsts', 'count')).toEqual([100_000, 5, 1, 1]);
  });

  it('starts the date at a fixed moment, and lets all clocks follow virtual time', () => {
    const { sim, get } = plcWith(
      'cpu : GETCPUCOUNTER; local : FB_LocalSystemTime; system, wall, bus : STRING;',
      `cpu(); local(bEnable := TRUE);
      system := SYSTEMTIME_TO_STRING(FILETIME64_TO_SYSTEMTIME(F_GetSystemTime()));
      wall := SYSTEMTIME_TO_STRING(local.systemTime);
      bus := DCTIME64_TO_STRING(F_GetCurDcTaskTime64());`,
    );
    sim.step(1500);
    const now = '2025-01-01-00:00:01.500';
    expect(get('cpu.cpuCntLoDW', 'system', 'wall', 'bus')).toEqual([15_000_000, now, now, `${now}000000`]);
  });

  it('gives the same random numbers for the same seed', () => {
    const { sim, get } = plcWith(
      'a, b, c : DRAND; sum : LREAL;',
      'a(Seed := 1); b(Seed := 1); c(Seed := 2); sum := sum + a.Num;',
    );
    sim.step(1000);
    const [a, b, c, sum] = get('a.Num', 'b.Num', 'c.Num', 'sum');
    expect([a === b, a === c]).toEqual([true, false]);
    expect(Number(sum) / 1000).toBeCloseTo(0.5, 1);
  });
});

describe('the world outside', () => {
  it('shows what ADSLOG writes as a message with its line, once', () => {
    const { sim } = plcWith('', "ADSLOGDINT(ADSLOG_MSGTYPE_ERROR, 'tool %d is blunt', 7);");
    sim.step(5);
    expect(sim.messages).toMatchObject([{ line: 3, text: 'The PLC logs an error: tool 7 is blunt' }]);
  });

  it('stops collecting texts from a program that logs a counter', () => {
    const { sim } = plcWith('n : DINT;', "n := n + 1; ADSLOGDINT(ADSLOG_MSGTYPE_HINT, '%d', n);");
    sim.step(1100);
    expect(sim.messages.at(-1)?.text).toMatch(/Further ones are left out/);
  });

  it('names a file block as not modelled, and ends each of its requests with an error', () => {
    const { sim, get, set, plc } = plcWith('open : FB_FileOpen; go : BOOL;', "open(sPathName := 'a', bExecute := go);");
    expect(plc.warnings[0].text).toMatch(/FB_FileOpen is not modelled/);
    for (let request = 0; request < 2; request++) {
      set({ go: true });
      sim.step();
      expect(get('open.bBusy', 'open.bError')).toEqual([true, false]);
      set({ go: false });
      sim.step();
      expect(get('open.bBusy', 'open.bError', 'open.nErrId')).toEqual([false, true, 0x701]);
    }
    expect(sim.messages.at(-1)).toMatchObject({ line: 3, text: expect.stringMatching(/FB_FileOpen .* no files/) });
  });

  it('gives a local NetId with which ADSREAD reaches the CNC', () => {
    const { sim, get } = plcWith(
      'local : FB_GetLocalAmsNetId; ads : ADSREADEX; cycle : UDINT;',
      `local(bExecute := TRUE);
      ads(NETID := local.AddrString, PORT := 553, IDXGRP := 16#20101, IDXOFFS := 16#252, LEN := 4, DESTADDR := ADR(cycle), READ := NOT local.bBusy);`,
    );
    sim.step(3);
    expect(get('local.bError', 'local.AddrBytes', 'ads.COUNT_R', 'cycle')).toEqual([
      false,
      [127, 0, 0, 1, 1, 1],
      4,
      1000,
    ]);
    expect(sim.messages).toEqual([]);
  });

  it('lets ADSREAD and ADSWRITE reach the objects of the CNC, and no other device', () => {
    const read = (port: number, offset: number) => {
      const { sim, get } = plcWith(
        'ads : ADSREAD; write : ADSWRITE; grid : UDINT := 250; value : UDINT;',
        `write(PORT := 553, IDXGRP := 16#20101, IDXOFFS := 16#89, LEN := 4, SRCADDR := ADR(grid), WRITE := TRUE);
        ads(PORT := ${port}, IDXGRP := 16#20101, IDXOFFS := ${offset}, LEN := 4, DESTADDR := ADR(value), READ := TRUE);`,
      );
      sim.step(2);
      return get('ads.ERRID', 'value');
    };
    expect(read(553, 0x8a)).toEqual([0, 250]);
    expect(read(553, 0xfffe)).toEqual([0x703, 0]);
    expect(read(851, 0)).toEqual([0x701, 0]);
  });
});
