import { length, subtract, vectorAt } from './vector.ts';

/** Ties `vertex` to the point (1 - share) `from` + share `to`. If that is a vertex, `to` is `from` and the share is 0. */
export interface Stitch {
  vertex: number;
  from: number;
  to: number;
  share: number;
}

export interface SeamPath {
  /** In order. A loop ends with its first vertex. */
  vertices: readonly number[];
  /** x, y, z for each vertex of its mesh, at rest. */
  positions: ArrayLike<number>;
}

/** A point within this share of an edge from a vertex is that vertex. It covers the rounding of a mesh file. */
const SAME_PLACE = 1e-3;

export function stitchOf(vertex: number, from: number, to: number, share: number): Stitch {
  if (share > SAME_PLACE && share < 1 - SAME_PLACE && from !== to) return { vertex, from, to, share };
  const end = share < 0.5 ? from : to;
  return { vertex, from: end, to: end, share: 0 };
}

/**
 * Ties each vertex of either path to the point that is as far along the other, as a share of its length.
 * The first list has the vertices of `a`. Two vertices that meet are tied once, in that list.
 */
export function matchPaths(a: SeamPath, b: SeamPath): [ofA: Stitch[], ofB: Stitch[]] {
  const ofA = stitchesOnto(a, b);
  const met = new Set(ofA.flatMap(({ vertex, from, to }) => (from === to ? `${vertex} ${from}` : [])));
  return [ofA, stitchesOnto(b, a).filter(({ vertex, from, to }) => from !== to || !met.has(`${from} ${vertex}`))];
}

function stitchesOnto(own: SeamPath, other: SeamPath): Stitch[] {
  const marks = sharesAlong(other);
  const last = marks.length - 1;
  let edge = 0;
  const stitches = sharesAlong(own).map((along, place) => {
    while (edge + 1 < last && marks[edge + 1] < along) edge++;
    const next = Math.min(edge + 1, last);
    const span = marks[next] - marks[edge];
    const share = span > 0 ? (along - marks[edge]) / span : 0;
    return stitchOf(own.vertices[place], other.vertices[edge], other.vertices[next], share);
  });
  // The two ends of a loop give the same stitch.
  return [...new Map(stitches.map((stitch) => [Object.values(stitch).join(), stitch])).values()];
}

/** For each vertex, the length of the path up to it over the whole. */
function sharesAlong({ vertices, positions }: SeamPath): number[] {
  let total = 0;
  const lengths = vertices.map((vertex, place) => {
    if (place > 0) total += length(subtract(vectorAt(positions, vertex), vectorAt(positions, vertices[place - 1])));
    return total;
  });
  return lengths.map((along) => (total > 0 ? along / total : 0));
}
