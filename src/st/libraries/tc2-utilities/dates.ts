// Dates in their three forms (DT, TIMESTRUCT and file time), and the calendar.
import type { Host } from '../../runtime/host.js';
import { FILE_TIME_OF_1970, TICKS_PER_MS } from '../calendar.js';
import { formula, native, nativeByAddress, reinterpreting, type Part } from '../define.js';

const TICKS = BigInt(TICKS_PER_MS);
const TICKS_PER_SECOND = 1000n * TICKS;
const MS_PER_DAY = 86_400_000;
/** A file time with the top bit set is not valid. */
const FILE_TIME_END = 2n ** 63n;

function dateOf(fileTime: bigint): Date {
  return new Date(Number(fileTime / TICKS - FILE_TIME_OF_1970 / TICKS));
}

/** The members of a TIMESTRUCT, in their order. */
function fieldsOf(date: Date): number[] {
  const day = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDay(), date.getUTCDate()];
  return [...day, date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds(), date.getUTCMilliseconds()];
}

function writeFields({ memory }: Host, to: number, fileTime: bigint): void {
  if (fileTime < FILE_TIME_END) memory.write(to, new Uint8Array(Uint16Array.from(fieldsOf(dateOf(fileTime))).buffer));
}

function readFields({ memory }: Host, from: number): number[] {
  return [...new Uint16Array(memory.read(from, 16).buffer)];
}

/** 0 for a date that does not exist. The day of the week is not looked at. */
function fileTimeOf(fields: readonly number[]): bigint {
  const [year = 0, month = 0, , ...rest] = fields;
  const date = new Date(Date.UTC(year, month - 1, ...rest));
  const exists = year > 1600 && fieldsOf(date).every((value, index) => index === 2 || value === fields[index]);
  return exists ? FILE_TIME_OF_1970 + BigInt(date.getTime()) * TICKS : 0n;
}

const padded = (value: number | bigint | undefined, length = 2): string => String(value).padStart(length, '0');

function dateText([year, month, , day, hour, minute, second]: readonly number[], separator: string): string {
  const date = `${padded(year, 4)}-${padded(month)}-${padded(day)}`;
  return date + separator + [hour, minute, second].map((part) => padded(part)).join(':');
}

function systemTimeText(host: Host, from: number): string {
  const fields = readFields(host, from);
  return `${dateText(fields, '-')}.${padded(fields[7], 3)}`;
}

function readSystemTime(host: Host, to: number, text: string): void {
  const [year = 0, month = 0, ...rest] = /^\d{4}(-\d\d){3}(:\d\d){2}\.\d{3}$/.test(text)
    ? text.split(/\D/).map(Number)
    : [];
  const fileTime = fileTimeOf([year, month, 0, ...rest]);
  if (fileTime) writeFields(host, to, fileTime);
}

/** The local time, and its distance from UTC. */
function isoText(_: Host, fileTime: bigint, bias: number, isUtc: boolean, precision: number): string {
  const local = isUtc ? fileTime - BigInt(bias * 60) * TICKS_PER_SECOND : fileTime;
  if (local < 0n || local >= FILE_TIME_END) return '';
  const fraction = precision ? `.${padded(local % TICKS_PER_SECOND, 7)}00`.slice(0, precision + 1) : '';
  const offset = `${bias > 0 ? '-' : '+'}${padded(Math.floor(Math.abs(bias) / 60))}:${padded(Math.abs(bias) % 60)}`;
  return dateText(fieldsOf(dateOf(local)), 'T') + fraction + (bias ? offset : 'Z');
}

/** A week belongs to the year of its Thursday. */
function weekOfYear(_: Host, seconds: number): number {
  const day = Math.floor((seconds * 1000) / MS_PER_DAY);
  const thursday = new Date((day - ((day + 3) % 7) + 3) * MS_PER_DAY);
  return Math.floor((thursday.getTime() - Date.UTC(thursday.getUTCFullYear())) / (7 * MS_PER_DAY)) + 1;
}

const FILE_TIME = 'fileTime : T_FILETIME64';
const SYSTEM_TIME = 'systemTime : TIMESTRUCT';
const ISO = 'nBias : INT; bUTC : BOOL; nPrecision : USINT';
const BIAS = 'bias : DINT; toUTC : BOOL';
const SINCE_1970 = `(MAX(fileTime, ${FILE_TIME_OF_1970}) - ${FILE_TIME_OF_1970})`;

