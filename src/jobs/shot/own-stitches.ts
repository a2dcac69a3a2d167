import { connectedParts } from '../../geometry/clean/connected-parts.ts';
import { nextCorner } from '../../geometry/triangle-soup.ts';
import { type Stitch, stitchOf } from '../../scene/stitches.ts';
import type { ShotObject } from './shot.ts';

/** For each vertex of a cloth's body, whether a triangle has it. */
export function fabricMask({ body }: ShotObject): Uint8Array {
  const mask = new Uint8Array(body.positions.length / 3);
  for (const vertex of body.triangles) mask[vertex] = 1;
  return mask;
}

/**
 * What a cloth's own file sews, in the numbers of its body: its stitches, and its loose edges. `strays` are the vertices
 * in no face at which one of those ends, so that it joins nothing.
 */
export function ownStitches(cloth: ShotObject): { stitches: Stitch[]; strays: number[] } {
  const { mesh, bodyVertices } = cloth;
  if (!mesh.segments && !mesh.stitches) return { stitches: [], strays: [] };
  const isFabric = fabricMask(cloth);
  const { stitches, strays } = alongChains(looseEdges(cloth), isFabric);
  const listed = mesh.stitches?.vertices.map((vertex) => bodyVertices[vertex]) ?? [];
  mesh.stitches?.shares.forEach((share, index) => {
    const stitch = stitchOf(listed[3 * index], listed[3 * index + 1], listed[3 * index + 2], share);
    const stray = [stitch.vertex, stitch.from, stitch.to].find((vertex) => !isFabric[vertex]);
    if (stray === undefined) stitches.push(stitch);
    else strays.push(stray);
  });
  return { stitches, strays: [...new Set(strays)] };
}

/** The segments of its lines that are no side of a triangle, each once. */
function looseEdges({ mesh, bodyVertices, body }: ShotObject): [number, number][] {
  const ends = mesh.segments?.map((vertex) => bodyVertices[vertex]) ?? [];
  const keyOf = (a: number, b: number): number => body.positions.length * Math.min(a, b) + Math.max(a, b);
  const edges = new Map<number, [number, number]>();
  for (let end = 0; end < ends.length; end += 2) edges.set(keyOf(ends[end], ends[end + 1]), [ends[end], ends[end + 1]]);
  if (edges.size > 0)
    for (const [corner, vertex] of body.triangles.entries())
      edges.delete(keyOf(vertex, body.triangles[nextCorner(corner)]));
  return [...edges.values()];
}

/** A chain of edges through vertices in no face joins the vertices of the cloth that it reaches. */
function alongChains(edges: [number, number][], isFabric: Uint8Array): { stitches: Stitch[]; strays: number[] } {
  const chainOf = connectedParts(edges.filter(([a, b]) => !isFabric[a] && !isFabric[b]).flat(), 2, isFabric.length);
  const chains = new Map<number, Set<number>>();
  const groups: number[][] = [];
  for (const [a, b] of edges) {
    if (isFabric[a] && isFabric[b]) {
      groups.push([a, b]);
      continue;
    }
    const [stray, other] = isFabric[a] ? [b, a] : [a, b];
    const reached = chains.get(chainOf[stray]) ?? new Set();
    chains.set(chainOf[stray], isFabric[other] ? reached.add(other) : reached);
  }
  for (const reached of chains.values()) groups.push([...reached]);
  return {
    stitches: groups.flatMap(([first, ...others]) => others.map((other) => stitchOf(other, first, first, 0))),
    strays: [...chains].flatMap(([stray, reached]) => (reached.size < 2 ? stray : [])),
  };
}
