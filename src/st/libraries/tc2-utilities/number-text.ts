// Numbers, bytes and GUIDs as text, and back.
import type { Host } from '../../runtime/host.js';
import { formula, MAX_STRING_LENGTH, native, nativeByAddress, type Part } from '../define.js';
import { fixed } from '../printf.js';

function digits(value: number | bigint, radix: number, precision: number, lowerCase = false): string {
  const text = (value ? (value < 0 ? -value : value).toString(radix) : '').padStart(
    Math.min(precision, MAX_STRING_LENGTH),
    '0',
  );
  return ((value < 0 ? '-' : '') + (lowerCase ? text : text.toUpperCase())).slice(0, MAX_STRING_LENGTH);
}

function toDigits(type: string, form: string, radix: number): Part {
  return native(
    `${type}_TO_${form}STR : T_MaxString`,
    `in : ${type}; iPrecision : INT${radix > 10 ? '; bLoCase : BOOL := FALSE' : ''}`,
    (_, value: number | bigint, precision: number, lowerCase?: boolean) => digits(value, radix, precision, lowerCase),
  );
}

/** Rounds or cuts the shortest decimal form of the number, so 2.675 rounds up although its binary value is below. */
function decimalText(_: Host, value: number, precision: number, round: boolean): string {
  const sign = value < 0 ? '-' : '';
  if (!Number.isFinite(value)) return sign + (Number.isNaN(value) ? '#QNAN' : '#INF');
  const places = Math.max(precision, 0);
  if (fixed(Math.abs(value), 0).length + places >= 2 * MAX_STRING_LENGTH - 1) return `${sign}#OVF`;
  const [mantissa = '', exponent] = Math.abs(value).toExponential().split('e');
  const all = mantissa.replace('.', '');
  const kept = Number(exponent) + 1 + places;
  const units = kept > 0 ? BigInt(all.slice(0, kept).padEnd(kept, '0')) : 0n;
  const text = String(round && Number(all[kept]) >= 5 ? units + 1n : units).padStart(places + 1, '0');
  return sign + (places ? `${text.slice(0, -places)}.${text.slice(-places)}` : text);
}

/** Two digits and a blank for each byte. A dot at the end says that bytes are missing. */
function hexText({ memory }: Host, from: number, count: number, room: number, lowerCase: boolean): string {
  if (!from || !count || room < 3) return '';
  const fitting = 3 * count - 1 <= room ? count : Math.floor(room / 3);
  const pairs = Array.from(memory.read(from, fitting), (byte) => digits(byte, 16, 2, lowerCase));
  return pairs.join(' ') + (fitting < count ? '.' : '');
}

function writeHexText(host: Host, from: number, count: number, to: number, size: number, lowerCase: boolean): number {
  if (!to || !size) return 0;
  const text = hexText(host, from, count, size - 1, lowerCase);
  host.memory.writeText(to, text);
  return text.length;
}

function readHexText({ memory }: Host, from: number, to: number, size: number): number {
  const text = from ? memory.readText(from) : '';
  const pairs = text.match(/[\da-f]{2}/gi) ?? [];
  if (!to || pairs.length > size || pairs.join('') !== text.replaceAll(' ', '')) return 0;
  memory.write(
    to,
    Uint8Array.from(pairs, (pair) => parseInt(pair, 16)),
  );
  return pairs.length;
}

function readAddress(_: Host, text: string): number {
  const prefixed = text.replaceAll('_', '').replace(/^16#/, '0x').replace(/^8#/, '0o').replace(/^2#/, '0b');
  const address = Number(prefixed);
  return Number.isSafeInteger(address) && address > 0 ? address : 0;
}

/** Where the bytes of a GUID stand in its text: the first three parts are little-endian numbers. */
const GUID_ORDER = [3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15];

function guidText({ memory }: Host, guid: number): string {
  const bytes = memory.read(guid, 16);
  const text = GUID_ORDER.map((index) => digits(bytes[index]!, 16, 2)).join('');
  return text.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

function readGuid({ memory }: Host, to: number, text: string): void {
  if (!/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)) return;
  const pairs = text.match(/\w\w/g)!;
  memory.write(
    to,
    Uint8Array.from(GUID_ORDER, (index) => parseInt(pairs[index]!, 16)),
  );
}

const RADICES = Object.entries({ BIN: 2, OCT: 8, DEC: 10, HEX: 16 });

export const NUMBER_TEXT: readonly Part[] = [
  ...['BYTE', 'WORD', 'DWORD', 'LWORD', 'PVOID'].flatMap((type) => RADICES.map((radix) => toDigits(type, ...radix))),
  toDigits('DINT', 'DEC', 10),
  toDigits('LINT', 'DEC', 10),
  toDigits('LWORD', 'BASE36', 36),
  native('LREAL_TO_FMTSTR : STRING(510)', 'in : LREAL; iPrecision : INT; bRound : BOOL', decimalText),
  formula('PVOID_TO_STRING : T_MaxString', 'in : PVOID', "CONCAT('16#', PVOID_TO_HEXSTR(in, 16, FALSE))"),
  native('STRING_TO_PVOID : PVOID', 'in : STRING', readAddress),
  native(
    'DATA_TO_HEXSTR : T_MaxString',
    'pData : POINTER TO BYTE; cbData : UDINT; bLoCase : BOOL := FALSE',
    (host, from: number, count: number, lowerCase: boolean) => hexText(host, from, count, MAX_STRING_LENGTH, lowerCase),
  ),
  native(
    'DATA_TO_HEXSTR2 : UDINT',
    'pSrcData : POINTER TO BYTE; nSrcSize : UDINT; pDstHexStr : POINTER TO STRING; nDstSize : UDINT; bLoCase : BOOL',
    writeHexText,
  ),
  native(
    'HEXSTR_TO_DATA2 : UDINT',
    'pSrcHexStr : POINTER TO STRING; pDstData : POINTER TO BYTE; nDstSize : UDINT',
    readHexText,
  ),
  formula(
    'HEXSTR_TO_DATA : UDINT',
    'sHex : T_MaxString; pData : POINTER TO BYTE; cbData : UDINT',
    'HEXSTR_TO_DATA2(ADR(sHex), pData, cbData)',
  ),
  native('HEXCHRNIBBLE_TO_BYTE : BYTE', 'chr : STRING(1)', (_, digit: string) =>
    /[\da-f]/i.test(digit) ? parseInt(digit, 16) : 0xff,
  ),
  formula('HEXASCNIBBLE_TO_BYTE : BYTE', 'asc : BYTE', 'HEXCHRNIBBLE_TO_BYTE(F_ToCHR(asc))'),
  native('GUID_TO_STRING : STRING', 'stIn : GUID', guidText),
  formula('GUID_TO_REGSTRING : STRING(38)', 'in : GUID', "INSERT('{}', GUID_TO_STRING(in), 1)"),
  ...nativeByAddress('STRING_TO_GUID : GUID', 'in : STRING(36)', readGuid),
  formula('REGSTRING_TO_GUID : GUID', 'in : STRING(38)', 'STRING_TO_GUID(MID(in, 36, 2))'),
  formula('GuidsEqualByVal : BOOL', 'guidA : GUID; guidB : GUID', 'MEMCMP(ADR(guidA), ADR(guidB), SIZEOF(GUID)) = 0'),
];
