/** A 3 by 3 rotation matrix, row by row. */
export type Rotation = readonly number[];

/** No rotation. */
export const IDENTITY: Rotation = [1, 0, 0, 0, 1, 0, 0, 0, 1];

/** Radians per degree. */
export const DEGREE = Math.PI / 180;

/** Exact at quarter turns, so that a turned axis leaves the others still. */
export function sinDegrees(angle: number): number {
  const quarters = angle / 90;
  return Number.isInteger(quarters) ? [0, 1, 0, -1][((quarters % 4) + 4) % 4] : Math.sin(angle * DEGREE);
}

/** Exact at quarter turns. */
export function cosDegrees(angle: number): number {
  return angle % 90 === 0 ? sinDegrees(angle + 90) : Math.cos(angle * DEGREE);
}

/** A turn in the positive sense about main axis 0, 1 or 2. */
export function about(axis: number, degrees: number): Rotation {
  const [first, second] = [(axis + 1) % 3, (axis + 2) % 3];
  const matrix = [...IDENTITY];
  matrix[first * 4] = matrix[second * 4] = cosDegrees(degrees);
  matrix[second * 3 + first] = sinDegrees(degrees);
  matrix[first * 3 + second] = -sinDegrees(degrees);
  return matrix;
}

/** `inner`, seen from outside `outer`. */
export function compose(outer: Rotation, inner: Rotation): Rotation {
  return IDENTITY.map((_, i) => {
    const [row, column] = [i - (i % 3), i % 3];
    return outer[row] * inner[column] + outer[row + 1] * inner[column + 3] + outer[row + 2] * inner[column + 6];
  });
}

/** Turns the main axes of a vector; tracking axes stay. */
export function rotate(rotation: Rotation, vector: readonly number[]): number[] {
  const [x = 0, y = 0, z = 0] = vector;
  return vector.map((value, i) =>
    i < 3 ? rotation[i * 3] * x + rotation[i * 3 + 1] * y + rotation[i * 3 + 2] * z : value,
  );
}
