import { values } from './rig.js';

values('numbers as text', "bytes : ARRAY[0..99] OF BYTE; id : GUID; known : STRING := '123456789';", [
  ['DWORD_TO_HEXSTR(43981, 1, TRUE)', 'abcd'],
  ['DWORD_TO_HEXSTR(15, 4, FALSE)', '000F'],
  ['DWORD_TO_HEXSTR(0, 0, FALSE)', ''],
  ['BYTE_TO_BINSTR(5, 8)', '00000101'],
  ['DWORD_TO_OCTSTR(43981, 1)', '125715'],
  ['DINT_TO_DECSTR(-1234, 10)', '-0000001234'],
  ['LWORD_TO_HEXSTR(16#FFFFFFFFFFFFFFFF, 1, FALSE)', 'FFFFFFFFFFFFFFFF'],
  ['LWORD_TO_BASE36STR(43981, 1, FALSE)', 'XXP'],
  ['LREAL_TO_FMTSTR(0.46523, 2, TRUE)', '0.47'],
  ['LREAL_TO_FMTSTR(-9.996, 2, FALSE)', '-9.99'],
  ['LREAL_TO_FMTSTR(9.996, 2, TRUE)', '10.00'],
  ['LREAL_TO_FMTSTR(0.004, 1, TRUE)', '0.0'],
  ['LREAL_TO_FMTSTR(0, 0, TRUE)', '0'],
  ["STRING_TO_PVOID('8#21115053170')", 2301908600n],
  ["HEXSTR_TO_DATA('AB cd 01', ADR(bytes), 3)", 3],
  ['DATA_TO_HEXSTR(ADR(bytes), 3, FALSE)', 'AB CD 01'],
  ['RIGHT(DATA_TO_HEXSTR(ADR(bytes), 100, FALSE), 4)', ' 00.'],
  ["HEXSTR_TO_DATA('AB,CD', ADR(bytes), 3)", 0],
  ["HEXCHRNIBBLE_TO_BYTE('g')", 255],
  ["id := STRING_TO_GUID('01020304-0506-0708-090A-0B0C0D0E0F10'); id.Data1", 0x01020304],
  ['GUID_TO_REGSTRING(id)', '{01020304-0506-0708-090A-0B0C0D0E0F10}'],
  ['HOST_TO_BE32(16#01020304)', 0x04030201],
  // The check value of CRC-16/CCITT-FALSE.
  ['F_DATA_TO_CRC16_CCITT(ADR(known), 9, 16#FFFF)', 0x29b1],
  ['UINT64_TO_STRING(UInt64Add64(ULARGE_INTEGER(0, 16#FFFFFFFF), ULARGE_INTEGER(0, 1)))', '4294967296'],
  ['RAD_TO_DEG(DEG_TO_RAD(30))', 30],
]);

values(
  'FB_FormatString',
  `f : FB_FormatString; f2 : FB_FormatString2; n : DINT := 130; minus : INT := -2; x : LREAL := 12345.6789;
  b : BYTE := 65; text : T_MaxString := 'door'; format : STRING := '%s!'; short : STRING(4);`,
  [
    ["f(sFormat := 'X: %+.10d, %d%%', arg1 := F_DINT(n), arg2 := F_INT(minus)); f.sOut", 'X: +0000000130, -2%'],
    ["f(sFormat := '%020.8f|%.1f', arg1 := F_LREAL(x), arg2 := F_LREAL(x)); f.sOut", '00000012345.67890000|12345.7'],
    ["f(sFormat := '%#X %c', arg1 := F_INT(minus), arg2 := F_BYTE(b)); f.sOut", '16#FFFE A'],
    ["f(sFormat := '[%-6s|%5.2s]', arg1 := F_STRING(text), arg2 := F_STRING(text)); f.sOut", '[door  |   do]'],
    ["f(sFormat := '%s %d'); f.nErrId", 0x1002],
    ["f(sFormat := '%q'); f.nErrId", 0x801],
    ["f(sFormat := 'plain'); f.bError", false],
    [
      'f2(pFormatString := ADR(format), arg1 := F_STRING(text), pDstString := ADR(short), nDstSize := 5); f2.nErrId',
      0x8001,
    ],
    [
      'F_FormatArgToStr(FALSE, FALSE, FALSE, TRUE, TRUE, TRUE, 12, 8, TYPEFIELD_B, F_BYTE(b), text); text',
      '2#01000001  ',
    ],
    ['F_ARGCMP(TRUE, F_DINT(n), F_INT(minus))', 2],
    ['IsFinite(F_LREAL(x)) AND NOT LrealIsNaN(x)', true],
  ],
);

