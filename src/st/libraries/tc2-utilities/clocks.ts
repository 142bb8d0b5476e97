// Blocks that tell the time, and time zones. The simulated computer is set to UTC.
import { ADS_TIMEOUT, classic, EXECUTE, requestBlock } from '../request-block.js';

const NOW = 'FILETIME64_TO_SYSTEMTIME(F_GetSystemTime())';

/** A clock that a rising edge of EN sets to `preset`, a file time. `show` fills the outputs from `now`. */
function softwareClock(name: string, inputs: string, outputs: string, preset: string, show: string): string {
  return `FUNCTION_BLOCK ${name}
VAR_INPUT EN : BOOL; ${inputs}; END_VAR
VAR_OUTPUT Q : BOOL; ${outputs}; END_VAR
VAR M : BOOL; lead : ULINT; END_VAR
VAR_TEMP now : T_FILETIME64; END_VAR
IF EN AND NOT M THEN
  lead := ${preset} - F_GetSystemTime();
  Q := TRUE;
END_IF
M := EN;
IF Q THEN
  now := F_GetSystemTime() + lead;
  ${show}
END_IF
END_FUNCTION_BLOCK`;
}

export const CLOCKS = [
  softwareClock('RTC', 'PDT : DT', 'CDT : DT', 'DT_TO_FILETIME64(PDT)', 'CDT := FILETIME64_TO_DT(now);'),
  softwareClock(
    'RTC_EX',
    'PDT : DT; PMSEK : DWORD',
    'CDT : DT; CMSEK : DWORD',
    'DT_TO_FILETIME64(PDT) + DWORD_TO_ULINT(PMSEK) * 10000',
    'CDT := FILETIME64_TO_DT(now); CMSEK := ULINT_TO_DWORD(now / 10000 MOD 1000);',
  ),
  softwareClock(
    'RTC_EX2',
    'PDT : TIMESTRUCT; PMICRO : DWORD',
    'CDT : TIMESTRUCT; CMICRO : DWORD',
    'SYSTEMTIME_TO_FILETIME64(PDT) + DWORD_TO_ULINT(PMICRO) * 10',
    'CDT := FILETIME64_TO_SYSTEMTIME(now); CMICRO := ULINT_TO_DWORD(now / 10 MOD 1000);',
  ),
  requestBlock(
    'NT_GetTime',
    classic('START'),
    `NETID : T_AmsNetId; START : BOOL; TMOUT : ${ADS_TIMEOUT}`,
    'TIMESTR : TIMESTRUCT',
    `TIMESTR := ${NOW};`,
  ),
  requestBlock(
    'FB_GetTimeZoneInformation',
    EXECUTE,
    `sNetID : T_AmsNetId; bExecute : BOOL; tTimeout : ${ADS_TIMEOUT}`,
    'tzID : E_TimeZoneID; tzInfo : ST_TimeZoneInformation',
    "tzID := eTimeZoneID_Standard; tzInfo.standardName := 'UTC'; tzInfo.daylightName := 'UTC';",
  ),
  `
FUNCTION_BLOCK FB_LocalSystemTime
VAR_INPUT sNetID : T_AmsNetId; bEnable : BOOL; dwCycle : DWORD := 5; dwOpt : DWORD := 1; tTimeout : ${ADS_TIMEOUT}; END_VAR
VAR_OUTPUT bValid : BOOL; systemTime : TIMESTRUCT; tzID : E_TimeZoneID := eTimeZoneID_Invalid; END_VAR
bValid := bValid OR bEnable;
IF bValid THEN
  systemTime := ${NOW};
  tzID := eTimeZoneID_Standard;
END_IF
END_FUNCTION_BLOCK`,
];

const SAME = '';

/** The blocks for one form of a date. `read` and `write` convert it to and from T_FILETIME64. */
function zoneBlocks(form: string, type: string, read: string, write: string): string {
  const pins = `VAR_INPUT in : ${type}; tzInfo : ST_TimeZoneInformation; END_VAR
VAR_OUTPUT out : ${type}; eTzID : E_TimeZoneID; bB : BOOL; END_VAR
VAR_TEMP given : T_FILETIME64; END_VAR
given := ${read}(in);`;
  return `FUNCTION_BLOCK FB_${form}ToTzSpecificLocalTime
${pins}
eTzID := HLISIM_ZoneAt(given, tzInfo);
// The hour that the clock shows for the second time.
bB := eTzID = eTimeZoneID_Standard AND
  HLISIM_ZoneAt(F_TranslateFileTime64Bias(given, tzInfo.daylightBias - tzInfo.standardBias, TRUE), tzInfo) = eTimeZoneID_Daylight;
out := ${write}(F_TranslateFileTime64Bias(given, HLISIM_BiasIn(eTzID, tzInfo), FALSE));
END_FUNCTION_BLOCK

FUNCTION_BLOCK FB_TzSpecificLocalTimeTo${form}
${pins}
eTzID := HLISIM_ZoneAt(F_TranslateFileTime64Bias(given, HLISIM_BiasIn(eTimeZoneID_Daylight, tzInfo), TRUE), tzInfo);
out := ${write}(F_TranslateFileTime64Bias(given, HLISIM_BiasIn(eTzID, tzInfo), TRUE));
END_FUNCTION_BLOCK`;
}

