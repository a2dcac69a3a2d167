// The borders of a cloth, and the paths along them that can be sewn. A path that is a loop ends with its first vertex.
import { dot, length, normalize, vectorBetween } from '../../scene/vector.ts';

export interface Border {
  /** In the direction in which the triangles wind. */
  path: number[];
  /** The places in `path` at which it turns sharply or ends, ascending. */
  corners: number[];
}

/** In radians. A neckline of few edges turns by less at each vertex. */
const CORNER_TURN = (35 * Math.PI) / 180;

export const isLoop = (path: readonly number[]): boolean => path.length > 2 && path[0] === path[path.length - 1];

/** A turn is measured within the cloth, so folds make no corners, and the rim of a tube has none. */
export function findBorders(triangles: Uint32Array, positions: Float32Array): Border[] {
  const angles = new Float64Array(positions.length / 3);
  const uses = new Map<number, [from: number, to: number] | null>();
  for (let corner = 0; corner < triangles.length; corner++) {
    const [from, to, third] = [0, 1, 2].map((ahead) => triangles[corner - (corner % 3) + ((corner + ahead) % 3)]);
    const [along, across] = [to, third].map((end) => normalize(vectorBetween(positions, from, end)));
    angles[from] += Math.acos(Math.min(Math.max(dot(along, across), -1), 1));
    const edge = Math.min(from, to) * angles.length + Math.max(from, to);
    uses.set(edge, uses.has(edge) ? null : [from, to]);
  }

  const isCorner = (vertex: number): boolean => Math.abs(angles[vertex] - Math.PI) > CORNER_TURN;
  return chained([...uses.values()].filter((edge) => edge !== null)).map((chain) => {
    const first = isLoop(chain) ? chain.findIndex(isCorner) : 0;
    const path = startingAt(chain, Math.max(first, 0));
    const isEnd = (place: number): boolean => place === 0 || place === path.length - 1;
    return { path, corners: [...path.keys()].filter((place) => isEnd(place) || isCorner(path[place])) };
  });
}

/** Joins edges end to end, whichever way each points, since a mesh may not wind alike throughout. */
function chained(edges: [number, number][]): number[][] {
  const unused = new Map<number, Set<number>>();
  for (const [a, b] of edges) {
    unused.set(a, (unused.get(a) ?? new Set<number>()).add(b));
    unused.set(b, (unused.get(b) ?? new Set<number>()).add(a));
  }
  return edges.flatMap(([first, second]) => {
    if (!unused.get(first)?.has(second)) return [];
    const chain = [first];
    for (let next: number | undefined = second; next !== undefined; ) {
      const last = chain[chain.length - 1];
      unused.get(last)?.delete(next);
      unused.get(next)?.delete(last);
      chain.push(next);
      next = next === first ? undefined : unused.get(next)?.values().next().value;
    }
    return [chain];
  });
}

export const startingAt = (loop: readonly number[], place: number): number[] =>
  place === 0 ? [...loop] : [...loop.slice(place, -1), ...loop.slice(0, place + 1)];

/** From corner to corner, with the edge that begins at `place`. */
export function runAt({ path, corners }: Border, place: number): number[] {
  const next = corners.findIndex((corner) => corner > place);
  return path.slice(corners[next - 1], corners[next] + 1);
}

/** The shorter way between two places. From a place to itself, it goes all round a loop. */
export function pathBetween({ path }: Border, from: number, to: number, positions: Float32Array): number[] {
  const [first, last] = [Math.min(from, to), Math.max(from, to)];
  const direct = path.slice(first, last + 1);
  if (!isLoop(path)) return direct;
  if (path[first] === path[last]) return startingAt(path, first % (path.length - 1));
  const around = [...path.slice(last, -1), ...path.slice(0, first + 1)];
  const lengthOf = (way: number[]): number =>
    way.slice(1).reduce((sum, vertex, place) => sum + length(vectorBetween(positions, way[place], vertex)), 0);
  return lengthOf(around) < lengthOf(direct) ? around : direct;
}