values(
  'long strings',
  `a : STRING(600) := 'a-b-c'; dash : STRING := '-'; out : STRING(600); short : STRING(3); i : INT; copied, size : UDINT;
  wide : WSTRING := "5 €Ω"; back : WSTRING;`,
  [
    ['FOR i := 1 TO 100 DO CONCAT2(ADR(out), ADR(a), ADR(out), SIZEOF(out)); END_FOR; LEN2(ADR(out))', 500],
    ['CONCAT2(ADR(a), ADR(a), ADR(short), SIZEOF(short))', false],
    ['STRNCPY(ADR(short), ADR(a), SIZEOF(short), nSrcLen => size, nDstLen => copied); size * 10 + copied', 53],
    ['FIND2(ADR(a), ADR(dash))', 2],
    ['DELETE2(ADR(a), ADR(out), SIZEOF(out), 2, 2); out', 'a-c'],
    ['INSERT2(ADR(a), ADR(dash), ADR(out), SIZEOF(out), 5); out', 'a-b-c-'],
    ["FindAndReplaceChar(ADR(a), '-', '+', ADR(out), SIZEOF(out))", 2],
    ['out', 'a+b+c'],
    ["FindAndSplitChar('-', ADR(a), ADR(out), 601, ADR(short), 4, TRUE); CONCAT(short, out)", 'ca-b'],
    ["F_RTrim(F_LTrim('  a b '))", 'a b'],
    ["F_ToUCase('größe 1')", 'GRÖßE 1'],
    ["F_ToLCase('ÄŠ') = 'äš'", true],
    ['WSTRING_TO_UTF8(ADR(out), ADR(wide), SIZEOF(out)); UTF8Len(ADR(out), nSize => size) * 10 + size', 47],
    ['UTF8_TO_WSTRING(ADR(back), ADR(out), SIZEOF(back)) AND back = wide', true],
    ['WSTRING_TO_UTF8(ADR(short), ADR(wide), SIZEOF(short)); short', '5 '],
    ["WSTRING_TO_STRING2(ADR(out), ADR(wide), SIZEOF(out)); out = '5 €'", true],
  ],
);

const at = (text: string) => `STRING_TO_SYSTEMTIME('${text}')`;

values(
  'dates',
  `t : TIMESTRUCT; hours : OTSTRUCT; toLocal : FB_SystemTimeToTzSpecificLocalTime; clock : RTC_EX;
  toUtc : FB_TzSpecificLocalTimeToSystemTime;`,
  [
    ['DT_TO_FILETIME64(DT#1970-01-01-00:00:01)', 116_444_736_010_000_000n],
    ['t := DT_TO_SYSTEMTIME(DT#2024-02-29-13:14:15); SYSTEMTIME_TO_STRING(t)', '2024-02-29-13:14:15.000'],
    ['t.wDayOfWeek', 4],
    ['t.wMilliseconds := 500; SYSTEMTIME_TO_DT(t) = DT#2024-02-29-13:14:16', true],
    ['SYSTEMTIME_TO_TOD(t) = TOD#13:14:15.5', true],
    ['SYSTEMTIME_TO_ISO8601(t, -90, TRUE, 2)', '2024-02-29T14:44:15.50+01:30'],
    ['FILETIME_TO_DT(DT_TO_FILETIME(DT#2030-05-06-07:08:09)) = DT#2030-05-06-07:08:09', true],
    ['t.wYear := 2023; SYSTEMTIME_TO_FILETIME64(t)', 0n],
    ['F_GetDayOfWeek(DT#2008-01-01-00:00)', 2],
    ['F_GetWeekOfTheYear(DT#2008-03-17-12:00)', 12],
    ['F_GetWeekOfTheYear(DT#2021-01-03-12:00)', 53],
    ['F_GetDayOfMonthEx(2011, 8, 2, 1)', 8],
    ['F_GetDOYOfYearMonthDay(2009, 3, 1)', 60],
    ['F_GetMonthOfDOY(2008, 60)', 2],
    ['F_GetMonthOfDOY(2009, 366)', 0],
    ['F_GetMaxMonthDays(2100, 2)', 28],
    ['hours := TIME_TO_OTSTRUCT(T#9d2h3ms); hours.wWeek * 100 + hours.wDay * 10 + hours.wHour', 122],
    ['OTSTRUCT_TO_TIME(hours) = T#9d2h3ms', true],
    [`toLocal(in := ${at('2008-03-30-00:59:59.000')}, tzInfo := WEST_EUROPE_TZI); toLocal.out.wHour`, 1],
    [`toLocal(in := ${at('2008-03-30-01:00:00.000')}); toLocal.out.wHour`, 3],
    [`toLocal(in := ${at('2008-10-26-01:30:00.000')}); toLocal.out.wHour = 2 AND toLocal.bB`, true],
    [`toUtc(in := ${at('2008-07-01-12:00:00.000')}, tzInfo := WEST_EUROPE_TZI); toUtc.out.wHour`, 10],
    [`t := F_EuropeanLocalTime(${at('2011-04-29-14:46:31.000')}, 60); t.wHour`, 16],
    ['clock(EN := TRUE, PDT := DT#2001-02-03-04:05:06, PMSEK := 7); clock.CDT = DT#2001-02-03-04:05:06', true],
    ["DCTIME64_TO_STRING(STRING_TO_DCTIME64('2019-08-07-06:05:04.003002001'))", '2019-08-07-06:05:04.003002001'],
    ["STRING_TO_DCTIME64('2000-01-01-00:00:01.000000002')", 1_000_000_002n],
  ],
);

