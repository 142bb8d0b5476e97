import { describe } from 'vitest';
import { evaluates } from './rig.js';

describe('whole numbers', () => {
  evaluates('w : WORD := 65535; i : INT := -32768; d : DINT := 2000000000; u : UDINT := 3; seven : SINT := 7;', [
    ['DWORD', 'w + 1', 65536],
    ['WORD', 'w + 2', 1],
    ['BOOL', 'w + 1 = 0', false],
    ['BOOL', 'TO_WORD(w + 1) = 0', true],
    ['INT', '-i', -32768],
    ['DINT', 'ABS(i)', 32768],
    ['DINT', 'w * w / w', 65535],
    ['LINT', 'd + d', 4_000_000_000n],
    ['DINT', 'd * d / d', 2_000_000_000],
    ['DINT', 'd + d', -294_967_296],
    ['BOOL', 'u - 5 > 1000', true],
    ['BOOL', 'u - 5 + 4 = 2', true],
    ['BOOL', 'i < u', true],
    ['INT', '-seven / 2', -3],
    ['INT', '-seven MOD 4', -3],
    ['INT', 'seven MOD (seven - 7)', 0],
    ['INT', '2 + 3 * 4 - 10 / 3', 11],
    ['INT', '20 - 5 - 3', 12],
    ['WORD', '-1', 65535],
    ['INT', '16#FFFF', -1],
    ['DINT', 'DINT#16#7FFF_FFFF', 2_147_483_647],
    ['INT', '2#1010 + 8#17', 25],
  ]);
});

describe('64 bits', () => {
  evaluates('l : LINT := 9007199254740993; top : ULINT := 18446744073709551615;', [
    ['LINT', 'l + 2', 9_007_199_254_740_995n],
    ['ULINT', 'top + 2', 1n],
    ['ULINT', 'top / 3', 6_148_914_691_236_517_205n],
    ['LINT', 'TO_LINT(top)', -1n],
    ['BOOL', 'top > l', true],
    ['LWORD', 'SHL(LWORD#1, 63)', 1n << 63n],
    ['LWORD', 'ROL(TO_LWORD(l), 12)', 0x1002n],
    ['DINT', 'TO_DINT(l)', 1],
  ]);
});

describe('bits', () => {
  evaluates('b : BYTE := 2#1001_0110; d : DWORD := 16#12345678; minus : INT := -8; n : INT := 12;', [
    ['BYTE', 'SHL(b, 1)', 0b0010_1100],
    ['WORD', 'SHL(b, 4)', 0b0110_0000],
    ['BYTE', 'ROR(b, 2)', 0b1010_0101],
    ['BYTE', 'ROL(b, 8)', 0b1001_0110],
    ['INT', 'SHR(minus, 1)', -4],
    ['DWORD', 'SHL(1, n)', 4096],
    ['BYTE', 'b AND NOT 2', 0b1001_0100],
    ['BYTE', 'b AND NOT 16#80', 0b0001_0110],
    ['BYTE', 'NOT 2#1111_0001', 0b0000_1110],
    ['BOOL', 'TO_WORD(255) = NOT 16#FF00', true],
    ['WORD', 'b OR SHL(1, n)', 0x1096],
    ['LWORD', 'SHL(1, 4 * n)', 1n << 48n],
    ['DWORD', 'SHL(1, 4 * n)', 0],
    ['DWORD', 'NOT d', 0xedcba987],
    ['BOOL', 'b.1 AND NOT b.0', true],
    ['BOOL', 'd.28 = 1', true],
    ['BYTE', 'd.%B2', 0x34],
    ['WORD', 'd.%W1', 0x1234],
    ['BOOL', 'TRUE OR TRUE XOR TRUE', true],
    ['BOOL', 'TRUE XOR TRUE AND FALSE', true],
    ['BOOL', '1 < 2 = TRUE', true],
  ]);
});

describe('reals', () => {
  evaluates('tenth : REAL := 0.1; big : REAL := 16777216; x : LREAL := 2.5; n : INT := 3;', [
    ['BOOL', 'tenth = 0.1', true],
    ['LREAL', 'tenth', Math.fround(0.1)],
    ['LREAL', 'big + 1', 16_777_216],
    ['LREAL', 'n / 2', 1],
    ['LREAL', 'n / 2.0', 1.5],
    ['INT', 'TO_INT(x)', 3],
    ['INT', 'LREAL_TO_INT(-x)', -3],
    ['INT', 'TO_INT(0.49999999999999994)', 0],
    ['INT', 'TRUNC_INT(-x)', -2],
    ['LREAL', 'EXPT(x, 2) + SQRT(16)', 10.25],
    ['LREAL', 'LOG(1000.0) + LN(1.0)', 3],
    ['LREAL', 'LIMIT(0, x, 2)', 2],
    ['LREAL', '-1.5E-3', -0.0015],
  ]);
});

