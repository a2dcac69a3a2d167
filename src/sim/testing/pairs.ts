// Distances and lists of pairs by brute force, sharing no formula with the kernels.
import { add, dot, length, scale, subtract, type Vec3, vectorAt } from '../../scene/vector.ts';
import type { Model } from '../model/model.ts';
import { EDGE_EDGE, POINT_GROUND, POINT_TRIANGLE } from '../solver/constants.ts';
import { rowsOf } from './bodies.ts';

export interface Pair {
  kind: number;
  vertices: number[];
}

export interface Gap {
  weights: number[];
  /** Σ wᵢ xᵢ, from the second side to the first. */
  offset: Vec3;
  distance: number;
}

export const weighted = (points: Vec3[], weights: number[]): Vec3 =>
  points.reduce((sum, point, corner) => add(sum, scale(subtract(point, points[0]), weights[corner])), [0, 0, 0]);

/** The u and v that minimise |r + u a + v b|, by the normal equations. */
function leastSquares(r: Vec3, a: Vec3, b: Vec3) {
  const determinant = dot(a, a) * dot(b, b) - dot(a, b) ** 2;
  return [
    (dot(a, b) * dot(b, r) - dot(b, b) * dot(a, r)) / determinant,
    (dot(a, b) * dot(a, r) - dot(a, a) * dot(b, r)) / determinant,
  ];
}

/** The shortest of the ways between the two insides, and from each point to each edge of the other side. */
export function closestGap(kind: number, points: Vec3[]): Gap {
  const [a, b, c, d] = points;
  const toEdge = (point: number, start: number, end: number, sign: number) => {
    const edge = subtract(points[end], points[start]);
    const along = Math.min(1, Math.max(0, dot(subtract(points[point], points[start]), edge) / dot(edge, edge) || 0));
    const weights = [0, 0, 0, 0];
    [weights[point], weights[start], weights[end]] = [sign, sign * (along - 1), -sign * along];
    return weights;
  };
  const ways: number[][] = [];
  if (kind === EDGE_EDGE) {
    ways.push(toEdge(0, 2, 3, 1), toEdge(1, 2, 3, 1), toEdge(2, 0, 1, -1), toEdge(3, 0, 1, -1));
    const [s, t] = leastSquares(subtract(a, c), subtract(b, a), subtract(c, d));
    if (s > 0 && s < 1 && t > 0 && t < 1) ways.push([1 - s, s, t - 1, -t]);
  } else {
    ways.push(toEdge(0, 1, 2, 1), toEdge(0, 2, 3, 1), toEdge(0, 3, 1, 1));
    const [u, v] = leastSquares(subtract(a, b), subtract(b, c), subtract(b, d));
    if (u > 0 && v > 0 && u + v < 1) ways.push([1, u + v - 1, -u, -v]);
  }
  let best = { weights: ways[0], offset: a, distance: Infinity };
  for (const weights of ways) {
    const offset = weighted(points, weights);
    if (length(offset) < best.distance) best = { weights, offset, distance: length(offset) };
  }
  return best;
}

export const cornersOf = (vertices: number[], positions: ArrayLike<number>) =>
  vertices.map((vertex) => vectorAt(positions, vertex));

export function gapOf(model: Model, { kind, vertices }: Pair, points: Vec3[]): Gap {
  if (kind !== POINT_GROUND) return closestGap(kind, points);
  const normal = vectorAt(model.groundNormals, vertices[1] - model.vertexCount + model.groundNormals.length / 3);
  const distance = dot(subtract(points[0], points[1]), normal);
  return { weights: [1, -1, 0, 0], offset: scale(normal, distance), distance };
}

/** Every pair that can collide and whose boxes, swept from `start` to `end`, come within `reach`. */
export function nearbyPairs(model: Model, start: Float64Array, end: Float64Array, reach: number): Pair[] {
  const boxed = (vertices: number[]) => {
    const points = [...cornersOf(vertices, start), ...cornersOf(vertices, end)];
    const along = [0, 1, 2].map((axis) => points.map((point) => point[axis]));
    return {
      vertices,
      moves: vertices[0] < model.movingCount,
      low: along.map((values) => Math.min(...values)),
      high: along.map((values) => Math.max(...values) + reach),
    };
  };
  // A fixed edge inside a flat patch does not collide, so the model says which fixed edges there are.
  const { primitives, triangleCount, movingTriangleCount, movingEdgeCount } = model.surface;
  const faces = rowsOf(primitives).slice(0, triangleCount);
  const sides = [
    ...faces
      .slice(0, movingTriangleCount)
      .flatMap((face) => face.map((vertex, i) => [vertex, face[(i + 1) % 3]].sort((a, b) => a - b))),
    ...rowsOf(primitives)
      .slice(triangleCount + movingEdgeCount)
      .map((edge) => edge.slice(0, 2)),
  ];
  const triangles = faces.map(boxed);
  const points = [...new Set(sides.flat())].map((vertex) => boxed([vertex]));
  const edges = [...new Map(sides.map((side) => [side.join(), side])).values()]
    .sort((a, b) => a[0] - b[0] || a[1] - b[1])
    .map(boxed);

  const pairs: Pair[] = [];
  const consider = (kind: number, a: (typeof points)[0], b: (typeof points)[0]) => {
    for (let axis = 0; axis < 3; axis++) if (a.low[axis] > b.high[axis] || b.low[axis] > a.high[axis]) return;
    if ((a.moves || b.moves) && !a.vertices.some((vertex) => b.vertices.includes(vertex)))
      pairs.push({ kind, vertices: [...a.vertices, ...b.vertices] });
  };
  for (const point of points) {
    for (const triangle of triangles) consider(POINT_TRIANGLE, point, triangle);
    for (let ground = model.vertexCount - model.groundNormals.length / 3; ground < model.vertexCount; ground++)
      if (point.moves) pairs.push({ kind: POINT_GROUND, vertices: [point.vertices[0], ground, ground, ground] });
  }
  for (let a = 0; a < edges.length; a++)
    for (let b = a + 1; b < edges.length; b++) consider(EDGE_EDGE, edges[a], edges[b]);
  return pairs;
}

export const keyOf = ({ kind, vertices }: Pair) => `${kind}: ${vertices.join()}`;