const BUFFER = 'pBuffer := ADR(room), cbBuffer := SIZEOF(room)';

values(
  'buffers',
  `room : ARRAY[1..21] OF BYTE; ring : FB_MemRingBuffer; texts : FB_StringRingBuffer; stack : FB_MemStackBuffer;
  whole : FB_MemRingBufferEx; n, got, sum : DINT; reader : FB_CSVMemBufferReader; writer : FB_CSVMemBufferWriter;
  scan : FB_EnumStringNumbers;`,
  [
    [
      `ring(${BUFFER}, pWrite := ADR(n), cbWrite := 4, pRead := ADR(got), cbRead := 4); ring.A_GetHead(); ring.bOk`,
      false,
    ],
    ['FOR n := 1 TO 3 DO ring.A_AddTail(); END_FOR; ring.nCount = 2 AND NOT ring.bOk', true],
    ['FOR n := 3 TO 12 DO ring.A_RemoveHead(); sum := sum + got; ring.A_AddTail(); END_FOR; sum', 55],
    ['ring.A_RemoveHead(cbRead := 2); ring.cbReturn = 4 AND ring.nCount = 2 AND NOT ring.bOk', true],
    [`texts.A_AddTail(${BUFFER}, putValue := 'one'); texts.A_AddTail(putValue := 'two'); texts.nCount`, 2],
    ["texts.A_AddTail(putValue := 'three', bOverwrite := TRUE); texts.A_RemoveHead(); texts.getValue", 'two'],
    [`stack(${BUFFER}, pWrite := ADR(n), cbWrite := 4, pRead := ADR(got), cbRead := 4); stack.nCount`, 0],
    ['FOR n := 1 TO 3 DO stack.A_Push(); END_FOR; stack.A_Pop(); sum := got; stack.A_Pop(); sum * 10 + got', 21],
    [
      `whole(${BUFFER}, pWrite := ADR(n), cbWrite := 4); FOR n := 1 TO 3 DO whole.A_AddTail(); END_FOR; whole.nCount`,
      2,
    ],
    ['whole.A_FreeHead(); whole.A_AddTail(); whole.A_FreeHead(); whole.A_GetHead(); whole.pRead^', 4],
    [`writer(${BUFFER}, putValue := STRING_TO_CSVFIELD('a;"', TRUE)); writer.cbSize`, 7],
    ["writer(eCmd := eEnumCmd_Next, putValue := '12', bCRLF := TRUE); writer.cbFree", 10],
    ['reader(pBuffer := ADR(room), cbBuffer := writer.cbSize); CSVFIELD_TO_STRING(reader.getValue, TRUE)', 'a;"'],
    ["reader(eCmd := eEnumCmd_Next); reader.getValue = '12' AND reader.bCRLF", true],
    ['reader(); reader.bOk', false],
    ["scan(sSearch := 'X+-12e-3 Y7'); scan.sNumber", '-12e-3'],
    ['scan(eCmd := eEnumCmd_Next); scan(); scan.bEOS', true],
  ],
);