const FORMS: readonly Part[] = [
  `
TYPE T_FILETIME64 : ULINT; END_TYPE
TYPE T_FILETIME : STRUCT dwLowDateTime : DWORD; dwHighDateTime : DWORD; END_STRUCT END_TYPE
TYPE TIMESTRUCT : STRUCT
  wYear : WORD; wMonth : WORD; wDayOfWeek : WORD; wDay : WORD; wHour : WORD; wMinute : WORD; wSecond : WORD;
  wMilliseconds : WORD;
END_STRUCT END_TYPE`,
  reinterpreting('HLISIM_SplitFileTime', 'T_FILETIME64', 'T_FILETIME'),
  reinterpreting('HLISIM_JoinFileTime', 'T_FILETIME', 'T_FILETIME64'),
  ...nativeByAddress('FILETIME64_TO_SYSTEMTIME : TIMESTRUCT', FILE_TIME, writeFields),
  native('SYSTEMTIME_TO_FILETIME64 : T_FILETIME64', SYSTEM_TIME, (host, at: number) =>
    fileTimeOf(readFields(host, at)),
  ),
  formula(
    'DT_TO_FILETIME64 : T_FILETIME64',
    'DTIN : DT',
    `DT_TO_ULINT(DTIN) * ${TICKS_PER_SECOND} + ${FILE_TIME_OF_1970}`,
  ),
  formula('FILETIME64_TO_DT : DT', FILE_TIME, `ULINT_TO_DT(MIN(${SINCE_1970} / ${TICKS_PER_SECOND}, 16#FFFFFFFF))`),
  formula(
    'FILETIME64_TO_TOD : TOD',
    FILE_TIME,
    `ULINT_TO_TOD(SEL(fileTime.63, fileTime, 0) / ${TICKS} MOD ${MS_PER_DAY})`,
  ),
  formula('DT_TO_SYSTEMTIME : TIMESTRUCT', 'DTIN : DT', 'FILETIME64_TO_SYSTEMTIME(DT_TO_FILETIME64(DTIN))'),
  formula(
    'SYSTEMTIME_TO_DT : DT',
    'TIMESTR : TIMESTRUCT',
    `FILETIME64_TO_DT(SYSTEMTIME_TO_FILETIME64(TIMESTR) + ${TICKS_PER_SECOND / 2n})`,
  ),
  formula('SYSTEMTIME_TO_TOD : TOD', SYSTEM_TIME, 'FILETIME64_TO_TOD(SYSTEMTIME_TO_FILETIME64(systemTime))'),
  native('SYSTEMTIME_TO_STRING : STRING(24)', 'in : TIMESTRUCT', systemTimeText),
  ...nativeByAddress('STRING_TO_SYSTEMTIME : TIMESTRUCT', 'in : STRING(23)', readSystemTime),
  native('FILETIME64_TO_ISO8601 : STRING(39)', `${FILE_TIME}; ${ISO}`, isoText),
  formula(
    'SYSTEMTIME_TO_ISO8601 : STRING(39)',
    `${SYSTEM_TIME}; ${ISO}`,
    'FILETIME64_TO_ISO8601(SYSTEMTIME_TO_FILETIME64(systemTime), nBias, bUTC, nPrecision)',
  ),
  formula(
    'F_TranslateFileTime64Bias : T_FILETIME64',
    `in : T_FILETIME64; ${BIAS}`,
    `LINT_TO_ULINT(ULINT_TO_LINT(in) + DINT_TO_LINT(SEL(toUTC, -bias, bias)) * ${60n * TICKS_PER_SECOND})`,
  ),
  formula('DT_TO_FILETIME : T_FILETIME', 'DTIN : DT', 'HLISIM_SplitFileTime(DT_TO_FILETIME64(DTIN))'),
  formula(
    'SYSTEMTIME_TO_FILETIME : T_FILETIME',
    SYSTEM_TIME,
    'HLISIM_SplitFileTime(SYSTEMTIME_TO_FILETIME64(systemTime))',
  ),
  formula('FILETIME_TO_DT : DT', 'fileTime : T_FILETIME', 'FILETIME64_TO_DT(HLISIM_JoinFileTime(fileTime))'),
  formula(
    'FILETIME_TO_SYSTEMTIME : TIMESTRUCT',
    'fileTime : T_FILETIME',
    'FILETIME64_TO_SYSTEMTIME(HLISIM_JoinFileTime(fileTime))',
  ),
  formula(
    'F_TranslateFileTimeBias : T_FILETIME',
    `in : T_FILETIME; ${BIAS}`,
    'HLISIM_SplitFileTime(F_TranslateFileTime64Bias(HLISIM_JoinFileTime(in), bias, toUTC))',
  ),
];

