export * from './constants.js';
export type { IecType, IecValue } from './iec.js';
export type { Signal, WritableSignal } from './signal.js';
export type * from './types.js';