values(
  'collections',
  `nodes : ARRAY[0..2] OF T_LinkedListEntry; list : T_HLINKEDLIST; links : FB_LinkedListCtrl; i : DWORD;
  entries : ARRAY[0..2] OF T_HashTableEntry; table : T_HHASHTABLE; hash : FB_HashTableCtrl;`,
  [
    ['F_CreateLinkedListHnd(ADR(nodes), SIZEOF(nodes), list)', true],
    ['FOR i := 1 TO 4 DO links.A_AddHeadValue(hList := list, putValue := i); END_FOR; links.bOk', false],
    [
      'links.A_GetHead(hList := list); links.A_FindNext(hList := list, putPosPtr := links.getPosPtr, putValue := 2); links.bOk',
      true,
    ],
    ['links.A_RemoveValueAtPosPtr(hList := list, putPosPtr := links.getPosPtr); list.nCount', 2],
    [
      'links.A_GetTail(hList := list); links.A_GetPrev(hList := list, putPosPtr := links.getPosPtr); links.getValue',
      3n,
    ],
    ['F_CreateHashTableHnd(ADR(entries), SIZEOF(entries), table)', true],
    ['FOR i := 0 TO 2 DO hash.A_Add(hTable := table, key := 101 * i, putValue := i + 5); END_FOR; table.nFree', 0],
    ['hash.A_Add(hTable := table, key := 101, putValue := 9); hash.bOk', true],
    ['hash.A_Remove(hTable := table, key := 0); hash.A_Lookup(hTable := table, key := 101); hash.getValue', 9n],
    ['hash.A_Lookup(hTable := table, key := 0); hash.bOk', false],
    ['hash.A_RemoveAll(hTable := table); table.nFree', 3],
  ],
);

values('BCD and FB_BasicPID', 'pack : DEC_TO_BCD; unpack : BCD_TO_DEC; pid : FB_BasicPID; i : INT;', [
  ['pack(START := TRUE, DIN := 47); pack.BOUT', 0x47],
  ['unpack(START := TRUE, BIN := 16#4A); unpack.ERRID', 0x0f],
  // After Tn, the integral part equals the proportional one.
  [
    'FOR i := 1 TO 100 DO pid(fSetpointValue := 3, fCtrlCycleTime := 0.01, fKp := 2, fTn := 1); END_FOR; pid.fCtrlOutput',
    12,
  ],
  ['pid(fCtrlCycleTime := 0); pid.nErrorStatus', 2],
]);

values(
  'segments of a buffer',
  'whole : ARRAY[1..5] OF BYTE := [1, 2, 3, 4, 5]; joined : ARRAY[1..4] OF BYTE; split : FB_MemBufferSplit; merge : FB_MemBufferMerge;',
  [
    [
      'split(eCmd := eEnumCmd_First, pBuffer := ADR(whole), cbBuffer := 5, cbSize := 3); split.bOk AND NOT split.bEOS',
      true,
    ],
    ['split(eCmd := eEnumCmd_Next); SEL(split.bEOS, 0, split.cbSegment)', 2],
    [
      'merge(eCmd := eEnumCmd_First, pBuffer := ADR(joined), cbBuffer := 4, pSegment := split.pSegment, cbSegment := 2); merge.cbSize',
      2,
    ],
    ['merge(eCmd := eEnumCmd_Next, pSegment := ADR(whole), cbSegment := 3); merge.bOk', false],
    ['merge(cbSegment := 2); DATA_TO_HEXSTR(ADR(joined), 4)', '04 05 01 02'],
    ['split(); split.bOk', false],
  ],
);

values(
  'file times and 64-bit structures',
  'day : DT := DT#2024-02-29-23:30:00; marked : ARRAY[0..4] OF BYTE := [16#EF, 16#BB, 16#BF, 16#41];',
  [
    ['FILETIME_TO_DT(F_TranslateFileTimeBias(DT_TO_FILETIME(day), -60, FALSE)) = DT#2024-03-01-00:30:00', true],
    ['FILETIME64_TO_TOD(DT_TO_FILETIME64(day)) = TOD#23:30:00', true],
    ['FILETIME64_TO_ISO8601(DT_TO_FILETIME64(day), -60, TRUE, 0)', '2024-03-01T00:30:00+01:00'],
    ['DCTIME64_TO_FILETIME64(FILETIME64_TO_DCTIME64(DT_TO_FILETIME64(day))) = DT_TO_FILETIME64(day)', true],
    ['LARGE_TO_LINT(Int64Sub64(LINT_TO_LARGE(3), LINT_TO_LARGE(5)))', -2],
    ["UInt64Cmp64(STRING_TO_UINT64('4294967296'), ULARGE_INTEGER(0, 16#FFFFFFFF))", 1],
    ['HOST_TO_BE64EX(16#0102030405060708)', 0x0807060504030201n],
    // A byte order mark is a character like any other.
    ['UTF8Len(ADR(marked))', 2],
  ],
);