const CALENDAR: readonly Part[] = [
  formula('F_YearIsLeapYear : BOOL', 'wYear : WORD', 'wYear MOD 4 = 0 AND (wYear MOD 100 <> 0 OR wYear MOD 400 = 0)'),
  formula('F_GetDayOfWeek : WORD', 'in : DT', 'UDINT_TO_WORD((DT_TO_UDINT(in) / 86400 + 3) MOD 7 + 1)'),
  native('F_GetWeekOfTheYear : WORD', 'in : DT', weekOfYear),
  `
FUNCTION F_GetMaxMonthDays : WORD
VAR_INPUT wYear : WORD; wMonth : WORD; END_VAR
CASE wMonth OF
  1, 3, 5, 7, 8, 10, 12: F_GetMaxMonthDays := 31;
  4, 6, 9, 11: F_GetMaxMonthDays := 30;
  2: F_GetMaxMonthDays := 28 + BOOL_TO_WORD(F_YearIsLeapYear(wYear));
END_CASE
END_FUNCTION

FUNCTION F_GetDOYOfYearMonthDay : WORD
VAR_INPUT wYear : WORD; wMonth : WORD; wDay : WORD; END_VAR
VAR month : WORD; END_VAR
IF wYear > 2999 OR wDay = 0 OR wDay > F_GetMaxMonthDays(wYear, wMonth) THEN RETURN; END_IF
FOR month := 2 TO wMonth DO wDay := wDay + F_GetMaxMonthDays(wYear, month - 1); END_FOR
F_GetDOYOfYearMonthDay := wDay;
END_FUNCTION

FUNCTION F_GetMonthOfDOY : WORD
VAR_INPUT wYear : WORD; wDOY : WORD; END_VAR
VAR month : WORD; END_VAR
IF wYear > 2999 OR wDOY > F_GetDOYOfYearMonthDay(wYear, 12, 31) THEN RETURN; END_IF
FOR month := 1 TO 12 DO
  IF wDOY >= F_GetDOYOfYearMonthDay(wYear, month, 1) THEN F_GetMonthOfDOY := month; END_IF
END_FOR
END_FUNCTION

FUNCTION F_GetDayOfMonthEx : WORD
VAR_INPUT wYear : WORD; wMonth : WORD; wWOM : WORD; wDOW : WORD; END_VAR
VAR first : TIMESTRUCT; END_VAR
IF wYear < 1601 OR wMonth < 1 OR wMonth > 12 OR wWOM < 1 OR wWOM > 5 OR wDOW > 6 THEN RETURN; END_IF
first.wYear := wYear;
first.wMonth := wMonth;
first.wDay := 1;
first := FILETIME64_TO_SYSTEMTIME(SYSTEMTIME_TO_FILETIME64(first));
F_GetDayOfMonthEx := 1 + (wDOW + 7 - first.wDayOfWeek) MOD 7 + 7 * (wWOM - 1);
IF F_GetDayOfMonthEx > F_GetMaxMonthDays(wYear, wMonth) THEN F_GetDayOfMonthEx := F_GetDayOfMonthEx - 7; END_IF
END_FUNCTION`,
];

/** The members of OTSTRUCT, with the ms that one unit has and the count at which it wraps. */
const DURATION_UNITS = [
  ['wWeek', 7 * MS_PER_DAY, 0x10000],
  ['wDay', MS_PER_DAY, 7],
  ['wHour', 3_600_000, 24],
  ['wMinute', 60_000, 60],
  ['wSecond', 1000, 60],
  ['wMilliseconds', 1, 1000],
] as const;

const DURATIONS: readonly Part[] = [
  `TYPE OTSTRUCT : STRUCT ${DURATION_UNITS.map(([unit]) => `${unit} : WORD;`).join(' ')} END_STRUCT END_TYPE

FUNCTION TIME_TO_OTSTRUCT : OTSTRUCT
VAR_INPUT TIN : TIME; END_VAR
${DURATION_UNITS.map(([unit, ms, wrap]) => `TIME_TO_OTSTRUCT.${unit} := UDINT_TO_WORD(TIME_TO_UDINT(TIN) / ${ms} MOD ${wrap});`).join('\n')}
END_FUNCTION`,
  formula(
    'OTSTRUCT_TO_TIME : TIME',
    'OTIN : OTSTRUCT',
    `UDINT_TO_TIME(${DURATION_UNITS.map(([unit, ms]) => `WORD_TO_UDINT(OTIN.${unit}) * ${ms}`).join(' + ')})`,
  ),
];

export const DATES: readonly Part[] = [...FORMS, ...CALENDAR, ...DURATIONS];
