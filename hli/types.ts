import type { AXIS, CHANNEL } from './schema.js';
import type { ControlUnitSchema, LcUnitSchema, TECHNO_UNIT } from './units.js';
import type { Plain, PlcView } from './views.js';

/** `gpCh[i]^`. */
export type HliChannel = PlcView<typeof CHANNEL>;

/** `gpAx[i]^`; spindles too. */
export type HliAxis = PlcView<typeof AXIS>;

/** The High Level Interface, with its real names and units. */
export interface Hli {
  readonly gpCh: readonly HliChannel[];
  readonly gpAx: readonly HliAxis[];
}

/** The values of the interface at one moment, frozen. */
export interface Snapshot {
  readonly gpCh: readonly Plain<typeof CHANNEL>[];
  readonly gpAx: readonly Plain<typeof AXIS>[];
}

/** A slot for an M, H, S or T job. */
export type TechnoUnit = PlcView<typeof TECHNO_UNIT>;

/** A control unit that carries a BOOL. */
export type MC_CONTROL_BOOL_UNIT = PlcView<ControlUnitSchema<'BOOL'>>;
/** A control unit that carries a UINT. */
export type MC_CONTROL_UNS16_UNIT = PlcView<ControlUnitSchema<'UINT'>>;
/** A control unit that carries an INT. */
export type MC_CONTROL_SGN16_UNIT = PlcView<ControlUnitSchema<'INT'>>;
/** A control unit that carries a UDINT. */
export type MC_CONTROL_UNS32_UNIT = PlcView<ControlUnitSchema<'UDINT'>>;
/** A control unit that carries a DINT. */
export type MC_CONTROL_SGN32_UNIT = PlcView<ControlUnitSchema<'DINT'>>;
/** A handshake that the CNC opens. */
export type LC_CONTROL_BOOL_UNIT = PlcView<LcUnitSchema>;