describe('selection', () => {
  evaluates('k : INT := -1; off : BOOL;', [
    ['INT', 'SEL(off, 5, 300)', 5],
    ['INT', 'SEL(G := NOT off, IN1 := -1, IN0 := 200)', -1],
    ['INT', 'MUX(k, 1, 2, 3)', 3],
    ['INT', 'MUX(IN1 := 250, K := 1, IN0 := 100)', 250],
    ['WORD', 'SEL(NOT off, 0, 16#FF)', 255],
    ['DINT', 'SEL(NOT off, 40000, -1)', -1],
    ['DINT', 'SEL(off, k * 30000 * 3, 0)', -90_000],
    ['STRING', "SEL(off, 'a', 'longer')", 'a'],
    ['STRING', "MAX('ab', 'b')", 'b'],
    ['TIME', 'MIN(T#2s, T#1m)', 2000],
    ['INT', 'LIMIT(5, k, 3)', 3],
  ]);
});

describe('times and dates', () => {
  evaluates('t : TIME := T#1m30s; noon : DT := DT#2000-03-01-12:00:00; n : INT := 4;', [
    ['TIME', 'T#1d2h3m4s5ms', 93_784_005],
    ['TIME', 'T#0.25s + T#100s12ms', 100_262],
    ['TIME', 't * n / 3', 120_000],
    ['LTIME', 'LTIME#1us + t', 90_000_001_000n],
    ['DT', 'noon + t', 951_912_090],
    ['LDT', 'noon + LTIME#5ns', 951_912_000_000_000_005n],
    ['LTOD', 'LTIME#5ns + TO_TOD(noon)', 43_200_000_000_005n],
    ['TIME', 'noon - DT#2000-02-28-12:00:00', 172_800_000],
    ['TOD', 'DT_TO_TOD(noon) - T#1h', 39_600_000],
    ['DATE', 'TO_DATE(noon)', 951_868_800],
    ['TIME', 'LTIME_TO_TIME(LTIME#2s999us)', 2000],
    ['LREAL', 'TO_LREAL(t) / 1000', 90],
    ['TIME', 'TIME()', 1],
  ]);
});

describe('to and from strings', () => {
  evaluates('r : REAL := 1234.4; w : WORD := 65535; wide : WSTRING := "€$0041";', [
    ['STRING', 'TO_STRING(r)', '1234.4'],
    ['STRING', 'LREAL_TO_STRING(24)', '24.0'],
    ['STRING', 'TO_STRING(0.1 + 0.2)', '0.3'],
    ['STRING', 'TO_STRING(REAL#-3.402823E38)', '-3.402823E38'],
    ['STRING', 'TO_STRING(1.7976931348623157E308)', '1.79769313486232E308'],
    ['STRING', 'TO_STRING(0.00002)', '2.0E-5'],
    ['STRING', 'TO_STRING(w + 1)', '0'],
    ['STRING', 'TO_STRING(T#754m15s10ms)', 'T#12h34m15s10ms'],
    ['STRING', 'TO_STRING(T#0s)', 'T#0ms'],
    ['STRING', 'TO_STRING(LTIME#2d3us)', 'LTIME#2d3us'],
    ['STRING', 'TO_STRING(TOD#6:07:08.09)', 'TOD#06:07:08.090'],
    ['STRING', 'TO_STRING(D#2024-2-29)', 'D#2024-02-29'],
    ['STRING(3)', 'TO_STRING(123456)', '123'],
    ['INT', "STRING_TO_INT('-42 mm')", -42],
    ['INT', "TO_INT('16#FF')", 255],
    ['INT', "TO_INT('none')", 0],
    ['INT', "TO_INT('no#5')", 0],
    ['WORD', "TO_WORD('16#FFxy')", 255],
    ['TIME', "TO_TIME('T#5s later')", 5000],
    ['UDINT', "UCHAR#'€'", 0x20ac],
    ['INT', "TO_INT('7.9')", 7],
    ['BYTE', "TO_BYTE('257')", 1],
    ['LREAL', "TO_LREAL('1.5e2x')", 150],
    ['BOOL', "TO_BOOL('True')", false],
    ['TIME', "TO_TIME('T#2s500ms')", 2500],
    ['DT', "TO_DT('DT#1970-01-02-00:00:01')", 86_401],
    ['STRING', 'TO_STRING(wide)', '€A'],
    ['WSTRING', "TO_WSTRING('$80ä')", '€ä'],
    ['STRING', "'Ω'", '?'],
    ['INT', "LEN(UTF8#'Ω')", 2],
    ['BOOL', "'abc' < 'abd' AND 'Z' < 'a'", true],
  ]);
});
