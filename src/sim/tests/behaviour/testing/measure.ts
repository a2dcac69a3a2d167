import { expect } from 'vitest';
import { countInvertedTets } from '../../../../geometry/predicates.ts';
import { add, cross, dot, length, scale, subtract, type Vec3 } from '../../../../scene/vector.ts';
import type { Run } from './run.ts';

export const sum = (vectors: Vec3[]) => vectors.reduce(add);
export const mean = (vectors: Vec3[]) => scale(sum(vectors), 1 / vectors.length);
export const least = (vectors: Vec3[], axis = 1) => Math.min(...vectors.map((vector) => vector[axis]));
export const most = (vectors: Vec3[], axis = 1) => Math.max(...vectors.map((vector) => vector[axis]));
export const longest = (vectors: Vec3[]) => Math.max(...vectors.map(length));
export const largestDistance = (a: Vec3[], b: Vec3[]) => longest(a.map((point, i) => subtract(point, b[i])));
export const shifted = (points: Vec3[], offset: Vec3) => points.map((point) => add(point, offset));

export function expectWithin(actual: number, expected: number, share: number) {
  expect(Math.abs(actual / expected - 1), `relative error of ${actual} against ${expected}`).toBeLessThan(share);
}

/** Each tet of a solid gives a quarter of its mass to each corner. */
function lumpedMasses(result: Run, name: string) {
  const { tets, density } = result.body(name);
  const rest = result.points(name, 0);
  const masses = rest.map(() => 0);
  for (let first = 0; first < tets.length; first += 4) {
    const corners = [...tets.subarray(first, first + 4)];
    const [a, b, c] = corners.slice(1).map((vertex) => subtract(rest[vertex], rest[corners[0]]));
    for (const vertex of corners) masses[vertex] += (density * Math.abs(dot(a, cross(b, c)))) / 24;
  }
  return masses;
}

export function momentum(result: Run, name: string, frame = -1) {
  const masses = lumpedMasses(result, name);
  return sum(result.velocities(name, frame).map((velocity, vertex) => scale(velocity, masses[vertex])));
}

/** Of a solid's centre of mass. */
export const bulkVelocity = (result: Run, name: string, frame = -1) =>
  scale(momentum(result, name, frame), 1 / lumpedMasses(result, name).reduce((a, b) => a + b));

/** For each frame. */
export function invertedTets(result: Run, name: string) {
  const { positions, tets } = result.body(name);
  return result.states.map((_, frame) => countInvertedTets(positions, result.points(name, frame).flat(), tets));
}
