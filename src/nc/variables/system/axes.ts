// V.A, V.SPDL and V.SPDL_PROG.
import { presentPosition } from '../../barriers.js';
import type { Context } from '../../context.js';
import { cuttingSpeedUnit } from '../../execute/turning.js';
import { asNumber } from '../../expression/values.js';
import { radiusShare } from '../../state/coordinates.js';
import { isTrue } from '../types.js';
import { asProgrammed, position, type SystemVariable, type Table } from './variable.js';

/** 0 on the other spindles. */
function ofMainSpindle(get: (ctx: Context) => number): SystemVariable {
  return { get: (ctx, [spindle]) => (spindle === ctx.config.mainSpindle ? get(ctx) : 0) };
}

/** There is no manual mode that could make one. */
const noManualOffset: SystemVariable = { get: () => 0 };
const absolute = position(({ state }, [axis]) => state.position[axis]);
const latched = position(({ memory }, [axis]) => memory.measured.get(axis)?.machine ?? 0);

export const AXIS_VARIABLES: Table = {
  'V.A.ABS.*': absolute,
  'V.A.ACS.ABS.*': absolute,
  'V.A.PROG.*': position(
    ({ frame, state }, [axis]) =>
      frame.local(state.position, axis) / frame.factors[axis] / radiusShare(state.coordinates, axis, 'absolute'),
  ),
  'V.A.ACT_POS.*': position((ctx, [axis], name) => presentPosition(ctx, name)[axis]),
  'V.A.REF.*': position(({ axes }, [axis]) => axes[axis].gears[0].homePosition),
  'V.A.MANUAL_OFFSETS.*': noManualOffset,
  'V.A.SOFFS.*': noManualOffset,
  'V.A.MODE.*': { get: ({ axes }, [axis]) => axes[axis].mode },
  'V.A.MODULO_VALUE.*': { get: ({ axes }, [axis]) => (axes[axis].modulo?.max ?? 0) - (axes[axis].modulo?.min ?? 0) },
  'V.A.DIAMETER_PROG.ABS.*': { get: ({ state }, [axis]) => radiusShare(state.coordinates, axis, 'absolute') < 1 },
  'V.A.DIAMETER_PROG.REL.*': { get: ({ state }, [axis]) => radiusShare(state.coordinates, axis, 'incremental') < 1 },
  'V.A.MESS.*': latched,
  'V.A.MEAS.ACS.VALUE.*': latched,
  'V.A.MEAS.PCS.VALUE.*': position(({ memory }, [axis]) => memory.measured.get(axis)?.programmed ?? 0),
  'V.A.MOFFS.*': position(({ memory }, [axis]) => memory.measured.get(axis)?.offset ?? 0),
  'V.A.MEIN.*': position(({ state }, [axis]) => state.coordinates.offsets.measured[axis]),
  'V.A.MERF.*': { get: ({ memory }, [axis]) => memory.measured.get(axis)?.found ?? false },
  'V.A.RERF.*': { get: ({ host }, [axis]) => host.isHomed(axis) },
  'V.A.+SWE.*': position(({ state }, [axis]) => state.path.limits[axis].max),
  'V.A.-SWE.*': position(({ state }, [axis]) => state.path.limits[axis].min),
  'V.A.+SWE_MDS.*': position(({ config }, [axis]) => config.axes[axis].limits.max),
  'V.A.-SWE_MDS.*': position(({ config }, [axis]) => config.axes[axis].limits.min),
  'V.A.LOG_AX_NR.*': { get: ({ config }, [axis]) => config.axes[axis].logicalNr },
  'V.A.MIRROR.*': { get: ({ state }, [axis]) => state.coordinates.mirror[axis] },
};

export const SPINDLE_VARIABLES: Table = {
  'V.SPDL.M_FCT_FREE': {
    get: ({ memory }) => memory.spindleMFree,
    set: (ctx, _, value) => ctx.change(ctx.memory, 'spindleMFree', isTrue(asNumber(value))),
  },
  'V.SPDL.NBR_IN_CHANNEL': { get: ({ config }) => config.spindles.length },
  'V.SPDL.LOG_AX_NR.*': { get: ({ config }, [spindle]) => config.spindles[spindle].logicalNr },
  'V.SPDL.PLC_CONTROL.*': { get: ({ config }, [spindle]) => config.spindles[spindle].axis === undefined },
  'V.SPDL_PROG.SPEED.*': { get: ({ state }, [spindle]) => state.spindles[spindle].rpm },
  'V.SPDL_PROG.MOVE_CMD.*': { get: ({ state }, [spindle]) => state.spindles[spindle].move },
  'V.SPDL_PROG.POSITION.*': { get: ({ state }, [spindle]) => state.spindles[spindle].position },
  'V.SPDL_PROG.GEAR_DATA_STEP.*': { get: ({ state }, [spindle]) => state.spindles[spindle].gear },
  'V.SPDL_PROG.MAX_SPEED.*': ofMainSpindle(({ state }) => state.turning.maxRpm ?? 0),
  'V.SPDL_PROG.CONST_CUT_SPEED.*': ofMainSpindle((ctx) =>
    asProgrammed((ctx.state.turning.cuttingSpeed ?? 0) / cuttingSpeedUnit(ctx)),
  ),
};
