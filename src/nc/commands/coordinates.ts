// #CS, #MCS, #ROTATION, #SCALE and #PSET.
import { DECODER } from '../../messages/decoder.js';
import { boundary, checkMayFlush } from '../barriers.js';
import type { Context } from '../context.js';
import { declaringPosition, withAxes } from '../execute/g-actions.js';
import { readArgument } from '../expression/evaluate.js';
import { readList, readOptions } from '../expression/options.js';
import { asNumber } from '../expression/values.js';
import { fail, positive, within } from '../fault.js';
import { LIMITS } from '../limits.js';
import { fromWorkpiece, machineCoordinates, noOffsets } from '../state/coordinates.js';
import { setCoordinates, setOffsets } from '../state/modal.js';
import { about, compose, IDENTITY } from '../state/rotation.js';
import { Char } from '../text/characters.js';
import { readAxisValues } from '../words/axis-words.js';
import type { Command, Commands } from './command.js';

const MAX_SYSTEM_ID = 1000;

/** A change of system empties the real channel, and a short cut may not skip it. */
function changingSystem(run: Command): Command {
  return (ctx, name) => {
    checkMayFlush(ctx, name);
    boundary(ctx, name, 'refuse');
    run(ctx, name);
  };
}

function outsideMcs(run: Command): Command {
  return changingSystem((ctx, name) => (ctx.state.suspended ? fail(DECODER.insideMcs, { name }) : run(ctx, name)));
}

/** Reads `[id] [x,y,z,a,b,c]`, of which either may be missing. */
function readSystem(ctx: Context): { id: number | undefined; values: number[] | undefined } {
  const read = (): number[] | undefined =>
    ctx.scanner.peek() === Char.OPEN
      ? readList(ctx).map((value) => within('a value of #CS', asNumber(value ?? 0)))
      : undefined;
  const first = read();
  const id =
    first?.length === 1 ? within('the ID of a coordinate system', Math.round(first[0]), 1, MAX_SYSTEM_ID) : undefined;
  const given = id === undefined ? first : read();
  if (given) within('the number of values', given.length, 1, 6);
  return { id, values: given && [0, 1, 2, 3, 4, 5].map((i) => (given[i] ?? 0) * (i < 3 ? ctx.state.unit : 1)) };
}

/** The definition made last comes last in the map. */
function define(ctx: Context, id: number, values: readonly number[]): void {
  ctx.store(ctx.memory.systems, id, undefined);
  ctx.store(ctx.memory.systems, id, values);
}

function enterSystem(ctx: Context): void {
  const { state, memory } = ctx;
  const { id, values } = readSystem(ctx);
  if (id !== undefined && values) define(ctx, id, values);
  const chosen = values ?? (id === undefined ? [...memory.systems.values()].at(-1) : memory.systems.get(id));
  if (!chosen) fail(DECODER.systemNotDefined, { id: id ?? 1 });
  const [x, y, z, a, b, c] = chosen;
  const { systems, offsets } = state.coordinates;
  within('the number of nested #CS', systems.length + 1, 1, LIMITS.coordinateSystems);
  const rotation = [about(2, c), about(1, b), about(0, a)].reduce(compose, systems.at(-1)?.rotation ?? IDENTITY);
  const system = { origin: fromWorkpiece(state.coordinates, [x, y, z]), rotation, outerOffsets: offsets };
  setCoordinates(state, { systems: [...systems, system], offsets: noOffsets(memory.zeros) });
}

/** Leaves the systems from this index on. */
function leaveSystems({ state }: Context, first: number): void {
  const { systems } = state.coordinates;
  if (systems.length > 0)
    setCoordinates(state, { systems: systems.slice(0, first), offsets: systems.at(first)!.outerOffsets });
}

function enterMachineSystem(withoutTool: boolean): Command {
  return changingSystem((ctx) => {
    const { state } = ctx;
    if (state.suspended) return ctx.warn(DECODER.mcsAlreadyOn);
    state.suspended = { coordinates: state.coordinates, withoutTool };
    setCoordinates(state, machineCoordinates(ctx.memory.zeros, state.coordinates.plane));
  });
}

function readScale(ctx: Context): void {
  const { state } = ctx;
  const scale = [...(state.scale ?? ctx.memory.zeros.map(() => 1))];
  for (const { axis, value } of readAxisValues(ctx)) scale[axis] = positive('a scale', value);
  state.scale = scale;
}

/** By name. */
export const COORDINATE_COMMANDS: Commands = {
  'CS DEF'(ctx, name) {
    const { id, values } = readSystem(ctx);
    const free = Math.min(MAX_SYSTEM_ID, Math.max(0, ...ctx.memory.systems.keys()) + 1);
    define(ctx, id ?? free, values ?? fail(DECODER.missingOption, { name, option: 'shifts and angles' }));
  },
  'CS ON': outsideMcs(enterSystem),
  'CS OFF': outsideMcs((ctx) =>
    ctx.state.coordinates.systems.length > 0 ? leaveSystems(ctx, -1) : ctx.warn(DECODER.noSystemActive),
  ),
  'CS OFF ALL': outsideMcs((ctx) => leaveSystems(ctx, 0)),

  'MCS ON': enterMachineSystem(false),
  'MCS ON EX TOOL': enterMachineSystem(true),
  'MCS OFF': changingSystem((ctx) => {
    const { state } = ctx;
    if (!state.suspended) return ctx.warn(DECODER.mcsNotOn);
    setCoordinates(state, { ...state.suspended.coordinates, plane: state.coordinates.plane, tool: state.tool });
    state.suspended = undefined;
  }),

  'ROTATION ON'(ctx) {
    const { state } = ctx;
    const {
      ANGLE = 0,
      CENTER1 = 0,
      CENTER2 = 0,
    } = readOptions(ctx, { ANGLE: readArgument, CENTER1: readArgument, CENTER2: readArgument });
    setCoordinates(state, {
      turn: {
        plane: state.coordinates.plane,
        angle: ANGLE,
        centre: [within('CENTER1', CENTER1) * state.unit, within('CENTER2', CENTER2) * state.unit],
      },
    });
  },
  'ROTATION OFF': ({ state }) => setCoordinates(state, { turn: undefined }),

  SCALE: readScale,
  'SCALE ON'(ctx) {
    readScale(ctx);
    setCoordinates(ctx.state, { scale: ctx.state.scale });
  },
  'SCALE OFF': ({ state }) => setCoordinates(state, { scale: undefined }),

  PSET(ctx, name) {
    checkMayFlush(ctx, name);
    setOffsets(ctx.state, {
      preset: declaringPosition(ctx, ctx.state.coordinates.offsets.preset, readAxisValues(ctx)),
    });
  },
  PRESET(ctx, name) {
    checkMayFlush(ctx, name);
    const axes = readAxisValues(ctx);
    setOffsets(ctx.state, {
      preset: axes.length > 0 ? withAxes(ctx, ctx.state.coordinates.offsets.preset, axes, () => 0) : ctx.memory.zeros,
    });
  },
};
