import { orient2d, orient3d } from 'robust-predicates';
import type { Vec3 } from '../scene/vector.ts';

// Exact signs: -1, 0 or 1. Points are given as vertex numbers in a flat x, y, z array.

/** The sign of the volume of tet abcd: 1 if abc runs counter-clockwise seen from d. */
export function orientation(x: ArrayLike<number>, a: number, b: number, c: number, d: number): number {
  // biome-ignore format: a point to a line
  return -Math.sign(orient3d(
    x[3 * a], x[3 * a + 1], x[3 * a + 2],
    x[3 * b], x[3 * b + 1], x[3 * b + 2],
    x[3 * c], x[3 * c + 1], x[3 * c + 2],
    x[3 * d], x[3 * d + 1], x[3 * d + 2],
  )) | 0;
}

/** 1 if abc runs counter-clockwise in the plane of the axes u and v. */
export function turn(x: ArrayLike<number>, u: number, v: number, a: number, b: number, c: number): number {
  return -Math.sign(orient2d(x[3 * a + u], x[3 * a + v], x[3 * b + u], x[3 * b + v], x[3 * c + u], x[3 * c + v])) | 0;
}

/** The sign of (point - origin) · normal: 1 on the side that the normal points to, 0 in the plane. */
export function planeSide(point: Vec3, origin: Vec3, normal: Vec3): number {
  let sum = 0;
  let magnitude = 0;
  for (let axis = 0; axis < 3; axis++) {
    const term = (point[axis] - origin[axis]) * normal[axis];
    sum += term;
    magnitude += Math.abs(term);
  }
  // Each term passes through at most four roundings of ε/2, or underflows.
  if (Math.abs(sum) > 4 * Number.EPSILON * magnitude + 4 * Number.MIN_VALUE) return Math.sign(sum);
  let exact = 0n;
  for (let axis = 0; axis < 3; axis++)
    exact += (toInteger(point[axis]) - toInteger(origin[axis])) * toInteger(normal[axis]);
  return Math.sign(Number(exact));
}

/** value × 2¹⁰⁷⁴, which is a whole number for every finite double. */
function toInteger(value: number): bigint {
  if (!Number.isFinite(value)) throw new RangeError(`${value} is on neither side of a plane`);
  let scaled = value;
  let shift = 1074n;
  for (; !Number.isInteger(scaled); shift--) scaled *= 2;
  return BigInt(scaled) << shift;
}

/** How many tets are flat, or turned inside out, that were not so at rest. */
export function countInvertedTets(
  restPositions: ArrayLike<number>,
  positions: ArrayLike<number>,
  tets: Uint32Array,
): number {
  let count = 0;
  for (let i = 0; i < tets.length; i += 4) {
    const rest = orientation(restPositions, tets[i], tets[i + 1], tets[i + 2], tets[i + 3]);
    if (rest !== 0 && orientation(positions, tets[i], tets[i + 1], tets[i + 2], tets[i + 3]) !== rest) count++;
  }
  return count;
}
