// Carries values from the vertices of a mesh to other points, each of which takes them from the nearest place on it.
import { cross, dot, subtract, type Vec3, vectorAt } from '../scene/vector.ts';
import { SurfaceTree, type Triangles } from './meshing/surface-tree.ts';
import { TetGrid } from './tet-grid.ts';

/** For each point, `corners` vertices with weights that are never negative and sum to 1. */
export interface Transfer {
  corners: number;
  vertices: Uint32Array;
  weights: Float64Array;
}

/** Equal values stay exactly as they are, since only their differences are weighted. */
export function transferred({ corners, vertices, weights }: Transfer, values: ArrayLike<number>): Float64Array {
  const result = new Float64Array(vertices.length / corners);
  for (let point = 0, first = 0; point < result.length; point++, first += corners) {
    const base = values[vertices[first]];
    let sum = base;
    for (let at = first + 1; at < first + corners; at++) sum += weights[at] * (values[vertices[at]] - base);
    // Rounding could take a blend of zero and something large below zero.
    result[point] = Math.max(sum, 0);
  }
  return result;
}

export function transferFromTriangles(surface: Triangles, points: Float64Array): Transfer {
  const tree = new SurfaceTree(surface);
  return transferOf(3, points, (point) => {
    const foot = tree.nearest(vectorAt(points, point), Infinity);
    if (!foot) throw new Error('There is no triangle to take values from.');
    const [a, b, c] = tree.cornersOf(foot.triangle).map((corner) => subtract(corner, foot.point));
    const areas = [cross(b, c), cross(c, a), cross(a, b)].map((area) => dot(area, foot.normal));
    return [surface.triangles.subarray(3 * foot.triangle, 3 * foot.triangle + 3), areas];
  });
}

export function transferFromTets(positions: Float64Array, tets: Uint32Array, points: Float64Array): Transfer {
  const both = new Float64Array(positions.length + points.length);
  both.set(positions);
  both.set(points, positions.length);
  const grid = new TetGrid(both, tets);
  const volume = (a: Vec3, b: Vec3, c: Vec3): number => dot(a, cross(b, c));
  return transferOf(4, points, (point) => {
    const { tet } = grid.nearestTo(positions.length / 3 + point);
    const vertices = tets.subarray(4 * tet, 4 * tet + 4);
    const [a, b, c, d] = Array.from(vertices, (own) => subtract(vectorAt(positions, own), vectorAt(points, point)));
    return [vertices, [volume(b, c, d), -volume(a, c, d), volume(a, b, d), -volume(a, b, c)]];
  });
}

/** `locate` gives a cell, and for each corner the signed size of the part that lies opposite it. */
function transferOf(
  corners: number,
  points: Float64Array,
  locate: (point: number) => [vertices: Uint32Array, sizes: number[]],
): Transfer {
  const count = points.length / 3;
  const transfer = { corners, vertices: new Uint32Array(corners * count), weights: new Float64Array(corners * count) };
  const sumOf = (values: number[]): number => values.reduce((sum, value) => sum + value);
  for (let point = 0; point < count; point++) {
    const [vertices, sizes] = locate(point);
    const side = Math.sign(sumOf(sizes));
    const shares = sizes.map((size) => Math.max(side * size, 0));
    const total = sumOf(shares);
    transfer.vertices.set(vertices, corners * point);
    transfer.weights.set(
      shares.map((share) => (total > 0 ? share / total : 1 / corners)),
      corners * point,
    );
  }
  return transfer;
}
