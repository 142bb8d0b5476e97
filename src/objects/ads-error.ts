/** The ADS result codes that we answer with. */
export const ADS_ERROR = {
  noSuchPort: 0x6,
  unknownCommand: 0x8,
  deviceFault: 0x700,
  notOffered: 0x701,
  badGroup: 0x702,
  badOffset: 0x703,
  accessRefused: 0x704,
  wrongSize: 0x705,
  badValue: 0x706,
  busy: 0x708,
  unknownSymbol: 0x710,
  badNotificationMode: 0x713,
  badNotificationHandle: 0x714,
  noMoreHandles: 0x716,
} as const;

/** `0x20101`. */
export function hex(value: number): string {
  return `0x${value.toString(16).toUpperCase()}`;
}

/** A refused read or write. */
export class AdsError extends Error {
  override readonly name = 'AdsError';

  constructor(
    /** The ADS result code, such as 0x703 for an unknown offset or 0x708 for a full stream buffer. */
    readonly code: number,
    reason: string,
  ) {
    super(`${reason} (ADS error ${hex(code)})`);
  }
}

export function refuse(kind: keyof typeof ADS_ERROR, reason: string): never {
  throw new AdsError(ADS_ERROR[kind], reason);
}
