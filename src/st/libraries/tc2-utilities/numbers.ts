// Byte order, checksums, floating-point tests, BCD, and the 64-bit structures of TwinCAT 2.
import type { Host } from '../../runtime/host.js';
import { formula, native, reinterpreting, type Part } from '../define.js';
import { argumentAt, valueOf } from './arguments.js';

const CCITT_POLYNOMIAL = 0x1021;

function crcStep(crc: number, byte: number): number {
  crc ^= byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? CCITT_POLYNOMIAL : 0)) & 0xffff;
  return crc;
}

function overBytes(step: typeof crcStep): (host: Host, from: number, count: number, start: number) => number {
  return ({ memory }, from, count, start) => (from && count ? memory.read(from, count).reduce(step, start) : start);
}

/** Both directions reverse the bytes. */
function byteOrder(bits: number, type: string, suffix = ''): string[] {
  return [`HOST_TO_BE${bits}${suffix}`, `BE${bits}_TO_HOST${suffix}`].map(
    (name) => `FUNCTION ${name} : ${type}
VAR_INPUT in : ${type}; END_VAR
HLISIM_ReverseBytes(ADR(in), SIZEOF(in));
${name} := in;
END_FUNCTION`,
  );
}

function floatTests(name: string, type: string): Part[] {
  const input = `x : REFERENCE TO ${type}`;
  return [
    formula(`${name}IsNaN : BOOL`, input, 'HLISIM_IsNaN(x)'),
    formula(`${name}IsFinite : BOOL`, input, 'HLISIM_IsFinite(x)'),
  ];
}

const POINTED =
  'BOOL BYTE WORD DWORD LWORD SINT INT DINT LINT USINT UINT UDINT ULINT REAL LREAL TIME TOD DATE DT STRING';

const CONVERSIONS: readonly Part[] = [
  native('HLISIM_ReverseBytes', 'bytes : PVOID; count : UDINT', ({ memory }, at: number, count: number) =>
    memory.write(at, memory.read(at, count).reverse()),
  ),
  ...byteOrder(16, 'WORD'),
  ...byteOrder(32, 'DWORD'),
  ...byteOrder(64, 'T_ULARGE_INTEGER'),
  ...byteOrder(64, 'LWORD', 'EX'),
  ...byteOrder(128, 'T_UHUGE_INTEGER'),
  ...POINTED.split(' ').map((type) => formula(`P${type}_TO_${type} : ${type}`, `in : POINTER TO ${type}`, 'in^')),
  formula('PMAXSTRING_TO_MAXSTRING : T_MaxString', 'in : POINTER TO T_MaxString', 'in^'),
  ...['BYTE', 'WORD', 'DWORD', 'USINT', 'UINT', 'UDINT'].map((type) =>
    formula(`${type}_TO_LREALEX : LREAL`, `in : ${type}`, `${type}_TO_LREAL(in)`),
  ),
  formula('DEG_TO_RAD : LREAL', 'ANGLE : LREAL', 'ANGLE * PI / 180'),
  formula('RAD_TO_DEG : LREAL', 'ANGLE : LREAL', 'ANGLE * 180 / PI'),
  `
FUNCTION F_SwapRealEx : BOOL
VAR_IN_OUT fVal : REAL; END_VAR
VAR bits : POINTER TO DWORD; END_VAR
bits := ADR(fVal);
bits^ := ROL(bits^, 16);
F_SwapRealEx := TRUE;
END_FUNCTION`,
];

const CHECKS: readonly Part[] = [
  native('F_BYTE_TO_CRC16_CCITT : WORD', 'value : BYTE; crc : WORD', (_, byte: number, crc: number) =>
    crcStep(crc, byte),
  ),
  native('F_DATA_TO_CRC16_CCITT : WORD', 'pData : POINTER TO BYTE; cbData : UDINT; crc : WORD', overBytes(crcStep)),
  native(
    'F_CheckSum16 : WORD',
    'dwSrcAddr : POINTER TO BYTE; cbLen : UDINT; wChkSum : WORD',
    overBytes((sum, byte) => (sum + byte) & 0xffff),
  ),
  native('HLISIM_IsNaN : BOOL', 'x : LREAL', (_, x: number) => Number.isNaN(x)),
  native('HLISIM_IsFinite : BOOL', 'x : LREAL', (_, x: number) => Number.isFinite(x)),
  ...floatTests('Lreal', 'LREAL'),
  ...floatTests('Real', 'REAL'),
  native('IsFinite : BOOL', 'x : T_Arg', ({ memory }, at: number) => {
    const argument = argumentAt(memory, at);
    return argument !== undefined && Number.isFinite(valueOf(memory, argument));
  }),
];

