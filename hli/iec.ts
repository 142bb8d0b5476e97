const INTEGER_RANGES = {
  INT: [-0x8000, 0x7fff],
  UINT: [0, 0xffff],
  DINT: [-0x80000000, 0x7fffffff],
  UDINT: [0, 0xffffffff],
  DWORD: [0, 0xffffffff],
} as const;

/** The IEC 61131-3 types that signals have. */
export type IecType = 'BOOL' | keyof typeof INTEGER_RANGES | 'LREAL' | 'STRING';

/** What a signal can hold. */
export type IecValue = boolean | number | string;

/** The JavaScript type that stands for an IEC type. */
export type ValueOf<T extends IecType> = T extends 'BOOL' ? boolean : T extends 'STRING' ? string : number;

/** What `type` holds, in words, if `value` is not among it; otherwise undefined. */
export function misfit(type: IecType, value: unknown, maxLength = Infinity): string | undefined {
  if (type === 'BOOL') return typeof value === 'boolean' ? undefined : 'true or false';
  if (type === 'LREAL') return Number.isFinite(value) ? undefined : 'a finite number';
  if (type === 'STRING') {
    return typeof value === 'string' && value.length <= maxLength ? undefined : `text of up to ${maxLength} characters`;
  }
  const range = INTEGER_RANGES[type];
  const fits = typeof value === 'number' && Number.isInteger(value) && value >= range[0] && value <= range[1];
  return fits ? undefined : `a whole number from ${range[0]} to ${range[1]}`;
}
