import { connectedParts } from '../../geometry/clean/connected-parts.ts';
import { cellsOf } from '../../geometry/clean/doubled.ts';
import { type Cells, distanceBetween, shortestEdges, weld, weldTolerances } from '../../geometry/clean/weld.ts';
import { firstOccurrences, setKey } from '../../geometry/first-occurrences.ts';
import type { Vec3 } from '../../scene/vector.ts';
import type { LoadedMesh } from './load-mesh.ts';

/** In metres. Seams that were sewn by a simulation close no better than this, and no barrier works well in such a gap. */
const SEWN_GAP = 1e-4;

/** For each vertex, the first of its copies. Vertices that any later shape of a collider parts are no copies. */
export function findCopies({ mesh, later }: LoadedMesh, origin: Vec3): Uint32Array {
  const { positions, tets, faceSizes, faceVertices } = mesh;
  const shortest = shortestEdges(positions, tets ? cellsOf(tets, 4) : { sizes: faceSizes, vertices: faceVertices });
  const bodies = tets && bodiesOf(tets, positions.length / 3);
  const mayJoin = (a: number, b: number, tolerance: number): boolean =>
    bodies?.[a] === bodies?.[b] && later.every((shape) => distanceBetween(shape, a, b) <= tolerance);
  const same = weld(positions, weldTolerances(positions, shortest, origin), mayJoin);
  if (tets || same.every((first, vertex) => first === vertex)) return same;

  // A mesh that has seams may have looser ones too, and half a seam is worse than none.
  const isOpen = borderMask({ sizes: faceSizes, vertices: faceVertices.map((vertex) => same[vertex]) }, same.length);
  const onBorders = shortest.map((edge, vertex) => (isOpen[vertex] ? edge : Infinity));
  const sewn = weld(positions, weldTolerances(positions, onBorders, origin, SEWN_GAP), mayJoin);
  return same.map((first) => sewn[first]);
}

/** For each vertex, whether it is on an edge that only one polygon has. */
function borderMask({ sizes, vertices }: Cells, vertexCount: number): Uint8Array {
  const keys = new Uint32Array(3 * vertices.length);
  let start = 0;
  for (const size of sizes) {
    for (let i = 0; i < size; i++) setKey(keys, start + i, vertices[start + i], vertices[start + ((i + 1) % size)]);
    start += size;
  }
  const uses = new Uint32Array(vertices.length);
  for (const first of firstOccurrences(keys)) uses[first]++;
  const mask = new Uint8Array(vertexCount);
  uses.forEach((count, edge) => {
    if (count === 1) mask[keys[3 * edge]] = mask[keys[3 * edge + 1]] = 1;
  });
  return mask;
}

/** Tets that share no node with each other are separate bodies, which only touch. Where none shares any, they are one. */
const bodiesOf = (tets: Uint32Array, vertexCount: number): Uint32Array | undefined =>
  new Set(tets).size < tets.length ? connectedParts(tets, 4, vertexCount) : undefined;