function bcdBlock(name: string, input: string, output: string, code: string, result: string): string {
  return `FUNCTION_BLOCK ${name}
VAR_INPUT START : BOOL; ${input} : BYTE; END_VAR
VAR_OUTPUT BUSY : BOOL; ERR : BOOL; ERRID : UDINT; ${output} : BYTE; END_VAR
VAR M : BOOL; END_VAR
IF START AND NOT M THEN
  ERRID := ${code};
  ERR := ERRID <> 0;
  IF NOT ERR THEN ${output} := ${result}; END_IF
END_IF
M := START;
END_FUNCTION_BLOCK`;
}

const BCD = [
  bcdBlock('DEC_TO_BCD', 'DIN', 'BOUT', '16#FF * BOOL_TO_UDINT(DIN > 99)', 'DIN / 10 * 16 + DIN MOD 10'),
  bcdBlock(
    'BCD_TO_DEC',
    'BIN',
    'DOUT',
    '16#0F * BOOL_TO_UDINT(BIN MOD 16 > 9) + 16#F0 * BOOL_TO_UDINT(BIN / 16 > 9)',
    'BIN / 16 * 10 + BIN MOD 16',
  ),
];

/** `large` is LARGE or ULARGE, `type` the elementary type with the same bytes, and `prefix` Int64 or UInt64. */
function largeInteger(large: string, type: string, prefix: string, [a, b]: readonly string[]): string[] {
  const struct = `T_${large}_INTEGER`;
  const [pack, unpack] = [`${type}_TO_${large}`, `${large}_TO_${type}`];
  const two = `${a} : ${struct}; ${b} : ${struct}`;
  const [x, y] = [`${unpack}(${a})`, `${unpack}(${b})`];
  return [
    `TYPE ${struct} : STRUCT dwLowPart : DWORD; dwHighPart : DWORD; END_STRUCT END_TYPE`,
    reinterpreting(pack, type, struct),
    reinterpreting(unpack, struct, type),
    formula(
      `${large}_INTEGER : ${struct}`,
      'dwHighPart : DWORD; dwLowPart : DWORD',
      `${pack}(LWORD_TO_${type}(SHL(DWORD_TO_LWORD(dwHighPart), 32) OR dwLowPart))`,
    ),
    formula(`${prefix}_TO_LREAL : LREAL`, `in : ${struct}`, `${type}_TO_LREAL(${unpack}(in))`),
    formula(`LREAL_TO_${prefix} : ${struct}`, 'in : LREAL', `${pack}(LREAL_TO_${type}(in))`),
    formula(`${prefix}Add64 : ${struct}`, two, `${pack}(${x} + ${y})`),
    formula(`${prefix}Sub64 : ${struct}`, two, `${pack}(${x} - ${y})`),
    formula(`${prefix}Cmp64 : DINT`, two, `BOOL_TO_DINT(${x} > ${y}) - BOOL_TO_DINT(${x} < ${y})`),
  ];
}

const LARGE_INTEGERS = [
  ...largeInteger('LARGE', 'LINT', 'Int64', ['i64a', 'i64b']),
  ...largeInteger('ULARGE', 'ULINT', 'UInt64', ['ui64a', 'ui64b']),
  reinterpreting('LWORD_TO_ULARGE', 'LWORD', 'T_ULARGE_INTEGER'),
  reinterpreting('ULARGE_TO_LWORD', 'T_ULARGE_INTEGER', 'LWORD'),
  formula('UINT64_TO_STRING : STRING(21)', 'in : T_ULARGE_INTEGER', 'ULINT_TO_STRING(ULARGE_TO_ULINT(in))'),
  formula('STRING_TO_UINT64 : T_ULARGE_INTEGER', 'in : STRING(21)', 'ULINT_TO_ULARGE(STRING_TO_ULINT(in))'),
  ...['HUGE', 'UHUGE'].map(
    (huge) =>
      `TYPE T_${huge}_INTEGER : STRUCT qwLowPart : T_ULARGE_INTEGER; qwHighPart : T_ULARGE_INTEGER; END_STRUCT END_TYPE`,
  ),
];

export const NUMBERS: readonly Part[] = [...CONVERSIONS, ...CHECKS, ...BCD, ...LARGE_INTEGERS];
