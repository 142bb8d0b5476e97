// From programmed to machine coordinates:
//
//   machine = system.origin + system.rotation (offsets + tool + turn(mirror * scale * programmed))
//
// `system` is the innermost #CS, and `turn` is #ROTATION. ProgramFrame folds all that into one shift and one rotation.
import type { Frame, Vector } from '../block.js';
import { about, compose, IDENTITY, rotate, type Rotation } from './rotation.js';

/** The first and second axis of a plane, and the one at right angles to it. */
export type Plane = readonly [number, number, number];

/** By G number. */
export const PLANES: Readonly<Record<17 | 18 | 19, Plane>> = { 17: [0, 1, 2], 18: [2, 0, 1], 19: [1, 2, 0] };

/** The offsets that belong to one coordinate system. */
export interface Offsets {
  /** The selected zero offset group, and its values. */
  readonly group: number;
  readonly zero: Vector;
  /** G92. */
  readonly shift: Vector;
  /** #PSET. */
  readonly preset: Vector;
  /** G101. */
  readonly measured: Vector;
}

/** What a tool adds to positions. */
export interface ToolOffsets {
  readonly length: number;
  /** The axis of the length; undefined for the one at right angles to the plane. */
  readonly lengthAxis?: number;
  readonly offsets: Vector;
}

/** Where a coordinate system lies within another. */
export interface Placement {
  readonly origin: Vector;
  readonly rotation: Rotation;
}

/** G51: what counts as a diameter on the face turning axis. */
export interface Diameter {
  readonly axis: number;
  /** Positions under G90, and under G91. */
  readonly absolute: boolean;
  readonly incremental: boolean;
  /** Zero offsets and G92. */
  readonly offsets: boolean;
  /** The program coordinates that the PLC sees. */
  readonly shown: boolean;
}

/** A `#CS` that is on, in machine coordinates. */
export interface System extends Placement {
  /** What `#CS OFF` brings back. */
  readonly outerOffsets: Offsets;
}

/** `#ROTATION`, G68. */
export interface Turn {
  readonly plane: Plane;
  readonly angle: number;
  readonly centre: readonly [number, number];
}

/** Everything that decides where a programmed position lies. */
export interface Coordinates {
  readonly plane: Plane;
  readonly offsets: Offsets;
  readonly tool: ToolOffsets;
  /** 1 or -1 per axis. */
  readonly mirror: Vector;
  /** G351 mirrors G92 too. */
  readonly mirrorsShift: boolean;
  readonly scale: Vector | undefined;
  readonly turn: Turn | undefined;
  readonly systems: readonly System[];
  readonly diameter?: Diameter;
}

/** No offsets at all; `zeros` has one per axis. */
export function noOffsets(zeros: Vector): Offsets {
  return { group: 0, zero: zeros, shift: zeros, preset: zeros, measured: zeros };
}

/** Programmed positions are machine positions. */
export function machineCoordinates(zeros: Vector, plane: Plane): Coordinates {
  return {
    plane,
    offsets: noOffsets(zeros),
    tool: { length: 0, offsets: zeros },
    mirror: zeros.map(() => 1),
    mirrorsShift: false,
    scale: undefined,
    turn: undefined,
    systems: [],
  };
}

/** 0.5 if a value of this kind is a diameter on the axis, else 1. */
export function radiusShare({ diameter }: Coordinates, axis: number, kind: Exclude<keyof Diameter, 'axis'>): number {
  return diameter?.axis === axis && diameter[kind] ? 0.5 : 1;
}

function add(a: Vector, b: Vector): Vector {
  return a.map((value, i) => value + (b[i] ?? 0));
}

/** The machine position of a point that is given from the workpiece zero, before tool, mirroring and `turn`. */
export function fromWorkpiece(coordinates: Coordinates, point: Vector): Vector {
  const { offsets, mirror, mirrorsShift, systems } = coordinates;
  const { zero, shift, preset, measured } = offsets;
  const local = zero.map(
    (value, i) =>
      (value + shift[i] * (mirrorsShift ? mirror[i] : 1)) * radiusShare(coordinates, i, 'offsets') +
      preset[i] +
      measured[i] +
      (point[i] ?? 0),
  );
  const system = systems.at(-1);
  return system ? add(system.origin, rotate(system.rotation, local)) : local;
}

/** `machine = base + rotation * local`, where `local` is the programmed position times `factors`. */
export class ProgramFrame implements Frame {
  readonly plane: readonly [Vector, Vector];
  readonly base: Vector;
  readonly factors: Vector;
  /** Undefined if the axes are those of the machine. */
  readonly rotation: Rotation | undefined;
  /** Seen from above the plane, left and right are swapped. */
  readonly mirrored: boolean;
  /** `factors`, for the coordinates that the PLC sees. */
  private readonly shownFactors: Vector;
  /** It neither turns nor scales. */
  private readonly shiftOnly: boolean;

  constructor(coordinates: Coordinates) {
    const { plane, tool, mirror, scale, turn, systems } = coordinates;
    const lengthAxis = tool.lengthAxis ?? plane[2];
    let inner: Vector = mirror.map((_, i) => (tool.offsets[i] ?? 0) + (i === lengthAxis ? tool.length : 0));
    let rotation = systems.at(-1)?.rotation;
    if (turn) {
      const turning = about(turn.plane[2], turn.angle);
      const centre = mirror.map((_, i) => turn.centre[turn.plane.indexOf(i)] ?? 0);
      const moved = rotate(turning, centre);
      inner = inner.map((value, i) => value + centre[i] - moved[i]);
      rotation = compose(rotation ?? IDENTITY, turning);
    }
    this.base = fromWorkpiece(coordinates, inner);
    this.rotation = rotation;
    this.factors = scale ? mirror.map((sign, i) => sign * scale[i]) : mirror;
    this.shownFactors = this.factors.map((factor, i) => factor * radiusShare(coordinates, i, 'shown'));
    this.shiftOnly = !rotation && this.shownFactors.every((factor) => factor === 1);
    this.plane = [this.direction(plane[0]), this.direction(plane[1])];
    this.mirrored = mirror[plane[0]] * mirror[plane[1]] < 0;
  }

  /** The unit vector of a programmed axis, in machine coordinates. */
  direction(axis: number): Vector {
    return rotate(
      this.rotation ?? IDENTITY,
      this.base.map((_, i) => Number(i === axis)),
    );
  }

  /** One coordinate of a machine position in this frame, still mirrored and scaled. */
  local(machine: ArrayLike<number>, axis: number): number {
    const { base, rotation } = this;
    if (!rotation || axis > 2) return machine[axis] - base[axis];
    let sum = 0;
    for (let i = 0; i < 3 && i < base.length; i++) sum += rotation[i * 3 + axis] * (machine[i] - base[i]);
    return sum;
  }

  toProgram(machine: ArrayLike<number>, out: number[] | Float64Array): void {
    const { base } = this;
    if (this.shiftOnly) for (let i = 0; i < base.length; i++) out[i] = machine[i] - base[i];
    else for (let i = 0; i < base.length; i++) out[i] = this.local(machine, i) / this.shownFactors[i];
  }
}
