type Triple = readonly [number, number, number];

/** Where a coordinate system lies in machine coordinates. */
export interface Pose {
  /** Its origin, in mm. */
  readonly position: Triple;
  /** The directions of its X, Y and Z axes. */
  readonly axes: readonly [Triple, Triple, Triple];
}

const triple = <T>(make: (index: number) => T): readonly [T, T, T] => [make(0), make(1), make(2)];

export const ORIGIN: Pose = { position: [0, 0, 0], axes: triple((i) => triple((k) => Number(i === k))) };

/** Moved along one of its own axes, 0 to 2. */
export function shifted({ position, axes }: Pose, axis: number, mm: number): Pose {
  return { position: triple((k) => position[k] + mm * axes[axis][k]), axes };
}

/** Turned about one of its own axes, by the right-hand rule. */
export function turned({ position, axes }: Pose, axis: number, degrees: number): Pose {
  const [cos, sin] = [Math.cos, Math.sin].map((fn) => fn((degrees * Math.PI) / 180));
  const [u, v] = [axes[(axis + 1) % 3], axes[(axis + 2) % 3]];
  const next = [axes[axis], triple((k) => cos * u[k] + sin * v[k]), triple((k) => cos * v[k] - sin * u[k])];
  return { position, axes: triple((i) => next[(i + 3 - axis) % 3]) };
}