export const TIME_ZONES = [
  `
TYPE E_TimeZoneID : (eTimeZoneID_Invalid := -1, eTimeZoneID_Unknown, eTimeZoneID_Standard, eTimeZoneID_Daylight); END_TYPE
TYPE ST_TimeZoneInformation : STRUCT
  bias : DINT;
  standardName : STRING(31); standardDate : TIMESTRUCT; standardBias : DINT;
  daylightName : STRING(31); daylightDate : TIMESTRUCT; daylightBias : DINT;
END_STRUCT END_TYPE

FUNCTION HLISIM_BiasIn : DINT
VAR_INPUT season : E_TimeZoneID; zone : ST_TimeZoneInformation; END_VAR
HLISIM_BiasIn := zone.bias;
IF season = eTimeZoneID_Standard THEN HLISIM_BiasIn := zone.bias + zone.standardBias; END_IF
IF season = eTimeZoneID_Daylight THEN HLISIM_BiasIn := zone.bias + zone.daylightBias; END_IF
END_FUNCTION

// When the clock is changed, in UTC. A rule without a year has the week of the month in wDay.
FUNCTION HLISIM_ClockChange : T_FILETIME64
VAR_INPUT rule : TIMESTRUCT; year : WORD; biasBefore : DINT; END_VAR
IF rule.wYear = 0 THEN
  rule.wYear := year;
  rule.wDay := F_GetDayOfMonthEx(year, rule.wMonth, rule.wDay, rule.wDayOfWeek);
END_IF
HLISIM_ClockChange := F_TranslateFileTime64Bias(SYSTEMTIME_TO_FILETIME64(rule), biasBefore, TRUE);
END_FUNCTION

FUNCTION HLISIM_ZoneAt : E_TimeZoneID
VAR_INPUT utc : T_FILETIME64; zone : ST_TimeZoneInformation; END_VAR
VAR today : TIMESTRUCT; begins : T_FILETIME64; ends : T_FILETIME64; END_VAR
IF zone.standardDate.wMonth = 0 OR zone.daylightDate.wMonth = 0 THEN RETURN; END_IF
today := FILETIME64_TO_SYSTEMTIME(utc);
begins := HLISIM_ClockChange(zone.daylightDate, today.wYear, HLISIM_BiasIn(eTimeZoneID_Standard, zone));
ends := HLISIM_ClockChange(zone.standardDate, today.wYear, HLISIM_BiasIn(eTimeZoneID_Daylight, zone));
// In the south, summer time ends before it begins.
IF SEL(begins < ends, utc >= begins OR utc < ends, utc >= begins AND utc < ends) THEN
  HLISIM_ZoneAt := eTimeZoneID_Daylight;
ELSE
  HLISIM_ZoneAt := eTimeZoneID_Standard;
END_IF
END_FUNCTION

FUNCTION F_EuropeanLocalTime : TIMESTRUCT
VAR_INPUT UTC : TIMESTRUCT; UTC_Offset : INT; END_VAR
VAR_OUTPUT bDaylightSavingTime : BOOL; END_VAR
VAR given : T_FILETIME64; END_VAR
given := SYSTEMTIME_TO_FILETIME64(UTC);
// All of Europe changes its clocks at the same moment.
bDaylightSavingTime := HLISIM_ZoneAt(given, WEST_EUROPE_TZI) = eTimeZoneID_Daylight;
given := F_TranslateFileTime64Bias(given, -UTC_Offset - 60 * BOOL_TO_INT(bDaylightSavingTime), FALSE);
F_EuropeanLocalTime := FILETIME64_TO_SYSTEMTIME(given);
END_FUNCTION`,
  zoneBlocks('FileTime64', 'T_FILETIME64', SAME, SAME),
  zoneBlocks('FileTime', 'T_FILETIME', 'HLISIM_JoinFileTime', 'HLISIM_SplitFileTime'),
  zoneBlocks('SystemTime', 'TIMESTRUCT', 'SYSTEMTIME_TO_FILETIME64', 'FILETIME64_TO_SYSTEMTIME'),
];
