// Blocks that need files, a network, the operating system or the TwinCAT runtime. All but the first refuse their work.
import { refusingBlock, refusingService } from '../not-modelled.js';
import { ADS_TIMEOUT, classic, EXECUTE, requestBlock } from '../request-block.js';
import { LOCAL_NET_ID } from '../tc2-system/ads.js';

function started(name: string, lacks: string, start: string, inputs = '', outputs = ''): string {
  const all = ['NETID : T_AmsNetId', inputs, `${start} : BOOL; TMOUT : ${ADS_TIMEOUT}`];
  return refusingBlock(name, lacks, classic(start), all.filter(Boolean).join('; '), outputs);
}

const TYPES = `
TYPE E_PersistentMode : (SPDM_2PASS, SPDM_VAR_BOOST); END_TYPE
TYPE ST_FileAttributes : STRUCT
  bReadOnly, bHidden, bSystem, bDirectory, bArchive, bDevice, bNormal, bTemporary, bSparseFile, bReparsePoint,
  bCompressed, bOffline, bNotContentIndexed, bEncrypted : BOOL;
END_STRUCT END_TYPE
TYPE ST_FindFileEntry : STRUCT
  sFileName : T_MaxString; sAlternateFileName : STRING(13); fileAttributes : ST_FileAttributes;
  fileSize : T_ULARGE_INTEGER; creationTime, lastAccessTime, lastWriteTime : T_FILETIME;
END_STRUCT END_TYPE

VAR_GLOBAL CONSTANT MAX_LOCAL_ADAPTERS : UDINT := 5; END_VAR
TYPE ST_IPAdapterHwAddr : STRUCT length : UDINT; b : ARRAY[0..7] OF BYTE; END_STRUCT END_TYPE
TYPE ST_IPAdapterInfo : STRUCT
  bDefault : BOOL; sAdapterName : STRING(259); sDescription : STRING(131); physAddr : ST_IPAdapterHwAddr; dwIndex : DWORD;
  eType : INT; sIpAddr, sSubNet, sDefGateway : T_IPv4Addr; bDhcpEnabled : BOOL; sDhcpSrv : T_IPv4Addr; bHaveWins : BOOL;
  sPrimWinsSrv, sSecWinsSrv : T_IPv4Addr; tLeaseObt, tLeaseExp : DT;
END_STRUCT END_TYPE

TYPE ADSDATATYPEID : (
  ADST_VOID, ADST_INT16 := 2, ADST_INT32, ADST_REAL32, ADST_REAL64, ADST_INT8 := 16, ADST_UINT8, ADST_UINT16, ADST_UINT32,
  ADST_INT64, ADST_UINT64, ADST_STRING := 30, ADST_WSTRING, ADST_REAL80, ADST_BIT, ADST_MAXTYPES, ADST_BIGTYPE := 65
); END_TYPE
TYPE SYMINFOSTRUCT : STRUCT
  symEntryLen, idxGroup, idxOffset, byteSize : UDINT; adsDataType : ADSDATATYPEID; symDataType, symComment : T_MaxString;
END_STRUCT END_TYPE`;

const PATH = 'sPathName : T_MaxString; ePath : E_OpenPath := PATH_GENERIC';
const SEARCH = `${PATH}; eCmd : E_EnumCmdType`;
const PORT = 'PORT : T_AmsPort';
const SYMBOL = `${PORT}; SYMNAME : T_MaxString`;
const SYSTEM = 'operating system';
const RUNTIME = 'access to the TwinCAT runtime';

export const SYSTEM_SERVICES = [
  TYPES,
  requestBlock(
    'FB_GetLocalAmsNetId',
    EXECUTE,
    `bExecute : BOOL; tTimeout : ${ADS_TIMEOUT}`,
    'AddrString : T_AmsNetId; AddrBytes : T_AmsNetIdArr',
    `AddrString := '${LOCAL_NET_ID}'; AddrBytes := F_ScanAmsNetIds(AddrString);`,
  ),
  refusingService('FB_EnumFindFileEntry', 'files', SEARCH, 'bEOE : BOOL; stFindFile : ST_FindFileEntry'),
  refusingService(
    'FB_EnumFindFileList',
    'files',
    `${SEARCH}; pFindList : POINTER TO ST_FindFileEntry; cbFindList : UDINT`,
    'bEOE : BOOL; nFindFiles : UDINT',
  ),
  refusingService('FB_FileProperties', 'files', PATH, 'stProperties : ST_FindFileEntry'),
  started('WritePersistentData', 'files', 'START', PORT),
  started('FB_WritePersistentData', 'files', 'START', `${PORT}; MODE : E_PersistentMode`),
  refusingService('FB_GetHostName', 'network', '', 'sHostName : T_MaxString'),
  refusingService(
    'FB_GetHostAddrByName',
    'network',
    'sHostName : T_MaxString',
    'sAddr : T_IPv4Addr; arrAddr : T_IPv4AddrArr',
  ),
  refusingService(
    'FB_GetAdaptersInfo',
    'network',
    '',
    'arrAdapters : ARRAY[0..MAX_LOCAL_ADAPTERS] OF ST_IPAdapterInfo; nCount : UDINT; nGet : UDINT',
  ),
  refusingService('FB_SetTimeZoneInformation', SYSTEM, 'tzInfo : ST_TimeZoneInformation'),
  refusingService(
    'FB_RegQueryValue',
    SYSTEM,
    'sSubKey : T_MaxString; sValName : T_MaxString; cbData : UDINT; pData : POINTER TO BYTE',
    'cbRead : UDINT',
  ),
  started('NT_SetLocalTime', SYSTEM, 'START', 'TIMESTR : TIMESTRUCT'),
  started('NT_StartProcess', SYSTEM, 'START', 'PATHSTR : T_MaxString; DIRNAME : T_MaxString; COMNDLINE : T_MaxString'),
  started('NT_Shutdown', SYSTEM, 'START', 'DELAY : DWORD'),
  started('NT_AbortShutdown', SYSTEM, 'START'),
  started('NT_Reboot', SYSTEM, 'START'),
  started('TC_CpuUsage', SYSTEM, 'START', '', 'USAGE : UDINT'),
  started('TC_SysLatency', SYSTEM, 'START', '', 'ACTUAL : UDINT; MAXIMUM : UDINT'),
  started('PLC_ReadSymInfoByName', RUNTIME, 'START', SYMBOL, 'SymInfo : SYMINFOSTRUCT'),
  started(
    'PLC_ReadSymInfoByNameEx',
    RUNTIME,
    'START',
    SYMBOL,
    'SymInfo : SYMINFOSTRUCT; OVTYPE : BOOL; OVCOMMENT : BOOL',
  ),
  started('PLC_Start', RUNTIME, 'START', PORT),
  started('PLC_Stop', RUNTIME, 'STOP', PORT),
  started('PLC_Reset', RUNTIME, 'RESET', PORT),
  started('TC_Config', RUNTIME, 'SET'),
  started('TC_Restart', RUNTIME, 'RESTART'),
  started('TC_Stop', RUNTIME, 'STOP'),
];
